//! Mortgages under Basel II and the Swiss rules: each slice of the property's value has its own weight.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::liens;
use super::super::portion::{Portion, Weighting};
use super::defaulted;
use crate::figure::{Figure, Gap};

/// `borrower` gives the weight of an unsecured loan.
pub fn by_value(
    exposure: &Exposure,
    amounts: &Amounts,
    borrower: fn(&Exposure) -> Result<Figure, Gap>,
) -> Result<Vec<Portion>, Gap> {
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
    let unsecured = || if exposure.is_defaulted { defaulted(exposure, amounts) } else { borrower(exposure) };
    // A person's mortgage is never retail, so there is no weight to compare it with.
    let otherwise = (exposure.is_defaulted || !exposure.class.is_person()).then(unsecured).transpose()?;
    let weight = |slice| match (&otherwise, exposure.is_defaulted) {
        (_, true) if slice == 0 && key == "mortgage.residential" => rules.get("weight.default.residential"),
        (Some(unsecured), true) => unsecured.clone(),
        // A pledge never raises the weight of a well-rated borrower.
        (Some(unsecured), false) if rules.nth(key, slice).at_most(unsecured) != Ok(true) => {
            exposure.step(rules.nth(key, slice).min(unsecured), "cover")
        }
        _ => rules.nth(key, slice),
    };
    let slices = tops.into_iter().enumerate().map(|(slice, (label, top))| (label, top, weight(slice)));
    cut(exposure, amounts, "mortgage.slices", slices, ("Beyond the value", &unsecured))
}

/// Cuts a loan where it reaches each `top`, counting the other liens on the property. Empty slices are left out.
pub fn cut(
    exposure: &Exposure,
    amounts: &Amounts,
    rule: &str,
    slices: impl IntoIterator<Item = (&'static str, Figure, Figure)>,
    (rest, rest_weight): (&'static str, &dyn Fn() -> Result<Figure, Gap>),
) -> Result<Vec<Portion>, Gap> {
    let rules = exposure.rules;
    let (mut portions, mut below) = (Vec::new(), None::<Figure>);
    let mut up_to = |label: &str, reach: Figure| {
        let slice = below.replace(reach.clone()).into_iter().fold(reach, |reach, below| reach - below);
        exposure.named(amounts.convert(slice), label).cited(rules.rule(rule))
    };
    for (label, top, weight) in slices {
        let room = exposure.named(liens::room(exposure, &amounts.gross, top)?, format_args!("{label}, upper end"));
        let slice = up_to(label, amounts.net.min(&room));
        // A loan of nothing keeps its first slice, so that it has a weight.
        if !slice.value()?.is_zero() || (portions.is_empty() && amounts.converted.value()?.is_zero()) {
            portions.push(Portion::new(label, slice, Weighting::standard(weight, rules)));
        }
    }
    let slice = up_to(rest, amounts.net.clone());
    if !slice.value()?.is_zero() {
        portions.push(Portion::new(rest, slice, Weighting::standard(rest_weight()?, rules)));
    }
    Ok(portions)
}
