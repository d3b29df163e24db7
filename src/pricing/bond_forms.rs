//! The bond models for a spreadsheet, whose own bond functions take dates and refuse negative yields.
//! `FV` and `PV` stand for geometric series, since they also hold at a rate of zero.

use super::{bond, operands};
use crate::figure::{Form, Model, Unit};

// In these two, the operands are the coupon, the years, one other, the coupons a year and their number.
macro_rules! price {
    ($rate:literal) => {
        concat!("(1+FV(", $rate, "/{3},{4},-{0}/{3}))/POWER(1+", $rate, "/{3},{1}*{3})")
    };
}

/// The term, less the coupons' share of the price times the mean time by which they come earlier. That mean is written
/// with TANH, and near a yield of zero as a series, since the textbook's form loses half its digits there.
#[rustfmt::skip]
macro_rules! duration {
    ($rate:literal) => {
        concat!(
            "{1}-(1-1/(1+FV(", $rate, "/{3},{4},-{0}/{3})))/{3}/2*({4}-1+IF(ABS(", $rate, ")<1E-5,",
            "({4}*{4}-1)/6*LN(1+", $rate, "/{3}),",
            "{4}/TANH({4}/2*LN(1+", $rate, "/{3}))-1/TANH(LN(1+", $rate, "/{3})/2)))"
        )
    };
}

pub const PRICE: Form = Form { helpers: &[&COUPONS], formula: price!("{2}") };
pub const MACAULAY_DURATION: Form = Form { helpers: &[&COUPONS], formula: duration!("{2}") };

/// The logarithm of the price is convex in that of 1 + yield, so Newton's method closes in from any start.
pub const YIELD: Form =
    Form { helpers: &[&COUPONS, &GUESS, &CLOSER, &CLOSER, &CLOSER, &CLOSER, &CLOSER, &CLOSER], formula: NEWTON };
const NEWTON: &str = concat!("({3}+{last})*POWER(", price!("{last}"), "/{2},1/{3}/(", duration!("{last}"), "))-{3}");

pub const INCOME: Form = Form {
    helpers: &[&ALL_COUPONS],
    formula: "{0}/{2}*EXP(-{4}*({1}-({5}-1)/{2}))*FV(EXP(-{4}/{2})-1,MAX(0,{5}-MAX(0,ROUNDUP(({1}-{3}-0.5/365)*{2},0))),-1)",
};
pub const ANNUITY: Form = Form::of("({1}-{0})/{2}*EXP(-{3}*{0})*PV(EXP({3}*({1}-{0})/{2})-1,{2},-1)");

static COUPONS: Model = Model {
    name: "Number of coupons",
    unit: Unit::Number,
    function: coupons::<3>,
    form: Form::of("MAX(1,ROUNDUP(({1}-(2+{1}/4)/365)*{3},0))"),
};

static ALL_COUPONS: Model =
    Model { function: coupons::<2>, form: Form::of("MAX(1,ROUNDUP(({1}-(2+{1}/4)/365)*{2},0))"), ..COUPONS };

fn coupons<const FREQUENCY: usize>(given: &[f64]) -> f64 {
    let given: [f64; 4] = operands(given);
    bond::coupon_count(given[1], given[FREQUENCY]).map_or(f64::NAN, f64::from)
}

static GUESS: Model = Model {
    name: "First guess at the yield",
    unit: Unit::Percent,
    function: |x| operands::<1>(x)[0],
    form: Form::of("{0}"),
};

static CLOSER: Model = Model {
    name: "Closer yield, by Newton's method",
    unit: Unit::Percent,
    function: |x| {
        let ([coupon, years, price, frequency], guess) = (operands(x), x.last().copied().unwrap_or_default());
        let at_guess = |model: &Model| (model.function)(&[coupon, years, guess, frequency]);
        let periods = frequency * at_guess(&bond::MACAULAY_DURATION);
        (frequency + guess) * libm::pow(at_guess(&bond::PRICE) / price, 1.0 / periods) - frequency
    },
    form: Form::of(NEWTON),
};
