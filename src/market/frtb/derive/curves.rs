//! Payments, and the sharing of an amount between the rules' tenors.

use std::fmt::Display;

use super::Deriver;
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Precision, Unit};
use crate::market::frtb::factor::{Bucket, Factor, Measure, Point, RiskClass};
use crate::market::position::is_zero;
use crate::market::risk::Stream;
use crate::rulebook::Rules;
use crate::table::Name;

/// A present value, or a share of one.
#[derive(Clone)]
pub struct Payment {
    pub date: Figure,
    pub value: Figure,
}

pub type Payments = Result<Vec<Payment>, Gap>;

/// For 1 of nominal.
pub fn payments(stream: &Stream, has_principal: bool) -> Payments {
    let (dates, coupon) = (stream.dates()?, &stream.coupon / &stream.frequency);
    let payment = |(index, date): (usize, &Figure)| {
        let is_repaid = has_principal && index + 1 == dates.len();
        let paid = if is_repaid { Figure::constant(1) + &coupon } else { coupon.clone() };
        let value = (paid * stream.discount(date)).in_unit(Unit::Number);
        Payment { date: date.clone(), value: value.named(format_args!("Present value of the payment at {}", on(date))) }
    };
    Ok(dates.iter().enumerate().map(payment).filter(|payment| !is_zero(&payment.value)).collect())
}

/// A purchase at `start` of payments that are dated from then.
pub fn bought_at(start: &Figure, payments: Vec<Payment>) -> Vec<Payment> {
    let price = -Figure::sum(payments.iter().map(|payment| payment.value.clone())).named("Price at the start");
    [Payment { date: start.clone(), value: price }].into_iter().chain(dated_from(start, payments)).collect()
}

pub fn dated_from(start: &Figure, payments: Vec<Payment>) -> Vec<Payment> {
    let later = |Payment { date, value }| Payment { date: (start + date).named("Date of the payment"), value };
    payments.into_iter().map(later).collect()
}

/// Each payment's share of their value.
pub fn by_value(payments: Vec<Payment>) -> Vec<Payment> {
    shares(payments, "Value of all payments", |payment| payment.value.clone())
}

/// Each payment's share of their sensitivity to a parallel shift.
pub fn by_duration(payments: Vec<Payment>) -> Vec<Payment> {
    shares(payments, "Sum of terms times values", |payment| (&payment.date * &payment.value).in_unit(Unit::Number))
}

fn shares(payments: Vec<Payment>, label: &str, size: impl Fn(&Payment) -> Figure) -> Vec<Payment> {
    let whole = Figure::sum(payments.iter().map(&size)).in_unit(Unit::Number).named(label);
    let share = |payment: &Payment| {
        let share = if payments.len() == 1 { Figure::constant(1) } else { size(payment) / &whole };
        let value = share.in_unit(Unit::Percent).named(format_args!("Share of the payment at {}", on(&payment.date)));
        Payment { date: payment.date.clone(), value }
    };
    payments.iter().map(share).collect()
}

fn on(date: &Figure) -> impl Display {
    std::fmt::from_fn(|f| f.write_str(&date.shown(Precision::Brief)))
}

/// The one or two tenors around a term, each with its share. Beyond the ends, the last tenor takes all.
fn neighbours(rules: &Rules, tenors: &str, term: &Figure) -> Result<Vec<(Point, Option<Figure>)>, Gap> {
    let (above, list) = (rules.band(tenors, term)?, rules.list(tenors));
    let point = |index: usize| Point::Tenor(index as u8);
    match (above.checked_sub(1), list.get(above)) {
        (Some(below), Some(upper)) if !upper.at_most(term)? => {
            let lower = &list[below];
            let share = |gap: Figure, tenor: &Figure| {
                let share = (gap / (upper - lower)).in_unit(Unit::Percent);
                Some(share.named(format_args!("Share of the tenor {}", on(tenor))).cited(rules.rule("derive.tenors")))
            };
            Ok(vec![(point(below), share(upper - term, lower)), (point(above), share(term - lower, upper))])
        }
        _ => Ok(vec![(point(above.min(list.len().saturating_sub(1))), None)]),
    }
}

pub fn yield_curve(currency: Currency, name: Option<Name>) -> Factor {
    // The offshore renminbi shares its bucket with the onshore one, but not its curve.
    let offshore = || (currency.code() == "CNH").then(|| Name::new(currency.code()));
    let factor = Factor::new(RiskClass::Girr, Measure::Delta, Bucket::currency(currency), None, Point::None);
    Factor { basis: name.or_else(offshore), ..factor }
}

impl Deriver<'_> {
    /// Shares an amount between the tenors around `term`.
    pub(super) fn add_at(&mut self, curve: &Factor, term: &Figure, amount: &Figure) {
        self.interpolate(curve, term, amount, |this, point, amount| {
            let mut factor = curve.clone();
            factor.slot.point = point;
            this.add_to(factor, amount, format_args!("Part that falls due at {}", on(term)));
        });
    }

    /// The vega of a rate has a second tenor: the underlying's remaining term when the option expires.
    pub(super) fn add_rate_vega(&mut self, currency: Currency, expiry: &Figure, term: &Figure, vega: &Figure) {
        let mut factor = Factor::new(RiskClass::Girr, Measure::Vega, Bucket::currency(currency), None, Point::None);
        self.interpolate(&factor.clone(), term, vega, |this, point, vega| {
            factor.slot.underlying = point;
            this.add_at(&factor, expiry, &vega);
        });
    }

    fn interpolate(
        &mut self,
        curve: &Factor,
        term: &Figure,
        amount: &Figure,
        mut add: impl FnMut(&mut Self, Point, Figure),
    ) {
        let Some(tenors) = curve.tenors() else { return add(self, Point::None, amount.clone()) };
        match neighbours(self.rules, tenors, term) {
            Ok(neighbours) => {
                for (point, share) in neighbours {
                    add(self, point, share.into_iter().fold(amount.clone(), |amount, share| amount * share));
                }
            }
            Err(_) => self.fail(curve.class, &[curve.measure]),
        }
    }

    /// The delta of payments worth `value`, each discounted at the stream's yield and at one basis point more.
    pub(super) fn add_payments(&mut self, curve: &Factor, value: &Figure, stream: &Stream, payments: Payments) {
        let Ok(payments) = payments else { return self.fail(curve.class, &[Measure::Delta]) };
        let (bump, is_single) = (self.rules.get("derive.rate_bump"), payments.len() == 1);
        let moved = Stream { rate: (&stream.rate + &bump).named("Yield after the move"), ..stream.clone() };
        for Payment { date, value: share } in by_value(payments) {
            let value = match is_single {
                true => value.clone(),
                false => (value * share).named(format_args!("Discounted payment at {}", on(&date))),
            };
            let change = &value * (moved.discount(&date) / stream.discount(&date)) - &value;
            let delta = (change / &bump).in_unit(Unit::Amount).named(format_args!("Sensitivity at {}", on(&date)));
            self.add_at(curve, &date, &delta);
        }
    }

    /// Shares the delta to a parallel shift between the dates that it comes from.
    pub(super) fn add_shares(&mut self, curve: &Factor, delta: &Figure, shares: &Payments) {
        let Ok(shares) = shares else { return self.fail(curve.class, &[Measure::Delta]) };
        for Payment { date, value } in shares {
            self.add_at(curve, date, &(delta * value).named(format_args!("Sensitivity at {}", on(date))));
        }
    }
}
