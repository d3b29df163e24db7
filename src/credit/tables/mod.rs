//! The tables of credit risk, and the columns that they share.

pub mod choices;
mod covers;
mod exposures;

pub use covers::{COVERS, REFERENCES};
pub use exposures::EXPOSURES;

use crate::table::{Column, Kind};

const AMOUNT_HEADERS: &[&str] = &["nominal", "value", "balance", "Betrag", "montant"];

const CURRENCY: Column =
    Column::new("currency", "Currency", Kind::Currency, "Give a code such as USD. Empty means the reporting currency.")
        .also(&["ccy", "Währung", "devise", "monnaie"])
        .extra();

const COUNTERPARTY_HEADERS: &[&str] = &["client", "borrower", "obligor", "Gegenpartei", "Kunde", "contrepartie"];

const ORIGINAL_MATURITY: Column =
    Column::new("original_maturity", "Original term", Kind::Term, "Give the term as first agreed, such as 3m or 2y.")
        .also(&["Ursprungslaufzeit", "durée initiale"]);

const SOVEREIGN_RATING: Column = Column::new(
    "sovereign_rating",
    "Rating of its sovereign",
    Kind::Rating,
    "Give it for an unrated company or bank, whose weight is then at least the sovereign's. Under final Basel III, give \
     it only for a bank's debt in a currency that is foreign to it.",
)
.extra();

const BANK_GRADE: Column = Column::new(
    "bank_grade",
    "Grade of an unrated bank",
    Kind::Choice(choices::BANK_GRADES),
    "Choose A if it meets its minimums and buffers, B if only its minimums, and otherwise C.",
)
.also(&["scra grade", "scra"])
.extra();

const EXPORT_SCORE: Column =
    Column::new("export_score", "Export-agency score", Kind::Whole, "Give a sovereign's score, from 0 to 7.")
        .also(&["eca score"])
        .not_negative()
        .extra();

const PD: Column = Column::new(
    "pd",
    "PD",
    Kind::Percent { usual: (0.0, 100.0) },
    "Give the probability of default within a year, such as 0.5%.",
)
.also(&["probability of default", "Ausfallwahrscheinlichkeit"]);

const LGD: Column = Column::new(
    "lgd",
    "LGD",
    Kind::Percent { usual: (1.0, 100.0) },
    "Give the share that is lost on default, such as 45%.",
)
.also(&["loss given default", "Verlustquote"]);

const FINANCIAL: Column = Column::new(
    "financial",
    "Financial firm",
    Kind::Choice(&[
        crate::table::choice("regulated", "Regulated, below USD 100bn of assets", &["small"]),
        crate::table::choice("large-or-unregulated", "Larger, or unregulated", &["large", "unregulated"]),
    ]),
    "Choose its kind for a bank, an insurer or another financial firm.",
)
.extra();
