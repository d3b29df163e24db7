//! As exported, every formula gives the engine's value.

use basel_workbench::internal::export::{Cell, Shown};
use basel_workbench::{Case, calculate};
use calamine::{Data, DataType};

use super::office::{Recalculated, recalculate};
use super::{Workbook, is_close};
use crate::support::Bank;

/// Each formula on each sheet, against the result that was stored with it.
fn faults(book: &Workbook, found: &Recalculated) -> Vec<String> {
    let amount = |(.., cell): (_, _, &Cell)| cell.text.parse::<f64>().ok().filter(|_| cell.shown == Shown::Money);
    let largest = book.cells("Summary").filter_map(amount).fold(0.0, |most, amount| amount.abs().max(most));
    let mut faults = Vec::new();
    for sheet in book.pages.iter().map(|page| page.name.as_str()) {
        for (row, column, cell) in book.cells(sheet).filter(|(.., cell)| cell.formula.is_some()) {
            let found = found.at(sheet, row, column);
            let is_same = match cell.shown {
                Shown::Text => *found == *cell.text,
                // A difference is held to the digits of its figure, which stands to its left.
                _ if (sheet, column) == ("Summary", 4) => {
                    let figure: f64 = book.page(sheet).rows[row].values[3].text().parse().unwrap();
                    let size = if cell.shown == Shown::Money { largest } else { 1.0 };
                    found.as_f64().is_some_and(|difference| is_close(&Data::Float(figure + difference), figure, size))
                }
                Shown::Money => is_close(found, cell.text.parse().unwrap(), largest),
                _ => is_close(found, cell.text.parse().unwrap(), 1.0),
            };
            if !is_same {
                let label = book.page(sheet).rows[row].values[0].text();
                faults.push(format!("{}: {sheet} row {}, {label}: {found} for {cell:?}", book.case.name, row + 1));
            }
        }
    }
    faults.truncate(3);
    faults
}

#[track_caller]
fn assert_recalculate(books: &[Workbook]) {
    let found = recalculate(books.iter().map(|book| &book.pages[..]));
    let faults: Vec<_> = books.iter().zip(&found).flat_map(|(book, found)| faults(book, found)).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_step_of_every_example_recalculates() {
    assert_recalculate(&super::EXAMPLES);
}

#[test]
fn yields_and_durations_hold_at_their_extremes() {
    let bonds = [
        ("coupon=0% maturity=30y market_value=30", "4%"),
        ("coupon=15% maturity=49.3y market_value=40", "45%"),
        ("coupon=1% maturity=7.4y market_value=125 frequency=semi-annual", "-2%"),
        ("coupon=2% maturity=2.1y market_value=104.3 frequency=monthly", "0.002%"),
        ("coupon=2% maturity=5y market_value=109.999", "0.0002%"),
        ("coupon=2% maturity=5y market_value=110", "0%"),
        ("coupon=4% maturity=10d market_value=103", "3%"),
    ];
    let common = "instrument=bond name=State currency=CHF notional=100 issuer_class=government rating=AAA";
    let bank = |rules| Bank(Case::new("market", rules)).set("currency", "CHF");
    let implied = bank("frtb-2019").with("positions", &bonds.map(|(bond, _)| format!("{common} {bond}")));
    let given =
        bank("swiss-1997").with("positions", &bonds.map(|(bond, rate)| format!("{common} {bond} yield={rate}")));
    let books = [implied, given.set("interest_method", "duration")].map(Workbook::of);
    for (book, model) in books.iter().zip(["Newton", "Macaulay duration("]) {
        let report = calculate(&book.case);
        assert!(report.is_complete(), "{:?}", report.problems());
        assert!(book.says("Workings", model), "{model}");
    }
    assert_recalculate(&books);
}

#[test]
fn options_hold_on_the_day_that_they_expire() {
    let expired =
        (2..=3).fold(Bank::example("options-scenario"), |bank, row| bank.cell("options", row, "expiry", "0d"));
    let book = Workbook::of(expired);
    assert!(book.says("Summary", "formulas agree"));
    assert!(book.cells("Workings").any(|(.., cell)| cell.text == "40"));
    assert_recalculate(&[book]);
}

#[test]
fn a_long_sum_stays_within_a_spreadsheets_limits() {
    let loans: Vec<_> = (1..=3_000).map(|amount| format!("class=corporate rating=BBB amount={amount}")).collect();
    let book = Workbook::of(Bank(Case::new("credit", "basel-2017")).with("exposures", &loans));
    for formula in book.cells("Workings").filter_map(|(.., cell)| cell.formula.as_ref()) {
        assert!(formula.len() < 8_192 && formula.matches(',').count() < 255, "{formula}");
    }
    assert!(book.says("Summary", "too large to test every cell"));
    let last = |amount| book.clone().changed("exposures", 3_001, "amount", [amount; 2]);
    let [raised, negative] = [last("4000"), last("-1")];
    let found = recalculate([&book, &raised, &negative].map(|book| &book.pages[..]));
    assert_eq!(faults(&book, &found[0]), [""; 0]);
    // 75% of 1 + 2 + … + 3,000, and of the 1,000 added.
    assert!(is_close(found[1].figure("rwa"), 0.75 * 4_502_500.0, 1.0));
    assert!(found[1].verdict().starts_with("Caution: a changed cell has no tested range"));
    assert!(found[2].verdict().starts_with("Warning: a cell has left"));
}
