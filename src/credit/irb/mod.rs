//! Internal ratings: the weight of a loan from its PD, LGD and maturity.

mod components;
pub mod equity;
mod function;
pub mod secured;
pub mod slotting;

pub use components::kind;
pub use function::{Function, Point};

use super::classes::Class;
use super::conversion::Amounts;
use super::exposure::{Approach, Exposure};
use super::portion::{Portion, Weighting};
use super::standardised::UNCOVERED;
use crate::figure::{Figure, Gap, Unit};
use crate::table::Row;
use secured::Pledge;

/// A loan under the foundation or the advanced approach.
pub struct Loan {
    /// None in default, where the function has no meaning.
    pub performing: Option<(Function, Point)>,
}

impl Loan {
    pub fn read(exposure: &Exposure) -> Result<Self, Gap> {
        if exposure.is_defaulted {
            return Ok(Self { performing: None });
        }
        let (row, kind) = (exposure.row, components::kind(exposure));
        let is_advanced = exposure.approach == Approach::Advanced;
        let maturity =
            (!exposure.class.is_person()).then(|| components::maturity(exposure, is_advanced)).transpose()?;
        let function = Function::new(exposure, row, kind, maturity)?;
        let point = function.at(exposure, components::pd(exposure, row, kind)?);
        Ok(Self { performing: Some((function, point)) })
    }

    /// Whether collateral gives portions of its own. Otherwise it works through the one LGD of the whole loan.
    pub fn splits_by_collateral(&self, exposure: &Exposure) -> bool {
        self.performing.is_some() && exposure.approach == Approach::Foundation
    }

    /// The loan before its guarantees, with an LGD that reflects these pledges.
    pub fn slices(&self, exposure: &Exposure, amounts: &Amounts, pledges: &[Pledge]) -> Result<Vec<Portion>, Gap> {
        let amount = amounts.converted.clone();
        match &self.performing {
            Some((_, point)) => {
                let lgd = components::lgd(exposure, &amount, pledges)?;
                Ok(vec![Portion::new(UNCOVERED, amount, weighting(exposure, point, &lgd))])
            }
            None if exposure.rules.has("irb.default.weight") => defaulted_net(exposure, amounts, pledges),
            None => {
                let lgd = components::lgd(exposure, &amount, pledges)?;
                let is_advanced = exposure.approach == Approach::Advanced;
                let loss = if is_advanced { exposure.row.share("best_estimate") } else { lgd.clone() };
                let requirement = exposure.step((lgd - &loss).at_least_zero(), "irb.default");
                Ok(vec![Portion::new(UNCOVERED, amount, scaled(exposure, to_weight(exposure, requirement), loss))])
            }
        }
    }

    /// The LGD of the part that no collateral secures.
    pub fn unsecured_lgd(exposure: &Exposure) -> Result<Figure, Gap> {
        components::lgd(exposure, &exposure.rules.number(0), &[])
    }
}

/// The Swiss rule: a fixed weight on what provisions leave. They may stand in for the best estimate of loss.
fn defaulted_net(exposure: &Exposure, amounts: &Amounts, pledges: &[Pledge]) -> Result<Vec<Portion>, Gap> {
    let (rules, whole) = (exposure.rules, &amounts.converted);
    let loss = match exposure.approach {
        Approach::Advanced if amounts.provisions.is_some() => exposure.row.optional("best_estimate", Row::share),
        Approach::Advanced => Some(exposure.row.share("best_estimate")),
        _ => Some(components::lgd(exposure, whole, pledges)?),
    };
    let portion = |label, amount, weight, provided_for: u8| {
        let loss = loss.clone().unwrap_or_else(|| rules.number(provided_for));
        Portion::new(label, exposure.named(amount, label), scaled(exposure, weight, loss))
    };
    let weight = rules.get("irb.default.weight");
    Ok(match amounts.provisions.as_ref().map(|provisions| provisions.min(whole)) {
        Some(provided) => vec![
            portion("Net of provisions", whole - &provided, weight, 0),
            portion("Provided for", provided, rules.number(0).in_unit(Unit::Percent), 1),
        ],
        None => vec![portion(UNCOVERED, whole.clone(), weight, 0)],
    })
}

pub fn weighting(exposure: &Exposure, point: &Point, lgd: &Figure) -> Weighting {
    scaled(exposure, point.weight(exposure, lgd), &point.pd * lgd)
}

/// The weighting of a claim on a guarantor with a PD of its own, for the term of the exposure.
pub fn guarantor(exposure: &Exposure, row: &Row, kind: &'static str) -> Result<Weighting, Gap> {
    let has_floors = exposure.rules.has("irb.lgd_floor.corporate");
    let is_financial = components::is_financial(row, kind);
    // A direct claim on a financial firm would be under the foundation approach.
    let is_advanced = exposure.approach == Approach::Advanced && !(has_floors && is_financial);
    let function = Function::new(exposure, row, kind, Some(components::maturity(exposure, is_advanced)?))?;
    let point = function.at(exposure, components::pd(exposure, row, kind)?);
    let lgd = match is_advanced && row.has("lgd") {
        true if !has_floors || Class::of(kind) == Class::Sovereign => row.share("lgd"),
        true => row.share("lgd").max(&exposure.rules.get("irb.lgd_floor.corporate")),
        false => components::senior_lgd(exposure, row, kind),
    };
    let weighting = weighting(exposure, &point, &lgd);
    Ok(Weighting { weight: weighting.weight.named(format_args!("Risk weight, {}", row.title())), ..weighting })
}

fn to_weight(exposure: &Exposure, requirement: Figure) -> Figure {
    exposure.step((requirement * exposure.rules.get("capital_to_assets")).in_unit(Unit::Percent), "irb")
}

fn scaled(exposure: &Exposure, weight: Figure, loss: Figure) -> Weighting {
    let rules = exposure.rules;
    let mut weighting = Weighting { loss: Some(loss), ..Weighting::new(weight, "irb.scaling", rules) };
    if rules.has("irb.bank_multiplier") {
        let own = exposure.book.settings.irb_multiplier.get();
        weighting.multiplier =
            weighting.multiplier.map(|scaling| (scaling * own).cited(rules.rule("irb.bank_multiplier")));
    }
    weighting
}
