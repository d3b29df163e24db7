//! The mark-to-market method: what the trades are worth today, plus a share of each notional.

use std::sync::Arc;

use super::book::{Book, Set, chosen, or_withheld};
use super::measure::Measure;
use super::trade::Trade;
use super::{margin, pictures};
use crate::figure::{Figure, Gap, Precision, Trace, Unit};
use crate::report::exhibit::Branch;
use crate::table::Row;

/// The rule of the Swiss approach under which a negative value absorbs add-ons.
const OFFSET: &str = "add_on.offset";

pub fn measure(book: &Arc<Book>, set: &Set, trace: Trace) -> Measure {
    let step = |figure, rule| book.step(figure, rule, &set.name);
    let (value, gross) = (book.market_value(set, trace), gross_add_on(book, set, trace));
    let mut details = vec![("market_value", value.clone())];
    let (today, future, equivalent) = if book.rules.has(OFFSET) {
        (value.clone(), gross.clone(), step((value + gross).at_least_zero(), OFFSET))
    } else {
        let cost = step(value.at_least_zero(), "add_on.replacement_value");
        details.push(("replacement_cost", cost.clone()));
        let add_on = if set.stands_alone {
            gross
        } else {
            let (ratio, share) =
                (net_to_gross(book, set, &cost, trace), |index| book.rules.nth("add_on.net.share", index));
            details.extend([("gross_add_on", gross.clone()), ("net_to_gross", ratio.clone())]);
            step(share(0) * &gross + share(1) * ratio * &gross, "add_on.net")
        };
        (cost.clone(), add_on.clone(), step(cost + add_on, "add_on.credit_equivalent"))
    };
    details.extend([("add_on", future.clone()), ("credit_equivalent", equivalent.clone())]);
    let ead = if set.margin.is_empty() {
        equivalent
    } else {
        let collateral = margin::received(book, set, trace);
        details.push(("collateral", collateral.clone()));
        (equivalent - collateral).at_least_zero()
    };
    Measure { ead, today, future, details }
}

fn gross_add_on(book: &Arc<Book>, set: &Set, trace: Trace) -> Figure {
    book.over_trades(trace, &set.trades, add_on).named(format_args!("Sum of the add-ons, {}", set.name))
}

fn net_to_gross(book: &Arc<Book>, set: &Set, net: &Figure, trace: Trace) -> Figure {
    let gross = book.over_trades(trace, &set.trades, replacement_value);
    let gross = gross.named(format_args!("Sum of the positive replacement values, {}", set.name));
    let ratio = if gross.value().is_ok_and(|gross| gross.is_zero()) {
        Figure::constant(1).remarked("No trade has a positive value, so there is no ratio, and no relief is given.")
    } else {
        net / gross
    };
    book.step(ratio.in_unit(Unit::Percent), "add_on.net_to_gross", &set.name)
}

fn replacement_value(trade: &Trade) -> Figure {
    trade.step(trade.market_value().at_least_zero(), "add_on.replacement_value")
}

/// The credit equivalent of a trade without netting.
pub fn alone(trade: &Trade) -> Figure {
    if trade.rules().has(OFFSET) {
        trade.step((trade.market_value() + add_on(trade)).at_least_zero(), OFFSET)
    } else {
        trade.step(replacement_value(trade) + add_on(trade), "add_on.credit_equivalent")
    }
}

pub fn add_on(trade: &Trade) -> Figure {
    let (row, rules) = (trade.row, trade.rules());
    let add_on = || {
        if let Some(waiver) = waiver(trade)? {
            return Ok(trade.step(Figure::zero(), waiver));
        }
        let is_never_positive = row.is_yes("never_positive")?;
        if is_never_positive && !rules.has(OFFSET) {
            return Ok(trade.step(Figure::zero(), "add_on.never_positive"));
        }
        let full = trade.step(basis(trade) * rate(trade), "add_on.trade");
        Ok(if is_never_positive {
            trade.step(full.min(&-trade.market_value()), "add_on.never_positive")
        } else if row.has("unpaid_premiums") && rules.has("add_on.protection_sold") && trade.is_credit()? {
            trade.step(full.min(&trade.book.amount(row, "unpaid_premiums")), "add_on.protection_sold")
        } else {
            full
        })
    };
    or_withheld(add_on())
}

/// The rule that waives the add-on.
fn waiver(trade: &Trade) -> Result<Option<&'static str>, Gap> {
    let rules = trade.rules();
    let (rule, is_wrong, message) = match chosen(trade.row, "waiver")? {
        ground if ground.is_empty() || !rules.has("add_on.waiver.short_term") => return Ok(None),
        "short-term" => (
            "add_on.waiver.short_term",
            !trade.maturity().at_most(&rules.get("add_on.waiver.maturity"))?,
            "The time left is already longer than the original maturity that this waiver allows. Clear this cell.",
        ),
        "exchange" => (
            "add_on.waiver.exchange",
            trade.is_option()? && trade.is_long()?,
            "A bought option keeps its add-on, even on an exchange. Clear this cell.",
        ),
        _ => (
            "add_on.waiver.margined",
            lacks_daily_margin(trade),
            "This waiver needs daily margin calls, and the set's agreement has none. Clear this cell, or correct the agreement.",
        ),
    };
    trade.refuse_if(is_wrong, "waiver", message).map(|()| Some(rule))
}

