//! What a leg is exposed to.

use rust_decimal::Decimal;

use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit, to_float};
use crate::pricing::bond;
use crate::table::Name;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Interest,
    Equity,
    Currency,
    Gold,
    Commodity,
}

impl Class {
    pub const ALL: [Self; 5] = [Self::Interest, Self::Equity, Self::Currency, Self::Gold, Self::Commodity];

    /// Its part in the keys of figures.
    pub fn key(self) -> &'static str {
        ["interest_rate", "equity", "fx", "gold", "commodity"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["interest rates", "equities", "currencies", "gold", "commodities"][self as usize]
    }

    /// The other classes are charged in the whole bank.
    pub fn is_trading_book_only(self) -> bool {
        matches!(self, Self::Interest | Self::Equity)
    }
}

/// Any leg in a foreign currency is also exposed to that currency.
#[derive(Clone)]
pub enum Risk {
    Currency,
    Debt(Box<Debt>),
    Share(Share),
    Gold,
    /// Without a delivery date, it is physical stock.
    Commodity {
        group: Name,
        delivery: Option<Figure>,
    },
}

#[derive(Clone)]
pub struct Debt {
    /// To maturity, or to the next reset.
    pub term: Figure,
    pub coupon: Option<Figure>,
    /// On the ladder of the chosen method.
    pub band: usize,
    /// Under the duration method.
    pub durations: Option<Box<Durations>>,
    /// For a hedge, which is priced again in each scenario, and for all debt under the FRTB rules. There, the rate
    /// of a single payment is withheld if its row gives none.
    pub stream: Option<Box<Stream>>,
    /// The notional legs of derivatives have no issuer.
    pub security: Option<Security>,
}

/// Fixed payments, with the yield that prices them.
#[derive(Clone)]
pub struct Stream {
    pub coupon: Figure,
    pub term: Figure,
    pub rate: Figure,
    pub frequency: Figure,
}

impl Stream {
    /// With accrued interest, for 1 of nominal.
    pub fn price(&self) -> Figure {
        Figure::model(&bond::PRICE, &[&self.coupon, &self.term, &self.rate, &self.frequency])
    }

    /// Coupon dates, counted back from maturity, the earliest first.
    pub fn dates(&self) -> Result<Vec<Figure>, Gap> {
        let (maturity, frequency) = (&self.term, &self.frequency);
        let count = bond::coupon_count(to_float(maturity.value()?), to_float(frequency.value()?));
        let date =
            |back| (maturity - Figure::constant(back) / frequency).in_unit(Unit::Years).named("Date of the payment");
        Ok((1..count.ok_or(Gap::Undefined)?).rev().map(date).chain([maturity.clone()]).collect())
    }

    /// At a flat yield that compounds with each coupon.
    pub fn discount(&self, date: &Figure) -> Figure {
        let growth = (Figure::constant(1) + &self.rate / &self.frequency).in_unit(Unit::Number);
        growth.pow(&-(date * &self.frequency)).named("Discount factor")
    }

    /// Their value after a change in yield, for each 1 of their value today.
    pub fn growth(&self, change: &Figure) -> Figure {
        let moved = Self { rate: &self.rate + change, ..self.clone() };
        (moved.price() / self.price()).named("Value after the move, for 1 today")
    }
}

#[derive(Clone)]
pub struct Durations {
    pub macaulay: Figure,
    pub modified: Figure,
}

#[derive(Clone)]
pub struct Security {
    /// Without a name or a code, it nets with nothing.
    pub issue: Option<Issue>,
    pub grade: Result<Grade, Gap>,
    /// A class of bonds that a fund may hold, which offsets nothing.
    pub is_fund_category: bool,
}

/// All that must agree for two positions to be in the same security.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Issue {
    pub issuer: Option<Name>,
    pub code: Option<Name>,
    pub currency: Currency,
    pub maturity: Decimal,
    pub coupon: Option<Decimal>,
}

/// An issuer's class, and the place of its rate for specific risk in the rulebook.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Grade {
    pub class: IssuerClass,
    pub rule: &'static str,
    pub step: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum IssuerClass {
    Government,
    Qualifying,
    Other,
    HighYield,
}

#[derive(Clone)]
pub struct Share {
    pub name: Name,
    pub code: Option<Name>,
    pub market: Name,
    pub kind: ShareKind,
    pub is_listed: bool,
    /// In years, for a future or forward.
    pub delivery: Option<Decimal>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ShareKind {
    Company,
    /// Of the same issuer as its shares, but not the same security.
    Convertible,
    Fund,
    NarrowIndex,
    BroadIndex,
}

/// Positions in the same underlying offset exactly.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Underlying {
    Issue(Issue),
    Share { name: Name, code: Option<Name>, market: Name, is_convertible: bool },
    Currency(Currency),
    Gold,
    Commodity(Name),
}

impl Risk {
    pub fn class(&self) -> Class {
        match self {
            Self::Currency => Class::Currency,
            Self::Debt(_) => Class::Interest,
            Self::Share(_) => Class::Equity,
            Self::Gold => Class::Gold,
            Self::Commodity { .. } => Class::Commodity,
        }
    }

    pub fn debt(&self) -> Option<&Debt> {
        if let Self::Debt(debt) = self { Some(debt) } else { None }
    }

    pub fn security(&self) -> Option<&Security> {
        self.debt()?.security.as_ref()
    }

    pub fn share(&self) -> Option<&Share> {
        if let Self::Share(share) = self { Some(share) } else { None }
    }

    pub fn underlying(&self, currency: Currency) -> Option<Underlying> {
        Some(match self {
            Self::Currency => Underlying::Currency(currency),
            Self::Debt(_) => Underlying::Issue(self.security()?.issue.clone()?),
            Self::Share(Share { name, code, market, kind, .. }) => Underlying::Share {
                name: name.clone(),
                code: code.clone(),
                market: market.clone(),
                is_convertible: *kind == ShareKind::Convertible,
            },
            Self::Gold => Underlying::Gold,
            Self::Commodity { group, .. } => Underlying::Commodity(group.clone()),
        })
    }
}

impl Issue {
    pub fn name(&self) -> Option<&Name> {
        self.issuer.as_ref().or(self.code.as_ref())
    }
}
