//! Default risk, of issuers and of securitisations.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rust_decimal::Decimal;

use super::buckets::letter_grade;
use super::lazy::Lazy;
use super::listing::Destination;
use super::obligor::{Category, Notional, Obligor, Weight};
use super::schedule::Flow;
use super::{DEFAULT, Parameters, Profile, Work, each, equity};
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::market::leg::{Leg, Part};
use crate::market::position::{counting_in, group_by, is_negative, is_zero};
use crate::market::risk::Class;
use crate::report::exhibit::{Body, Listing, ListingRow, row};
use crate::table::Name;

#[derive(Clone)]
struct Exposure {
    category: Category,
    name: Name,
    points: Option<[Decimal; 2]>,
    rank: usize,
    /// Only if it is within the capital horizon.
    maturity: Option<Decimal>,
    jump: Lazy,
    weight: Lazy,
}

/// One obligor after offsetting. Its two sides are long and short, each with its weight.
struct Net {
    name: String,
    sides: [(Lazy, Lazy); 2],
}

pub fn charge(work: &mut Work, legs: &[Leg]) {
    let (mut exposures, horizon) = (Vec::new(), work.rules.get("default.horizon"));
    let read = each(counting_in(legs, Part::Specific), |leg, profile| {
        let Some(obligor) = profile.obligor.as_ref().map_err(|gap| *gap)? else { return Ok(()) };
        let (own, rule, is_floored) = (leg.clone(), work.rules.rule("default.jump"), work.is("default_floor", "yes"));
        let jump = Lazy::new(move |trace| jump_to_default(&own, is_floored, trace).cited(rule));
        let maturity = profile.contract_end.as_ref().map(Figure::value).transpose()?;
        work.list(
            leg,
            Destination::Default,
            &Flow { term: Figure::bare(Ok(maturity.unwrap_or_default())), amount: jump.clone() },
        );
        let horizon = horizon.value()?;
        let (Obligor { category, name, points, rank, .. }, weight) = (obligor, weight(work, leg, obligor));
        let maturity = maturity.filter(|maturity| *maturity < horizon);
        exposures.push(Exposure {
            category: category.clone(),
            name: name.clone(),
            points: *points,
            rank: *rank,
            maturity,
            jump,
            weight,
        });
        Ok(())
    });
    let check = work.check(&[Class::Interest, Class::Equity]).and(read);
    join_pools(work, &mut exposures);

    let (mut charges, mut rows, mut listed) = ([Vec::new(), Vec::new()], Vec::new(), Vec::new());
    for (category, exposures) in group_by(exposures, |exposure| Some(exposure.category.clone())) {
        let obligors = group_by(exposures, |exposure| Some((exposure.name.clone(), exposure.points)));
        let nets: Vec<_> =
            obligors.into_iter().filter_map(|((name, points), all)| offset(work, &name, points, &all)).collect();
        let (charge, row) = one_category(work, &category, &nets, check);
        charges[usize::from(matches!(category, Category::Tranches { .. } | Category::Pool(_)))].push(charge);
        rows.push(row);
        listed.extend(nets.into_iter().map(|net| (category.clone(), net)));
    }
    let kinds = [("default.non_securitisations", "issuers"), ("default.securitisations", "securitisations")];
    let parts: Vec<_> = kinds
        .into_iter()
        .zip(charges)
        .map(|((key, what), charges)| {
            work.out.amount(key, Figure::sum(charges).provided(check).named(format_args!("Default risk of {what}")))
        })
        .collect();
    let charge =
        work.out.amount("default", Figure::sum(parts).named("Default risk").cited(work.rules.rule("default.total")));
    if rows.is_empty() {
        return;
    }
    rows.push(row!["Total", "", "", "", charge].total());
    let note = "Shorts in other names hedge only in part: by the share of the longs in all positions of the category.";
    work.out.exhibit(DEFAULT, "Default risk by category", note, || {
        Body::Listing(Listing::new(&["Category", "Weighted long", "Weighted short", "Hedge ratio", "Charge"], rows))
    });
    let note = "What a sudden default would cost, after shorts have offset longs of the same or higher seniority.";
    work.out.exhibit(DEFAULT, "Jump to default by obligor", note, move || {
        Body::Listing(Listing::lazy(
            &["Obligor", "Category", "Long", "Short", "Risk weight"],
            listed.len(),
            move |index| {
                let (category, Net { name, sides }) = &listed[index];
                let [long, short] = sides.each_ref().map(|(amount, _)| amount.get(Trace::Full).provided(check));
                let weight = sides[usize::from(is_zero(&long))].1.get(Trace::Full);
                row![name.as_str(), category.to_string(), long, short, weight]
            },
        ))
    });
}

