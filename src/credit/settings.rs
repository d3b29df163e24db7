//! The choices that the rules leave to the bank or its supervisor.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::counterparty::{EPE_ALPHA, EPE_CALIBRATION, METHOD, RATE_BUCKETS};
use crate::figure::{Figure, Gap};
use crate::report::{Problem, Severity};
use crate::run::{AMOUNTS_IN, CURRENCY, Run, SETTINGS, VALUATION_DATE};
use crate::table::{Column, Kind, Row, TableSpec, YES_NO, choice};

pub const COLLATERAL_APPROACH: Column = Column::new(
    "collateral_approach",
    "Collateral",
    Kind::Choice(&[choice("comprehensive", "Comprehensive", &[]), choice("simple", "Simple", &[])]),
    "Choose haircuts on the collateral's value, or its issuer's weight for the covered part.",
)
.by_default("comprehensive");

pub const MARGINED_COLLATERAL: Column = Column::new(
    "margined_collateral",
    "Collateral of repos and Lombard loans",
    Kind::Choice(&[
        choice("same", "As for the others", &[]),
        choice("comprehensive", "Comprehensive", &[]),
        choice("simple", "Simple", &[]),
    ]),
    "The Swiss rules let these take another approach than the rest of the book.",
)
.by_default("same");

pub const RATINGS: Column = Column::new(
    "ratings",
    "Ratings are used",
    Kind::Choice(&[
        choice("all", "For all classes", &[]),
        choice("not-corporates", "Except for companies", &[]),
        choice("none", "For none", &[]),
    ]),
    "Choose the bank's policy on external ratings. Haircuts use ratings under each.",
)
.by_default("all");

pub const OTHER_RETAIL: Column = Column::new(
    "other_retail",
    "Retail outside this table",
    Kind::Amount,
    "Give the rest of the bank's retail portfolio, against which each client's share is tested.",
)
.not_negative()
.by_default("0");

pub static SPEC: TableSpec = TableSpec {
    name: SETTINGS,
    label: "Settings",
    help: "The choices that the rules leave to the bank or its supervisor.",
    columns: &[
        CURRENCY,
        AMOUNTS_IN,
        VALUATION_DATE,
        Column::new(
            "approach",
            "Approach",
            Kind::Choice(&[
                choice("by-row", "As each row says", &[]),
                choice("standardised", "All standardised", &["standardized"]),
                choice("irb-foundation", "All foundation IRB", &["firb"]),
                choice("irb-advanced", "All advanced IRB", &["airb"]),
            ]),
            "Choose one approach for the whole book, as far as each class allows it.",
        )
        .by_default("by-row"),
        COLLATERAL_APPROACH,
        MARGINED_COLLATERAL,
        RATINGS,
        Column::new(
            "real_estate",
            "Real estate",
            Kind::Choice(&[choice("whole-loan", "Whole loan", &[]), choice("loan-splitting", "Loan splitting", &[])]),
            "Follow the national supervisor: one weight by loan to value, or a low weight on a first slice.",
        )
        .by_default("whole-loan"),
        OTHER_RETAIL,
        Column::new(
            "liability_provisions",
            "Provisions among the liabilities",
            Kind::Amount,
            "Give those that cover weighted positions, and are in no row's provisions.",
        )
        .not_negative()
        .by_default("0"),
        Column::new(
            "general_provisions",
            "General provisions for IRB",
            Kind::Amount,
            "Give the general provisions that belong to the exposures under internal ratings.",
        )
        .not_negative()
        .by_default("0"),
        Column::new(
            "irb_multiplier",
            "Bank's IRB multiplier",
            Kind::Number,
            "Give the one that the supervisor has set.",
        )
        .positive()
        .by_default("1"),
        Column::new(
            "short_slots",
            "Lower slots for short loans",
            YES_NO,
            "Choose yes if the supervisor allows lower weights for short specialised lending.",
        )
        .by_default("no"),
        METHOD,
        RATE_BUCKETS,
        EPE_ALPHA,
        EPE_CALIBRATION,
    ],
    titled_by: &[],
    sample: "",
};

