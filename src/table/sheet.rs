//! A table seen through its declaration, ready to be read row by row.

use std::ops::Range;
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::{Cells, Column, Kind, Row, Table, TableSpec};
use crate::case::Aliases;
use crate::cell::{self, Currency};
use crate::figure::{Gap, Trace};
use crate::names::Names;
use crate::parallel::in_parts;
use crate::pause;
use crate::report::{Problem, Problems, Severity};

type Visit<'a> = &'a mut dyn FnMut(&Row);

/// The settings that decide what a cell means.
#[derive(Clone, Copy)]
pub struct Context {
    pub currency: Result<Currency, Gap>,
    pub valuation_date: Option<Date>,
    /// 1, 1,000 or 1,000,000.
    pub amounts_in: Result<Decimal, Gap>,
}

/// Clones share everything, since workings keep one for each row that they may return to.
#[derive(Clone)]
pub struct Sheet {
    pub spec: &'static TableSpec,
    pub(super) content: Arc<Content>,
}

pub(super) struct Content {
    pub table: Table,
    /// In the order of the declared columns.
    pub cells: Vec<Option<Arc<Cells>>>,
    /// Each declared column's place, by its name.
    pub places: Names,
    pub context: Context,
    pub aliases: Aliases,
}

impl Sheet {
    pub fn new(spec: &'static TableSpec, table: Table, context: Context) -> Self {
        Self::aliased(spec, table, context, &[])
    }

    /// Its figures give their origins by these other names.
    pub(crate) fn aliased(spec: &'static TableSpec, table: Table, context: Context, aliases: Aliases) -> Self {
        let filled = |name| table.cells(name).filter(|_| !table.is_blank_column(name)).cloned();
        let cells = spec.columns.iter().map(|column| filled(column.name).filter(|_| !column.is_user_named)).collect();
        let places = Names::new(spec.columns.iter().map(|column| column.name));
        Self { spec, content: Arc::new(Content { table, cells, places, context, aliases }) }
    }

    /// The columns that the user named, of a table that takes such.
    pub fn further(&self) -> impl Iterator<Item = &'static Column> {
        self.content.table.columns().filter_map(|name| self.spec.any_column(name)).filter(|column| column.is_user_named)
    }

    /// The cells of a further column, row by row. `read` leaves these alone, since a wide table has many that no one
    /// needs.
    pub fn read_further(&self, column: &Column, problems: &mut Problems) -> impl Iterator<Item = &str> + use<'_> {
        let cells = self.content.table.cells(column.name);
        cells.into_iter().for_each(|cells| self.report_doubts_in(column, cells, problems));
        (0..self.len()).map(move |row| cells.map_or("", |cells| cell::trim(cells.get(row))))
    }

    /// Whether any declared column has content.
    pub fn is_blank(&self) -> bool {
        self.columns().next().is_none()
    }

    /// The declared columns that have any content, with their places.
    pub(super) fn columns(&self) -> impl Iterator<Item = (usize, &'static Column, &Cells)> {
        let columns = self.spec.columns.iter().zip(&self.content.cells).enumerate();
        columns.filter_map(|(place, (column, cells))| Some((place, column, cells.as_deref()?)))
    }

    pub fn len(&self) -> usize {
        self.content.table.len()
    }

    pub fn is_empty(&self) -> bool {
        self.content.table.is_empty()
    }

    /// The places of those of these columns that have any content.
    pub fn filled(&self, names: &[&str]) -> Vec<usize> {
        self.columns().filter(|(_, column, _)| names.contains(&column.name)).map(|(place, ..)| place).collect()
    }

    /// Visits every row that has content, bare, and collects its problems. Cells that `visit` leaves unread are
    /// checked too.
    pub fn read(&self, problems: &mut Problems, visit: impl FnMut(&Row)) {
        self.reader()(0..self.len(), problems, &mut { visit });
        self.report_doubts(problems);
    }

    /// As `read`, for rows that do not depend on one another: `work` may run on several at once, and `take` gets the
    /// results in order.
    pub fn read_apart<T: Send>(
        &self,
        problems: &mut Problems,
        work: impl Fn(&Row) -> T + Sync,
        mut take: impl FnMut(T),
    ) {
        let reader = self.reader();
        let part = |rows: Range<usize>| {
            let (mut results, mut problems) = (Vec::with_capacity(rows.len()), Problems::default());
            reader(rows, &mut problems, &mut |row| results.push(work(row)));
            (results, problems)
        };
        in_parts(self.len(), part, |(results, found)| {
            results.into_iter().for_each(&mut take);
            problems.absorb(found);
        });
        self.report_doubts(problems);
    }

    fn reader(&self) -> impl Fn(Range<usize>, &mut Problems, Visit) + Sync {
        let filled: Vec<_> = self.columns().map(|(.., cells)| cells).collect();
        // Text is at fault only if it is a spreadsheet's error, which one search of its column rules out.
        let may_be_bad = |(_, column, cells): &(usize, &Column, &Cells)| {
            column.kind != Kind::Text || cell::may_hold_spreadsheet_error(&cells.text)
        };
        let doubtful: Vec<_> = self.columns().filter(may_be_bad).map(|(place, ..)| place).collect();
        move |rows, problems, visit| {
            for index in rows {
                pause::reach("Calculating", index, self.len());
                if filled.iter().any(|cells| !cell::trim(cells.get(index)).is_empty()) {
                    let row = Row::new(self, index, Trace::Bare);
                    visit(&row);
                    row.finish(&doubtful, problems);
                }
            }
        }
    }

    /// A row again, for its workings. Its problems were collected by `read`.
    pub fn row(&self, index: usize, trace: Trace) -> Row<'_> {
        Row::new(self, index, trace)
    }

    /// The rows that fill a column, bare, for a look ahead of `read`. Their problems are dropped.
    pub fn rows_with(&self, column: &'static str) -> impl Iterator<Item = Row<'_>> {
        let count = if self.filled(&[column]).is_empty() { 0 } else { self.len() };
        (0..count).map(|index| self.row(index, Trace::Bare)).filter(move |row| row.has(column))
    }

    /// A problem with a cell that shows only when rows are compared.
    pub fn problem(&self, severity: Severity, index: usize, column: &str, message: impl Into<String>) -> Problem {
        Problem::new(severity, message).in_table(self.spec.name).in_row(self.row_number(index)).in_column(column)
    }

    pub fn row_number(&self, index: usize) -> usize {
        self.content.table.row_number(index)
    }
}
