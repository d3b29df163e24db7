//! The pick lists of the credit tables, and the sets of their values that decide which columns a row needs.

use crate::table::{Choice, choice};

pub const CLASSES: &[Choice] = &[
    choice("corporate", "Company", &["corporates", "sme", "Unternehmen", "entreprise"]),
    choice("mortgage", "Mortgage to a person", &["residential mortgage", "home loan", "Hypothek", "hypothèque"]),
    choice("other-retail", "Retail", &["consumer loan", "small business", "Privatkunde"]),
    choice("revolving-retail", "Revolving retail", &["qrre", "credit card", "overdraft"]),
    choice("bank", "Bank or securities firm", &["banks", "institution", "securities firm", "banque"]),
    choice("sovereign", "Sovereign", &["government", "central bank", "Zentralregierung"]),
    choice("home-sovereign", "Home state, its central bank, ECB or EU", &["confederation", "snb", "ecb", "Bund"]),
    choice("supranational", "BIS, IMF or listed development bank", &["bis", "imf"]),
    choice("development-bank", "Other development bank", &["mdb"]),
    choice("canton", "Canton", &["Kanton"]),
    choice("taxing-body", "Public body with taxes or a guarantee", &["municipality", "Gemeinde", "commune"]),
    choice("public-body", "Other public body", &["pse", "public sector entity"]),
    choice("specialised", "Specialised lending", &["specialized", "specialized lending"]),
    choice("covered-bond", "Swiss Pfandbrief, or covered bond", &["Pfandbrief"]),
    choice("equity", "Equity", &["share", "shares", "Beteiligungstitel"]),
    choice("fund", "Fund", &["Fonds", "ciu"]),
    choice("securitisation", "Securitisation", &["securitization", "Verbriefung"]),
    choice("exchange", "Exchange or clearing house", &["Börse"]),
    choice("central-counterparty", "Central counterparty", &["ccp"]),
    choice("joint-institution", "Joint institution of the banks", &["Gemeinschaftseinrichtung"]),
    choice("deposit-insurance", "Deposit insurer", &["Einlagensicherung"]),
    choice("cash", "Cash", &["Flüssige Mittel"]),
    choice("in-collection", "Cash items in collection", &[]),
    choice("compensation-account", "Compensation account", &["Ausgleichskonto"]),
    choice("premises", "Bank premises", &["Bankgebäude"]),
    choice("other-property", "Other property owned", &["andere Liegenschaften"]),
    choice("equipment", "Equipment or software", &["software", "fixed assets", "Sachanlagen"]),
    choice("threshold-item", "Threshold item not deducted", &["deferred tax asset"]),
    choice("other", "Other asset", &["accrued interest", "Marchzinsen"]),
];

/// Those who can guarantee, issue a bond or be a reference name.
pub const PARTIES: &[Choice] = &[
    choice("bank", "Bank or securities firm", &["banks", "institution", "securities firm", "banque"]),
    choice("corporate", "Company", &["insurer", "Unternehmen", "entreprise"]),
    choice("sovereign", "Sovereign", &["government", "central bank", "Zentralregierung"]),
    choice("home-sovereign", "Home state, its central bank, ECB or EU", &["confederation", "Bund", "serv"]),
    choice("supranational", "BIS, IMF or listed development bank", &["bis", "imf"]),
    choice("development-bank", "Other development bank", &["mdb"]),
    choice("canton", "Canton", &["Kanton"]),
    choice("taxing-body", "Public body with taxes or a guarantee", &["municipality", "Gemeinde", "commune"]),
    choice("public-body", "Other public body", &["pse", "public sector entity"]),
];

pub const APPROACHES: &[Choice] = &[
    choice("standardised", "Standardised", &["standardized", "sa", "std"]),
    choice("irb-foundation", "Foundation IRB", &["firb", "foundation"]),
    choice("irb-advanced", "Advanced IRB", &["airb", "advanced"]),
    choice("irb-slotting", "Slotting", &["supervisory slotting"]),
];

