//! From values to pixels, with round numbers along the way.

use basel_workbench::internal::figure::Unit;

use super::canvas::{Anchor, Area, Canvas};
use super::text::{clipped, widest, width_of};
use crate::results::notation::tick;

/// The room that an axis takes below a plot, and that the name of an upright axis takes above it.
pub const BELOW: f64 = 38.0;
pub const ABOVE: f64 = 24.0;

#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub low: f64,
    pub high: f64,
    start: f64,
    end: f64,
}

/// The least and the greatest of some values, never equal.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let finite = values.into_iter().filter(|value| value.is_finite());
    match finite.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value))) {
        (low, high) if low > high => (0.0, 1.0),
        (low, high) if high - low <= low.abs() * 1e-9 => (low, low + low.abs().max(1.0)),
        extent => extent,
    }
}

impl Linear {
    pub fn new((low, high): (f64, f64), start: f64, end: f64) -> Self {
        Self { low, high, start, end }
    }

    pub fn at(&self, value: f64) -> f64 {
        self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)
    }

    /// The least of 1, 2 and 5 times a power of ten that keeps ticks about `spacing` pixels apart.
    fn step(&self, spacing: f64) -> f64 {
        let rough = (self.high - self.low) / ((self.end - self.start).abs() / spacing).max(1.0);
        let power = 10_f64.powf(rough.log10().floor());
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|step| *step >= rough).unwrap_or(10.0 * power)
    }

    pub fn ticks(&self, spacing: f64, unit: Unit) -> Vec<(f64, String)> {
        let step = self.step(spacing);
        let (first, last) = ((self.low / step - 1e-9).ceil() as i64, (self.high / step + 1e-9).floor() as i64);
        let reach = self.low.abs().max(self.high.abs());
        (first..=last).map(|count| count as f64 * step).map(|value| (value, tick(value, reach, unit))).collect()
    }
}

impl Canvas<'_> {
    /// An axis's name with its currency, if it has one.
    pub fn axis_name(&self, name: &str, unit: Unit) -> String {
        match self.view.currency_of(unit) {
            currency if currency.is_empty() || name.contains(&currency) => name.to_owned(),
            currency => format!("{name} ({currency})"),
        }
    }

    /// Draws an upright axis at the left of `frame`, and gives it with the area that is left for the plot.
    pub fn upright_axis(&mut self, frame: Area, extent: (f64, f64), name: &str, unit: Unit) -> (Linear, Area) {
        let axis = Linear::new(extent, frame.bottom - BELOW, frame.top + ABOVE);
        let ticks = axis.ticks(22.0, unit);
        let left = frame.left + widest(ticks.iter().map(|(_, text)| text)) + 8.0;
        let plot = Area::between((left, axis.end), (frame.right, axis.start));
        let name = clipped(&self.axis_name(name, unit), frame.width());
        self.text("axis-name", (frame.left, frame.top + 8.0), Anchor::Start, &name);
        for (value, text) in ticks {
            let y = axis.at(value);
            self.line(if value == 0.0 { "zero" } else { "gridline" }, (plot.left, y), (plot.right, y));
            self.text("quiet", (plot.left - 6.0, y), Anchor::End, &text);
        }
        (axis, plot)
    }

    /// Ticks and a name below `plot`, with lines that run up through it if `ruled`.
    pub fn lying_axis(&mut self, plot: Area, axis: &Linear, name: &str, unit: Unit, ruled: bool) {
        self.lying_ticks(plot, axis, unit, ruled);
        self.name_below(plot, &self.axis_name(name, unit));
    }

    pub fn lying_ticks(&mut self, plot: Area, axis: &Linear, unit: Unit, ruled: bool) {
        let pitch = |ticks: &[(f64, String)]| match ticks {
            [first, second, ..] => axis.at(second.0) - axis.at(first.0),
            _ => f64::MAX,
        };
        let least = ((axis.end - axis.start) / 10.0).max(28.0);
        let mut candidates = [1.0, 2.0, 3.0].into_iter().map(|wider| axis.ticks(least * wider, unit));
        let ticks = candidates.find(|ticks| widest(ticks.iter().map(|(_, text)| text)) + 10.0 <= pitch(ticks));
        for (value, text) in ticks.unwrap_or_default() {
            let (x, half) = (axis.at(value), width_of(&text) / 2.0);
            let top = if ruled { plot.top } else { plot.bottom };
            self.line(if value == 0.0 || !ruled { "zero" } else { "gridline" }, (x, top), (x, plot.bottom + 4.0));
            self.text("quiet", (x.min(self.width - half).max(half), plot.bottom + 13.0), Anchor::Middle, &text);
        }
    }

    pub fn name_below(&mut self, plot: Area, name: &str) {
        let name = clipped(name, self.width);
        let half = width_of(&name) / 2.0;
        let x = plot.centre().0.min(self.width - half).max(half);
        self.text("axis-name", (x, plot.bottom + 30.0), Anchor::Middle, &name);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(values: &[f64]) -> Vec<String> {
        let axis = Linear::new(extent(values.iter().copied()), 0.0, 200.0);
        axis.ticks(50.0, Unit::Amount).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round_and_reach_both_ends() {
        assert_eq!(ticks(&[-0.2, 0.6]), ["−0.2", "0", "0.2", "0.4", "0.6"]);
        assert_eq!(ticks(&[0.0, 233e6]), ["0", "100m", "200m"]);
    }

    #[test]
    fn an_axis_without_a_spread_still_has_a_length() {
        for values in [&[][..], &[0.0], &[f64::NAN, 0.0]] {
            assert_eq!(ticks(values), ["0", "0.5", "1"]);
        }
        assert_eq!(ticks(&[-4.0, -4.0]), ["−4", "−3", "−2", "−1", "0"]);
    }
}
