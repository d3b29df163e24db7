//! The items of own funds. Each rulebook says in `item.NAME` where one belongs.

use crate::table::{Choice, choice};

pub const ITEMS: &[Choice] = &[
    choice("paid-in-capital", "Paid-in capital", &["share capital", "common shares", "share premium", "Aktienkapital"]),
    choice("reserves", "Disclosed reserves", &["offene Reserven", "réserves"]),
    choice("retained-earnings", "Retained earnings", &["Gewinnvortrag"]),
    choice("interim-profit", "Profit of the current year", &[]),
    choice("other-comprehensive-income", "Other comprehensive income", &["OCI", "AOCI"]),
    choice("minority-interest", "Minority interests", &["non-controlling interests", "Minderheitsanteile"]),
    choice("partners-capital", "Partners' accounts", &[]),
    choice("additional-tier-1", "Additional tier 1 instruments", &["AT1"]),
    choice("innovative", "Innovative instruments", &["innovatives Kernkapital"]),
    choice("hybrid", "Perpetual subordinated instruments", &["hybride Instrumente"]),
    choice("hidden-reserves", "Hidden reserves", &["stille Reserven"]),
    choice("fixed-asset-gains", "Unrealised gains on fixed assets", &[]),
    choice("securities-gains", "Unrealised gains on securities", &[]),
    choice("general-provisions", "General provisions", &["Pauschalwertberichtigungen"]),
    choice("excess-provisions", "Provisions above expected loss", &[]),
    choice("subordinated-debt", "Subordinated debt", &["nachrangige Anleihen", "nachrangige Darlehen"]),
    choice("short-term-subordinated", "Short-term subordinated debt", &["tier 3", "Zusatzkapital"]),
    choice("loss", "Losses", &["Verlust", "Verlustvortrag"]),
    choice("goodwill", "Goodwill", &[]),
    choice("intangibles", "Other intangible assets", &["immaterielle Werte"]),
    choice("software", "Software", &[]),
    choice("deferred-tax-losses", "Deferred tax assets from losses", &[]),
    choice("cash-flow-hedge-reserve", "Cash flow hedge reserve", &[]),
    choice("own-credit-gains", "Gains from own credit risk", &[]),
    choice("pension-assets", "Pension fund assets", &[]),
    choice("prudent-valuation", "Prudent valuation adjustments", &[]),
    choice("securitisation-gain", "Gains on sale in securitisations", &[]),
    choice("own-shares", "Own shares", &["treasury shares", "treasury stock", "eigene Aktien"]),
    choice("own-additional-tier-1", "Own tier 1 instruments", &[]),
    choice("own-tier-2", "Own subordinated debt", &[]),
    choice("provision-shortfall", "Expected loss above provisions", &[]),
    choice("equity-expected-loss", "Expected loss on equity", &[]),
    choice("deducted-exposures", "Exposures deducted, not weighted", &[]),
    choice("reciprocal-holding", "Reciprocal holdings", &[]),
    choice("small-holding", "Small holdings in financial companies", &[]),
    choice("significant-holding", "Significant holdings in financial companies", &["participations"]),
    choice("mortgage-servicing-rights", "Mortgage servicing rights", &["MSR"]),
    choice("deferred-tax-temporary", "Deferred tax assets from timing", &[]),
];

/// Balances that can be either a gain or a loss.
pub const SIGNED: &[&str] = &[
    "reserves",
    "retained-earnings",
    "interim-profit",
    "other-comprehensive-income",
    "cash-flow-hedge-reserve",
    "own-credit-gains",
];

pub const PERPETUAL: &[&str] = &["additional-tier-1", "innovative", "hybrid"];

pub const HOLDINGS: &[&str] = &["reciprocal-holding", "small-holding", "significant-holding"];

/// From the highest down.
pub const TIERS: &[Choice] = &[
    choice("cet1", "Common shares", &["common equity", "shares"]),
    choice("additional-tier-1", "Additional tier 1", &["AT1"]),
    choice("tier-2", "Tier 2", &["T2"]),
];

/// Items that the credit calculator gives, with its key for each.
pub const FROM_CREDIT: [(&str, &str); 4] = [
    ("excess-provisions", "provisions.excess"),
    ("provision-shortfall", "provisions.shortfall"),
    ("equity-expected-loss", "expected_loss.equity"),
    ("deducted-exposures", "deductions"),
];

/// What to do with an item that a rulebook has no place for.
pub fn remedy(item: &str) -> &'static str {
    match item {
        "partners-capital" => "Enter what meets the criteria for common shares as paid-in-capital.",
        "equity-expected-loss" | "deducted-exposures" => "Weight the exposures in credit risk instead.",
        "reciprocal-holding" => "Enter it as significant-holding if it is a participation, and otherwise weight it.",
        _ => "Enter any effect that your supervisor recognises under reserves, and remove this row.",
    }
}
