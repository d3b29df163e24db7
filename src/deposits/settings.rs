//! The bank's own figures, and the exceptions that it has been granted.

use super::tables::amount;
use crate::capital::CREDIT_APPROACH;
use crate::run::{AMOUNTS_IN, CURRENCY, SETTINGS, VALUATION_DATE};
use crate::table::{Column, Kind, TableSpec, YES_NO, choice};

const fn cover(name: &'static str, label: &'static str) -> Column {
    Column::new(
        name,
        label,
        Kind::Percent { usual: (100.0, 1000.0) },
        "If FINMA admits these claims, give the cover that it has set.",
    )
}

pub static SPEC: TableSpec = TableSpec {
    name: SETTINGS,
    label: "Settings",
    help: "The bank's own figures, and the exceptions that it has been granted.",
    columns: &[
        CURRENCY,
        AMOUNTS_IN,
        VALUATION_DATE,
        amount(
            "uninsured_public_deposits",
            "Uninsured public deposits",
            "Give the public deposits that federal insurance does not cover.",
        ),
        Column::new(
            "capital_ratio",
            "Total capital ratio",
            Kind::Percent { usual: (1.0, 100.0) },
            "Give total capital as a share of risk-weighted assets.",
        ),
        Column::new(
            "camels",
            "CAMELS rating",
            Kind::Choice(&[
                choice("1", "1, strong", &[]),
                choice("2", "2, satisfactory", &[]),
                choice("3", "3, fair", &[]),
                choice("4", "4, deficient", &[]),
                choice("5", "5, critically deficient", &[]),
            ]),
            "Choose the composite rating from the latest examination.",
        ),
        Column::new(
            "total_capital",
            "Total capital",
            Kind::Amount,
            "Give tier 1, plus the subordinated debt and preferred stock of tier 2.",
        ),
        Column::new(
            "charter",
            "Charter",
            Kind::Choice(&[
                choice("iowa", "Iowa bank", &["in-state"]),
                choice("out-of-state", "Out-of-state bank", &[]),
            ]),
            "Choose out-of-state for a bank from elsewhere with branches in Iowa.",
        )
        .by_default("iowa"),
        amount("iowa_deposits", "Deposits of the Iowa branches", "Give all their deposits, public and private."),
        amount("total_deposits", "Deposits of the whole bank", "Give all deposits, in every state.").positive(),
        amount(
            "collateral_proceeds",
            "If this bank fails: sale of collateral",
            "Give what the pledged collateral would fetch, or 0.",
        ),
        amount(
            "asset_proceeds",
            "If this bank fails: sale of assets",
            "Give what public depositors would get from the bank's other assets, or 0.",
        ),
        amount(
            "sinking_fund",
            "If this bank fails: sinking fund",
            "Give the balance of the state's sinking fund, or 0.",
        ),
        amount(
            "loss_to_assess",
            "If another bank fails: loss to assess",
            "Give that bank's uninsured public funds that are still unpaid after the sinking fund.",
        ),
        amount(
            "average_uninsured_funds",
            "This bank's uninsured public funds",
            "Give the average of the four quarters before the failure, with reciprocal deposits.",
        ),
        amount(
            "statewide_uninsured_funds",
            "All banks' uninsured public funds",
            "Give the same average for all banks that are assessed.",
        )
        .positive(),
        amount(
            "privileged_deposits",
            "Privileged deposits",
            "Give the total that must be covered, or else list the depositors.",
        ),
        Column::new(
            "liquid_exception",
            "Exception for liquid assets",
            YES_NO,
            "Choose yes if FINMA lets cash and short claims cover deposits without a margin.",
        )
        .by_default("no"),
        Column::new(
            "parent_confirmation",
            "Exception for claims on the parent",
            YES_NO,
            "Choose yes if the Swiss parent bank has confirmed to FINMA that it holds the cover.",
        )
        .by_default("no"),
        cover("leasing_cover", "Cover by leasing claims"),
        cover("foreign_bank_cover", "Cover by claims on foreign banks"),
        Column::new(
            "domestic_share",
            "Share to be covered in Switzerland",
            Kind::Percent { usual: (1.0, 100.0) },
            "Give the share of deposits that FINMA does not allow claims on foreign banks to cover.",
        ),
        amount(
            "payment_obligation",
            "Payment obligation",
            "Give the most that the bank can be asked to pay into the protection scheme.",
        ),
        CREDIT_APPROACH,
    ],
    titled_by: &[],
    sample: "",
};
