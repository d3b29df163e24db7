//! Equity risk.

use std::collections::BTreeMap;

use super::aggregation::Pairing;
use super::buckets::{EQUITY_RESIDUAL, equity_label};
use super::lazy::Lazy;
use super::listing::Destination;
use super::partners::Partners;
use super::profile::Place;
use super::{Profile, Work, each};
use crate::figure::{Figure, Trace};
use crate::market::assessment::EQUITIES;
use crate::market::leg::{Leg, Part};
use crate::market::position::{counting_in, is_negative};
use crate::market::risk::Class;
use crate::table::Name;

/// A leg's position in shares, which for a convertible is not its own value.
pub fn position(leg: &Leg, part: Part, trace: Trace) -> Figure {
    let (draft, amount) = (leg.kept.get(trace), leg.amount(part, trace));
    match Profile::of(&draft).map(|profile| &profile.place) {
        Ok(Ok(Place::Equity { conversion: Some(conversion), .. })) => {
            (amount * conversion).named(format_args!("{}, as shares", draft.title))
        }
        _ => amount,
    }
}

pub fn charge(work: &mut Work, legs: &[Leg]) {
    let mut held: BTreeMap<usize, BTreeMap<Name, Vec<Lazy>>> = BTreeMap::new();
    let mut premiums = Vec::new();
    let read = each(counting_in(legs, Part::General), |leg, profile| {
        let Some(share) = leg.risk().share() else { return Ok(()) };
        let Place::Equity { bucket, conversion } = profile.place.as_ref().map_err(|gap| *gap)? else { return Ok(()) };
        let own = leg.clone();
        let amount = Lazy::new(move |trace| position(&own, Part::General, trace));
        work.list_undated(leg, Destination::Bucket("Equity", equity_label, *bucket), &amount);
        if conversion.is_some() {
            let shares = amount.clone();
            premiums.push(
                Lazy::of(leg, Part::General).then("Loss on conversion", move |value, trace| value - shares.get(trace)),
            );
        }
        held.entry(*bucket).or_default().entry(share.name.clone()).or_default().push(amount);
        Ok(())
    });
    let check = work.check(&[Class::Equity]).and(read);

    let (mut buckets, mut homes) = (Vec::new(), BTreeMap::new());
    for (bucket, names) in held {
        let (weight, mut amounts) = (work.rules.nth("equity.weight", bucket), Vec::new());
        for (name, positions) in names {
            if homes.insert(name.clone(), bucket).is_some() {
                work.warn(format!(
                    "{name} is in two equity buckets, so its positions do not net. Describe it alike in every row."
                ));
            }
            amounts.push(Lazy::net(positions, format!("Net position, {name}")).times(weight.clone(), "Weighted"));
        }
        let correlations = match bucket {
            EQUITY_RESIDUAL => [0, 1].map(|sign| work.rules.nth("residual", sign)),
            _ => ["equity.same_sign", "equity.opposite_signs"].map(|key| work.rules.nth(key, bucket)),
        };
        let pairing = Pairing { label: "other names".to_owned(), correlations, partners: Partners::all(&amounts) };
        buckets.push((bucket, work.bucket("equity", equity_label(bucket), amounts, vec![pairing], check)));
    }
    let charge = work.across("equity", "equities", &buckets, EQUITY_RESIDUAL, Some("equity.across")).provided(check);
    let name = if premiums.is_empty() { "Equity risk" } else { "Equity risk before convertibles are adjusted" };
    let mut charge = charge.named(name).cited(work.rules.rule("equity.across"));
    work.compare(EQUITIES, "equities", buckets.iter().map(|(_, bucket)| bucket), &charge);
    if !premiums.is_empty() {
        let adjustment = Lazy::sum(premiums).cited(work.rules.rule("convertible"));
        if is_negative(&adjustment) {
            work.warn(
                "Converting would make a gain, which the rules deduct from the charge on all shares, down to zero."
                    .to_owned(),
            );
        }
        charge = (charge + adjustment).at_least_zero().named("Equity risk");
    }
    work.out.amount("equity", charge);
}
