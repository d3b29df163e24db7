//! The tables of the capital calculator.

use super::items::{HOLDINGS, ITEMS, TIERS};
use crate::table::{Choice, Column, Kind, TableSpec, YES_NO, choice};

const NAME: Column = Column::new("name", "Name", Kind::Text, "Give a name to show in the workings, if you like.")
    .also(&["description", "Bezeichnung", "libellé"]);

const fn amount(help: &'static str) -> Column {
    Column::new("amount", "Amount", Kind::Amount, help).also(&["value", "Betrag", "montant"])
}

const DEBT: &[(&str, &[&str])] = &[("item", &["subordinated-debt"])];

pub static OWN_FUNDS: TableSpec = TableSpec {
    name: "own_funds",
    label: "Own funds",
    help: "One row for each item of capital or deduction. Rows of the same item are added.",
    columns: &[
        Column::new("item", "Item", Kind::Choice(ITEMS), "Choose the kind of capital or deduction.").also(&[
            "component",
            "Bestandteil",
            "élément",
        ]),
        amount("Give the amount before any limit. Give a deduction without a minus sign."),
        Column::new(
            "maturity",
            "Maturity",
            Kind::Term,
            "Give the time or date of the earliest repayment that the creditor can demand.",
        )
        .also(&["residual maturity", "maturity date", "Restlaufzeit", "Fälligkeit", "échéance"])
        .when(DEBT),
        Column::new(
            "lock_in",
            "Lock-in clause",
            YES_NO,
            "Choose yes if nothing may be paid while capital is short, or early without consent.",
        )
        .also(&["Sperrklausel"])
        .when(DEBT)
        .extra(),
        Column::new(
            "tier",
            "Instrument held",
            Kind::Choice(TIERS),
            "Choose the tier that the holding would belong to if the bank had issued it.",
        )
        .when(&[("item", HOLDINGS)]),
        Column::new(
            "write_up",
            "Write-up allowed",
            Kind::Amount,
            "Give the highest value that company law allows, less the book value.",
        )
        .not_negative()
        .when(&[("item", &["fixed-asset-gains"])]),
        NAME,
    ],
    titled_by: &["name"],
    sample: "item,amount,maturity\npaid-in-capital,200m,\nreserves,450m,\ngoodwill,30m,\nsubordinated-debt,150m,7y\n",
};

pub const RISKS: &[Choice] = &[
    choice("credit", "Credit risk, standardised", &["credit risk", "Kreditrisiko"]),
    choice("credit-irb", "Credit risk, internal ratings", &["IRB"]),
    choice("non-counterparty", "Non-counterparty assets", &[]),
    choice("settlement", "Unsettled trades", &[]),
    choice("market", "Market risk, standardised", &["market risk", "Marktrisiko"]),
    choice("market-model", "Market risk, internal model", &["IMA"]),
    choice("cva", "Credit valuation adjustment", &[]),
    choice("operational", "Operational risk", &["operationelles Risiko"]),
    choice("other", "Other, or not split by risk", &[]),
];

pub static REQUIREMENTS: TableSpec = TableSpec {
    name: "requirements",
    label: "Requirements",
    help: "The totals of risks that this case does not calculate. Give each as capital or as risk-weighted assets.",
    columns: &[
        Column::new("risk", "Risk", Kind::Choice(RISKS), "Choose the risk and how it is measured.").also(&[
            "risk type",
            "Risiko",
            "risque",
        ]),
        Column::new(
            "amount",
            "Capital required",
            Kind::Amount,
            "Give the capital required, or else the risk-weighted assets.",
        )
        .also(&["capital", "requirement", "charge", "erforderliche Eigenmittel"])
        .not_negative(),
        Column::new("rwa", "Risk-weighted assets", Kind::Amount, "Give these in place of the capital required.")
            .not_negative(),
        Column::new(
            "standardised_rwa",
            "Standardised risk-weighted assets",
            Kind::Amount,
            "For the output floor, give the risk-weighted assets of the same positions without any model.",
        )
        .also(&["standardized RWA"])
        .not_negative(),
        NAME,
    ],
    titled_by: &["name"],
    sample: "risk,amount,rwa\ncredit,,4000m\nmarket,25m,\noperational,45m,\n",
};

pub const EXPOSURES: &[Choice] = &[
    choice("assets", "Assets on the balance sheet", &["on-balance"]),
    choice("deducted-assets", "Assets deducted from tier 1", &[]),
    choice("derivatives", "Derivative exposures", &[]),
    choice("securities-financing", "Securities financing exposures", &["SFT"]),
    choice("credit-substitute", "Guarantees and other credit substitutes", &[]),
    choice("note-issuance", "Note issuance facilities", &[]),
    choice("transaction-contingent", "Performance and bid bonds", &[]),
    choice("commitment", "Commitments", &[]),
    choice("trade-letter", "Trade letters of credit", &[]),
    choice("cancellable-commitment", "Commitments that can be cancelled at any time", &[]),
    // Not “total”: an import leaves out such a row as the sum of the others.
    choice("whole", "The whole exposure measure", &[]),
];

pub static LEVERAGE: TableSpec = TableSpec {
    name: "leverage",
    label: "Leverage exposure",
    help: "The exposure measure of the leverage ratio, in its parts or as a whole. Assets leave out derivatives and securities financing.",
    columns: &[
        Column::new("exposure", "Exposure", Kind::Choice(EXPOSURES), "Choose the kind of exposure.").also(&["item"]),
        amount("Give the amount before any conversion factor, and a deduction without a minus sign.").not_negative(),
        NAME,
    ],
    titled_by: &["name"],
    sample: "exposure,amount\nassets,11000m\ndeducted-assets,30m\nderivatives,350m\ncommitment,1500m\n",
};
