//! Splits an exposure among its covers: the safest cover first, on the dearest slice first. No other order gives less.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::super::exposure::Exposure;
use super::super::portion::{Portion, Weighting, is_safer};
use super::super::weighing::sum;
use crate::figure::{Figure, Gap};
use crate::order::Order as _;

pub struct Substitute {
    pub label: Cow<'static, str>,
    pub amount: Figure,
    pub weighting: Weighting,
    /// Protection without restructuring, all of which together covers only a share of the exposure.
    pub is_limited: bool,
}

pub fn substitute(
    exposure: &Exposure,
    whole: &Figure,
    slices: Vec<Portion>,
    covers: Vec<Substitute>,
) -> Result<Vec<Portion>, Gap> {
    let rules = exposure.rules;
    let mut slices = ranked(slices, |slice| slice.weighting.rank(rules))?;
    let mut covers = ranked(covers, |cover| cover.weighting.rank(rules))?;
    // A limited cover goes first among equals, so that the order of rows cannot matter.
    covers.order_by_key(|(rank, cover)| (*rank, !cover.is_limited));
    let mut dearest_first: Vec<_> = (0..slices.len()).collect();
    dearest_first.order_by_key(|slice| Reverse(slices[*slice].0));

    let (mut portions, mut room) = (Vec::new(), None::<Figure>);
    for (rank, cover) in covers {
        let mut offered = cover.amount;
        if cover.is_limited {
            offered = offered.min(room.get_or_insert_with(|| rules.get("protection.no_restructuring") * whole));
        }
        let mut taken = Vec::new();
        for index in &dearest_first {
            let (slice_rank, slice) = &mut slices[*index];
            if !is_safer(rank, *slice_rank) || offered.value()?.is_zero() || slice.amount.value()?.is_zero() {
                continue;
            }
            let take = exposure.named(offered.min(&slice.amount), format_args!("Covered by {}", cover.label));
            let take = take.cited(rules.rule("cover"));
            slice.amount =
                exposure.named(&slice.amount - &take, format_args!("{}, after {}", slice.label, cover.label));
            offered = offered - &take;
            taken.push(take);
        }
        if let Some(amount) = sum(taken) {
            let left = |room: Figure| exposure.named(room - &amount, "Room for protection without restructuring");
            room = room.map(|room| if cover.is_limited { left(room) } else { room });
            portions.push(Portion { label: cover.label, amount, weighting: cover.weighting });
        }
    }
    let is_covered = !portions.is_empty();
    let is_left = |slice: &Portion| !(is_covered && slice.amount.value().is_ok_and(|left| left.is_zero()));
    portions.extend(slices.into_iter().map(|(_, slice)| slice).filter(is_left));
    Ok(portions)
}

fn ranked<T, R>(items: Vec<T>, rank: impl Fn(&T) -> Result<R, Gap>) -> Result<Vec<(R, T)>, Gap> {
    items.into_iter().map(|item| Ok((rank(&item)?, item))).collect()
}
