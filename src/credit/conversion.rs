//! From the amount entered to the amount that is weighted.

use rust_decimal::Decimal;

use super::classes::Class;
use super::exposure::{Approach, Exposure, is_filled};
use super::mitigation::repos;
use crate::figure::{Figure, Gap};
use crate::rulebook::Reading;
use crate::table::Row;

pub struct Amounts {
    pub gross: Figure,
    pub provisions: Option<Figure>,
    /// Internal ratings leave provisions in, and set them against the expected loss.
    pub net: Figure,
    pub factor: Option<Figure>,
    pub converted: Figure,
}

impl Amounts {
    pub fn read(exposure: &Exposure) -> Result<Self, Gap> {
        Self::with_factor(exposure, gross(exposure)?, factor(exposure)?)
    }

    pub fn with_factor(exposure: &Exposure, gross: Figure, factor: Option<Figure>) -> Result<Self, Gap> {
        let provisions = exposure.row.has("provisions").then(|| exposure.money("provisions"));
        let net = match &provisions {
            Some(provisions) if !provisions.at_most(&gross)? => {
                return Err(exposure.row.refuse("provisions", "They exceed the amount. Give the amount before them."));
            }
            Some(provisions) if matches!(exposure.approach, Approach::Standardised | Approach::Equity) => {
                exposure.step(&gross - provisions, "net")
            }
            _ => gross.clone(),
        };
        let converted =
            factor.as_ref().map_or_else(|| net.clone(), |factor| exposure.step(&net * factor, "conversion"));
        Ok(Self { gross, provisions, net, factor, converted })
    }

    /// A part of the net amount as it is weighted.
    pub fn convert(&self, part: Figure) -> Figure {
        match &self.factor {
            Some(factor) => part * factor,
            None => part,
        }
    }
}

pub fn gross(exposure: &Exposure) -> Result<Figure, Gap> {
    if let Some(set) = exposure.netting_set {
        return Ok(set.ead.clone().traced(exposure.row.trace));
    }
    Ok(match exposure.instrument {
        "repo" => repos::lent(exposure)?,
        "netted-repos" => repos::netted(exposure)?,
        _ => exposure.money("amount"),
    })
}

fn factor(exposure: &Exposure) -> Result<Option<Figure>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let is_commitment =
        matches!(exposure.instrument, "commitment" | "note-issuance") && exposure.kind != "deposit-insurance";
    let supervisory = match exposure.approach {
        Approach::Standardised => return standard_factor(exposure),
        _ if is_commitment && rules.has("irb.conversion.commitment") => Some(rules.get("irb.conversion.commitment")),
        _ => standard_factor(exposure)?,
    };
    if !row.has("ccf") || exposure.approach != Approach::Advanced {
        return Ok(supervisory);
    }
    let own = exposure.step(row.share("ccf"), "irb.conversion.own");
    let has_floor = rules.has("irb.conversion.floor");
    let may_estimate = !has_floor || exposure.instrument.ends_with("commitment");
    match supervisory {
        Some(standard) if may_estimate && standard.value()? < Decimal::ONE => {
            if has_floor && exposure.class != Class::Sovereign {
                let floored = own.max(&(rules.get("irb.conversion.floor") * standard));
                return Ok(Some(exposure.named(floored, "Conversion factor")));
            }
            Ok(Some(own))
        }
        _ => {
            row.warn("ccf", "These rules allow no own factor for this instrument, so it is not used. Empty this cell.");
            Ok(supervisory)
        }
    }
}

pub fn standard_factor(exposure: &Exposure) -> Result<Option<Figure>, Gap> {
    let rules = exposure.rules;
    let or = |key, otherwise| if rules.has(key) { key } else { otherwise };
    let capital_call = |kind| rules.nth(or("conversion.capital_call", "conversion.other"), kind);
    let key = match exposure.instrument {
        "commitment" if exposure.kind == "deposit-insurance" => {
            or("conversion.deposit_insurance", "conversion.commitment")
        }
        "commitment" => "conversion.commitment",
        "note-issuance" => or("conversion.note_issuance", "conversion.commitment"),
        "cancellable-commitment" => "conversion.cancellable",
        "trade-letter" => "conversion.trade_letter",
        "performance-bond" => "conversion.performance_bond",
        "builders-bond" => or("conversion.builders_bond", "conversion.performance_bond"),
        "builders-bond-abroad" => or("conversion.builders_bond_abroad", "conversion.performance_bond"),
        "credit-guarantee" => "conversion.credit_guarantee",
        "protection-sold" => "conversion.protection_sold",
        "other-contingent" => "conversion.other",
        "capital-call-participation" if rules.has("conversion.capital_call") => return Ok(Some(capital_call(1))),
        "capital-call-consolidated" if rules.has("conversion.capital_call") => return Ok(Some(capital_call(2))),
        instrument if instrument.starts_with("capital-call") => return Ok(Some(capital_call(0))),
        _ => return Ok(None),
    };
    if exposure.class == Class::Securitisation {
        return Ok(Some(rules.get("conversion.securitisation")));
    }
    let row = exposure.row;
    if key == "conversion.trade_letter"
        && rules.has("conversion.trade_letter.maturity")
        && row.has("maturity")
        && rules.get("conversion.trade_letter.maturity").at_most(&row.figure("maturity"))?
    {
        return Err(
            row.refuse("instrument", "It runs too long for a trade letter. Choose a guarantee or a performance bond.")
        );
    }
    let goes_by_term = key == "conversion.commitment" && rules.has("conversion.commitment.maturity");
    let band = if goes_by_term { term_band(exposure.row, rules, "conversion.commitment.maturity")? } else { 0 };
    Ok(Some(rules.nth(key, band)))
}

/// The band of a row's term: the time left under the Swiss approach, and otherwise the term first agreed.
pub fn term_band(row: &Row, rules: Reading, limits: &str) -> Result<usize, Gap> {
    if rules.has("maturity.residual") {
        return rules.band(limits, &row.figure("maturity"));
    }
    original_band(row, rules, limits)
}

/// With more time left than the last limit, the original term need not be given.
pub fn original_band(row: &Row, rules: Reading, limits: &str) -> Result<usize, Gap> {
    let left = is_filled(row, "maturity").then(|| row.figure("maturity"));
    let last = rules.list(limits).len();
    match left {
        Some(left) if !row.has("original_maturity") && rules.band(limits, &left)? == last => Ok(last),
        _ => rules.band(limits, &original_term(row)?),
    }
}

pub fn original_term(row: &Row) -> Result<Figure, Gap> {
    let original = row.figure("original_maturity");
    // Dates are counted in days, so a fresh three-month deposit may show a day or two more than 3m.
    let slack = Figure::bare(Ok(Decimal::new(1, 2)));
    if row.has("maturity") && !row.figure("maturity").at_most(&(&original + slack))? {
        return Err(row.refuse("original_maturity", "It is shorter than the time left. Correct one of the two."));
    }
    Ok(original)
}
