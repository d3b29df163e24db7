//! One exposure from its row to its weighted assets.

use std::sync::Arc;

use super::book::Book;
use super::classes::Class;
use super::conversion::Amounts;
use super::exposure::{Approach, Exposure};
use super::irb::{self, Loan};
use super::mitigation::{self, Outcome, repos};
use super::portion::Portion;
use super::standardised;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::table::Row;

/// An exposure as it would be weighted without its covers.
pub struct Uncovered<'a> {
    pub exposure: &'a Exposure<'a>,
    pub amounts: Amounts,
    pub relief: repos::Relief,
    /// The converted amount, with any haircut on what a repo has lent.
    pub exposed: Figure,
    pub slices: Vec<Portion>,
    pub loan: Option<Loan>,
}

impl<'a> Uncovered<'a> {
    pub fn new(exposure: &'a Exposure<'a>) -> Result<Self, Gap> {
        let mut amounts = Amounts::read(exposure)?;
        let relief = repos::relief(exposure)?;
        let exposed = repos::with_haircuts(exposure, &amounts.converted, relief)?;
        let converted = std::mem::replace(&mut amounts.converted, exposed.clone());
        let (slices, loan) = match (standardised::unsettled::portion(exposure, &amounts)?, exposure.approach) {
            (Some(portion), _) => (vec![portion], None),
            (None, Approach::Standardised) => (standardised::slices(exposure, &amounts)?, None),
            (None, Approach::Slotting) => (vec![irb::slotting::portion(exposure, &amounts)?], None),
            (None, Approach::Equity) => (vec![irb::equity::portion(exposure, &amounts)?], None),
            (None, Approach::Foundation | Approach::Advanced) => {
                let loan = Loan::read(exposure)?;
                (loan.slices(exposure, &amounts, &[])?, Some(loan))
            }
        };
        amounts.converted = converted;
        Ok(Self { exposure, amounts, relief, exposed, slices, loan })
    }
}

pub struct Weighed {
    pub class: Class,
    pub approach: Approach,
    pub amounts: Amounts,
    pub exposed: Figure,
    pub portions: Vec<Portion>,
    pub outcomes: Vec<Outcome>,
    pub assets: Figure,
    pub expected_loss: Option<Figure>,
    pub deduction: Option<Figure>,
}

impl Weighed {
    pub fn new(exposure: &Exposure) -> Result<Self, Gap> {
        standardised::baskets::refuse_stray_references(exposure)?;
        let mut uncovered = Uncovered::new(exposure)?;
        let (portions, outcomes) = mitigation::apply(&mut uncovered)?;
        let (deducted, weighted) = (|p: &&Portion| p.weighting.is_deducted, |p: &&Portion| !p.weighting.is_deducted);
        let assets = sum(portions.iter().filter(weighted).map(assets_of)).unwrap_or_else(|| exposure.rules.number(0));
        let losses = portions.iter().filter_map(|portion| Some(&portion.amount * portion.weighting.loss.as_ref()?));
        Ok(Self {
            class: exposure.reported_class(),
            approach: exposure.approach,
            assets: exposure.step(assets.in_unit(Unit::Amount), "rwa"),
            expected_loss: sum(losses).map(|loss| exposure.step(loss, "irb.expected_loss")),
            deduction: sum(portions.iter().filter(deducted).map(|portion| portion.amount.clone()))
                .map(|deduction| exposure.step(deduction, "deduction")),
            amounts: uncovered.amounts,
            exposed: uncovered.exposed,
            portions,
            outcomes,
        })
    }

    /// The average over its parts, after cover but before multipliers.
    pub fn weight(&self) -> Figure {
        match (&self.portions[..], sum(self.portions.iter().map(|portion| portion.amount.clone()))) {
            ([only], _) => only.weighting.weight.clone(),
            (_, Some(whole)) if whole.value() != Ok(0.into()) => {
                (Figure::sum(self.portions.iter().map(Portion::weighted)) / whole).in_unit(Unit::Percent)
            }
            _ => Figure::zero().in_unit(Unit::Percent),
        }
    }

    /// A row again, for a reader.
    pub fn again(book: &Arc<Book>, index: usize, trace: Trace) -> Result<Self, Gap> {
        let row: Row = book.exposures.row(index, trace);
        Self::new(&Exposure::read(book, &row)?)
    }
}

pub fn assets_of(portion: &Portion) -> Figure {
    portion.weighting.multiplier.iter().fold(portion.weighted(), |weighted, multiplier| weighted * multiplier)
}

/// None without a term. A single term costs no allocation.
pub fn sum(terms: impl IntoIterator<Item = Figure>) -> Option<Figure> {
    let mut terms = terms.into_iter();
    let first = terms.next()?;
    Some(match terms.next() {
        Some(second) => Figure::sum([first, second].into_iter().chain(terms)),
        None => first,
    })
}
