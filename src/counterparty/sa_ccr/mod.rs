//! SA-CCR: alpha times the sum of the replacement cost and the potential future exposure.

mod add_on;
mod margining;
pub mod notional;
mod place;
pub mod seller;

use std::sync::Arc;

use foldhash::HashMap;
use rust_decimal::Decimal;

pub use margining::Margining;
pub use place::place;

use super::book::{Book, Set};
use super::margin;
use super::measure::Measure;
use super::trade::Trade;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::report::exhibit::Branch;
use crate::table::{Name, Row};
use add_on::AddOns;
use place::AssetClass;

pub fn measure(book: &Arc<Book>, set: &Set, trace: Trace) -> Result<Measure, Gap> {
    let (value, add_ons) = (book.market_value(set, trace), AddOns::unmargined(book, set)?);
    let mut unmargined = exposure(book, set, &value, &add_ons, None, trace);
    let Some(margining) = Margining::of(book, set, trace)? else {
        if seller::is_outside_agreements(book, set) {
            unmargined.ead = book.trade(set.row, trace, |trade| seller::capped(trade, unmargined.ead))?;
        }
        return Ok(unmargined);
    };
    let add_ons = add_ons.margined(margining.maturity_factor.clone());
    let mut margined = exposure(book, set, &value, &add_ons, Some(&margining), trace);
    let uncapped = margined.ead.named(format_args!("Exposure as margined, {}", set.name));
    let cap = book.step(unmargined.ead, "sa_ccr.cap", &set.name);
    margined.ead = uncapped.min(&cap);
    margined.details.extend([("margin_period", margining.period), ("margined_ead", uncapped), ("unmargined_ead", cap)]);
    Ok(margined)
}

fn exposure(
    book: &Arc<Book>,
    set: &Set,
    value: &Figure,
    add_ons: &AddOns,
    margining: Option<&Margining>,
    trace: Trace,
) -> Measure {
    let (add_on, mut details) = add_ons.aggregate(trace);
    let period = margining.map(|margining| &margining.period);
    let mut uncovered = value.clone();
    if !set.margin.is_empty() {
        let collateral = margin::net(book, set, period, false, trace);
        uncovered = (value - &collateral).named(format_args!("Value after collateral, {}", set.name));
        details.push(("collateral", collateral));
    }
    let today = match margining {
        None => book.step(uncovered.at_least_zero(), "sa_ccr.replacement_cost", &set.name),
        Some(margining) => {
            let independent = margin::net(book, set, period, true, trace);
            let cost = uncovered.max(&(&margining.uncalled - &independent)).at_least_zero();
            details.push(("independent_collateral", independent));
            book.step(cost, "sa_ccr.margined.replacement_cost", &set.name)
        }
    };
    let multiplier =
        book.step(multiplier(book, &uncovered, &add_on), "sa_ccr.multiplier", &set.name).in_unit(Unit::Number);
    let future = book.step(&multiplier * &add_on, "sa_ccr.future_exposure", &set.name);
    details.extend([
        ("market_value", value.clone()),
        ("replacement_cost", today.clone()),
        ("add_on", add_on),
        ("multiplier", multiplier),
        ("future_exposure", future.clone()),
    ]);
    Measure { ead: book.rules.get("sa_ccr.alpha") * (&today + &future), today, future, details }
}

fn multiplier(book: &Book, uncovered: &Figure, add_on: &Figure) -> Figure {
    let (one, floor) = (Figure::constant(1), book.rules.get("sa_ccr.multiplier.floor"));
    if uncovered.value().is_ok_and(|value| value >= Decimal::ZERO) {
        return one.remarked("The value after collateral is not negative, so nothing cushions a rise.");
    }
    let exponent = uncovered / (Figure::constant(2) * (&one - &floor) * add_on);
    match uncovered.value().and(add_on.value()).map(|_| exponent.value()) {
        Ok(Err(Gap::DivisionByZero | Gap::Overflow)) => floor,
        _ => &floor + (&one - &floor) * exponent.exp(),
    }
}

pub fn tree(book: &Arc<Book>, set: &Set) -> Result<Branch, Gap> {
    let add_ons = AddOns::unmargined(book, set)?;
    let margining = Margining::of(book, set, Trace::Full)?;
    Ok(margining.into_iter().fold(add_ons, |add_ons, margining| add_ons.margined(margining.maturity_factor)).tree())
}

/// What all trades on one underlying must agree on, with the first row that said it.
#[derive(Default)]
pub struct Conventions(HashMap<(AssetClass, Name), (String, usize)>);

impl Conventions {
    pub fn check(&mut self, trade: &Trade) -> Result<(), Gap> {
        let (effective, placed) = (notional::effective(trade, None), place(trade));
        let ((set, member), row) = (effective.value().and(placed)?, trade.row);
        let (name, said, column, message) = match set.class {
            AssetClass::InterestRate | AssetClass::Fx if !trade.is_option()? => return Ok(()),
            AssetClass::InterestRate => (
                Name::new(place::rate_currency(trade)?.code()),
                row.optional("shift", Row::figure)
                    .map_or(Ok(Decimal::ZERO), |shift| shift.value())?
                    .normalize()
                    .to_string(),
                "shift",
                "has another shift for this currency. Give all its options the same.",
            ),
            AssetClass::Fx => (
                member.name,
                place::currencies(trade)?[0].to_string(),
                "currency",
                "has an option on this pair the other way round, which changes the delta. Quote all of them one way.",
            ),
            class => (
                member.name,
                format!(
                    "{} {} {}",
                    member.subclass,
                    member.grade,
                    if class == AssetClass::Commodity { place::sector(trade)? } else { "" }
                ),
                "underlying",
                "gives this underlying another asset class, sector or rating. Make them agree, or name them apart.",
            ),
        };
        let (first, earlier) = self.0.entry((set.class, name)).or_insert_with(|| (said.clone(), row.index));
        if *first == said {
            return Ok(());
        }
        Err(row.refuse(column, format_args!("Row {} {message}", trade.book.derivatives.row_number(*earlier))))
    }
}
