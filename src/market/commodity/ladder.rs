//! The maturity ladder of one commodity.

use crate::figure::Figure;
use crate::market::assessment::{Assessment, COMMODITIES};
use crate::market::interest::band_name;
use crate::market::leg::{Leg, Part};
use crate::market::position::{group_by, is_negative, long_and_short};
use crate::market::risk::{Class, Risk};
use crate::report::exhibit::{Body, CommodityBand, CommodityLadder};
use crate::table::Name;

const LIMITS: &str = "commodity.ladder.limit";

pub fn charge(assessment: &mut Assessment, group: &Name, legs: Vec<Leg>) -> Figure {
    let rules = assessment.basis.rules.clone();
    let band_of = |leg: &Leg| match leg.risk() {
        Risk::Commodity { delivery: Some(date), .. } => rules.band(LIMITS, date),
        _ => Ok(0),
    };
    let check = assessment.check(Class::Commodity).and(legs.iter().try_for_each(|leg| band_of(leg).map(drop)));
    let by_band = group_by(legs, |leg| band_of(leg).ok());
    let sides = |band: usize| {
        let legs = by_band.get(&band).map_or(&[][..], Vec::as_slice);
        long_and_short(legs, Part::General, format_args!("positions, band {}", band + 1), check)
    };
    let sides: Vec<_> = (0..=rules.list(LIMITS).len()).map(sides).collect();
    let nets: Vec<_> =
        (1..).zip(&sides).map(|(band, (long, short))| (long - short).named(format_args!("Net, band {band}"))).collect();

    let mut bands: Vec<CommodityBand> = Vec::new();
    for (index, (long, short)) in sides.into_iter().enumerate() {
        let number = index + 1;
        let (all_long, all_short) = match bands.last().map(|band| &band.carried) {
            Some(carried) if is_negative(carried) => (long.clone(), &short + carried.abs()),
            Some(carried) => (&long + carried, short.clone()),
            None => (long.clone(), short.clone()),
        };
        let matched = all_long.min(&all_short).named(format_args!("Matched, band {number}"));
        let residual = (all_long - all_short).named(format_args!("Residual, band {number}"));
        let carried = carried(&residual, &nets[number..]).named(format_args!("Carried on from band {number}"));
        bands.push(CommodityBand {
            range: band_name(&rules, LIMITS, index),
            spread_charge: ((&matched + &matched) * rules.get("commodity.ladder.spread"))
                .named(format_args!("Spread charge, band {number}")),
            carry_charge: (carried.abs() * rules.get("commodity.ladder.carry"))
                .named(format_args!("Carry charge, band {number}")),
            long,
            short,
            matched,
            carried,
        });
    }

    let open_position = Figure::sum(nets).named(format_args!("Open position, {group}"));
    let open_charge = (open_position.abs() * rules.get("commodity.net")).named("Charge on the open position");
    let spread = Figure::sum(bands.iter().map(|band| band.spread_charge.clone())).named("Spread charges");
    let carry = Figure::sum(bands.iter().map(|band| band.carry_charge.clone())).named("Carry charges");
    let charge = (spread + carry + &open_charge)
        .named(format_args!("Commodity risk, {group}"))
        .cited(rules.rule("commodity.ladder"));
    let ladder = CommodityLadder { bands, open_position, open_charge, charge: charge.clone() };
    let note = "A band's residual is carried on as far as later bands can offset it. What none can offset is open.";
    assessment.exhibit(COMMODITIES, format!("Commodity ladder, {group}"), note, || Body::CommodityLadder(ladder));
    charge
}

/// Carrying is a choice and has a price, so only what later bands will offset is carried.
fn carried(residual: &Figure, later: &[Figure]) -> Figure {
    let is_short = is_negative(residual);
    let running = (1..=later.len())
        .map(|count| Figure::sum(later[..count].iter().cloned()).named(format_args!("Net of the next {count} bands")));
    let room = running.map(|sum| if is_short { sum } else { -sum }).fold(Figure::zero(), |most, sum| most.max(&sum));
    let carried = residual.abs().min(&room.named("What later bands can offset"));
    if is_short { -carried } else { carried }
}
