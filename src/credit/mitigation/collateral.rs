//! What collateral offers: under the simple approach its issuer's weight, and otherwise its value after haircuts.

use super::super::exposure::{Approach, Exposure};
use super::super::irb::secured::{self, Pledge, Security};
use super::super::portion::Weighting;
use super::super::standardised::party::Party;
use super::super::standardised::short_ratings;
use super::super::weighing::Uncovered;
use super::mismatch::{after_haircuts, currency_haircut, ends_first, for_holding, for_maturity};
use super::repos::{self, Relief};
use super::{Offer, Refusal, of_cover, protection};
use crate::collateral::haircut;
use crate::figure::{Figure, Gap};
use crate::table::Row;

const INELIGIBLE: Refusal = Refusal::Because("these rules do not accept it as collateral");

pub(super) fn offer(uncovered: &Uncovered, row: &Row, kind: &'static str, value: Figure) -> Result<Offer, Refusal> {
    let exposure = uncovered.exposure;
    let (rules, is_standardised) = (exposure.rules, exposure.approach == Approach::Standardised);
    match (kind, uncovered.relief) {
        ("ineligible", _) => Err(INELIGIBLE),
        ("pension-assets", _) => pension_assets(exposure, value),
        ("receivables", _) => physical(exposure, row, Security::Receivables, value),
        ("physical", _) => physical(exposure, row, Security::Physical, value),
        _ if belongs_in_netting_set(exposure)? => {
            let message =
                "Collateral on derivatives is part of their exposure. Move it to the table of such collateral.";
            Err(row.refuse("exposure", message).into())
        }
        (_, Relief::NoHaircuts(rule)) => Ok(offset(exposure, of_cover(value, exposure, row, rule))),
        ("deposit-elsewhere", _) if is_simple(exposure)? || !rules.has("haircut.policies_and_deposits") => {
            protection::offer(uncovered, row, kind, value)
        }
        _ if is_simple(exposure)? => simple(uncovered, row, kind, value),
        _ => {
            let is_margined = matches!(exposure.instrument, "repo" | "derivatives");
            let lowers_lgd = !is_standardised && !is_margined;
            if let (true, Some(reason)) = (lowers_lgd, secured::objection(exposure, Security::Financial)?) {
                return Err(Refusal::Because(reason));
            }
            let amount = comprehensive(exposure, row, value.clone())?;
            Ok(if lowers_lgd {
                Offer::Pledge(Pledge { security: Security::Financial, amount, value })
            } else {
                offset(exposure, amount)
            })
        }
    }
}

/// Internal ratings know only the comprehensive approach.
pub fn is_simple(exposure: &Exposure) -> Result<bool, Gap> {
    if exposure.approach != Approach::Standardised {
        return Ok(false);
    }
    let settings = &exposure.book.settings;
    let may_differ = exposure.instrument != "derivatives" && holding(exposure) != "holding.loan";
    let own = if may_differ && exposure.rules.has("collateral.apart") {
        (*settings.margined_collateral.get())?
    } else {
        "same"
    };
    Ok(if own == "same" { (*settings.collateral.get())? } else { own } == "simple")
}

/// Only the older rules' simple approach weights a derivative's collateral apart from it.
fn belongs_in_netting_set(exposure: &Exposure) -> Result<bool, Gap> {
    Ok(exposure.instrument == "derivatives"
        && (!exposure.rules.has("simple.derivatives") || (exposure.netting_set.is_some() && !is_simple(exposure)?)))
}

pub fn holding(exposure: &Exposure) -> &'static str {
    match exposure.instrument {
        "repo" | "netted-repos" => "holding.repo",
        "lombard" | "flat-lombard" | "derivatives" => "holding.margined",
        _ => "holding.loan",
    }
}

pub fn comprehensive(exposure: &Exposure, row: &Row, value: Figure) -> Result<Figure, Refusal> {
    let holding = holding(exposure);
    let own = for_holding(exposure, row, haircut(row, exposure.rules)?.ok_or(INELIGIBLE)?, holding);
    let currency = currency_haircut(exposure, row, repos::currency_lent(exposure)?, holding)?;
    let adjusted = after_haircuts(exposure, value, [own].into_iter().chain(currency))?;
    for_maturity(exposure, row, of_cover(adjusted, exposure, row, "collateral.adjusted"))
}

