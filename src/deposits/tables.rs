//! The tables of the deposits calculator.

use crate::table::{Choice, Column, Kind, TableSpec, YES_NO, choice};

const DEPOSITOR: Column = Column::new(
    "depositor",
    "Depositor",
    Kind::Text,
    "Give a name or number, the same for all of one depositor's accounts.",
)
.also(&["customer", "client", "Einleger", "Kunde", "déposant"]);

const NAME: Column =
    Column::new("name", "Name", Kind::Text, "Give a name to show in the workings, if you like.").also(&["description"]);

pub const fn amount(name: &'static str, label: &'static str, help: &'static str) -> Column {
    Column::new(name, label, Kind::Amount, help).not_negative()
}

pub const PUBLIC_KINDS: &[Choice] = &[
    choice("iowa", "Deposits of Iowa public bodies", &["ordinary"]),
    choice("reciprocal", "Reciprocal deposits", &["CDARS", "ICS"]),
    choice("out-of-state", "Deposits of other states' public bodies", &[]),
];

pub static PUBLIC_DEPOSITS: TableSpec = TableSpec {
    name: "public_deposits",
    label: "Public deposits",
    help: "Iowa: one row for each account of a public body.",
    columns: &[
        DEPOSITOR,
        Column::new(
            "kind",
            "Kind",
            Kind::Choice(PUBLIC_KINDS),
            "Choose iowa, unless the deposit is reciprocal or from another state.",
        ),
        amount("amount", "Balance", "Give the whole balance, with its insured part."),
        amount("accrued_interest", "Accrued interest", "Give any interest that is not in the balance."),
    ],
    titled_by: &["depositor"],
    sample: "depositor,kind,amount,accrued_interest\nCounty 1,iowa,18m,40000\nSchool district 1,iowa,9m,15000\nCity 1,reciprocal,4m,\n",
};

pub const BONDS: &[&str] = &["neighbouring-state", "other-state"];
pub const SECURITIES: &[&str] = &["permitted-security", "neighbouring-state", "other-state", "certificate-of-deposit"];

pub static PLEDGED: TableSpec = TableSpec {
    name: "pledged_collateral",
    label: "Pledged collateral",
    help: "Colorado and Iowa: one row for each item pledged. Under Colorado's rule, list only what is eligible.",
    columns: &[
        NAME,
        amount("market_value", "Market value", "Give today's market value.").also(&["value", "amount"]),
        Column::new(
            "kind",
            "Kind",
            Kind::Choice(&[
                choice("permitted-security", "Security that an Iowa bank may invest in", &[]),
                choice(
                    "neighbouring-state",
                    "Public bond from a neighbouring state",
                    &["neighboring-state", "contiguous"],
                ),
                choice("other-state", "General obligation bond from another state", &[]),
                choice("letter-of-credit", "Federally backed letter of credit", &["LOC"]),
                choice("insurance", "Approved insurance policy or bond", &[]),
                choice("certificate-of-deposit", "Fully insured certificate of deposit", &["CD"]),
                choice("other", "Anything else", &[]),
            ]),
            "Choose the kind of collateral, which decides whether Iowa accepts it.",
        ),
        Column::new("rating", "Rating", Kind::Rating, "Give the bond's rating, or write unrated.")
            .when(&[("kind", BONDS)]),
        Column::new(
            "equivalent",
            "As good as rated",
            YES_NO,
            "For an unrated bond, choose yes if it is as good as one of investment grade.",
        )
        .when(&[("kind", &["neighbouring-state"])])
        .extra(),
        Column::new("physical", "Paper certificate", YES_NO, "Choose yes if the security is not in book-entry form.")
            .when(&[("kind", SECURITIES)])
            .extra(),
    ],
    titled_by: &["name"],
    sample: "name,market_value,kind,rating\nTreasury notes,6m,permitted-security,\nState bonds,2m,neighbouring-state,A\n",
};

pub static DEPOSITORS: TableSpec = TableSpec {
    name: "depositors",
    label: "Depositors",
    help: "Switzerland: one row for each account.",
    columns: &[
        DEPOSITOR,
        Column::new(
            "account",
            "Account",
            Kind::Choice(&[
                choice("deposit", "Deposit in Switzerland", &["Einlage"]),
                choice("foreign-branch", "Deposit at a foreign branch", &[]),
                choice("exempt-branch", "Deposit at a foreign branch that FINMA has exempted", &[]),
                choice("pillar-3a", "Pillar 3a", &["3a", "Säule 3a"]),
                choice("vested-benefits", "Vested benefits", &["Freizügigkeit", "libre passage"]),
            ]),
            "Choose the kind of account.",
        ),
        amount("amount", "Balance", "Give the whole balance, in the reporting currency.")
            .also(&["Betrag", "Saldo", "solde"]),
    ],
    titled_by: &["depositor"],
    sample: "depositor,account,amount\nDepositor 1,deposit,140000\nDepositor 1,pillar-3a,60000\nDepositor 2,deposit,35000\n",
};

pub const ASSETS: &[Choice] = &[
    choice("cash", "Cash, and balances at the SNB, the Post or a Swiss giro centre", &[]),
    choice("money-market", "Money market paper of Swiss public bodies or the SNB", &[]),
    choice("bank", "Deposits outside the group with banks, dealers or insurers that FINMA supervises", &[]),
    choice("public", "Claims on the Confederation, cantons and municipalities", &[]),
    choice("mortgage", "Mortgages on Swiss property", &[]),
    choice("secured", "Claims secured by assets in Switzerland", &[]),
    choice("securities", "Traded securities with a Swiss custodian", &[]),
    choice("precious-metals", "Precious metals in Switzerland", &[]),
    choice("property", "Property and other investments in Switzerland", &[]),
    choice("withholding-tax", "Claims for withholding tax", &[]),
    choice("replacement-value", "Replacement values secured in Switzerland", &[]),
    choice("parent", "Claims on a Swiss parent bank", &[]),
    choice("leasing", "Leasing claims on clients in Switzerland", &[]),
    choice("foreign-bank", "Claims on foreign banks outside the group", &[]),
    choice("unsecured", "Claims on clients, unsecured or only guaranteed", &[]),
    choice("abroad", "Assets held or secured abroad", &[]),
    choice("group", "Participations, own paper and other claims on the group", &[]),
    choice("other", "Bills, intangibles, accruals and anything else", &[]),
];

pub static COVER_ASSETS: TableSpec = TableSpec {
    name: "cover_assets",
    label: "Assets for cover",
    help: "Switzerland: the bank's assets, by kind.",
    columns: &[
        Column::new(
            "asset",
            "Asset",
            Kind::Choice(ASSETS),
            "Choose the kind of asset, which decides whether it counts.",
        ),
        amount("amount", "Book value", "Give the book value after impairments.").also(&["Betrag", "Buchwert"]),
        amount(
            "encumbered",
            "Already pledged",
            "Give any part that secures other debts, or the mortgage debt on a property.",
        ),
        Column::new(
            "maturity",
            "Maturity",
            Kind::Term,
            "Give the time or date at which it falls due, or 0d if on demand.",
        )
        .when(&[("asset", &["money-market", "bank", "foreign-bank"])]),
        NAME,
    ],
    titled_by: &["name"],
    sample: "asset,amount,encumbered,maturity\ncash,40000,,\nmortgage,400000,150000,\nbank,30000,,1m\n",
};
