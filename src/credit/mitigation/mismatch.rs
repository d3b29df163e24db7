//! Cover in another currency than the exposure, or for a shorter time.

use super::super::conversion::original_term;
use super::super::exposure::Exposure;
use super::protection::is_protection;
use super::{Refusal, of_cover};
use crate::cell::Currency;
use crate::collateral::scaled;
use crate::figure::{Figure, Gap};
use crate::table::Row;

/// A ten-day haircut for the holding period in this rule, and this cover's days between valuations.
pub fn for_holding(exposure: &Exposure, row: &Row, haircut: Figure, holding: &str) -> Figure {
    let interval = row.optional("revaluation_days", Row::figure);
    scaled(haircut, &exposure.rules.get(holding), interval.as_ref(), exposure.rules)
}

/// The haircut on a cover that is not in `currency`. Gold has no currency, only a price in one.
pub fn currency_haircut(
    exposure: &Exposure,
    row: &Row,
    currency: Currency,
    holding: &str,
) -> Result<Option<Figure>, Gap> {
    let differs = exposure.book.currency(row)? != currency && row.choice("instrument")? != "gold";
    Ok(differs.then(|| for_holding(exposure, row, exposure.rules.get("haircut.currency"), holding)))
}

/// `value` less these haircuts, which cannot take it below nothing.
pub fn after_haircuts(
    exposure: &Exposure,
    value: Figure,
    haircuts: impl IntoIterator<Item = Figure>,
) -> Result<Figure, Gap> {
    let mut haircuts = haircuts.into_iter().peekable();
    if haircuts.peek().is_none() {
        return Ok(value);
    }
    let kept = haircuts.fold(exposure.rules.number(1), |kept, haircut| kept - haircut);
    Ok(if kept.value()?.is_sign_negative() { value * kept.at_least_zero() } else { value * kept })
}

pub fn ends_first(exposure: &Exposure, row: &Row) -> Result<bool, Gap> {
    if !row.has("maturity") || (row.is_yes("general_pledge")? && !is_protection(row.choice("instrument")?)) {
        return Ok(false);
    }
    if !exposure.row.has("maturity") {
        let message =
            "A cover of it has a maturity, to compare with this one. Give the time left, such as 18m or 2.5y.";
        return Err(exposure.row.refuse("maturity", message));
    }
    Ok(!exposure.row.figure("maturity").at_most(&row.figure("maturity"))?)
}

pub fn for_maturity(exposure: &Exposure, row: &Row, amount: Figure) -> Result<Figure, Refusal> {
    if !ends_first(exposure, row)? {
        return Ok(amount);
    }
    let (rules, left) = (exposure.rules, row.figure("maturity"));
    let (least_left, least_term) = (rules.get("mismatch.least_left"), rules.get("mismatch.least_term"));
    if left.at_most(&least_left)? {
        return Err(Refusal::Because("it ends before the exposure, and very soon"));
    }
    if !least_term.at_most(&left)? && !least_term.at_most(&original_term(row)?)? {
        return Err(Refusal::Because("it ends before the exposure, and was agreed for too short a term"));
    }
    let long = exposure.row.figure("maturity").min(&rules.get("mismatch.horizon"));
    let adjusted = amount * (left.min(&long) - &least_left) / (long - &least_left);
    Ok(of_cover(adjusted, exposure, row, "mismatch"))
}
