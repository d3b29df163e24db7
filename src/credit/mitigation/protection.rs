//! Guarantees and credit derivatives bought: the covered part takes the weight of the provider.

use rust_decimal::Decimal;

use super::super::classes::Class;
use super::super::exposure::{Approach, Exposure, is_default_grade};
use super::super::irb;
use super::super::portion::Weighting;
use super::super::standardised::party::Party;
use super::super::weighing::Uncovered;
use super::collateral::is_simple;
use super::mismatch::{after_haircuts, currency_haircut, ends_first, for_maturity};
use super::{Offer, Refusal, of_cover};
use crate::figure::Figure;
use crate::table::Row;

pub fn is_protection(kind: &str) -> bool {
    matches!(kind, "guarantee" | "credit-derivative" | "basket-swap" | "note-issued")
}

pub(super) fn offer(uncovered: &Uncovered, row: &Row, kind: &'static str, value: Figure) -> Result<Offer, Refusal> {
    let exposure = uncovered.exposure;
    let rules = exposure.rules;
    let weighting = match kind {
        // The buyer of the note has already paid.
        "note-issued" => Weighting::plain(rules.get("collateral.covered")),
        "deposit-elsewhere" if is_simple(exposure)? && ends_first(exposure, row)? => {
            return Err(Refusal::Because("it ends before the exposure, which the simple approach does not allow"));
        }
        "deposit-elsewhere" => provider(exposure, row, "bank")?,
        _ => provider(exposure, row, row.choice("class")?)?,
    };
    let (amount, is_limited) = recognised(exposure, row, kind, value)?;
    Ok(Offer::Substitute { amount, weighting, is_limited })
}

/// The amount after its mismatches, and whether it lacks restructuring.
pub fn recognised(exposure: &Exposure, row: &Row, kind: &str, value: Figure) -> Result<(Figure, bool), Refusal> {
    let is_derivative = !matches!(kind, "guarantee" | "deposit-elsewhere");
    let is_limited = is_derivative && row.choice("restructuring")? == "no";
    let currency = currency_haircut(exposure, row, exposure.currency, "holding.margined")?;
    let mut amount = after_haircuts(exposure, value, currency)?;
    if is_limited {
        amount = amount * exposure.rules.get("protection.no_restructuring");
    }
    Ok((for_maturity(exposure, row, of_cover(amount, exposure, row, "protection"))?, is_limited))
}

fn provider(exposure: &Exposure, row: &Row, kind: &'static str) -> Result<Weighting, Refusal> {
    check_provider(exposure, row, kind)?;
    if is_rated_internally(exposure, row) {
        return Ok(irb::guarantor(exposure, row, kind)?);
    }
    Ok(Weighting::standard(Party::behind(exposure, row, kind)?.weight()?.figure, exposure.rules))
}

fn is_rated_internally(exposure: &Exposure, row: &Row) -> bool {
    exposure.approach != Approach::Standardised && row.has("pd")
}

pub fn check_provider(exposure: &Exposure, row: &Row, kind: &str) -> Result<(), Refusal> {
    let rules = exposure.rules;
    let has_failed = (row.has("rating") && is_default_grade(row.rating("rating")?))
        || (row.has("pd") && row.share("pd").value()? == Decimal::ONE);
    if has_failed {
        return Err(Refusal::Because("its provider is in default"));
    }
    let is_internal = is_rated_internally(exposure, row);
    let accepts_any = is_internal && (exposure.approach == Approach::Advanced || rules.has("irb.any_guarantor"));
    let is_regulated =
        rules.has("protection.regulated") && row.optional("financial", Row::choice) == Some(Ok("regulated"));
    if kind != "corporate" || accepts_any || is_regulated {
        return Ok(());
    }
    let has_own_grade = exposure.class == Class::Securitisation && rules.has("protection.lowest_grade.securitisation");
    let lowest =
        rules.rule(if has_own_grade { "protection.lowest_grade.securitisation" } else { "protection.lowest_grade" });
    match row.rating("rating")?.at_least(lowest.values.first().copied().unwrap_or_default()) {
        true => Ok(()),
        false if is_internal => {
            Err(Refusal::Because("its provider lacks a good enough rating, or its internal equivalent"))
        }
        false => Err(Refusal::Because("its provider lacks the rating that these rules ask of a company")),
    }
}
