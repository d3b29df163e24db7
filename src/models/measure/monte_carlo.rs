//! Draws moves from the normal distribution that fits a window, and revalues the portfolio under each.

use std::ops::Range;

use libm::sqrt;
use serde::{Deserialize, Serialize};

use super::covariance::Variance;
use super::gains::Shocks;
use crate::figure::{Figure, Gap, to_decimal};
use crate::long_run::Size;
use crate::models::portfolio::Pricer;
use crate::order::Order as _;
use crate::pricing::random::Random;

/// A normal move has no bound, but a price cannot lose more than all of itself.
const LEAST_RELATIVE_MOVE: f64 = -0.9999;

/// The trials of several windows, each a day after the one before.
#[derive(Clone, Serialize, Deserialize)]
pub struct MonteCarlo {
    pricer: Pricer,
    is_relative: Vec<bool>,
    /// The factors that move, by name, so that the order of the holdings does not change the draws.
    moved: Vec<usize>,
    /// Period by period, with one for each of `moved`.
    moves: Vec<f64>,
    width: usize,
    variance: Variance,
    /// One for each window.
    seeds: Vec<u64>,
    pub trials: usize,
}

/// For each factor that moves: its loadings on independent standard normal numbers.
type Loadings = Vec<Vec<f64>>;

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

impl MonteCarlo {
    /// `lasts` are the windows' last days.
    pub(super) fn new(
        shocks: &Shocks,
        lasts: Range<usize>,
        width: usize,
        variance: Variance,
        (seed, trials): (u64, usize),
    ) -> Result<Self, Gap> {
        let (history, all) = (&shocks.history, shocks.moves(lasts.start + 1 - width..lasts.end));
        let mut moved: Vec<_> = shocks.moved().collect();
        moved.order_by_key(|factor| &history.series[*factor].nature.name);
        let periods = all.values.chunks_exact(all.is_relative.len());
        let moves = periods.flat_map(|period| moved.iter().map(|factor| period[*factor])).collect();
        // Each day has draws of its own, so that their errors cancel in a mean.
        let day = |last: usize| (history.dates[last].year() as u64) << 9 | history.dates[last].day_of_year() as u64;
        let seeds = lasts.map(|last| seed ^ day(last) << 40).collect();
        let pricer = shocks.portfolio.pricer(&all.is_relative)?;
        Ok(Self { pricer, is_relative: all.is_relative, moved, moves, width, variance, seeds, trials })
    }

    pub fn size(&self) -> Size {
        let (factors, normals) = (self.moved.len(), self.moved.len().min(self.width));
        let fitting = factors as u64 * (normals * self.width) as u64 / self.trials as u64;
        let step_cost = self.pricer.program.cost() + (30 + factors as u64) * normals as u64 + fitting + 20;
        Size {
            label: "Drawing and pricing scenarios",
            steps: self.seeds.len() * self.trials,
            step_cost,
            is_simulation: true,
        }
    }

    /// The Cholesky factor of the covariances. It is found by Gram-Schmidt on the moves themselves, which stays exact
    /// where one factor repeats others, or there are more factors than days.
    fn loadings(&self, window: usize) -> Loadings {
        let (count, scale) = (self.moved.len(), sqrt(self.variance.divisor(self.width) as f64));
        let mut basis: Vec<Vec<f64>> = Vec::new();
        let loadings = |place: usize| {
            let moves = (window..window + self.width).map(|period| self.moves[period * count + place]);
            let centre = self.variance.centre(moves.clone());
            let mut rest: Vec<_> = moves.map(|change| (change - centre) / scale).collect();
            let (whole, mut loadings) = (sqrt(dot(&rest, &rest)), Vec::new());
            for direction in &basis {
                let loading = dot(&rest, direction);
                rest.iter_mut().zip(direction).for_each(|(own, along)| *own -= loading * along);
                loadings.push(loading);
            }
            let own = sqrt(dot(&rest, &rest));
            if own > 1e-9 * whole {
                basis.push(rest.iter().map(|part| part / own).collect());
                loadings.push(own);
            }
            loadings
        };
        (0..count).map(loadings).collect()
    }

    /// Fills `moves`, which has one for each of the portfolio's factors. `normals` is scratch space.
    fn draw(&self, loadings: &Loadings, window: usize, trial: usize, normals: &mut Vec<f64>, moves: &mut [f64]) {
        let mut random = Random::for_trial(self.seeds[window], trial);
        normals.clear();
        normals.resize_with(loadings.last().map_or(0, Vec::len), || random.normal());
        for (factor, loadings) in self.moved.iter().zip(loadings) {
            let change = dot(loadings, normals);
            moves[*factor] = if self.is_relative[*factor] { change.max(LEAST_RELATIVE_MOVE) } else { change };
        }
    }

    pub fn gains(&self, steps: Range<usize>) -> Vec<f64> {
        let (mut moves, mut normals, mut slots) = (vec![0.0; self.is_relative.len()], Vec::new(), Vec::new());
        let mut gains = Vec::with_capacity(steps.len());
        for window in steps.start / self.trials..steps.end.div_ceil(self.trials) {
            let (loadings, first) = (self.loadings(window), window * self.trials);
            for step in steps.start.max(first)..steps.end.min(first + self.trials) {
                self.draw(&loadings, window, step - first, &mut normals, &mut moves);
                gains.push(self.pricer.gain(&moves, &mut slots));
            }
        }
        gains
    }

    /// Draws any trial of one window again, with its workings.
    pub(super) fn losses(&self, shocks: &Shocks, window: usize) -> impl Fn(usize) -> Figure + Send + Sync + use<> {
        let (this, shocks, loadings) = (self.clone(), shocks.clone(), self.loadings(window));
        move |trial| {
            let (mut moves, number) = (vec![0.0; this.is_relative.len()], trial + 1);
            this.draw(&loadings, window, trial, &mut Vec::new(), &mut moves);
            let figure = |(factor, change): (usize, f64)| {
                let drawn =
                    to_decimal(change).map_or_else(Figure::withheld, Figure::constant).frozen("It is a random draw.");
                let name = &shocks.history.series[factor].nature.name;
                let drawn =
                    drawn.in_unit(shocks.history.unit(factor)).named(format_args!("Move of {name}, scenario {number}"));
                match shocks.days[factor] {
                    0 => shocks.history.still(factor),
                    _ => drawn.remarked("Drawn from a normal distribution with the window's covariances."),
                }
            };
            let gain = shocks.portfolio.gain(&this.is_relative, moves.into_iter().enumerate().map(figure).collect());
            (-gain.named(format_args!("Gain in scenario {number}"))).named(format_args!("Loss, scenario {number}"))
        }
    }
}
