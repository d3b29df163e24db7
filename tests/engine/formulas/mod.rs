//! The workbook with formulas. LibreOffice works the formulas, and the engine the case that they stand for.

mod changes;
mod content;
mod office;
mod unchanged;

use std::sync::LazyLock;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::export::{self, Cell, Look, Page, Value};
use basel_workbench::{Case, calculate, examples};
use calamine::{Data, DataType};

use crate::support::Bank;

static EXAMPLES: LazyLock<Vec<Workbook>> =
    LazyLock::new(|| examples().into_iter().map(|(_, case)| Workbook::of(Bank(case))).collect());

#[derive(Clone)]
struct Workbook {
    case: Case,
    pages: Vec<Page>,
}

impl Workbook {
    fn of(bank: Bank) -> Self {
        Self { pages: export::formulas(&bank.0, &calculate(&bank.0)).unwrap(), case: bank.0 }
    }

    fn page(&self, name: &str) -> &Page {
        self.pages.iter().find(|page| page.name == name).unwrap()
    }

    /// With their rows and columns, from zero.
    fn cells(&self, sheet: &str) -> impl Iterator<Item = (usize, usize, &Cell)> {
        let rows = self.page(sheet).rows.iter().enumerate();
        rows.flat_map(|(row, line)| {
            line.values.iter().enumerate().filter_map(move |(column, value)| match value {
                Value::Cell(cell) => Some((row, column, &**cell)),
                _ => None,
            })
        })
    }

    #[track_caller]
    fn row_with(&self, sheet: &str, text: &str) -> usize {
        self.cells(sheet).find(|(.., cell)| cell.text == text).unwrap_or_else(|| panic!("no “{text}” in {sheet}")).0
    }

    fn says(&self, sheet: &str, words: &str) -> bool {
        self.cells(sheet).any(|(.., cell)| cell.text.contains(words))
    }

    /// Finds a cell of the case as a reader would, below its table's title. `row` is numbered as in the case.
    fn place(&self, table: &str, row: usize, column: &str) -> (usize, usize) {
        let label = Calculator::find(&self.case.calculator).unwrap().table(table).unwrap().label;
        let title = self.cells("Inputs").find(|(.., cell)| cell.look == Look::Section && cell.text == label).unwrap().0;
        let table = self.case.table(table).unwrap();
        let mut filled = table.columns().filter(|name| !table.is_blank_column(name));
        (title + row, 1 + filled.position(|name| name == column).unwrap())
    }

    /// Types over a cell.
    fn typed(mut self, sheet: &str, (row, column): (usize, usize), text: &str) -> Self {
        let page = self.pages.iter_mut().find(|page| page.name == sheet).unwrap();
        let Value::Cell(cell) = &mut page.rows[row].values[column] else { panic!("no cell") };
        (cell.text, cell.formula) = (text.to_owned(), None);
        self
    }

    /// Changes a cell in the workbook and in its case.
    fn changed(self, table: &str, row: usize, column: &str, [in_sheet, in_case]: [&str; 2]) -> Self {
        let (place, case) =
            (self.place(table, row, column), Bank(self.case.clone()).cell(table, row, column, in_case).0);
        Self { case, ..self.typed("Inputs", place, in_sheet) }
    }
}

/// To nine digits of the value, or twelve of `size`, the largest amount around it.
fn is_close(found: &Data, expected: f64, size: f64) -> bool {
    found.as_f64().is_some_and(|found| (found - expected).abs() <= 1e-9 * expected.abs() + 1e-12 * size.max(1.0))
}