fn simple(uncovered: &Uncovered, row: &Row, kind: &'static str, value: Figure) -> Result<Offer, Refusal> {
    let exposure = uncovered.exposure;
    let rules = exposure.rules;
    if matches!(kind, "listed-equity" | "wider-fund") {
        return Err(Refusal::Because("only the comprehensive approach accepts it"));
    }
    if kind != "fund" && haircut(row, rules)?.is_none() {
        return Err(INELIGIBLE);
    }
    if ends_first(exposure, row)? {
        return Err(Refusal::Because("it ends before the exposure, which the simple approach does not allow"));
    }
    let is_priced = !matches!(kind, "cash" | "life-policy") && row.has("revaluation_days");
    if is_priced && !row.figure("revaluation_days").at_most(&rules.get("simple.revaluation"))? {
        return Err(Refusal::Because("it is valued too seldom for the simple approach"));
    }
    let at = |amount, weighting| Ok(Offer::Substitute { amount, weighting, is_limited: false });
    let standard = |key| Weighting::standard(rules.get(key), rules);
    let floored =
        |weight: Figure| weight.max(&rules.get("simple.floor")).named(format_args!("Weight, {}", row.title()));
    let is_same_currency = exposure.book.currency(row)? == repos::currency_lent(exposure)?;
    let issuer = match kind {
        _ if uncovered.relief == Relief::Safe => return at(value, standard("simple.repo")),
        "cash" if is_same_currency => return at(value, standard("simple.cash")),
        "gold" if rules.has("simple.gold") => return at(value, standard("simple.gold")),
        "cash" | "gold" => return at(value, standard("simple.floor")),
        "index-equity" | "fund" => {
            let key = if kind == "fund" { "weight.fund.public" } else { "weight.equity.listed" };
            if !rules.has(key) {
                return Err(Refusal::Because("a fund's weight is not known without looking through it"));
            }
            return at(value, Weighting::new(floored(rules.get(key)), "multiplier.equity", rules));
        }
        "securitisation" => return Err(Refusal::Because("a securitisation is calculated only with haircuts")),
        "bank-bond" => "bank",
        "life-policy" => "corporate",
        _ if row.has("class") => row.choice("class")?,
        "sovereign-bond" => "sovereign",
        _ => "corporate",
    };
    let weight = match row.has("short_rating") && matches!(issuer, "bank" | "corporate") {
        true => rules.nth("weight.short_rating", short_ratings::step(row)?),
        false => Party::behind(exposure, row, issuer)?.weight()?.figure,
    };
    match weight.value()?.is_zero() {
        true if exposure.instrument == "derivatives" && rules.has("simple.derivatives") => {
            at(value, standard("simple.derivatives"))
        }
        true if is_same_currency => {
            let discounted = after_haircuts(exposure, value, [rules.get("simple.discount")])?;
            at(
                discounted.named(format_args!("After the discount, {}", row.title())),
                Weighting::standard(weight, rules),
            )
        }
        _ => at(value, Weighting::standard(floored(weight), rules)),
    }
}

pub(super) fn netted_deposit(uncovered: &Uncovered, row: &Row, value: Figure) -> Result<Offer, Refusal> {
    let exposure = uncovered.exposure;
    let currency = currency_haircut(exposure, row, exposure.currency, "holding.margined")?;
    let netted = of_cover(after_haircuts(exposure, value, currency)?, exposure, row, "netting");
    Ok(offset(exposure, for_maturity(exposure, row, netted)?))
}

/// The flat rate already stands for the pledge. Only cash that can be set off at once counts beside it.
pub(super) fn beside_flat_rate(uncovered: &Uncovered, row: &Row, value: Figure) -> Result<Offer, Refusal> {
    let exposure = uncovered.exposure;
    if row.choice("instrument")? == "cash" && exposure.book.currency(row)? == exposure.currency {
        return simple(uncovered, row, "cash", value);
    }
    Err(Refusal::Because("the flat rate can be mixed only with cash in the same currency"))
}

fn pension_assets(exposure: &Exposure, amount: Figure) -> Result<Offer, Refusal> {
    let rules = exposure.rules;
    if !rules.has("pension_assets") || exposure.approach != Approach::Standardised {
        return Err(INELIGIBLE);
    }
    if exposure.property != Some("residential")
        || !exposure.class.is_person()
        || exposure.is_defaulted
        || exposure.is("income_dependent")?
    {
        return Err(Refusal::Because("pension assets count only beside a performing mortgage on the borrower's home"));
    }
    Ok(Offer::Substitute {
        amount,
        weighting: Weighting::standard(rules.get("pension_assets"), rules),
        is_limited: false,
    })
}

fn physical(exposure: &Exposure, row: &Row, security: Security, value: Figure) -> Result<Offer, Refusal> {
    if exposure.approach == Approach::Standardised {
        return Err(Refusal::Because("only internal ratings accept it"));
    }
    if let Some(reason) = secured::objection(exposure, security)? {
        return Err(Refusal::Because(reason));
    }
    let currency = currency_haircut(exposure, row, exposure.currency, holding(exposure))?;
    let amount =
        secured::securing(exposure, security, &value, currency).named(format_args!("Secured by {}", row.title()));
    Ok(Offer::Pledge(Pledge { security, amount: for_maturity(exposure, row, amount)?, value }))
}

/// Cover that takes a part out of the exposure altogether.
pub(super) fn offset(exposure: &Exposure, amount: Figure) -> Offer {
    Offer::Substitute {
        amount,
        weighting: Weighting::plain(exposure.rules.get("collateral.covered")),
        is_limited: false,
    }
}
