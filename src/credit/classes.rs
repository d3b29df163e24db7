//! The classes by which weighted assets are reported. Cover does not move an exposure out of its class.

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Sovereign,
    Public,
    Bank,
    CoveredBond,
    Corporate,
    Specialised,
    Retail,
    RealEstate,
    Equity,
    Securitisation,
    Defaulted,
    Unsettled,
    NonCounterparty,
    Other,
}

/// Key and label, in the order of `Class`.
pub const CLASSES: [(&str, &str); 14] = [
    ("sovereign", "Sovereigns"),
    ("public", "Public bodies"),
    ("bank", "Banks"),
    ("covered_bond", "Covered bonds"),
    ("corporate", "Companies"),
    ("specialised", "Specialised lending"),
    ("retail", "Retail"),
    ("real_estate", "Mortgages"),
    ("equity", "Equity and funds"),
    ("securitisation", "Securitisations and baskets"),
    ("defaulted", "Defaulted"),
    ("unsettled", "Unsettled trades"),
    ("non_counterparty", "Non-counterparty assets"),
    ("other", "Other assets"),
];

/// In the order of the rule `weight.fixed_assets`.
pub const FIXED_ASSETS: [&str; 4] = ["compensation-account", "premises", "other-property", "equipment"];

impl Class {
    /// For a value of the `class` column.
    pub fn of(class: &str) -> Self {
        match class {
            "corporate" | "exchange" | "central-counterparty" => Self::Corporate,
            "mortgage" => Self::RealEstate,
            "other-retail" | "revolving-retail" => Self::Retail,
            "bank" | "joint-institution" | "deposit-insurance" => Self::Bank,
            "sovereign" | "home-sovereign" | "supranational" => Self::Sovereign,
            "development-bank" | "canton" | "taxing-body" | "public-body" => Self::Public,
            "specialised" => Self::Specialised,
            "covered-bond" => Self::CoveredBond,
            "equity" | "fund" => Self::Equity,
            "securitisation" => Self::Securitisation,
            _ if FIXED_ASSETS.contains(&class) => Self::NonCounterparty,
            _ => Self::Other,
        }
    }

    /// Whether someone owes it, as against a holding or a thing.
    pub fn is_debt(self) -> bool {
        !matches!(self, Self::Equity | Self::Securitisation | Self::Unsettled | Self::NonCounterparty | Self::Other)
    }

    pub fn is_person(self) -> bool {
        matches!(self, Self::Retail | Self::RealEstate)
    }

    pub fn label(self) -> &'static str {
        CLASSES[self as usize].1
    }
}
