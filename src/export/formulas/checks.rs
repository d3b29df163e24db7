//! Watches the inputs and parameters, and tells the reader when the formulas no longer hold for them.

use std::ops::RangeInclusive;

use rust_decimal::Decimal;
use rust_xlsxwriter::utility::column_number_to_name;

use super::dial::{Dial, Range};
use super::{Book, TOP_ROWS, inputs, summary};
use crate::Report;
use crate::export::design::{CAUTION, WARNING};
use crate::export::{Cell, Look, Page, Shown, Style};

const NAME: &str = "Checks";
const WIDTHS: [(&str, u16); 7] = [("", 56), ("", 18), ("", 18), ("", 18), ("", 18), ("", 14), ("", 20)];

const UNCHANGED: &str = "unchanged";
const WITHIN: &str = "within";
const OUTSIDE: &str = "outside";
const UNTESTED: &str = "untested";

/// Rows and columns beyond the tables that are watched too, for what a reader adds there.
const MARGIN: u16 = 10;

/// The rows of the verdict and of the first of the counts that it reads.
const VERDICT: usize = TOP_ROWS;
const COUNTS: usize = TOP_ROWS + 3;

fn as_exported(report: &Report) -> String {
    if report.is_complete() {
        "No input or parameter has been changed in this workbook, and the formulas agree with the engine.".to_owned()
    } else {
        format!("{WARNING}: the input has errors, so what depends on them is withheld. See the sheet Problems.")
    }
}

pub fn banner(report: &Report) -> Cell {
    Cell::text(as_exported(report)).by(format!("{NAME}!A{VERDICT}")).looking(Look::Banner)
}

/// `figure_rows` are those of the summary's figures.
pub fn sheet(book: &Book, inputs: &Page, figure_rows: RangeInclusive<usize>) -> Page {
    let mut page = book.page(NAME, "Checks", &WIDTHS);
    page.rows[VERDICT - 1].values = vec![banner(book.report).by(verdict(book.report)).into()];

    let dials = book.dials.values().filter(|dial| !dial.address.is_empty());
    let (entered, parameters): (Vec<_>, Vec<_>) = dials.partition(|dial| dial.is_input());
    // Below six counts come a gap, a title, a note and a header.
    let first = COUNTS + 10;
    let (middle, end) = (first + entered.len(), first + entered.len() + parameters.len());
    let in_state = |state: &str| format!("COUNTIF(F{first}:F{end},\"{state}\")");
    let changed = |from: usize, to: usize| match to - from {
        0 => "0".to_owned(),
        rows => format!("({rows}-COUNTIF(F{from}:F{},\"{UNCHANGED}\"))", to - 1),
    };
    let width = inputs.design().map_or(0, |design| design.widths.len() as u16);
    let area = format!(
        "A{}:{}{}",
        TOP_ROWS + 2,
        column_number_to_name(width + MARGIN),
        inputs.rows.len() + usize::from(MARGIN)
    );
    // As text, since a spreadsheet takes an empty cell to equal zero.
    let others = format!("SUMPRODUCT(--({}!{area}&\"\"<>'{}'!{area}&\"\"))", inputs::NAME, inputs::COPY);
    let (top, bottom) = (figure_rows.start(), figure_rows.end());
    let counts = [
        ("Cells changed beyond their ranges", in_state(OUTSIDE)),
        // Inserted and deleted rows make the two areas unequal, which is an error.
        (
            "Cells changed or added that no formula reads",
            format!("IFERROR(ABS({others}-{}),1)", changed(first, middle)),
        ),
        ("Cells changed that have no tested range", in_state(UNTESTED)),
        ("Cells changed within their ranges", in_state(WITHIN)),
        ("Parameters changed", changed(middle, end)),
        (
            "Figures that differ from the engine's",
            format!("COUNTIF({}!F{top}:F{bottom},\"{}\")", summary::NAME, summary::DIFFERS),
        ),
    ];
    page.section("What has been changed");
    for (label, formula) in counts {
        page.cells(Style::Plain, [Cell::text(label), Cell::new(0, Shown::Number).by(formula)]);
    }
    page.section("How far each cell may move");
    page.line(
        "The engine calculated the case again with each cell alone at a few points up to the ends of its range, and the formulas gave the \
         same figures. They may hold further. Without a tested range, only a change of sign or of a term is caught.",
        Look::Note,
    );
    page.header(["Input or parameter", ">Now", ">As exported", ">From", ">To", "State", "Cell"]);
    debug_assert_eq!(page.next_row(), first);
    for dial in entered.into_iter().chain(parameters) {
        page.cells(Style::Plain, row(dial, page.next_row()));
    }
    page
}

