//! The weight of an unsecured claim on the borrower, with what depends on the claim itself: its term, rank and ratings.

use super::super::classes::Class;
use super::super::conversion::{original_band, term_band};
use super::super::exposure::Exposure;
use super::super::tables::choices::{SPECIALISED, place};
use super::party::{Party, Weight};
use super::{retail, short_ratings};
use crate::figure::{Figure, Gap};

pub fn weight(exposure: &Exposure) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    if has_subordinated_weight(exposure)? {
        let is_public = exposure.class == Class::Public && exposure.kind != "development-bank";
        if is_public && rules.has("weight.subordinated.public") {
            let reduced = rules.get("weight.subordinated.public");
            if party(exposure)?.weight()?.figure.at_most(&reduced)? {
                return Ok(reduced);
            }
        }
        return Ok(rules.get("weight.subordinated"));
    }
    if exposure.class.is_person() {
        return retail::weight(exposure);
    }
    let uses_ratings = Party::new(exposure.book, exposure.row, exposure.kind).uses_ratings();
    if exposure.row.has("short_rating") && uses_ratings? {
        return short_ratings::weight(exposure);
    }
    let weight = by_long_rating(exposure)?;
    if exposure.is("issue_rating")? || !uses_ratings? { Ok(weight) } else { short_ratings::spread(exposure, weight) }
}

pub fn has_subordinated_weight(exposure: &Exposure) -> Result<bool, Gap> {
    let is_exempt = exposure.class.is_person() || matches!(exposure.class, Class::Sovereign | Class::Public);
    Ok(exposure.is("subordinated")?
        && exposure.rules.has("weight.subordinated")
        && !(is_exempt && exposure.rules.has("subordinated.firms_only")))
}

/// Whether its sales make it a small or medium company, where the rules care.
pub fn is_small_company(exposure: &Exposure) -> Result<bool, Gap> {
    Ok(exposure.rules.has("small_company.sales")
        && exposure.row.has("sales")
        && exposure.money("sales").at_most(&exposure.threshold("small_company.sales", 0))?)
}

fn party<'a>(exposure: &Exposure<'a>) -> Result<Party<'a>, Gap> {
    let band = match exposure.kind {
        "bank" => Some(bank_term(exposure)?),
        "covered-bond" => Some(exposure.rules.list("bank.maturity").len()),
        _ => None,
    };
    let is_spared = exposure.instrument == "trade-letter" && exposure.rules.has("sovereign_floor.trade");
    Ok(Party { band, is_spared, ..Party::new(exposure.book, exposure.row, exposure.kind) })
}

fn bank_term(exposure: &Exposure) -> Result<usize, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if exposure.instrument.starts_with("trade-") && rules.has("bank.trade_maturity") {
        return original_band(row, rules, "bank.trade_maturity");
    }
    if let Some(set) = exposure.netting_set.filter(|_| !row.has("original_maturity") || rules.has("maturity.residual"))
    {
        // A netting set is in the band of its shortest trade, whose original term is at least the time it has left.
        let band = rules.band("bank.maturity", &set.shortest)?;
        if band > 0 || rules.has("maturity.residual") {
            return Ok(band);
        }
    }
    term_band(row, rules, "bank.maturity")
}

fn by_long_rating(exposure: &Exposure) -> Result<Figure, Gap> {
    let (rules, party) = (exposure.rules, party(exposure)?);
    match exposure.class {
        Class::CoveredBond if rules.has("weight.covered_bond") => return covered_bond(exposure, &party),
        Class::CoveredBond if rules.has("weight.pfandbrief") && exposure.currency.code() != "CHF" => {
            exposure
                .row
                .warn("class", "Its weight is for Swiss Pfandbriefe. Enter a foreign covered bond as a bank's debt.");
        }
        Class::Specialised if rules.has("weight.specialised") => return specialised(exposure, &party),
        _ => {}
    }
    let Weight { figure, is_rated } = party.weight()?;
    if !is_rated && exposure.kind == "corporate" && is_small_company(exposure)? {
        return Ok(rules.get("weight.small_company"));
    }
    if is_rated && exposure.is("subordinated")? && !exposure.is("issue_rating")? {
        return Ok(exposure.step(figure.max(&party.at_least_sovereign(party.unrated()?)?), "ratings.junior"));
    }
    Ok(figure)
}

fn covered_bond(exposure: &Exposure, issuer: &Party) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    if exposure.is("issue_rating")?
        && let Some(weight) = issuer.by_ratings("weight.covered_bond")?
    {
        return Ok(weight);
    }
    let issuer = issuer.weight()?.figure;
    let weight = rules.nth("weight.covered_bond.unrated", rules.band("covered_bond.issuer", &issuer)?);
    let remark = format_args!("The bond has no rating of its own, and its issuer weighs {}.", super::Shown(&issuer));
    Ok(exposure.named(weight, "Weight").remarked(remark))
}

fn specialised(exposure: &Exposure, party: &Party) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if exposure.is("issue_rating")?
        && let Some(weight) = party.by_ratings("weight.corporate")?
    {
        return Ok(weight);
    }
    match row.choice("specialised")? {
        kind if !kind.ends_with("property") => Ok(rules.nth("weight.specialised", place(SPECIALISED, kind))),
        _ if exposure.property.is_some() => Ok(rules.get("weight.corporate.unrated")),
        _ => {
            Err(row.refuse("property", "These rules weight lending on property by loan to value. Choose the property."))
        }
    }
}
