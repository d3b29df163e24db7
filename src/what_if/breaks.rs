//! Finds where a figure jumps or changes its slope. It goes by values alone, so it suits every calculator.
//!
//! The slope is measured on both sides of each point of a grid. A stretch between two points is straight, or has one
//! kink where its tangents meet, or is a smooth curve. If it is none of these, it is cut in two and tried again.

use rust_decimal::Decimal;

use super::round::{between, power_below, roundest};
use super::{Calculate, Probe, Stopped};
use crate::figure::{Unit, to_decimal, to_float};
use crate::order::Order as _;
use crate::report::exhibit::Break;

/// The search ends after this many calculations. A simulated figure can have more kinks than anyone could read.
const MOST_POINTS: usize = 900;

/// One end of a stretch, with the slope on its inner side.
#[derive(Clone, Copy)]
struct End {
    x: Decimal,
    y: f64,
    slope: f64,
}

impl End {
    fn tangent(&self, x: Decimal) -> f64 {
        self.y + self.slope * to_float(x - self.x)
    }
}

/// Where a stretch ends, and its values there, if it has any.
type Side = (Decimal, Option<End>);

pub(super) struct Search<'a, C> {
    probe: &'a mut Probe,
    calculate: &'a mut C,
    ends: [Decimal; 2],
    /// The distance over which a slope is measured.
    nudge: Decimal,
    /// No stretch is cut below this width.
    resolution: Decimal,
    /// From the lowest value on the grid to the highest, and what floating point may be off by.
    height: f64,
    noise: f64,
    found: Vec<Break>,
}

impl<'a, C: Calculate> Search<'a, C> {
    /// The probe must have been to the grid's points.
    pub fn new(probe: &'a mut Probe, calculate: &'a mut C, ends: [Decimal; 2]) -> Self {
        let values = || probe.seen.range(ends[0]..=ends[1]).filter_map(|(_, y)| y.map(to_float));
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let size = values().map(f64::abs).fold(0.0, f64::max);
        let (height, width) = ((high - low).max(size * 1e-6), power_below(ends[1] - ends[0]));
        let (nudge, resolution) = (width * Decimal::new(1, 7), width * Decimal::new(1, 5));
        Self {
            probe,
            calculate,
            ends,
            nudge,
            resolution,
            height,
            noise: height * 1e-6 + size * 1e-8,
            found: Vec::new(),
        }
    }

    /// The breaks in order, and whether the search came to its end.
    pub async fn run(mut self, grid: &[Decimal]) -> Result<(Vec<Break>, bool), Stopped> {
        let mut stations = Vec::new();
        for x in grid {
            stations.push(self.station(*x).await?);
        }
        let mut open: Vec<_> = stations.windows(2).rev().map(|pair| (pair[0][1], pair[1][0])).collect();
        while self.probe.seen.len() < MOST_POINTS
            && let Some((left, right)) = open.pop()
        {
            if let Some([before, after]) = self.examine(left, right).await? {
                open.extend([(after, right), (left, before)]);
            }
        }
        self.found.order_by_key(|found| found.x);
        self.found.dedup_by(|later, earlier| !later.is_jump && later.x - earlier.x <= self.resolution);
        Ok((self.found, open.is_empty()))
    }

    async fn at(&mut self, x: Decimal) -> Result<Option<f64>, Stopped> {
        let is_inside = (self.ends[0]..=self.ends[1]).contains(&x);
        Ok(if is_inside { self.probe.at(x, self.calculate).await?.map(to_float) } else { None })
    }

    /// The ends of the stretches before and after `x`. A break at `x` itself is noted.
    async fn station(&mut self, x: Decimal) -> Result<[Side; 2], Stopped> {
        let (here, mut sides) = (self.at(x).await?, [(x, None); 2]);
        for (side, nudge) in sides.iter_mut().zip([-self.nudge, self.nudge]) {
            let Some(near) = self.at(x + nudge).await? else { continue };
            let from = |x, y: f64, next: f64| (x, Some(End { x, y, slope: (next - y) / to_float(nudge) }));
            *side = match here {
                Some(here) if (near - here).abs() < self.height * 1e-4 => from(x, here, near),
                // The point belongs to the other side of a jump.
                _ => self.at(x + nudge + nudge).await?.map_or(*side, |far| from(x + nudge, near, far)),
            };
        }
        if let [(_, Some(before)), (_, Some(after))] = sides {
            self.note(before, after);
        }
        Ok(sides)
    }

