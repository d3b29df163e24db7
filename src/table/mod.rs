//! Tables of text as the user entered it, bad cells included.

mod doubts;
mod name;
mod row;
mod scope;
mod sheet;
mod spec;
mod stored;
mod sums;
mod switch;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use name::Name;
pub use row::Row;
pub use scope::RowKind;
pub use sheet::{Context, Sheet};
pub use spec::{Choice, Column, Conditions, Kind, Owner, Sign, TableSpec, YES_NO, choice};
pub(crate) use stored::Entered;
pub use switch::SWITCHED_OFF;

/// Named columns of text. Clones share their cells until one of them changes.
#[derive(Clone, Debug, Default)]
pub struct Table {
    columns: Vec<(String, Arc<Cells>)>,
    rows: usize,
    /// Where each row stood in the file it came from, if that is not simply below a header in row 1.
    file_rows: Option<Arc<Vec<u32>>>,
}

/// One column in one buffer, since a `String` for each of millions of cells would cost more than the text.
/// Cells past the end are empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    text: String,
    ends: Vec<u32>,
}

/// The limits on bytes keep a column far below 4 GB.
fn offset(bytes: usize) -> u32 {
    u32::try_from(bytes).unwrap_or(u32::MAX)
}

impl Cells {
    #[inline]
    fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |above| self.ends.get(above).map_or(self.text.len(), |end| *end as usize))
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> &str {
        let Some(end) = self.ends.get(row) else { return "" };
        self.text.get(self.start(row)..*end as usize).unwrap_or_default()
    }

    #[inline]
    fn first_byte(&self, row: usize) -> Option<u8> {
        let (end, start) = (*self.ends.get(row)? as usize, self.start(row));
        self.text.as_bytes().get(start).copied().filter(|_| start < end)
    }

    /// Fills a cell below all others.
    #[inline]
    pub(crate) fn push(&mut self, row: usize, text: &str) {
        if text.is_empty() {
            return;
        }
        self.pad(row);
        self.text.push_str(text);
        self.ends.push(offset(self.text.len()));
    }

    /// Puts other cells below all these, from this row on.
    pub(crate) fn append(&mut self, row: usize, below: &Self) {
        if !below.ends.is_empty() {
            self.pad(row);
            let start = self.text.len();
            self.text.push_str(&below.text);
            self.ends.extend(below.ends.iter().map(|end| offset(start + *end as usize)));
        }
    }

    #[inline]
    fn pad(&mut self, rows: usize) {
        if self.ends.len() < rows {
            self.ends.resize(rows, offset(self.text.len()));
        }
    }

    fn splice<'a>(&mut self, rows: Range<usize>, cells: impl Iterator<Item = &'a str>) {
        self.pad(rows.start);
        let (from, to) = (self.start(rows.start), self.start(rows.end));
        let tail_text = self.text.split_off(to);
        let tail_ends = self.ends.split_off(rows.end.min(self.ends.len()));
        self.text.truncate(from);
        self.ends.truncate(rows.start);
        for cell in cells {
            self.text.push_str(cell);
            self.ends.push(offset(self.text.len()));
        }
        let moved_to = self.text.len();
        self.text.push_str(&tail_text);
        self.ends.extend(tail_ends.into_iter().map(|end| offset(end as usize - to + moved_to)));
    }
}

impl Table {
    /// An empty table with these columns.
    pub fn new<S: Into<String>>(columns: impl IntoIterator<Item = S>) -> Self {
        Self { columns: columns.into_iter().map(|name| (name.into(), Arc::default())).collect(), ..Self::default() }
    }

    pub(crate) fn from_columns<S: Into<String>>(columns: impl IntoIterator<Item = (S, Cells)>, rows: usize) -> Self {
        let columns = columns.into_iter().map(|(name, cells)| (name.into(), Arc::new(cells))).collect();
        Self { columns, rows, file_rows: None }
    }