/// A setting that only some rows ask for. It counts as used once one has.
pub struct Setting<T> {
    name: &'static str,
    value: T,
    is_used: AtomicBool,
}

impl<T> Setting<T> {
    /// `missing` is for a calculator that does not have the setting, and so never asks for it.
    fn peek(run: &Run, name: &'static str, read: impl FnOnce(&Row, &str) -> T, missing: T) -> Self {
        let value = run.peek(|row| row.declared(name).map_or(missing, |_| read(row, name)));
        Self { name, value, is_used: AtomicBool::new(false) }
    }

    pub fn get(&self) -> &T {
        if !self.is_used.load(Ordering::Relaxed) {
            self.is_used.store(true, Ordering::Relaxed);
        }
        &self.value
    }

    fn usage(&self) -> (&'static str, bool) {
        (self.name, self.is_used.load(Ordering::Relaxed))
    }
}

type Chosen = Setting<Result<&'static str, Gap>>;

pub struct Settings {
    pub approach: Result<&'static str, Gap>,
    pub collateral: Chosen,
    pub margined_collateral: Chosen,
    pub ratings: Chosen,
    pub real_estate: Chosen,
    pub short_slots: Chosen,
    pub other_retail: Setting<Figure>,
    pub irb_multiplier: Setting<Figure>,
}

impl Settings {
    pub fn read(run: &mut Run, approach: Result<&'static str, Gap>) -> Self {
        if run.peek(|row| row.choice("ratings")) == Ok("none")
            && run.rules.has("ratings.optional")
            && !run.rules.has("ratings.none")
        {
            run.refuse_setting("ratings", "These rules let only companies go without ratings. Choose another policy.");
        }
        let chosen = |name| Setting::peek(run, name, |row, name| row.choice(name), Err(Gap::MissingRule));
        let figure = |name| Setting::peek(run, name, |row, name| row.figure(name), Figure::withheld(Gap::MissingRule));
        Self {
            approach,
            collateral: chosen("collateral_approach"),
            margined_collateral: chosen("margined_collateral"),
            ratings: chosen("ratings"),
            real_estate: chosen("real_estate"),
            short_slots: chosen("short_slots"),
            other_retail: figure("other_retail"),
            irb_multiplier: figure("irb_multiplier"),
        }
    }

    pub fn report_used(&self, run: &mut Run) {
        let chosen = [&self.collateral, &self.margined_collateral, &self.ratings, &self.real_estate, &self.short_slots]
            .map(Setting::usage);
        let figures = [&self.other_retail, &self.irb_multiplier].map(Setting::usage);
        for (name, _) in chosen.into_iter().chain(figures).filter(|(_, is_used)| *is_used) {
            run.setting(name, |_, _| ());
        }
    }
}

pub fn approach(run: &mut Run) -> Result<&'static str, Gap> {
    match run.choice("approach")? {
        approach if approach.starts_with("irb") && !run.rules.has("irb") => Err(run.refuse_setting("approach", NO_IRB)),
        approach => Ok(approach),
    }
}

pub const NO_IRB: &str = "Internal ratings can be combined only with the international approach. Choose the rules swiss-bis, or standardised.";

/// Call this last.
pub fn report_idle(run: &mut Run) {
    let others = [CURRENCY, AMOUNTS_IN, VALUATION_DATE, METHOD, RATE_BUCKETS, EPE_ALPHA, EPE_CALIBRATION];
    for column in SPEC.columns.iter().filter(|column| others.iter().all(|other| other.name != column.name)) {
        if run.is_unread(column.name) {
            let message = "Nothing in this case depends on it under these rules, so it has no effect.";
            run.problems.push(Problem::new(Severity::Info, message).in_table(SETTINGS).in_column(column.name));
        }
    }
}