    /// Gives the point at which to cut the stretch, if it needs cutting.
    async fn examine(&mut self, left: Side, right: Side) -> Result<Option<[Side; 2]>, Stopped> {
        let (width, middle) = (right.0 - left.0, between(left.0, right.0));
        let (Some(left), Some(right)) = (left.1, right.1) else {
            // Where the figure ceases to have a value matters only to the eye.
            let is_coarse = (left.1.is_some() || right.1.is_some()) && width > self.resolution * Decimal::from(200);
            return Ok(if is_coarse { Some(self.station(middle).await?) } else { None });
        };
        let noise = self.noise;
        let is_on = |end: End, x, y: f64| (end.tangent(x) - y).abs() <= noise;
        if width <= self.resolution || is_on(left, right.x, right.y) && is_on(right, left.x, left.y) {
            self.note(left, right);
            return Ok(None);
        }
        let meeting = to_decimal((right.tangent(left.x) - left.y) / (left.slope - right.slope)).ok();
        if let Some(run) = meeting.filter(|run| *run > Decimal::ZERO && *run < width) {
            let x = self.place(left.x + run - self.nudge, left.x + run + self.nudge);
            // Both sides must be straight. A curve meets a level line's tangent short of where it leaves that line.
            let mut is_corner = true;
            for (end, at) in [(left, x), (right, x), (left, between(left.x, x)), (right, between(x, right.x))] {
                is_corner = is_corner && self.at(at).await?.is_some_and(|y| is_on(end, at, y));
            }
            if is_corner {
                let y = left.tangent(x);
                self.note(End { x, y, ..left }, End { x, y, ..right });
                return Ok(None);
            }
        }
        // A straight side goes on as it was, which saves measuring slopes.
        let here = self.at(middle).await?;
        let straight = [left, right].into_iter().find(|end| here.is_some_and(|y| is_on(*end, middle, y)));
        if let Some((end, y)) = straight.zip(here).filter(|_| is_same_slope(left.slope, right.slope)) {
            return Ok(Some([(middle, Some(End { x: middle, y, ..end })); 2]));
        }
        let sides = self.station(middle).await?;
        Ok(Some(sides).filter(|_| !sides.iter().all(|(_, end)| end.is_some_and(|end| is_smooth(left, end, right)))))
    }

    /// Notes a break between two ends that lie close together, unless it would be too slight to see.
    fn note(&mut self, before: End, after: End) {
        let rise = after.y - before.y;
        let steepest = before.slope.abs().max(after.slope.abs());
        let is_jump = rise.abs() - 2.0 * steepest * to_float(after.x - before.x) > self.height * 1e-4;
        let turn = (after.slope - before.slope).abs() * to_float(self.ends[1] - self.ends[0]);
        let is_kink = turn > self.height * 1e-3 && !is_same_slope(before.slope, after.slope);
        // A root rises ever more steeply towards zero, which is no kink.
        let is_inside = before.x - self.ends[0] > self.resolution && self.ends[1] - after.x > self.resolution;
        if let (true, Ok(from), Ok(to)) = (is_jump || is_kink && is_inside, to_decimal(before.y), to_decimal(after.y)) {
            let (low, high) =
                ((before.x - self.resolution).max(self.ends[0]), (after.x + self.resolution).min(self.ends[1]));
            let (x, sides) = (self.place(before.x, after.x), if is_jump { [before.x, after.x] } else { [low, high] });
            self.found.push(Break { x, sides, values: [from, to], is_jump, cause: String::new() });
        }
    }

    /// The value from `low` to `high` that a rule is most likely to name.
    fn place(&self, low: Decimal, high: Decimal) -> Decimal {
        let month = (low.saturating_mul(12.into())).ceil() / Decimal::from(12);
        if self.probe.dial.unit == Unit::Years && month <= high { month } else { roundest(low, high) }
    }
}

fn is_same_slope(one: f64, other: f64) -> bool {
    (one - other).abs() <= one.abs().max(other.abs()) * 0.005
}

/// Whether a point lies on the cubic through both ends, in value and slope.
fn is_smooth(left: End, point: End, right: End) -> bool {
    let width = to_float(right.x - left.x);
    let (chord, share) = ((right.y - left.y) / width, to_float(point.x - left.x) / width);
    let (start, end, rest) = (left.slope - chord, right.slope - chord, 1.0 - share);
    let value = left.y + width * share * (chord + rest * (start * rest - end * share));
    let slope = chord + start * rest * (1.0 - 3.0 * share) - end * share * (2.0 - 3.0 * share);
    let bend = start.abs().max(end.abs());
    (point.y - value).abs() <= 0.01 * bend * width && (point.slope - slope).abs() <= 0.03 * bend
}