fn with_obligor(leg: &Leg, trace: Trace, read: impl FnOnce(&Obligor, &str) -> Figure) -> Figure {
    let draft = leg.kept.get(trace);
    match Profile::of(&draft).map(|profile| &profile.obligor) {
        Ok(Ok(Some(obligor))) => read(obligor, &draft.title),
        _ => Figure::withheld(Gap::Undefined),
    }
}

fn jump_to_default(leg: &Leg, is_floored: bool, trace: Trace) -> Figure {
    with_obligor(leg, trace, |obligor, title| {
        let value = equity::position(leg, Part::Specific, trace);
        let notional = match &obligor.notional {
            Notional::Value => value.clone(),
            Notional::Priced(price) => (&value / price).named(format_args!("Notional, {title}")),
            Notional::Given(notional) | Notional::Swap(notional, _) => notional.clone(),
        };
        let loss = if let Notional::Swap(_, value) = &obligor.notional { -value } else { &notional - value };
        let mut jump =
            &obligor.loss_given_default * &notional - loss.named(format_args!("Loss already taken, {title}"));
        if is_floored && !is_zero(&jump) && is_negative(&jump) != is_negative(&notional) {
            let zero = Figure::constant(0);
            jump = if is_negative(&notional) { jump.min(&zero) } else { jump.max(&zero) };
            jump = jump.remarked("The price is already below what would be recovered.");
        }
        jump.named(format_args!("Jump to default, {title}"))
    })
}

fn weight(work: &mut Work, leg: &Leg, obligor: &Obligor) -> Lazy {
    let weight = match obligor.weight {
        Weight::Rated(rating) => match letter_grade(rating) {
            Some(7) => work.run.figure("defaulted_weight"),
            Some(grade) => work.rules.nth("default.weight", grade),
            None => work.rules.get("default.weight.unrated"),
        },
        Weight::Given(_) => {
            let leg = leg.clone();
            return Lazy::new(move |trace| {
                with_obligor(&leg, trace, |obligor, _| match &obligor.weight {
                    Weight::Given(weight) => weight.clone(),
                    Weight::Rated(_) => Figure::withheld(Gap::Undefined),
                })
            });
        }
    };
    Lazy::new(move |_| weight.clone())
}

/// A pool whose longs and shorts lie in different tranche groups becomes a category of its own.
fn join_pools(work: &mut Work, exposures: &mut [Exposure]) {
    let mut pools = BTreeSet::new();
    for (name, all) in group_by(exposures.iter(), |exposure| exposure.points.map(|_| exposure.name.clone())) {
        let mut nets: BTreeMap<_, Decimal> = BTreeMap::new();
        for exposure in all {
            let net = nets.entry((&exposure.category, exposure.points)).or_default();
            *net = net.saturating_add(exposure.jump.or_zero());
        }
        let groups = |is_side: fn(&Decimal) -> bool| -> BTreeSet<_> {
            nets.iter().filter(|(_, net)| is_side(net)).map(|((category, _), _)| *category).collect()
        };
        let (long, short) = (groups(|net| *net > Decimal::ZERO), groups(|net| *net < Decimal::ZERO));
        if long.iter().any(|group| short.iter().any(|other| other != group)) && work.is("tranche_hedging", "pool") {
            pools.insert(name);
        }
    }
    for exposure in exposures.iter_mut().filter(|exposure| exposure.points.is_some() && pools.contains(&exposure.name))
    {
        exposure.category = Category::Pool(exposure.name.clone());
    }
}

fn offset(work: &mut Work, name: &Name, points: Option<[Decimal; 2]>, exposures: &[Exposure]) -> Option<Net> {
    let name = match points.map(|points| points.map(|point| (point * Decimal::ONE_HUNDRED).normalize())) {
        Some([from, to]) => format!("{name} {from}–{to}%"),
        None => name.to_string(),
    };
    let highest = exposures
        .iter()
        .map(|exposure| &exposure.weight)
        .max_by_key(|weight| (weight.value.is_err(), weight.or_zero()))?;
    let lowest = exposures.iter().map(|exposure| &exposure.weight).min_by_key(|weight| weight.or_zero())?;
    if highest.value.is_ok() && highest.value != lowest.value {
        work.warn(format!(
            "The rows of {name} give different default weights. Its long bears the highest, and its short the lowest."
        ));
    }

    // Like positions net first, so that a short is never scaled down against its own mirror image.
    let mut ranks: BTreeMap<usize, Vec<Lazy>> = BTreeMap::new();
    let mut shorts: BTreeMap<usize, Vec<(Lazy, Lazy)>> = BTreeMap::new();
    let mut scales_after = false;
    for ((rank, maturity), like) in group_by(exposures, |exposure| Some((exposure.rank, exposure.maturity))) {
        let mut jump =
            Lazy::net(like.iter().map(|exposure| exposure.jump.clone()).collect(), format!("Like positions, {name}"));
        if jump.is_short() {
            let scaled = maturity.map_or_else(|| jump.clone(), |maturity| scaled(&work.rules, &jump, maturity));
            shorts.entry(rank).or_default().push((jump.clone(), scaled.clone()));
            match maturity.map(|_| work.is("short_scaling", "before-offset")) {
                Some(true) => jump = scaled,
                Some(false) => scales_after = true,
                None => {}
            }
        }
        ranks.entry(rank).or_default().push(jump);
    }
    let shorts: Vec<_> = ranks.keys().map(|rank| shorts.remove(rank)).collect();
    let ranks: Arc<[Lazy]> = ranks.into_values().map(|all| Lazy::net(all, format!("One seniority, {name}"))).collect();
    let [long, mut short] = [false, true].map(|is_short| net_side(work, ranks.clone(), is_short, &name));
    if scales_after {
        short = scaled_short(work, ranks, shorts, &name);
    }
    Some(Net { name, sides: [(long, highest.clone()), (short, lowest.clone())] })
}

