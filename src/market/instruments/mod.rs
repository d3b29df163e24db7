//! Splits one row into legs. Each function reads all its cells before it gives up, so that every fault is reported.

mod credit_deals;
mod currency_deals;
mod debt;
mod deliveries;
mod holdings;
mod rate_deals;
mod unused;

pub use debt::{ANNUAL, Flows, stated_frequency};

use super::Basis;
use super::leg::{Draft, Part, Parts};
use super::options::Contract;
use super::risk::{Class, Risk};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Trace};
use crate::report::Severity;
use crate::table::Row;

#[derive(Clone, Copy, PartialEq)]
pub struct Note {
    pub severity: Severity,
    pub column: &'static str,
    pub message: &'static str,
}

#[derive(Default)]
pub struct Split {
    pub legs: Vec<Draft>,
    pub contracts: Vec<Contract>,
    pub notes: Vec<Note>,
    pub is_hedge: bool,
    pub is_currency_deal: bool,
}

pub struct Splitter<'a> {
    pub basis: &'a Basis,
    pub row: &'a Row<'a>,
    pub split: Split,
    /// The key of the rule that says how this instrument is split.
    pub rule: Option<&'static str>,
    pub period: u16,
    /// Whether this row's debt is a hedge in a scenario matrix.
    is_revalued: bool,
}

/// Beyond this, a swap or cap has a mistyped date.
const MOST_PERIODS: u16 = 1200;

impl<'a> Splitter<'a> {
    pub fn new(basis: &'a Basis, row: &'a Row<'a>) -> Self {
        Self { basis, row, split: Split::default(), rule: None, period: 0, is_revalued: false }
    }

    pub fn position(&mut self) -> Result<(), Gap> {
        let (instrument, currency) = (self.row.choice("instrument"), self.currency("currency"));
        let hedge = self.is_yes("hedge");
        let instrument = instrument?;
        self.split.is_hedge = hedge == Ok(Some(true));
        let is_on_rates = instrument.contains("bond")
            || matches!(instrument, "convertible" | "swap" | "fra" | "rate-future" | "cash-flow");
        self.is_revalued =
            self.split.is_hedge && is_on_rates && self.basis.has_options && self.basis.methods.options.is("scenario");
        let outcome = match instrument.split_once('-').unwrap_or((instrument, "")) {
            ("cash", "flow") => self.cash_flow(currency),
            ("cds" | "securitisation", _) => self.credit_deal(instrument, currency),
            ("swap", _) => self.swap(currency),
            ("fra", _) | ("rate", _) => self.rate_period(currency, instrument == "fra"),
            ("currency", _) => self.currency_swap(currency),
            ("fx", form) => self.currency_forward(currency, form == "future"),
            ("commodity", "swap") => self.commodity_swap(currency),
            (underlying, "swap") => self.equity_swap(underlying, currency),
            (underlying, form @ ("future" | "forward")) => self.delivery(underlying, currency, form == "future"),
            _ => self.holding(instrument, currency),
        };
        self.split.is_currency_deal = matches!(instrument, "cash" | "currency-swap" | "fx-forward" | "fx-future");
        self.finish(instrument).and(outcome).and(hedge.map(drop))
    }

    /// Applies the row's book, and says which of its cells had no use.
    pub fn finish(&mut self, instrument: &str) -> Result<(), Gap> {
        self.report_unused(instrument)?;
        // These may be empty, but a fault in one would change what nets with what.
        let names = ["name", "issue", "reference", "other_reference"]
            .into_iter()
            .filter(|column| self.row.declared(column).is_some());
        names.filter_map(|column| self.row.optional(column, Row::text)).try_for_each(|name| name.map(drop))?;
        let book = self.row.optional("book", Row::choice).transpose()?.unwrap_or("trading");
        if book == "trading" {
            return Ok(());
        }
        let is_physical = |leg: &Draft| matches!(leg.risk.class(), Class::Gold | Class::Commodity);
        if book == "structural"
            && (instrument == "fund" || self.split.legs.iter().any(is_physical) || !self.split.contracts.is_empty())
        {
            let message =
                "Gold, commodities, funds and options cannot be left out as structural. Choose trading or banking.";
            return Err(self.row.refuse("book", message));
        }
        self.split.contracts.retain(|contract| !contract.category.class().is_trading_book_only());
        for leg in &mut self.split.legs {
            leg.parts = leg.parts.without(match book {
                "structural" => &[Part::Size, Part::General, Part::Specific, Part::Currency],
                _ if leg.risk.class().is_trading_book_only() => &[Part::Size, Part::General, Part::Specific],
                _ => &[Part::Size],
            });
        }
        Ok(())
    }

