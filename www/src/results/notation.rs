//! How numbers are written where the engine's own precisions would be too long or too coarse.

use basel_workbench::Decimal;
use basel_workbench::internal::figure::{Figure, Precision, Unit, show};
use rust_decimal::RoundingStrategy;

fn is_money(unit: Unit) -> bool {
    matches!(unit, Unit::Amount | Unit::Money(_))
}

/// With at most two decimals, and exactly as many as asked for.
fn fixed(value: Decimal, places: u32) -> String {
    let rounded = value.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero);
    let mut text = show(rounded, Unit::Amount, Precision::Column);
    text.truncate(text.len() - [3, 1, 0][places.min(2) as usize]);
    text
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

fn power(exponent: u32) -> Decimal {
    Decimal::from(10_u64.pow(exponent))
}

/// Two decimals, unless they would hide a small amount such as the price of a currency option.
fn cents(value: Decimal) -> String {
    if value.abs() < Decimal::new(1, 1) && value.abs() >= Decimal::new(1, 6) && value.round_dp(2) != value {
        let digits = value.round_sf_with_strategy(3, RoundingStrategy::MidpointAwayFromZero);
        show(digits.unwrap_or(value), Unit::Number, Precision::Brief)
    } else {
        fixed(value, 2)
    }
}

/// At most about seven characters, for a label in a picture.
pub fn compact(figure: &Figure) -> String {
    match figure.value() {
        Ok(value) if is_money(figure.unit()) => compact_amount(value),
        _ => figure.shown(Precision::Brief),
    }
}

fn compact_amount(value: Decimal) -> String {
    let size = value.abs();
    let scales = [(18, 18, "e18"), (14, 12, "tn"), (11, 9, "bn"), (6, 6, "m"), (5, 3, "k")];
    match scales.into_iter().find(|(from, ..)| size >= power(*from)) {
        Some((_, exponent, suffix)) => {
            let scaled = value / power(exponent);
            let places = u32::from(scaled.abs() < power(1)) + u32::from(scaled.abs() < power(2));
            format!("{}{suffix}", without_trailing_zeros(&fixed(scaled, places)))
        }
        None if size >= power(3) || size.is_zero() || (size >= power(2) && size.fract().is_zero()) => fixed(value, 0),
        None => cents(value),
    }
}

/// As `compact`, where there is room for seven digits.
pub fn roomy(figure: &Figure) -> String {
    match figure.value() {
        Ok(value) if is_money(figure.unit()) && (power(3)..power(7)).contains(&value.abs()) => fixed(value, 0),
        _ => compact(figure),
    }
}

/// Every digit of an amount, but no cents unless it is small.
pub fn in_whole_units(figure: &Figure) -> String {
    let large = figure.value().ok().filter(|value| is_money(figure.unit()) && value.abs() >= power(3));
    large.map_or_else(|| figure.shown(Precision::Brief), |value| fixed(value, 0))
}

/// A percentage with one decimal, so that a column of them lines up.
pub fn in_tenths(figure: &Figure) -> String {
    let percent = figure.value().ok().and_then(|share| share.checked_mul(Decimal::ONE_HUNDRED));
    percent.map_or_else(|| figure.shown(Precision::Brief), |percent| format!("{}%", fixed(percent, 1)))
}

pub fn outgrows_room(figure: &Figure) -> bool {
    is_money(figure.unit()) && figure.value().is_ok_and(|value| value.abs() >= power(7))
}

/// As `roomy`, among amounts so large that no cents matter.
pub fn whole(figure: &Figure) -> String {
    figure.value().ok().filter(|value| value.abs() < power(3)).map_or_else(|| roomy(figure), |value| fixed(value, 0))
}

/// At most about five characters, for a cell that `compact` would overflow.
pub fn terse(figure: &Figure) -> String {
    match figure.value() {
        Ok(value) if value.abs() >= power(2) => {
            let scales = [(12, "tn"), (9, "bn"), (6, "m"), (3, "k")];
            let (exponent, suffix) =
                scales.into_iter().find(|(from, _)| value.abs() >= power(*from)).unwrap_or((0, ""));
            let scaled = value / power(exponent);
            fixed(scaled, u32::from(scaled.abs() < power(1))) + suffix
        }
        _ => compact(figure),
    }
}

