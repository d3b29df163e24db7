//! Collateral under internal ratings: it lowers the LGD of the part that it secures, or the floor on an own LGD.

use super::super::exposure::{Approach, Exposure};
use super::super::liens;
use super::super::weighing::sum;
use super::components::floor_depends_on_collateral;
use crate::figure::{Figure, Gap, Unit};

/// In the order of the rules' lists, which is also that of a rising LGD.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Security {
    Financial,
    Receivables,
    RealEstate,
    Physical,
}

pub struct Pledge {
    pub security: Security,
    /// How much of a loan it can secure in full.
    pub amount: Figure,
    /// Its market value, where the rules set a least one.
    pub value: Figure,
}

/// Why collateral of this kind does nothing for this loan, if so.
pub fn objection(exposure: &Exposure, security: Security) -> Result<Option<&'static str>, Gap> {
    let rules = exposure.rules;
    Ok(match exposure.approach {
        Approach::Advanced if floor_depends_on_collateral(exposure) => None,
        Approach::Advanced => Some("the bank's own LGD already reflects collateral"),
        Approach::Foundation if security as usize >= rules.list("irb.lgd.secured").len() => {
            Some("these rules accept no physical collateral but real estate")
        }
        Approach::Foundation if security != Security::Financial && rules.has("irb.overcollateral") => {
            exposure.is("subordinated")?.then_some("it counts only for senior claims")
        }
        Approach::Foundation => None,
        _ => Some("a supervisory weight takes no account of collateral"),
    })
}

/// How much of a loan receivables or physical collateral of this value secure.
pub fn securing(exposure: &Exposure, security: Security, value: &Figure, currency_haircut: Option<Figure>) -> Figure {
    let rules = exposure.rules;
    let kept = currency_haircut.into_iter().fold(rules.number(1), |kept, haircut| kept - haircut);
    if rules.has("irb.haircut") {
        return value * (kept - rules.get("irb.haircut")).at_least_zero();
    }
    value * kept.at_least_zero() / rules.nth("irb.overcollateral", security as usize - 1)
}

/// The property in the exposure's own row, after other liens, and shared with the bank's other loans on it.
pub fn mortgage(exposure: &Exposure, gross: &Figure) -> Result<Option<Pledge>, Gap> {
    let is_own_source = exposure.property != Some("residential")
        && (exposure.kind == "specialised" || exposure.is("income_dependent")?);
    if exposure.property.is_none() || is_own_source || objection(exposure, Security::RealEstate)?.is_some() {
        return Ok(None);
    }
    let value = exposure.money("property_value");
    let amount = liens::room(exposure, gross, securing(exposure, Security::RealEstate, &value, None))?;
    let (amount, value) = (exposure.named(amount, "Secured by the property"), liens::room(exposure, gross, value)?);
    Ok(Some(Pledge { security: Security::RealEstate, amount, value }))
}

/// Under Basel II, physical collateral counts only if there is enough of it beside what other collateral leaves.
pub fn has_enough_physical<'a>(
    exposure: &Exposure,
    loan: &Figure,
    pledges: impl Iterator<Item = &'a Pledge> + Clone,
) -> Result<bool, Gap> {
    let is_physical = |pledge: &&Pledge| pledge.security >= Security::RealEstate;
    let physical = sum(pledges.clone().filter(is_physical).map(|pledge| pledge.value.clone()));
    let Some(physical) = physical.filter(|_| exposure.rules.has("irb.least_collateral")) else { return Ok(true) };
    let left = pledges.filter(|pledge| !is_physical(pledge)).fold(loan.clone(), |left, pledge| left - &pledge.amount);
    (exposure.rules.get("irb.least_collateral") * left).at_most(&physical)
}

/// The average of a rate over the secured and unsecured parts of a loan. `secured` lists it for each kind of security.
pub fn average(
    exposure: &Exposure,
    loan: &Figure,
    pledges: &[Pledge],
    secured: &str,
    unsecured: Figure,
) -> Result<Figure, Gap> {
    if pledges.is_empty() || loan.value()?.is_zero() {
        return Ok(unsecured);
    }
    let (mut left, mut terms) = (loan.clone(), Vec::new());
    for security in [Security::Financial, Security::Receivables, Security::RealEstate, Security::Physical] {
        let of_kind = pledges.iter().filter(|pledge| pledge.security == security);
        if let Some(amount) = sum(of_kind.map(|pledge| pledge.amount.clone())) {
            let part = exposure.named(amount.min(&left), "Secured part");
            terms.push(&part * exposure.rules.nth(secured, security as usize));
            left = exposure.named(left - part, "Unsecured part");
        }
    }
    terms.push(left * unsecured);
    let average = (Figure::sum(terms) / loan).in_unit(Unit::Percent);
    Ok(exposure.named(average, "Average over the secured and unsecured parts").cited(exposure.rules.rule(secured)))
}
