//! Finds the amounts of a case, and writes a student's own in their place.

use rust_decimal::Decimal;

use super::sizes::{self, Sizes};
use crate::calculator::Calculator;
use crate::case::Case;
use crate::cell::{self, Mark, Suffix, Written};
use crate::pricing::random::Random;
use crate::run::Run;
use crate::table::Kind;

/// Tries with a factor for each size, and then with one for all.
const FREE_TRIES: usize = 6;
const COMMON_TRIES: usize = 4;

struct Amount<'a> {
    /// The table and the row. A setting has none.
    row: Option<(&'a str, usize)>,
    column: &'a str,
    written: Written<'a>,
    /// Without its sign, in units. That of a quantity is its worth, so that an option still hedges its shares.
    size: Decimal,
    price: Option<Decimal>,
}

fn amounts(case: &Case) -> Option<Vec<Amount<'_>>> {
    let calculator = Calculator::find(&case.calculator).ok()?;
    let scale = Run::new(case, calculator, calculator.rulebook(&case.rules).ok()?).context.amounts_in.ok()?;
    let amount = |row, column, text, price: Option<Decimal>| {
        let text = cell::trim(text);
        let (value, _) = cell::amount(text, if price.is_some() { Decimal::ONE } else { scale }).ok()?;
        let size = value.abs().checked_mul(price.unwrap_or(Decimal::ONE)).filter(|size| !size.is_zero())?;
        Some(Amount { row, column, written: Written::scan(text)?, size, price })
    };
    let mut amounts = Vec::new();
    for (key, text) in &case.settings {
        if calculator.settings.column(key).is_some_and(|column| column.kind == Kind::Amount) {
            amounts.extend(amount(None, key, text, None));
        }
    }
    let counted = case.counted();
    for (name, table) in &case.tables {
        let spec = calculator.table(name).ok()?;
        let columns = table.columns().filter_map(|column| spec.column(column));
        let columns: Vec<_> = columns.filter(|column| column.is_size()).collect();
        for row in (0..table.len()).filter(|row| counted.table(name).is_some_and(|table| table.has_content(*row))) {
            let spot = || cell::amount(cell::trim(table.cell(row, "spot")), Decimal::ONE).ok();
            for column in &columns {
                let price = (column.kind != Kind::Amount).then(|| spot().map_or(Decimal::ONE, |(spot, _)| spot.abs()));
                amounts.extend(amount(Some((name.as_str(), row)), column.name, table.cell(row, column.name), price));
            }
        }
    }
    Some(amounts)
}

/// Whether a seed has anything to change.
pub fn has_amounts(case: &Case) -> bool {
    amounts(case).is_some_and(|amounts| !amounts.is_empty())
}

fn sizes_of(amounts: &[Amount]) -> Sizes {
    let mut sizes = Sizes::new();
    for row in amounts.chunk_by(|one, next| one.row == next.row) {
        let is_deal = row.len() > 1 && row.iter().any(|amount| amount.column == "notional");
        let largest = row.iter().map(|amount| amount.size).max().filter(|_| is_deal);
        for amount in row {
            let size = sizes.entry(amount.size).or_default();
            size.price = size.price.or(amount.price);
            size.deal_up_to = size.deal_up_to.max(largest);
        }
    }
    sizes
}

/// The cases that a seed may give, in the order in which to try them, each with its common factor if it has one.
pub fn candidates(case: &Case, seed: &str, percent: u32) -> impl Iterator<Item = (Case, Option<Decimal>)> {
    let amounts = amounts(case).unwrap_or_default();
    let (sizes, key) = (sizes_of(&amounts), Random::key(&cell::name_key(seed)));
    let candidate = move |attempt| {
        let mut random = Random::for_trial(key, attempt);
        if attempt < FREE_TRIES {
            let moved = sizes::moved(&sizes, Decimal::new(percent.into(), 2), &mut random)?;
            let is_new = moved.iter().any(|(old, new)| old != new);
            return Some((rewritten(case, &amounts, |size| moved.get(&size).copied()).filter(|_| is_new)?, None));
        }
        // Up and down in turn, since a limit may bar one of the two.
        let change = 1 + (random.uniform() * f64::from(percent)) as i64;
        let factor = Decimal::new(if (attempt as u64 ^ key) & 1 == 0 { 100 + change } else { 100 - change }, 2);
        Some((rewritten(case, &amounts, |size| size.checked_mul(factor))?, Some(factor)))
    };
    (0..FREE_TRIES + COMMON_TRIES).filter_map(candidate)
}

/// Each cell keeps its sign, its scale and its currency.
fn rewritten(case: &Case, amounts: &[Amount], moved: impl Fn(Decimal) -> Option<Decimal>) -> Option<Case> {
    let mut varied = case.clone();
    for Amount { row, column, written, size, .. } in amounts {
        let ratio = moved(*size)?.checked_div(*size)?;
        // The ratio need not end, and its last digit must not show in the product.
        let value = written.value(Mark::Point, 0)?.checked_mul(ratio)?.round_sf(16)?.normalize();
        let currency = written.units.denomination.map(|denomination| format!("{} ", denomination.sign));
        let text = format!("{}{value}{}", currency.unwrap_or_default(), written.units.suffix.map_or("", Suffix::text));
        match row {
            Some((table, row)) => varied.tables.get_mut(*table)?.set_cell(*row, column, &text),
            None => varied.set(column, &text),
        }
    }
    Some(varied)
}
