//! Credit protection that the bank has sold on other names: nth-to-default swaps and credit-linked notes.

use super::super::exposure::Exposure;
use super::super::portion::Weighting;
use super::super::weighing::sum;
use super::party::{Party, choose};
use super::securitisation::{as_weighting, step_or_full};
use crate::collateral::rating_class;
use crate::figure::{Figure, Gap, Unit};
use crate::order::Order as _;

pub fn sold(exposure: &Exposure, payment: &Figure) -> Result<Weighting, Gap> {
    let (row, rules) = (exposure.row, exposure.rules);
    if rules.has("basket.weight") {
        let weigh = |rating| Ok(rating_class(rating, rules).map(|step| step_or_full(exposure, "basket.weight", step)));
        if let Some(weight) = choose(row, rules, true, None, weigh)? {
            let weighting = as_weighting(exposure, weight)?;
            return Ok(if weighting.is_deducted { weighting } else { Weighting::standard(weighting.weight, rules) });
        }
    }
    let mut names = Vec::new();
    for (weight, own_payment) in references(exposure)? {
        let weighted = &weight * own_payment.as_ref().unwrap_or(payment);
        let term = match own_payment {
            Some(_) if !rules.has("basket.whole_amount") && !payment.value()?.is_zero() => &weighted / payment,
            _ => weight,
        };
        names.push(((weighted.value()?, term.value()?), term));
    }
    names.order_by_key(|(size, _)| *size);
    let left_out = usize::try_from(row.figure("nth").value()?).unwrap_or(usize::MAX) - 1;
    let too_few = || row.refuse("nth", "The basket has fewer names than this. Add them, or lower the number.");
    let weight = sum(names.into_iter().skip(left_out).map(|(_, term)| term)).ok_or_else(too_few)?;
    let weighting = Weighting::standard(exposure.step(weight.in_unit(Unit::Percent), "basket.unrated"), rules);
    // Capital never exceeds the payment, with or without a multiplier.
    let most = rules.get("deduction.weight");
    let is_capped = weighting.rank(rules)?.0 > most.value()?;
    Ok(if is_capped { Weighting::plain(exposure.step(most, "basket.unrated")) } else { weighting })
}

pub fn linked_note(exposure: &Exposure, issuer: &Figure) -> Result<Figure, Gap> {
    match &references(exposure)?[..] {
        [(reference, _)] => Ok(exposure.step(issuer.max(reference), "linked_note")),
        _ => {
            Err(exposure.row.refuse("instrument", "A note has one reference name. Enter a basket as protection sold."))
        }
    }
}

pub fn refuse_stray_references(exposure: &Exposure) -> Result<(), Gap> {
    let has_references = !exposure.book.links.references_of.get(exposure.row.index).is_empty();
    if has_references && !matches!(exposure.instrument, "basket-sold" | "credit-linked-note") {
        let message =
            "It has reference names, which only a basket sold or a credit-linked note can. Choose one of them.";
        return Err(exposure.row.refuse("instrument", message));
    }
    Ok(())
}

/// Each name's weight, and what its default would cost if that is given.
fn references(exposure: &Exposure) -> Result<Vec<(Figure, Option<Figure>)>, Gap> {
    let book = exposure.book;
    let read = |index: &usize| {
        book.visit(&book.references, *index, exposure.row.trace, |row| {
            let weight = Party::new(book, row, row.choice("class")?).weight()?.figure;
            let weight = weight.named(format_args!("Weight, {}", row.title()));
            Ok((weight, row.has("amount").then(|| book.money(row, "amount"))))
        })
    };
    let names: Vec<_> = book.links.references_of.get(exposure.row.index).iter().map(read).collect();
    if names.is_empty() {
        return Err(exposure
            .row
            .refuse("instrument", "Its reference names are missing. Add them to the references table."));
    }
    names.into_iter().collect()
}
