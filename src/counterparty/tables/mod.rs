//! The tables: trades, and what is known of their netting sets.

mod choices;
mod derivatives;

pub use choices::{CREDIT, OPTIONS, SECTORS};
pub use derivatives::DERIVATIVES;

use crate::collateral::columns::{self as piece, BONDS};
use crate::table::{Choice, Column, Conditions, Kind, TableSpec, YES_NO, choice};

const NETTING_SET: Column = Column::new(
    "netting_set",
    "Netting set",
    Kind::Text,
    "Name a netting set of the derivatives table, or a trade outside any.",
)
.also(&["netting agreement", "master agreement", "Netting-Set", "Nettingvereinbarung"])
.owned_by("derivatives", &["netting_set", "id"]);

const CURRENCY: Column = Column::new(
    "currency",
    "Currency",
    Kind::Currency,
    "Give the currency of the row's amounts. Empty means the reporting currency.",
)
.also(&["ccy", "Währung", "devise", "monnaie"]);

const DURATION: Column =
    Column::new("duration", "Modified duration", Kind::Number, "Give the modified duration in years, without a sign.")
        .not_negative();

const MARGINED: Conditions = &[("margined", &["yes"])];

pub static AGREEMENTS: TableSpec = TableSpec {
    name: "agreements",
    label: "Margin agreements",
    help: "The terms on which a netting set is margined and settled. A set without a row here is unmargined.",
    columns: &[
        NETTING_SET,
        Column {
            help: "Give the currency in which the set is settled, and in which this row's amounts are.",
            ..CURRENCY
        },
        Column::new("margined", "Margined", YES_NO, "Say whether the counterparty must post variation margin."),
        Column::new(
            "remargin_days",
            "Days between calls",
            Kind::Whole,
            "Give the business days between margin calls or valuations of the collateral: 1 if daily.",
        )
        .positive(),
        Column::new(
            "threshold",
            "Threshold",
            Kind::Amount,
            "Give the exposure up to which the counterparty posts nothing, or 0.",
        )
        .also(&["TH"])
        .not_negative()
        .when(MARGINED),
        Column::new(
            "minimum_transfer",
            "Minimum transfer",
            Kind::Amount,
            "Give the smallest amount that the counterparty transfers, or 0.",
        )
        .also(&["MTA", "minimum transfer amount"])
        .not_negative()
        .when(MARGINED),
        Column::new(
            "margin_period",
            "Margin period of risk",
            Kind::Whole,
            "Give the bank's own estimate in business days, if it exceeds the floor.",
        )
        .also(&["MPOR"])
        .positive()
        .extra()
        .when(MARGINED),
        Column::new(
            "illiquid",
            "Illiquid",
            YES_NO,
            "Say yes if any collateral is illiquid, or any trade is hard to replace.",
        )
        .extra()
        .when(MARGINED),
        Column::new(
            "disputes",
            "Long disputes",
            Kind::Whole,
            "Give the disputes over margin calls in the last two quarters that outlasted the margin period of risk.",
        )
        .not_negative()
        .extra()
        .when(MARGINED),
    ],
    titled_by: &["netting_set"],
    sample: "netting_set,currency,margined,remargin_days,threshold,minimum_transfer\nBank A,CHF,yes,1,0,50000\n",
};

const COLLATERAL: &[Choice] = &[
    piece::CASH,
    piece::GOLD,
    piece::SOVEREIGN_BOND,
    piece::BANK_BOND,
    piece::OTHER_BOND,
    piece::SECURITISATION,
    piece::INDEX_EQUITY,
    piece::LISTED_EQUITY,
    piece::FUND,
    piece::WIDER_FUND,
    piece::LIFE_POLICY,
    piece::DEPOSIT_ELSEWHERE,
    piece::INELIGIBLE,
];

const PURPOSES: &[Choice] = &[
    choice("variation", "Variation margin", &["VM"]),
    choice("independent", "Independent collateral", &["initial margin", "initial", "IM", "independent amount"]),
    choice("segregated", "Independent, held safe from bankruptcy", &[]),
];

