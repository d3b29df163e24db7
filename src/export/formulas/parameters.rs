//! The numbers of the rules that the formulas read.

use super::step::Kind;
use super::{Book, citation};
use crate::export::{Cell, Look, Page, Shown, Style};
use crate::order::Order as _;
use crate::what_if::Knob;

const NAME: &str = "Parameters";
const COLUMNS: [(&str, u16); 7] =
    [("Parameter", 44), (">Value", 18), ("Unit", 8), ("Citation", 30), ("Marks", 30), ("Why", 70), ("Key", 36)];

pub fn sheet(book: &mut Book) -> Page {
    let mut page = book.page(NAME, "Parameters", &COLUMNS);
    let mut listed = Vec::new();
    for (step, dial) in &mut book.dials {
        if let Kind::Parameter { rule, place, is_changed } = book.graph.steps[*step].kind {
            listed.push((rule, place, is_changed, dial));
        }
    }
    listed.order_by_key(|(rule, place, ..)| (rule.key, *place));
    for (rule, place, is_changed, dial) in listed {
        dial.address = format!("{NAME}!B{}", page.next_row());
        let original = rule.values.get(place).filter(|_| is_changed);
        let marks = [
            original.map(|original| format!("Changed: the rules say {original}.")),
            rule.unverified.map(|fault| format!("† Unverified: {fault}")),
        ];
        let marks = Cell::text(marks.into_iter().flatten().collect::<Vec<_>>().join(" "));
        let key = if let Some(Knob::Parameter(key)) = &dial.knob { key } else { "of other rules" };
        let cells = [
            Cell::text(&dial.label),
            dial.cell(),
            Cell::text(if dial.shown == Shown::Entered { rule.unit } else { "" }),
            citation(Some(rule), false),
            if is_changed { marks.looking(Look::Alert) } else { marks },
            Cell::text(rule.why).looking(Look::Note),
            Cell::text(key).looking(Look::Note),
        ];
        page.cells(Style::Plain, cells);
    }
    page
}
