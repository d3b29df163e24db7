//! Prices of options and bonds. They are worked in floating point through `libm`, so that every platform agrees.

pub mod bachelier;
pub mod black_scholes;
pub mod bond;
mod bond_forms;
pub mod normal_table;
pub mod random;

use crate::figure::{Figure, Form, Model, Unit};

pub fn root(square: &Figure) -> Figure {
    static ROOT: Model = Model {
        name: "√",
        unit: Unit::Number,
        function: |x| libm::sqrt(operands::<1>(x)[0]),
        form: Form::of("SQRT({0})"),
    };
    Figure::model(&ROOT, &[square])
}

/// One kind of European option. All four take the same operands. Vega is per 1.00 of volatility.
pub struct Formulas {
    pub price: Model,
    pub delta: Model,
    pub gamma: Model,
    pub vega: Model,
}

struct Valued {
    price: f64,
    delta: f64,
    gamma: f64,
    vega: f64,
}

impl Valued {
    /// With no uncertainty left, an option is either a forward deal or nothing. `gain` is that deal's value to the
    /// option's holder, and `slope` its delta.
    fn certain(gain: f64, slope: f64) -> Self {
        let exercised = if gain == 0.0 { 0.5 } else { f64::from(gain > 0.0) };
        Self { price: gain.max(0.0), delta: exercised * slope, gamma: 0.0, vega: 0.0 }
    }
}

/// In a spreadsheet, a score this far out stands for certainty: its probability is exactly 0 or 1.
const CERTAIN: f64 = 40.0;

fn certain_score(gain: f64) -> f64 {
    if gain == 0.0 { 0.0 } else { CERTAIN.copysign(gain) }
}

/// The four spreadsheet formulas have `$score` as their last operand.
macro_rules! formulas {
    ($name:literal, $value:path, $sign:literal, $score:path, [$price:expr, $delta:expr, $gamma:expr, $vega:expr $(,)?]) => {{
        use $crate::figure::{Form, Model, Unit::Number};
        static HELPERS: [&Model; 1] = [&$score];
        const fn model(name: &'static str, function: fn(&[f64]) -> f64, formula: &'static str) -> Model {
            Model { name, unit: Number, function, form: Form { formula, helpers: &HELPERS } }
        }
        $crate::pricing::Formulas {
            price: model($name, |x| $value($sign, x).price, $price),
            delta: model(concat!($name, " delta"), |x| $value($sign, x).delta, $delta),
            gamma: model(concat!($name, " gamma"), |x| $value($sign, x).gamma, $gamma),
            vega: model(concat!($name, " vega"), |x| $value($sign, x).vega, $vega),
        }
    }};
}
use formulas;

/// The first `N` operands, with zero for those that a shorter form of the model leaves out.
pub fn operands<const N: usize>(given: &[f64]) -> [f64; N] {
    std::array::from_fn(|index| given.get(index).copied().unwrap_or(0.0))
}

/// Through `erfc`, which keeps its digits far out in the tails.
pub fn normal_distribution(x: f64) -> f64 {
    libm::erfc(-x / std::f64::consts::SQRT_2) / 2.0
}

pub fn normal_density(x: f64) -> f64 {
    libm::exp(-x * x / 2.0) / libm::sqrt(std::f64::consts::TAU)
}

/// The inverse of the normal distribution, to full precision. It is infinite at 0 and 1.
pub fn normal_quantile(probability: f64) -> f64 {
    if probability > 0.5 {
        return -normal_quantile(1.0 - probability);
    }
    if probability <= 0.0 {
        return f64::NEG_INFINITY;
    }
    // Abramowitz and Stegun's 26.2.23 gives three digits, and each step of Halley's method trebles them.
    let t = libm::sqrt(-2.0 * libm::log(probability));
    let start =
        (2.515_517 + t * (0.802_853 + t * 0.010_328)) / (1.0 + t * (1.432_788 + t * (0.189_269 + t * 0.001_308))) - t;
    (0..2).fold(start, |x, _| {
        let step = (normal_distribution(x) - probability) / normal_density(x);
        x - step / (1.0 + x * step / 2.0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Greeks against central differences of the price, which share no formula with them.
    #[test]
    fn greeks_are_the_slopes_of_the_price() {
        let cases: [(&Formulas, &[f64]); 6] = [
            (&black_scholes::CALL, &[105.0, 100.0, 0.7, 0.3, -0.007, 0.02]),
            (&black_scholes::PUT, &[90.0, 100.0, 2.0, 0.2, 0.03, -0.01]),
            (&black_scholes::BLACK_CALL, &[0.05, 0.06, 2.0, 0.2]),
            (&black_scholes::BLACK_PUT, &[0.05, 0.06, 2.0, 0.2]),
            (&bachelier::CALL, &[-0.004, 0.001, 3.0, 0.006]),
            (&bachelier::PUT, &[-0.004, 0.001, 3.0, 0.006]),
        ];
        for (formulas, at) in cases {
            let price = |index: usize, step: f64| {
                let mut moved = at.to_vec();
                moved[index] += step;
                (formulas.price.function)(&moved)
            };
            let (h, v) = (at[0].abs() * 1e-3, at[3] * 1e-4);
            let differences = [
                (&formulas.delta, (price(0, h) - price(0, -h)) / (2.0 * h)),
                (&formulas.gamma, (price(0, h) - 2.0 * price(0, 0.0) + price(0, -h)) / (h * h)),
                (&formulas.vega, (price(3, v) - price(3, -v)) / (2.0 * v)),
            ];
            for (greek, difference) in differences {
                assert!(((greek.function)(at) / difference - 1.0).abs() < 1e-4, "{}", greek.name);
            }
        }
    }

    #[test]
    fn a_call_less_a_put_is_a_forward() {
        let at = [1.1, 1.2, 1.5, 0.1, -0.0075, 0.02];
        let forward = 1.1 * (-0.03_f64).exp() - 1.2 * 0.01125_f64.exp();
        let gap = (black_scholes::CALL.price.function)(&at) - (black_scholes::PUT.price.function)(&at);
        assert!((gap - forward).abs() < 1e-14);
        let at = [-0.004, 0.001, 3.0, 0.006];
        assert!(((bachelier::CALL.price.function)(&at) - (bachelier::PUT.price.function)(&at) + 0.005).abs() < 1e-16);
    }

    #[test]
    fn an_expiring_option_is_worth_its_payoff() {
        let at = [90.0, 100.0, 0.0, 0.2, 0.05, 0.0];
        let put = &black_scholes::PUT;
        assert_eq!([&put.price, &put.delta, &put.gamma].map(|model| (model.function)(&at)), [10.0, -1.0, 0.0]);
        assert_eq!((black_scholes::CALL.price.function)(&at), 0.0);
    }

    #[test]
    fn a_scenario_may_push_a_lognormal_rate_below_zero() {
        assert_eq!((black_scholes::BLACK_PUT.price.function)(&[-0.25, 0.5, 1.0, 0.4]), 0.75);
        assert_eq!((black_scholes::BLACK_CALL.price.function)(&[-0.25, 0.5, 1.0, 0.4]), 0.0);
    }
}
