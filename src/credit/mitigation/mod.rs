//! Collateral, netting and protection. Each cover offers an amount at a weight, and takes the dearest part that is left.

pub mod collateral;
pub mod mismatch;
pub mod protection;
pub mod repos;
mod shares;
mod substitution;

pub use shares::Shares;

use std::borrow::Cow;

use super::classes::Class;
use super::exposure::Exposure;
use super::irb;
use super::irb::secured::{self, Pledge, Security};
use super::portion::{Portion, Weighting, is_safer};
use super::tables::COVERS;
use super::weighing::Uncovered;
use crate::figure::{Figure, Gap, Trace};
use crate::report::Severity;
use crate::table::{Choice, Kind, Row};
use substitution::Substitute;

/// What a cover can do for one exposure.
enum Offer {
    /// `is_limited` marks protection without restructuring.
    Substitute { amount: Figure, weighting: Weighting, is_limited: bool },
    /// Under internal ratings.
    Pledge(Pledge),
}

pub enum Refusal {
    Gap(Gap),
    /// It ends the sentence “It does not count, since …”.
    Because(&'static str),
}

impl From<Gap> for Refusal {
    fn from(gap: Gap) -> Self {
        Self::Gap(gap)
    }
}

/// What became of a cover, for a reader.
pub struct Outcome {
    pub label: String,
    pub value: Figure,
    /// After its share, haircuts and mismatches, or why it does not count.
    pub counts: Result<Figure, &'static str>,
}

/// The portions of an exposure after its covers.
pub fn apply(uncovered: &mut Uncovered) -> Result<(Vec<Portion>, Vec<Outcome>), Gap> {
    let exposure = uncovered.exposure;
    let mortgage = uncovered.loan.as_ref().map(|_| secured::mortgage(exposure, &uncovered.amounts.gross));
    let mortgage = mortgage.transpose()?.flatten();
    if mortgage.is_none() && exposure.book.links.covers_of.get(exposure.row.index).is_empty() {
        return Ok((std::mem::take(&mut uncovered.slices), Vec::new()));
    }
    let mut pledges: Vec<_> = mortgage.into_iter().map(|pledge| (Cow::from("Property"), None, pledge)).collect();
    let (mut substitutes, mut outcomes, mut check) = (Vec::new(), Vec::new(), Ok(()));
    for cover in covers(exposure)? {
        exposure.book.visit(&exposure.book.covers, cover, exposure.row.trace, |row| {
            let label: Cow<str> = if row.trace == Trace::Full { label(row).into() } else { "".into() };
            let counts = match shares::share(uncovered, row).and_then(|share| helpful_offer(uncovered, row, share)) {
                Ok(Offer::Substitute { amount, weighting, is_limited }) => {
                    substitutes.push(Substitute {
                        label: label.clone(),
                        amount: amount.clone(),
                        weighting,
                        is_limited,
                    });
                    Ok(amount)
                }
                Ok(Offer::Pledge(pledge)) => {
                    let amount = pledge.amount.clone();
                    pledges.push((label.clone(), Some((cover, outcomes.len())), pledge));
                    Ok(amount)
                }
                Err(Refusal::Because(reason)) => Err(refuse(exposure, cover, reason)),
                Err(Refusal::Gap(gap)) => return check = Err(gap),
            };
            outcomes.push(Outcome { label: label.into_owned(), value: exposure.book.money(row, "amount"), counts });
        });
    }
    check?;

    if !secured::has_enough_physical(exposure, &uncovered.exposed, pledges.iter().map(|(.., pledge)| pledge))? {
        for (_, place, _) in pledges.extract_if(.., |(.., pledge)| pledge.security >= Security::RealEstate) {
            if let Some((cover, outcome)) = place {
                outcomes[outcome].counts = Err(refuse(exposure, cover, "there is too little physical collateral"));
            }
        }
    }
    let mut slices = std::mem::take(&mut uncovered.slices);
    match &uncovered.loan {
        Some(loan @ irb::Loan { performing: Some((_, point)) }) if loan.splits_by_collateral(exposure) => {
            substitutes.extend(pledges.into_iter().map(|(label, _, Pledge { security, amount, .. })| {
                let weighting =
                    irb::weighting(exposure, point, &exposure.rules.nth("irb.lgd.secured", security as usize));
                Substitute { label, amount, weighting, is_limited: false }
            }));
        }
        Some(loan) if !pledges.is_empty() => {
            let pledges: Vec<_> = pledges.into_iter().map(|(.., pledge)| pledge).collect();
            slices = loan.slices(exposure, &uncovered.amounts, &pledges)?;
        }
        _ => {}
    }
    Ok((substitution::substitute(exposure, &uncovered.exposed, slices, substitutes)?, outcomes))
}

/// The rows that cover an exposure, without those that a repo has already counted.
pub fn covers(exposure: &Exposure) -> Result<Vec<usize>, Gap> {
    let book = exposure.book;
    let is_netted = exposure.instrument == "netted-repos";
    let all =
        if is_netted { book.links.covers_of.get(exposure.row.index) } else { book.links.few_covers(exposure.row)? };
    let mut covers = Vec::new();
    for index in all {
        if book.visit(&book.covers, *index, Trace::Bare, |row| repos::is_left_to_cover(exposure, row))? {
            covers.push(*index);
        }
    }
    Ok(covers)
}

/// A cover that is no safer than any part of the exposure is not used, so it takes nothing from a better one.
fn helpful_offer(uncovered: &Uncovered, row: &Row, value: Figure) -> Result<Offer, Refusal> {
    let rules = uncovered.exposure.rules;
    let offer = match row.choice("instrument")? {
        _ if uncovered.exposure.class == Class::NonCounterparty => {
            Err(Refusal::Because("a fixed asset has no borrower"))
        }
        "netted-deposit" => collateral::netted_deposit(uncovered, row, value),
        _ if is_flat_lombard(uncovered.exposure)? => collateral::beside_flat_rate(uncovered, row, value),
        kind if protection::is_protection(kind) => protection::offer(uncovered, row, kind, value),
        kind => collateral::offer(uncovered, row, kind, value),
    }?;
    if let Offer::Substitute { weighting, .. } = &offer {
        let rank = weighting.rank(rules)?;
        let ranks = uncovered.slices.iter().map(|slice| slice.weighting.rank(rules)).collect::<Result<Vec<_>, _>>()?;
        if !ranks.into_iter().any(|slice| is_safer(rank, slice)) {
            return Err(Refusal::Because("it would not lower the weighted assets"));
        }
    }
    Ok(offer)
}

pub fn refuse(exposure: &Exposure, cover: usize, reason: &'static str) -> &'static str {
    let message = format!("It does not count for {}, since {reason}.", exposure.row.title());
    exposure.book.note(exposure.book.covers.problem(Severity::Info, cover, "instrument", message));
    reason
}

/// Its name or, without one, its kind and row.
fn label(row: &Row) -> String {
    let kinds = COVERS.column("instrument").map(|column| column.kind);
    match (kinds, row.has("name"), row.choice("instrument")) {
        (Some(Kind::Choice(kinds)), false, Ok(kind)) => {
            format!("{}, {}", Choice::find(kinds, kind).map_or(kind, |kind| kind.label), row.title())
        }
        _ => row.title().to_string(),
    }
}

/// Whether the Swiss flat rate applies. Other rules take such a loan as any Lombard loan.
pub fn is_flat_lombard(exposure: &Exposure) -> Result<bool, Gap> {
    let (book, row) = (exposure.book, exposure.row);
    if exposure.instrument != "flat-lombard" || !exposure.rules.has("weight.flat_lombard") || exposure.is_defaulted {
        return Ok(false);
    }
    if !collateral::is_simple(exposure)? {
        let message = "The flat rate cannot be used beside the comprehensive approach. Choose the simple one in the settings, or \
                       choose an ordinary Lombard loan.";
        return Err(row.refuse("instrument", message));
    }
    let kinds = book
        .links
        .covers_of
        .get(row.index)
        .iter()
        .map(|cover| book.covers.row(*cover, Trace::Bare).choice("instrument"));
    let pledged: Vec<_> = kinds.flatten().filter(|kind| *kind != "cash" && !protection::is_protection(kind)).collect();
    let fault = match pledged[..] {
        ["fund" | "wider-fund"] => Some("A single fund is not a diversified pledge."),
        [_, ..] if !pledged.iter().any(|kind| is_marketable(kind)) => {
            Some("Nothing in its pledge is traded on a market.")
        }
        _ => None,
    };
    if let Some(fault) = fault {
        return Err(row.refuse("instrument", format_args!("{fault} Choose an ordinary Lombard loan.")));
    }
    Ok(true)
}

pub fn is_marketable(kind: &str) -> bool {
    !matches!(kind, "ineligible" | "receivables" | "physical" | "pension-assets")
}

fn of_cover(figure: Figure, exposure: &Exposure, row: &Row, key: &str) -> Figure {
    let rule = exposure.rules.rule(key);
    figure.named(format_args!("{}, {}", rule.label, row.title())).cited(rule)
}
