//! What each kind of step computes.

use std::sync::Arc;

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};

use super::{Figure, Gap, Model, Origin, Trace, Unit};

#[derive(Clone)]
pub enum Operation {
    Constant,
    Input(Origin),
    /// `changed` marks a value that the case overrides.
    Parameter {
        changed: bool,
    },
    /// Another figure under a new name.
    Same,
    Add,
    Sub,
    Mul,
    Div,
    Neg,
    Abs,
    Min,
    Max,
    Ln,
    Exp,
    Pow,
    Model(&'static Model),
    Total {
        count: usize,
        term: Arc<dyn Fn(usize, Trace) -> Figure + Send + Sync>,
        /// The value came from grouped sums in floating point, and equals the sum of the terms to about 15 digits.
        is_grouped: bool,
    },
}

const MOST_MODEL_OPERANDS: usize = 12;

impl Operation {
    pub(crate) fn evaluate(&self, mut operands: impl Iterator<Item = Result<Decimal, Gap>>) -> Result<Decimal, Gap> {
        let mut next = || operands.next().unwrap_or(Err(Gap::Undefined));
        match self {
            Self::Constant | Self::Input(_) | Self::Parameter { .. } => Err(Gap::Undefined),
            Self::Same => next(),
            Self::Add | Self::Total { .. } => {
                operands.try_fold(Decimal::ZERO, |sum, term| sum.checked_add(term?).ok_or(Gap::Overflow))
            }
            Self::Sub => next()?.checked_sub(next()?).ok_or(Gap::Overflow),
            Self::Mul => next()?.checked_mul(next()?).ok_or(Gap::Overflow),
            Self::Div => match (next()?, next()?) {
                (_, divisor) if divisor.is_zero() => Err(Gap::DivisionByZero),
                (dividend, divisor) => dividend.checked_div(divisor).ok_or(Gap::Overflow),
            },
            Self::Neg => next().map(|value| if value.is_zero() { value } else { -value }),
            Self::Abs => next().map(|value| value.abs()),
            Self::Min => next().and_then(|first| operands.try_fold(first, |least, term| Ok(least.min(term?)))),
            Self::Max => next().and_then(|first| operands.try_fold(first, |most, term| Ok(most.max(term?)))),
            Self::Ln => to_decimal(libm::log(to_float(next()?))),
            Self::Exp => to_decimal(libm::exp(to_float(next()?))),
            Self::Pow => to_decimal(libm::pow(to_float(next()?), to_float(next()?))),
            Self::Model(model) => {
                let mut floats = [0.0; MOST_MODEL_OPERANDS];
                let mut count = 0;
                for (float, operand) in floats.iter_mut().zip(operands) {
                    *float = to_float(operand?);
                    count += 1;
                }
                to_decimal((model.function)(&floats[..count]))
            }
        }
    }

    /// The unit that the result most likely has. `Figure::in_unit` corrects it.
    pub(super) fn unit(&self, operands: &[&Figure]) -> Unit {
        let is_money = |unit: &Unit| matches!(unit, Unit::Amount | Unit::Money(_));
        let mut units = operands.iter().map(|operand| operand.unit());
        match (self, operands) {
            (Self::Model(model), _) => model.unit,
            (Self::Ln | Self::Exp | Self::Pow, _) => Unit::Number,
            (Self::Div, [dividend, divisor]) if dividend.unit() == divisor.unit() => Unit::Number,
            (Self::Div, [dividend, _]) => dividend.unit(),
            (_, []) => Unit::Amount,
            _ => units
                .clone()
                .find(is_money)
                .or_else(|| units.find(|unit| *unit != Unit::Number))
                .unwrap_or(Unit::Number),
        }
    }
}

pub fn to_float(value: Decimal) -> f64 {
    // Both of these are exact in floating point, so their quotient is correctly rounded.
    match (i64::try_from(value.mantissa()), 10i64.checked_pow(value.scale())) {
        (Ok(digits), Some(divisor)) if digits.unsigned_abs() < 1 << f64::MANTISSA_DIGITS => {
            digits as f64 / divisor as f64
        }
        _ => value.to_f64().unwrap_or(f64::NAN),
    }
}

pub fn to_decimal(value: f64) -> Result<Decimal, Gap> {
    if value.is_nan() {
        Err(Gap::Undefined)
    } else if value.abs() < 1e-27 {
        Ok(Decimal::ZERO)
    } else {
        nearest_of_usual_size(value).or_else(|| Decimal::from_f64(value)).ok_or(Gap::Overflow)
    }
}

/// As `Decimal::from_f64`, which keeps the most digits that fit in 52 bits, but in one multiplication.
fn nearest_of_usual_size(value: f64) -> Option<Decimal> {
    const BITS: u32 = f64::MANTISSA_DIGITS - 1;
    if !(1e-5..1e9).contains(&value.abs()) {
        return None;
    }
    // The value is `mantissa` ÷ 2^`shift`.
    let bits = value.abs().to_bits();
    let (mantissa, shift) = (u128::from(bits & ((1 << BITS) - 1) | 1 << BITS), 1075 - (bits >> BITS) as u32);
    // 0.30103 is the logarithm of 2, so this scale is the largest that fits, or one above it.
    let most = shift * 30_103 / 100_000;
    let at = |scale: u32| (((mantissa * 10u128.pow(scale)) >> (shift - 1)).div_ceil(2), scale);
    let (digits, scale) = Some(at(most)).filter(|(digits, _)| digits >> BITS == 0).unwrap_or_else(|| at(most - 1));
    let size = Decimal::try_from_i128_with_scale(digits.try_into().ok()?, scale).ok()?.normalize();
    Some(if value < 0.0 { -size } else { size })
}

impl Figure {
    /// Works this step out again from its operands, as a reader checking it would. Inputs give themselves.
    pub fn recomputed(&self) -> Result<Decimal, Gap> {
        let Some(node) = &self.node else { return self.value };
        match &node.operation {
            Operation::Constant | Operation::Input(_) | Operation::Parameter { .. } => self.value,
            Operation::Total { is_grouped: true, .. } => self.value,
            Operation::Total { count, term, .. } => {
                node.operation.evaluate((0..*count).map(|i| term(i, Trace::Full).value))
            }
            operation => operation.evaluate(node.operands.iter().map(Figure::recomputed)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The reference is the standard library's printing, which rounds correctly.
    #[test]
    fn a_float_becomes_the_nearest_decimal() {
        let mut value = 1e-5;
        while value < 1e9 {
            let ours = to_decimal(-value).unwrap();
            let theirs = Decimal::from_f64(-value).unwrap();
            let digits = ours.scale().max(theirs.scale());
            let printed: Decimal = format!("{:.*}", digits as usize, -value).parse().unwrap();
            assert_eq!(ours, printed);
            value *= 1.003_7;
        }
        for text in ["0.00001", "0.1", "0.3", "1", "4.5", "19.755", "999999999.5"] {
            assert_eq!(to_decimal(text.parse().unwrap()).unwrap().to_string(), text);
        }
    }
}
