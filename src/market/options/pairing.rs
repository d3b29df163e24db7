//! Pairs bought puts with long positions, and bought calls with short ones.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::simplified::extremes;
use crate::figure::{Figure, Trace, Unit};
use crate::market::Basis;
use crate::market::book::{Book, Held};
use crate::market::currency::is_foreign_position;
use crate::market::leg::{Leg, Part, Reduction};
use crate::market::position::{Position, group_by, is_negative, is_zero, total};
use crate::market::risk::{Class, Underlying};
use crate::order::Order as _;

/// One option, and how much of it is paired with a position.
#[derive(Clone)]
pub struct Paired {
    pub contract: Held,
    pub share: Figure,
}

impl Paired {
    fn new(contract: Held, share: Figure) -> Self {
        Self { contract, share: share.in_unit(Unit::Percent).named("Share paired with a position") }
    }

    fn alone(contract: Held) -> Self {
        Self::new(contract, Figure::zero())
    }
}

/// Takes what is paired out of the book's legs. Gives the options in the order of their rows.
pub fn pair(basis: &Basis, book: &mut Book) -> Vec<Paired> {
    let (mut options, mut held) = (Vec::new(), holdings(basis, &book.legs));
    let underlying = |contract: &Held| Some(contract.bare.cover().map(|cover| cover.underlying.clone()));
    for (underlying, contracts) in group_by(book.contracts.iter().cloned(), underlying) {
        match underlying.and_then(|underlying| Some((held.remove(&underlying)?, underlying))) {
            Some((indices, underlying)) => {
                options.extend(pair_with(basis, contracts, &underlying, &indices, &mut book.legs))
            }
            None => options.extend(contracts.into_iter().map(Paired::alone)),
        }
    }
    options.order_by_key(|option| option.contract.source.serial);
    options
}

/// The legs in each underlying. Anything in a foreign currency is also a holding of that currency.
fn holdings(basis: &Basis, legs: &[Leg]) -> BTreeMap<Underlying, Vec<usize>> {
    let own = |index: &usize| {
        let leg = &legs[*index];
        leg.risk()
            .underlying(leg.currency())
            .filter(|_| leg.parts.has(Part::General) && leg.risk().class() != Class::Currency)
    };
    let currency = |index: &usize| {
        is_foreign_position(basis, &legs[*index]).then(|| Underlying::Currency(legs[*index].currency()))
    };
    let mut holdings = group_by(0..legs.len(), own);
    holdings.append(&mut group_by(0..legs.len(), currency));
    holdings
}

/// The options that save most go first, so that the order of rows changes nothing.
fn pair_with(
    basis: &Basis,
    contracts: Vec<Held>,
    underlying: &Underlying,
    indices: &[usize],
    legs: &mut [Leg],
) -> Vec<Paired> {
    let parts: &[Part] = if matches!(underlying, Underlying::Currency(_)) {
        &[Part::Currency]
    } else {
        &[Part::General, Part::Specific]
    };
    let held = Position::new(indices.iter().map(|index| legs[*index].clone()).collect(), parts[0]);
    let held = held.sum(Trace::Full).named("Net position in the underlying");
    let amount =
        |contract: &Held, trace| contract.get(trace).cover().map_or_else(Figure::zero, |cover| cover.amount.clone());
    let (mut fitting, others): (Vec<_>, Vec<_>) = contracts.into_iter().partition(|contract| {
        let is_opposite =
            contract.bare.cover().is_some_and(|cover| cover.is_call == is_negative(&held) || held.value().is_err());
        is_opposite && !is_zero(&held) && !is_zero(&amount(contract, Trace::Bare))
    });
    fitting.sort_by_cached_key(|contract| {
        let (paired, unpaired) = extremes(basis, &contract.bare);
        Reverse(((unpaired - paired) / amount(contract, Trace::Bare)).value().ok())
    });

    let mut options: Vec<_> = others.into_iter().map(Paired::alone).collect();
    let covered = total(Trace::Full, &fitting[..], amount).named("Covered by the options");
    let (size, mut before) = (held.abs().provided(covered.value().map(drop)), Figure::bare(Ok(0.into())));
    for (index, contract) in fitting.iter().enumerate() {
        let after = &before + amount(contract, Trace::Bare);
        let share = match (after.at_most(&size), size.at_most(&before)) {
            (Ok(true), _) => Figure::constant(1),
            (_, Ok(true)) => Figure::zero(),
            (Err(gap), _) => Figure::withheld(gap),
            _ if index == 0 => &size / amount(contract, Trace::Full),
            _ => {
                (&size - total(Trace::Full, &fitting[..index], amount).named("Covered by other options"))
                    / amount(contract, Trace::Full)
            }
        };
        options.push(Paired::new(contract.clone(), share));
        before = after;
    }
    if !fitting.is_empty() {
        // Only the side that makes the net position gives way, so that opposite positions stay in the gross one.
        let is_larger_side =
            |index: &&usize| is_negative(&legs[**index].amount(parts[0], Trace::Bare)) == is_negative(&held);
        let side: Vec<usize> = indices.iter().filter(is_larger_side).copied().collect();
        let whole = Position::new(side.iter().map(|index| legs[*index].clone()).collect(), parts[0]);
        let whole = whole.sum(Trace::Full).named("Positions on the paired side").abs();
        let left = (&whole - size.min(&covered).named("Paired with options")) / &whole;
        let reduction = Reduction::to(parts, left.named("Share not paired with options"));
        side.into_iter().for_each(|index| legs[index].reductions.push(reduction.clone()));
    }
    options
}
