//! The delta of a leg, whose value moves in step with its risk factors.

use super::curves::{Payment, Payments, payments, yield_curve};
use super::{Deriver, gives, subject};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit};
use crate::market::frtb::factor::Measure;
use crate::market::leg::{Draft, Part, Parts};
use crate::market::risk::{Class, Debt, Risk};
use crate::table::{Name, Row};

pub const NO_REPO: &str =
    "No sensitivity to the repo rate of shares is derived. Enter it as a sensitivity, if there is one.";

impl Deriver<'_> {
    pub(super) fn holding(&mut self, leg: &Draft) {
        let whole = self.components.and_then(|components| Some((components, components.whole_of(&leg.risk)?)));
        let Some((components, whole)) = whole else { return self.leg(self.row, leg) };
        let mut left = leg.parts;
        if self.stays_whole(&leg.risk) {
            self.leg(self.row, &Draft { parts: left.without(&[Part::Specific]), ..leg.clone() });
            left = left.without(&[Part::General, Part::Currency]);
        }
        components.visit_parts(&whole, self.row.trace, |row, part| {
            let amount = (&leg.amount * &part.amount).named(format_args!("{} in {whole}", row.title()));
            // Gold and commodities are charged in the banking book too, where only the currency part is left.
            let is_physical = matches!(part.risk.class(), Class::Gold | Class::Commodity);
            let parts = if is_physical && left.has(Part::Currency) { Parts::ALL } else { left };
            let parts = if part.parts.has(Part::Currency) { parts } else { parts.without(&[Part::Currency]) };
            self.leg(row, &Draft { amount: amount.cited(self.rules.rule("split.fund")), parts, ..part });
        });
    }

    /// `row` describes the leg: it is the position's own, or that of a part. Its general part bears the delta, and its
    /// specific part the default.
    fn leg(&mut self, row: &Row, leg: &Draft) {
        let (value, paid) = self.delivered(leg);
        if leg.parts.has(Part::Currency) {
            self.currency_position(leg.currency, &value);
        }
        match &leg.risk {
            _ if !leg.parts.has(Part::General) => {}
            Risk::Currency => {}
            Risk::Debt(debt) => {
                self.interest(row, leg.currency, debt, &value, paid.clone());
                if debt.security.is_some() {
                    self.security(row, leg, debt, &value, paid);
                }
            }
            risk => {
                let delivery = match risk {
                    Risk::Commodity { delivery: Some(delivery), .. } => Some(delivery.clone()),
                    _ => self.contract_end(),
                };
                if risk.share().is_some() && delivery.is_some() {
                    self.note("instrument", NO_REPO);
                }
                match self.price_factor(row, risk) {
                    (_, Ok(factor)) => self.add_at(&factor, &delivery.unwrap_or_else(Figure::zero), &value),
                    (class, Err(_)) => self.fail(class, &[Measure::Delta]),
                }
            }
        }
        if let Some(share) = leg.risk.share().filter(|_| leg.parts.has(Part::Specific)) {
            let jump = &leg.amount * self.loss_given_default(super::default::EQUITY);
            self.share_default(row, share, jump, self.contract_end());
        }
    }

    /// The leg's value and, if it pays a fixed coupon, its payments. The buyer of a bond for later delivery gets none
    /// of the coupons until then.
    fn delivered(&self, leg: &Draft) -> (Figure, Option<Payments>) {
        let stream = leg.risk.debt().filter(|debt| debt.coupon.is_some()).and_then(|debt| debt.stream.as_deref());
        let all = stream.map(|stream| payments(stream, true));
        let delivery = self.contract_end().filter(|_| self.instrument().starts_with("bond-"));
        let (Some(Ok(all)), Some(delivery)) = (&all, delivery) else { return (leg.amount.clone(), all) };
        let is_early = |index: usize| index + 1 < all.len() && all[index].date.at_most(&delivery) == Ok(true);
        let later = &all[(0..all.len()).take_while(|index| is_early(*index)).count()..];
        // Without an agreed amount, the money leg is as large as the market value, which is thus the forward's.
        let value = if later.len() < all.len() && self.row.has("contract_value") {
            let sum = |payments: &[Payment]| Figure::sum(payments.iter().map(|payment| payment.value.clone()));
            let share = (sum(later) / sum(all)).in_unit(Unit::Percent).named("Share that is paid after delivery");
            (&leg.amount * share).named("Value without the coupons until delivery")
        } else {
            leg.amount.clone()
        };
        (value, Some(Ok(later.to_vec())))
    }

    pub(super) fn currency_position(&mut self, currency: Currency, value: &Figure) {
        if self.is_foreign(currency) {
            self.add_to(subject::currency(currency), value.clone(), format_args!("Position in {currency}"));
        }
    }

    pub(super) fn is_foreign(&self, currency: Currency) -> bool {
        self.basis.rates.reporting.is_ok_and(|home| subject::currency(home) != subject::currency(currency))
    }

    /// When a future, forward or swap ends.
    pub(super) fn contract_end(&self) -> Option<Figure> {
        match self.instrument().split_once('-')? {
            ("bond", "future" | "forward") => Some(self.row.figure("start")),
            (_, "future" | "forward" | "swap") => Some(self.row.figure("maturity")),
            _ => None,
        }
    }

    fn interest(&mut self, row: &Row, currency: Currency, debt: &Debt, value: &Figure, paid: Option<Payments>) {
        if gives(row, "other_currency") {
            self.note("instrument", "No cross-currency basis is derived. Enter it as a sensitivity, if there is one.");
        }
        let is_other_leg = gives(row, "other_currency") && row.currency("other_currency") == Ok(currency);
        let column = if is_other_leg { "other_reference" } else { "reference" };
        let curve = yield_curve(currency, gives(row, column).then(|| Name::optional(row, column)).flatten());
        let Some(mut stream) = debt.stream.as_deref().cloned() else {
            return self.fail(curve.class, &[Measure::Delta]);
        };
        if paid.is_none() && stream.rate.value() == Err(Gap::Undefined) {
            stream.rate = self.stand_in_rate(row, debt);
        }
        let single = || Ok(vec![Payment { date: stream.term.clone(), value: Figure::constant(1) }]);
        self.add_payments(&curve, value, &stream, paid.unwrap_or_else(single));
    }

    /// A single payment's delta hardly depends on its rate, so a row need not give one.
    fn stand_in_rate(&mut self, row: &Row, debt: &Debt) -> Figure {
        if debt.security.is_some() && row.has("coupon") {
            return row.figure("coupon");
        }
        if debt.security.is_none() {
            self.note_on(
                row,
                "rate",
                "There is no discount rate, so this payment's sensitivity is taken at a rate of zero.",
            );
        }
        Figure::constant(0).in_unit(Unit::Percent).traced(row.trace)
    }
}
