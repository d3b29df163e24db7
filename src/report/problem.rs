//! What is wrong with the input, or worth knowing about it.

use crate::limits;
use crate::order::Order as _;
use std::fmt;

use serde::{Deserialize, Serialize};

/// How much a problem matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The headline figure is withheld.
    Error,
    /// The result stands, but the input may not mean what its author meant.
    Warning,
    /// Something was assumed or left out, as the rules or the settings require.
    Info,
}

/// A fault in the input, or a remark on it, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// A table's name, or `settings` or `overrides`.
    pub table: Option<String>,
    /// As a spreadsheet numbers it: the first row below a header in row 1 is row 2.
    pub row: Option<usize>,
    /// A column's name, or the key of a setting or override.
    pub column: Option<String>,
    /// The cause and the remedy.
    pub message: String,
}

#[doc(hidden)]
impl Problem {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, table: None, row: None, column: None, message: message.into() }
    }

    pub fn in_table(self, table: &str) -> Self {
        Self { table: Some(table.to_owned()), ..self }
    }

    pub fn in_row(self, row: usize) -> Self {
        Self { row: Some(row), ..self }
    }

    pub fn in_column(self, column: &str) -> Self {
        Self { column: Some(column.to_owned()), ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let place = [self.table.clone(), self.row.map(|row| format!("row {row}")), self.column.clone()];
        let place: Vec<_> = place.into_iter().flatten().collect();
        if place.is_empty() { f.write_str(&self.message) } else { write!(f, "{}: {}", place.join(", "), self.message) }
    }
}

const MOST_PLACES: usize = 8;

/// Names the rows that share a problem.
pub fn row_list(rows: &[usize]) -> Option<String> {
    let listed = rows.iter().take(MOST_PLACES).map(usize::to_string).collect::<Vec<_>>().join(", ");
    match rows.len() {
        0 => None,
        1 => Some(format!("row {listed}")),
        2..=MOST_PLACES => Some(format!("rows {listed}")),
        all => Some(format!("rows {listed} and {} more", limits::count(all - MOST_PLACES))),
    }
}

#[derive(Default)]
pub struct Problems {
    listed: Vec<Problem>,
    counts: [usize; 3],
}

impl Problems {
    pub fn push(&mut self, problem: Problem) {
        let count = &mut self.counts[problem.severity as usize];
        *count += 1;
        if *count <= limits::PROBLEMS {
            self.listed.push(problem);
        }
    }

    /// Adds those that were found apart, counting the ones that they did not list.
    pub(crate) fn absorb(&mut self, other: Self) {
        let counts = std::array::from_fn(|severity| self.counts[severity] + other.counts[severity]);
        other.listed.into_iter().for_each(|problem| self.push(problem));
        self.counts = counts;
    }

    pub fn errors(&self) -> usize {
        self.counts[Severity::Error as usize]
    }

    /// Errors first, and otherwise in the order found.
    pub fn into_list(mut self) -> Vec<Problem> {
        for (severity, count) in [Severity::Error, Severity::Warning, Severity::Info].into_iter().zip(self.counts) {
            if count > limits::PROBLEMS {
                let more = limits::count(count - limits::PROBLEMS);
                let message = format!("{more} more like these are not listed. Mend those above to see them.");
                self.listed.push(Problem::new(severity, message));
            }
        }
        self.listed.order_by_key(|problem| problem.severity);
        self.listed
    }
}
