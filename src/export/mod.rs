//! Tables and results as CSV and xlsx. Users' text stays text, and importing an exported table changes no value.

mod design;
mod formulas;
pub(crate) mod guard;
mod inputs;
mod results;
mod side_by_side;
mod xlsx;

use serde::{Deserialize, Serialize};

pub use design::{Cell, Design, Look, Shown};
pub use formulas::formulas;
pub use inputs::{GUIDE, accepted, case, table, template};
pub use results::{CHANGED, results};
pub use side_by_side::side_by_side;
pub use xlsx::xlsx;

/// What goes on one sheet, or in one block of a CSV file. The page sends these to its worker to be made a workbook.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub name: String,
    pub rows: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub style: Style,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Strong,
    /// The columns' names.
    Header,
    /// Text that may run across the columns.
    Title,
}

/// Each holds the text that a CSV file gets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Text(String),
    Number(String),
    /// A result, which a workbook shows with two decimals.
    Money(String),
    /// With its percent sign.
    Percent(String),
    Date(String),
    /// For a page with a design, and the only way to a formula.
    Cell(Box<Cell>),
    /// It ends the first line of its page. Without one, the sheet is a plain table.
    Design(Box<Design>),
}

impl Value {
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) | Self::Number(text) | Self::Money(text) | Self::Percent(text) | Self::Date(text) => text,
            Self::Cell(cell) => &cell.text,
            Self::Design(_) => "",
        }
    }
}

impl Page {
    fn new(name: &str) -> Self {
        Self { name: name.to_owned(), rows: Vec::new() }
    }

    fn add(&mut self, style: Style, values: impl IntoIterator<Item = Value>) {
        self.rows.push(Line { style, values: values.into_iter().collect() });
    }

    fn add_texts<S: AsRef<str>>(&mut self, style: Style, texts: impl IntoIterator<Item = S>) {
        self.add(style, texts.into_iter().map(|text| Value::Text(text.as_ref().to_owned())));
    }
}

/// Cells that hold any usual separator are quoted, since a spreadsheet in another language splits at semicolons.
fn delimited<S: AsRef<str>>(cells: impl IntoIterator<Item = S>, delimiter: &str, special: &[char]) -> String {
    let cell = |cell: S| match guard::add(crate::cell::trim(cell.as_ref())) {
        text if text.contains(['\t', '\r', '\n', '"']) || text.contains(special) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        text => text.into_owned(),
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join(delimiter)
}

/// Cells as a spreadsheet takes them from the clipboard.
pub fn clipboard<S: AsRef<str>>(rows: impl IntoIterator<Item = impl IntoIterator<Item = S>>) -> String {
    let lines: Vec<_> = rows.into_iter().map(|row| delimited(row, "\t", &[])).collect();
    // An empty last row would be lost without its line break.
    lines.join("\n") + if lines.last().is_some_and(String::is_empty) { "\n" } else { "" }
}

/// The pages below each other. Excel needs the byte-order mark to take the file for UTF-8.
pub fn csv(pages: &[Page]) -> String {
    let line = |line: &Line| delimited(line.values.iter().map(Value::text), ",", &[',', ';', '|']) + "\r\n";
    let blocks: Vec<String> = pages.iter().map(|page| page.rows.iter().map(line).collect()).collect();
    format!("\u{feff}{}", blocks.join("\r\n"))
}
