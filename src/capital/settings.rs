//! What the supervisor sets for this bank, and the year of the floor.

use crate::run::{AMOUNTS_IN, CURRENCY, SETTINGS, VALUATION_DATE};
use crate::table::{Choice, Column, Kind, TableSpec, YES_NO, choice};

/// After the first, in the order of the rule `buffer.global`.
pub const BUCKETS: &[Choice] = &[
    choice("none", "Not a global systemic bank", &["no", "0"]),
    choice("1", "Bucket 1", &[]),
    choice("2", "Bucket 2", &[]),
    choice("3", "Bucket 3", &[]),
    choice("4", "Bucket 4", &[]),
    choice("5", "Bucket 5", &[]),
];

pub const CREDIT_APPROACH: Column = Column::new(
    "credit_approach",
    "Swiss standardised approach",
    Kind::Choice(&[choice("swiss-ch", "SA-CH", &[]), choice("swiss-bis", "SA-BIS", &["SA-BIZ"])]),
    "Choose the standardised approach by which the bank weights its credit risk.",
);

const fn buffer(name: &'static str, label: &'static str, help: &'static str) -> Column {
    Column::new(name, label, Kind::Percent { usual: (0.05, 5.0) }, help).not_negative().by_default("0%")
}

pub static SPEC: TableSpec = TableSpec {
    name: SETTINGS,
    label: "Settings",
    help: "What the supervisor sets for this bank, and the year of the floor.",
    columns: &[
        CURRENCY,
        AMOUNTS_IN,
        VALUATION_DATE,
        buffer("countercyclical_buffer", "Countercyclical buffer rate", "Give the bank's own rate: the average of the countries' rates, weighted by its private credit exposures."),
        Column::new("gsib_bucket", "Global systemic bucket", Kind::Choice(BUCKETS), "Choose the bank's bucket in the list of global systemically important banks.")
            .by_default("none"),
        buffer("dsib_buffer", "Domestic systemic buffer rate", "Give the rate that the national supervisor has set for this bank."),
        Column::new("earnings", "Distributable earnings", Kind::Amount, "Give profit after tax, before dividends, buybacks and bonuses, to see the payout limit as an amount."),
        Column::new("floor_year", "Year of the floor", Kind::Whole, "Give the year whose level of the floor applies."),
        Column::new("floor_cap", "Cap the rise from the floor", YES_NO, "Choose yes if the supervisor caps the floor's effect during its phase-in.")
            .by_default("no"),
        Column::new("old_requirement", "Requirement under the old law", Kind::Amount, "For a bank with internal ratings or its own operational model, give the requirement plus deductions under the Banking Ordinance.")
            .not_negative(),
        CREDIT_APPROACH,
        Column::new("additional_capital", "Additional capital expected", Kind::Percent { usual: (1.0, 150.0) }, "Give what the supervisor expects above the minimum, as a share of the requirement.")
            .not_negative(),
    ],
    titled_by: &[],
    sample: "",
};
