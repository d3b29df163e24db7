//! The cells of a file or a sheet as they stand there, before anything is known about their meaning.

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::limits::{self, count};
use crate::pause;

/// Rows without content are not kept. All text lies in one buffer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// The sheet's name, or nothing for delimited text.
    pub name: String,
    pub hidden: bool,
    pub delimiter: Option<char>,
    pub encoding: Option<String>,
    /// Whether a workbook shows some numbers in thousands or millions that it holds in full.
    pub(super) scaled_display: bool,
    /// Each cell is followed by one byte, so that a line of a file can be taken over with its separators.
    text: String,
    /// Where each cell ends in `text`, with `TYPED` set for a number or date that a workbook holds as such.
    cells: Vec<u32>,
    /// Each row's number in the file, and where it ends in `cells`.
    rows: Vec<(u32, u32)>,
    width: usize,
    /// What the earlier sheets of the same file took, since the limits are for the whole file.
    earlier: (usize, usize),
}

const TYPED: u32 = 1 << 31;

impl Grid {
    pub(super) fn after(earlier: Option<&Grid>, name: &str) -> Self {
        let earlier = earlier.map(|grid| (grid.earlier.0 + grid.cells.len(), grid.earlier.1 + grid.bytes()));
        Self { name: name.to_owned(), earlier: earlier.unwrap_or_default(), ..Self::default() }
    }

    fn bytes(&self) -> usize {
        self.text.len() - self.cells.len()
    }

    /// Adds a cell to the right of or below all others. Rows count from 1, columns from 0.
    pub(super) fn push(&mut self, number: u32, column: usize, text: &str, typed: bool) -> Result<(), Error> {
        let refuse = |fault: String, remedy: &str| {
            let sheet = if self.name.is_empty() { String::new() } else { format!(" of the sheet “{}”", self.name) };
            Err(Error(format!("Row {number}{sheet} {fault}. {remedy}.")))
        };
        let last = self.rows.last().map(|(number, _)| *number);
        let filled = if last == Some(number) { self.row_width(self.rows.len() - 1) } else { 0 };
        if column >= limits::COLUMNS {
            let fault = format!("goes beyond the limit of {} columns", count(limits::COLUMNS));
            return if text.is_empty() { Ok(()) } else { refuse(fault, "Remove the columns that are not needed") };
        } else if last > Some(number) || column < filled {
            return refuse("has its cells out of order".to_owned(), "Save the file again");
        } else if limits::is_too_long(text) {
            let fault = format!("has a cell of more than {} characters", count(limits::CELL_CHARACTERS));
            return refuse(fault, "Shorten it, or look for a quotation mark that is not closed");
        } else if last != Some(number) && self.rows.len() >= limits::ROWS + super::TITLE_ROWS {
            return refuse(format!("lies beyond the limit of {} rows", count(limits::ROWS)), "Add like rows together");
        } else if self.earlier.0 + self.cells.len() + column - filled >= limits::CELLS
            || self.earlier.1 + self.bytes() + text.len() > limits::FILE_BYTES
        {
            let fault =
                format!("lies beyond the limit of {} cells or {} MB", count(limits::CELLS), limits::FILE_BYTES >> 20);
            return refuse(fault, "Remove the columns and sheets that are not needed");
        }
        if last == Some(number) {
            self.rows.pop();
        }
        // The limits above keep these below 2³¹.
        for (text, typed) in std::iter::repeat_n(("", false), column - filled).chain([(text, typed)]) {
            self.text.push_str(text);
            self.cells.push(self.text.len() as u32 | if typed { TYPED } else { 0 });
            self.text.push('\n');
        }
        self.rows.push((number, self.cells.len() as u32));
        if !text.is_empty() {
            self.width = self.width.max(column + 1);
        }
        Ok(())
    }