fn scaled(rules: &Parameters, jump: &Lazy, maturity: Decimal) -> Lazy {
    let maturity = Figure::constant(maturity)
        .frozen("It comes from the schedule of payments.")
        .in_unit(Unit::Years)
        .named("Maturity");
    jump.clone().times(maturity / rules.get("default.horizon"), "Scaled by maturity")
}

/// A long is carried down to the junior shorts that may offset it, and a short up to the senior longs.
fn net_side(work: &Work, ranks: Arc<[Lazy]>, is_short: bool, name: &str) -> Lazy {
    let (label, rule) =
        (format!("Net {}, {name}", if is_short { "short" } else { "long" }), work.rules.rule("default.offset"));
    Lazy::new(move |trace| {
        let zero = Figure::constant(0);
        let carry = |left: Option<Figure>, rank: &Lazy| {
            let sum = left.into_iter().fold(rank.get(trace), |own, left| left + own);
            Some(if is_short { sum.min(&zero) } else { sum.max(&zero) })
        };
        let left = if is_short { ranks.iter().rev().fold(None, carry) } else { ranks.iter().fold(None, carry) };
        left.unwrap_or_else(Figure::zero).named(&label).cited(rule)
    })
}

/// What is left short at each rank, scaled as that rank's shorts are. Each of those is given whole and scaled.
fn scaled_short(work: &Work, ranks: Arc<[Lazy]>, shorts: Vec<Option<Vec<(Lazy, Lazy)>>>, name: &str) -> Lazy {
    let (label, rule) = (format!("Net short, scaled by maturity, {name}"), work.rules.rule("default.offset"));
    let sums = |shorts: Vec<(Lazy, Lazy)>| {
        let (whole, scaled) = shorts.into_iter().unzip();
        (Lazy::net(whole, "Shorts"), Lazy::net(scaled, "Shorts, scaled by maturity"))
    };
    let shorts: Vec<_> = shorts.into_iter().map(|shorts| shorts.map(sums)).collect();
    Lazy::new(move |trace| {
        let (mut long, mut terms) = (None, Vec::new());
        for (rank, shorts) in ranks.iter().zip(&shorts) {
            let net = long.into_iter().fold(rank.get(trace), |own, senior: Figure| senior + own);
            let left = net.min(&Figure::constant(0)).named("Short after offsetting");
            terms.extend(shorts.as_ref().map(|(whole, scaled)| left * (scaled.get(trace) / whole.get(trace))));
            long = Some(net.at_least_zero().named("Long that is left"));
        }
        Figure::sum(terms).named(&label).cited(rule)
    })
}

fn one_category(work: &mut Work, category: &Category, nets: &[Net], check: Result<(), Gap>) -> (Figure, ListingRow) {
    let [(long, weighted_long), (short, weighted_short)] = [(0, "long"), (1, "short")].map(|(side, what)| {
        let held =
            nets.iter().map(|net| net.sides[side].clone()).filter(|(amount, _)| amount.value != Ok(Decimal::ZERO));
        let weighted = held
            .clone()
            .map(|(amount, weight)| amount.then("Weighted", move |amount, trace| amount * weight.get(trace)));
        (
            Lazy::sum(held.map(|(amount, _)| amount).collect()).named(format_args!("Net {what} positions, {category}")),
            Lazy::sum(weighted.collect()).provided(check).named(format_args!("Weighted {what} positions, {category}")),
        )
    });
    let ratio = if is_zero(&long) { Figure::constant(0) } else { &long / (&long + short.abs()) };
    let ratio = ratio
        .provided(check)
        .in_unit(Unit::Percent)
        .named(format_args!("Hedge ratio, {category}"))
        .cited(work.rules.rule("default.hedge"));
    let mut charge = &weighted_long - &ratio * weighted_short.abs();
    if is_negative(&charge) && work.is("default_floor", "yes") {
        charge = charge.at_least_zero();
    }
    let charge = charge.named(format_args!("Default risk, {category}"));
    (charge.clone(), row![category.to_string(), weighted_long, weighted_short, ratio, charge])
}
