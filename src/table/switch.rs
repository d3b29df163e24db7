//! Rows that stay in their table but do not count. The mark is a column, so it follows its row into every file.

use std::sync::Arc;

use super::{Cells, Choice, Column, Kind, Table, YES_NO};
use crate::cell;

/// Every table takes this column. No calculator sees it.
pub static SWITCHED_OFF: Column =
    Column::new("switched_off", "Switched off", YES_NO, "Yes keeps the row in its table, and out of the calculation.")
        .extra();

/// `None` for text that is neither yes nor no.
fn means_off(text: &str) -> Option<bool> {
    let (text, Kind::Choice(choices)) = (cell::trim(text), SWITCHED_OFF.kind) else { return None };
    if text.is_empty() || cell::is_dash(text) { Some(false) } else { Some(Choice::find(choices, text)?.value == "yes") }
}

impl Table {
    #[doc(hidden)]
    pub fn is_off(&self, row: usize) -> bool {
        means_off(self.cell(row, SWITCHED_OFF.name)) == Some(true)
    }

    /// Whether it has any cell but its mark.
    #[doc(hidden)]
    pub fn has_content(&self, row: usize) -> bool {
        self.columns.iter().any(|(name, cells)| name != SWITCHED_OFF.name && !cell::trim(cells.get(row)).is_empty())
    }

    /// With the last row back on, the table is as it was before the first went off.
    #[doc(hidden)]
    pub fn switch(&mut self, rows: impl IntoIterator<Item = usize>, off: bool) {
        let before = self.clone();
        let mut marks: Vec<_> = (0..self.rows).map(|row| before.cell(row, SWITCHED_OFF.name)).collect();
        for row in rows {
            marks.get_mut(row).into_iter().for_each(|mark| *mark = if off { "yes" } else { "" });
        }
        self.set_cells(0, SWITCHED_OFF.name, marks);
        if self.is_blank_column(SWITCHED_OFF.name) {
            self.columns.retain(|(name, _)| name != SWITCHED_OFF.name);
        }
    }

    /// The rows whose mark is neither yes nor no.
    pub(crate) fn badly_switched(&self) -> impl Iterator<Item = usize> {
        (0..self.rows).filter(|row| means_off(self.cell(*row, SWITCHED_OFF.name)).is_none())
    }

    /// Empties the rows that are off, so that the others keep their numbers. Gives how many that were.
    pub(crate) fn leave_out_rows_off(&mut self) -> usize {
        let is_off: Vec<_> = (0..self.rows).map(|row| self.is_off(row)).collect();
        self.columns.retain(|(name, _)| name != SWITCHED_OFF.name);
        let count = is_off.iter().filter(|is_off| **is_off).count();
        for (_, cells) in self.columns.iter_mut().filter(|_| count > 0) {
            let mut kept = Cells::default();
            (0..self.rows).filter(|row| !is_off[*row]).for_each(|row| kept.push(row, cells.get(row)));
            *cells = Arc::new(kept);
        }
        count
    }
}