    /// The names of the columns.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = &str> {
        self.columns.iter().map(|(name, _)| name.as_str())
    }

    /// The number of rows, not counting the header.
    pub fn len(&self) -> usize {
        self.rows
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }

    /// The text of a cell, empty if there is none. Rows count from 0.
    pub fn cell(&self, row: usize, column: &str) -> &str {
        self.cells(column).map_or("", |cells| cells.get(row))
    }

    /// Sets a cell, and adds its column or row if need be.
    pub fn set_cell(&mut self, row: usize, column: &str, text: &str) {
        self.set_cells(row, column, [text]);
    }

    /// Adds a row with one cell for each column, in their order.
    pub fn push_row<S: AsRef<str>>(&mut self, row: impl IntoIterator<Item = S>) {
        for ((_, cells), text) in self.columns.iter_mut().zip(row) {
            if !text.as_ref().is_empty() {
                Arc::make_mut(cells).push(self.rows, text.as_ref());
            }
        }
        self.rows += 1;
    }

    /// Sets a run of cells down one column, at the cost of setting one.
    #[doc(hidden)]
    pub fn set_cells<'a>(&mut self, first_row: usize, column: &str, texts: impl IntoIterator<Item = &'a str>) {
        let texts: Vec<_> = texts.into_iter().collect();
        let rows = first_row..first_row + texts.len();
        self.rows = self.rows.max(rows.end);
        if self.cells(column).is_none() {
            self.columns.push((column.to_owned(), Arc::default()));
        }
        if let Some((_, cells)) = self.columns.iter_mut().find(|(name, _)| name == column) {
            Arc::make_mut(cells).splice(rows, texts.into_iter());
        }
    }

    /// Replaces `rows` by `empty_rows` empty ones: this inserts, deletes or both.
    #[doc(hidden)]
    pub fn splice_rows(&mut self, rows: Range<usize>, empty_rows: usize) {
        let end = rows.end.min(self.rows);
        let rows = rows.start.min(end)..end;
        for (_, cells) in &mut self.columns {
            Arc::make_mut(cells).splice(rows.clone(), std::iter::repeat_n("", empty_rows));
        }
        self.rows = self.rows - rows.len() + empty_rows;
        self.file_rows = None;
    }

    #[doc(hidden)]
    pub fn is_blank_column(&self, column: &str) -> bool {
        self.cells(column).is_none_or(|cells| cells.text.trim().is_empty())
    }

    /// The row's number as a spreadsheet shows it.
    #[doc(hidden)]
    pub fn row_number(&self, row: usize) -> usize {
        self.file_rows.as_ref().and_then(|numbers| numbers.get(row)).map_or(row + 2, |number| *number as usize)
    }

    /// Numbers the rows as in the file they came from, or from 2 again.
    #[doc(hidden)]
    pub fn set_row_numbers(&mut self, numbers: Option<Vec<u32>>) {
        self.file_rows =
            numbers.filter(|numbers| !numbers.iter().zip(2..).all(|(own, usual)| *own == usual)).map(Arc::new);
    }

    #[doc(hidden)]
    pub fn is_numbered_as(&self, other: &Self) -> bool {
        self.file_rows == other.file_rows
    }

    pub(crate) fn cells(&self, column: &str) -> Option<&Arc<Cells>> {
        self.columns.iter().find(|(name, _)| name == column).map(|(_, cells)| cells)
    }
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        let same =
            |a: &Arc<Cells>, b: &Arc<Cells>| Arc::ptr_eq(a, b) || (0..self.rows).all(|row| a.get(row) == b.get(row));
        self.rows == other.rows
            && self.columns().eq(other.columns())
            && self.columns.iter().zip(&other.columns).all(|((_, a), (_, b))| same(a, b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(table: &Table, name: &str) -> Vec<String> {
        (0..table.len()).map(|row| table.cell(row, name).to_owned()).collect()
    }

    #[test]
    fn edits_leave_other_cells_and_clones_alone() {
        let mut table = Table::new(["a", "b"]);
        table.push_row(["é", ""]);
        table.push_row(["22", "x"]);
        let before = table.clone();
        table.set_cell(0, "a", "longer");
        table.set_cell(3, "c", "new");
        table.splice_rows(1..1, 1);
        assert_eq!(column(&table, "a"), ["longer", "", "22", "", ""]);
        assert_eq!(column(&table, "b"), ["", "", "x", "", ""]);
        table.splice_rows(0..2, 0);
        assert_eq!(column(&table, "c"), ["", "", "new"]);
        assert_eq!(column(&before, "a"), ["é", "22"]);
    }
}
