//! Goal seek: every value of a dial at which a figure reaches a goal.

use rust_decimal::Decimal;

use super::round::{between, power_below};
use super::{Calculate, Probe, Stopped, is_more_better};

/// Beyond its range, a dial is tried at distances that double, this many times each way.
const DOUBLINGS: u32 = 20;
const MOST_ANSWERS: usize = 20;

type Point = (Decimal, Decimal);

#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    /// From the lowest value of the dial to the highest.
    pub answers: Vec<Answer>,
    /// Whether there are further ones, which were not worked out.
    pub has_more: bool,
    /// The lowest and the highest value tried that give the figure a value, and the point nearest to the goal.
    pub searched: Option<([Decimal; 2], Point)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Answer {
    /// If no decimal gives the goal exactly, this one is on its safe side: below it for a charge, and above it for a ratio
    /// or a headroom.
    pub x: Decimal,
    pub y: Decimal,
    pub reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    Exactly,
    /// The figure stays at the goal from `x` up to here.
    Until(Decimal),
    /// The figure leaps over the goal to this value, and never equals it.
    Leaps(Decimal),
}

struct Seeker<'a, C> {
    probe: &'a mut Probe,
    calculate: &'a mut C,
    goal: Decimal,
    /// The size of the figure's usual values.
    size: Decimal,
    /// The least distance worth telling apart near zero.
    finest: Decimal,
}

/// The probe must have swept `ends`, so that it knows the figure's kinks and jumps.
pub async fn seek(
    probe: &mut Probe,
    ends: [Decimal; 2],
    goal: Decimal,
    calculate: &mut impl Calculate,
) -> Result<Goal, Stopped> {
    // The median, since values beside a pole are of any size.
    let mut sizes: Vec<_> = probe.seen.values().flatten().map(Decimal::abs).collect();
    sizes.sort();
    let size = sizes.get(sizes.len() / 2).copied().unwrap_or_default().max(goal.abs());
    let width = power_below(ends[1] - ends[0]);
    let mut seeker =
        Seeker { probe, calculate, goal, size, finest: (width * Decimal::new(1, 11)).max(Decimal::new(1, 14)) };
    seeker.look_beyond(ends[0], -width).await?;
    seeker.look_beyond(ends[1], width).await?;
    seeker.look_beside_gaps().await?;

    let points: Vec<_> = seeker.probe.seen.iter().map(|(x, y)| y.map(|y| (*x, y))).collect();
    let side = |point: &Option<Point>| point.map(|(_, y)| y.cmp(&goal));
    let runs: Vec<_> = points.chunk_by(|one, other| side(one) == side(other)).collect();
    let (mut answers, mut has_more) = (Vec::new(), false);
    for (index, run) in runs.iter().enumerate() {
        let (Some(Some(first)), Some(Some(last))) = (run.first(), run.last()) else { continue };
        let before = index.checked_sub(1).and_then(|index| *runs[index].last()?);
        let after = runs.get(index + 1).and_then(|run| *run.first()?);
        let crossing = after.filter(|after| after.1 != goal);
        if first.1 != goal && crossing.is_none() {
            continue;
        } else if answers.len() == MOST_ANSWERS {
            has_more = true;
        } else if first.1 == goal {
            answers.push(seeker.level([*first, *last], [before, after]).await?);
        } else if let Some(after) = crossing {
            answers.extend(seeker.crossing(*last, after).await?);
        }
    }
    let valued = || points.iter().flatten().copied();
    let nearest = valued().min_by_key(|(_, y)| y.saturating_sub(goal).abs());
    let span = valued().next().zip(valued().next_back()).map(|(low, high)| [low.0, high.0]);
    Ok(Goal { answers, has_more, searched: span.zip(nearest) })
}

