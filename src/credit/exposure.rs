//! What kind of exposure a row is: its class, its approach, and whether it is in default.

use std::fmt::Display;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::book::Book;
use super::classes::Class;
use super::settings::NO_IRB;
use crate::cell::{Currency, Rating};
use crate::counterparty::NettingSet;
use crate::figure::{Figure, Gap};
use crate::rulebook::Reading;
use crate::table::Row;

#[derive(Clone, Copy, PartialEq)]
pub enum Approach {
    Standardised,
    Foundation,
    Advanced,
    Slotting,
    /// The simple or the PD/LGD method.
    Equity,
}

pub struct Exposure<'a> {
    pub book: &'a Arc<Book>,
    pub row: &'a Row<'a>,
    pub rules: Reading<'a>,
    /// The value of the `class` column, and what it is reported under unless a mortgage or in default.
    pub kind: &'static str,
    pub class: Class,
    pub instrument: &'static str,
    pub netting_set: Option<&'a NettingSet>,
    pub approach: Approach,
    pub currency: Currency,
    pub property: Option<&'static str>,
    pub is_defaulted: bool,
    /// A free delivery that is too late to count as a loan any longer.
    pub is_lost_delivery: bool,
}

impl<'a> Exposure<'a> {
    pub fn read(book: &'a Arc<Book>, row: &'a Row<'a>) -> Result<Self, Gap> {
        let netting_set = book.derivatives.of(row)?;
        let instrument = match (row.optional("instrument", Row::choice).transpose()?, netting_set) {
            (None | Some("derivatives"), Some(_)) => "derivatives",
            (Some(_), Some(_)) => {
                return Err(row.refuse("instrument", "This row names a netting set. Choose derivatives."));
            }
            (instrument, None) => instrument.unwrap_or("loan"),
        };
        let own_class = match instrument {
            "unsettled-trade" => Some(Class::Unsettled),
            "basket-sold" => Some(Class::Securitisation),
            _ => None,
        };
        let kind = if own_class.is_some() { "" } else { row.choice("class")? };
        let mut exposure = Self {
            book,
            row,
            rules: book.rules.reading(row.trace),
            kind,
            class: own_class.unwrap_or_else(|| Class::of(kind)),
            instrument,
            netting_set,
            approach: Approach::Standardised,
            currency: book.currency(row)?,
            property: None,
            is_defaulted: false,
            is_lost_delivery: instrument == "free-delivery"
                && book.rules.get("free_delivery.days").at_most(&row.figure("days_late"))?,
        };
        exposure.property = exposure.find_property()?;
        exposure.is_defaulted = exposure.find_default()?;
        exposure.approach = exposure.find_approach()?;
        Ok(exposure)
    }

