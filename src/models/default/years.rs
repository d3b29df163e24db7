//! The simulated years in the order of their losses.

use std::sync::Arc;

use super::simulation::Simulation;
use crate::figure::{Figure, Trace, Unit, to_decimal};
use crate::limits::count;
use crate::table::Sheet;

pub struct Years {
    pub simulation: Simulation,
    pub sheet: Sheet,
    pub losses: Arc<[f64]>,
    /// The worst of them, the very worst first.
    worst: Vec<usize>,
}

impl Years {
    /// Keeps the order of so many.
    pub fn new(simulation: Simulation, sheet: Sheet, losses: Arc<[f64]>, ranked: usize) -> Self {
        let mut worst: Vec<_> = (0..losses.len()).collect();
        let order = |first: &usize, second: &usize| losses[*second].total_cmp(&losses[*first]).then(first.cmp(second));
        if ranked < worst.len() {
            worst.select_nth_unstable_by(ranked, order);
            worst.truncate(ranked);
        }
        worst.sort_unstable_by(order);
        Self { simulation, sheet, losses, worst }
    }

    pub fn worst(&self, count: usize) -> &[usize] {
        &self.worst[..count.min(self.worst.len())]
    }

    /// The loss of the year with so many worse ones, which opens to its defaults.
    pub fn loss(&self, worse: usize) -> Figure {
        let worse = worse.min(self.worst.len() - 1);
        let (trial, sheet, mut hits) = (self.worst[worse], self.sheet.clone(), Vec::new());
        self.simulation.year(trial, &mut Default::default(), |_, position, lgd| hits.push((position.row, lgd)));
        let (is_cyclical, defaults) = (self.simulation.recovery_correlation > 0.0, hits.len());
        let term = move |index: usize, trace| {
            let (row, lgd) = (sheet.row(hits[index].0, trace), hits[index].1);
            let given = row.figure("lgd");
            let lgd = match to_decimal(lgd) {
                Ok(lgd) if is_cyclical && given.value() != Ok(lgd) => {
                    let lgd = Figure::constant(lgd)
                        .traced(trace)
                        .frozen("It is a random draw.")
                        .in_unit(Unit::Percent)
                        .named("LGD in that year");
                    lgd.remarked(
                        "The row's LGD is the mean over the cycle. It is higher when the obligor's factors are low.",
                    )
                }
                _ => given,
            };
            (row.figure("market_value") * lgd).named(format_args!("Default of {}", row.title()))
        };
        let loss = Figure::total(Trace::Full, defaults, term);
        loss.named(format_args!("Loss in simulated year {}", count(trial + 1))).remarked(format_args!(
            "Of the {} simulated years, {} rank as worse.",
            count(self.losses.len()),
            count(worse)
        ))
    }
}
