//! Reads one cell's text. Each error is a sentence that gives the cause and the remedy.
//!
//! A stored cell needs no context: it may be in any notation that has one reading, and `1.234` has a decimal point.
//! The importer brings a file's own conventions to this.

mod currency;
mod date;
mod digits;
mod number;
mod rating;
mod term;
mod text;
mod unit;

pub use currency::{Currency, Denomination};
pub use date::{Order, WrittenDate, date, spelled_out, year};
pub use digits::{Mark, Shape};
pub use number::{Written, amount, number, percent};
pub use rating::Rating;
pub use term::term;
pub use text::{
    is_dash, is_spreadsheet_error, loose_key, loose_letters, may_hold_spreadsheet_error, name_key, quoted, shortened,
    trim,
};
pub use unit::{Suffix, Units};

use rust_decimal::Decimal;

use crate::figure::Unit;

/// Reads a value that stands in no table. A plain amount is multiplied by `scale`.
pub fn in_unit(text: &str, unit: Unit, scale: Decimal) -> Result<Decimal, String> {
    match (unit, trim(text)) {
        (Unit::Percent, text) => percent(text),
        (Unit::Years, text) => term(text, None),
        (Unit::Number, text) => number(text),
        (Unit::Amount | Unit::Money(_), text) => amount(text, scale).map(|(value, _)| value),
    }
}
