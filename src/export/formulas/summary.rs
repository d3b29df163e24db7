//! The published figures beside the engine's, and what a reader must know before trusting them.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::dial::Range;
use super::step::Kind;
use super::{Book, Published, citation, number, shown, withheld, workings};
use crate::export::results::unit_name;
use crate::export::{Cell, Look, Page, Style};
use crate::limits::count;
use crate::report::Severity;

pub const NAME: &str = "Summary";
pub const DIFFERS: &str = "differs";
const AGREES: &str = "agrees";

const WIDTHS: [(&str, u16); 9] =
    [("", 48), ("", 22), ("", 8), ("", 22), ("", 18), ("", 10), ("", 28), ("", 24), ("", 38)];
const HEADER: [&str; 9] =
    ["Figure", ">By the formulas", "Unit", ">By the engine", ">Difference", "Check", "Citation", "Steps", "Key"];
const MOST_PROBLEMS: usize = 5;

const GUIDE: [&str; 4] = [
    "Inputs and Parameters hold the numbers: change a yellow cell, and the figures follow. Workings has a row for each \
     step, with its formula and citation. The engine's values and the remarks stay as they were exported. Results are in units.",
    "The formulas follow the branches that the engine took for this case. A row's band or bucket, long or short, which \
     threshold is passed and which scenario is the worst are all frozen, and rows cannot be added.",
    "Checks gives the range in which each cell may move. The line at the top of every sheet turns red once a cell leaves \
     its range, or a cell that no formula reads is changed.",
    "† marks a figure that rests on a rule whose source was damaged or missing.",
];

/// Also gives the rows of the list of all figures.
pub fn sheet(book: &Book, rows: &HashMap<usize, usize>) -> (Page, RangeInclusive<usize>) {
    let (case, detail) = (book.case, &book.report.detail);
    let mut page = book.page(NAME, if case.name.is_empty() { book.calculator.name } else { &case.name }, &WIDTHS);
    let add = |page: &mut Page, published: &Published| {
        let style = if published.key == detail.headline.key { Style::Strong } else { Style::Plain };
        page.cells(style, figure_row(book, published, rows.get(&published.step).copied(), page.next_row()));
    };
    page.section("Result");
    page.header(HEADER);
    let beside: Vec<_> = detail.summary.iter().filter_map(|figure| detail.key_of(figure)).collect();
    let is_main = |own: &&Published| own.key == detail.headline.key || beside.contains(&own.key);
    book.published.iter().filter(is_main).for_each(|published| add(&mut page, published));

    add_rules(book, &mut page);
    add_problems(book, &mut page);
    page.section("How to read this workbook");
    GUIDE.into_iter().for_each(|text| page.line(text, Look::Plain));
    add_limits(book, &mut page);

    page.section("All figures");
    let header = page.next_row();
    page.header(HEADER);
    book.published.iter().for_each(|published| add(&mut page, published));
    let all = header..=page.rows.len();
    (page, all)
}

fn figure_row(book: &Book, published: &Published, step_row: Option<usize>, row: usize) -> Vec<Cell> {
    let (figure, empty) = (published.figure, || Cell::text(""));
    let unit = Cell::text(unit_name(figure.unit(), &book.report.detail));
    let mut cells = vec![Cell::text(figure.label().unwrap_or(published.key))];
    let mut steps = empty();
    if let (Ok(value), Some(step_row)) = (figure.value(), step_row) {
        let value_cell = number(value, shown(figure.unit()));
        let tolerance = format!("{:.1E}", published.tolerance(value));
        let check =
            format!("IF(ISNUMBER(E{row}),IF(ABS(E{row})<={tolerance},\"{AGREES}\",\"{DIFFERS}\"),\"{DIFFERS}\")");
        let step = &book.graph.steps[published.step];
        let (look, mark) = match step.kind {
            Kind::Constant | Kind::Frozen(_) => (Look::Frozen, ", a value"),
            _ if step.rests_on_frozen => (Look::Frozen, ", rests on values"),
            _ => (Look::Plain, ""),
        };
        cells.extend([
            value_cell.clone().by(format!("{}!B{step_row}", workings::NAME)).looking(look),
            unit,
            value_cell.clone(),
            Cell::new(0, value_cell.shown).by(format!("ROUND(B{row}-D{row},12)")),
            Cell::text(AGREES).by(check),
        ]);
        steps = Cell::text(format!("Row {step_row}{mark}"));
    } else {
        cells.extend([withheld(), empty(), withheld(), empty(), empty()]);
    }
    let key = Cell::text(published.key).looking(Look::Note);
    cells.extend([citation(figure.rule(), figure.is_unverified()), steps.looking(Look::Note), key]);
    cells
}

fn add_rules(book: &Book, page: &mut Page) {
    let detail = &book.report.detail;
    page.section("Rules");
    detail.regimes().into_iter().for_each(|regime| page.line(regime, Look::Plain));
    for (key, value) in &book.case.overrides {
        page.line(format!("Changed: {key} is {value}."), Look::Alert);
    }
    for rule in &detail.unverified {
        page.line(format!("† {} ({}): {}", rule.label, rule.cite, rule.unverified.unwrap_or_default()), Look::Note);
    }
}

fn add_problems(book: &Book, page: &mut Page) {
    let problems = book.report.problems();
    if problems.is_empty() {
        return;
    }
    page.section("Problems and remarks");
    for problem in problems.iter().take(MOST_PROBLEMS) {
        page.line(problem.to_string(), if problem.severity == Severity::Info { Look::Note } else { Look::Alert });
    }
    if problems.len() > MOST_PROBLEMS {
        page.line(format!("The sheet Problems has all {}.", count(problems.len())), Look::Note);
    }
}

fn add_limits(book: &Book, page: &mut Page) {
    let frozen = book.graph.steps.iter().filter(|step| matches!(step.kind, Kind::Frozen(_))).count();
    if frozen > 0 {
        let text = format!(
            "Steps that are values although they depend on the inputs: {}. They are grey in Workings, with the reason. A \
             figure that is grey here does not follow them, and the ranges vouch for no such figure but the first.",
            count(frozen)
        );
        page.line(text, Look::Frozen);
    }
    let untested = book.dials.values().filter(|dial| dial.range == Range::Untested).count();
    if untested > 0 {
        let text = format!(
            "This case is too large to test every cell: {} of the {} that formulas read have no range.",
            count(untested),
            count(book.dials.len())
        );
        page.line(text, Look::Frozen);
    }
}