pub static MARGIN: TableSpec = TableSpec {
    name: "margin",
    label: "Collateral on derivatives",
    help: "What the bank has received or posted for each netting set.",
    columns: &[
        NETTING_SET,
        Column::new(
            "instrument",
            "Instrument",
            Kind::Choice(COLLATERAL),
            "Say what the collateral is, such as cash or sovereign-bond.",
        ),
        Column::new(
            "issuer",
            "Issuer",
            Kind::Text,
            "Name the issuer or the fund, as the derivatives table would name it.",
        )
        .extra(),
        CURRENCY,
        Column::new(
            "market_value",
            "Market value",
            Kind::Amount,
            "Give the value before haircuts: positive if received, negative if posted.",
        )
        .also(&["value", "amount", "Marktwert", "Betrag", "montant"]),
        Column::new(
            "purpose",
            "Purpose",
            Kind::Choice(PURPOSES),
            "Choose variation if it follows the value of the trades, and else independent or segregated.",
        ),
        piece::RATING.only_for(BONDS),
        piece::SHORT_RATING.only_for(BONDS),
        piece::MATURITY.only_for(BONDS),
        piece::HAIRCUT,
        DURATION.extra(),
    ],
    titled_by: &["issuer"],
    sample: "netting_set,instrument,currency,market_value,purpose,rating,maturity\n\
             Bank A,cash,CHF,60000,variation,,\n\
             Bank A,sovereign-bond,CHF,100000,independent,AAA,4y\n",
};

const LEGS: &[Choice] = &[
    choice("payment", "Payments", &["payment leg"]),
    choice("low-risk-debt", "Debt of low specific risk", &[]),
    choice("high-risk-debt", "Debt of high specific risk", &[]),
];

const REFERENCE_RATES: &[Choice] = &[
    choice("sovereign", "Sovereign debt", &["government"]),
    choice("other", "Other rates", &["swap", "money market", "non-government"]),
];

const OF_LOW_RISK: Conditions = &[("leg", &["payment", "low-risk-debt"])];

pub static PAYMENT_LEGS: TableSpec = TableSpec {
    name: "payment_legs",
    label: "Legs of derivatives",
    help: "For the standardised method only: the payments and debt instruments that the trades exchange.",
    columns: &[
        Column::new("trade", "Trade", Kind::Text, "Give the id of a row of the derivatives table.")
            .also(&["trade id"])
            .owned_by("derivatives", &["id"]),
        Column::new(
            "leg",
            "Leg",
            Kind::Choice(LEGS),
            "Choose payment, or the specific risk of the debt instrument that is delivered.",
        ),
        CURRENCY,
        Column::new(
            "amount",
            "Amount",
            Kind::Amount,
            "Give the value of the payments with the principal: positive if the bank receives them, on exercise for an option.",
        ),
        DURATION,
        Column::new(
            "term",
            "Term",
            Kind::Term,
            "Give the time to the next rate fixing or, if the rate is fixed, to the last payment.",
        )
        .when(OF_LOW_RISK),
        Column::new(
            "reference_rate",
            "Reference rate",
            Kind::Choice(REFERENCE_RATES),
            "Choose sovereign if the leg follows the yield of government debt, and else other.",
        )
        .when(OF_LOW_RISK),
        Column::new("issuer", "Issuer", Kind::Text, "Name the issuer of the debt.")
            .when(&[("leg", &["high-risk-debt"])]),
    ],
    titled_by: &["trade"],
    sample: "trade,leg,currency,amount,duration,term,reference_rate\n\
             Swap 1,payment,CHF,-10000000,6.2,7y,other\n\
             Swap 1,payment,CHF,10000000,0.25,3m,other\n",
};

pub static PROFILES: TableSpec = TableSpec {
    name: "profiles",
    label: "Exposure profiles",
    help: "For the EPE model method only: each netting set's expected exposure over time, after collateral.",
    columns: &[
        NETTING_SET,
        Column::new("time", "Time", Kind::Term, "Give the time from today, such as 3m. A profile starts at 0d."),
        Column { extra: true, ..CURRENCY },
        Column::new(
            "expected_exposure",
            "Expected exposure",
            Kind::Amount,
            "Give the model's average of the positive exposure at this time.",
        )
        .also(&["EE"])
        .not_negative(),
        Column::new(
            "stressed_exposure",
            "Stressed exposure",
            Kind::Amount,
            "Give the expected exposure with the model calibrated to a period of stress.",
        )
        .also(&["stressed EE"])
        .not_negative(),
        Column::new(
            "discount_factor",
            "Discount factor",
            Kind::Number,
            "Give the risk-free discount factor for this time, if the maturity for IRB is wanted.",
        )
        .positive()
        .extra(),
    ],
    titled_by: &[],
    sample: "netting_set,time,expected_exposure,stressed_exposure\n\
             Bank A,0d,75000,75000\nBank A,6m,210000,290000\nBank A,1y,190000,270000\n",
};
