//! Legs that net against each other, and sums over them.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::leg::{Leg, Part};
use crate::figure::{Figure, Gap, Trace};
use crate::order::Order as _;
use crate::pause;
use crate::rulebook::Rule;
use crate::table::Name;

/// A sum whose terms are worked out in full only when a reader opens them.
pub fn total<T: Send + Sync + 'static>(
    trace: Trace,
    items: impl Into<Arc<[T]>>,
    term: impl Fn(&T, Trace) -> Figure + Send + Sync + 'static,
) -> Figure {
    let items = items.into();
    Figure::total(trace, items.len(), move |index, trace| term(&items[index], trace))
}

/// In the order of the keys, so that the order of rows changes nothing. Items without a key are left out.
pub fn group_by<T, K: Ord>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> Option<K>) -> BTreeMap<K, Vec<T>> {
    let mut groups: BTreeMap<K, Vec<T>> = BTreeMap::new();
    for item in items {
        pause::step();
        if let Some(key) = key(&item) {
            groups.entry(key).or_insert_with(|| Vec::with_capacity(1)).push(item);
        }
    }
    groups
}

pub fn counting_in(legs: &[Leg], part: Part) -> impl Iterator<Item = Leg> {
    legs.iter().inspect(|_| pause::step()).filter(move |leg| leg.parts.has(part)).cloned()
}

#[derive(Clone)]
pub struct Position {
    pub legs: Arc<[Leg]>,
    pub part: Part,
    pub name: Option<Name>,
    /// The rule that lets these legs net.
    pub rule: Option<&'static Rule>,
}

impl Position {
    pub fn new(legs: Vec<Leg>, part: Part) -> Self {
        Self { legs: legs.into(), part, name: None, rule: None }
    }

    /// Nets the legs that share a key. A leg without one is a position by itself.
    pub fn netted<K: Ord>(
        legs: impl IntoIterator<Item = Leg>,
        part: Part,
        rule: &'static Rule,
        key: impl Fn(&Leg) -> Option<(Name, K)>,
    ) -> Vec<Self> {
        let legs: Vec<_> = legs.into_iter().collect();
        let keys: Vec<_> = legs.iter().inspect(|_| pause::step()).map(key).collect();
        // Most keys stand alone, and sorting places costs far less than a tree of such keys.
        let ranks: Vec<_> =
            keys.iter().inspect(|_| pause::step()).map(|key| key.as_ref().map_or(0, |(name, _)| name.rank())).collect();
        let order =
            |one: &usize, other: &usize| ranks[*one].cmp(&ranks[*other]).then_with(|| keys[*one].cmp(&keys[*other]));
        let mut places: Vec<_> = (0..legs.len()).collect();
        places.order_by(order);
        let position = |places: &[usize]| {
            pause::step();
            let name = keys[places[0]].as_ref().map(|(name, _)| name.clone());
            let legs = places.iter().map(|place| legs[*place].clone()).collect();
            Self { legs, part, rule: name.is_some().then_some(rule), name }
        };
        places.chunk_by(|one, other| order(one, other).is_eq() && keys[*one].is_some()).map(position).collect()
    }

    pub fn title(&self) -> String {
        self.name.as_ref().map_or_else(|| self.legs.first().map(Leg::title).unwrap_or_default(), Name::to_string)
    }

    pub fn sum(&self, trace: Trace) -> Figure {
        let part = self.part;
        total(trace, self.legs.clone(), move |leg, trace| leg.amount(part, trace))
    }

    pub fn net(&self, trace: Trace) -> Figure {
        match (&*self.legs, trace) {
            ([leg], _) => leg.amount(self.part, trace),
            (_, Trace::Bare) => self.sum(trace),
            (_, Trace::Full) => {
                let net = self.sum(trace).named(format_args!("Net position, {}", self.title()));
                self.rule.map_or_else(|| net.clone(), |rule| net.clone().cited(rule))
            }
        }
    }

    pub fn absolute(&self, trace: Trace) -> Figure {
        self.net(trace).abs().named(self.labelled("Position without its sign"))
    }

    /// Looks up the title only if the label is written.
    pub fn labelled(&self, label: &'static str) -> impl Display {
        std::fmt::from_fn(move |f| write!(f, "{label}, {}", self.title()))
    }
}

/// Items by their sign. One whose amount is withheld is on both sides, so that it withholds both.
pub struct Sides<T> {
    pub long: Arc<[T]>,
    pub short: Arc<[T]>,
}

impl<T: Clone + Send + Sync + 'static> Sides<T> {
    pub fn of(items: &[T], amount: impl Fn(&T, Trace) -> Figure) -> Self {
        let (mut long, mut short) = (Vec::new(), Vec::new());
        for item in items {
            pause::step();
            let value = amount(item, Trace::Bare).value();
            long.extend(value.map_or(true, |value| value > Decimal::ZERO).then(|| item.clone()));
            short.extend(value.map_or(true, |value| value < Decimal::ZERO).then(|| item.clone()));
        }
        Self { long: long.into(), short: short.into() }
    }

    /// The long and the short total, both without a sign.
    pub fn totals(
        &self,
        what: impl Display,
        check: Result<(), Gap>,
        term: impl Fn(&T, Trace) -> Figure + Clone + Send + Sync + 'static,
    ) -> (Figure, Figure) {
        let long = total(Trace::Full, self.long.clone(), term.clone()).provided(check);
        let short = total(Trace::Full, self.short.clone(), term).provided(check);
        let short = if self.short.is_empty() { short } else { -short.named(format_args!("Sum of short {what}")) };
        (long.named(format_args!("Long {what}")), short.named(format_args!("Short {what}")))
    }
}

/// The long and the short total of legs that do not net.
pub fn long_and_short(legs: &[Leg], part: Part, what: impl Display, check: Result<(), Gap>) -> (Figure, Figure) {
    let amount = move |leg: &Leg, trace| leg.amount(part, trace);
    Sides::of(legs, amount).totals(what, check, amount)
}

pub fn is_zero(figure: &Figure) -> bool {
    figure.value().is_ok_and(|value| value.is_zero())
}

pub fn is_negative(figure: &Figure) -> bool {
    figure.value().is_ok_and(|value| value < Decimal::ZERO)
}

/// Whether one is long and the other short.
pub fn are_opposite(first: &Figure, second: &Figure) -> Result<bool, Gap> {
    let (first, second) = (first.value()?, second.value()?);
    Ok(first.min(second) < Decimal::ZERO && first.max(second) > Decimal::ZERO)
}
