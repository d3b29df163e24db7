//! Round numbers. Rules put their edges at such, so a search that prefers them lands on the edge itself.

use rust_decimal::Decimal;

use crate::figure::to_float;

/// The greatest power of ten that is at most `size`, within what a decimal can hold.
pub fn power_below(size: Decimal) -> Decimal {
    let exponent = (libm::log10(to_float(size.abs())) + 1e-12).floor().clamp(-27.0, 27.0) as i32;
    match u32::try_from(exponent) {
        Ok(zeros) => Decimal::from_i128_with_scale(10_i128.pow(zeros), 0),
        Err(_) => Decimal::new(1, exponent.unsigned_abs()),
    }
}

/// The least of 1, 2 and 5 times a power of ten that cuts `width` into at most `parts`.
pub fn step_for(width: Decimal, parts: u32) -> Decimal {
    let rough = width / Decimal::from(parts);
    let steps = [1, 2, 5, 10].map(|factor| power_below(rough) * Decimal::from(factor));
    steps.into_iter().find(|step| *step >= rough).unwrap_or(rough)
}

/// The number with the fewest digits from `low` to `high`.
pub fn roundest(low: Decimal, high: Decimal) -> Decimal {
    if low <= Decimal::ZERO && high >= Decimal::ZERO {
        return Decimal::ZERO;
    }
    let first = power_below(low.abs().max(high.abs()));
    let steps = std::iter::successors(Some(first), |step| (step.scale() < 27).then(|| step / Decimal::TEN));
    let multiples = steps.filter_map(|step| low.checked_div(step)?.ceil().checked_mul(step));
    multiples.take(27).find(|multiple| *multiple <= high).unwrap_or(low).normalize()
}

/// A round number in the middle third between two others.
pub fn between(one: Decimal, other: Decimal) -> Decimal {
    let (low, high) = (one.min(other), one.max(other));
    let third = (high - low) / Decimal::from(3);
    roundest(low + third, high - third)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn the_roundest_number_may_be_either_end() {
        for [low, high, round] in [
            ["1.9", "1.90001", "1.9"],
            ["999999.99", "1000000", "1000000"],
            ["-3", "7", "0"],
            ["-0.0131", "-0.0129", "-0.013"],
            ["0.0833333", "0.0833333", "0.0833333"],
        ] {
            assert_eq!(roundest(number(low), number(high)), number(round));
        }
    }

    #[test]
    fn steps_are_one_two_or_five() {
        let steps = ["1", "0.3", "45000", "20"].map(|width| step_for(number(width), 20));
        assert_eq!(steps, ["0.05", "0.02", "5000", "1"].map(number));
    }
}
