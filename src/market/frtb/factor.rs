//! What a sensitivity is to: its risk class, bucket and risk factor.

use std::fmt;

use rust_decimal::Decimal;

use crate::cell::Currency;
use crate::figure::{Figure, Precision, Unit};
use crate::rulebook::Rules;
use crate::table::Name;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RiskClass {
    Girr,
    Credit,
    Securitisation,
    CorrelationTrading,
    Equity,
    Commodity,
    Fx,
}

impl RiskClass {
    /// Its part in the keys of figures.
    pub fn key(self) -> &'static str {
        ["interest_rate", "credit_spread", "securitisation", "correlation_trading", "equity", "commodity", "fx"]
            [self as usize]
    }

    pub fn label(self) -> &'static str {
        [
            "Interest rates",
            "Credit spreads",
            "Securitisations",
            "Correlation trading",
            "Equities",
            "Commodities",
            "Currencies",
        ][self as usize]
    }

    /// The rule with a weight for each bucket. Interest rates and currencies have a bucket for each currency instead.
    pub fn weights(self) -> Option<&'static str> {
        match self {
            Self::Credit => Some("credit.weight"),
            Self::Securitisation => Some("securitisation.weight"),
            Self::CorrelationTrading => Some("correlation_trading.weight"),
            Self::Equity => Some("shares.weight"),
            Self::Commodity => Some("goods.weight"),
            Self::Girr | Self::Fx => None,
        }
    }

    /// The rule with the tenors of its delta, if it has any.
    pub fn tenors(self) -> Option<&'static str> {
        match self {
            Self::Girr => Some("girr.tenor"),
            Self::Commodity => Some("goods.tenor"),
            Self::Equity | Self::Fx => None,
            _ => Some("credit.tenor"),
        }
    }

    /// The bucket for names that fit no sector, in which nothing offsets.
    pub fn other_bucket(self) -> Option<Bucket> {
        match self {
            Self::Credit | Self::CorrelationTrading => Some(Bucket::Number(16)),
            Self::Securitisation => Some(Bucket::Number(25)),
            Self::Equity => Some(Bucket::Number(11)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    Delta,
    Vega,
    Curvature,
}

impl Measure {
    pub fn key(self) -> &'static str {
        ["delta", "vega", "curvature"][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bucket {
    /// From 1.
    Number(usize),
    Currency(Currency),
    /// In alphabetical order.
    Pair(Currency, Currency),
}

impl Bucket {
    /// Offshore renminbi is the same currency, on a curve of its own.
    pub fn currency(currency: Currency) -> Self {
        Self::Currency(onshore(currency))
    }

    pub fn pair(first: Currency, second: Currency) -> Self {
        let (first, second) = (onshore(first), onshore(second));
        Self::Pair(first.min(second), first.max(second))
    }

    /// Its place in a list of weights.
    pub fn index(self) -> usize {
        if let Self::Number(number) = self { number.saturating_sub(1) } else { 0 }
    }
}

fn onshore(currency: Currency) -> Currency {
    if currency.code() == "CNH" { Currency::read("CNY").unwrap_or(currency) } else { currency }
}

impl fmt::Display for Bucket {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "bucket {number}"),
            Self::Currency(currency) => write!(f, "{currency}"),
            Self::Pair(first, second) => write!(f, "{first}/{second}"),
        }
    }
}

/// A place on a curve.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Point {
    None,
    /// An index into the rule's list of tenors.
    Tenor(u8),
    Inflation,
    CurrencyBasis,
    Repo,
    Up,
    Down,
}

/// Two factors of a bucket are correlated by their slots, and by whether they share their name and their basis.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    /// The tenor of a delta, the option's maturity of a vega, or the direction of a curvature shock.
    pub point: Point,
    /// For the vega of interest rates.
    pub underlying: Point,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor {
    pub class: RiskClass,
    pub measure: Measure,
    pub bucket: Bucket,
    pub name: Option<Name>,
    /// The curve, the kind of spread, or the place of delivery.
    pub basis: Option<Name>,
    pub slot: Slot,
    /// A covered bond that takes the lower weight.
    pub is_relieved: bool,
}

impl Factor {
    pub fn new(class: RiskClass, measure: Measure, bucket: Bucket, name: Option<Name>, point: Point) -> Self {
        Self {
            class,
            measure,
            bucket,
            name,
            basis: None,
            slot: Slot { point, underlying: Point::None },
            is_relieved: false,
        }
    }

    pub fn tenors(&self) -> Option<&'static str> {
        if self.measure == Measure::Vega { Some("volatility.tenor") } else { self.class.tenors() }
    }

    /// Such as “Issuer A, 5y, BOND”.
    pub fn title(&self, rules: &Rules) -> String {
        let point = |point: Point| match point {
            Point::None => None,
            Point::Tenor(index) => Some(tenor(rules, self.tenors()?, index).shown(Precision::Working)),
            Point::Inflation => Some("inflation".to_owned()),
            Point::CurrencyBasis => Some("currency basis".to_owned()),
            Point::Repo => Some("repo".to_owned()),
            Point::Up => Some("up".to_owned()),
            Point::Down => Some("down".to_owned()),
        };
        let name = self.name.as_ref().map_or_else(|| self.bucket.to_string(), Name::to_string);
        let underlying = point(self.slot.underlying).map(|underlying| format!("on {underlying}"));
        let parts = [Some(name), point(self.slot.point), underlying, self.basis.as_ref().map(Name::to_string)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

pub fn tenor(rules: &Rules, tenors: &str, index: u8) -> Figure {
    rules.nth(tenors, index.into())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Portfolio {
    Issuers,
    Securitisations,
    CorrelationTrading,
}

/// Where a default weight comes from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quality {
    /// A rule, and an index into its list.
    Rule(&'static str, usize),
    /// A tranche's own.
    Given(Decimal),
}

impl Quality {
    pub fn weight(self, rules: &Rules) -> Figure {
        match self {
            Self::Rule(rule, step) => rules.nth(rule, step),
            Self::Given(weight) => Figure::constant(weight)
                .frozen("It is shared by the rows of one obligor.")
                .in_unit(Unit::Percent)
                .named("Default weight, as given"),
        }
    }
}

/// A claim on something that can default.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Claim {
    pub portfolio: Portfolio,
    pub bucket: Name,
    /// The obligor, the tranche, or an index's series.
    pub obligor: Name,
    /// The tranche of a series.
    pub tranche: Option<Name>,
    /// From covered bonds down to equity, as an index into the losses given default.
    pub seniority: usize,
    pub quality: Quality,
}

/// Amounts with the same key net.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    Factor(Factor),
    Claim(Claim),
    Residual { is_exotic: bool },
}
