//! Judges a typed answer, and names the usual slips.

use rust_decimal::Decimal;

use crate::cell::{self, Currency, quoted};
use crate::figure::{Figure, Precision, Unit, show};

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With the cause and the remedy.
    Unreadable(String),
    /// With advice, if the miss is a telling one.
    NotYet(Option<String>),
}

/// `tolerance` is a share of the answer, and `currency` the one that the case reports in.
pub fn check(typed: &str, answer: &Figure, tolerance: Decimal, currency: Option<Currency>) -> Verdict {
    let (given, due) = match (read(cell::trim(typed), answer.unit(), currency), answer.value()) {
        (Ok(given), Ok(due)) => (given, due),
        (Err(why), _) => return Verdict::Unreadable(why),
        (_, Err(_)) => return Verdict::Unreadable("This figure has no value.".to_owned()),
    };
    let unit = answer.unit();
    // A count of 251 is not nearly 250.
    let tolerance = if unit == Unit::Number && due.fract().is_zero() { Decimal::ZERO } else { tolerance };
    let is_within = |value: Decimal, tolerance: Decimal| {
        // Floating point leaves a trace where the true answer is zero.
        let margin = due.abs().saturating_mul(tolerance).max(Decimal::new(1, 12));
        value.saturating_sub(due).abs() <= margin
    };
    // However tight the tolerance, the answer as the workings print it is right.
    let is_right = |value| {
        is_within(value, tolerance) || show(value, unit, Precision::Working) == answer.shown(Precision::Working)
    };
    if is_right(given) {
        return Verdict::Right;
    }
    let factor = |(factor, name, advice): (Decimal, &str, &str)| {
        let is_large = is_right(given.checked_div(factor)?);
        let side = if is_large { "large" } else { "small" };
        (is_large || is_right(given.checked_mul(factor)?)).then(|| format!("It is {name} times too {side}. {advice}"))
    };
    let is_money = matches!(unit, Unit::Amount | Unit::Money(_));
    let scale = if is_money { "Answers are in units: write 1.2k or 1.2m for a scale." } else { "Check the scale." };
    let percent = if unit == Unit::Percent { "Write a percentage as 12.5%." } else { "Check percentages: 8% is 0.08." };
    let mut slips =
        vec![(100.into(), "100", percent), (1_000.into(), "1,000", scale), (1_000_000.into(), "a million", scale)];
    if is_money {
        slips.push((Decimal::new(125, 1), "12.5", "That is the factor between capital and risk-weighted assets."));
    }
    let is_close = || !tolerance.is_zero() && is_within(given, tolerance.saturating_mul(3.into()));
    Verdict::NotYet(match slips.into_iter().find_map(factor) {
        _ if due.is_zero() => None,
        _ if is_right(-given) => Some("The size is right, but the sign is not.".to_owned()),
        None if is_close() => Some("It is close. Keep more digits on the way, or look for a small item.".to_owned()),
        advice => advice,
    })
}

/// As the grid reads a cell of that kind.
fn read(text: &str, unit: Unit, reporting: Option<Currency>) -> Result<Decimal, String> {
    let currency = match unit {
        _ if text.is_empty() => return Err("Type a number first.".to_owned()),
        Unit::Percent => return cell::percent(text),
        Unit::Years => return cell::term(text, None),
        // A correlation is a plain number, and is as often written in percent.
        Unit::Number if text.ends_with('%') => return cell::percent(text),
        Unit::Number => return cell::number(text),
        Unit::Amount => reporting,
        Unit::Money(currency) => Some(currency),
    };
    match (cell::amount(text, Decimal::ONE)?, currency) {
        ((_, Some(marked)), Some(due)) if !marked.admits(due) => {
            Err(format!("{} is not in {due}. Convert it.", quoted(text)))
        }
        ((value, _), _) => Ok(value),
    }
}
