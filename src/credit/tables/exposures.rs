//! The table of exposures. Most columns serve one class or one approach, and show only for it.

use super::choices::{
    APPROACHES, CLASSES, HOLDINGS, INSTRUMENTS, IRB, PROPERTIES, RATED, RETAIL, SLOTS, SPECIALISED, STANDARDISED,
    SYNDICATION,
};
use super::{
    AMOUNT_HEADERS, BANK_GRADE, COUNTERPARTY_HEADERS, CURRENCY, EXPORT_SCORE, FINANCIAL, LGD, ORIGINAL_MATURITY, PD,
    SOVEREIGN_RATING,
};
use crate::collateral::columns::{MATURITY, RATING, SHORT_RATING};
use crate::table::{Column, Conditions, Kind, TableSpec, YES_NO, choice};

const IS_RATED: Conditions = &[("class", RATED), ("approach", STANDARDISED)];
const IS_SECURITISATION: Conditions = &[("class", &["securitisation"])];
const HAS_PROPERTY: Conditions = &[("property", &["residential", "commercial", "industrial", "farm", "other"])];
const IS_MORTGAGE: Conditions = &[("class", &["mortgage"]), ("approach", STANDARDISED)];
const WEIGHT: Kind = Kind::Percent { usual: (2.0, 1250.0) };
const SHARE: Kind = Kind::Percent { usual: (1.0, 100.0) };

const fn amount(name: &'static str, label: &'static str, help: &'static str) -> Column {
    Column::new(name, label, Kind::Amount, help).not_negative()
}

const fn flag(name: &'static str, label: &'static str, help: &'static str) -> Column {
    Column::new(name, label, YES_NO, help).extra()
}

const fn on_property(column: Column) -> Column {
    column.when(IS_MORTGAGE).or_when(HAS_PROPERTY)
}

