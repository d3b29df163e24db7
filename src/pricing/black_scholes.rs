//! Options on a lognormal price. With the foreign interest rate as the yield, this is Garman–Kohlhagen.

use super::{Formulas, Valued, certain_score, formulas, normal_density, normal_distribution, operands};
use crate::figure::{Form, Model, Unit};

/// `$kept` and `$paid` discount the asset and the strike in the spreadsheet formulas.
macro_rules! option {
    ($name:literal, $sign:literal, $minus:literal) => {
        option!($name, $sign, $minus, D1, "*EXP(-{5}*{2})", "*EXP(-{4}*{2})")
    };
    ($name:literal, $sign:literal, $minus:literal, $score:path, $kept:literal, $paid:literal) => {
        formulas!(
            $name,
            value,
            $sign,
            $score,
            [
                concat!(
                    $minus,
                    "({0}",
                    $kept,
                    "*NORMSDIST(",
                    $minus,
                    "{last})",
                    "-{1}",
                    $paid,
                    "*NORMSDIST(",
                    $minus,
                    "({last}-{3}*SQRT({2}))))"
                ),
                concat!($minus, "NORMSDIST(", $minus, "{last})", $kept),
                concat!("IF(MIN({0},{1},{2},{3})>0,NORMDIST({last},0,1,FALSE)", $kept, "/({0}*{3}*SQRT({2})),0)"),
                concat!("IF(MIN({0},{1},{2},{3})>0,{0}", $kept, "*NORMDIST({last},0,1,FALSE)*SQRT({2}),0)"),
            ]
        )
    };
}

/// Operands: spot, strike, years, volatility, then the continuous rate and yield.
pub static CALL: Formulas = option!("Black–Scholes call", 1.0, "");
pub static PUT: Formulas = option!("Black–Scholes put", -1.0, "-");

/// Operands: forward, strike, years, volatility. Not discounted.
pub static BLACK_CALL: Formulas = option!("Black call", 1.0, "", BLACK_D1, "", "");
pub static BLACK_PUT: Formulas = option!("Black put", -1.0, "-", BLACK_D1, "", "");

static D1: Model = Model {
    name: "d₁",
    unit: Unit::Number,
    function: d1,
    form: Form::of(
        "IF(MIN({0},{1},{2},{3})>0,(LN({0}/{1})+({4}-{5}+{3}*{3}/2)*{2})/({3}*SQRT({2})),\
         40*SIGN({0}*EXP(-{5}*{2})-{1}*EXP(-{4}*{2})))",
    ),
};

static BLACK_D1: Model = Model {
    form: Form::of("IF(MIN({0},{1},{2},{3})>0,(LN({0}/{1})+{3}*{3}/2*{2})/({3}*SQRT({2})),40*SIGN({0}-{1}))"),
    ..D1
};

fn d1(given: &[f64]) -> f64 {
    let [spot, strike, years, volatility, rate, income] = operands(given);
    let (grown, spread) = (spot * libm::exp((rate - income) * years), volatility * libm::sqrt(years));
    let is_certain = spread <= 0.0 || spot <= 0.0 || strike <= 0.0;
    if is_certain { certain_score(grown - strike) } else { libm::log(grown / strike) / spread + spread / 2.0 }
}

fn value(sign: f64, given: &[f64]) -> Valued {
    let [spot, strike, years, volatility, rate, income] = operands(given);
    let kept = libm::exp(-income * years);
    let (asset, payment) = (spot * kept, strike * libm::exp(-rate * years));
    let spread = volatility * libm::sqrt(years);
    if spread <= 0.0 || spot <= 0.0 || strike <= 0.0 {
        return Valued::certain(sign * (asset - payment), sign * kept);
    }
    let d1 = libm::log(asset / payment) / spread + spread / 2.0;
    let (n1, n2) = (normal_distribution(sign * d1), normal_distribution(sign * (d1 - spread)));
    Valued {
        price: sign * (asset * n1 - payment * n2),
        delta: sign * kept * n1,
        gamma: kept * normal_density(d1) / (spot * spread),
        vega: asset * normal_density(d1) * libm::sqrt(years),
    }
}
