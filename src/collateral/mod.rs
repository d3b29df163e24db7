//! Financial collateral: whether it is eligible, and its haircut. Credit and counterparty risk share this.
//!
//! A row has an `instrument` and the other columns of `columns`.

pub mod columns;

use rust_decimal::Decimal;

use crate::cell::Rating;
use crate::figure::{Figure, Gap};
use crate::pricing::root;
use crate::rulebook::Reading;
use crate::table::Row;

/// 0 for AA- or better, then A, BBB, BB, B, and 5 for anything lower. None if unrated.
pub fn rating_class(rating: Rating, rules: Reading) -> Option<usize> {
    let lowest = rules.rule("rating_classes").values;
    (rating != Rating::Unrated).then(|| lowest.iter().position(|grade| rating.at_least(grade)).unwrap_or(lowest.len()))
}

/// The haircut for ten business days, or None if the row is not eligible under the comprehensive approach.
pub fn haircut(row: &Row, rules: Reading) -> Result<Option<Figure>, Gap> {
    let instrument = row.choice("instrument")?;
    if matches!(instrument, "fund" | "wider-fund") {
        return Ok(Some(row.share("haircut").cited(rules.rule("haircut.fund"))));
    }
    let standard = match instrument {
        "cash" => Some(rules.get("haircut.cash")),
        "gold" | "index-equity" => Some(rules.get("haircut.main_index")),
        "listed-equity" => Some(rules.get("haircut.listed")),
        "life-policy" | "deposit-elsewhere" if rules.has("haircut.policies_and_deposits") => {
            if row.has("rating") && rating_class(row.rating("rating")?, rules) > Some(2) {
                return Ok(None);
            }
            let haircut = by_maturity(row, "haircut.other.medium", rules)?.named("Haircut");
            Some(haircut.cited(rules.rule("haircut.policies_and_deposits")))
        }
        _ if columns::BONDS.contains(&instrument) => of_bond(row, instrument, rules)?,
        _ => None,
    };
    Ok(standard.map(|standard| match (row.has("haircut"), rules.has("haircut.own")) {
        (true, true) => row.share("haircut").cited(rules.rule("haircut.own")),
        (true, false) => {
            row.warn("haircut", "These rules allow no own haircuts, so the standard one applies. Empty this cell.");
            standard
        }
        (false, _) => standard,
    }))
}

/// The haircut for ten business days on what the bank has lent or posted, eligible or not.
pub fn haircut_on_lent(row: &Row, rules: Reading) -> Result<Figure, Gap> {
    Ok(haircut(row, rules)?.unwrap_or_else(|| rules.get("haircut.ineligible_lent")))
}

/// Scales a ten-day haircut to `holding` business days, such as the rule `holding.margined`. Without `interval`, the
/// business days between two valuations or margin calls, these are daily.
pub fn scaled(haircut: Figure, holding: &Figure, interval: Option<&Figure>, rules: Reading) -> Figure {
    let days = interval.map_or_else(|| holding.clone(), |interval| interval + holding - rules.number(1));
    let base = rules.get("haircut.days");
    if haircut.value() == Ok(Decimal::ZERO) || days.value() == base.value() {
        return haircut.provided(days.value().map(drop));
    }
    (haircut * root(&(days / base))).cited(rules.rule("haircut.scaling"))
}

fn of_bond(row: &Row, instrument: &str, rules: Reading) -> Result<Option<Figure>, Gap> {
    let class = match row.optional("short_rating", Row::choice).transpose()? {
        Some("a-1") => Some(0),
        Some("a-2" | "a-3") => Some(2),
        Some(_) => return Ok(None),
        None => rating_class(row.rating("rating")?, rules),
    };
    let is_securitisation = instrument == "securitisation" && rules.has("haircut.securitisation.high");
    let key = match (instrument, class) {
        ("sovereign-bond", Some(0)) => "haircut.sovereign.high",
        ("sovereign-bond", Some(1 | 2)) => "haircut.sovereign.medium",
        ("sovereign-bond", Some(3)) => return Ok(Some(rules.get("haircut.sovereign.low"))),
        (_, Some(0)) if is_securitisation => "haircut.securitisation.high",
        (_, Some(1 | 2)) if is_securitisation => "haircut.securitisation.medium",
        (_, Some(0)) => "haircut.other.high",
        (_, Some(1 | 2)) | ("bank-bond", None) => "haircut.other.medium",
        _ => return Ok(None),
    };
    by_maturity(row, key, rules).map(Some)
}

fn by_maturity(row: &Row, key: &str, rules: Reading) -> Result<Figure, Gap> {
    Ok(rules.nth(key, rules.band("haircut.maturity", &row.figure("maturity"))?))
}
