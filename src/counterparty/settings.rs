//! The method, and the choices within it.

use crate::figure::Gap;
use crate::report::{Problem, Severity};
use crate::rulebook::Rulebook;
use crate::run::{Run, SETTINGS};
use crate::table::{Choice, Column, Kind, Row, choice};

const METHODS: &[Choice] = &[
    choice("mark-to-market", "Mark-to-market method", &["current exposure", "CEM", "Marktwertmethode"]),
    choice("standardised", "Standardised method", &["standardized", "SM", "Standardmethode"]),
    choice("sa-ccr", "SA-CCR", &[]),
    choice("epe", "EPE model method", &["IMM", "internal model"]),
];

pub const METHOD: Column = Column::new(
    "method",
    "Method for derivatives",
    Kind::Choice(METHODS),
    "Choose how a netting set's exposure is measured. Without a choice, the method that needs no model applies.",
);

pub const RATE_BUCKETS: Column = Column::new(
    "rate_buckets",
    "Maturity buckets of rates",
    Kind::Choice(&[choice("offset", "Offset in part", &[]), choice("separate", "Do not offset", &[])]),
    "Under SA-CCR, a bank may do without the offset between the three maturity buckets.",
)
.by_default("offset");

pub const EPE_ALPHA: Column = Column::new(
    "epe_alpha",
    "EPE factor (alpha)",
    Kind::Number,
    "Give the factor on effective EPE that the supervisor has set or approved, such as 1.4.",
)
.positive();

pub const EPE_CALIBRATION: Column = Column::new(
    "epe_calibration",
    "EPE calibration",
    Kind::Choice(&[
        choice("higher", "The higher total exposure", &[]),
        choice("current", "Current market data", &[]),
        choice("stressed", "Stress period", &[]),
    ]),
    "The calibration that gives the whole portfolio the higher capital applies. Choose it if total exposure points to the other.",
)
.by_default("higher");

/// In the order of `METHODS`.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    MarkToMarket,
    Standardised,
    SaCcr,
    Epe,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::MarkToMarket, Self::Standardised, Self::SaCcr, Self::Epe];

    pub fn choice(self) -> &'static Choice {
        &METHODS[self as usize]
    }

    /// The rule that offers the method, and gives a netting set's exposure.
    pub fn rule(self) -> &'static str {
        ["add_on.exposure", "hedging_set.exposure", "sa_ccr.exposure", "epe.exposure"][self as usize]
    }

    /// The first of them needs no model.
    pub fn offered_by(book: &Rulebook) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|method| book.has(method.rule()))
    }

    pub fn read(run: &mut Run) -> Result<Self, Gap> {
        let offered: Vec<_> = Self::offered_by(run.rules.book).collect();
        let Some(chosen) = run.setting(METHOD.name, |row, name| row.optional(name, Row::choice)).transpose()? else {
            let first = *offered.first().ok_or(Gap::MissingRule)?;
            remark(run, METHOD.name, format!("Not set, so “{}” applies.", first.choice().value));
            return Ok(first);
        };
        offered.iter().copied().find(|method| method.choice().value == chosen).ok_or_else(|| {
            let values: Vec<_> = offered.iter().map(|method| method.choice().value).collect();
            let message = format!("These rules do not offer “{chosen}”. Use one of: {}.", values.join(", "));
            run.refuse_setting(METHOD.name, message)
        })
    }
}

pub fn report_idle(run: &mut Run) {
    for setting in [RATE_BUCKETS.name, EPE_ALPHA.name, EPE_CALIBRATION.name] {
        if run.is_unread(setting) {
            remark(run, setting, "This method does not offer the choice under these rules, so it has no effect.");
        }
    }
}

pub fn remark(run: &mut Run, setting: &str, message: impl Into<String>) {
    run.problems.push(Problem::new(Severity::Info, message).in_table(SETTINGS).in_column(setting));
}
