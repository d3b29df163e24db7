//! Shares the change in a figure among the steps that it is built on, by following two workings side by side.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::figure::{Figure, Operation, Unit};
use crate::report::Report;

const MOST_LEVELS: usize = 10;
/// A longer sum stays in one piece, since each term would have to be built twice.
const MOST_TERMS: usize = 2_000;

/// `now` less `before`, if both have a value in the same unit and currency. Noise in the last digits is no change.
pub fn change((before, old): (&Figure, &Report), (now, new): (&Figure, &Report)) -> Option<Decimal> {
    let is_alike =
        before.unit() == now.unit() && (now.unit() != Unit::Amount || old.detail.currency == new.detail.currency);
    let (before, now) = (before.value().ok()?, now.value().ok()?);
    let change = now.checked_sub(before).filter(|_| is_alike)?;
    Some(if change.abs() <= now.abs().max(Decimal::ONE) * Decimal::new(1, 13) { Decimal::ZERO } else { change })
}

/// A step of the workings, and what its change does to the whole.
#[derive(Clone, Debug)]
pub struct Component {
    pub label: String,
    /// One of the two is missing for a step that only the other side has.
    pub before: Option<Figure>,
    pub now: Option<Figure>,
    pub effect: Decimal,
    /// The effect of each unit by which the step changed.
    weight: Decimal,
}

/// Ever finer accounts of the change from `before` to `now`. The effects of each add up to that change.
pub fn components(before: &Figure, now: &Figure) -> Vec<Vec<Component>> {
    let whole = Component::new("", Some(before.clone()), Some(now.clone()), Decimal::ONE);
    let (mut pieces, mut levels) = (Vec::from_iter(whole), Vec::new());
    while levels.len() < MOST_LEVELS && pieces.len() < 200 {
        let split: Vec<_> = pieces.iter().map(|piece| piece.named_parts(0)).collect();
        if split.iter().all(Option::is_none) && !levels.is_empty() {
            break;
        }
        pieces = split.into_iter().zip(pieces).flat_map(|(parts, piece)| parts.unwrap_or(vec![piece])).collect();
        levels.push(merged(&pieces));
    }
    levels.retain(|level| !level.is_empty());
    levels
}

/// A step that several others use, such as one position in two charges, is listed once.
fn merged(pieces: &[Component]) -> Vec<Component> {
    let mut merged: IndexMap<_, Component> = IndexMap::new();
    for piece in pieces {
        let values = [&piece.before, &piece.now].map(|figure| figure.as_ref().map(Figure::value));
        let add = |own: &mut Component| own.effect = own.effect.saturating_add(piece.effect);
        merged.entry((&piece.label, values)).and_modify(add).or_insert_with(|| piece.clone());
    }
    merged.into_values().filter(|piece| !piece.effect.is_zero()).collect()
}

/// A figure without the names that were put on it.
fn core(figure: &Figure) -> Figure {
    match (figure.operation(), figure.arguments().first()) {
        (Some(Operation::Same), Some(inner)) => core(inner),
        _ => figure.clone(),
    }
}

/// The terms of a sum or difference, each with its sign.
fn terms(figure: &Figure) -> Option<Vec<(Figure, Decimal)>> {
    let first_negative = match figure.operation()? {
        Operation::Total { count, .. } if *count > MOST_TERMS => return None,
        Operation::Add | Operation::Total { .. } => usize::MAX,
        Operation::Sub => 1,
        Operation::Neg => 0,
        _ => return None,
    };
    let signed = |(index, term)| (term, if index < first_negative { Decimal::ONE } else { Decimal::NEGATIVE_ONE });
    Some(figure.terms(MOST_TERMS).into_iter().enumerate().map(signed).collect())
}

impl Component {
    fn new(fallback: &str, before: Option<Figure>, now: Option<Figure>, weight: Decimal) -> Option<Self> {
        let value = |figure: &Option<Figure>| figure.as_ref().map_or(Some(Decimal::ZERO), |figure| figure.value().ok());
        let effect = value(&now)?.checked_sub(value(&before)?)?.checked_mul(weight)?;
        let label = now.iter().chain(&before).find_map(Figure::label).unwrap_or(fallback).to_owned();
        Some(Self { label, before, now, effect, weight })
    }

