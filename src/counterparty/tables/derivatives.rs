//! One row for each trade, with what any of the methods needs to know of it.

use super::choices::*;
use super::{CURRENCY, NETTING_SET};
use crate::table::{Column, Conditions, Kind, TableSpec, YES_NO};

const ON_CREDIT: Conditions = &[("asset_class", CREDIT)];
const ON_RATES: Conditions = &[("asset_class", &["interest-rate"])];
const ON_FX: Conditions = &[("asset_class", &["fx"])];
const OPTION: Conditions = &[("payoff", OPTIONS)];
const PRICE_OPTION: Conditions = &[("payoff", &["call", "put"])];
const RATE_OPTION: Conditions = &[("payoff", &["payer", "receiver"])];
const TRANCHE: Conditions = &[("payoff", &["tranche"])];
const BASKET: Conditions = &[("payoff", &["nth-to-default"])];

const RATE: Kind = Kind::Percent { usual: (0.2, 30.0) };
const SHARE_OF_POOL: Kind = Kind::Percent { usual: (0.99, 100.0) };

/// A column that few rows need, and that the grid therefore shows on request.
const fn rare(name: &'static str, label: &'static str, kind: Kind, help: &'static str) -> Column {
    Column::new(name, label, kind, help).extra()
}

pub static DERIVATIVES: TableSpec = TableSpec {
    name: "derivatives",
    label: "Derivatives",
    help: "Forwards, swaps and options with a counterparty, one to a row.",
    columns: &[
        Column::new("id", "Trade", Kind::Text, "Give each trade its own id. One outside any netting set is known by it.")
            .also(&["trade id", "deal", "reference", "Geschäft", "contrat"]),
        Column { help: "Name the netting agreement that covers the trade. Leave it empty if there is none.", ..NETTING_SET },
        Column::new("asset_class", "Asset class", Kind::Choice(ASSET_CLASSES), "Choose what mainly moves the trade's value, such as interest-rate or fx.")
            .also(&["risk class", "Anlageklasse", "classe d'actifs"]),
        Column::new("payoff", "Payoff", Kind::Choice(PAYOFFS), "Leave it empty for a forward or a swap. An option on rates is a payer or a receiver.")
            .also(&["option type", "call/put"]),
        Column::new("side", "Side", Kind::Choice(SIDES), "Choose bought or sold: for credit, of the protection. A swap or forward on rates is pay-fixed or receive-fixed.")
            .also(&["direction", "buy/sell"]),
        Column::new("underlying", "Underlying", Kind::Text, "Name the issuer, index or type of commodity, or the two sides of a basis. Trades on one name offset.")
            .also(&["reference entity", "Basiswert", "sous-jacent"]),
        CURRENCY,
        Column::new("notional", "Notional", Kind::Amount, "Give the nominal amount without a sign, after any leverage. For shares and commodities, give price × quantity.")
            .also(&["nominal", "Nominalbetrag", "Kontraktvolumen", "notionnel"]).positive(),
        Column::new("market_value", "Market value", Kind::Amount, "Give the trade's value to the bank, negative if the bank owes it.")
            .also(&["replacement value", "MtM", "MV", "fair value", "Wiederbeschaffungswert", "Marktwert", "valeur de remplacement"]),
        Column::new("maturity", "Maturity", Kind::Term, "Give the time until the last day on which the trade may be active, as a term such as 18m or a date.")
            .also(&["residual maturity", "maturity date", "Restlaufzeit", "Fälligkeit", "échéance"]),
        Column::new("other_currency", "Other currency", Kind::Currency, "Give the currency of the other leg, unless it is the reporting currency.").when(ON_FX),
        Column::new("other_notional", "Other notional", Kind::Amount, "Give the amount of the other leg, in its currency and without a sign.").positive().when(ON_FX),
        Column::new("sector", "Sector", Kind::Choice(SECTORS), "Choose energy, metals, agricultural or other.").when(&[("asset_class", &["commodity"])]),
        Column::new("rating", "Reference rating", Kind::Rating, "Give the rating of the reference name or index, not of the counterparty.").when(ON_CREDIT),
        rare("qualifying", "Qualifying", YES_NO, "Say whether the reference is a central government, or a qualifying or investment-grade issue.").when(ON_CREDIT),
        rare("rate_currency", "Currency of the rate", Kind::Currency, "Give the currency whose interest rate the trade follows, if its amounts are in another.").when(ON_RATES),
        rare("start", "Start of the underlying", Kind::Term, "Give the time until the referenced period starts. Leave it empty if it has started, or starts at expiry.")
            .when(ON_RATES).or_when(ON_CREDIT),
        rare("end", "End of the underlying", Kind::Term, "Give the time until the referenced swap, bond or period ends. Only a forward or swap may leave it to the maturity.")
            .when(ON_RATES).or_when(ON_CREDIT),
        Column::new("expiry", "Expiry", Kind::Term, "Give the time to the last exercise date. Only options on rates and credit cannot leave it to the maturity.").when(OPTION),
        Column::new("price", "Price", Kind::Number, "Give the underlying's forward price or spread, in the unit of the strike.").positive().when(PRICE_OPTION),
        Column::new("strike", "Strike", Kind::Number, "Give the strike price.").positive().when(PRICE_OPTION),
        Column::new("forward_rate", "Forward rate", RATE, "Give the forward rate of the underlying swap or period, in percent.").when(RATE_OPTION),
        Column::new("strike_rate", "Strike rate", RATE, "Give the strike rate, in percent.").when(RATE_OPTION),
        rare("shift", "Shift", RATE, "Give what is added to both rates where they can be negative, the same for all options in a currency.").not_negative().when(RATE_OPTION),
        Column::new("delta", "Delta", Kind::Number, "Give the option's delta from the bank's own model, as a number such as 0.45. Its sign is not read.").when(OPTION),
        Column::new("attachment", "Attachment", SHARE_OF_POOL, "Give the loss on the pool at which the tranche starts, in percent.").not_negative().when(TRANCHE),
        Column::new("detachment", "Detachment", SHARE_OF_POOL, "Give the loss on the pool at which the tranche ends, in percent.").positive().when(TRANCHE),
        Column::new("nth", "Nth default", Kind::Whole, "Give the number of the default that triggers the payment: 1 for the first.").positive().when(BASKET),
        Column::new("names", "Names in the basket", Kind::Whole, "Give the number of reference names.").positive().when(BASKET),
        Column::new("weak_names", "Names not qualifying", Kind::Whole, "Give the number of names that are neither central governments nor qualifying.").not_negative().when(BASKET),
        rare("driver", "Special driver", Kind::Choice(DRIVERS), "Choose basis, volatility or inflation if the trade follows that, and not a price or rate itself."),
        Column::new("volatility", "Referenced volatility", Kind::Percent { usual: (0.99, 200.0) }, "Give the current volatility or variance that the trade refers to, in percent.")
            .positive().when(&[("driver", &["volatility"]), ("asset_class", &["equity", "equity-index", "gold", "precious-metal", "electricity", "commodity"])]),
        rare("exchanges", "Exchanges of principal", Kind::Whole, "Give the number still to come, if there are several.").positive(),
        rare("reset", "Reset to zero", Kind::Term, "Give the time until the trade is next settled and reset to a value of zero. This is not a rate fixing."),
        rare("never_positive", "Never positive", YES_NO, "Say yes if the trade can never be worth anything to the bank, like a sold option whose premium is paid."),
        rare("unpaid_premiums", "Unpaid premiums", Kind::Amount, "For protection sold, give the premiums still to be received.").not_negative().when(ON_CREDIT),
        rare("waiver", "Add-on waived", Kind::Choice(WAIVERS), "Choose the ground on which the Swiss approach waives the add-on."),
        rare("exemption", "Exemption", Kind::Choice(EXEMPTIONS), "Choose the ground on which the trade has no exposure at all."),
        rare("unmodelled", "No approved model", YES_NO, "Say yes if the bank cannot find the delta or duration. The standardised method then marks the trade to market."),
    ],
    titled_by: &["id"],
    sample: "id,netting_set,asset_class,side,underlying,currency,notional,market_value,maturity\n\
             Swap 1,Bank A,interest-rate,pay-fixed,,CHF,10000000,120000,7y\n\
             Forward 1,Bank A,equity-index,sold,Share index,CHF,2000000,-45000,9m\n",
};
