//! PD, LGD and maturity as they enter the function, after their floors.

use rust_decimal::Decimal;

use super::super::classes::Class;
use super::super::exposure::{Approach, Exposure};
use super::secured::{self, Pledge};
use crate::figure::{Figure, Gap};
use crate::table::Row;

/// The maturity adjustment has a pole near 0.0003%, and below about this PD the weight rises again on the way to it.
const UNSTABLE_PD: Decimal = Decimal::from_parts(1, 0, 0, false, 5);

/// The class whose function applies. What secures a retail loan decides it, whatever the loan is called.
pub fn kind(exposure: &Exposure) -> &'static str {
    match exposure.property.filter(|_| exposure.class.is_person()) {
        None => exposure.kind,
        Some("residential") => "mortgage",
        Some(_) if exposure.rules.has("irb.mortgage.any_property") => "mortgage",
        Some(_) => "other-retail",
    }
}

/// `row` and `kind` are the borrower's, or a guarantor's.
pub fn pd(exposure: &Exposure, row: &Row, kind: &str) -> Result<Figure, Gap> {
    let (rules, pd) = (exposure.rules, row.share("pd"));
    if Class::of(kind) == Class::Sovereign {
        if pd.value().is_ok_and(|pd| pd > Decimal::ZERO && pd < UNSTABLE_PD) {
            row.warn("pd", "Below 0.001% the formula is unstable, and its weight may rise as PD falls. Check the PD.");
        }
        return Ok(pd);
    }
    let is_revolver = kind == "revolving-retail" && rules.has("irb.pd_floor.revolver") && !exposure.is("transactor")?;
    Ok(floored(row, pd, rules.get(if is_revolver { "irb.pd_floor.revolver" } else { "irb.pd_floor" }), "PD"))
}

/// A floor shows in the workings only where it binds.
pub fn floored(row: &Row, value: Figure, floor: Figure, name: &str) -> Figure {
    if floor.at_most(&value) == Ok(true) {
        return value;
    }
    value.max(&floor).named(format_args!("{name} after its floor, {}", row.title()))
}

/// The LGD of a loan of `amount` with these pledges.
pub fn lgd(exposure: &Exposure, amount: &Figure, pledges: &[Pledge]) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if exposure.approach == Approach::Foundation {
        let is_subordinated = exposure.is("subordinated")?;
        let unsecured =
            if is_subordinated { rules.get("irb.lgd.subordinated") } else { senior_lgd(exposure, row, exposure.kind) };
        return secured::average(exposure, amount, pledges, "irb.lgd.secured", unsecured);
    }
    let own = row.share("lgd");
    let Some(key) = floor_key(exposure) else { return Ok(own) };
    let pledges = if floor_depends_on_collateral(exposure) { pledges } else { &[] };
    Ok(floored(row, own, secured::average(exposure, amount, pledges, "irb.lgd_floor.secured", rules.get(key))?, "LGD"))
}

fn floor_key(exposure: &Exposure) -> Option<&'static str> {
    let key = match kind(exposure) {
        _ if exposure.class == Class::Sovereign => return None,
        "mortgage" => "irb.lgd_floor.mortgage",
        "revolving-retail" => "irb.lgd_floor.revolving",
        "other-retail" => "irb.lgd_floor.retail",
        _ => "irb.lgd_floor.corporate",
    };
    exposure.rules.has(key).then_some(key)
}

pub fn floor_depends_on_collateral(exposure: &Exposure) -> bool {
    matches!(floor_key(exposure), Some("irb.lgd_floor.retail" | "irb.lgd_floor.corporate"))
}

pub fn is_financial(row: &Row, kind: &str) -> bool {
    matches!(Class::of(kind), Class::Bank | Class::Public | Class::CoveredBond) || row.has("financial")
}

pub fn senior_lgd(exposure: &Exposure, row: &Row, kind: &str) -> Figure {
    let is_company = Class::of(kind) != Class::Sovereign && !is_financial(row, kind);
    let has_own = is_company && exposure.rules.has("irb.lgd.corporate");
    exposure.rules.get(if has_own { "irb.lgd.corporate" } else { "irb.lgd.senior" })
}

pub fn maturity(exposure: &Exposure, is_advanced: bool) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let is_repo = matches!(exposure.instrument, "repo" | "netted-repos");
    if !is_advanced && rules.has("irb.maturity.foundation") {
        return Ok(rules.nth("irb.maturity.foundation", usize::from(is_repo)));
    }
    let least = match (row.optional("maturity_kind", Row::choice).transpose()?, exposure.instrument) {
        (Some("open" | "on-demand"), _) if row.has("maturity") => {
            return Err(
                row.refuse("maturity_kind", "This is for a loan without a maturity. Empty one of the two cells.")
            );
        }
        (Some("on-demand"), _) if rules.has("irb.maturity.on_demand") => return Ok(rules.get("irb.maturity.on_demand")),
        (Some("open" | "on-demand"), _) => return Ok(rules.get("irb.maturity.open")),
        (Some(_), "netted-repos") => rules.nth("irb.maturity.netted", 0),
        (Some(_), "derivatives") => rules.nth("irb.maturity.netted", 1),
        (Some(_), _) | (None, "trade-loan" | "trade-letter") => rules.get("irb.maturity.short"),
        (None, _) => rules.nth("irb.maturity", 0),
    };
    let left = match exposure.netting_set {
        Some(set) if !row.has("maturity") => set.maturity.clone().traced(row.trace),
        _ => row.figure("maturity"),
    };
    let bounded = left.max(&least).min(&rules.nth("irb.maturity", 1));
    Ok(exposure.named(bounded, "Effective maturity M"))
}
