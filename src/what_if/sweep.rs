//! A figure across the range of one dial.

use rust_decimal::Decimal;

use super::breaks::Search;
use super::cause::cause;
use super::round::step_for;
use super::{Calculate, Probe, Stopped};
use crate::report::exhibit::Sweep;

const MOST_CAUSES: usize = 30;

/// Both ends, and the round numbers between them.
fn grid([from, to]: [Decimal; 2], is_whole: bool) -> Vec<Decimal> {
    let (step, ends) = match is_whole {
        true => (step_for(to - from, 100).max(Decimal::ONE), [from.ceil(), to.floor()]),
        false => (step_for(to - from, 40), [from, to]),
    };
    let multiples = std::iter::successors(Some((from / step).ceil() * step), |x| x.checked_add(step));
    let mut grid: Vec<_> = multiples.take_while(|x| *x < to).chain(ends).map(|x| x.normalize()).collect();
    grid.retain(|x| (from..=to).contains(x));
    grid.sort();
    grid.dedup();
    grid
}

/// The first end must lie below the second. `sketch` gets the values on the grid, before the search for breaks.
pub async fn sweep(
    probe: &mut Probe,
    ends: [Decimal; 2],
    calculate: &mut impl Calculate,
    sketch: impl FnOnce(Sweep),
) -> Result<Sweep, Stopped> {
    let grid = grid(ends, probe.dial.is_whole);
    for x in &grid {
        probe.at(*x, calculate).await?;
    }
    // Values beside a pole would press the rest of the line flat against the axis.
    let heights = || probe.seen.values().flatten().copied();
    let (low, high) = (heights().min().unwrap_or_default(), heights().max().unwrap_or_default());
    let room = Some(high.saturating_sub(low)).filter(|room| !room.is_zero()).unwrap_or(Decimal::MAX);
    let is_in_sight = |y: Decimal| (low.saturating_sub(room)..=high.saturating_add(room)).contains(&y);
    let has_gap = probe.refusal.is_some();
    let drawn = |probe: &Probe, breaks, is_exhaustive| Sweep {
        points: probe
            .seen
            .range(ends[0]..=ends[1])
            .map(|(x, y)| (*x, *y))
            .filter(|(_, y)| !has_gap || y.is_none_or(is_in_sight))
            .collect(),
        breaks,
        is_exhaustive,
        refusal: probe.refusal.clone(),
    };
    if probe.dial.is_whole {
        return Ok(drawn(probe, Vec::new(), true));
    }
    sketch(drawn(probe, Vec::new(), false));
    let (mut breaks, is_exhaustive) = Search::new(probe, calculate, ends).run(&grid).await?;
    for found in breaks.iter_mut().take(MOST_CAUSES) {
        let before = probe.report(found.sides[0], calculate).await?;
        let after = probe.report(found.sides[1], calculate).await?;
        let [before, after] = [&before, &after].map(|report| report.detail.figures.get(&probe.target));
        if let Some((before, after)) = before.zip(after) {
            found.cause = cause(before, after, &probe.dial.knob, found);
        }
    }
    Ok(drawn(probe, breaks, is_exhaustive))
}