pub const INSTRUMENTS: &[Choice] = &[
    choice("loan", "Loan, bond or other asset", &["bond", "asset", "on-balance", "Kredit", "prêt"]),
    choice("trade-loan", "Short trade loan", &[]),
    choice("lombard", "Lombard loan", &["margin loan", "Lombardkredit"]),
    choice("flat-lombard", "Lombard loan at the flat rate", &["Pauschalansatz"]),
    choice("commitment", "Undrawn commitment", &["undrawn", "credit line", "Kreditzusage"]),
    choice("cancellable-commitment", "Commitment cancellable without notice", &["ucc"]),
    choice("note-issuance", "Note issuance facility", &["nif", "ruf"]),
    choice("trade-letter", "Trade letter of credit", &["letter of credit", "Akkreditiv"]),
    choice("performance-bond", "Performance bond", &["bid bond", "warranty"]),
    choice("builders-bond", "Builder's bond at home", &["Bauhandwerkerbürgschaft"]),
    choice("builders-bond-abroad", "Builder's bond abroad", &[]),
    choice("credit-guarantee", "Guarantee given for a debt", &["financial guarantee", "acceptance"]),
    choice("other-contingent", "Other contingent liability", &["forward purchase"]),
    choice("capital-call", "Capital call on shares", &["partly paid shares"]),
    choice("capital-call-participation", "Capital call on a participation", &[]),
    choice("capital-call-consolidated", "Capital call on a subsidiary or insurer", &[]),
    choice("protection-sold", "Credit protection sold", &["cds sold", "trs sold"]),
    choice("basket-sold", "Nth-to-default protection sold", &["first-to-default sold"]),
    choice("credit-linked-note", "Credit-linked note held", &["cln"]),
    choice("derivatives", "Derivatives", &["netting set", "otc"]),
    choice("repo", "Repo or securities loan", &["reverse repo", "securities lending"]),
    choice("netted-repos", "Repos under a master agreement", &[]),
    choice("underwriting", "Firm underwriting, net of what is placed", &["Übernahmezusage"]),
    choice("unsettled-trade", "Unsettled trade, against payment", &["dvp", "failed trade"]),
    choice("free-delivery", "Free delivery", &["non-dvp"]),
];

pub const PROPERTIES: &[Choice] = &[
    choice("residential", "Home", &["Wohnliegenschaft", "house", "flat"]),
    choice("commercial", "Office, shop or mixed use", &["office", "Gewerbe"]),
    choice("industrial", "Industrial", &["factory"]),
    choice("farm", "Swiss farm", &["agricultural", "Landwirtschaft"]),
    choice("other", "Other property", &[]),
];

pub const SPECIALISED: &[Choice] = &[
    choice("project-construction", "Project being built", &["pre-operational"]),
    choice("project", "Project in operation", &["operational"]),
    choice("project-high-quality", "High-quality project in operation", &[]),
    choice("object", "Object or commodity finance", &["commodity"]),
    choice("income-property", "Income-producing property", &["ipre"]),
    choice("volatile-property", "Volatile commercial property", &["hvcre"]),
];

pub const HOLDINGS: &[Choice] = &[
    choice("listed", "Listed, or a public fund redeemable daily", &["public"]),
    choice("unlisted", "Unlisted, or another fund", &[]),
    choice("private-equity", "Diversified private equity", &[]),
    choice("speculative", "Venture capital or held for resale", &["venture capital"]),
    choice("relationship-listed", "Listed client held for the long term", &[]),
    choice("relationship-unlisted", "Unlisted client held for its income", &[]),
    choice("qualifying-listed", "Qualifying stake or participation, listed", &[]),
    choice("qualifying-unlisted", "Qualifying stake or participation, unlisted", &[]),
    choice("programme", "Unlisted, under a state programme", &[]),
    choice("trading-stake", "Qualifying stake in the trading book", &[]),
    choice("own", "Own capital instruments in the trading book", &[]),
    choice("seed-capital", "Lasting seed capital of a fund", &[]),
];

pub const SLOTS: &[Choice] = &[
    choice("strong", "Strong", &[]),
    choice("good", "Good", &[]),
    choice("satisfactory", "Satisfactory", &[]),
    choice("weak", "Weak", &[]),
    choice("default", "Default", &[]),
];

pub const BANK_GRADES: &[Choice] = &[
    choice("a-strong", "A, with 14% CET1 and 5% leverage ratio", &[]),
    choice("a", "A", &[]),
    choice("b", "B", &[]),
    choice("c", "C", &[]),
];

pub const SYNDICATION: &[Choice] = &[
    choice("offered", "Offered, not yet accepted", &[]),
    choice("accepted", "Accepted, before syndication", &[]),
    choice("unsold", "Being syndicated, still unsold", &[]),
    choice("own-share", "The planned own share", &[]),
    choice("residual", "Unsold after 90 days", &[]),
];

pub const STANDARDISED: &[&str] = &["", "standardised"];
pub const IRB: &[&str] = &["irb-foundation", "irb-advanced"];
pub const RETAIL: &[&str] = &["mortgage", "other-retail", "revolving-retail"];
pub const RATED: &[&str] = &[
    "corporate",
    "bank",
    "sovereign",
    "development-bank",
    "canton",
    "taxing-body",
    "public-body",
    "specialised",
    "covered-bond",
    "securitisation",
    "exchange",
    "joint-institution",
];

/// The place of a value in its pick list, which is also its place in the rule's list.
pub fn place(choices: &[Choice], value: &str) -> usize {
    choices.iter().position(|choice| choice.value == value).unwrap_or(choices.len())
}
