//! Forwards, futures and swaps that exchange two currencies.

use super::Splitter;
use crate::cell::Currency;
use crate::figure::{Figure, Gap};
use crate::market::offsets::Terms;
use crate::market::position::{are_opposite, is_negative};
use crate::table::Name;

/// One side of the exchange, with the columns that describe it.
struct Side {
    role: &'static str,
    nominal: Figure,
    currency: Result<Currency, Gap>,
    rate: &'static str,
    coupon: &'static str,
    reset: &'static str,
    reference: &'static str,
}

impl Splitter<'_> {
    pub(super) fn currency_forward(&mut self, currency: Result<Currency, Gap>, is_future: bool) -> Result<(), Gap> {
        self.rule = Some("legs.currency");
        let maturity = self.term("maturity");
        let outcomes = self.sides(currency).map(|side| {
            let flows = self.flows(&maturity, None, side.rate);
            let value = self.payment_value(&side.nominal, &flows);
            let risk = self.notional_debt(&flows)?;
            // Matching each currency by itself is what splitting a cross through the home currency comes to.
            let terms = Terms::new("currency", None, &side.nominal, &maturity)?.of_future(is_future);
            self.push(side.role, value, side.currency?, risk).terms = Some(terms.into());
            Ok(())
        });
        outcomes.into_iter().collect()
    }

    pub(super) fn currency_swap(&mut self, currency: Result<Currency, Gap>) -> Result<(), Gap> {
        self.rule = Some("legs.swap");
        let maturity = self.term("maturity");
        let outcomes = self.sides(currency).map(|side| {
            let flows = self.fixed_or_floating(&maturity, side.coupon, side.reset, side.rate)?;
            self.swap_leg(side.role, &side.nominal, side.currency, &flows, Name::optional(self.row, side.reference))
        });
        outcomes.into_iter().collect()
    }

    /// A leg floats if it has a next reset.
    pub(super) fn fixed_or_floating(
        &mut self,
        maturity: &Figure,
        coupon: &'static str,
        reset: &'static str,
        rate: &'static str,
    ) -> Result<super::Flows, Gap> {
        if self.row.has(reset) {
            let reset = self.term_before(reset, maturity);
            Ok(self.flows(&reset, None, rate))
        } else if self.row.has(coupon) {
            Ok(self.flows(maturity, Some(&self.row.figure(coupon)), rate))
        } else {
            Err(self.row.refuse(coupon, "Give this leg's fixed rate here, or its next reset if it floats."))
        }
    }

    fn sides(&self, currency: Result<Currency, Gap>) -> [Side; 2] {
        let other_currency = self.currency("other_currency").and_then(|other| match currency == Ok(other) {
            true => Err(self.row.refuse("other_currency", "Both legs are in one currency. Give the other one here.")),
            false => Ok(other),
        });
        let (first, other) = (self.row.figure("notional"), self.row.figure_in("other_notional", "other_currency"));
        let check = match are_opposite(&first, &other) {
            Ok(false) => Err(self.row.refuse(
                "other_notional",
                "One currency is received and the other paid. Make the amount that the bank pays negative.",
            )),
            _ => Ok(()),
        };
        let role = |nominal: &Figure| if is_negative(nominal) { "leg paid" } else { "leg received" };
        [
            Side {
                role: role(&first),
                nominal: first.provided(check),
                currency,
                rate: "rate",
                coupon: "coupon",
                reset: "reset",
                reference: "reference",
            },
            Side {
                role: role(&other),
                nominal: other.provided(check),
                currency: other_currency,
                rate: "other_rate",
                coupon: "other_coupon",
                reset: "other_reset",
                reference: "other_reference",
            },
        ]
    }
}