/// Only if an agreement says so: without one, the waiver itself asserts the margin.
fn lacks_daily_margin(trade: &Trade) -> bool {
    let book = trade.book;
    let agreement = book.set_of_trade(trade.row).and_then(|set| book.agreement(&book.sets[set], Trace::Bare));
    agreement.is_some_and(|row| {
        let is_daily = row.optional("remargin_days", Row::figure).map(|days| days.at_most(&Figure::constant(1)));
        chosen(&row, "margined") == Ok("no") || is_daily == Some(Ok(false))
    })
}

pub fn basis(trade: &Trade) -> Figure {
    match trade.is_option() {
        Ok(true) if trade.rules().has("add_on.delta") => {
            trade.step(trade.notional() * trade.own_delta(), "add_on.delta")
        }
        known => trade.notional().provided(known.map(drop)),
    }
}

pub fn rate(trade: &Trade) -> Figure {
    let (row, rules) = (trade.row, trade.rules());
    let rate = || {
        let is_on_rates = trade.class()? == "interest-rate";
        if is_on_rates && trade.driver()? == "basis" && !trade.is_option()? && rules.has("add_on.floating") {
            return Ok(trade.step(Figure::zero().in_unit(Unit::Percent), "add_on.floating"));
        }
        let mut rate = if trade.is_credit()? { credit_rate(trade)? } else { banded_rate(trade)? };
        let resets = is_on_rates && row.has("reset") && rules.has("add_on.reset");
        if resets && !trade.maturity().at_most(&rules.get("add_on.reset.maturity"))? {
            rate = trade.step(rate.max(&rules.get("add_on.reset.floor")), "add_on.reset");
        }
        if row.has("exchanges") && rules.has("add_on.exchanges") {
            rate = trade.step(trade.times_exchanges(rate), "add_on.exchanges");
        }
        Ok(rate)
    };
    or_withheld(rate())
}

fn banded_rate(trade: &Trade) -> Result<Figure, Gap> {
    let (rules, class) = (trade.rules(), trade.class()?);
    let rates = match class {
        "interest-rate" => "add_on.rate.interest_rate",
        "fx" | "gold" => "add_on.rate.fx",
        "equity" | "equity-index" => "add_on.rate.equity",
        "precious-metal" => "add_on.rate.precious_metal",
        _ => "add_on.rate.commodity",
    };
    let (term, rule) = if class == "interest-rate" && rules.has("add_on.underlying_maturity") {
        (trade.end(), "add_on.underlying_maturity")
    } else if rules.has("add_on.reset") {
        (trade.or_maturity("reset"), "add_on.rate")
    } else {
        (trade.maturity(), "add_on.rate")
    };
    let rate = trade.step(rules.nth(rates, rules.band("add_on.maturity", &term)?), rule);
    let Some(label) = term.label() else { return Ok(rate) };
    Ok(rate.remarked(format_args!("The band follows from {label}: {}.", term.shown(Precision::Brief))))
}

fn credit_rate(trade: &Trade) -> Result<Figure, Gap> {
    let row = trade.row;
    let (qualifies, rule) = if trade.payoff()? == "nth-to-default" {
        let [weak, nth] = ["weak_names", "nth"].map(|column| row.figure(column).value());
        (weak? < nth?, "add_on.nth_to_default")
    } else if row.has("qualifying") {
        (row.is_yes("qualifying")?, "add_on.rate")
    } else {
        (trade.is_investment_grade()?, "add_on.rate")
    };
    let rates = if qualifies { "add_on.rate.credit_qualifying" } else { "add_on.rate.credit_other" };
    Ok(trade.step(trade.rules().get(rates), rule))
}

pub fn tree(book: &Arc<Book>, set: &Set, measure: &Measure) -> Branch {
    if set.stands_alone && book.sets.len() > 1 {
        return Branch::new(set.name.to_string(), measure.future.clone());
    }
    let (whole, gross) = (measure.future.clone(), gross_add_on(book, set, Trace::Full));
    let relief = (&whole - gross).named(format_args!("Relief for netting, {}", set.name));
    let (owned, trades) = (book.clone(), set.trades.clone());
    pictures::split(book, Branch::new(set.name.to_string(), whole), move || {
        let note = "Each trade's add-on is its notional times a rate for its asset class and maturity.";
        pictures::trades(&owned, &trades, note, add_on).with_rest("Relief for netting", relief)
    })
}
