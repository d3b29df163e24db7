//! What an exposure counts as before its cover: its amount, its conversion and its weights.

use crate::collateral::rating_class;
use crate::credit::classes::Class;
use crate::credit::conversion::{Amounts, gross, original_band, standard_factor, term_band};
use crate::credit::exposure::Exposure;
use crate::credit::mitigation::is_flat_lombard;
use crate::credit::portion::{Portion, Weighting};
use crate::credit::standardised::party::{Party, choose};
use crate::credit::standardised::slices::{by_value, cut};
use crate::credit::standardised::{self, UNCOVERED, borrower, unsettled};
use crate::credit::tables::choices::{SYNDICATION, place};
use crate::figure::{Figure, Gap, Unit};
use crate::table::Row;

pub fn is_swiss(exposure: &Exposure) -> bool {
    exposure.rules.has("large.credit_weights")
}

pub fn amounts(exposure: &Exposure) -> Result<Amounts, Gap> {
    let row = exposure.row;
    if is_swiss(exposure) && row.has("limit") && row.has("property_id") {
        let message =
            "Loans that share a property are sliced by their amounts. Enter the undrawn part as a commitment on it.";
        return Err(row.refuse("limit", message));
    }
    Amounts::with_factor(exposure, with_limit(exposure, gross(exposure)?), factor(exposure)?)
}

fn with_limit(exposure: &Exposure, used: Figure) -> Figure {
    let (row, rules) = (exposure.row, exposure.rules);
    let limit = match (row.has("limit"), row.has("volume_limit")) {
        _ if !is_swiss(exposure) => return used,
        (true, _) => exposure.money("limit"),
        (false, true) => rules.get("large.volume_limit") * exposure.money("volume_limit"),
        (false, false) => return used,
    };
    // A repo's limit is on what its collateral leaves.
    if exposure.instrument == "repo" { used } else { exposure.step(used.max(&limit), "large.approved_limit") }
}

fn factor(exposure: &Exposure) -> Result<Option<Figure>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    Ok(Some(match exposure.instrument {
        "underwriting" => match row.figure("underwriting_day") {
            day if day.value()?.is_sign_negative() => rules.nth("large.underwriting", 0),
            day => rules.nth("large.underwriting", 1 + rules.band("large.underwriting.days", &day)?),
        },
        "commitment" | "note-issuance" | "cancellable-commitment" if is_swiss(exposure) => {
            rules.get("large.commitment")
        }
        "commitment" | "note-issuance" if row.has("syndication") => {
            rules.nth("large.syndication", place(SYNDICATION, row.choice("syndication")?))
        }
        "commitment" if exposure.kind == "deposit-insurance" => rules.nth("large.commitment", 1),
        "commitment" | "note-issuance" => {
            rules.nth("large.commitment", original_band(row, rules, "large.commitment.maturity")?)
        }
        _ => return standard_factor(exposure),
    }))
}

