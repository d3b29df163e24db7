//! A row for each named step, below those that it is built on.

use std::collections::{HashMap, HashSet};

use rust_decimal::Decimal;

use super::notation::{Expression, FEW};
use super::step::{Kind, Step};
use super::{Book, citation, number, shown, withheld};
use crate::cell::shortened;
use crate::export::results::unit_name;
use crate::export::{Cell, Look, Page, Style};
use crate::figure::Operation;

pub const NAME: &str = "Workings";
const COLUMNS: [(&str, u16); 6] =
    [("Step", 52), (">Value", 22), ("Unit", 8), ("Formula in words", 70), ("Citation", 28), ("Remark", 50)];

const CHOSEN: &str = "The engine counted it, or the branch of the rule that applies sets it.";
const NO_CELL: &str = "It has no cell among the inputs.";

/// Also gives the row of each step that has one.
pub fn sheet(book: &Book) -> (Page, HashMap<usize, usize>) {
    let (mut page, mut rows) = (book.page(NAME, "Workings", &COLUMNS), HashMap::new());
    let published: HashSet<_> = book.published.iter().map(|published| published.step).collect();
    let (owners, mut written) = (owners(book), Vec::new());
    for (place, (step, (owner, must_be_atom))) in book.graph.steps.iter().zip(owners).enumerate() {
        let content = content(book, place, &written);
        let inline = content.as_ref().ok().filter(|formula| match &step.kind {
            _ if published.contains(&place) => false,
            Kind::Computed(Operation::Model(_)) => false,
            Kind::Computed(_) => {
                let is_plain = step.label.is_none() && step.remark.is_none() && step.operands.len() <= FEW;
                is_plain && !must_be_atom && !formula.is_unwieldy()
            }
            _ => book.dials.get(&place).is_none_or(|dial| dial.scale == Decimal::ONE),
        });
        if let Some(inline) = inline {
            written.push(inline.clone());
            continue;
        }
        let label = step.label.clone().unwrap_or_else(|| format!("Part of: {}", owner.unwrap_or("a figure")));
        rows.insert(place, page.next_row());
        written.push(Expression::cell(format!("B{}", page.next_row()), step.label.as_deref().unwrap_or("part above")));
        let style = if published.contains(&place) { Style::Strong } else { Style::Plain };
        page.cells(style, row(book, step, &label, content));
    }
    (page, rows)
}

/// For each step: the named one that first uses it, and whether any user needs it as a single cell.
fn owners<'a>(book: &'a Book) -> Vec<(Option<&'a str>, bool)> {
    let mut owners = vec![(None, false); book.graph.steps.len()];
    for (place, step) in book.graph.steps.iter().enumerate().rev() {
        let needs_atoms = step.operands.len() > FEW || matches!(step.kind, Kind::Computed(Operation::Model(_)));
        let owner = step.label.as_deref().or(owners[place].0);
        for operand in &step.operands {
            owners[*operand] = (owner, owners[*operand].1 || needs_atoms);
        }
    }
    owners
}

/// The step's formula, or why it has none.
fn content(book: &Book, place: usize, written: &[Expression]) -> Result<Expression, &'static str> {
    let step = &book.graph.steps[place];
    match (&step.kind, step.value) {
        (Kind::Computed(operation), _) => {
            Ok(Expression::of(operation, &step.operands.iter().map(|operand| &written[*operand]).collect::<Vec<_>>()))
        }
        (Kind::Input(_) | Kind::Parameter { .. }, _) => {
            let dial = book.dials.get(&place).filter(|dial| !dial.address.is_empty()).ok_or(NO_CELL)?;
            let cell = Expression::cell(dial.address.clone(), &dial.label);
            let scaled = Expression::of(&Operation::Mul, &[&cell, &Expression::number(dial.scale)]);
            Ok(if dial.scale == Decimal::ONE { cell } else { scaled })
        }
        (Kind::Frozen(reason), _) => Err(reason),
        (Kind::Constant, Ok(value)) if step.label.is_none() && step.remark.is_none() => Ok(Expression::number(value)),
        (Kind::Constant | Kind::Withheld, _) => Err(CHOSEN),
    }
}

fn row(book: &Book, step: &Step, label: &str, content: Result<Expression, &str>) -> [Cell; 6] {
    let value = step.value.map(|value| number(value, shown(step.unit)));
    let (value, words) = match (value, content) {
        (Err(_), _) => (withheld(), Cell::text("It has no value. The problems say why.")),
        (Ok(value), Ok(formula)) if !matches!(step.kind, Kind::Constant) => {
            (value.by(formula.code), Cell::text(formula.words))
        }
        (Ok(value), content) => {
            let reason = Cell::text(format!("Value, not a formula. {}", content.err().unwrap_or(CHOSEN)));
            (value.looking(Look::Frozen), reason.looking(Look::Frozen))
        }
    };
    [
        Cell::text(shortened(label, 200)),
        value,
        Cell::text(unit_name(step.unit, &book.report.detail)),
        words,
        citation(step.rule, step.is_unverified),
        Cell::text(shortened(step.remark.as_deref().unwrap_or_default(), 1_000)).looking(Look::Note),
    ]
}