    fn find_property(&self) -> Result<Option<&'static str>, Gap> {
        let property = match (self.row.has("property"), self.kind) {
            (false, "mortgage") => "residential",
            (false, _) if !self.row.has("property_value") => return Ok(None),
            _ => self.row.choice("property")?,
        };
        if self.class.is_debt() {
            return Ok(Some(property));
        }
        Err(self
            .row
            .refuse("property", "Only a loan can be a mortgage. Choose the borrower's class, or empty this cell."))
    }

    /// Any one sign of default is enough, under every approach.
    fn find_default(&self) -> Result<bool, Gap> {
        let row = self.row;
        let is_late =
            row.has("days_past_due") && !row.figure("days_past_due").at_most(&self.rules.get("default.days"))?;
        let sign = if is_late {
            Some("days past due")
        } else if row.has("pd") && row.share("pd").value()? == Decimal::ONE {
            Some("PD of 100%")
        } else if row.has("slot") && row.choice("slot")? == "default" {
            Some("slot")
        } else {
            let is_default = |column| row.has(column) && row.rating(column).is_ok_and(is_default_grade);
            ["rating", "rating_2", "rating_3"].into_iter().any(is_default).then_some("rating")
        };
        match (row.optional("defaulted", Row::choice).transpose()?, sign) {
            (Some("no"), Some(sign)) => Err(
                row.refuse("defaulted", format_args!("By its {sign}, it is in default. Correct one of the two cells."))
            ),
            (said, _) => Ok(said == Some("yes") || sign.is_some()),
        }
    }

    fn find_approach(&self) -> Result<Approach, Gap> {
        let (row, rules) = (self.row, self.rules);
        let (asked, is_by_row) = match self.book.settings.approach? {
            "by-row" => (row.optional("approach", Row::choice).unwrap_or(Ok("standardised"))?, true),
            for_all => (for_all, false),
        };
        let instead = |approach, message: &str| {
            if is_by_row {
                row.warn("approach", message);
            }
            Ok(approach)
        };
        let has_own_weight = self.kind == "central-counterparty"
            || self.is_lost_delivery
            || self.instrument == "credit-linked-note"
            || self.instrument.starts_with("capital-call");
        match (asked, self.class) {
            ("standardised", _) => Ok(Approach::Standardised),
            _ if !rules.has("irb") => Err(row.refuse("approach", NO_IRB)),
            (_, Class::Equity) if rules.has("irb.equity") && !has_own_weight => Ok(Approach::Equity),
            (_, class) if !class.is_debt() || has_own_weight => instead(
                Approach::Standardised,
                "No internal rating is calculated for this, so its standardised weight applies. Choose standardised.",
            ),
            ("irb-slotting", Class::Specialised) => Ok(Approach::Slotting),
            ("irb-slotting", _) => Err(row.refuse("approach", "Slotting is for specialised lending. Choose another.")),
            (_, Class::Specialised) if !is_by_row && !row.has("pd") && row.has("slot") => Ok(Approach::Slotting),
            // Retail has no foundation approach.
            (_, class) if class.is_person() => Ok(Approach::Advanced),
            ("irb-advanced", _) if self.is_barred_from_own_lgd()? => instead(
                Approach::Foundation,
                "These rules allow no own LGD for banks, financial firms or large companies, so the foundation \
                 approach applies. Choose it.",
            ),
            ("irb-advanced", _) => Ok(Approach::Advanced),
            _ => Ok(Approach::Foundation),
        }
    }

    fn is_barred_from_own_lgd(&self) -> Result<bool, Gap> {
        if !self.rules.has("irb.advanced.sales") {
            return Ok(false);
        }
        Ok(match self.class {
            Class::Bank | Class::Public | Class::CoveredBond => true,
            Class::Corporate if self.row.has("financial") => true,
            Class::Corporate => !self.money("sales").at_most(&self.threshold("irb.advanced.sales", 0))?,
            _ => false,
        })
    }

    pub fn reported_class(&self) -> Class {
        match self.class {
            _ if self.is_lost_delivery => Class::Unsettled,
            class if self.is_defaulted && class.is_debt() => Class::Defaulted,
            _ if self.property.is_some() && self.approach == Approach::Standardised => Class::RealEstate,
            class => class,
        }
    }

    pub fn is(&self, flag: &str) -> Result<bool, Gap> {
        self.row.is_yes(flag)
    }

    pub fn money(&self, column: &str) -> Figure {
        self.book.money(self.row, column)
    }

    pub fn threshold(&self, key: &str, index: usize) -> Figure {
        self.book.threshold(key, index, self.row.trace)
    }

    pub fn named(&self, figure: Figure, label: impl Display) -> Figure {
        figure.named(format_args!("{label}, {}", self.row.title()))
    }

    /// Makes a step of this exposure under the rule's own label.
    pub fn step(&self, figure: Figure, key: &str) -> Figure {
        let rule = self.rules.rule(key);
        self.named(figure, rule.label).cited(rule)
    }
}

impl Approach {
    pub fn label(self) -> &'static str {
        match self {
            Self::Standardised => "Standardised",
            Self::Foundation => "Foundation IRB",
            Self::Advanced => "Advanced IRB",
            Self::Slotting => "Slotting",
            Self::Equity => "IRB equity",
        }
    }
}

/// For code that reads rows of several tables.
pub fn is_filled(row: &Row, column: &str) -> bool {
    row.filled(column).is_some()
}

pub fn is_default_grade(rating: Rating) -> bool {
    rating != Rating::Unrated && !rating.at_least("C")
}
