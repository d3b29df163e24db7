//! Loans that share a property: the bank's own, and those of other lenders.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::book::Book;
use super::conversion::gross;
use super::exposure::Exposure;
use super::pools::{Pooled, Pools};
use crate::cell::name_key;
use crate::figure::{Figure, Gap, Trace};
use crate::report::Severity;
use crate::table::Row;

/// What the rows of one property must agree on.
const OF_THE_PROPERTY: [&str; 3] = ["property_value", "senior_liens", "equal_liens"];

const LOANS: Pooled = Pooled { pools: |book| book.properties.get(), measure: gross };

pub fn gather(book: &Arc<Book>) -> Pools {
    let (mut pools, mut first_loans) = (Pools::default(), Vec::new());
    for row in book.exposures.rows_with("property_id") {
        if let (Ok(exposure @ Exposure { property: Some(_), .. }), Ok(name)) =
            (Exposure::read(book, &row), row.text("property_id"))
        {
            let pool = pools.add(name_key(name), row.index, gross(&exposure).and_then(|gross| gross.value()));
            first_loans.resize(first_loans.len().max(pool + 1), row.index);
            pools.sums[pool] = agree(book, &row, first_loans[pool]).and(pools.sums[pool]);
        }
    }
    pools
}

fn agree(book: &Book, row: &Row, first: usize) -> Result<(), Gap> {
    let first_row = book.exposures.row(first, Trace::Bare);
    let value = |row: &Row, column| if row.has(column) { book.money(row, column).value() } else { Ok(Decimal::ZERO) };
    for column in OF_THE_PROPERTY {
        if value(&first_row, column)? != value(row, column)? {
            let first = book.exposures.row_number(first);
            let message =
                format!("Row {first} has the same property id, but another amount here. Give the same in both.");
            book.note(book.exposures.problem(Severity::Error, row.index, column, message));
            return Err(Gap::BadInput);
        }
    }
    Ok(())
}

/// All that the bank has lent on this property.
pub fn own_loans(exposure: &Exposure) -> Result<Figure, Gap> {
    Ok(exposure.named(LOANS.around(exposure)?, "Loans on the property"))
}

/// What falls to a loan of `gross` out of a part of the property's value: after senior liens, and shared by size with
/// the loans that rank with it.
pub fn room(exposure: &Exposure, gross: &Figure, part: Figure) -> Result<Figure, Gap> {
    let row = exposure.row;
    let free = if row.has("senior_liens") { (part - exposure.money("senior_liens")).at_least_zero() } else { part };
    let mut equals = if row.has("property_id") { own_loans(exposure)? } else { gross.clone() };
    if row.has("equal_liens") {
        equals = equals + exposure.money("equal_liens");
    }
    Ok(if equals.value()? == gross.value()? { free } else { free * gross / equals })
}
