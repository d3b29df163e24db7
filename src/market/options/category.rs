//! Options net only within a category of underlyings.

use std::fmt;

use crate::cell::Currency;
use crate::figure::{Figure, Gap};
use crate::market::Basis;
use crate::market::risk::{Class, Debt, Risk};
use crate::rulebook::Rules;
use crate::table::Name;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    /// One band, or a group of them.
    Rates {
        currency: Currency,
        first: usize,
        last: usize,
    },
    Market(Name),
    /// The price of `base` in `quote`.
    Pair {
        base: Currency,
        quote: Currency,
    },
    Gold,
    Commodity(Name),
}

impl Category {
    pub fn band(currency: Currency, band: usize) -> Self {
        Self::Rates { currency, first: band, last: band }
    }

    /// For an option on a rate. The Swiss rules look up the longer leg's term in the table of yield changes, unless
    /// the bank opts for the band of the ladder.
    pub fn of_rate(basis: &Basis, currency: Currency, longer: &Debt) -> Result<Self, Gap> {
        let by_table = longer.durations.is_none()
            && basis.rules.has("options.rate_band")
            && basis.methods.rate_option_band.is("table-3");
        Ok(Self::band(currency, if by_table { basis.rules.band("duration.limit", &longer.term)? } else { longer.band }))
    }

    /// For any underlying but a currency, which needs a second one.
    pub fn of(risk: &Risk, currency: Currency) -> Option<Self> {
        match risk {
            Risk::Currency => None,
            Risk::Debt(debt) => Some(Self::band(currency, debt.band)),
            Risk::Share(share) => Some(Self::Market(share.market.clone())),
            Risk::Gold => Some(Self::Gold),
            Risk::Commodity { group, .. } => Some(Self::Commodity(group.clone())),
        }
    }

    pub fn class(&self) -> Class {
        match self {
            Self::Rates { .. } => Class::Interest,
            Self::Market(_) => Class::Equity,
            Self::Pair { .. } => Class::Currency,
            Self::Gold => Class::Gold,
            Self::Commodity(_) => Class::Commodity,
        }
    }

    /// The same pair quoted the other way round.
    pub fn inverse(&self) -> Option<Self> {
        if let Self::Pair { base, quote } = *self { Some(Self::Pair { base: quote, quote: base }) } else { None }
    }

    /// Whether this is the price of the reporting currency, so that the foreign one moves the other way.
    pub fn is_inverse(&self, basis: &Basis) -> bool {
        matches!(self, Self::Pair { base, .. } if !basis.rates.is_foreign(*base))
    }

    /// Widens a band to its group, if the case groups them.
    pub fn grouped(&self, basis: &Basis) -> Self {
        let Self::Rates { currency, first: band, .. } = *self else { return self.clone() };
        let mut first = 0;
        for size in basis.methods.band_groups.get() {
            if band < first + size {
                return Self::Rates { currency, first, last: first + size - 1 };
            }
            first += size;
        }
        self.clone()
    }

    /// The assumed move: of the price as a share of itself, or of the yield in points.
    pub fn assumed_move(&self, rules: &Rules) -> Figure {
        match self {
            _ if !rules.has("options.move.fx") => Figure::withheld(Gap::MissingRule),
            Self::Rates { first, last, .. } => {
                let changes = (*first..=*last).map(|band| rules.nth("duration.yield_change", band));
                let highest = changes.reduce(|highest, change| highest.max(&change)).unwrap_or_else(Figure::zero);
                if first == last { highest } else { highest.named("Highest assumed change in yield of the group") }
            }
            Self::Market(_) => rules.get("options.move.equity"),
            Self::Pair { .. } | Self::Gold => rules.get("options.move.fx"),
            Self::Commodity(_) => rules.get("options.move.commodity"),
        }
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rates { currency, first, last } if first == last => write!(f, "{currency} rates, band {}", first + 1),
            Self::Rates { currency, first, last } => write!(f, "{currency} rates, bands {}–{}", first + 1, last + 1),
            Self::Market(market) => write!(f, "Shares, {market}"),
            Self::Pair { base, quote } => write!(f, "{base}/{quote}"),
            Self::Gold => f.write_str("Gold"),
            Self::Commodity(group) => write!(f, "Commodity, {group}"),
        }
    }
}