/// A percentage without its sign, for a cell of a heat map.
pub fn points(figure: &Figure, places: u32) -> String {
    let written = |value: Decimal| without_trailing_zeros(&fixed(value.saturating_mul(power(2)), places)).to_owned();
    figure.value().map_or_else(|_| "—".to_owned(), written)
}

/// The limit of a bucket, which is mostly a round number of billions.
pub fn limit(figure: &Figure) -> String {
    match figure.value() {
        Ok(value) if value >= power(9) && (value % power(7)).is_zero() => {
            format!("{}bn", without_trailing_zeros(&fixed(value / power(9), 2)))
        }
        _ => compact(figure),
    }
}

fn sign(by: Decimal) -> &'static str {
    if by.is_sign_negative() { "−" } else { "+" }
}

/// A change, with its sign. That of a percentage is in points. One too small to show does not pass for none.
pub fn signed(by: Decimal, unit: Unit) -> String {
    let (size, is_share) = (by.abs(), unit == Unit::Percent);
    let size = if is_share { size.saturating_mul(power(2)) } else { size };
    let text = match unit {
        _ if size.is_zero() => return "0".to_owned(),
        _ if size < Decimal::new(1, 1) && unit != Unit::Years => {
            show(size.round_sf(2).unwrap_or(size), Unit::Number, Precision::Brief)
        }
        Unit::Percent => fixed(size, 2),
        _ => show(size, unit, Precision::Brief),
    };
    format!("{}{text}{}", sign(by), if is_share { "\u{a0}pp" } else { "" })
}

/// A point on a curve.
pub fn sampled(value: f64, unit: Unit) -> String {
    Decimal::try_from(value).map_or_else(|_| "—".to_owned(), |value| show(value, unit, Precision::Brief))
}

/// A round number on an axis that reaches as far as `reach`.
pub fn tick(value: f64, reach: f64, unit: Unit) -> String {
    // Parts of a year would be written as months, which are not round.
    if unit == Unit::Years {
        return sampled(value, Unit::Number) + "y";
    }
    let scales = [(1e18, "e18"), (1e12, "tn"), (1e9, "bn"), (1e6, "m"), (1e3, "k")];
    let scale = scales.into_iter().find(|(scale, _)| is_money(unit) && value != 0.0 && reach >= f64::max(*scale, 1e4));
    let (scale, suffix) = scale.unwrap_or((1.0, ""));
    sampled(value / scale, if is_money(unit) { Unit::Number } else { unit }) + suffix
}

/// One notation for a column of amounts, so that their digits line up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Cents,
    Whole,
    Millions,
    /// For a column of plain numbers, such as an option's gamma.
    Places(u32),
}

