//! The bank's capital, and the choices that it makes for credit risk too.

use crate::counterparty::{EPE_ALPHA, EPE_CALIBRATION, METHOD, RATE_BUCKETS};
use crate::credit::settings::{COLLATERAL_APPROACH, MARGINED_COLLATERAL, OTHER_RETAIL, RATINGS};
use crate::figure::Figure;
use crate::run::{AMOUNTS_IN, CURRENCY, Run, SETTINGS, VALUATION_DATE};
use crate::table::{Column, Kind, TableSpec, choice};

pub static SPEC: TableSpec = TableSpec {
    name: SETTINGS,
    label: "Settings",
    help: "The bank's capital, and its choices.",
    columns: &[
        CURRENCY,
        AMOUNTS_IN,
        VALUATION_DATE,
        Column::new("eligible_capital", "Eligible capital", Kind::Amount, "Give the bank's eligible capital.")
            .positive(),
        Column::new("free_capital", "Free capital", Kind::Amount, "Give the eligible capital beyond what is required.")
            .not_negative()
            .by_default("0"),
        Column::new(
            "covered_part",
            "A covered part is owed by",
            Kind::Choice(&[choice("provider", "The provider", &[]), choice("borrower", "The borrower", &[])]),
            "Choose whose position takes a part that a third party guarantees, or whose securities are pledged for it.",
        )
        .by_default("provider"),
        COLLATERAL_APPROACH,
        MARGINED_COLLATERAL,
        RATINGS,
        OTHER_RETAIL,
        METHOD,
        RATE_BUCKETS,
        EPE_ALPHA,
        EPE_CALIBRATION,
    ],
    titled_by: &[],
    sample: "",
};

pub fn eligible_capital(run: &mut Run) -> Figure {
    run.capital_or_setting("eligible_capital", "eligible_capital")
}

pub fn free_capital(run: &mut Run) -> Figure {
    run.capital_or_setting("surplus", "free_capital").at_least_zero().named("Free capital")
}
