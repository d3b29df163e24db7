//! A trade's effective notional: its adjusted notional, times its supervisory delta and its maturity factor.

use rust_decimal::Decimal;

use super::place::{self, AssetClass};
use crate::counterparty::book::or_withheld;
use crate::counterparty::trade::Trade;
use crate::figure::{Figure, Gap, Unit};
use crate::pricing::black_scholes::{BLACK_CALL, BLACK_PUT};
use crate::pricing::root;
use crate::rulebook::Reading;
use crate::table::Row;

/// `margined` is the maturity factor that all trades of a margined set share.
pub fn effective(trade: &Trade, margined: Option<&Figure>) -> Figure {
    trade.step(adjusted(trade) * delta(trade) * maturity_factor(trade, margined), "sa_ccr.effective_notional")
}

pub fn adjusted(trade: &Trade) -> Figure {
    let adjusted = || {
        Ok(match place::subclass(trade)?.0 {
            AssetClass::InterestRate | AssetClass::Credit => trade.notional() * duration(trade),
            AssetClass::Fx => foreign_leg(trade)?,
            _ if trade.driver()? == "volatility" => trade.notional() * trade.row.figure("volatility"),
            _ => trade.notional(),
        })
    };
    trade.step(trade.times_exchanges(or_withheld(adjusted())), "sa_ccr.adjusted_notional")
}

fn shortest_period(rules: Reading) -> Figure {
    (rules.get("sa_ccr.shortest_days") / rules.get("sa_ccr.days_in_year")).in_unit(Unit::Years)
}

fn duration(trade: &Trade) -> Figure {
    let (row, rules) = (trade.row, trade.rules());
    let rate = rules.get("sa_ccr.duration.rate");
    let discount = |time: Figure| (-(&rate * time)).exp();
    let at_start = match row.optional("start", Row::figure) {
        Some(start) => discount(start),
        None if trade.is_option() == Ok(true) => discount(row.figure("expiry")),
        None => trade.rules().number(1),
    };
    let duration = ((at_start - discount(trade.end())) / &rate).max(&shortest_period(rules));
    trade.step(duration, "sa_ccr.duration").in_unit(Unit::Years)
}

/// The larger of the two, if both are foreign.
fn foreign_leg(trade: &Trade) -> Result<Figure, Gap> {
    let other = || trade.book.amount_in(trade.row, "other_notional", "other_currency");
    Ok(match place::currencies(trade)?.map(|currency| trade.book.rates.is_foreign(currency)) {
        [true, true] => trade.notional().max(&other()),
        [false, _] => other(),
        [true, false] => trade.notional(),
    })
}

pub fn maturity_factor(trade: &Trade, margined: Option<&Figure>) -> Figure {
    margined.cloned().unwrap_or_else(|| {
        let (rules, maturity) = (trade.rules(), trade.or_maturity("reset"));
        let year = rules.get("sa_ccr.horizon");
        trade.step(root(&(maturity.max(&shortest_period(rules)).min(&year) / year)), "sa_ccr.maturity_factor")
    })
}

pub fn delta(trade: &Trade) -> Figure {
    let delta = || {
        let (size, rule) = match trade.payoff()? {
            "linear" => (Ok(trade.rules().number(1)), "sa_ccr.delta"),
            "tranche" | "nth-to-default" => (tranche_delta(trade), "sa_ccr.delta.tranche"),
            payoff => (option_delta(trade, payoff), "sa_ccr.delta.option"),
        };
        // A hedging set takes its pair of currencies in the order of the alphabet.
        let is_turned = trade.class()? == "fx"
            && trade.driver()? != "volatility"
            && place::currencies(trade).is_ok_and(|[own, other]| own > other);
        let delta = trade.step(if trade.is_long()? == is_turned { -size? } else { size? }, rule);
        let remark = "The sign is turned, since the hedging set names the two currencies the other way round.";
        Ok(if is_turned { delta.remarked(remark) } else { delta })
    };
    or_withheld(delta())
}

fn option_delta(trade: &Trade, payoff: &str) -> Result<Figure, Gap> {
    let (row, (class, subclass)) = (trade.row, place::subclass(trade)?);
    let expiry = match class {
        AssetClass::InterestRate | AssetClass::Credit => row.figure("expiry"),
        _ => trade.or_maturity("expiry"),
    };
    let [price, strike] = if class == AssetClass::InterestRate {
        ["forward_rate", "strike_rate"].map(|column| shifted(trade, column))
    } else {
        ["price", "strike"].map(|column| row.figure(column))
    };
    let volatility = trade.rules().get(&format!("sa_ccr.volatility.{subclass}"));
    let formulas = if matches!(payoff, "call" | "payer") { &BLACK_CALL } else { &BLACK_PUT };
    Ok(Figure::model(&formulas.delta, &[&price, &strike, &expiry, &volatility]))
}

fn shifted(trade: &Trade, column: &str) -> Figure {
    let rate =
        trade.row.optional("shift", Row::figure).into_iter().fold(trade.row.figure(column), |rate, by| rate + by);
    let has_no_logarithm = rate.value().is_ok_and(|rate| rate <= Decimal::ZERO);
    let message = "The supervisory delta needs rates above zero. Give a shift that lifts the forward rate and the strike above it.";
    rate.provided(trade.refuse_if(has_no_logarithm, "shift", message))
}

fn tranche_delta(trade: &Trade) -> Result<Figure, Gap> {
    let (row, rules, one) = (trade.row, trade.rules(), trade.rules().number(1));
    let [attachment, detachment] = if trade.payoff()? == "tranche" {
        ["attachment", "detachment"].map(|column| row.figure(column))
    } else {
        let (nth, names) = (row.figure("nth"), row.figure("names"));
        [(&nth - &one) / &names, nth / names]
    };
    let is_wrong = row.has("detachment") && (detachment.at_most(&attachment)? || !detachment.at_most(&one)?);
    trade.refuse_if(
        is_wrong,
        "detachment",
        "A tranche ends above its attachment point, and at 100% at most. Correct it.",
    )?;
    let slope = rules.get("sa_ccr.tranche.slope");
    Ok(rules.get("sa_ccr.tranche.scale") / ((&one + &slope * attachment) * (&one + &slope * detachment)))
}
