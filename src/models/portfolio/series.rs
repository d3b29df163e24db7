//! The history's series by name and term, and the moves that are made of them.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::Class;
use crate::cell::{self, name_key};
use crate::figure::{Figure, Precision, Unit};
use crate::order::Order as _;
use crate::table::Name;

/// What a series stands for. A rate moves by differences, and the others by shares of themselves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Price(Class),
    Rate(Class),
    Volatility(Class),
}

/// How one input of a price moves in a scenario.
#[derive(Clone)]
pub enum Move {
    Still,
    Series(Name, Role),
    /// A weighted sum, under a label.
    Mix(Vec<(Figure, Move)>, String),
    /// The share by which the product of two prices, divided by a third, changes.
    Product(Box<[Move; 3]>),
}

impl Move {
    pub fn is_still(&self) -> bool {
        matches!(self, Self::Still)
    }

    pub fn mix(mut parts: Vec<(Figure, Self)>, label: impl FnOnce() -> String) -> Self {
        parts.retain(|(_, part)| !part.is_still());
        match &parts[..] {
            [] => Self::Still,
            [(weight, only)] if weight.value() == Ok(Decimal::ONE) => only.clone(),
            _ => Self::Mix(parts, label()),
        }
    }

    pub fn product(first: Self, second: Self, divisor: Self) -> Self {
        match (first, second, divisor) {
            (only, Self::Still, Self::Still) | (Self::Still, only, Self::Still) => only,
            (first, second, divisor) => Self::Product(Box::new([first, second, divisor])),
        }
    }

    /// Nothing if it stays still.
    pub fn figure(&self, series: &dyn Fn(&Name) -> Figure) -> Option<Figure> {
        let one = || Figure::constant(1);
        match self {
            Self::Still => None,
            Self::Series(name, _) => Some(series(name)),
            Self::Mix(parts, label) => {
                let term = |(weight, part): &(Figure, Self)| {
                    let part = part.figure(series)?;
                    Some(if weight.value() == Ok(Decimal::ONE) { part } else { weight * part })
                };
                Some(Figure::sum(parts.iter().filter_map(term)).in_unit(Unit::Percent).named(label))
            }
            Self::Product(all) => {
                let [first, second, divisor] = all.each_ref().map(|part| Some(one() + part.figure(series)?));
                let product = first.into_iter().chain(second).reduce(|first, second| first * second);
                let growth = divisor.into_iter().fold(product.unwrap_or_else(one), |product, by| product / by);
                Some((growth - one()).in_unit(Unit::Percent).named("Move with the exchange rate"))
            }
        }
    }
}

/// The series with one stem, such as `CHF 2y` and `CHF 10y`, by term. One without a term stands at zero.
#[derive(Clone, Copy)]
pub struct Curve<'a> {
    points: &'a [(Decimal, Name)],
    role: Role,
}

impl Curve<'_> {
    /// In a straight line between the two nearest terms, and flat beyond the ends.
    pub fn at(self, term: &Figure) -> Move {
        let years = term.value().unwrap_or_default();
        let above = self.points.partition_point(|(point, _)| *point < years);
        let series = |(_, name): &(Decimal, Name)| Move::Series(name.clone(), self.role);
        match (self.points[..above].last(), self.points.get(above)) {
            (Some(lower), Some(upper)) if upper.0 != years => {
                let [from, to] = [lower.0, upper.0].map(|point| Figure::constant(point).in_unit(Unit::Years));
                let share = |gap: Figure, point: &(Decimal, Name)| {
                    let share = (gap / (&to - &from)).in_unit(Unit::Percent);
                    (share.named(format_args!("Share of {}", point.1)), series(point))
                };
                let parts = vec![share(&to - term, lower), share(term - &from, upper)];
                Move::mix(parts, || format!("Move at {}", term.shown(Precision::Brief)))
            }
            (_, Some(point)) | (Some(point), None) => series(point),
            (None, None) => Move::Still,
        }
    }
}

#[derive(Default)]
pub struct Catalogue {
    curves: BTreeMap<String, Vec<(Decimal, Name)>>,
    /// Those whose name ends in a term, by that whole name.
    dated: BTreeMap<String, Vec<(Decimal, Name)>>,
}

/// `CHF_2Y` is `CHF 2y`.
fn key(name: &str) -> String {
    name_key(&name.replace('_', " "))
}

fn stem_and_term(name: &str) -> Option<(&str, Decimal)> {
    let (stem, word) = name.trim().rsplit_once([' ', '_'])?;
    let has_unit = word.starts_with(|c: char| c.is_ascii_digit()) && word.ends_with(char::is_alphabetic);
    Some((stem, cell::term(word, None).ok().filter(|_| has_unit)?))
}

impl Catalogue {
    pub fn new(names: impl IntoIterator<Item = Name>) -> Self {
        let mut catalogue = Self::default();
        for name in names {
            let text = name.to_string();
            let (stem, term) = stem_and_term(&text).unwrap_or((&text, Decimal::ZERO));
            catalogue.curves.entry(key(stem)).or_default().push((term, name.clone()));
            if stem != text {
                catalogue.dated.insert(key(&text), vec![(Decimal::ZERO, name)]);
            }
        }
        catalogue.curves.values_mut().for_each(|points| points.order_by_key(|(term, _)| *term));
        catalogue
    }

    /// The series with just this name.
    pub fn series(&self, name: &str, role: Role) -> Option<Move> {
        let key = key(name);
        let (term, name) = self.dated.get(&key).or_else(|| self.curves.get(&key))?.first()?;
        term.is_zero().then(|| Move::Series(name.clone(), role))
    }

    pub fn curve(&self, stem: &str, role: Role) -> Option<Curve<'_>> {
        let key = key(stem);
        Some(Curve { points: self.curves.get(&key).or_else(|| self.dated.get(&key))?, role })
    }

    /// Without the series that has no term, which for a currency's code is its exchange rate.
    pub fn terms_only(&self, stem: &str, role: Role) -> Option<Curve<'_>> {
        let points = self.curves.get(&key(stem))?;
        let points = &points[points.partition_point(|(term, _)| term.is_zero())..];
        (!points.is_empty()).then_some(Curve { points, role })
    }
}
