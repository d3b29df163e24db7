//! Futures, forwards and swaps on bonds, shares, gold and commodities: the underlying, and the money that pays for it.

use super::{Splitter, stated_frequency};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit};
use crate::market::leg::Part;
use crate::market::offsets::Terms;
use crate::market::position::{is_negative, is_zero};
use crate::market::risk::Risk;
use crate::report::Severity;
use crate::table::Name;

const FAR_APART: &str = "This is far from the market value. Give both for the whole delivery: the underlying's value, and the price agreed for it.";

impl Splitter<'_> {
    pub(super) fn delivery(&mut self, kind: &str, currency: Result<Currency, Gap>, is_future: bool) -> Result<(), Gap> {
        self.rule = Some(match kind {
            "bond" => "legs.future",
            "equity" | "index" => "legs.equity",
            _ => "legs.commodity",
        });
        let (value, risk, maturity) =
            (self.row.figure("market_value"), self.underlying(kind, currency), self.term("maturity"));
        let date = if kind == "bond" { self.term_before("start", &maturity) } else { maturity.clone() };
        let (paid, present, funding) = self.funding(&value, &date)?;

        let name = Name::optional(self.row, "name").or_else(|| Name::optional(self.row, "group"));
        let coupon = risk.as_ref().ok().and_then(Risk::debt).and_then(|debt| debt.coupon.clone());
        let can_offset = name.is_some() || kind == "gold";
        let name = name.filter(|_| kind != "gold");
        let legs = [("underlying", value.clone(), value, delivered(risk?, &date)), ("funding", paid, present, funding)];
        for (role, nominal, amount, risk) in legs {
            let terms = Terms::new(role, name.clone(), &nominal, &date)?.ending(&maturity)?.of_future(is_future);
            let terms = terms.on_coupon(coupon.as_ref())?;
            self.push(role, amount, currency?, risk).terms = can_offset.then(|| terms.into());
        }
        Ok(())
    }

    /// The nominal amount, present value and risk of the payment for an underlying worth `value`.
    fn funding(&mut self, value: &Figure, date: &Figure) -> Result<(Figure, Figure, Risk), Gap> {
        let flows = self.flows(date, None, "rate");
        let paid = self.paid_for(value);
        let present = if self.row.has("contract_value") { self.payment_value(&paid, &flows) } else { paid.clone() };
        Ok((paid, present, self.notional_debt(&flows)?))
    }

    fn paid_for(&mut self, value: &Figure) -> Figure {
        if !self.row.has("contract_value") {
            self.note("contract_value", "No agreed amount is given, so the money leg is as large as the underlying.");
            return -value;
        }
        let agreed = self.row.figure("contract_value").provided(value.value().map(drop));
        // A contract's own value, or a price per unit, is easily entered in place of one of the two.
        let agreed = match (&agreed / value.abs()).float() {
            Some(ratio) if !(0.05..=20.0).contains(&ratio) => {
                agreed.provided(Err(self.row.refuse("contract_value", FAR_APART)))
            }
            Some(ratio) if !(0.5..=2.0).contains(&ratio) => {
                self.note_as(Severity::Warning, "contract_value", FAR_APART);
                agreed
            }
            None if is_zero(value) && !is_zero(&agreed) => {
                agreed.provided(Err(self.row.refuse("contract_value", FAR_APART)))
            }
            _ => agreed,
        };
        if is_negative(value) { agreed } else { -agreed }
    }

    pub(super) fn equity_swap(&mut self, kind: &str, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        self.rule = Some("legs.equity");
        let (value, risk, maturity) =
            (self.row.figure("market_value"), self.underlying(kind, currency), self.term("maturity"));
        let (paid, flows) = (self.paid_for(&value), self.fixed_or_floating(&maturity, "coupon", "reset", "rate")?);
        self.push("equity leg", value, currency?, risk?);
        self.swap_leg("interest leg", &paid, currency, &flows, Name::optional(self.row, "reference"))
    }

    /// Each payment is a position of its own, of the row's market value.
    pub(super) fn commodity_swap(&mut self, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        self.rule = Some("legs.commodity");
        let (value, risk) = (self.row.figure("market_value"), self.underlying("commodity", currency));
        let last = self.term("maturity");
        let first = self.term_before("start", &last);
        let gaps = self.periods(&first, &last, &stated_frequency(self.row))?;
        let (risk, currency) = (risk?, currency?);
        self.note("market_value", "A commodity swap's amounts are those of one payment, and count once for each.");
        let is_priced = self.row.has("contract_value");
        if !is_priced {
            self.note("contract_value", "No fixed payment is given, so this swap bears only commodity risk.");
        }
        for period in 0..=gaps {
            self.period = period;
            let elapsed = (&last - &first) * Figure::constant(period) / Figure::constant(gaps.max(1));
            let date = (&first + elapsed).in_unit(Unit::Years).named(format_args!("Date of payment {}", period + 1));
            let leg = self.push("one delivery", value.clone(), currency, delivered(risk.clone(), &date));
            if is_priced {
                let (_, present, funding) = self.funding(&value, &date)?;
                self.push("one fixed payment", present, currency, funding);
            } else {
                leg.parts = leg.parts.without(&[Part::Currency]);
            }
        }
        Ok(())
    }
}

fn delivered(mut risk: Risk, date: &Figure) -> Risk {
    match &mut risk {
        Risk::Commodity { delivery, .. } => *delivery = Some(date.clone()),
        Risk::Share(share) => share.delivery = date.value().ok(),
        _ => {}
    }
    risk
}
