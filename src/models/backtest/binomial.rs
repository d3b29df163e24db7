//! How likely a number of exceptions is, if each day has the same chance of one.

use crate::figure::{Figure, Form, Model, Unit};

static EXACTLY: Model = Model {
    name: "binomial chance of exactly",
    unit: Unit::Percent,
    function: |x| with(x, exactly),
    form: Form::of("IF({0}>{1},0,BINOMDIST({0},{1},1-{2},FALSE))"),
};
static AT_MOST: Model = Model {
    name: "binomial chance of at most",
    unit: Unit::Percent,
    function: |x| with(x, at_most),
    form: Form::of("BINOMDIST(MIN({0},{1}),{1},1-{2},TRUE)"),
};
static AT_LEAST: Model = Model {
    name: "binomial chance of at least",
    unit: Unit::Percent,
    function: |x| with(x, at_least),
    form: Form::of("IF({0}>{1},0,BINOMDIST({1}-{0},{1},{2},TRUE))"),
};
static FEWER: Model = Model {
    name: "binomial chance of fewer than",
    unit: Unit::Percent,
    function: |x| with(x, fewer),
    form: Form::of("IF({0}<1,0,BINOMDIST(MIN({0}-1,{1}),{1},1-{2},TRUE))"),
};
static FIRST: Model = Model {
    name: "least count whose cumulative chance reaches",
    unit: Unit::Number,
    function: |operands| match *operands {
        [level, days, coverage] if is_valid(coverage) && level < 1.0 => first_reaching(level, days as u32, coverage),
        _ => f64::NAN,
    },
    form: Form::of("MAX(1,CRITBINOM({1},1-{2},{0}-1E-13))"),
};

/// A number of days, and the share of them on which the loss stays within the value at risk.
#[derive(Clone)]
pub struct Binomial {
    pub days: Figure,
    pub coverage: Figure,
}

impl Binomial {
    fn of(&self, model: &'static Model, first: &Figure) -> Figure {
        Figure::model(model, &[first, &self.days, &self.coverage])
    }

    pub fn exactly(&self, count: &Figure) -> Figure {
        self.of(&EXACTLY, count)
    }

    pub fn at_most(&self, count: &Figure) -> Figure {
        self.of(&AT_MOST, count)
    }

    pub fn at_least(&self, count: &Figure) -> Figure {
        self.of(&AT_LEAST, count)
    }

    pub fn fewer_than(&self, count: &Figure) -> Figure {
        self.of(&FEWER, count)
    }

    /// Never zero: in a sample of a few days, even no exception at all is that likely.
    pub fn first_reaching(&self, level: &Figure) -> Figure {
        self.of(&FIRST, level)
    }
}

fn is_valid(coverage: f64) -> bool {
    coverage > 0.0 && coverage < 1.0
}

fn with(operands: &[f64], chance: fn(u32, u32, f64) -> f64) -> f64 {
    match *operands {
        [count, days, coverage] if is_valid(coverage) => chance(count as u32, days as u32, coverage).min(1.0),
        _ => f64::NAN,
    }
}

/// In logarithms, since the factorials of a long sample overflow.
fn exactly(count: u32, days: u32, coverage: f64) -> f64 {
    if count > days {
        return 0.0;
    }
    let (misses, hits) = (f64::from(count), f64::from(days - count));
    let ways = libm::lgamma(misses + hits + 1.0) - libm::lgamma(misses + 1.0) - libm::lgamma(hits + 1.0);
    libm::exp(ways + misses * libm::log1p(-coverage) + hits * libm::log(coverage))
}

fn fewer(count: u32, days: u32, coverage: f64) -> f64 {
    (0..count).map(|count| exactly(count, days, coverage)).sum()
}

fn at_most(count: u32, days: u32, coverage: f64) -> f64 {
    fewer(count.saturating_add(1), days, coverage)
}

/// The smaller tail is the one summed, so that a tiny chance keeps its digits.
fn at_least(count: u32, days: u32, coverage: f64) -> f64 {
    match fewer(count, days, coverage) {
        below if below < 0.5 => 1.0 - below,
        _ => (count..=days).map(|count| exactly(count, days, coverage)).take_while(|chance| *chance > 1e-40).sum(),
    }
}

fn first_reaching(level: f64, days: u32, coverage: f64) -> f64 {
    // Two days give exactly 99.99% for one exception, which rounding must not undo.
    const NOISE: f64 = 1e-13;
    let mut sum = 0.0;
    let first = (0..days).find(|count| {
        sum += exactly(*count, days, coverage);
        sum >= level - NOISE
    });
    f64::from(first.unwrap_or(days).max(1))
}
