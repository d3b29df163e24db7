//! A workbook in which inputs and parameters are cells, and each step of the workings is a formula.

mod checks;
mod dial;
mod graph;
mod inputs;
mod notation;
mod parameters;
mod ranges;
mod step;
mod summary;
mod workings;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{CHANGED, Cell, Look, Page, Shown, Style, Value};
use crate::calculator::Calculator;
use crate::figure::{Figure, Unit, to_float};
use crate::limits::{FORMULA_CELLS, FORMULA_STEPS, count};
use crate::what_if::Knob;
use crate::{Case, Error, Report};
use dial::Dial;
use graph::{Graph, TooLarge};

/// Every sheet starts with its title, the rules and the verdict on what has been changed.
const TOP_ROWS: usize = 3;
const WITHHELD: &str = "withheld";

/// A spreadsheet works in floating point. A figure agrees to within this share of itself.
const TOLERANCE: f64 = 1e-9;
/// Or to within this share of the largest amount, since a difference of two such amounts has no more digits.
const NOISE: f64 = 1e-12;

struct Book<'a> {
    case: &'a Case,
    report: &'a Report,
    calculator: &'static Calculator,
    graph: Graph,
    /// By their steps, the inputs first.
    dials: IndexMap<usize, Dial>,
    /// The headline first.
    published: Vec<Published<'a>>,
}

struct Published<'a> {
    key: &'a str,
    figure: &'a Figure,
    step: usize,
    /// Whether the ranges vouch for it. They do not for a lesser figure that rests on a frozen value.
    is_tested: bool,
    noise: f64,
}

impl Published<'_> {
    fn tolerance(&self, value: Decimal) -> f64 {
        TOLERANCE * to_float(value).abs() + self.noise
    }
}

/// The sheets of the workbook. `report` must be that of `case`.
pub fn formulas(case: &Case, report: &Report) -> Result<Vec<Page>, Error> {
    let cells = case.tables.values().fold(0, |cells, table| cells + table.len() * table.columns().len());
    if cells > FORMULA_CELLS {
        return Err(too_large(FORMULA_CELLS, "cells"));
    }
    let mut book = Book::new(case, report)?;
    let ranges = ranges::find(&book, cells);
    book.dials.values_mut().zip(ranges).for_each(|(dial, range)| dial.range = range);

    let (inputs, parameters) = (inputs::sheet(&mut book), parameters::sheet(&mut book));
    let (workings, rows) = workings::sheet(&book);
    let (summary, figure_rows) = summary::sheet(&book, &rows);
    let (checks, copy) = (checks::sheet(&book, &inputs, figure_rows), inputs::copy(&inputs));
    let problems = super::results::problems(report);
    Ok([summary, inputs, parameters, workings, checks, copy].into_iter().chain(problems).collect())
}

fn too_large(limit: usize, what: &str) -> Error {
    Error(format!(
        "This case has more than the {} {what} that a workbook with formulas holds. Export a part of its rows, or the \
         results without formulas.",
        count(limit)
    ))
}

impl<'a> Book<'a> {
    fn new(case: &'a Case, report: &'a Report) -> Result<Self, Error> {
        let (calculator, detail) = (Calculator::find(&case.calculator).map_err(Error)?, &report.detail);
        calculator.rulebook(&case.rules).map_err(Error)?;
        let is_money = |figure: &Figure| shown(figure.unit()) == Shown::Money;
        let amounts = detail.figures.values().filter(|figure| is_money(figure)).filter_map(Figure::float);
        let largest = amounts.map(f64::abs).fold(1.0, f64::max);

        let (mut graph, mut published) = (Graph::default(), Vec::new());
        for (key, figure) in &detail.figures {
            let step = graph.add(figure).map_err(|TooLarge| too_large(FORMULA_STEPS, "steps"))?;
            let is_tested =
                figure.value().is_ok() && (key == detail.headline.key || !graph.steps[step].rests_on_frozen);
            let noise = if is_money(figure) { NOISE * largest } else { NOISE };
            published.push(Published { key, figure, step, is_tested, noise });
        }

        let amounts_in = inputs::scale(case).map_or(Decimal::ONE, |(scale, _)| scale);
        let dial = |(place, step)| Some((place, Dial::of(step, calculator, detail, amounts_in)?));
        let mut dials: IndexMap<_, _> = graph.steps.iter().enumerate().filter_map(dial).collect();
        // Row by row through all tables, so that a small table is tested even beside a large one.
        dials.sort_by_key(|_, dial| match dial.knob {
            Some(Knob::Cell { table, row, .. }) => (false, Some(row), table),
            _ => (!dial.is_input(), None, ""),
        });
        Ok(Self { case, report, calculator, graph, dials, published })
    }

    /// A sheet with its top rows and, if it is one table, that table's header.
    fn page(&self, name: &str, title: &str, columns: &[(&str, u16)]) -> Page {
        let (detail, mut page) = (&self.report.detail, Page::new(name));
        page.line(title, Look::Heading);
        let regime = detail.regimes().into_iter().next().unwrap_or_default();
        if detail.rules_changed {
            page.line(format!("{CHANGED} {regime}"), Look::Alert);
        } else {
            page.line(regime, Look::Note);
        }
        page.cells(Style::Title, [checks::banner(self.report)]);
        if columns.iter().any(|(name, _)| !name.is_empty()) {
            page.header(columns.iter().map(|(name, _)| *name));
        }
        let widths = columns.iter().map(|(_, width)| *width).collect();
        page.set_design(widths, page.rows.len());
        page
    }
}

impl Page {
    fn cells(&mut self, style: Style, cells: impl IntoIterator<Item = Cell>) {
        self.add(style, cells.into_iter().map(Value::from));
    }

    /// A name that starts with `>` stands above numbers.
    fn header<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) {
        let cell =
            |name: &str| name.strip_prefix('>').map_or(Cell::text(name), |name| Cell::text(name).looking(Look::Right));
        self.cells(Style::Header, names.into_iter().map(cell));
    }

    fn line(&mut self, text: impl AsRef<str>, look: Look) {
        self.cells(Style::Title, [Cell::text(text).looking(look)]);
    }

    fn section(&mut self, title: impl AsRef<str>) {
        self.add(Style::Plain, []);
        self.line(title, Look::Section);
    }

    /// As a spreadsheet numbers it.
    fn next_row(&self) -> usize {
        self.rows.len() + 1
    }
}

fn shown(unit: Unit) -> Shown {
    match unit {
        Unit::Amount | Unit::Money(_) => Shown::Money,
        Unit::Percent => Shown::Percent,
        Unit::Years => Shown::Years,
        Unit::Number => Shown::Number,
    }
}

fn number(value: Decimal, shown: Shown) -> Cell {
    Cell::new(to_float(value.normalize()), shown)
}

fn withheld() -> Cell {
    Cell::text(WITHHELD).looking(Look::Alert)
}

fn citation(rule: Option<&crate::rulebook::Rule>, is_unverified: bool) -> Cell {
    Cell::text(format!("{}{}", rule.map_or("", |rule| rule.cite), if is_unverified { " †" } else { "" }).trim_start())
}
