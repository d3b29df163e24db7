//! Options on bonds and on interest rates.

use super::Deriver;
use super::curves::{Payment, Payments, bought_at, by_duration, dated_from, payments, yield_curve};
use super::options::{Held, MEASURES, delta, vega_of};
use crate::figure::{Figure, Unit};
use crate::market::frtb::factor::{Factor, RiskClass};
use crate::market::options::{Priced, Valuation};
use crate::market::risk::Stream;
use crate::table::{Name, Row};

impl Deriver<'_> {
    /// The underlying's yield and the discount rate are moved one by one, since they belong to different tenors.
    pub(super) fn on_rates(&mut self, held: &Held) {
        let (row, today, bump) = (self.row, held.today, self.rules.get("derive.rate_bump"));
        let Some(Dates { underlying, discounting, end }) = dates(row, today) else { return };
        let is_bond = !matches!(today.underlying, Priced::Rate { .. });
        let reference = (!is_bond).then(|| Name::optional(row, "name")).flatten();
        let curve = yield_curve(held.contract.currency, reference);
        let yield_gain = |by: &Figure| held.gain(&today.with_underlying(by));
        let to_yield = delta(yield_gain, &bump, "Sensitivity to the underlying's yield");
        let to_rate = delta(|by| held.gain(&today.with_rate(by)), &bump, "Sensitivity to the discount rate");
        self.add_shares(&curve, &to_yield, &underlying);
        self.add_shares(&curve, &to_rate, &discounting);
        self.curvature(&curve, &(&to_yield + to_rate), |by| held.gain(&today.with_underlying(by).with_rate(by)));
        let term = (end - &today.expiry).named("Term of the underlying at expiry");
        self.add_rate_vega(held.contract.currency, &today.expiry, &term, &held.vega());
        if !is_bond {
            return;
        }
        // A bond's yield cannot be split into rate and spread, so its sensitivities count in both classes.
        match self.spread_factor(row, "BOND") {
            Ok(spread) => self.spread_moves(held, &spread),
            Err(_) => self.fail(RiskClass::Credit, &MEASURES),
        }
        self.debt_default(row, &today.expiry, |loss| {
            let recovery = (Figure::constant(100) * (Figure::constant(1) - loss)).in_unit(Unit::Number);
            held.jump(row, recovery.named("Recovery per 100"))
        });
    }

    /// The issuer's spread discounts its payments from today, but not the price that is paid for them on delivery.
    fn spread_moves(&mut self, held: &Held, spread: &Factor) {
        let (stream, delivery) = match &held.today.underlying {
            Priced::Bond { stream, .. } => (stream, None),
            Priced::BondFuture { stream, .. } => (stream, Some(self.row.figure("start"))),
            _ => return,
        };
        let gain = |by: &Figure| {
            let mut moved = held.today.with_underlying(by);
            if let (Priced::BondFuture { price, .. }, Some(delivery)) = (&mut moved.underlying, &delivery) {
                let wider = Stream { rate: &stream.rate + by, ..(**stream).clone() };
                *price =
                    (&*price * (wider.discount(delivery) / stream.discount(delivery))).named("Price of the future");
            }
            held.gain(&moved)
        };
        let delta = delta(gain, &self.rules.get("derive.rate_bump"), "Sensitivity to the spread");
        let dated = |all| delivery.iter().fold(all, |all, delivery| dated_from(delivery, all));
        self.add_shares(spread, &delta, &payments(stream, true).map(dated).map(by_duration));
        self.add_at(&vega_of(spread), &held.today.expiry, &held.vega());
        self.curvature(spread, &delta, gain);
    }
}

/// Where on the curve an option on a bond or a rate is exposed, as shares.
struct Dates {
    underlying: Payments,
    discounting: Payments,
    /// Of the underlying.
    end: Figure,
}

fn dates(row: &Row, today: &Valuation) -> Option<Dates> {
    let at_expiry = Ok(vec![Payment { date: today.expiry.clone(), value: Figure::constant(1) }]);
    let forward = |start: &Figure, stream| payments(stream, true).map(|all| by_duration(bought_at(start, all)));
    Some(match &today.underlying {
        Priced::Asset { .. } => return None,
        Priced::Bond { stream, .. } => Dates {
            underlying: payments(stream, true).map(by_duration),
            discounting: at_expiry,
            end: stream.term.clone(),
        },
        Priced::BondFuture { stream, .. } => Dates {
            underlying: forward(&row.figure("start"), stream),
            discounting: at_expiry,
            end: row.figure("maturity"),
        },
        Priced::Rate { start, end, periods, .. } => {
            let (rate, term) = (row.figure("forward_rate"), (end - start).named("Length of the underlying"));
            let frequency = (periods / &term).in_unit(Unit::Number).named("Payments a year");
            let swap = Stream { coupon: rate.clone(), rate, term, frequency };
            let annuity = payments(&Stream { coupon: Figure::constant(1), ..swap.clone() }, false);
            let discounting = annuity.map(|all| by_duration(dated_from(start, all)));
            Dates { underlying: forward(start, &swap), discounting, end: end.clone() }
        }
    })
}
