//! A cell is changed in the workbook and in its case. The formulas follow the engine, or the workbook warns.

use basel_workbench::internal::export::{Look, Shown};
use basel_workbench::internal::figure::to_float;
use basel_workbench::{Case, calculate};

use super::office::{Recalculated, recalculate};
use super::{EXAMPLES, Workbook, is_close};
use crate::support::Bank;

const FOLLOWS: &str = "One cell has been changed, within the range";
const OUTSIDE: &str = "Warning: a cell has left the range";
const UNREAD: &str = "Warning: a cell that no formula reads";

fn example(id: &str) -> Workbook {
    Workbook::of(Bank::example(id))
}

/// The headline, and every figure that is not marked as resting on values, against the engine's for the changed case.
fn strays(book: &Workbook, found: &Recalculated) -> Vec<String> {
    let report = calculate(&book.case);
    let largest = report.figures().map(|(_, value)| to_float(value).abs()).fold(0.0, f64::max);
    let mut strays = Vec::new();
    for line in book.page("Summary").rows.iter().filter(|line| line.values.len() == 9) {
        let (steps, key) = (line.values[7].text(), line.values[8].text());
        let is_vouched = key == report.detail.headline.key || steps.starts_with("Row") && !steps.contains("rests on");
        let size = if line.values[2].text().is_empty() { 1.0 } else { largest };
        if is_vouched && !report.figure(key).is_some_and(|value| is_close(found.figure(key), to_float(value), size)) {
            strays.push(format!("{}: {key} is {}, not {:?}", book.case.name, found.figure(key), report.figure(key)));
        }
    }
    strays
}

#[test]
fn the_headline_moves_with_an_input_as_the_engines_does() {
    let ladder = example("maturity-ladder");
    let books = [
        ladder.clone().changed("positions", 4, "market_value", ["750"; 2]),
        // This band nets to nothing as exported, and the next turns its zone from short to long.
        ladder.clone().changed("positions", 6, "market_value", ["180"; 2]),
        ladder.changed("positions", 24, "market_value", ["2500"; 2]),
        example("sma-ten-years").changed("income", 2, "fee_income", ["4000"; 2]),
        example("credit-irb-curve").changed("exposures", 2, "pd", ["0.0234", "2.34%"]),
        example("credit-irb-curve").changed("exposures", 2, "maturity", ["4.25", "51m"]),
        example("capital-buffer").changed("own_funds", 4, "amount", ["63.5"; 2]),
        example("thin-bank").changed("own_funds", 2, "amount", ["15500"; 2]),
    ];
    for (book, found) in books.iter().zip(recalculate(books.iter().map(|book| &book.pages[..]))) {
        assert_eq!(strays(book, &found), [""; 0]);
        assert!(found.verdict().starts_with(FOLLOWS), "{}: {}", book.case.name, found.verdict());
        assert_eq!(found.at("Summary", 6, 5), "differs", "{}", book.case.name);
    }
}

#[test]
fn a_changed_parameter_moves_the_figures_and_is_marked() {
    let book = example("basic-indicator");
    let alpha = (book.row_with("Parameters", "basic.alpha"), 1);
    let found = recalculate([&book.typed("Parameters", alpha, "0.2").pages[..]]);
    // 20% of the mean of 420 and 380 million.
    assert!(is_close(found[0].figure("capital"), 80e6, 1.0));
    assert!(found[0].verdict().ends_with("The rules have been changed in this workbook."));
}

#[test]
fn a_change_that_the_formulas_cannot_follow_raises_a_warning() {
    let (ladder, losses) = (example("maturity-ladder"), example("sma-losses"));
    let typed = |book: &Workbook, table, row, column, text| book.clone().changed(table, row, column, [text; 2]);
    let last_step = ladder.row_with("Workings", "Vertical offsets");
    let both = typed(&typed(&ladder, "positions", 2, "market_value", "210"), "positions", 4, "market_value", "310");
    let books = [
        (typed(&ladder, "positions", 2, "market_value", "-200"), OUTSIDE),
        (typed(&ladder, "positions", 2, "market_value", "4.5m"), OUTSIDE),
        (typed(&ladder, "positions", 2, "maturity", "9y"), UNREAD),
        (typed(&ladder, "positions", 2, "rating", "B"), UNREAD),
        (typed(&losses, "losses", 2, "date", "2009-01-01"), UNREAD),
        // It passes 10 million, above which a loss counts twice.
        (typed(&losses, "losses", 2, "gross_loss", "11"), OUTSIDE),
        (both, "Caution: several cells"),
        (ladder.clone().typed("Workings", (last_step, 1), "1"), "Warning: no input has been changed"),
    ];
    for ((_, warning), found) in books.iter().zip(recalculate(books.iter().map(|(book, _)| &book.pages[..]))) {
        assert!(found.verdict().starts_with(warning), "{warning}: {}", found.verdict());
    }
}

