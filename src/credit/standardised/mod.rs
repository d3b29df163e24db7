//! The standardised weights of an exposure before its covers.

pub mod baskets;
pub mod borrower;
pub mod clients;
pub mod holdings;
pub mod party;
mod real_estate;
mod retail;
mod securitisation;
pub mod short_ratings;
pub mod slices;
pub mod unsettled;

use super::classes::{Class, FIXED_ASSETS};
use super::conversion::Amounts;
use super::exposure::Exposure;
use super::mitigation;
use super::portion::{Portion, Weighting};
use crate::figure::{Figure, Gap};

pub fn slices(exposure: &Exposure, amounts: &Amounts) -> Result<Vec<Portion>, Gap> {
    let rules = exposure.rules;
    let is_capital_call = exposure.instrument.starts_with("capital-call") && rules.has("weight.capital_call");
    let weighting = match exposure.class {
        _ if is_capital_call => Weighting::standard(rules.get("weight.capital_call"), rules),
        class if exposure.instrument.starts_with("capital-call") && class != Class::Equity => {
            return Err(exposure
                .row
                .refuse("class", "These rules weight a capital call as what it buys. Choose equity."));
        }
        _ if exposure.instrument == "basket-sold" => baskets::sold(exposure, &amounts.gross)?,
        Class::Equity => holdings::weighting(exposure)?,
        Class::Securitisation => securitisation::weighting(exposure)?,
        Class::NonCounterparty if rules.has("weight.fixed_assets") => {
            let kind = FIXED_ASSETS.iter().position(|kind| *kind == exposure.kind).unwrap_or_default();
            Weighting::new(rules.nth("weight.fixed_assets", kind), "multiplier.fixed_assets", rules)
        }
        _ if exposure.property.is_some() && !borrower::has_subordinated_weight(exposure)? => {
            return if rules.has("mortgage.slices") {
                slices::by_value(exposure, amounts, borrower::weight)
            } else {
                real_estate::portions(exposure, amounts)
            };
        }
        _ => Weighting::standard(weight(exposure, amounts)?, rules),
    };
    Ok(vec![Portion::new(UNCOVERED, amounts.converted.clone(), weighting)])
}

pub const UNCOVERED: &str = "Uncovered";

fn weight(exposure: &Exposure, amounts: &Amounts) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    if exposure.is_defaulted {
        let weight = defaulted(exposure, amounts)?;
        // Otherwise a default would lower the Swiss weight of subordinated debt.
        if rules.has("weight.subordinated.public") && exposure.is("subordinated")? {
            return Ok(exposure.named(weight.max(&borrower::weight(exposure)?), "Weight"));
        }
        return Ok(weight);
    }
    let weight = match exposure.class {
        Class::NonCounterparty | Class::Other => return Ok(other_asset(exposure)),
        _ => borrower::weight(exposure)?,
    };
    if exposure.instrument == "credit-linked-note" {
        return baskets::linked_note(exposure, &weight);
    }
    if mitigation::is_flat_lombard(exposure)? {
        return Ok(exposure.named(rules.get("weight.flat_lombard").min(&weight), "Weight"));
    }
    Ok(weight)
}

/// The weight of the unsecured part of a defaulted exposure.
fn defaulted(exposure: &Exposure, amounts: &Amounts) -> Result<Figure, Gap> {
    let enough = exposure.rules.get("default.provisions") * &amounts.gross;
    let is_provided = amounts.provisions.as_ref().map_or(Ok(false), |provisions| enough.at_most(provisions))?;
    let weight = exposure.named(exposure.rules.nth("weight.default", usize::from(is_provided)), "Weight in default");
    let (verb, share) = (if is_provided { "reach" } else { "are below" }, exposure.rules.get("default.provisions"));
    Ok(weight.remarked(format_args!("Its provisions {verb} {} of the amount.", Shown(&share))))
}

fn other_asset(exposure: &Exposure) -> Figure {
    let keys: &[&str] = match exposure.kind {
        "cash" => &["weight.cash"],
        "in-collection" => &["weight.in_collection"],
        "threshold-item" => &["weight.threshold_item"],
        _ => &[],
    };
    first_of(exposure, keys, "weight.other")
}

/// The first of these parameters that the rules have.
fn first_of(exposure: &Exposure, keys: &[&str], otherwise: &str) -> Figure {
    exposure.rules.get(keys.iter().copied().find(|key| exposure.rules.has(key)).unwrap_or(otherwise))
}

/// A figure within a remark, which is written only if the remark is kept.
pub struct Shown<'a>(pub &'a Figure);

impl std::fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0.shown(crate::figure::Precision::Brief))
    }
}