fn row(dial: &Dial, row: usize) -> [Cell; 7] {
    let (ends, holds, state) = match dial.range {
        Range::Tested { low, high } => {
            ([low, high].map(|end| dial.showing(end)), format!("AND(B{row}>=D{row},B{row}<=E{row})"), WITHIN)
        }
        Range::Untested => {
            let holds = match dial.shown {
                Shown::Years => "FALSE".to_owned(),
                _ if dial.value < Decimal::ZERO => format!("B{row}<=0"),
                _ => format!("B{row}>=0"),
            };
            ([(); 2].map(|()| Cell::text("not tested").looking(Look::Right)), holds, UNTESTED)
        }
    };
    let holds = if dial.is_whole { format!("AND({holds},B{row}=INT(B{row}))") } else { holds };
    let state = format!(
        "IF(ISNUMBER(B{row}),IF(B{row}=C{row},\"{UNCHANGED}\",IF({holds},\"{state}\",\"{OUTSIDE}\")),\"{OUTSIDE}\")"
    );
    let ([low, high], address) = (ends, &dial.address);
    [
        Cell::text(crate::cell::shortened(&dial.label, 200)),
        // MIN and MAX pass over an empty cell, so it is not the zero that a plain reference would make of it.
        dial.showing(dial.value).by(format!("IF(ISBLANK({address}),\"empty\",{address})")),
        dial.showing(dial.value),
        low,
        high,
        Cell::text(UNCHANGED).by(state),
        Cell::text(address).looking(Look::Note),
    ]
}

/// The gravest finding decides.
fn verdict(report: &Report) -> String {
    let [outside, unread, untested, within, parameters, differing] =
        std::array::from_fn(|place| format!("B{}", COUNTS + place));
    let again = "Calculate the changed case in Basel Workbench.";
    let findings = [
        (
            format!("{outside}>0"),
            format!(
                "{WARNING}: a cell has left the range in which the formulas are known to hold (see Checks), so the figures may be wrong. {again}"
            ),
        ),
        (
            format!("{unread}>0"),
            format!(
                "{WARNING}: a cell that no formula reads has been changed or added, and the figures do not follow it. {again}"
            ),
        ),
        (
            format!("{untested}>0"),
            format!(
                "{CAUTION}: a changed cell has no tested range. It may have crossed a band or a threshold, or feed a step that is a value."
            ),
        ),
        (
            format!("{within}>1"),
            format!(
                "{CAUTION}: several cells have been changed. Each is within its range, but they were tested one at a time."
            ),
        ),
        (
            format!("{within}=1"),
            "One cell has been changed, within the range in which the formulas were tested against the engine."
                .to_owned(),
        ),
        (
            format!("{differing}>0"),
            format!(
                "{WARNING}: no input has been changed, yet figures differ from the engine's. A step may have been overwritten."
            ),
        ),
    ];
    let choose = |otherwise, (test, text): &(String, String)| format!("IF({test},\"{text}\",{otherwise})");
    let findings = if report.is_complete() { &findings[..] } else { &[] };
    let verdict = findings.iter().rev().fold(format!("\"{}\"", as_exported(report)), choose);
    format!("{verdict}&IF({parameters}>0,\" The rules have been changed in this workbook.\",\"\")")
}