    /// Its parts, taken apart in turn until they have names of their own.
    fn named_parts(&self, depth: usize) -> Option<Vec<Self>> {
        let parts = self.parts().filter(|_| depth < 50)?;
        let sum = parts.iter().try_fold(Decimal::ZERO, |sum, part| sum.checked_add(part.effect))?;
        let size = parts.iter().fold(self.effect.abs(), |size, part| size.max(part.effect.abs()));
        // A sum that was grouped in floating point need not equal its terms.
        if sum.checked_sub(self.effect)?.abs() > size * Decimal::new(1, 9) {
            return None;
        }
        let mut named = Vec::new();
        // A whole that has not changed may hide changes that cancel.
        for part in parts.into_iter().filter(|part| !part.effect.is_zero() || self.effect.is_zero()) {
            let is_named = part.now.iter().chain(&part.before).any(|figure| figure.label().is_some());
            let is_nil = part.effect.is_zero();
            // A part without a name would pass for the whole.
            named.extend(if is_named { vec![part] } else { part.named_parts(depth + 1).or(is_nil.then(Vec::new))? });
        }
        Some(named)
    }

    /// The operands of one operation, paired between the two sides.
    fn parts(&self) -> Option<Vec<Self>> {
        let part = |before: Option<&Figure>, now: Option<&Figure>, factor: Decimal| {
            Self::new(&self.label, before.cloned(), now.cloned(), self.weight.checked_mul(factor)?)
        };
        let (before, now) = (self.before.as_ref().map(core), self.now.as_ref().map(core));
        let listed = |figure: &Option<Figure>| figure.as_ref().map_or(Some(Vec::new()), terms);
        let is_whole =
            [&self.before, &self.now].iter().all(|own| own.as_ref().is_some_and(|own| own.label().is_some()));
        let is_unnamed = self.now.iter().chain(&self.before).all(|figure| figure.label().is_none());
        if let (Some(old), Some(new), true) = (listed(&before), listed(&now), is_whole || is_unnamed) {
            return paired(&old, &new).into_iter().map(|(before, now, sign)| part(before, now, sign)).collect();
        }
        let (before, now) = (before?, now?);
        let (old, new) = (before.arguments(), now.arguments());
        let winner = |of: &Figure, operands: &[Figure]| operands.iter().position(|own| own.value() == of.value());
        let factors = match (before.operation()?, now.operation()?, old, new) {
            // The first operand changes first, and the second then works on its new value.
            (Operation::Mul, Operation::Mul, [_, second], [first, _]) => {
                vec![second.value().ok()?, first.value().ok()?]
            }
            (Operation::Div, Operation::Div, [_, divisor], [_, _]) => {
                let share = Decimal::ONE.checked_div(divisor.value().ok()?)?;
                vec![share, -now.value().ok()?.checked_mul(share)?]
            }
            (Operation::Abs, Operation::Abs, ..) => match (winner(&before, old), winner(&now, new)) {
                (Some(_), Some(_)) => vec![Decimal::ONE],
                (None, None) => vec![Decimal::NEGATIVE_ONE],
                _ => return None,
            },
            (Operation::Min, Operation::Min, ..) | (Operation::Max, Operation::Max, ..) => {
                let index = winner(&before, old).filter(|index| Some(*index) == winner(&now, new))?;
                return Some(vec![part(old.get(index), new.get(index), Decimal::ONE)?]);
            }
            _ => return None,
        };
        // Two factors with other names are other things, unless they are parameters that took each other's place.
        let is_same = |(old, new): (&Figure, &Figure)| {
            old.label() == new.label()
                || old.rule().is_some() && matches!(new.operation(), Some(Operation::Parameter { .. }))
        };
        if !old.iter().zip(new).all(is_same) {
            return None;
        }
        old.iter().zip(new).zip(factors).map(|((before, now), factor)| part(Some(before), Some(now), factor)).collect()
    }
}

type Pair<'a> = (Option<&'a Figure>, Option<&'a Figure>, Decimal);

/// Terms go together by their names, and those with the same name in their order.
fn paired<'a>(old: &'a [(Figure, Decimal)], new: &'a [(Figure, Decimal)]) -> Vec<Pair<'a>> {
    let mut waiting: IndexMap<_, Vec<&Figure>> = IndexMap::new();
    old.iter().rev().for_each(|(term, sign)| waiting.entry((term.label(), *sign)).or_default().push(term));
    let pair = |(term, sign): &'a (Figure, Decimal)| {
        (waiting.get_mut(&(term.label(), *sign)).and_then(Vec::pop), Some(term), *sign)
    };
    let mut pairs: Vec<_> = new.iter().map(pair).collect();
    for ((_, sign), terms) in waiting.into_iter().rev() {
        pairs.extend(terms.into_iter().rev().map(|term| (Some(term), None, sign)));
    }
    pairs
}
