//! Streams of fixed payments, per unit of nominal.

use super::{bond_forms as forms, operands};
use crate::figure::{Model, Unit};

/// With accrued interest. Operands: coupon, years, yield, coupons a year. The yield compounds with each coupon.
pub static PRICE: Model =
    Model { name: "bond price", unit: Unit::Number, function: |x| moment(x, |_| 1.0), form: forms::PRICE };

/// The inverse of `PRICE`. Operands: coupon, years, price, coupons a year.
pub static YIELD: Model = Model { name: "yield", unit: Unit::Percent, function: implied_yield, form: forms::YIELD };

/// Same operands as `PRICE`.
pub static MACAULAY_DURATION: Model = Model {
    name: "Macaulay duration",
    unit: Unit::Years,
    function: |x| moment(x, |years| years) / moment(x, |_| 1.0),
    form: forms::MACAULAY_DURATION,
};

/// The coupons up to an option's expiry. Operands: coupon, years, coupons a year, expiry, continuous rate.
pub static INCOME: Model =
    Model { name: "present value of coupons", unit: Unit::Number, function: income, form: forms::INCOME };

/// Σ period × discount factor. Operands: start, end, periods, continuous rate.
pub static ANNUITY: Model = Model { name: "annuity", unit: Unit::Number, function: annuity, form: forms::ANNUITY };

/// Keeps a mistyped term from running a loop for minutes.
const MOST_PAYMENTS: f64 = 12_000.0;

/// Coupon dates, counted back from maturity. In days ÷ 365, leap days and long months leave a remainder of a few days,
/// which is no coupon.
pub fn coupon_count(years: f64, frequency: f64) -> Option<u32> {
    let remainder = (2.0 + years / 4.0) / 365.0;
    let count = libm::ceil((years - remainder) * frequency).max(1.0);
    (count <= MOST_PAYMENTS).then_some(count as u32)
}

fn coupon_dates(years: f64, frequency: f64) -> Option<impl Iterator<Item = f64>> {
    Some((0..coupon_count(years, frequency)?).map(move |back| years - f64::from(back) / frequency))
}

fn moment(given: &[f64], weight: fn(f64) -> f64) -> f64 {
    let [coupon, years, rate, frequency] = operands(given);
    let weighted = |date: f64| weight(date) * libm::pow(1.0 + rate / frequency, -date * frequency);
    coupon_dates(years, frequency)
        .map_or(f64::NAN, |dates| weighted(years) + dates.map(weighted).sum::<f64>() * coupon / frequency)
}

/// By bisection, between −50% and 10,000%.
fn implied_yield(given: &[f64]) -> f64 {
    let [coupon, years, price, frequency] = operands(given);
    let is_below = |rate| moment(&[coupon, years, rate, frequency], |_| 1.0) >= price;
    let (mut low, mut high) = (-0.5, 100.0);
    if !is_below(low) || is_below(high) {
        return f64::NAN;
    }
    for _ in 0..60 {
        let middle = f64::midpoint(low, high);
        *(if is_below(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}

fn income(given: &[f64]) -> f64 {
    let [coupon, years, frequency, expiry, rate] = operands(given);
    dates_until(years, frequency, expiry)
        .map_or(f64::NAN, |dates| dates.map(|date| libm::exp(-rate * date) * coupon / frequency).sum())
}

/// The dates of the coupons that are paid by an option's expiry.
pub fn dates_until(years: f64, frequency: f64, expiry: f64) -> Option<impl Iterator<Item = f64>> {
    let half_a_day = 0.5 / 365.0;
    Some(coupon_dates(years, frequency)?.filter(move |date| *date <= expiry + half_a_day))
}

fn annuity(given: &[f64]) -> f64 {
    let [start, end, periods, rate] = operands(given);
    if periods > MOST_PAYMENTS {
        return f64::NAN;
    }
    let length = (end - start) / periods;
    (1..=periods as u32).map(|period| length * libm::exp(-rate * (start + f64::from(period) * length))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A par bond's duration has the closed form (1 + i) / i × (1 − (1 + i)^−n) periods.
    #[test]
    fn a_par_bond_has_the_closed_form_duration() {
        for (rate, years, frequency) in [(0.08_f64, 10.0, 1.0), (0.05, 7.5, 2.0), (-0.005, 4.0, 4.0)] {
            let (at, i) = ([rate, years, rate, frequency], rate / frequency);
            let expected = (1.0 + i) / i * (1.0 - (1.0 + i).powf(-years * frequency)) / frequency;
            assert!(((PRICE.function)(&at) - 1.0).abs() < 1e-12);
            assert!(((MACAULAY_DURATION.function)(&at) - expected).abs() < 1e-10);
        }
    }

    #[test]
    fn leap_days_add_no_coupon() {
        assert!(((PRICE.function)(&[0.08, 10_958.0 / 365.0, 0.08, 1.0]) - 1.0).abs() < 0.002);
    }

    #[test]
    fn an_absurd_term_has_no_price() {
        assert!((PRICE.function)(&[0.05, 1e15, 0.05, 12.0]).is_nan());
        assert!((ANNUITY.function)(&[0.0, 1e15, 1e15, 0.05]).is_nan());
    }
}
