//! The kinds of trade, and the grounds for treating one apart.

use crate::table::{Choice, choice};

pub const ASSET_CLASSES: &[Choice] = &[
    choice("interest-rate", "Interest rate", &["interest rates", "rates", "IR", "Zinsen", "taux"]),
    choice("fx", "Foreign exchange", &["currency", "Devisen", "devises"]),
    choice("gold", "Gold", &["or"]),
    choice("equity", "Share", &["equities", "stock", "Aktien", "actions"]),
    choice("equity-index", "Equity index", &["Aktienindex"]),
    choice("precious-metal", "Other precious metal", &["precious metals", "Edelmetalle", "métaux précieux"]),
    choice("electricity", "Electricity", &["power", "Strom", "électricité"]),
    choice("commodity", "Other commodity", &["commodities", "Rohstoffe", "matières premières"]),
    choice("credit", "Credit", &["CDS", "Kredit"]),
    choice("credit-index", "Credit index", &[]),
    choice("other", "Other", &["andere", "autre"]),
];

pub const PAYOFFS: &[Choice] = &[
    choice("linear", "Forward or swap", &["forward", "future", "swap", "FRA"]),
    choice("call", "Call", &[]),
    choice("put", "Put", &[]),
    choice("payer", "Payer swaption or cap", &["payer swaption", "cap", "caplet"]),
    choice("receiver", "Receiver swaption or floor", &["receiver swaption", "floor", "floorlet"]),
    choice("tranche", "CDO tranche", &["CDO"]),
    choice("nth-to-default", "Nth-to-default swap", &["basket"]),
];

pub const SIDES: &[Choice] = &[
    choice("bought", "Bought", &["buy", "purchased", "Kauf", "achat"]),
    choice("sold", "Sold", &["sell", "written", "Verkauf", "vente"]),
    choice("long", "Long", &[]),
    choice("short", "Short", &[]),
    choice("pay-fixed", "Pay fixed", &[]),
    choice("receive-fixed", "Receive fixed", &[]),
];

pub const DRIVERS: &[Choice] = &[
    choice("basis", "Basis", &["floating/floating", "basis swap"]),
    choice("volatility", "Volatility", &["variance"]),
    choice("inflation", "Inflation", &[]),
];

pub const SECTORS: &[Choice] = &[
    choice("energy", "Energy", &["oil", "gas", "oil/gas"]),
    choice("metals", "Metals", &["metal"]),
    choice("agricultural", "Agricultural", &["agriculture"]),
    choice("other", "Other commodities", &[]),
];

pub const WAIVERS: &[Choice] = &[
    choice("short-term", "Very short original maturity", &[]),
    choice("exchange", "Margined daily on an exchange", &[]),
    choice("margined", "Secured and margined daily over the counter", &[]),
];

pub const EXEMPTIONS: &[Choice] = &[
    choice("central-counterparty", "Central counterparty", &["CCP"]),
    choice("hedge", "Protection recognised in the banking book", &[]),
    choice("guarantee", "Protection sold and weighted as a guarantee", &[]),
];

pub const CREDIT: &[&str] = &["credit", "credit-index"];
pub const OPTIONS: &[&str] = &["call", "put", "payer", "receiver"];
