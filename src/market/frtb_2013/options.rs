//! The non-delta risk of options: a scenario matrix for each underlying, with delta stripped out.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::aggregation::{Pairing, grouped_sum};
use super::lazy::Lazy;
use super::partners::Partners;
use super::profile::Place;
use super::{Profile, Work};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Precision, Trace, Unit};
use crate::market::Basis;
use crate::market::assessment::OPTIONS;
use crate::market::book::{Book, Held};
use crate::market::leg::Leg;
use crate::market::options::{Category, Contract, Priced, Shock, Valuation, annuity};
use crate::market::position::{group_by, is_negative, total};
use crate::market::risk::{Class, Issue};
use crate::report::exhibit::{Body, Listing, row};
use crate::table::Name;

const MOVES: [&str; 3] = ["up", "unchanged", "down"];
const VOLATILITIES: [&str; 2] = ["up", "down"];

/// The risk class, by which the charges are aggregated, and a bucket in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bucket {
    Rates(Currency),
    Equity(usize),
    Commodity(usize),
    /// The price of the first in the second. Each pair has been turned to one way of quoting it.
    Pair([Currency; 2]),
}

impl Bucket {
    /// The class's key, its name, and its table of shifts in volatility.
    fn class(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Rates(_) => ("interest_rate", "interest rates", "options.volatility.interest"),
            Self::Equity(_) => ("equity", "equities", "options.volatility.equity"),
            Self::Commodity(_) => ("commodity", "commodities", "options.volatility.commodity"),
            Self::Pair(_) => ("fx", "currencies", "options.volatility.other"),
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Underlying {
    bucket: Bucket,
    name: Option<Name>,
    location: Option<Name>,
    issue: Option<Issue>,
    vertex: usize,
}

/// An underlying's largest loss, and the scenario that gives it.
struct Worst {
    bucket: Bucket,
    scenario: (usize, usize),
    loss: Figure,
}

/// The first leg of each option, which is the delta equivalent in its underlying, by the row's serial.
pub fn underlyings(book: &Book) -> HashMap<usize, Leg> {
    let first = book.contracts.first().map_or(usize::MAX, |contract| contract.source.serial);
    book.legs
        .iter()
        .rev()
        .filter(|leg| leg.source().serial >= first)
        .map(|leg| (leg.source().serial, leg.clone()))
        .collect()
}

pub fn charge(work: &mut Work, contracts: &[Held], legs: &HashMap<usize, Leg>) {
    let mut check = if work.basis.has_options { work.check(&Class::ALL) } else { Ok(()) };
    let mut matrices: BTreeMap<Underlying, Vec<Held>> = BTreeMap::new();
    for contract in contracts {
        match legs
            .get(&contract.source.serial)
            .ok_or(Gap::Undefined)
            .and_then(|leg| underlying(work, &contract.bare, leg))
        {
            Ok(underlying) => matrices.entry(underlying).or_default().push(contract.clone()),
            Err(gap) => check = Err(gap),
        }
    }

    let (mut rows, mut worsts) = (Vec::new(), Vec::new());
    for (underlying, contracts) in matrices {
        let (label, shift) = (label(work, &underlying), shift(work, &underlying));
        let cells = cells(work, &underlying, &label, &shift, contracts, check);
        let least = cells.iter().enumerate().min_by_key(|(_, cell)| cell.value().ok()).map_or(0, |(index, _)| index);
        let loss = (-Figure::least(&cells)).at_least_zero().named(format_args!("Largest loss, {label}"));
        let loss = loss.cited(work.rules.rule("options.matrix"));
        rows.push(row![label, shift].and(cells).and([&loss]));
        worsts.push(Worst { bucket: underlying.bucket, scenario: (least / 2, least % 2), loss });
    }
    let mut charges = Vec::new();
    for ((key, what, _), worsts) in group_by(worsts, |worst| Some(worst.bucket.class())) {
        let charge = aggregate(work, what, &worsts);
        charges.push(work.out.amount(format!("options.{key}"), charge));
    }
    let charge =
        work.out.amount("options", Figure::sum(charges.clone()).provided(check).named("Options, non-delta risk"));
    if rows.is_empty() {
        return;
    }
    rows.extend(charges.iter().chain([&charge]).map(|charge| row![charge.label()].and([""; 7]).and([charge]).total()));
    let scenarios = ["Up", "Flat", "Down"]
        .iter()
        .flat_map(|price| VOLATILITIES.map(|volatility| format!("{price}, vol. {volatility}")));
    let columns: Vec<_> = ["Underlying".to_owned(), "Shift".to_owned()]
        .into_iter()
        .chain(scenarios)
        .chain(["Largest loss".to_owned()])
        .collect();
    let note = "Profit or loss without delta, by the moves of the underlying and its volatility. In the seventh scenario nothing moves, so the loss is never below zero.";
    work.out.exhibit(OPTIONS, "Scenario matrices", note, move || Body::Listing(Listing::new(&columns, rows)));
}

fn underlying(work: &mut Work, contract: &Contract, leg: &Leg) -> Result<Underlying, Gap> {
    let plain = |bucket| Underlying { bucket, name: None, location: None, issue: None, vertex: 0 };
    if let Category::Pair { base, quote } = contract.category {
        return Ok(plain(Bucket::Pair([base, quote])));
    }
    let (start, end) = match &contract.valuation.as_ref().ok_or(Gap::Undefined)?.underlying {
        Priced::Asset { .. } => {
            return match Profile::of(&leg.kept.bare)?.place.as_ref().map_err(|gap| *gap)? {
                Place::Equity { bucket, .. } => Ok(Underlying {
                    name: leg.risk().share().map(|share| share.name.clone()),
                    ..plain(Bucket::Equity(*bucket))
                }),
                Place::Commodity { bucket, goods } => Ok(Underlying {
                    name: goods.grade.clone(),
                    location: goods.location.clone(),
                    ..plain(Bucket::Commodity(*bucket))
                }),
                _ => Err(Gap::Undefined),
            };
        }
        Priced::Rate { start, end, .. } => (Some(start), end),
        _ => (None, &leg.risk().debt().ok_or(Gap::Undefined)?.term),
    };
    let term = start.filter(|_| work.is("option_vertex", "length")).map_or_else(|| end.clone(), |start| end - start);
    let distance = |(_, vertex): &(usize, &Figure)| (&term - *vertex).abs().value().ok().map(|gap| gap.round_dp(20));
    let vertex =
        work.rules.list("interest.vertex").iter().enumerate().min_by_key(distance).map_or(0, |(vertex, _)| vertex);
    let issue = leg.risk().security().and_then(|security| security.issue.clone());
    Ok(Underlying { issue, vertex, ..plain(Bucket::Rates(contract.currency)) })
}

fn label(work: &Work, underlying: &Underlying) -> String {
    let Underlying { bucket, name, location, issue, vertex } = underlying;
    let tenor = || work.rules.nth("interest.vertex", *vertex).shown(Precision::Brief);
    match (bucket, issue.as_ref().and_then(Issue::name), name) {
        (Bucket::Rates(_), Some(issuer), _) => format!("{issuer}, {}", tenor()),
        (Bucket::Rates(currency), None, _) => format!("{currency} rates, {}", tenor()),
        (Bucket::Pair([first, second]), ..) => format!("{first}/{second}"),
        (.., name) => {
            let name = name.as_ref().map_or_else(|| "Gold".to_owned(), Name::to_string);
            location.iter().fold(name, |name, location| format!("{name}, {location}"))
        }
    }
}

fn shift(work: &Work, underlying: &Underlying) -> Figure {
    let rules = &work.rules;
    let shift = match underlying.bucket {
        Bucket::Rates(_) => {
            rules.nth("interest.weight", underlying.vertex) / rules.nth("interest.vertex", underlying.vertex)
        }
        Bucket::Equity(bucket) => rules.nth("equity.weight", bucket),
        Bucket::Commodity(bucket) => rules.nth("commodity.weight", bucket),
        Bucket::Pair(_) => rules.get("fx.weight"),
    };
    shift.named("Shift in the underlying").cited(rules.rule("options.shift"))
}

/// What identical contracts share, beside their underlying.
fn terms(contract: &Contract) -> Option<impl Ord + use<>> {
    let valuation = contract.valuation.as_ref()?;
    let dates = match &valuation.underlying {
        Priced::Rate { start, end, periods, .. } => vec![start, end, periods],
        Priced::BondFuture { stream, .. } => vec![&stream.term],
        _ => Vec::new(),
    };
    let numbers: Vec<_> =
        [&valuation.strike, &valuation.expiry].into_iter().chain(dates).map(|figure| figure.value().ok()).collect();
    Some((valuation.formulas.price.name, contract.currency, numbers))
}

/// The six scenarios in which something moves: by the underlying's move, and then by the volatility's.
fn cells(
    work: &Work,
    underlying: &Underlying,
    label: &str,
    shift: &Figure,
    contracts: Vec<Held>,
    check: Result<(), Gap>,
) -> Vec<Figure> {
    // Identical contracts are one position, whose vega has the sign of their net quantity.
    let mut sided = Vec::new();
    for identical in group_by(contracts, |contract| terms(&contract.bare)).into_values() {
        let is_written = is_negative(&Figure::sum(identical.iter().map(|contract| contract.bare.units.clone())));
        sided.extend(identical.into_iter().map(|contract| (contract, usize::from(is_written))));
    }
    let sided: Arc<[(Held, usize)]> = sided.into();
    let moves = [shift.clone(), Figure::constant(0).in_unit(Unit::Percent), -shift];
    let cell = |scenario: usize| {
        let (direction, falls) = (scenario / 2, scenario % 2);
        let volatilities = [0, 1].map(|side| {
            let size = work.rules.nth(underlying.bucket.class().2, 4 * direction + 2 * falls + side);
            if falls == 1 { -size } else { size }
        });
        let (basis, change) = (work.basis.clone(), moves[direction].clone());
        let cell = total(Trace::Full, sided.clone(), move |(contract, side), trace| {
            let (change, volatility) = (change.clone().traced(trace), volatilities[*side].clone().traced(trace));
            result(&basis, &contract.get(trace), &Shock { underlying: &change, volatility: &volatility })
        });
        cell.provided(check).named(format_args!("{label} {}, volatility {}", MOVES[direction], VOLATILITIES[falls]))
    };
    (0..MOVES.len() * VOLATILITIES.len()).map(cell).collect()
}

/// One option's profit or loss, less what its delta explains.
fn result(basis: &Basis, contract: &Contract, shock: &Shock) -> Figure {
    let (Some(valuation), Some(exposure)) = (&contract.valuation, &contract.exposure) else {
        return Figure::withheld(Gap::Undefined);
    };
    let change =
        change_in_value(valuation, shock.underlying).in_unit(Unit::Number).named("Change in the underlying's value");
    let (after, before) =
        (valuation.shocked_price(shock).named("Price after the move"), valuation.price().named("Price today"));
    let result = &contract.units * (after - before - &exposure.greeks.delta * change);
    basis
        .rates
        .convert(result, contract.currency)
        .in_unit(Unit::Amount)
        .named(format_args!("Result without delta, {}", contract.title))
}

fn change_in_value(valuation: &Valuation, shift: &Figure) -> Figure {
    match &valuation.underlying {
        Priced::Asset { spot, .. } => spot * shift,
        Priced::Bond { spot: price, stream } | Priced::BondFuture { price, stream } => {
            price * stream.growth(shift) - price
        }
        Priced::Rate { start, end, periods, .. } => annuity(start, end, periods, &valuation.rate) * shift,
    }
}

fn aggregate(work: &mut Work, what: &str, worsts: &[Worst]) -> Figure {
    const KINDS: [&str; 4] = [
        "both moves alike",
        "only the underlying's move alike",
        "only the volatility's move alike",
        "neither move alike",
    ];
    let losses: Vec<_> =
        worsts.iter().map(|worst| worst.loss.clone()).map(|loss| Lazy::new(move |_| loss.clone())).collect();
    let [inside, anywhere] = [true, false].map(|by_bucket| {
        Partners::four_ways(|price, volatility| {
            Partners::sharing(&losses, |index| {
                let Worst { bucket, scenario, .. } = &worsts[index];
                (by_bucket.then_some(*bucket), price.then_some(scenario.0), volatility.then_some(scenario.1))
            })
        })
    });
    let mut pairings = Vec::new();
    for (kind, (inside, anywhere)) in inside.into_iter().zip(anywhere).enumerate() {
        let outside = &anywhere - &inside;
        for (key, place, partners) in
            [("options.same_bucket", "same bucket", inside), ("options.other_bucket", "other buckets", outside)]
        {
            let correlation = work.rules.nth(key, kind);
            pairings.push(Pairing {
                label: format!("{place}, {}", KINDS[kind]),
                correlations: [correlation.clone(), correlation],
                partners,
            });
        }
    }
    let charge = work.root(grouped_sum(&losses, pairings), format_args!("options on {what}"));
    charge.named(format_args!("Non-delta risk, {what}")).cited(work.rules.rule("options.across"))
}
