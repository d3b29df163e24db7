//! Caps, floors, swaptions and options on rate futures.

use super::category::Category;
use super::contract::{Contract, Exposure, Needs};
use super::greeks::GREEKS;
use super::periods::Period;
use super::simplified::Bought;
use super::valuation::{Priced, Valuation, annuity};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit};
use crate::market::instruments::{Flows, Splitter};
use crate::market::offsets::Terms;
use crate::pricing::{bachelier, black_scholes};
use crate::table::Name;

/// The row, as far as every method reads it.
struct Deal {
    /// Whether the holder gains when rates rise.
    is_payer: bool,
    is_swaption: bool,
    is_future: bool,
    units: Figure,
    strike: Figure,
    currency: Currency,
    model: Option<RateModel>,
}

/// The cells that price the option, with any shift added to both rates.
struct RateModel {
    forward: Figure,
    strike: Figure,
    volatility: Figure,
    rate: Figure,
}

impl Splitter<'_> {
    pub(super) fn option_on_rate(
        &mut self,
        instrument: &str,
        currency: Result<Currency, Gap>,
        needs: Needs,
    ) -> Result<(), Gap> {
        let (is_payer, units, strike) =
            (self.is_payer(instrument), self.units("notional", needs), self.row.figure("strike_rate"));
        let (periods, model) =
            (self.rate_periods(instrument), (needs.model || needs.greeks).then(|| self.rate_model(&strike)));
        if let Some(column) = GREEKS.into_iter().find(|column| self.row.has(column))
            && matches!(instrument, "cap" | "floor")
            && !needs.reprices()
        {
            return Err(self.row.refuse(
                column,
                "A cap or floor is a series of options, each with its own Greeks. Leave these empty.",
            ));
        }
        let (is_swaption, is_future) = (instrument == "swaption", instrument == "rate-future");
        let deal = Deal { is_payer: is_payer?, is_swaption, is_future, units, strike, currency: currency?, model };

        let mut contracts = Vec::new();
        let periods = periods?;
        for period in &periods {
            contracts.push(self.rate_contract(&deal, period, needs)?);
        }
        let price = self.price(|| {
            Some(Figure::sum(contracts.iter().map(|contract| contract.price.clone()).collect::<Option<Vec<_>>>()?))
        });
        let price = match (price, &periods[..]) {
            // Quoted in points of the future's price, each of which is worth one period's interest.
            (Some(points), [period]) if is_future && self.row.has("price") => {
                Some((points * (&period.end - &period.start)).in_unit(Unit::Number).named("Price per 100"))
            }
            (price, _) => price,
        };
        if self.counts_by_value(deal.currency) {
            self.value_leg(&deal.units, price.as_ref(), deal.currency);
        }
        if contracts.len() > 1 && needs.method != "simplified" {
            for (number, contract) in (1..).zip(&mut contracts).filter(|(_, contract)| !contract.title.is_empty()) {
                contract.title += &format!(", period {number}");
            }
            self.split.contracts = contracts;
        } else if let Some(last) = contracts.pop() {
            // The simplified method looks at a cap as a whole, in the band of its last period.
            let exposure = last.exposure.filter(|_| contracts.is_empty());
            self.split.contracts.push(Contract { price, exposure, ..last });
        }
        Ok(())
    }

    fn is_payer(&self, instrument: &str) -> Result<bool, Gap> {
        let kind = if matches!(instrument, "cap" | "floor") && !self.row.has("type") {
            ""
        } else {
            self.row.choice("type")?
        };
        let remedy = match (instrument, kind) {
            ("cap", "" | "call") | ("swaption", "payer") | ("rate-future", "put") => return Ok(true),
            ("floor", "" | "put") | ("swaption", "receiver") | ("rate-future", "call") => return Ok(false),
            ("swaption", _) => "Choose payer or receiver, by the side of the swap that the holder may take.",
            ("rate-future", _) => "Choose call or put, on the future's price.",
            _ => "A cap is a series of calls on a rate, and a floor one of puts. Leave this empty.",
        };
        Err(self.row.refuse("type", remedy))
    }

    fn rate_model(&self, strike: &Figure) -> RateModel {
        let lognormal = |mut rate: Figure, column: &str| {
            if self.row.has("normal_volatility") {
                return rate;
            }
            if self.row.has("shift") {
                rate = rate + self.row.figure("shift");
            }
            let message =
                "A lognormal volatility needs rates above zero. Give a normal volatility instead, or a larger shift.";
            if rate.value().is_ok_and(|rate| rate <= 0.into()) {
                Figure::withheld(self.row.refuse(column, message))
            } else {
                rate
            }
        };
        RateModel {
            forward: lognormal(self.row.figure("forward_rate"), "forward_rate"),
            strike: lognormal(strike.clone(), "strike_rate"),
            volatility: self.rate_volatility(),
            rate: self.continuous("rate"),
        }
    }

    fn rate_volatility(&self) -> Figure {
        match (self.row.has("normal_volatility"), self.row.has("volatility")) {
            (true, true) => {
                Figure::withheld(self.row.refuse("normal_volatility", "Two volatilities are given. Keep one of them."))
            }
            (true, false) => self.row.figure("normal_volatility"),
            (false, _) => self.row.figure("volatility"),
        }
    }

    fn rate_contract(&mut self, deal: &Deal, period: &Period, needs: Needs) -> Result<Contract, Gap> {
        // A swap's legs are both bonds with its fixed rate. A single period's are single payments.
        let coupon = deal.is_swaption.then(|| deal.strike.clone());
        let frequency = if deal.is_swaption { self.frequency() } else { Figure::constant(1) };
        let rate = (deal.model.is_some() || self.row.has("rate")).then(|| self.yield_for(&frequency)).ok_or("rate");
        let [near, far] = [&period.start, &period.end].map(|term| Flows {
            term: term.clone(),
            coupon: coupon.clone(),
            rate: rate.clone(),
        });
        let longer = self.notional_debt(&far)?;
        let debt = longer.debt().ok_or(Gap::BadInput)?;
        let category = Category::of_rate(self.basis, deal.currency, debt)?;

        let valuation = deal.model.as_ref().map(|model| Valuation {
            formulas: match (self.row.has("normal_volatility"), deal.is_payer) {
                (true, true) => &bachelier::CALL,
                (true, false) => &bachelier::PUT,
                (false, true) => &black_scholes::BLACK_CALL,
                (false, false) => &black_scholes::BLACK_PUT,
            },
            underlying: Priced::Rate {
                forward: model.forward.clone(),
                start: period.start.clone(),
                end: period.end.clone(),
                periods: period.payments.clone(),
            },
            strike: model.strike.clone(),
            expiry: period.expiry.clone(),
            volatility: model.volatility.clone(),
            rate: model.rate.clone(),
        });
        let exposure = valuation
            .as_ref()
            .filter(|_| needs.greeks)
            .map(|valuation| self.rate_exposure(deal, period, [near, far], &category, valuation, needs));
        Ok(Contract {
            title: self.title(),
            row: self.row.index,
            category,
            currency: deal.currency,
            units: deal.units.clone(),
            price: valuation
                .as_ref()
                .map(|valuation| valuation.price().named(format_args!("Price, period {}", period.number))),
            valuation,
            exposure: exposure.transpose()?,
            bought: (needs.method == "simplified").then(|| Bought::on_rate(self, debt, deal.currency)),
        })
    }

    /// Works out the Greeks, and adds the two legs of the underlying, weighted by delta.
    fn rate_exposure(
        &mut self,
        deal: &Deal,
        period: &Period,
        [near, far]: [Flows; 2],
        category: &Category,
        valuation: &Valuation,
        needs: Needs,
    ) -> Result<Exposure, Gap> {
        // A future's own delta is against its price, which falls as the rate rises.
        let is_on_price = deal.is_future && self.is_given("delta", needs);
        let annuity = annuity(&period.start, &period.end, &period.payments, &valuation.rate);
        let point =
            deal.is_future.then(|| (&annuity / Figure::constant(100)).named("Value of one point of the future"));
        let greeks = self.greeks(valuation, deal.is_payer != is_on_price, point.as_ref(), needs);
        let change = (&annuity * category.assumed_move(&self.basis.rules)).in_unit(Unit::Number);

        self.rule = Some("options.delta");
        let weighted = self.row.figure("notional") * &greeks.delta;
        let lent = if is_on_price { weighted } else { -weighted };
        let near_value = self.present_value(&lent, &near);
        let far_value = if deal.is_swaption { self.present_value(&lent, &far) } else { near_value.clone() };
        let (mut delta_equivalent, reference) = (Figure::zero(), Name::optional(self.row, "name"));
        for (role, value, nominal, flows) in
            [("leg until the start", -near_value, -&lent, near), ("leg until the end", far_value, lent.clone(), far)]
        {
            let risk = self.notional_debt(&flows)?;
            let terms = match deal.is_swaption {
                true => Terms::new("swap", reference.clone(), &nominal, &flows.term)?,
                false if !deal.is_future && self.basis.rules.has("offset.cap_legs") => {
                    Terms::new("cap", reference.clone(), &nominal, &flows.term)?
                }
                false => Terms::new(role, reference.clone(), &nominal, &period.start)?.ending(&period.end)?,
            };
            let terms = terms.at_fixed_rate(Some(&deal.strike).filter(|_| !deal.is_future))?.of_future(deal.is_future);
            let leg = self.push(role, value, deal.currency, risk);
            (leg.parts, leg.terms) = (needs.delta_parts(), reference.is_some().then(|| terms.into()));
            delta_equivalent = leg.amount.clone();
        }
        if reference.is_none()
            && period.number > 1
            && needs.method == "delta-plus"
            && self.basis.rules.has("offset.cap_legs")
        {
            self.note("name", "No reference rate is named, so the legs of one period do not offset those of the next.");
        }
        if self.basis.rates.is_foreign(deal.currency) && !self.counts_by_value(deal.currency) {
            let gain = (&deal.strike - self.row.figure("forward_rate")) * annuity / Figure::constant(100);
            self.currency_leg("underlying by delta", lent * gain, deal.currency);
        }
        Ok(Exposure {
            greeks,
            volatility: valuation.volatility.clone(),
            change: change.named("Assumed change in the underlying"),
            delta_equivalent,
        })
    }
}
