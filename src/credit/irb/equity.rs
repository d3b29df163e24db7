//! Equity under the internal ratings of Basel II: by PD and LGD if it has a PD, and otherwise by fixed weights.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::portion::{Portion, Weighting};
use super::super::standardised::UNCOVERED;
use super::super::standardised::holdings::{is_listed, special};
use super::components::floored;
use super::{Function, scaled, weighting};
use crate::figure::{Gap, Unit};

pub fn portion(exposure: &Exposure, amounts: &Amounts) -> Result<Portion, Gap> {
    let weighting = match special(exposure)? {
        Some(special) => special,
        None if exposure.is_defaulted && exposure.rules.has("irb.default.weight") => Weighting {
            loss: None,
            ..scaled(exposure, exposure.rules.get("irb.default.weight"), exposure.rules.number(0))
        },
        None if exposure.row.has("pd") => by_pd(exposure)?,
        None => simple(exposure)?,
    };
    Ok(Portion::new(UNCOVERED, amounts.converted.clone(), weighting))
}

fn simple(exposure: &Exposure) -> Result<Weighting, Gap> {
    let rules = exposure.rules;
    let kind = match exposure.row.choice("holding")? {
        "private-equity" => 0,
        holding if is_listed(holding) => 1,
        _ => 2,
    };
    let loss = rules.has("irb.equity.loss").then(|| rules.nth("irb.equity.loss", kind));
    Ok(Weighting { loss, ..scaled(exposure, rules.nth("irb.equity", kind), rules.number(0)) })
}

fn by_pd(exposure: &Exposure) -> Result<Weighting, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let holding = row.choice("holding")?;
    let kind = match holding {
        "relationship-listed" | "relationship-unlisted" => 0,
        _ if is_listed(holding) => 1,
        _ => 2,
    };
    let is_diversified = holding == "private-equity" && rules.has("irb.equity.lgd.diversified");
    let lgd = rules.get(if is_diversified { "irb.equity.lgd.diversified" } else { "irb.equity.lgd" });
    if exposure.is_defaulted {
        return Ok(scaled(exposure, rules.number(0).in_unit(Unit::Percent), lgd));
    }
    let floor = if rules.has("irb.equity.pd_floor") {
        rules.nth("irb.equity.pd_floor", kind)
    } else {
        rules.get("irb.pd_floor")
    };
    let point =
        Function::corporate(rules.get("irb.equity.maturity")).at(exposure, floored(row, row.share("pd"), floor, "PD"));
    let weighting = weighting(exposure, &point, &lgd);
    if !rules.has("irb.equity.floor") {
        return Ok(weighting);
    }
    let least = rules.nth("irb.equity.floor", kind);
    if least.at_most(&(&weighting.weight + rules.get("capital_to_assets") * &point.pd * &lgd))? {
        return Ok(weighting);
    }
    let least = exposure.named(least, "Risk weight").remarked("It binds, and so stands for the expected loss too.");
    Ok(Weighting { weight: least, loss: None, ..weighting })
}
