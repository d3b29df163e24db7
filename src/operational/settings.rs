//! The choices that the rules leave to the bank or its supervisor.

use crate::report::Severity;
use crate::run::{AMOUNTS_IN, CURRENCY, Run, SETTINGS};
use crate::table::{Choice, Column, Kind, TableSpec, choice};

pub const APPROACHES: &[Choice] = &[
    choice("basic_indicator", "Basic indicator approach", &["basic", "bia"]),
    choice("standardised", "Standardised approach", &["standardized", "tsa"]),
];

pub static SPEC: TableSpec = TableSpec {
    name: SETTINGS,
    label: "Settings",
    help: "The choices that the rules leave to the bank or its supervisor.",
    columns: &[
        CURRENCY,
        AMOUNTS_IN,
        Column::new(
            "approach",
            "Approach",
            Kind::Choice(APPROACHES),
            "Choose one rate on all gross income, or a rate for each business line.",
        )
        .by_default("basic_indicator"),
        Column::new(
            "loss_years",
            "Years of loss data",
            Kind::Whole,
            "Give the number of years with good loss data, up to the latest year of income. Give 0 if there are none.",
        )
        .not_negative()
        .by_default("10"),
        Column::new(
            "loss_threshold",
            "Loss threshold",
            Kind::Choice(&[choice("standard", "Standard", &[]), choice("higher", "Higher", &[])]),
            "Choose the higher threshold only if the supervisor allows it.",
        )
        .by_default("standard"),
        Column::new(
            "reference_date",
            "Losses are dated by",
            Kind::Choice(&[choice("accounting", "Accounting", &[]), choice("discovery", "Discovery", &[])]),
            "Choose the date that puts a loss in its year. Discovery needs the discovery_date column.",
        )
        .by_default("accounting"),
        Column::new(
            "multiplier",
            "Loss multiplier",
            Kind::Choice(&[
                choice("standard", "Above the first bucket", &[]),
                choice("one", "Set to 1", &["1"]),
                choice("all_buckets", "In every bucket", &[]),
            ]),
            "Follow the national supervisor, who may set the multiplier to 1 or extend it to the first bucket.",
        )
        .by_default("standard"),
    ],
    titled_by: &[],
    sample: "",
};

/// Each setting with the rule that offers the choice.
const OFFERED_BY: [(&str, &str); 5] = [
    ("approach", "basic.alpha"),
    ("loss_years", "losses.years"),
    ("loss_threshold", "losses.higher_threshold"),
    ("reference_date", "losses.discovery_date"),
    ("multiplier", "multiplier.discretion"),
];

pub fn report_idle(run: &mut Run) {
    for (setting, rule) in OFFERED_BY {
        if run.is_set(setting) && !run.rules.has(rule) {
            run.report_setting(Severity::Info, setting, "These rules do not offer this choice, so it has no effect.");
        }
    }
}
