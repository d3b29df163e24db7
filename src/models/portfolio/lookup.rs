//! The names under which a row looks for its series, and what is said when it finds none.

use std::cell::RefCell;

use super::Class;
use super::series::{Catalogue, Curve, Move, Role};
use crate::cell::Currency;
use crate::figure::Figure;
use crate::market::lending::{Risk, ShareKind};
use crate::rates::Rates;
use crate::report::Severity;
use crate::table::{Name, Row};

/// A series that a row would use, had the history got it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Lack {
    pub series: String,
    pub column: &'static str,
    pub what: What,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum What {
    Share,
    /// A share that moves with its market instead.
    OwnShare,
    Whole,
    Goods,
    Currency,
    Rates,
    Discounting,
    Spread,
    CreditSwap,
    Volatility,
}

impl What {
    pub fn severity(self) -> Severity {
        match self {
            Self::OwnShare | Self::Discounting | Self::Spread | Self::Volatility => Severity::Info,
            _ => Severity::Error,
        }
    }
}

impl Lack {
    pub fn category(&self, gold: Class) -> Option<Class> {
        Some(match self.what {
            What::Share | What::OwnShare | What::Whole => Class::Equity,
            What::Goods if self.column == "instrument" => gold,
            What::Goods => Class::Commodity,
            What::Currency => Class::Currency,
            What::Rates | What::Discounting | What::Spread | What::CreditSwap => Class::InterestRate,
            What::Volatility => return None,
        })
    }

    pub fn message(&self) -> String {
        let series = &self.series;
        let remedy = match self.what {
            What::Share => "Add a column of that name, or one for the share's market, such as “CH shares”.".to_owned(),
            What::OwnShare => {
                "The share moves one for one with its market, so its own risk is not measured.".to_owned()
            }
            What::Whole => "Add a column of that name, or list its parts in the components table.".to_owned(),
            What::Goods => "Add a column of that name, with the price in this row's currency.".to_owned(),
            What::Currency => "Add a column of that name, with the currency's exchange rate.".to_owned(),
            What::Rates => {
                let code = series.split(' ').next().unwrap_or_default();
                format!(
                    "Add a column of that name for all terms, or one for each term, such as “{code} 2y” and “{code} 10y”."
                )
            }
            What::Discounting => {
                "The rate that discounts this deal stays as it is. Add the series to move it.".to_owned()
            }
            What::Spread => "The issuer's spread stays as it is. Add the series to move it.".to_owned(),
            What::CreditSwap => "A credit default swap moves with it. Add a column of that name.".to_owned(),
            What::Volatility => {
                "The volatility stays as it is, though the rules ask for its risk. Add the series to move it."
                    .to_owned()
            }
        };
        format!("The history has no series “{series}”. {remedy}")
    }
}

pub struct Lookup<'a> {
    pub catalogue: &'a Catalogue,
    pub rates: &'a Rates,
    pub gold: Class,
    pub lacks: RefCell<Vec<Lack>>,
    /// The series that were taken as prices, each with the currency that it was taken to be in.
    pub priced: RefCell<Vec<(Name, Currency)>>,
}

/// The cell's text, if the row's table has the column and the row fills it.
pub fn given<'a>(row: &Row<'a>, column: &str) -> Option<&'a str> {
    row.filled(column).and_then(|_| row.text(column).ok())
}

impl<'a> Lookup<'a> {
    pub fn new(catalogue: &'a Catalogue, rates: &'a Rates, gold: Class) -> Self {
        Self { catalogue, rates, gold, lacks: RefCell::default(), priced: RefCell::default() }
    }

    fn or_lack<T>(
        &self,
        found: Option<T>,
        series: impl FnOnce() -> String,
        column: &'static str,
        what: What,
    ) -> Option<T> {
        if found.is_none() {
            let (lack, mut lacks) = (Lack { series: series(), column, what }, self.lacks.borrow_mut());
            if !lacks.contains(&lack) {
                lacks.push(lack);
            }
        }
        found
    }

    pub fn currency(&self, currency: Currency, column: &'static str) -> Move {
        if !self.rates.is_foreign(currency) {
            return Move::Still;
        }
        let found = self.catalogue.series(currency.code(), Role::Price(Class::Currency));
        self.or_lack(found, || currency.to_string(), column, What::Currency).unwrap_or(Move::Still)
    }

