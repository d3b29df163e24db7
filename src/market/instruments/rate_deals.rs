//! Swaps, FRAs and futures on interest rates.

use super::{Flows, Splitter};
use crate::cell::Currency;
use crate::figure::{Figure, Gap, Unit};
use crate::market::offsets::Terms;
use crate::market::position::is_negative;
use crate::table::{Name, Row};

impl Splitter<'_> {
    pub(super) fn swap(&mut self, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        self.rule = Some("legs.swap");
        let (received, coupon, maturity) = (self.received_fixed(), self.row.figure("coupon"), self.term("maturity"));
        let reference = Name::optional(self.row, "reference");
        let start = self.row.has("start").then(|| self.term_before("start", &maturity));
        let fixed = self.flows(&maturity, Some(&coupon), "rate");
        let far = self.swap_leg("fixed leg", &received, currency, &fixed, reference.clone());
        let near = match start.filter(|start| start.value() != Ok(0.into())) {
            // Until it starts, the fixed payments are cancelled by those of an opposite bond.
            Some(start) => {
                let flows = self.flows(&start, Some(&coupon), "rate");
                self.swap_leg("leg until the start", &-received, currency, &flows, reference)
            }
            None => {
                let reset = self.term_before("reset", &maturity);
                self.swap_leg("floating leg", &-received, currency, &self.flows(&reset, None, "rate"), reference)
            }
        };
        far.and(near)
    }

    /// A fixed leg, or without a coupon a floating one, which is worth its nominal amount.
    pub(super) fn swap_leg(
        &mut self,
        role: &'static str,
        nominal: &Figure,
        currency: Result<Currency, Gap>,
        flows: &Flows,
        reference: Option<Name>,
    ) -> Result<(), Gap> {
        let value = if flows.coupon.is_some() { self.present_value(nominal, flows) } else { nominal.clone() };
        let risk = self.notional_debt(flows)?;
        // Only a currency swap can be fixed on both sides, and so have no reference rate.
        let can_offset = reference.is_some() || flows.coupon.is_some() && self.row.has("other_currency");
        let terms = Terms::new("swap", reference, nominal, &flows.term)?.at_fixed_rate(flows.coupon.as_ref())?;
        self.push(role, value, currency?, risk).terms = can_offset.then(|| terms.into());
        Ok(())
    }

    /// One fixed payment, at its present value.
    pub(super) fn cash_flow(&mut self, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        let (value, maturity) = (self.row.figure("market_value"), self.term("maturity"));
        let risk = self.notional_debt(&self.flows(&maturity, None, "rate"))?;
        self.push("market value", value, currency?, risk);
        Ok(())
    }

    /// A loan for one future period.
    pub(super) fn rate_period(&mut self, currency: Result<Currency, Gap>, is_fra: bool) -> Result<(), Gap> {
        self.rule = Some("legs.future");
        let lent = if is_fra { self.received_fixed() } else { self.row.figure("notional") };
        let end = self.term("maturity");
        let start = self.term_before("start", &end);
        let coupon = is_fra.then(|| self.row.figure("coupon"));
        let (near, far) = (self.flows(&start, None, "rate"), self.flows(&end, None, "rate"));
        let near_value = self.present_value(&lent, &near);
        let far_value = match (&coupon, &far.rate) {
            (Some(coupon), Ok(_)) => {
                let growth = (Figure::constant(1) + coupon * (&end - &start)).in_unit(Unit::Number);
                self.present_value(&(&lent * growth), &far)
            }
            _ => near_value.clone(),
        };

        let reference = Name::optional(self.row, "reference");
        let underlying = if is_fra { reference } else { reference.or_else(|| Name::optional(self.row, "name")) };
        let legs =
            [("leg until the end", far_value, far, lent.clone()), ("leg until the start", -near_value, near, -lent)];
        for (role, value, flows, nominal) in legs {
            let risk = self.notional_debt(&flows)?;
            let terms = Terms::new(role, underlying.clone(), &nominal, &start)?.ending(&end)?;
            let terms = terms.at_fixed_rate(coupon.as_ref())?.of_future(!is_fra);
            self.push(role, value, currency?, risk).terms = underlying.is_some().then(|| terms.into());
        }
        Ok(())
    }

    /// The notional, negative if the bank pays fixed. A side is asked for, since “long” means either in the market.
    fn received_fixed(&self) -> Figure {
        let (notional, side) = (self.row.figure("notional"), Row::choice(self.row, "side"));
        if is_negative(&notional) {
            let message = "Give the notional without a sign. The side says who pays the fixed rate.";
            return notional.provided(Err(self.row.refuse("notional", message)));
        }
        if side == Ok("pay-fixed") { -notional } else { notional.provided(side.map(drop)) }
    }
}