pub static EXPOSURES: TableSpec = TableSpec {
    name: "exposures",
    label: "Exposures",
    help: "One row for each loan, holding, commitment or netting set.",
    columns: &[
        Column::new("id", "ID", Kind::Text, "Give a name of its own, by which covers refer to it.")
            .also(&["loan id", "reference", "Nr", "Konto"]),
        Column::new("class", "Class", Kind::Choice(CLASSES), "Choose who owes the money, or what the asset is.")
            .also(&["exposure class", "asset class", "Positionsklasse", "classe"])
            .leads_form(),
        amount(
            "amount",
            "Amount",
            "Give the amount before provisions: of a commitment, the undrawn part; of an unsettled trade, the gain on it.",
        )
        .also(AMOUNT_HEADERS),
        Column::new("counterparty", "Counterparty", Kind::Text, "Name the client, to join its rows in the retail test and in large exposures.")
            .also(COUNTERPARTY_HEADERS)
            .extra(),
        Column::new("group", "Group", Kind::Text, "Name the group of connected clients, if there is one.")
            .also(&["connected group", "Gruppe", "groupe"])
            .extra(),
        Column::new("approach", "Approach", Kind::Choice(APPROACHES), "Choose how it is weighted. Empty is standardised.")
            .also(&["Ansatz", "approche"]),
        Column::new("instrument", "Instrument", Kind::Choice(INSTRUMENTS), "Choose its form. Empty is a loan or asset.")
            .also(&["product", "type"]),
        CURRENCY,
        amount("provisions", "Provisions", "Give the specific provisions and partial write-offs on it.")
            .also(&["specific provisions", "impairment", "Einzelwertberichtigung"])
            .extra(),
        RATING.when(IS_RATED).or_when(&[("instrument", &["basket-sold"])]),
        Column::new("rating_2", "Second rating", Kind::Rating, "Give another agency's rating.").when(IS_RATED).extra(),
        Column::new("rating_3", "Third rating", Kind::Rating, "Give a third agency's rating.").when(IS_RATED).extra(),
        flag("issue_rating", "Ratings are of the issue", "Choose yes if they are of this very paper, not its issuer.")
            .when(IS_RATED),
        SHORT_RATING.when(&[("class", &["bank", "corporate", "securitisation"])]),
        EXPORT_SCORE.when(&[("class", &["sovereign"])]),
        Column::new("local_weight", "Local weight", WEIGHT, "Give its own supervisor's weight, if funded in its currency.")
            .when(&[("class", &["sovereign"])])
            .not_negative()
            .extra(),
        SOVEREIGN_RATING.when(&[("class", &["bank", "corporate", "specialised", "covered-bond"])]),
        BANK_GRADE.when(&[("class", &["bank", "covered-bond"])]),
        PD.when(&[("approach", IRB)]),
        LGD.when(&[("approach", &["irb-advanced"])]).or_when(&[("approach", IRB), ("class", RETAIL)]),
        MATURITY,
        ORIGINAL_MATURITY
            .when(&[("class", &["bank"]), ("approach", STANDARDISED)])
            .or_when(&[("instrument", &["commitment", "note-issuance"]), ("approach", STANDARDISED)]),
        Column::new(
            "maturity_kind",
            "Special maturity",
            Kind::Choice(&[
                choice("open", "None agreed", &["open-ended"]),
                choice("on-demand", "Callable at any time", &[]),
                choice("short", "Short and margined daily, or a settlement", &[]),
            ]),
            "Choose one if no maturity is agreed, or if the floor of one year does not apply.",
        )
        .when(&[("approach", IRB)])
        .extra(),
        amount("sales", "Yearly sales", "Give the sales of the borrower's whole group. Empty means that it is not small.")
            .also(&["turnover", "revenue", "annual sales", "Umsatz", "chiffre d'affaires"])
            .when(&[("class", &["corporate"])]),
        FINANCIAL.when(&[("approach", IRB), ("class", &["bank", "corporate"])]).or_when(&[("class", &["equity"])]),
        Column::new("ccf", "Own conversion factor", SHARE, "Give the approved estimate for a revolving commitment.")
            .also(&["conversion factor"])
            .when(&[("approach", IRB)])
            .extra(),
        flag("subordinated", "Subordinated", "Choose yes if other debts are paid first.").also(&["nachrangig"]),
        flag("defaulted", "Defaulted", "Choose yes if it is in default.").also(&["default", "in default", "past due"]),
        Column::new("days_past_due", "Days past due", Kind::Whole, "Give the days since a payment was missed.")
            .also(&["dpd"])
            .not_negative()
            .extra(),
        Column::new("best_estimate", "Best estimate of loss", SHARE, "Give the share of it that is expected to be lost.")
            .also(&["elbe"])
            .when(&[("approach", IRB)])
            .extra(),
        Column::new("property", "Property", Kind::Choice(PROPERTIES), "Choose what secures it. A mortgage's is a home.")
            .also(&["property type", "Objektart"])
            .extra(),
        on_property(amount("property_value", "Property value", "Give the market value of the property."))
            .also(&["Verkehrswert", "valeur vénale"])
            .positive(),
        on_property(Column::new("property_id", "Property id", Kind::Text, "Name the property if it secures several rows."))
            .extra(),
        on_property(amount("senior_liens", "Senior liens", "Give other lenders' loans that rank first.")).extra(),
        on_property(amount("equal_liens", "Equal liens", "Give other lenders' loans that rank equally.")).extra(),
        on_property(flag("income_dependent", "Repaid from the property", "Choose yes if its rent or sale repays the loan.")),
        on_property(Column::new(
            "property_status",
            "Status of the property",
            Kind::Choice(&[
                choice("regulatory", "Finished, and meets all conditions", &["finished"]),
                choice("unqualified", "Misses a condition", &["other"]),
                choice("development", "Land or construction", &["adc"]),
                choice("presold", "Homes being built and largely sold", &[]),
            ]),
            "Choose one for final Basel III. Empty means finished, and meeting all conditions.",
        ))
        .extra(),
        flag("transactor", "Transactor", "Choose yes if the client has paid in full for twelve months.")
            .when(&[("class", &["revolving-retail"])]),
        flag("unhedged", "Currency mismatch", "Choose yes if a person neither earns nor hedges the loan's currency.")
            .when(&[("class", RETAIL)]),
        Column::new("specialised", "Kind of lending", Kind::Choice(SPECIALISED), "Choose what repays the loan.")
            .when(&[("class", &["specialised"])]),
        Column::new("slot", "Slot", Kind::Choice(SLOTS), "Choose the category that the slotting criteria give.")
            .when(&[("approach", &["irb-slotting"])]),
        Column::new("holding", "Kind of holding", Kind::Choice(HOLDINGS), "Choose the kind of share or fund.")
            .when(&[("class", &["equity", "fund"])]),
        Column::new(
            "tranche",
            "Tranche",
            Kind::Choice(&[choice("senior", "Most senior", &[]), choice("junior", "Other", &["mezzanine"])]),
            "Choose whether it is the most senior tranche.",
        )
        .when(IS_SECURITISATION),
        Column::new("thickness", "Thickness", SHARE, "Give the tranche's share of the pool.")
            .when(&[("tranche", &["junior"])]),
        flag("originator", "Originator", "Choose yes if the bank itself sold the pool.").when(IS_SECURITISATION),
        Column::new("pool_weight", "Weight of the pool", WEIGHT, "Give the average weight of the assets behind it.")
            .when(&[("class", &["fund", "securitisation"])])
            .not_negative(),
        Column::new("leverage", "Leverage", Kind::Number, "Give the fund's assets divided by its equity, 1 or more.")
            .when(&[("class", &["fund"])]),
        Column::new("nth", "Pays on default number", Kind::Whole, "Give 1 for first-to-default, less any past defaults.")
            .only_for(&["basket-sold"])
            .positive(),
        Column::new("netting_set", "Netting set", Kind::Text, "Name its set among the derivatives, or give an amount.").owned_by("derivatives", &["netting_set", "id"])
            .only_for(&["derivatives"]),
        Column::new(
            "repo_terms",
            "Terms of the repo",
            Kind::Choice(&[
                choice("margined", "Both sides valued and margined daily", &[]),
                choice("safe", "Cash against state paper, on standard terms", &[]),
                choice("core", "The same, with a core market participant", &[]),
                choice("swiss-system", "In the Swiss franc repo system", &[]),
            ]),
            "Choose one only if all its conditions are met.",
        )
        .only_for(&["repo", "netted-repos"]),
        amount("value_at_risk", "Value at risk", "Give an approved model's figure, in place of haircuts.")
            .only_for(&["netted-repos"])
            .extra(),
        Column::new("days_late", "Business days late", Kind::Whole, "Give the business days since the agreed date.")
            .only_for(&["unsettled-trade", "free-delivery"])
            .not_negative(),
        amount("replacement_value", "Replacement value", "Give the gain on the trade, if there is one.")
            .only_for(&["free-delivery"]),
        flag("trading_book", "Trading book", "Choose yes for a net long position that counts only as a large exposure."),
        amount("limit", "Approved limit", "For Swiss large exposures, give what can be drawn without a new decision.")
            .also(&["Limite"])
            .extra(),
        amount("volume_limit", "Volume limit", "For Swiss large exposures, give the limit on notional amounts.")
            .only_for(&["derivatives"])
            .extra(),
        Column::new("syndication", "Stage of syndication", Kind::Choice(SYNDICATION), "Choose it for a syndicated loan.")
            .only_for(&["commitment"])
            .extra(),
        Column::new("underwriting_day", "Business day", Kind::Whole, "Give the business days since the issue was paid for: 0 on that day, and -1 before it.")
            .only_for(&["underwriting"]),
        Column::new(
            "limit_treatment",
            "As a large exposure",
            Kind::Choice(&[
                choice("pool", "Many small clients", &[]),
                choice("group-exempt", "Supervised company of the bank's group", &[]),
                choice("group-other", "Other company of the bank's group", &[]),
                choice("property-company", "The bank's property company", &[]),
                choice("merger", "Joined to its group by a merger", &[]),
            ]),
            "Choose one if the limits on large exposures treat this row specially.",
        )
        .extra(),
    ],
    titled_by: &["id", "counterparty"],
    sample: "id,class,approach,amount,rating,pd,lgd,maturity,original_maturity,property_value\n\
             Term loan,corporate,standardised,2000000,BBB,,,4y,,\n\
             Deposit,bank,standardised,5000000,A+,,,2m,3m,\n\
             Home loan,mortgage,standardised,800000,,,,10y,,1000000\n",
};