#[test]
fn a_fraction_in_a_count_and_an_emptied_zero_raise_a_warning() {
    let swap = "id=Swap asset_class=equity notional=1000 market_value=5 maturity=2y exchanges=4";
    let counted = Workbook::of(Bank(Case::new("counterparty", "swiss-bis")).with("derivatives", &[swap]));
    let exchanges = |text| counted.clone().changed("derivatives", 2, "exchanges", [text; 2]);
    let zero = Workbook::of(Bank::example("maturity-ladder").cell("positions", 2, "coupon", "0%"));
    let books = [
        (exchanges("5"), FOLLOWS),
        (exchanges("4.5"), OUTSIDE),
        (zero.changed("positions", 2, "coupon", [""; 2]), UNREAD),
    ];
    for ((_, verdict), found) in books.iter().zip(recalculate(books.iter().map(|(book, _)| &book.pages[..]))) {
        assert!(found.verdict().starts_with(verdict), "{verdict}: {}", found.verdict());
    }
}

/// The cells of tables that are offered for change, each moved to a point of its range that the export did not try.
fn within_ranges(book: &Workbook) -> Vec<(&str, usize, &str, [String; 2])> {
    let mut changes = Vec::new();
    for (name, table) in book.case.tables.iter().filter(|(_, table)| !table.is_empty()) {
        for column in table.columns().filter(|column| !table.is_blank_column(column)) {
            let (top, place) = book.place(name, 2, column);
            let live = book.cells("Inputs").filter(|(row, own, cell)| {
                *own == place && (top..top + table.len()).contains(row) && cell.look == Look::Live
            });
            for (row, _, cell) in live {
                let address =
                    format!("Inputs!{}{}", rust_xlsxwriter::utility::column_number_to_name(place as u16), row + 1);
                let check = &book.page("Checks").rows[book.row_with("Checks", &address)].values;
                let Ok(end) = check[3 + changes.len() % 2].text().parse::<f64>() else { continue };
                let value: f64 = cell.text.parse().unwrap();
                let moved: f64 = format!("{:.7e}", value + 0.37 * (end - value)).parse().unwrap();
                let (moved, in_case) = match cell.shown {
                    Shown::Percent => (moved, format!("{:.14}%", moved * 100.0)),
                    Shown::Years => (moved, format!("{moved}y")),
                    Shown::Number if value.fract() == 0.0 => (moved.round(), moved.round().to_string()),
                    _ => (moved, moved.to_string()),
                };
                if end != value && moved != value {
                    changes.push((name.as_str(), row - top + 2, column, [moved.to_string(), in_case]));
                }
            }
        }
    }
    changes
}

#[test]
fn every_example_follows_the_engine_inside_its_ranges() {
    let mut books = Vec::new();
    for book in EXAMPLES.iter() {
        let changes = within_ranges(book);
        for (table, row, column, [in_sheet, in_case]) in
            changes.iter().step_by(changes.len().div_ceil(CELLS_TRIED).max(1))
        {
            let mut book = book.clone().changed(table, *row, column, [in_sheet, in_case]);
            book.case.name += &format!(", {table}, row {row}, {column} at {in_case}");
            books.push(book);
        }
    }
    assert!(books.len() > EXAMPLES.len());
    let found = recalculate(books.iter().map(|book| &book.pages[..]));
    let strays: Vec<_> = books.iter().zip(&found).filter_map(|(book, found)| strays(book, found).pop()).collect();
    assert!(strays.is_empty(), "of {}: {strays:#?}", books.len());
    assert!(found.iter().all(|found| found.verdict().starts_with(FOLLOWS)));
}

/// How many of an example's cells are tried, since each takes a workbook of its own.
const CELLS_TRIED: usize = 2;