impl<C: Calculate> Seeker<'_, C> {
    async fn look_beyond(&mut self, end: Decimal, step: Decimal) -> Result<(), Stopped> {
        // A whole number is as a rule a count, and a larger one takes longer to calculate.
        let doublings = if self.probe.dial.is_whole { 3 } else { DOUBLINGS };
        for doubling in 0..doublings {
            let x = end.saturating_add(step.saturating_mul((1_u32 << doubling).into()));
            let x = if self.probe.dial.is_whole { x.round() } else { x };
            let x = if self.probe.dial.admits(x) || x > Decimal::ZERO { x } else { Decimal::ZERO };
            if !self.probe.dial.admits(x) || self.probe.at(x, self.calculate).await?.is_none() {
                break;
            }
        }
        Ok(())
    }

    /// The goal may lie just before the figure ceases to have a value.
    async fn look_beside_gaps(&mut self) -> Result<(), Stopped> {
        let seen: Vec<_> = self.probe.seen.iter().map(|(x, y)| (*x, *y)).collect();
        let edges = seen.windows(2).filter_map(|pair| match *pair {
            [(x, Some(y)), gap @ (_, None)] | [gap @ (_, None), (x, Some(y))] => Some(((x, y), gap)),
            _ => None,
        });
        for (point, gap) in edges.take(MOST_ANSWERS) {
            self.narrow(point, gap, |_| true).await?;
        }
        Ok(())
    }

    /// Closes in on where `holds` ceases to, between a point where it does and one where it does not.
    async fn narrow(
        &mut self,
        mut inner: Point,
        mut outer: (Decimal, Option<Decimal>),
        holds: impl Fn(Decimal) -> bool,
    ) -> Result<(Point, (Decimal, Option<Decimal>)), Stopped> {
        let is_whole = self.probe.dial.is_whole;
        let finest = |x: Decimal| if is_whole { Decimal::ONE } else { self.finest.max(x.abs() * Decimal::new(1, 11)) };
        let finest_here = |inner: Point, outer: Decimal| (inner.0 - outer).abs() <= finest(inner.0);
        while !finest_here(inner, outer.0) {
            let x = if is_whole { ((inner.0 + outer.0) / Decimal::TWO).floor() } else { between(inner.0, outer.0) };
            match self.probe.at(x, self.calculate).await? {
                Some(y) if holds(y) => inner = (x, y),
                y => outer = (x, y),
            }
        }
        Ok((inner, outer))
    }

    /// The figure equals the goal at these points, and differs at their neighbours.
    async fn level(&mut self, mut ends: [Point; 2], neighbours: [Option<Point>; 2]) -> Result<Answer, Stopped> {
        let goal = self.goal;
        for (end, neighbour) in ends.iter_mut().zip(neighbours) {
            if let Some((x, y)) = neighbour {
                *end = self.narrow(*end, (x, Some(y)), |y| y == goal).await?.0;
            }
        }
        let is_point = ends[1].0 - ends[0].0 <= self.finest * Decimal::ONE_THOUSAND;
        Ok(Answer { x: ends[0].0, y: goal, reach: if is_point { Reach::Exactly } else { Reach::Until(ends[1].0) } })
    }

    /// The goal lies between the figure's values at these points.
    async fn crossing(&mut self, low: Point, high: Point) -> Result<Option<Answer>, Stopped> {
        let goal = self.goal;
        let (near, far) = if (high.1 > goal) == is_more_better(&self.probe.target) { (high, low) } else { (low, high) };
        let holds = |y: Decimal| y.cmp(&goal) == near.1.cmp(&goal);
        let ((x, y), (beyond, Some(next))) = self.narrow(near, (far.0, Some(far.1)), holds).await? else {
            return Ok(None);
        };
        let leaps = next.saturating_sub(y).abs() > self.size.max(y.abs()) * Decimal::new(1, 7);
        Ok(Some(match (next == goal, leaps || self.probe.dial.is_whole) {
            (true, _) => Answer { x: beyond, y: goal, reach: Reach::Exactly },
            (_, true) => Answer { x, y, reach: Reach::Leaps(next) },
            _ => Answer { x, y, reach: Reach::Exactly },
        }))
    }
}
