//! Mortgages under Basel II and the Swiss rules: each slice of the property's value has its own weight.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::pools;
use super::super::portion::{Portion, Weighting};
use super::{borrower, defaulted};
use crate::figure::{Figure, Gap};

pub fn by_value(exposure: &Exposure, amounts: &Amounts) -> Result<Vec<Portion>, Gap> {
    let rules = exposure.rules;
    let (key, share_key) = match exposure.property {
        Some("residential") => ("mortgage.residential", "mortgage.residential.share"),
        Some("farm") => ("mortgage.farm", "mortgage.farm.share"),
        Some("commercial") => ("mortgage.commercial", "mortgage.commercial.share"),
        Some("industrial") => ("mortgage.industrial", "mortgage.industrial.share"),
        _ => ("", ""),
    };
    let key = if rules.has(key) { key } else { "mortgage.other" };
    let value = exposure.money("property_value");
    let first = rules.has(share_key).then(|| &value * rules.nth(share_key, 0) / rules.nth(share_key, 1));
    let tops = match first {
        Some(first) => vec![("First slice", first), ("Second slice", value)],
        None => vec![("Within the value", value)],
    };
    let unsecured = if exposure.is_defaulted { defaulted(exposure, amounts)? } else { borrower::weight(exposure)? };
    let weight = |slice| match (exposure.is_defaulted, slice, key) {
        (true, 0, "mortgage.residential") => rules.get("weight.default.residential"),
        (true, ..) => unsecured.clone(),
        // A pledge never raises the weight of a well-rated borrower.
        _ if rules.nth(key, slice).at_most(&unsecured) == Ok(true) => rules.nth(key, slice),
        _ => exposure.step(rules.nth(key, slice).min(&unsecured), "cover"),
    };
    let slices = tops.into_iter().enumerate().map(|(slice, (label, top))| (label, top, weight(slice)));
    cut(exposure, amounts, "mortgage.slices", slices, ("Beyond the value", unsecured.clone()))
}

/// Cuts a loan where it reaches each `top`, counting the other liens on the property. Empty slices are left out.
pub fn cut(
    exposure: &Exposure,
    amounts: &Amounts,
    rule: &str,
    slices: impl IntoIterator<Item = (&'static str, Figure, Figure)>,
    (rest, rest_weight): (&'static str, Figure),
) -> Result<Vec<Portion>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let ranking_equally = pools::ranking_equally(exposure)?;
    let is_alone = ranking_equally.value()? == amounts.gross.value()?;
    let room = |top: Figure| {
        let free = if row.has("senior_liens") { (top - exposure.money("senior_liens")).at_least_zero() } else { top };
        if is_alone { free } else { free * &amounts.gross / &ranking_equally }
    };
    let reached = slices.into_iter().map(|(label, top, weight)| {
        let room = exposure.named(room(top), format_args!("{label}, upper end"));
        (label, amounts.net.min(&room), weight)
    });
    let (mut portions, mut below) = (Vec::new(), None::<Figure>);
    for (label, reach, weight) in reached.chain([(rest, amounts.net.clone(), rest_weight)]) {
        let slice = below.replace(reach.clone()).into_iter().fold(reach, |reach, below| reach - below);
        let slice = exposure.named(amounts.convert(slice), label).cited(rules.rule(rule));
        if !slice.value()?.is_zero() || (label == rest && portions.is_empty()) {
            portions.push(Portion::new(label, slice, Weighting::standard(weight, rules)));
        }
    }
    Ok(portions)
}
