//! Options on a normally distributed rate, which may be negative.

use super::{Formulas, Valued, certain_score, formulas, normal_density, normal_distribution, operands};
use crate::figure::{Form, Model, Unit};

macro_rules! option {
    ($name:literal, $sign:literal, $minus:literal) => {
        formulas!(
            $name,
            value,
            $sign,
            SCORE,
            [
                concat!($minus, "({0}-{1})*NORMSDIST(", $minus, "{4})+{3}*SQRT({2})*NORMDIST({4},0,1,FALSE)"),
                concat!($minus, "NORMSDIST(", $minus, "{4})"),
                "IF(MIN({2},{3})>0,NORMDIST({4},0,1,FALSE)/({3}*SQRT({2})),0)",
                "IF(MIN({2},{3})>0,NORMDIST({4},0,1,FALSE)*SQRT({2}),0)",
            ]
        )
    };
}

/// Operands: forward, strike, years, absolute volatility. Not discounted.
pub static CALL: Formulas = option!("Bachelier call", 1.0, "");
pub static PUT: Formulas = option!("Bachelier put", -1.0, "-");

static SCORE: Model = Model {
    name: "d",
    unit: Unit::Number,
    function: |x| {
        let [forward, strike, years, volatility] = operands(x);
        let spread = volatility * libm::sqrt(years);
        if spread > 0.0 { (forward - strike) / spread } else { certain_score(forward - strike) }
    },
    form: Form::of("IF(MIN({2},{3})>0,({0}-{1})/({3}*SQRT({2})),40*SIGN({0}-{1}))"),
};

fn value(sign: f64, given: &[f64]) -> Valued {
    let [forward, strike, years, volatility] = operands(given);
    let (gain, spread) = (sign * (forward - strike), volatility * libm::sqrt(years));
    if spread <= 0.0 {
        return Valued::certain(gain, sign);
    }
    let (exercised, density) = (normal_distribution(gain / spread), normal_density(gain / spread));
    Valued {
        price: gain * exercised + spread * density,
        delta: sign * exercised,
        gamma: density / spread,
        vega: density * libm::sqrt(years),
    }
}