    /// Adds a leg, given in its own currency.
    pub fn push(&mut self, role: &'static str, amount: Figure, currency: Currency, risk: Risk) -> &mut Draft {
        let mut amount = self.basis.rates.convert(amount, currency);
        if self.rule.is_some() || amount.label().is_none() {
            amount = amount.named(format_args!("{}, {role}", self.row.title()));
        }
        if let (Some(rule), Trace::Full) = (self.rule, self.row.trace) {
            amount = amount.cited(self.basis.rules.rule(rule));
        }
        let is_foreign = self.basis.rates.is_foreign(currency);
        let parts = match risk {
            Risk::Gold if is_foreign && self.basis.methods.gold_as_currency.is("no") => {
                Parts::ALL.without(&[Part::Currency])
            }
            _ => Parts::ALL,
        };
        let (title, period, profile) = (self.title(), self.period, self.profile(role, currency, &risk));
        // Most rows have one leg, and a list would begin with room for four.
        self.split.legs.reserve_exact(usize::from(self.split.legs.is_empty()));
        self.split.legs.push_mut(Draft { title, role, amount, currency, risk, parts, period, terms: None, profile })
    }

    pub fn title(&self) -> String {
        if self.row.trace == Trace::Full { self.row.title().to_string() } else { String::new() }
    }

    pub fn currency(&self, column: &str) -> Result<Currency, Gap> {
        match self.row.currency(column)?.code() {
            metal @ ("XAU" | "XAG" | "XPT" | "XPD") => Err(self.row.refuse(
                column,
                format_args!("{metal} is a metal. Enter it as gold or a commodity, with its value in a currency."),
            )),
            _ => self.basis.rates.currency(self.row, column),
        }
    }

    pub fn is_yes(&self, column: &str) -> Result<Option<bool>, Gap> {
        self.row.optional(column, |row, column| Ok(row.choice(column)? == "yes")).transpose()
    }

    /// Says what was assumed.
    pub fn note(&mut self, column: &'static str, message: &'static str) {
        self.note_as(Severity::Info, column, message);
    }

    pub fn note_as(&mut self, severity: Severity, column: &'static str, message: &'static str) {
        let note = Note { severity, column, message };
        if !self.split.notes.contains(&note) {
            self.split.notes.push(note);
        }
    }

    pub fn term(&mut self, column: &'static str) -> Figure {
        let term = self.row.figure(column);
        if term.value().is_ok_and(|years| years > 100.into()) {
            self.note_as(
                Severity::Warning,
                column,
                "This is over 100 years away. Check that a year was not read as a term.",
            );
        }
        term
    }

    /// A term that must not lie beyond `later`, the row's maturity.
    pub fn term_before(&mut self, column: &'static str, later: &Figure) -> Figure {
        let term = self.term(column);
        let check = match term.at_most(later) {
            Ok(false) => Err(self.row.refuse(column, "This lies after the maturity. Give both as seen from today.")),
            _ => Ok(()),
        };
        term.provided(check)
    }

    /// How many periods of the row's frequency lie between two dates.
    pub fn periods(&self, start: &Figure, end: &Figure, frequency: &Figure) -> Result<u16, Gap> {
        let periods = ((end - start) * frequency).value()?.round().try_into().ok();
        periods.filter(|periods| *periods <= MOST_PERIODS).ok_or_else(|| {
            self.row.refuse("maturity", format_args!("This makes over {MOST_PERIODS} payments. Check the dates."))
        })
    }
}