    /// `what` says whether the row can do without them.
    pub fn rates(&self, currency: Currency, column: &'static str, what: What) -> Option<Curve<'a>> {
        let (role, name) = (Role::Rate(Class::InterestRate), format!("{currency} rate"));
        let found = self.catalogue.terms_only(currency.code(), role).or_else(|| self.catalogue.curve(&name, role));
        self.or_lack(found, || name, column, what)
    }

    /// A government's bonds are taken to set the rates themselves, unless the history has a spread for it by name.
    pub fn spread(&self, row: &Row, what: What) -> Option<Curve<'a>> {
        let is_government = given(row, "issuer_class").is_some() && row.choice("issuer_class") == Ok("government")
            || given(row, "sector").is_some() && row.choice("sector") == Ok("sovereign");
        let rating = given(row, "rating").filter(|_| !is_government);
        let grade = rating.map(|rating| rating.trim_end_matches(['+', '-', '−', '1', '2', '3']));
        let mut names = [given(row, "name"), rating, grade].into_iter().flatten().map(|name| format!("{name} spread"));
        let found = names.clone().find_map(|name| self.catalogue.curve(&name, Role::Rate(Class::CreditSpread)));
        if is_government && what == What::Spread {
            return found;
        }
        self.or_lack(found, || names.next().unwrap_or_else(|| "<issuer> spread".to_owned()), "name", what)
    }

    /// A price in one currency comes before a price that names none.
    fn in_currency<T>(name: &str, currency: Currency, find: impl Fn(&str) -> Option<T>) -> Option<T> {
        find(&format!("{name} {currency}")).or_else(|| find(name))
    }

    /// The series of a share, index or fund itself.
    pub fn own_share(&self, risk: &Risk, currency: Currency) -> Option<Move> {
        let share = risk.share()?;
        let find = |name: &str| self.catalogue.series(name, Role::Price(Class::Equity));
        share.code.iter().chain([&share.name]).find_map(|name| Self::in_currency(&name.to_string(), currency, find))
    }

    /// Of a share, gold or a commodity that is delivered at `term`.
    pub fn price(&self, row: &Row, risk: &Risk, currency: Currency, term: &Figure) -> Move {
        let found = match risk {
            Risk::Share(share) => self.own_share(risk, currency).or_else(|| {
                let market = self.catalogue.series(&format!("{} shares", share.market), Role::Price(Class::Equity));
                let market = market.filter(|_| share.market != Name::blank());
                let what = match share.kind {
                    _ if market.is_some() => What::OwnShare,
                    ShareKind::Company | ShareKind::Convertible => What::Share,
                    _ => What::Whole,
                };
                self.or_lack(None, || share.name.to_string(), "name", what).or(market)
            }),
            Risk::Gold | Risk::Commodity { .. } => {
                let is_gold = matches!(risk, Risk::Gold);
                let names = if is_gold { [Some("Gold"), None] } else { [given(row, "name"), given(row, "group")] };
                let (mut names, role) = (names.into_iter().flatten(), Role::Price(self.class_of(risk)));
                let find = |name: &str| Some(self.catalogue.curve(name, role)?.at(term));
                let found = names.clone().find_map(|name| Self::in_currency(name, currency, find));
                let column = if is_gold { "instrument" } else { "name" };
                self.or_lack(found, || names.next().unwrap_or_default().to_owned(), column, What::Goods)
            }
            Risk::Currency | Risk::Debt(_) => None,
        };
        if let Some(Move::Series(name, _)) = &found {
            self.priced.borrow_mut().push((name.clone(), currency));
        }
        found.unwrap_or(Move::Still)
    }

    pub fn class_of(&self, risk: &Risk) -> Class {
        match risk {
            Risk::Share(_) => Class::Equity,
            Risk::Debt(_) => Class::InterestRate,
            Risk::Commodity { .. } => Class::Commodity,
            Risk::Gold => self.gold,
            Risk::Currency => Class::Currency,
        }
    }

    /// The first of `names` is the one to ask for.
    pub fn volatility(&self, names: &[String], class: Class, expiry: &Figure) -> Move {
        let mut spellings = names.iter().flat_map(|name| [format!("{name} volatility"), format!("{name} vol")]);
        let found = spellings.clone().find_map(|name| self.catalogue.curve(&name, Role::Volatility(class)));
        let found = self.or_lack(found, || spellings.next().unwrap_or_default(), "volatility", What::Volatility);
        at(found, expiry)
    }
}

pub fn at(curve: Option<Curve>, term: &Figure) -> Move {
    curve.map_or(Move::Still, |curve| curve.at(term))
}
