//! A bank on one screen.

use super::{Listing, ListingRow, row};
use crate::figure::Figure;

pub struct Dashboard {
    /// The layers of capital, the best first, which add up to `capital`.
    pub tiers: Vec<Figure>,
    pub capital: Figure,
    /// These add up to `required`.
    pub charges: Vec<Charge>,
    pub required: Figure,
    /// What the rules ask for above the requirement.
    pub buffer: Option<Figure>,
    pub limits: Vec<Limit>,
}

/// The requirement for one type of risk.
pub struct Charge {
    pub figure: Figure,
    pub source: Source,
}

pub enum Source {
    /// By the part with this label, under the rules with this name.
    Part {
        label: &'static str,
        rules: &'static str,
        is_partly_typed: bool,
    },
    Typed,
    /// By the capital rules themselves.
    Capital,
    Missing,
}

pub struct Limit {
    /// The label of the part that sets it.
    pub part: &'static str,
    /// Negative if the limit is missed.
    pub headroom: Figure,
    /// The share of what is available that is taken up, if the headroom is their difference.
    pub used: Option<Figure>,
    /// Whose headroom it is, if it is the least of several.
    pub subject: Option<String>,
    /// Whether free capital covers all of any excess, which the rules then tolerate.
    pub is_covered: bool,
}

impl Source {
    pub fn words(&self) -> String {
        match self {
            Self::Part { rules, is_partly_typed: true, .. } => format!("Partly typed in, partly calculated: {rules}"),
            Self::Part { rules, .. } => format!("Calculated: {rules}"),
            Self::Typed => "Typed in".to_owned(),
            Self::Capital => "Calculated with capital".to_owned(),
            Self::Missing => "Not given".to_owned(),
        }
    }
}

impl Limit {
    /// Unknown while the headroom is withheld.
    pub fn is_met(&self) -> Option<bool> {
        // Thirds and twelfths are rounded in the 28th digit, which must not count.
        let headroom = self.headroom.value().ok()?.round_dp(12);
        let must_exceed = self.headroom.rule().is_some_and(|rule| rule.key == "must_exceed");
        Some(headroom > 0.into() || headroom.is_zero() && !must_exceed)
    }

    pub fn name(&self) -> String {
        let label = self.headroom.label().unwrap_or_default();
        if self.is_covered && self.is_met() == Some(false) {
            return format!("{}: excess covered by free capital", self.subject.as_deref().unwrap_or(label));
        }
        self.subject.as_ref().map_or_else(|| label.to_owned(), |subject| format!("{label}: {subject}"))
    }

    pub fn verdict(&self) -> &'static str {
        self.is_met().map_or("Withheld", |is_met| if is_met { "Met" } else { "Breached" })
    }
}

impl Dashboard {
    pub(super) fn listing(&self) -> Listing {
        let plain = |figure: &Figure| row![figure.label(), figure];
        let mut rows = vec![ListingRow::heading("Capital")];
        rows.extend(self.tiers.iter().map(plain).chain([plain(&self.capital).total()]));
        rows.push(ListingRow::heading("Requirement"));
        rows.extend(self.charges.iter().map(|one| row![one.figure.label(), &one.figure, "", one.source.words()]));
        rows.extend([plain(&self.required).total()].into_iter().chain(self.buffer.iter().map(plain)));
        rows.push(ListingRow::heading("Limits"));
        rows.extend(self.limits.iter().map(|one| row![one.name(), &one.headroom, one.used.as_ref(), one.verdict()]));
        Listing::new(&["Figure", "Amount", "Used", "Source or verdict"], rows)
    }
}
