//! The risk positions of a trade, of one of its legs, and of a piece of collateral.

use rust_decimal::Decimal;

use crate::collateral::{self, columns::BONDS};
use crate::counterparty::book::Book;
use crate::counterparty::margin;
use crate::counterparty::trade::Trade;
use crate::figure::{Figure, Gap, Precision};
use crate::table::{Name, Row};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct HedgingSet {
    pub name: Name,
    /// The last word of the rule for its credit conversion factor.
    pub factor: &'static str,
}

pub type Positions = Result<Vec<(HedgingSet, Figure)>, Gap>;

fn hedging_set(factor: &'static str, name: impl ToString) -> HedgingSet {
    HedgingSet { name: Name::new(&name.to_string()), factor }
}

/// That of the underlying. Rates and currencies have theirs in the legs.
pub fn of_trade(trade: &Trade) -> Positions {
    let (class, row) = (trade.class()?, trade.row);
    let named = |kind: &str| row.text("underlying").map(|name| format!("{kind}: {name}"));
    let is_unclassified =
        class == "other" || trade.driver()? == "volatility" || matches!(trade.payoff()?, "tranche" | "nth-to-default");
    let mut size = trade.notional();
    let set = match class {
        _ if is_unclassified => hedging_set("other", named("Other")?),
        "interest-rate" | "fx" => return Ok(Vec::new()),
        "gold" => hedging_set("gold", "Gold"),
        "equity" | "equity-index" => hedging_set("equity", named("Equity")?),
        "precious-metal" => hedging_set("precious_metal", named("Precious metal")?),
        "electricity" => hedging_set("electricity", named("Electricity")?),
        "commodity" => hedging_set("commodity", named("Commodity")?),
        _ => {
            size = size * trade.end();
            hedging_set(if trade.is_investment_grade()? { "credit" } else { "high_risk" }, named("Credit")?)
        }
    };
    if trade.is_option()? {
        size = size * trade.own_delta();
    }
    let is_long = trade.is_long()? != matches!(trade.payoff()?, "put" | "receiver");
    Ok(vec![(set, trade.step(if is_long { size } else { -size }, "hedging_set.position"))])
}

/// Such a swap has no exposure: neither risk positions nor a value.
pub fn is_currency_basis(trade: &Trade) -> Result<bool, Gap> {
    Ok(trade.class()? == "fx" && trade.driver()? == "basis" && !trade.is_option()?)
}

/// Whether its legs are read at all.
pub fn counts_legs(trade: &Trade) -> Result<bool, Gap> {
    Ok(!is_currency_basis(trade)? && !trade.row.has("exemption") && !trade.row.is_yes("unmodelled")?)
}

fn is_short(trade: &Trade) -> Result<bool, Gap> {
    Ok(!trade.book.rules.get("hedging_set.short_leg").at_most(&trade.maturity())?)
}

/// The legs of a swaption or a future can run long after the trade itself has matured.
fn is_short_leg(trade: &Trade, leg: &Row) -> Result<bool, Gap> {
    let limit = trade.book.rules.get("hedging_set.short_leg");
    for term in [trade.row.optional("end", Row::figure), leg.optional("term", Row::figure)].iter().flatten() {
        if limit.at_most(term)? {
            return Ok(false);
        }
    }
    let is_open_ended = trade.class()? == "interest-rate" && trade.is_option()? && !trade.row.has("end");
    Ok(!is_open_ended && is_short(trade)?)
}

/// Without this, a trade whose legs were forgotten would have no risk.
pub fn check_legs(trade: &Trade) -> Result<(), Gap> {
    let (book, class) = (trade.book, trade.class()?);
    if !counts_legs(trade)? || trade.driver()? == "volatility" {
        return Ok(());
    }
    let sign = |leg: &usize| {
        book.legs.row(*leg, trade.row.trace).figure("amount").value().map(|amount| amount > Decimal::ZERO)
    };
    let signs = book.legs_of(trade.row.index).iter().map(sign).collect::<Result<Vec<_>, _>>()?;
    let lacking = match class {
        "fx" if !(signs.contains(&true) && signs.contains(&false)) => "the leg received and the leg paid",
        _ if !signs.is_empty() => return Ok(()),
        "interest-rate" => "its legs",
        _ if class == "other" || trade.is_credit()? || trade.is_option()? => return Ok(()),
        _ if is_short(trade)? && !book.rates.is_foreign(book.currency(trade.row, "currency")?) => return Ok(()),
        _ => "its payment leg",
    };
    let remedy = "If the bank cannot model it, say yes under unmodelled.";
    Err(trade
        .row
        .refuse("id", format_args!("The standardised method needs {lacking} in the payment_legs table. {remedy}")))
}

