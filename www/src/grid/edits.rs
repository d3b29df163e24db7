//! What the grid's commands do to a table.

use std::ops::Range;

use basel_workbench::Table;

/// The part of `rows` that the table has, since the selection can reach the empty row below it.
pub fn existing(table: &Table, rows: Range<usize>) -> Range<usize> {
    rows.start.min(table.len())..rows.end.min(table.len())
}

pub fn are_off(table: &Table, rows: Range<usize>) -> bool {
    Some(existing(table, rows)).is_some_and(|mut rows| !rows.is_empty() && rows.all(|row| table.is_off(row)))
}

pub fn clear(table: &mut Table, rows: Range<usize>, columns: &[String]) {
    let rows = existing(table, rows);
    for column in columns {
        if rows.clone().any(|row| !table.cell(row, column).is_empty()) {
            table.set_cells(rows.start, column, rows.clone().map(|_| ""));
        }
    }
}

/// Writes `block` over `rows` and `columns`, repeating it if they are larger.
pub fn fill(table: &mut Table, rows: Range<usize>, columns: &[String], block: &[Vec<String>]) {
    let width = block.iter().map(Vec::len).max().unwrap_or(0);
    for (column, offset) in columns.iter().zip((0..width).cycle()) {
        let cells = block.iter().cycle().take(rows.len()).map(|row| row.get(offset).map_or("", String::as_str));
        table.set_cells(rows.start, column, cells);
    }
}

pub fn fill_down(table: &mut Table, rows: Range<usize>, columns: &[String]) {
    // As in a spreadsheet, a single row is filled from the one above.
    let source = if rows.len() == 1 { rows.start.saturating_sub(1) } else { rows.start };
    let block = [columns.iter().map(|column| table.cell(source, column).to_owned()).collect()];
    fill(table, rows, columns, &block);
}

/// Repeats `rows` below themselves.
pub fn duplicate(table: &mut Table, rows: Range<usize>) {
    let (before, rows) = (table.clone(), existing(table, rows));
    table.splice_rows(rows.end..rows.end, rows.len());
    for column in before.columns() {
        table.set_cells(rows.end, column, rows.clone().map(|row| before.cell(row, column)));
    }
}
