//! What a table says about a piece of financial collateral. It lists some of these choices in its `instrument` column.

use crate::table::{Choice, Column, Kind, choice};

pub const CASH: Choice = choice("cash", "Cash", &["deposit", "own certificate", "Bareinlage", "Kassenobligation"]);
pub const GOLD: Choice = choice("gold", "Gold", &[]);
pub const SOVEREIGN_BOND: Choice = choice("sovereign-bond", "Sovereign bond", &["government bond", "treasury"]);
pub const BANK_BOND: Choice = choice("bank-bond", "Listed senior bank bond", &[]);
/// FAQ 2 and 48 make debt of a bond with warrants, and of the protected part of a structured product.
pub const OTHER_BOND: Choice =
    choice("other-bond", "Other bond", &["corporate bond", "warrant bond", "capital-protected product"]);
pub const SECURITISATION: Choice = choice("securitisation", "Securitisation", &["securitization", "abs"]);
pub const INDEX_EQUITY: Choice = choice("index-equity", "Share in a main index", &["main index equity"]);
pub const LISTED_EQUITY: Choice = choice("listed-equity", "Other listed share", &[]);
pub const FUND: Choice = choice("fund", "Fund of eligible assets", &["ucits"]);
pub const WIDER_FUND: Choice = choice("wider-fund", "Fund that may hold other listed shares", &[]);
pub const LIFE_POLICY: Choice = choice("life-policy", "Life policy with a surrender value", &["pillar 3b"]);
pub const DEPOSIT_ELSEWHERE: Choice =
    choice("deposit-elsewhere", "Deposit with another bank", &["fiduciary deposit", "Treuhandanlage"]);
/// FAQ 1, 16 and 48.
pub const INELIGIBLE: Choice =
    choice("ineligible", "Other, not eligible", &["structured product", "unlisted share", "general set-off"]);

pub const BONDS: &[&str] = &["sovereign-bond", "bank-bond", "other-bond", "securitisation"];

pub const RATING: Column =
    Column::new("rating", "Rating", Kind::Rating, "Give a long-term rating such as AA- or Aa3, or write unrated.")
        .also(&["credit rating", "external rating", "notation"]);

pub const SHORT_RATING: Column = Column::new(
    "short_rating",
    "Short-term rating",
    Kind::Choice(&[
        choice("a-1", "A-1", &["A-1+", "P-1", "F1", "F1+"]),
        choice("a-2", "A-2", &["P-2", "F2"]),
        choice("a-3", "A-3", &["P-3", "F3"]),
        choice("lower", "Below A-3", &["B", "C", "NP", "not prime"]),
    ]),
    "Give it only if this very paper has one. It takes the place of the long-term rating.",
)
.also(&["short-term rating", "Kurzfrist-Rating"])
.extra();

pub const MATURITY: Column =
    Column::new("maturity", "Maturity", Kind::Term, "Give the time left, such as 18m or 2.5y, or the final date.")
        .also(&["residual maturity", "remaining maturity", "end date", "Restlaufzeit", "Fälligkeit", "échéance"]);

pub const HAIRCUT: Column = Column::new(
    "haircut",
    "Haircut for ten days",
    Kind::Percent { usual: (0.2, 100.0) },
    "For a fund, give the highest haircut of what it may hold. Elsewhere, give only the bank's approved own estimate.",
)
.also(&["own haircut"])
.not_negative()
.extra_for(&[
    "cash",
    "gold",
    "sovereign-bond",
    "bank-bond",
    "other-bond",
    "securitisation",
    "index-equity",
    "listed-equity",
]);
