//! The variance-covariance method: the portfolio's slopes, and a normal distribution fitted to the factors' moves.

use std::ops::Range;
use std::sync::Arc;

use super::gains::{Gains, Shocks};
use crate::figure::{Figure, Form, Gap, Model, Precision, Unit, to_decimal};
use crate::pricing::{normal_density, normal_quantile, root};

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum Variance {
    Sample,
    ZeroMean,
}

impl Variance {
    pub fn centre(self, values: impl ExactSizeIterator<Item = f64>) -> f64 {
        let count = values.len() as f64;
        if matches!(self, Self::Sample) { values.sum::<f64>() / count } else { 0.0 }
    }

    pub fn divisor(self, count: usize) -> usize {
        count - usize::from(matches!(self, Self::Sample))
    }

    pub fn of(self, values: &[f64]) -> f64 {
        let centre = self.centre(values.iter().copied());
        values.iter().map(|value| (value - centre) * (value - centre)).sum::<f64>() / self.divisor(values.len()) as f64
    }
}

pub fn quantile(confidence: &Figure) -> Figure {
    static QUANTILE: Model =
        Model {
            name: "N⁻¹", unit: Unit::Number, function: |x| normal_quantile(x[0]), form: Form::of("NORMSINV({0})")
        };
    Figure::model(&QUANTILE, &[confidence])
        .named(format_args!("Normal quantile at {}", confidence.shown(Precision::Brief)))
}

/// The mean of a standard normal variable beyond its quantile.
pub fn tail_mean(confidence: &Figure) -> Figure {
    static DENSITY: Model = Model {
        name: "φ",
        unit: Unit::Number,
        function: |x| normal_density(x[0]),
        form: Form::of("NORMDIST({0},0,1,FALSE)"),
    };
    let mean = Figure::model(&DENSITY, &[&quantile(confidence)]) / (Figure::constant(1) - confidence);
    mean.in_unit(Unit::Number)
        .named(format_args!("Mean of the normal tail beyond {}", confidence.shown(Precision::Brief)))
}

/// The variance of these gains is that of the quadratic form, and needs no matrix.
#[derive(Clone)]
pub struct Linear {
    pub gains: Gains,
    slopes: Arc<[f64]>,
    pub variance: Variance,
}

impl Linear {
    pub fn new(shocks: &Shocks, ends: Range<usize>, variance: Variance) -> Result<Self, Gap> {
        let moves = shocks.moves(ends.clone());
        let slopes: Arc<[f64]> = shocks.portfolio.slopes(&moves.is_relative)?.into();
        let gain = |moves: &[f64]| moves.iter().zip(&*slopes).map(|(change, slope)| change * slope).sum();
        let values = moves.values.chunks_exact(slopes.len()).map(gain).collect();
        Ok(Self { gains: Gains { shocks: shocks.clone(), ends, values }, slopes, variance })
    }

    /// Opens to each factor's part, then to each pair, and then to each day.
    pub fn deviation(&self, last: usize, width: usize) -> Figure {
        let window = Arc::new(Window { linear: self.clone(), ends: last + 1 - width..last + 1 });
        let moved: Arc<[usize]> = self.gains.shocks.moved().collect();
        let value = self.variance.of(self.gains.slice(last, width));
        let variance = Figure::grouped(Ok(value), moved.len(), move |index| window.part(moved[index], &moved));
        let variance = variance.in_unit(Unit::Number).named("Variance of the gain");
        root(&variance).in_unit(Unit::Amount).named("Standard deviation of the gain")
    }
}

struct Window {
    linear: Linear,
    ends: Range<usize>,
}

impl Window {
    fn name(&self, factor: usize) -> String {
        self.linear.gains.shocks.history.series[factor].nature.name.to_string()
    }

    fn moves(&self, factor: usize) -> Vec<f64> {
        let Shocks { history, days, span, .. } = &self.linear.gains.shocks;
        self.ends.clone().map(|end| history.series[factor].change(end - span, end - span + days[factor])).collect()
    }

    /// The two centres, and the sum of the products of the distances from them.
    fn products(&self, one: &[f64], other: &[f64]) -> ([f64; 2], f64) {
        let centres = [one, other].map(|values| self.linear.variance.centre(values.iter().copied()));
        (centres, one.iter().zip(other).map(|(one, other)| (one - centres[0]) * (other - centres[1])).sum())
    }

    fn slope(&self, factor: usize) -> Figure {
        let slope = to_decimal(self.linear.slopes[factor]).map_or_else(Figure::withheld, Figure::constant);
        slope
            .frozen("It comes from revaluing the whole portfolio.")
            .named(format_args!("Exposure to {}", self.name(factor)))
            .remarked("The gain from a small move, divided by that move.")
    }

    fn part(self: &Arc<Self>, factor: usize, moved: &Arc<[usize]>) -> Figure {
        let (linear, width) = (&self.linear, self.ends.len());
        let (_, sum) = self.products(&self.moves(factor), linear.gains.slice(self.ends.end - 1, width));
        let value = linear.slopes[factor] * sum / linear.variance.divisor(width) as f64;
        let (this, moved) = (self.clone(), moved.clone());
        let part = Figure::grouped(Ok(value), moved.len(), move |index| {
            let other = moved[index];
            let pair = this.slope(factor) * this.slope(other) * this.covariance(factor, other);
            pair.named(format_args!("{} with {}", this.name(factor), this.name(other)))
        });
        part.in_unit(Unit::Number).named(format_args!("Part of {} in the variance", self.name(factor)))
    }

    fn covariance(self: &Arc<Self>, one: usize, other: usize) -> Figure {
        let ((centres, sum), this) = (self.products(&self.moves(one), &self.moves(other)), self.clone());
        let sum = Figure::grouped(Ok(sum), self.ends.len(), move |index| {
            let (shocks, end) = (&this.linear.gains.shocks, this.ends.start + index);
            let [one, other] = [(one, centres[0]), (other, centres[1])].map(|(factor, centre)| {
                let mean = to_decimal(centre)
                    .map_or_else(Figure::withheld, Figure::constant)
                    .frozen("It is taken over the whole window.");
                let mean =
                    mean.in_unit(shocks.history.unit(factor)).named(format_args!("Mean move of {}", this.name(factor)));
                if centre == 0.0 { shocks.change(factor, end) } else { shocks.change(factor, end) - mean }
            });
            (one * other).in_unit(Unit::Number).named(format_args!("Product, {}", shocks.history.dates[end]))
        });
        let divisor = Figure::constant(self.linear.variance.divisor(self.ends.len()));
        let covariance = sum.in_unit(Unit::Number).named("Sum of the products of the moves") / divisor;
        match one == other {
            true => covariance.named(format_args!("Variance of {}", self.name(one))),
            false => covariance.named(format_args!("Covariance of {} and {}", self.name(one), self.name(other))),
        }
    }
}
