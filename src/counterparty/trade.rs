//! What the methods ask of one row of `derivatives`, and the checks that hold under all of them.

use rust_decimal::Decimal;

use super::book::{Book, chosen};
use super::tables::{CREDIT, OPTIONS};
use crate::cell::{Rating, loose_key};
use crate::figure::{Figure, Gap};
use crate::rulebook::Reading;
use crate::table::Row;

pub struct Trade<'a> {
    pub book: &'a Book,
    pub row: &'a Row<'a>,
}

impl Trade<'_> {
    pub fn rules(&self) -> Reading<'_> {
        self.book.rules.reading(self.row.trace)
    }

    pub fn class(&self) -> Result<&'static str, Gap> {
        self.row.choice("asset_class")
    }

    pub fn is_credit(&self) -> Result<bool, Gap> {
        Ok(CREDIT.contains(&self.class()?))
    }

    pub fn payoff(&self) -> Result<&'static str, Gap> {
        self.row.optional("payoff", Row::choice).unwrap_or(Ok("linear"))
    }

    pub fn is_option(&self) -> Result<bool, Gap> {
        Ok(OPTIONS.contains(&self.payoff()?))
    }

    pub fn driver(&self) -> Result<&'static str, Gap> {
        chosen(self.row, "driver")
    }

    pub fn notional(&self) -> Figure {
        self.book.amount(self.row, "notional")
    }

    pub fn market_value(&self) -> Figure {
        self.book.amount(self.row, "market_value")
    }

    pub fn maturity(&self) -> Figure {
        self.row.figure("maturity")
    }

    /// A term that is the maturity unless the row says otherwise.
    pub fn or_maturity(&self, column: &str) -> Figure {
        self.row.optional(column, Row::figure).unwrap_or_else(|| self.maturity())
    }

    /// An option's underlying may end long after the option, so there the maturity cannot stand in.
    pub fn end(&self) -> Figure {
        if self.is_option() == Ok(true) { self.row.figure("end") } else { self.or_maturity("end") }
    }

    pub fn times_exchanges(&self, figure: Figure) -> Figure {
        self.row.optional("exchanges", Row::figure).into_iter().fold(figure, |figure, count| figure * count)
    }

    /// Whether the bank holds the option or the protection, or gains when the price or the rate rises.
    pub fn is_long(&self) -> Result<bool, Gap> {
        let side = self.row.choice("side")?;
        let is_on_rate = self.class()? == "interest-rate" && !self.is_option()?;
        let names_a_leg = side.ends_with("fixed");
        // “Long” means opposite things for a bond and its yield, and for a credit and the protection on it.
        let remedy = match side {
            _ if is_on_rate && !names_a_leg && self.driver()?.is_empty() => {
                "Choose pay-fixed or receive-fixed. The buyer of an FRA pays fixed, and the buyer of a bond or rate future receives it."
            }
            "long" | "short" if self.is_credit()? => "Choose bought or sold, and mean the protection.",
            _ if names_a_leg && (!is_on_rate || self.driver()? == "basis") => "Choose bought or sold.",
            _ => return Ok(matches!(side, "bought" | "long" | "pay-fixed")),
        };
        Err(self.row.refuse("side", format_args!("“{side}” does not say which way this trade goes. {remedy}")))
    }

    /// The size of the delta from the bank's own model.
    pub fn own_delta(&self) -> Figure {
        let delta = self.row.figure("delta").abs();
        let is_too_large = delta.value().is_ok_and(|delta| delta > Decimal::ONE);
        delta.provided(self.refuse_if(is_too_large, "delta", "A delta lies between −1 and 1. Write 45% as 0.45."))
    }

    /// Goes by the rating if there is one, and else by the `qualifying` cell.
    pub fn is_investment_grade(&self) -> Result<bool, Gap> {
        match self.row.optional("rating", Row::rating).transpose()? {
            Some(rating @ Rating::Rated(_)) => Ok(self.book.is_investment_grade(rating)),
            _ if self.row.has("qualifying") => self.row.is_yes("qualifying"),
            _ => Err(self.row.refuse(
                "rating",
                "The reference's quality sets the rate. Give its rating or, if it has none, say yes or no under qualifying.",
            )),
        }
    }

    pub fn step(&self, figure: Figure, rule: &str) -> Figure {
        self.book.step(figure.traced(self.row.trace), rule, self.row.title())
    }

    pub fn refuse_if(&self, is_wrong: bool, column: &str, message: &str) -> Result<(), Gap> {
        if is_wrong { Err(self.row.refuse(column, message)) } else { Ok(()) }
    }

    /// Cells that contradict each other, whether or not the method reads them.
    pub fn check(&self) -> Result<(), Gap> {
        let amounts = [self.notional(), self.market_value(), self.maturity()].map(|figure| figure.value().map(drop));
        let others = [self.check_kind(), self.check_order(), self.check_claims(), self.check_exemption()];
        amounts.into_iter().chain(others).collect()
    }

    fn check_kind(&self) -> Result<(), Gap> {
        let (class, payoff) = (self.class()?, self.payoff()?);
        if matches!(class, "commodity" | "precious-metal" | "gold") && self.row.has("underlying") {
            let own_class = match loose_key(self.row.text("underlying")?).as_str() {
                "gold" => Some("gold"),
                "silver" | "platinum" | "palladium" => Some("precious-metal"),
                "electricity" | "power" => Some("electricity"),
                _ => None,
            };
            if let Some(own) = own_class.filter(|own| *own != class) {
                self.row.warn(
                    "asset_class",
                    format_args!("This underlying has rates of its own. Choose {own} to get them."),
                );
            }
        }
        let fault = match payoff {
            "call" | "put" if class == "interest-rate" => {
                "A call on a rate and a call on a bond go opposite ways. Choose payer if the holder gains when rates rise, or else receiver."
            }
            "payer" | "receiver" if class != "interest-rate" => {
                "Only options on interest rates are payers or receivers. Choose call or put: for credit, a call gains when the spread rises."
            }
            "tranche" | "nth-to-default" if !self.is_credit()? => {
                "This is a credit derivative. Make its asset class credit or credit-index."
            }
            _ => "",
        };
        self.refuse_if(!fault.is_empty(), "payoff", fault)?;
        let is_misplaced = self.driver()? == "inflation" && class != "interest-rate";
        self.refuse_if(is_misplaced, "driver", "Inflation counts as an interest rate. Make that the asset class.")
    }

    fn check_order(&self) -> Result<(), Gap> {
        let end = if self.row.has("end") { "end" } else { "maturity" };
        let pairs = [
            ("expiry", "maturity", "The option cannot be exercised after the trade's maturity. Correct one of them."),
            ("reset", "maturity", "The reset cannot come after the trade's maturity. Correct one of them."),
            ("start", end, "The underlying cannot start after it ends. Correct this, or give its end."),
            ("expiry", end, "The option cannot be exercised after its underlying ends. Correct one of them."),
            ("nth", "names", "The basket has fewer names than this. Correct one of the two numbers."),
            ("weak_names", "names", "The basket has fewer names than this. Correct one of the two numbers."),
        ];
        let mut outcome = Ok(());
        for (low, high, message) in pairs.into_iter().filter(|(low, high, _)| self.row.has(low) && self.row.has(high)) {
            let is_in_order = self.row.figure(low).at_most(&self.row.figure(high));
            outcome = outcome.and(is_in_order.and_then(|is_in_order| self.refuse_if(!is_in_order, low, message)));
        }
        outcome
    }

    fn check_claims(&self) -> Result<(), Gap> {
        if self.row.is_yes("never_positive")? {
            let is_held = (self.is_option()? || self.is_credit()?) && self.row.has("side") && self.is_long()?;
            let message = "This trade has a positive value, or is an option or protection bought. Clear this cell, or correct the trade.";
            self.refuse_if(is_held || self.market_value().value()? > Decimal::ZERO, "never_positive", message)?;
        }
        let is_bought = self.row.has("unpaid_premiums") && self.is_credit()? && self.is_long()?;
        self.refuse_if(is_bought, "unpaid_premiums", "Only protection sold is capped at its premiums. Clear this cell.")
    }

    /// The rule under which the trade has no exposure.
    pub fn exemption(&self) -> Result<Option<&'static str>, Gap> {
        Ok(match chosen(self.row, "exemption")? {
            "" => None,
            "hedge" => Some("counterparty.exempt.hedge"),
            "guarantee" => Some("counterparty.exempt.guarantee"),
            _ => Some("counterparty.exempt.central"),
        })
    }

    fn check_exemption(&self) -> Result<(), Gap> {
        let Some(rule) = self.exemption()? else { return Ok(()) };
        let message = "These rules have no such exemption. Clear this cell, and the trade is measured like any other.";
        self.refuse_if(!self.book.rules.has(rule), "exemption", message)?;
        let ground = self.book.rules.rule(rule).key;
        if ground.ends_with("central") {
            return Ok(());
        }
        let fits = self.is_credit()? && (!self.row.has("side") || self.is_long()? == ground.ends_with("hedge"));
        let message = "A hedge is credit protection bought, and a guarantee is credit protection sold. Correct the trade, or clear this cell.";
        self.refuse_if(!fits, "exemption", message)
    }
}
