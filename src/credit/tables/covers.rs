//! The tables that hang on an exposure: its cover, and the names that it has sold protection on.

use super::choices::PARTIES;
use super::{
    AMOUNT_HEADERS, BANK_GRADE, COUNTERPARTY_HEADERS, CURRENCY, EXPORT_SCORE, FINANCIAL, LGD, ORIGINAL_MATURITY, PD,
    SOVEREIGN_RATING,
};
use crate::collateral::columns::{
    BANK_BOND, CASH, DEPOSIT_ELSEWHERE, FUND, GOLD, HAIRCUT, INDEX_EQUITY, INELIGIBLE, LIFE_POLICY, LISTED_EQUITY,
    MATURITY, OTHER_BOND, RATING, SECURITISATION, SHORT_RATING, SOVEREIGN_BOND, WIDER_FUND,
};
use crate::table::{Choice, Column, Kind, Owner, TableSpec, YES_NO, choice};

const KINDS: &[Choice] = &[
    choice("guarantee", "Guarantee", &["surety", "Garantie", "Bürgschaft"]),
    choice("credit-derivative", "Credit default or total return swap", &["cds", "trs"]),
    choice("basket-swap", "Nth-to-default swap", &["first-to-default"]),
    choice("note-issued", "Credit-linked note issued", &["cln"]),
    choice("netted-deposit", "Deposit under a netting agreement", &[]),
    CASH,
    DEPOSIT_ELSEWHERE,
    GOLD,
    SOVEREIGN_BOND,
    BANK_BOND,
    OTHER_BOND,
    SECURITISATION,
    INDEX_EQUITY,
    LISTED_EQUITY,
    FUND,
    WIDER_FUND,
    LIFE_POLICY,
    choice("pension-assets", "Pledged pension assets", &["pillar 3a", "Säule 3a"]),
    choice("receivables", "Receivables", &[]),
    choice("physical", "Ship, machine or other physical asset", &[]),
    INELIGIBLE,
];

const PROTECTION: &[&str] = &["guarantee", "credit-derivative", "basket-swap"];
const RATED: &[&str] = &[
    "guarantee",
    "credit-derivative",
    "basket-swap",
    "deposit-elsewhere",
    "life-policy",
    "sovereign-bond",
    "bank-bond",
    "other-bond",
    "securitisation",
];

const EXPOSURE: Column = Column {
    owner: Some(Owner { table: "exposures", names: &["id"], is_implied: true }),
    ..Column::new(
        "exposure",
        "Exposure",
        Kind::Text,
        "Give the exposure's id. It may be empty if there is only one exposure.",
    )
    .also(&["exposure id", "loan", "loan id"])
};

pub static COVERS: TableSpec = TableSpec {
    name: "covers",
    label: "Cover",
    help: "Collateral, guarantees and credit derivatives bought, and both sides of repos.",
    columns: &[
        Column::new("name", "Name", Kind::Text, "Name the provider or the security. Netted repos offset by this name.")
            .also(&["id", "security", "guarantor", "isin"]),
        Column {
            help: "Give the id of the exposure, or several with + between them. One alone needs none.",
            ..EXPOSURE
        },
        Column::new("counterparty", "Counterparty", Kind::Text, "Name a client instead, to cover all its exposures.")
            .also(COUNTERPARTY_HEADERS)
            .owned_by("exposures", &["counterparty"])
            .extra(),
        Column::new("instrument", "Kind", Kind::Choice(KINDS), "Choose the kind of cover.")
            .also(&["type", "cover type", "collateral type"])
            .leads_form(),
        Column::new(
            "side",
            "Side",
            Kind::Choice(&[
                choice("received", "Received", &["borrowed"]),
                choice("lent", "Lent", &["posted", "given"]),
            ]),
            "Choose lent for what the bank has handed over in a repo. Empty means received.",
        )
        .extra(),
        Column::new("amount", "Amount", Kind::Amount, "Give its market value, or the most that the provider pays.")
            .also(AMOUNT_HEADERS)
            .not_negative(),
        CURRENCY,
        Column::new(
            "provider",
            "Provider's name",
            Kind::Text,
            "For large exposures, name who stands behind it, if not its name.",
        )
        .also(&["issuer"])
        .extra(),
        Column::new("class", "Provider or issuer", Kind::Choice(PARTIES), "Choose the class of who stands behind it.")
            .also(&["provider class", "issuer class"])
            .only_for(&["guarantee", "credit-derivative", "basket-swap", "sovereign-bond", "other-bond"])
            .extra_for(&["sovereign-bond", "other-bond"]),
        RATING.only_for(RATED),
        SHORT_RATING.only_for(crate::collateral::columns::BONDS),
        EXPORT_SCORE.only_for(PROTECTION),
        SOVEREIGN_RATING.only_for(RATED),
        BANK_GRADE.only_for(RATED),
        PD.only_for(PROTECTION).extra(),
        LGD.only_for(PROTECTION).extra(),
        FINANCIAL.only_for(PROTECTION),
        Column {
            help: "Give the time left, such as 18m. Empty means that it lasts as long as the exposure.",
            ..MATURITY
        },
        ORIGINAL_MATURITY.extra(),
        Column::new(
            "general_pledge",
            "General pledge",
            YES_NO,
            "Choose yes if its proceeds stay pledged when it ends.",
        )
        .extra(),
        HAIRCUT.only_for(&[
            "gold",
            "sovereign-bond",
            "bank-bond",
            "other-bond",
            "securitisation",
            "index-equity",
            "listed-equity",
            "fund",
            "wider-fund",
        ]),
        Column::new(
            "revaluation_days",
            "Business days between valuations",
            Kind::Whole,
            "Give the days from one valuation or margin call to the next. Empty means daily.",
        )
        .positive()
        .extra(),
        Column::new(
            "restructuring",
            "Covers restructuring",
            YES_NO,
            "Choose yes if a restructuring is a credit event.",
        )
        .only_for(&["credit-derivative", "basket-swap", "note-issued"]),
        Column::new(
            "nth",
            "Pays on default number",
            Kind::Whole,
            "Give 1 for first-to-default, less any past defaults.",
        )
        .only_for(&["basket-swap"])
        .positive(),
    ],
    titled_by: &["name"],
    sample: "name,exposure,instrument,amount,class,rating,maturity\n\
             Bank guarantee,Term loan,guarantee,500000,bank,AA-,5y\n\
             Federal bond,Term loan,sovereign-bond,400000,,AAA,6y\n",
};

pub static REFERENCES: TableSpec = TableSpec {
    name: "references",
    label: "Reference names",
    help: "The borrowers behind a basket sold or a credit-linked note held.",
    columns: &[
        Column::new("name", "Name", Kind::Text, "Name the reference borrower."),
        EXPOSURE,
        Column::new("class", "Class", Kind::Choice(PARTIES), "Choose the reference borrower's class."),
        RATING,
        Column::new(
            "amount",
            "Payment",
            Kind::Amount,
            "Give what its default would cost. Empty means the whole amount.",
        )
        .also(AMOUNT_HEADERS)
        .not_negative(),
        CURRENCY,
        EXPORT_SCORE,
        SOVEREIGN_RATING,
        BANK_GRADE,
    ],
    titled_by: &["name"],
    sample: "name,exposure,class,rating\nName A,Basket,corporate,A\nName B,Basket,bank,BBB\n",
};
