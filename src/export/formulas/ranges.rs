//! Finds how far each cell may move before the engine takes another branch than the formulas.
//!
//! Bands, signs and ranks are chosen in code, and leave no trace in the steps. So the engine is asked: the case is
//! calculated again with one cell changed, and its figures are compared with what the steps then give.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::Book;
use super::dial::{Dial, Range};
use super::step::Kind;
use crate::calculator::recalculate;
use crate::export::Shown;
use crate::figure::{Gap, Operation, to_float};
use crate::long_run::{Finished, Patience, Queue};

/// The moves that are tried, in thousandths of the value: up to ten times it, and down to zero.
const AWAY_FROM_ZERO: [i64; 4] = [100, 500, 2_000, 9_000];
const TOWARDS_ZERO: [i64; 5] = [-100, -250, -500, -750, -1_000];

/// All trials together, in steps and cells. It is counted and not timed, so that a case always gives the same file.
const BUDGET: usize = 4_000_000;
/// What a calculation costs before its first row.
const SETTING_UP: usize = 1_000;
const MOST_TRIALS_OF_A_CELL: usize = AWAY_FROM_ZERO.len() + TOWARDS_ZERO.len();

/// In the order of the dials. Those that the budget does not reach stay untested.
pub fn find(book: &Book, cells: usize) -> Vec<Range> {
    let mut left = BUDGET / (SETTING_UP + book.graph.steps.len() + 4 * cells);
    let amounts = book.dials.values().filter(|dial| dial.is_input() && dial.shown == Shown::Entered);
    let largest = amounts.map(|dial| dial.value.abs()).max().unwrap_or_default();
    let range = |(place, dial): (&usize, &Dial)| {
        if left < MOST_TRIALS_OF_A_CELL {
            return Range::Untested;
        }
        let mut holds = |value| {
            left = left.saturating_sub(1);
            agrees(book, *place, dial, value).unwrap_or(false)
        };
        let ends = if dial.value.is_zero() {
            let size = match dial.shown {
                Shown::Entered => largest / Decimal::ONE_HUNDRED,
                Shown::Percent => Decimal::new(1, 2),
                _ => Decimal::ONE,
            };
            [dial.value, furthest(dial, size, &AWAY_FROM_ZERO, &mut holds)]
        } else {
            [&TOWARDS_ZERO[..], &AWAY_FROM_ZERO].map(|moves| furthest(dial, dial.value, moves, &mut holds))
        };
        Range::Tested { low: ends[0].min(ends[1]), high: ends[0].max(ends[1]) }
    };
    book.dials.iter().map(range).collect()
}

/// Walks outwards, since a net amount can leave its bucket and come back with the other sign. If the first move
/// fails, a tenth and a hundredth of it are tried.
fn furthest(dial: &Dial, size: Decimal, moves: &[i64], holds: &mut impl FnMut(Decimal) -> bool) -> Decimal {
    let mut reached = |thousandths: i64| {
        let value = dial.value.saturating_add(size.saturating_mul(Decimal::new(thousandths, 3)));
        let value = if dial.is_whole { value.round() } else { value.round_sf(8).unwrap_or(value) };
        (value == dial.value || holds(value)).then_some(value)
    };
    let far = moves.iter().map_while(|far| reached(*far)).last();
    far.or_else(|| [10, 100].into_iter().find_map(|part| reached(moves[0] / part))).unwrap_or(dial.value)
}

fn agrees(book: &Book, place: usize, dial: &Dial, value: Decimal) -> Option<bool> {
    // A simulation is not run again, so a cell that it reads has no range.
    let jobs = Queue::new(Patience::Glance, Finished::default());
    let report = recalculate(&dial.turned(book.case, value)?, jobs, book.report);
    let moved = moved(book, place, value.checked_mul(dial.scale)?);
    for published in book.published.iter().filter(|published| published.is_tested) {
        let ours = moved.get(&published.step).copied().unwrap_or(book.graph.steps[published.step].value).ok()?;
        let theirs = report.figure(published.key)?;
        if to_float(ours.checked_sub(theirs)?).abs() > published.tolerance(theirs) {
            return Some(false);
        }
    }
    Some(true)
}

/// The steps that change when this one does, with their new values.
fn moved(book: &Book, first: usize, value: Decimal) -> HashMap<usize, Result<Decimal, Gap>> {
    let (steps, mut moved) = (&book.graph.steps, HashMap::from([(first, Ok(value))]));
    let mut has_moved = vec![false; steps.len()];
    has_moved[first] = true;
    for (place, step) in steps.iter().enumerate().skip(first) {
        if let Kind::Computed(operation) = &step.kind
            && step.operands.iter().any(|operand| has_moved[*operand])
        {
            let helpers = if let Operation::Model(model) = operation { model.form.helpers.len() } else { 0 };
            let own = step.operands[..step.operands.len() - helpers].iter();
            let value = operation.evaluate(own.map(|own| moved.get(own).copied().unwrap_or(steps[*own].value)));
            has_moved[place] = true;
            moved.insert(place, value);
        }
    }
    moved
}
