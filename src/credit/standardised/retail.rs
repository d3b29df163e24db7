//! The retail test: a client weighs less only while small, both in money and beside the whole portfolio.

use super::super::exposure::Exposure;
use super::borrower::is_small_company;
use super::{Shown, clients};
use crate::figure::{Figure, Gap, Unit};
use crate::report::{Problem, Severity};
use crate::run::SETTINGS;

pub fn weight(exposure: &Exposure) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    let failed = || -> Result<Figure, Gap> {
        let key = if is_small_company(exposure)? { "weight.small_company" } else { "weight.retail.other" };
        Ok(exposure.named(rules.get(key), "Weight"))
    };
    if !clients::is_retail_product(exposure) {
        return with_currency_mismatch(exposure, failed()?);
    }
    let (total, limit) = (clients::client_total(exposure)?, exposure.threshold("retail.limit", 0));
    let portfolio = clients::portfolio(exposure) + exposure.book.settings.other_retail.get();
    let share = (rules.get("retail.share") * portfolio).in_unit(Unit::Amount);
    let (owes, most, part) = (Shown(&total), Shown(&limit), Shown(&share));
    let weight = if !total.at_most(&limit)? {
        failed()?.remarked(format_args!("The client owes {owes}, which is above the limit of {most}."))
    } else if !total.at_most(&share)? {
        warn_if_none_can_pass(exposure)?;
        failed()?.remarked(format_args!("The client owes {owes}, and may owe only {part} in a portfolio of this size."))
    } else {
        let is_transactor = exposure.is("transactor")? && rules.has("weight.retail.transactor");
        let weight = rules.get(if is_transactor { "weight.retail.transactor" } else { "weight.retail" });
        let remark = format_args!("The client owes {owes}: within the limit of {most}, and its share of {part}.");
        exposure.named(weight, "Weight").remarked(remark)
    };
    with_currency_mismatch(exposure, weight)
}

/// A few rows from a larger book would all fail the test of spread, with a weight that looks plausible.
fn warn_if_none_can_pass(exposure: &Exposure) -> Result<(), Gap> {
    let (book, share) = (exposure.book, exposure.rules.get("retail.share"));
    let is_small_table = (share * exposure.rules.number(book.exposures.len())).value()? < 1.into();
    if is_small_table && book.settings.other_retail.get().value()?.is_zero() {
        let message = "With so few retail clients, each is too large a share of the portfolio for the retail weight. If \
                       the bank has more, give their total here.";
        book.note(Problem::new(Severity::Warning, message).in_table(SETTINGS).in_column("other_retail"));
    }
    Ok(())
}

pub fn with_currency_mismatch(exposure: &Exposure, weight: Figure) -> Result<Figure, Gap> {
    let rules = exposure.rules;
    let is_individual = exposure.class.is_person() && !exposure.row.has("sales");
    if !(exposure.is("unhedged")? && is_individual && rules.has("unhedged.factor")) {
        return Ok(weight);
    }
    let raised = (weight * rules.get("unhedged.factor")).min(&rules.get("unhedged.cap"));
    Ok(exposure.named(raised, "Weight with the currency mismatch"))
}