    /// Adds a row that has content below all others. Its cells stop at `ends`, and have one byte between them.
    pub(super) fn push_row(&mut self, number: u32, line: &str, ends: &[usize]) -> Result<(), Error> {
        pause::step();
        let is_within_limits = ends.len() <= limits::COLUMNS
            && line.len() <= limits::CELL_CHARACTERS
            && self.rows.len() < limits::ROWS
            && self.earlier.0 + self.cells.len() + ends.len() < limits::CELLS
            && self.earlier.1 + self.bytes() + line.len() <= limits::FILE_BYTES;
        if !is_within_limits {
            return cells(line, ends).enumerate().try_for_each(|(column, text)| self.push(number, column, text, false));
        }
        let start = self.text.len();
        self.text.push_str(line);
        self.text.push('\n');
        self.cells.extend(ends.iter().map(|end| (start + end) as u32));
        self.rows.push((number, self.cells.len() as u32));
        if ends.len() > self.width {
            let last = self.filled_from(self.rows.len() - 1, self.width).last();
            self.width = last.map_or(self.width, |(column, _)| column + 1);
        }
        Ok(())
    }

    /// The number of rows with content.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The number of columns up to the last one with content.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The row's number as a spreadsheet shows it.
    pub fn number(&self, row: usize) -> u32 {
        self.rows.get(row).map_or(0, |(number, _)| *number)
    }

    #[inline]
    fn span(&self, row: usize) -> std::ops::Range<usize> {
        pause::step();
        let end = |row: usize| self.rows.get(row).map_or(0, |(_, end)| *end as usize);
        row.checked_sub(1).map_or(0, end)..end(row)
    }

    /// The number of cells in a row, empty ones included.
    pub(super) fn row_width(&self, row: usize) -> usize {
        self.span(row).len()
    }

    /// Where a cell starts in `text`.
    #[inline]
    fn start(&self, index: usize) -> usize {
        index.checked_sub(1).and_then(|before| self.cells.get(before)).map_or(0, |end| (end & !TYPED) as usize + 1)
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let Some(index) = self.span(row).nth(column) else { return "" };
        self.text.get(self.start(index)..self.start(index + 1).saturating_sub(1)).unwrap_or_default()
    }

    /// Whether the cell's notation is this program's own, and not that of the file's author.
    pub(super) fn is_typed(&self, row: usize, column: usize) -> bool {
        self.span(row).nth(column).and_then(|index| self.cells.get(index)).is_some_and(|end| end & TYPED != 0)
    }

    /// The cells of a row from a column on, each with whether it is typed.
    #[inline]
    pub(super) fn row(&self, row: usize, first: usize) -> impl Iterator<Item = (&str, bool)> + Clone {
        let whole = self.span(row);
        let span = whole.start + first..whole.end;
        let mut start = self.start(span.start);
        self.cells.get(span).unwrap_or_default().iter().map(move |marked| {
            let end = (marked & !TYPED) as usize;
            let start = std::mem::replace(&mut start, end + 1);
            (if start < end { self.text.get(start..end).unwrap_or_default() } else { "" }, marked & TYPED != 0)
        })
    }

    /// The cells of a row that have content, with their columns.
    #[inline]
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.filled_from(row, 0)
    }

    #[inline]
    pub(super) fn filled_from(&self, row: usize, first: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        (first..)
            .zip(self.row(row, first))
            .map(|(column, (text, _))| (column, text))
            .filter(|(_, text)| !text.is_empty())
    }
}

/// The cells of a line that stop at `ends`, and have one byte between them.
pub(super) fn cells<'a>(line: &'a str, ends: &[usize]) -> impl Iterator<Item = &'a str> + Clone {
    let mut start = 0;
    ends.iter().map(move |end| line.get(std::mem::replace(&mut start, end + 1)..*end).unwrap_or_default())
}

/// A column's name in a spreadsheet: A for 0, AA for 26.
pub fn letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", letter(column / 26 - 1)) }
}
