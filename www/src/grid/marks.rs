//! A report's problems, sorted to the cells of one table.

use std::collections::{BTreeMap, BTreeSet};

use basel_workbench::internal::report::Inferred;
use basel_workbench::{Report, Severity, Table};

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub severity: Severity,
    pub message: String,
}

impl Mark {
    pub fn class(&self) -> &'static str {
        match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            _ => "remark",
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

#[derive(Default, PartialEq)]
pub struct Marks {
    /// By row index and column. A problem with a whole row or column lacks the other.
    places: BTreeMap<Option<usize>, BTreeMap<String, Mark>>,
    /// The columns that need the user's attention.
    pub columns: BTreeSet<String>,
    pub errors: usize,
    pub warnings: usize,
    inferred: Vec<Inferred>,
    /// The rows that are on, but belong only to rows that are switched off.
    left_out: BTreeSet<usize>,
}

impl Marks {
    pub fn of(report: &Report, table: &str) -> Self {
        let inferred = report.detail.inferred.iter().filter(|inferred| inferred.table == table).cloned().collect();
        let mut marks = Self { inferred, ..Self::default() };
        let first_number = Table::default().row_number(0);
        for problem in report.problems().iter().filter(|problem| problem.table.as_deref() == Some(table)) {
            marks.errors += usize::from(problem.severity == Severity::Error);
            marks.warnings += usize::from(problem.severity == Severity::Warning);
            marks.columns.extend(problem.column.clone().filter(|_| problem.severity != Severity::Info));
            let row = marks.places.entry(problem.row.map(|row| row.saturating_sub(first_number))).or_default();
            // Errors come first, so the gravest problem of a cell stays.
            row.entry(problem.column.clone().unwrap_or_default())
                .or_insert_with(|| Mark { severity: problem.severity, message: problem.message.clone() });
        }
        marks
    }

    /// `counted` is the table as the calculation saw it.
    pub fn leave_out(&mut self, entered: &Table, counted: &Table) {
        let is_left_out =
            |row: &usize| !counted.has_content(*row) && entered.has_content(*row) && !entered.is_off(*row);
        self.left_out = (0..entered.len()).filter(is_left_out).collect();
    }

    pub fn is_left_out(&self, row: usize) -> bool {
        self.left_out.contains(&row)
    }

    pub fn at(&self, row: Option<usize>, column: Option<&str>) -> Option<&Mark> {
        self.places.get(&row)?.get(column.unwrap_or_default())
    }

    /// What the calculation took for an empty cell, and a sentence on it.
    pub fn inferred(&self, row: usize, column: &str) -> Option<[String; 2]> {
        (self.inferred.iter().find(|inferred| inferred.column == column)?.cell)(row)
    }

    pub fn gravest_in_row(&self, row: usize) -> Option<&Mark> {
        self.places.get(&Some(row))?.values().min_by_key(|mark| mark.severity)
    }
}
