//! Real estate under final Basel III: one weight by loan to value, or a low weight on a first slice.

use super::super::conversion::Amounts;
use super::super::exposure::Exposure;
use super::super::liens;
use super::super::portion::{Portion, Weighting};
use super::borrower::{self, is_small_company};
use super::retail::with_currency_mismatch;
use super::{Shown, defaulted, slices};
use crate::figure::{Figure, Gap, Unit};
use crate::table::Row;

pub fn portions(exposure: &Exposure, amounts: &Amounts) -> Result<Vec<Portion>, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let is_home = exposure.property == Some("residential");
    let lends_on_property = exposure.kind == "specialised" && row.choice("specialised")?.ends_with("property");
    let is_dependent = exposure.is("income_dependent")? || lends_on_property;
    let status = match row.optional("property_status", Row::choice).unwrap_or(Ok("regulatory"))? {
        // The weights of development are for companies.
        "development" | "presold" if exposure.class.is_person() && !row.has("sales") => "unqualified",
        status => status,
    };
    let is_development = matches!(status, "development" | "presold");
    let mismatched = |weight| if is_home { with_currency_mismatch(exposure, weight) } else { Ok(weight) };
    let weight = match status {
        _ if exposure.is_defaulted && is_home && !is_dependent && !is_development => {
            rules.get("weight.default.residential")
        }
        _ if exposure.is_defaulted => defaulted(exposure, amounts)?,
        "presold" if is_home => rules.get("real_estate.development.presold"),
        "presold" | "development" => rules.get("real_estate.development"),
        "unqualified" => unqualified(exposure, is_dependent)?,
        _ if !is_dependent && (*exposure.book.settings.real_estate.get())? == "loan-splitting" => {
            let own = counterparty(exposure)?;
            let low = if is_home { rules.get("real_estate.split.residential") } else { capped(exposure, &own) };
            let first =
                ("First slice", rules.get("real_estate.split") * exposure.money("property_value"), mismatched(low)?);
            return slices::cut(
                exposure,
                amounts,
                "real_estate.split",
                [first],
                ("Rest of the loan", &|| mismatched(own.clone())),
            );
        }
        _ => mismatched(whole_loan(exposure, is_home, is_dependent)?)?,
    };
    Ok(vec![Portion::new("Whole loan", amounts.converted.clone(), Weighting::standard(weight, rules))])
}

fn whole_loan(exposure: &Exposure, is_home: bool, is_dependent: bool) -> Result<Figure, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    let others = ["senior_liens", "equal_liens"].into_iter().filter(|column| row.has(column));
    let loans = others.fold(liens::own_loans(exposure)?, |loans, column| loans + exposure.money(column));
    let ratio = (loans / exposure.money("property_value")).in_unit(Unit::Percent);
    let (limits, weights) = match (is_home, is_dependent) {
        (true, false) => ("real_estate.residential.limit", "real_estate.residential"),
        (true, true) => ("real_estate.residential.limit", "real_estate.residential.dependent"),
        (false, true) => ("real_estate.commercial.dependent.limit", "real_estate.commercial.dependent"),
        (false, false) => ("real_estate.commercial.limit", ""),
    };
    let band = rules.band(limits, &ratio)?;
    let mut weight = match (weights, band) {
        ("", 0) => capped(exposure, &counterparty(exposure)?),
        ("", _) => counterparty(exposure)?,
        _ => rules.nth(weights, band),
    };
    if band > 0 && row.has("senior_liens") && !exposure.money("senior_liens").value()?.is_zero() {
        // The cap holds back the factor. It does not lower the weight that a first lien would have.
        let cap = unqualified(exposure, is_dependent)?.max(&weight);
        weight = (weight * rules.get("real_estate.junior")).min(&cap);
    }
    let weight = exposure.named(weight, "Weight").cited(rules.rule("real_estate.loan_to_value"));
    Ok(weight.remarked(format_args!("The loan to value is {}.", Shown(&ratio))))
}

fn capped(exposure: &Exposure, counterparty: &Figure) -> Figure {
    exposure.named(exposure.rules.get("real_estate.commercial").min(counterparty), "Weight of the secured part")
}

fn unqualified(exposure: &Exposure, is_dependent: bool) -> Result<Figure, Gap> {
    if is_dependent { Ok(exposure.rules.get("real_estate.unqualified.dependent")) } else { counterparty(exposure) }
}

fn counterparty(exposure: &Exposure) -> Result<Figure, Gap> {
    match exposure.class.is_person() {
        true if is_small_company(exposure)? => Ok(exposure.rules.get("weight.small_company")),
        true => Ok(exposure.rules.get("real_estate.individual")),
        false => borrower::weight(exposure),
    }
}