impl Notation {
    pub fn suiting<'a>(figures: impl Iterator<Item = &'a Figure>) -> Self {
        let amounts = figures.filter(|figure| is_money(figure.unit())).filter_map(|figure| figure.value().ok());
        let sizes: Vec<_> = amounts.filter(|value| !value.is_zero()).map(|value| value.abs()).collect();
        match (sizes.iter().min(), sizes.iter().max()) {
            (Some(least), Some(most)) if *most >= power(8) && *least >= power(6) => Self::Millions,
            (_, Some(most)) if *most >= power(6) => Self::Whole,
            _ => Self::Cents,
        }
    }

    /// Five digits of the largest number and three of the smallest, but no zeros that all of them would end in.
    pub fn of_numbers<'a>(figures: impl Iterator<Item = &'a Figure>) -> Option<Self> {
        let numbers: Option<Vec<_>> = figures.map(|figure| (figure.unit() == Unit::Number).then_some(figure)).collect();
        let values = numbers?.into_iter().filter_map(|figure| figure.value().ok());
        let sizes: Vec<_> = values.filter(|value| !value.is_zero()).map(|value| value.abs()).collect();
        let places = |size: Decimal, digits: u32| (0..8).find(|places| size >= power(digits - 1) / power(*places));
        let places = places(*sizes.iter().max()?, 5).unwrap_or(8).max(places(*sizes.iter().min()?, 3).unwrap_or(8));
        sizes.iter().map(|size| size.round_dp(places).normalize().scale()).max().map(Self::Places)
    }

    /// As `signed`, in step with the amounts of a column.
    pub fn signed(self, by: Decimal, unit: Unit) -> String {
        let size = Figure::constant(by.abs()).in_unit(unit);
        match self {
            Self::Millions if is_money(unit) && by.abs() >= power(5) => format!("{}{}", sign(by), self.write(&size)),
            _ => signed(by, unit),
        }
    }

    pub fn write(self, figure: &Figure) -> String {
        match (self, figure.value()) {
            (Self::Places(places), Ok(value)) => {
                let rounded = value.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero);
                let sign = if rounded < Decimal::ZERO { "−" } else { "" };
                let fraction = format!("{:.*}", places as usize, rounded.abs().fract());
                format!("{sign}{}{}", fixed(rounded.abs().trunc(), 0), fraction.trim_start_matches('0'))
            }
            (Self::Millions, Ok(value)) if is_money(figure.unit()) => fixed(value / power(6), 1) + "m",
            (Self::Whole, Ok(value)) if is_money(figure.unit()) && (value.is_zero() || value.abs() >= power(2)) => {
                fixed(value, 0)
            }
            (_, Ok(value)) if is_money(figure.unit()) => cents(value),
            _ => figure.shown(Precision::Column),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn amount(text: &str) -> Figure {
        Figure::constant(text.parse::<Decimal>().unwrap()).in_unit(Unit::Amount)
    }

    #[test]
    fn labels_stay_short_at_every_size() {
        let labels = ["0.02384", "19.755", "200", "-7542.4", "123500", "12350000", "3065000000", "250000000000"];
        let expected = ["0.0238", "19.76", "200", "−7,542", "124k", "12.4m", "3,065m", "250bn"];
        assert_eq!(labels.map(|text| compact(&amount(text))), expected);
    }

    #[test]
    fn a_column_is_in_millions_only_if_no_amount_would_vanish() {
        let (large, middling, small) = (amount("10843333333"), amount("2500000"), amount("20000"));
        assert_eq!(Notation::suiting([&large, &middling].into_iter()).write(&large), "10,843.3m");
        assert_eq!(Notation::suiting([&large, &small].into_iter()).write(&small), "20,000");
    }

    #[test]
    fn plain_numbers_share_their_decimals() {
        let column = |texts: [&str; 3]| {
            let numbers = texts.map(|text| amount(text).in_unit(Unit::Number));
            numbers.each_ref().map(|number| Notation::of_numbers(numbers.iter()).unwrap().write(number))
        };
        assert_eq!(column(["0.464876", "-0.6", "0.0012345"]), ["0.46488", "−0.60000", "0.00123"]);
        assert_eq!(column(["3790.734", "-12.5", "0"]), ["3,790.7", "−12.5", "0.0"]);
        assert_eq!(column(["2024", "3", "0"]), ["2,024", "3", "0"]);
    }

    #[test]
    fn a_change_keeps_its_sign_and_never_reads_as_nil() {
        let written = |text: &str, unit| signed(text.parse().unwrap(), unit);
        assert_eq!(["1.455", "-0.0004567", "0"].map(|text| written(text, Unit::Amount)), ["+1.46", "−0.00046", "0"]);
        assert_eq!(written("-0.0125", Unit::Percent), "−1.25\u{a0}pp");
    }

    #[test]
    fn an_axis_keeps_one_suffix() {
        assert_eq!([0.0, 5e8, 1.5e9].map(|value| tick(value, 1.5e9, Unit::Amount)), ["0", "0.5bn", "1.5bn"]);
        assert_eq!(tick(0.1 + 0.2, 1.0, Unit::Percent), "30%");
        assert_eq!(tick(0.2, 2.0, Unit::Years), "0.2y");
    }
}