pub fn slices(exposure: &Exposure, amounts: &Amounts) -> Result<Vec<Portion>, Gap> {
    let whole = |weight| Ok(vec![Portion::new(UNCOVERED, amounts.converted.clone(), Weighting::plain(weight))]);
    let rules = exposure.rules;
    let holding =
        (exposure.class == Class::Equity && exposure.row.has("holding")).then(|| exposure.row.choice("holding"));
    let holding = holding.transpose()?.unwrap_or_default();
    // What is already out of capital cannot be lost again.
    let is_deducted = matches!(holding, "own" | "seed-capital")
        || (exposure.class == Class::Securitisation
            && standardised::slices(exposure, amounts)?.iter().any(|slice| slice.weighting.is_deducted));
    if holding.starts_with("qualifying") && exposure.row.has("financial") {
        let message = "A stake in a financial firm is deducted from capital, and then does not count. Enter only a part that \
                       is not deducted, as a listed or unlisted share.";
        return Err(exposure.row.refuse("holding", message));
    }
    match unsettled::portion(exposure, amounts)? {
        _ if is_deducted => whole(rules.get("large.exempt")),
        Some(late) if late.weighting.is_deducted => whole(rules.get("large.exempt")),
        Some(late) => whole(exposure.named(late.weighting.weight * rules.get("minimum_ratio"), "Share that counts")),
        None if !is_swiss(exposure) => international(exposure, amounts),
        None if holding.starts_with("qualifying") => {
            let [above, below] = [0, 1].map(|term| rules.nth("large.weight.participation", term));
            whole(exposure.named((above / below).in_unit(Unit::Percent), "Weight of a participation"))
        }
        None if matches!(exposure.kind, "corporate" | "specialised") && is_plain_claim(exposure)? => {
            match exposure.property {
                Some(_) => by_value(exposure, amounts, |exposure| Ok(exposure.rules.get("large.weight"))),
                None if is_flat_lombard(exposure)? => whole(rules.get("weight.flat_lombard")),
                None => whole(rules.get("large.weight")),
            }
        }
        None => standardised::slices(exposure, amounts),
    }
}

/// Any other claim on a company is in a class of its own, with that class's weight.
fn is_plain_claim(exposure: &Exposure) -> Result<bool, Gap> {
    let has_own_weight = exposure.is_defaulted || exposure.instrument.starts_with("capital-call");
    Ok(!(has_own_weight || borrower::has_subordinated_weight(exposure)?))
}

fn international(exposure: &Exposure, amounts: &Amounts) -> Result<Vec<Portion>, Gap> {
    let rules = exposure.rules;
    let weight = if exposure.is_defaulted || (exposure.is("subordinated")? && exposure.class != Class::Sovereign) {
        rules.get("large.weight")
    } else {
        of_party(exposure, exposure.row, exposure.kind)?
    };
    if exposure.property != Some("residential") {
        return Ok(vec![Portion::new(UNCOVERED, amounts.converted.clone(), Weighting::plain(weight))]);
    }
    let exempt =
        ("Exempt slice", rules.get("large.home") * exposure.money("property_value"), rules.get("large.exempt"));
    cut(exposure, amounts, "large.home", [exempt], ("Rest of the loan", &|| Ok(weight.clone())))
}

/// The weight of a senior claim on a borrower under the international approach, or on a provider of cover under either.
pub fn of_party(exposure: &Exposure, row: &Row, kind: &'static str) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    let party = Party::new(exposure.book, row, kind);
    Ok(match kind {
        "corporate" => rules.get("large.weight"),
        _ if is_swiss(exposure) => Party::behind(exposure, row, kind)?.weight()?.figure,
        "home-sovereign" | "supranational" | "central-counterparty" | "covered-bond" => rules.get("large.exempt"),
        "sovereign" if party.weight()?.figure.value()?.is_zero() => rules.get("large.exempt"),
        "canton" | "taxing-body" | "public-body" if party.uses_ratings()? => {
            let weigh = |rating| {
                Ok(rating_class(rating, rules)
                    .map(|step| rules.get(if step == 0 { "large.weight.public" } else { "large.weight" })))
            };
            choose(row, rules, true, None, weigh)?.unwrap_or_else(|| rules.get("large.weight"))
        }
        _ => rules.get("large.weight"),
    })
}

/// Whether a claim on this party is left out of the overall limit. `dated` is the row that has its term.
pub fn is_outside_aggregate(exposure: &Exposure, dated: &Row, kind: &str) -> Result<bool, Gap> {
    let has_term = dated.has("maturity") || (!is_swiss(exposure) && dated.has("original_maturity"));
    Ok(match kind {
        "bank" if has_term => term_band(dated, exposure.rules, "large.aggregate.maturity")? == 0,
        "supranational" | "joint-institution" | "deposit-insurance" => is_swiss(exposure),
        "exchange" => is_swiss(exposure) && exposure.instrument == "derivatives",
        _ => false,
    })
}
