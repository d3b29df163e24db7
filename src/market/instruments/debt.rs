//! Bonds, and the notional bonds that derivatives are split into.

use super::Splitter;
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit};
use crate::market::interest::{grade, maturity_band};
use crate::market::risk::{Debt, Durations, Issue, Risk, Security, Stream};
use crate::pricing::bond;
use crate::report::Severity;
use crate::table::{Name, Row};

const UNDISCOUNTED: &str = "These rules take payments at their present value. Give the interest rate for this term.";

/// The payments of a bond.
#[derive(Clone)]
pub struct Flows {
    pub term: Figure,
    /// Without a coupon, there is a single payment.
    pub coupon: Option<Figure>,
    /// The yield, or the column that lacks it.
    pub rate: Result<Figure, &'static str>,
}

pub const ANNUAL: &str = "No frequency is given, so coupons are taken to be annual.";

/// Payments a year, which the row must state.
pub fn stated_frequency(row: &Row) -> Figure {
    let count = row.choice("frequency").map(|frequency| match frequency {
        "monthly" => 12,
        "quarterly" => 4,
        "semi-annual" => 2,
        _ => 1,
    });
    count.map_or_else(Figure::withheld, Figure::constant).traced(row.trace).named("Payments a year")
}

impl Splitter<'_> {
    pub(super) fn flows(&self, term: &Figure, coupon: Option<&Figure>, rate_column: &'static str) -> Flows {
        let rate = self.row.has(rate_column).then(|| self.interest_rate(rate_column)).ok_or(rate_column);
        Flows { term: term.clone(), coupon: coupon.cloned(), rate }
    }

    /// A rate that can discount.
    pub fn interest_rate(&self, column: &str) -> Figure {
        let rate = self.row.figure(column);
        let is_absurd = rate.value().is_ok_and(|rate| rate <= (-1).into());
        let message = "A rate must be above −100%. Give it in percent, such as −0.75%.";
        rate.provided(if is_absurd { Err(self.row.refuse(column, message)) } else { Ok(()) })
    }

    pub fn frequency(&mut self) -> Figure {
        if self.row.has("frequency") {
            return stated_frequency(self.row);
        }
        self.note("frequency", ANNUAL);
        Figure::constant(1).traced(self.row.trace).named("Payments a year")
    }

    /// At its nominal amount if there is no rate to discount by.
    pub fn present_value(&mut self, nominal: &Figure, flows: &Flows) -> Figure {
        match (&flows.rate, &flows.coupon) {
            (Ok(rate), Some(coupon)) => {
                let price = Figure::model(&bond::PRICE, &[coupon, &flows.term, rate, &self.frequency()]);
                nominal * price.named("Value of one unit of the notional bond")
            }
            (Ok(rate), None) => nominal / (Figure::constant(1) + rate).pow(&flows.term),
            (Err(column), _) if self.basis.is_frtb() => {
                nominal.clone().provided(Err(self.row.refuse(column, UNDISCOUNTED)))
            }
            (Err(column), _) => {
                self.note(column, "There is no discount rate, so this leg is taken at its nominal amount.");
                nominal.clone()
            }
        }
    }

    /// The value of an amount that is paid later. Some rules insist on discounting it.
    pub(super) fn payment_value(&mut self, nominal: &Figure, flows: &Flows) -> Figure {
        match flows.rate {
            Err(column) if self.basis.rules.has("legs.present_value") => {
                nominal.clone().provided(Err(self.row.refuse(column, UNDISCOUNTED)))
            }
            _ => self.present_value(nominal, flows),
        }
    }

    /// A notional bond without an issuer.
    pub fn notional_debt(&mut self, flows: &Flows) -> Result<Risk, Gap> {
        let durations = self.basis.methods.interest.is("duration").then(|| self.calculated_durations(flows));
        self.place(flows, flows.coupon.clone(), durations, None)
    }

    pub(super) fn security(&mut self, currency: Result<Currency, Gap>, floats: bool) -> Result<Risk, Gap> {
        self.security_at(currency, floats, "yield")
    }

    pub(super) fn security_at(
        &mut self,
        currency: Result<Currency, Gap>,
        floats: bool,
        rate: &'static str,
    ) -> Result<Risk, Gap> {
        let is_frtb = self.basis.is_frtb();
        let maturity = self.term("maturity");
        let term = if floats { self.term_before("reset", &maturity) } else { maturity.clone() };
        // Up to a year the two coupon scales agree.
        let needs_coupon = !floats || !is_frtb && term.at_most(&Figure::constant(1)) == Ok(false);
        let coupon = needs_coupon.then(|| self.row.figure("coupon"));
        let mut flows = self.flows(&term, coupon.as_ref().filter(|_| !floats), rate);
        if is_frtb && let (Err("yield"), Some(coupon)) = (&flows.rate, &flows.coupon) {
            flows.rate = Ok(self.implied_yield(coupon, &maturity));
        }
        let durations = self.basis.methods.interest.is("duration").then(|| self.durations(&flows));
        let grade = if is_frtb { Err(Gap::MissingRule) } else { grade(&self.basis.rules, self.row, &maturity) };

        let is_fund_category = self.row.declared("category").is_some() && self.is_yes("category")? == Some(true);
        let (issuer, code) = (Name::optional(self.row, "name"), Name::optional(self.row, "issue"));
        if issuer.is_none() && !is_fund_category && !is_frtb {
            self.note("name", "No issuer is named, so this bond does not net with others of its issuer.");
        }
        let fixed_coupon = flows.coupon.as_ref().map(Figure::value).transpose()?;
        let issue = Issue { issuer, code, currency: currency?, maturity: maturity.value()?, coupon: fixed_coupon };
        let issue = (issue.name().is_some() && !is_fund_category).then_some(issue);
        self.place(&flows, coupon, durations, Some(Security { issue, grade, is_fund_category }))
    }

    /// The yield at which a bond's payments are worth its market value.
    fn implied_yield(&mut self, coupon: &Figure, maturity: &Figure) -> Figure {
        let is_held = self.row.declared("market_value").is_some();
        if !is_held || !self.row.has("notional") {
            let other = if is_held { ", or the notional, from which it follows" } else { "" };
            let message = format!("These rules discount each payment of a bond. Give its yield to maturity{other}.");
            return Figure::withheld(self.row.refuse("yield", message));
        }
        let price =
            (self.row.figure("market_value") / self.row.figure("notional")).abs().named("Price for 1 of nominal");
        let rate = Figure::model(&bond::YIELD, &[coupon, maturity, &price, &self.frequency()]);
        let check = match rate.value() {
            Ok(_) | Err(Gap::BadInput) => Ok(()),
            Err(_) => Err(self
                .row
                .refuse("notional", "No yield fits this notional and market value. Check both, or give the yield.")),
        };
        rate.provided(check).named(format_args!("Yield to maturity, {}", self.row.title()))
    }

    /// `coupon` chooses the scale of bands.
    fn place(
        &mut self,
        flows: &Flows,
        coupon: Option<Figure>,
        durations: Option<Durations>,
        security: Option<Security>,
    ) -> Result<Risk, Gap> {
        let stream = (self.is_revalued || self.basis.is_frtb()).then(|| self.stream(flows).into());
        let band = match &durations {
            _ if self.basis.is_frtb() => flows.term.value().map(|_| 0)?,
            Some(durations) => self.basis.rules.band("duration.limit", &durations.macaulay)?,
            None => maturity_band(&self.basis.rules, &flows.term, coupon.as_ref())?,
        };
        let (term, durations) = (flows.term.clone(), durations.map(Box::new));
        Ok(Risk::Debt(Box::new(Debt { term, coupon, band, durations, stream, security })))
    }

    fn stream(&mut self, flows: &Flows) -> Stream {
        let message = "A hedge is priced again in each scenario, which needs this rate. Give it.";
        let rate = flows.rate.clone().unwrap_or_else(|column| {
            Figure::withheld(match (self.basis.is_frtb(), &flows.coupon) {
                (true, None) => Gap::Undefined,
                (true, Some(_)) => self.row.refuse(column, UNDISCOUNTED),
                (false, _) => self.row.refuse(column, message),
            })
        });
        let (coupon, frequency) = match &flows.coupon {
            Some(coupon) => (coupon.clone(), self.frequency()),
            None => (Figure::constant(0), Figure::constant(1)),
        };
        Stream { coupon, term: flows.term.clone(), rate, frequency }
    }

    fn durations(&mut self, flows: &Flows) -> Durations {
        let [macaulay, modified] = ["duration", "modified_duration"]
            .map(|column| self.row.optional(column, Row::figure).map(|years| years.in_unit(Unit::Years)));
        match (macaulay, modified) {
            (Some(macaulay), Some(modified)) => Durations { macaulay, modified },
            (Some(macaulay), None) => self.with_modified(macaulay, flows),
            (None, Some(modified)) if flows.rate.is_ok() => {
                Durations { macaulay: (&modified * self.growth(flows)).named("Macaulay duration"), modified }
            }
            (None, Some(modified)) => {
                let message = "Without a yield or a Macaulay duration, the modified duration also decides the band.";
                self.note_as(Severity::Warning, "modified_duration", message);
                Durations { macaulay: modified.clone(), modified }
            }
            (None, None) => self.calculated_durations(flows),
        }
    }

    fn calculated_durations(&mut self, flows: &Flows) -> Durations {
        let macaulay = match &flows.coupon {
            Some(coupon) if flows.term.value() != Ok(0.into()) => {
                let (rate, frequency) = (self.needed_rate(flows), self.frequency());
                Figure::model(&bond::MACAULAY_DURATION, &[coupon, &flows.term, &rate, &frequency])
            }
            _ => flows.term.clone(),
        };
        self.with_modified(macaulay.named(format_args!("Macaulay duration, {}", self.row.title())), flows)
    }

    fn with_modified(&mut self, macaulay: Figure, flows: &Flows) -> Durations {
        let modified = (&macaulay / self.growth(flows)).named(format_args!("Modified duration, {}", self.row.title()));
        Durations { macaulay, modified }
    }

    /// One plus the yield of a period.
    fn growth(&mut self, flows: &Flows) -> Figure {
        let rate = self.needed_rate(flows);
        let per_period = if flows.coupon.is_some() { rate / self.frequency() } else { rate };
        (Figure::constant(1) + per_period).in_unit(Unit::Number)
    }

    fn needed_rate(&self, flows: &Flows) -> Figure {
        flows.rate.clone().unwrap_or_else(|column| {
            let remedy = if column == "yield" { "Give it, or give the modified duration." } else { "Give it." };
            Figure::withheld(self.row.refuse(column, format_args!("The duration method needs this rate. {remedy}")))
        })
    }
}