pub fn of_leg(trade: &Trade, leg: &Row) -> Positions {
    let book = trade.book;
    let mut amount = book.amount(leg, "amount");
    if trade.is_option()? {
        amount = amount * trade.own_delta();
    }
    let set = match leg.choice("leg")? {
        "payment" if !leg.has("duration") && is_short_leg(trade, leg)? => None,
        "high-risk-debt" => Some(high_risk(leg)?),
        _ => Some(rates(book, leg, &leg.figure("term"), leg.choice("reference_rate")? == "sovereign")?),
    };
    of_debt(book, leg, amount, set)
}

/// A fund is eligible whatever its haircut, which this method does not need.
pub fn counts_collateral(book: &Book, row: &Row) -> Result<bool, Gap> {
    Ok(matches!(row.choice("instrument")?, "fund" | "wider-fund") || margin::recognised(book, row)?.is_some())
}

/// They count against those of the trades.
pub fn of_collateral(book: &Book, row: &Row) -> Positions {
    if !counts_collateral(book, row)? {
        return Ok(Vec::new());
    }
    let (amount, instrument) = (-book.amount(row, "market_value"), row.choice("instrument")?);
    let is_deposit = matches!(instrument, "cash" | "deposit-elsewhere");
    let set = match instrument {
        // Cash on call has no interest-rate risk.
        "cash" if !row.has("duration") && !row.has("maturity") => return of_debt(book, row, amount, None),
        _ if is_deposit || BONDS.contains(&instrument) => {
            let is_sovereign = instrument == "sovereign-bond";
            let is_low_risk = is_deposit || is_of_low_risk(book, row, instrument)?;
            let set =
                if is_low_risk { rates(book, row, &row.figure("maturity"), is_sovereign) } else { high_risk(row) };
            return of_debt(book, row, amount, Some(set?));
        }
        "gold" => hedging_set("gold", "Gold"),
        "index-equity" | "listed-equity" => hedging_set("equity", format!("Equity: {}", row.text("issuer")?)),
        _ => hedging_set("other", format!("Other: {}", row.text("issuer")?)),
    };
    Ok(vec![(set, book.step(amount, "hedging_set.position", row.title()))])
}

/// Of the bonds that are eligible, only a sovereign's can lie below investment grade.
fn is_of_low_risk(book: &Book, row: &Row, instrument: &str) -> Result<bool, Gap> {
    let is_eligible = collateral::haircut(row, book.rules.reading(row.trace))?.is_some();
    if instrument != "sovereign-bond" || row.has("short_rating") {
        return Ok(is_eligible);
    }
    Ok(book.is_investment_grade(row.rating("rating")?))
}

fn high_risk(row: &Row) -> Result<HedgingSet, Gap> {
    Ok(hedging_set("high_risk", format!("Debt: {}", row.text("issuer")?)))
}

/// One of a currency's six sets.
fn rates(book: &Book, row: &Row, term: &Figure, is_sovereign: bool) -> Result<HedgingSet, Gap> {
    let (currency, band) = (book.currency(row, "currency")?, book.rules.band("hedging_set.maturity", term)?);
    let limits = book.rules.list("hedging_set.maturity");
    let limit = |side, limit: Option<&Figure>| limit.map(|limit| format!(" {side} {}", limit.shown(Precision::Brief)));
    let span: String =
        [limit("over", limits[..band].last()), limit("up to", limits.get(band))].into_iter().flatten().collect();
    let reference = if is_sovereign { "sovereign" } else { "other" };
    Ok(hedging_set("interest_rate", format!("{currency} {reference} rates{span}")))
}

/// A position in rates if there is a set for it, and one in the currency if that is foreign.
fn of_debt(book: &Book, row: &Row, amount: Figure, set: Option<HedgingSet>) -> Positions {
    let currency = book.currency(row, "currency")?;
    let in_rates = set.map(|set| (set, &amount * row.figure("duration")));
    let in_currency =
        book.rates.is_foreign(currency).then(|| (hedging_set("fx", format!("Currency: {currency}")), amount));
    let named = |(set, position)| (set, book.step(position, "hedging_set.position", row.title()));
    Ok(in_rates.into_iter().chain(in_currency).map(named).collect())
}
