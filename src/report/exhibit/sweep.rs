//! A figure across the range of one input or parameter.

use rust_decimal::Decimal;

use super::{Axis, Listing, row};
use crate::figure::{Figure, Precision, show};

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    /// Each was calculated in full. Where the figure has no value, the line has a gap.
    pub points: Vec<(Decimal, Option<Decimal>)>,
    pub breaks: Vec<Break>,
    /// Whether the search for breaks covered the whole range.
    pub is_exhaustive: bool,
    /// Why there is a gap, if there is one.
    pub refusal: Option<String>,
}

/// A jump in the figure, or a kink, at which only its slope jumps.
#[derive(Clone, Debug, PartialEq)]
pub struct Break {
    pub x: Decimal,
    /// Just before it and just after it.
    pub sides: [Decimal; 2],
    pub values: [Decimal; 2],
    pub is_jump: bool,
    /// A sentence, or nothing.
    pub cause: String,
}

pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub sweep: Sweep,
    /// The case as it stands.
    pub here: Option<(Decimal, Decimal)>,
    /// A goal, and where the figure reaches it.
    pub goal: Option<(Decimal, Vec<Decimal>)>,
}

impl Sweep {
    /// The runs of points that may be joined by a line.
    pub fn stretches(&self) -> Vec<Vec<(Decimal, Decimal)>> {
        let jumps: Vec<_> = self.breaks.iter().filter(|found| found.is_jump).collect();
        let least_leap = |found: &Break| found.values[1].saturating_sub(found.values[0]).abs() / Decimal::TWO;
        let runs = self.points.chunk_by(|(from, one), (to, other)| {
            let Some((one, other)) = one.zip(*other) else { return false };
            let is_across = |found: &&Break| {
                *from < found.sides[1] && *to > found.sides[0] && other.saturating_sub(one).abs() > least_leap(found)
            };
            !jumps.iter().any(is_across)
        });
        runs.map(|run| run.iter().filter_map(|(x, y)| Some((*x, (*y)?))).collect::<Vec<_>>())
            .filter(|run| !run.is_empty())
            .collect()
    }

    /// About `count` points, evenly spread and with the fewest digits, and both ends.
    pub fn samples(&self, count: u32) -> Vec<(Decimal, Option<Decimal>)> {
        let (Some(first), Some(last)) = (self.points.first(), self.points.last()) else { return Vec::new() };
        let step = crate::what_if::step_for(last.0 - first.0, count);
        let is_round =
            |x: Decimal| x == first.0 || x == last.0 || x.checked_rem(step).is_some_and(|rest| rest.is_zero());
        self.points.iter().copied().filter(|(x, _)| is_round(*x)).collect()
    }
}

impl Plot {
    pub(super) fn listing(&self) -> Listing {
        let point = |(x, y): (Decimal, Option<Decimal>)| {
            let y = y.map(|y| Figure::constant(y).in_unit(self.y.unit));
            row![show(x, self.x.unit, Precision::Working), y]
        };
        Listing::new(&[&self.x.label, &self.y.label], self.sweep.samples(40).into_iter().map(point).collect())
    }
}
