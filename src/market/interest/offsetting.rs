//! The vertical and horizontal offsets of a ladder.

use std::ops::Range;

use super::bands::{BANDS, zones};
use crate::figure::Figure;
use crate::market::position::{Sides, is_negative, is_zero};
use crate::report::exhibit::{Band, Offset, Stage};
use crate::rulebook::Rules;

/// In the order worked, each with its part in the keys of figures.
pub fn stages(rules: &Rules, bands: &[Band], vertical_rate: &Figure) -> [(&'static str, Stage); 6] {
    let held = |band: &Band| !is_zero(&band.long) || !is_zero(&band.short);
    let vertical = bands.iter().enumerate().filter(|(_, band)| held(band)).map(|(index, band)| {
        let sides = (band.weighted_long.clone(), band.weighted_short.clone());
        Offset {
            left: band.net.clone(),
            ..offset(format!("band {}", index + 1), index..index + 1, sides, vertical_rate)
        }
    });
    let vertical = stage("Within bands", "Vertical offsets", vertical.collect(), vertical_rate);

    let zones = zones(rules);
    let within: [Offset; 3] = std::array::from_fn(|zone| {
        let nets: Vec<_> = bands[zones[zone].clone()].iter().map(|band| band.net.clone()).collect();
        let label = format!("zone {}", zone + 1);
        offset(label.clone(), zones[zone].clone(), long_and_short(&nets, &label), &rules.nth("ladder.within", zone))
    });
    let mut left = within.each_ref().map(|offset| offset.left.clone());
    let overall = Figure::sum(left.clone()).named("Net position of all bands");
    let within = stage("Within zones", "Offsets within zones", within.into(), &rules.get("ladder.within"));

    let [first, second, distant] = [(0, 1, "ladder.adjacent"), (1, 2, "ladder.adjacent"), (0, 2, "ladder.distant")]
        .map(|(near, far, key)| between(&mut left, [near, far], &zones, &rules.get(key)));

    let rate = rules.get("ladder.open");
    let matched = overall.abs().named("Open position");
    let open = Offset {
        charge: (&matched * &rate).named("Charge on the open position"),
        matched,
        left: overall.clone(),
        ..offset("all zones".to_owned(), 0..BANDS, long_and_short(&[overall], "all zones"), &rate)
    };
    let open = stage("Open position", "Net open position", vec![open], &rate);
    [
        ("vertical", vertical),
        ("within_zones", within),
        ("zones_1_2", first),
        ("zones_2_3", second),
        ("zones_1_3", distant),
        ("open", open),
    ]
}

/// Matches what two zones have left, and leaves the rest in its zone.
fn between(left: &mut [Figure; 3], pair: [usize; 2], zones: &[Range<usize>; 3], rate: &Figure) -> Stage {
    let label = format!("zones {} and {}", pair[0] + 1, pair[1] + 1);
    let sides = long_and_short(&pair.map(|zone| left[zone].clone()), &label);
    let [long, short] = if is_negative(&left[pair[0]]) { [pair[1], pair[0]] } else { pair };
    let offset =
        Offset { short_bands: zones[short].clone(), ..offset(label.clone(), zones[long].clone(), sides, rate) };
    let name = |zone: usize| format!("Left in zone {} after {label}", zone + 1);
    // Whichever is long, a zone keeps what lies between nothing and its own net, and is nearest to the net of both.
    let (both, zero) = (&left[pair[0]] + &left[pair[1]], Figure::zero());
    let general = pair.map(|zone| both.min(&left[zone].max(&zero)).max(&left[zone].min(&zero)).named(name(zone)));
    if !is_zero(&offset.matched) {
        left[long] = (&left[long] - &offset.matched).named(name(long));
        left[short] = (&left[short] + &offset.matched).named(name(short));
    }
    for (zone, general) in pair.into_iter().zip(general) {
        left[zone] = left[zone].clone().in_general(general);
    }
    stage(&capitalised(&label), &format!("Offset between {label}"), vec![offset], rate)
}

fn long_and_short(nets: &[Figure], place: &str) -> (Figure, Figure) {
    let sides = Sides::of(nets, |net, _| net.clone());
    let side = |name: &str, shown: Figure, part: fn(&Figure) -> Figure| {
        let label = format!("Net {name}, {place}");
        shown.named(&label).in_general(Figure::sum(nets.iter().map(part)).named(&label))
    };
    (
        side("longs", Figure::sum(sides.long.iter().cloned()), Figure::at_least_zero),
        side("shorts", Figure::sum(sides.short.iter().map(Figure::abs)), |net| (-net).at_least_zero()),
    )
}

fn offset(place: String, bands: Range<usize>, (long, short): (Figure, Figure), rate: &Figure) -> Offset {
    let matched = long.min(&short).named(format_args!("Matched, {place}"));
    Offset {
        long_bands: bands.clone(),
        short_bands: bands,
        rate: rate.clone(),
        charge: (&matched * rate).named(format_args!("Charge on the match, {place}")),
        left: (&long - &short).named(format_args!("Net, {place}")),
        label: capitalised(&place),
        matched,
        long,
        short,
    }
}

fn stage(title: &str, label: &str, offsets: Vec<Offset>, rate: &Figure) -> Stage {
    let charge = match &offsets[..] {
        [only] => &only.matched * &only.rate,
        offsets => Figure::sum(offsets.iter().map(|offset| offset.charge.clone())),
    };
    let charge = rate.rule().into_iter().fold(charge.named(label), Figure::cited);
    Stage { title: title.to_owned(), offsets, charge }
}

fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}
