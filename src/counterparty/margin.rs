//! Which collateral counts, and its value after haircuts under the mark-to-market method and SA-CCR.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::book::{Book, Rows, Set, chosen, or_withheld, total};
use super::settings::Method;
use crate::cell::Currency;
use crate::collateral;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::report::{Problem, Problems, Severity};
use crate::table::Row;

/// What a netting set's haircuts depend on.
struct Terms {
    settlement: Result<Currency, Gap>,
    /// In business days, as is the interval between margin calls.
    holding: Figure,
    interval: Option<Figure>,
}

/// That of the agreement, or else the one that all the set's trades are in.
fn settlement(book: &Book, set: &Set) -> Result<Option<Currency>, Gap> {
    if let Some(row) = book.agreement(set, Trace::Bare).filter(|row| row.has("currency")) {
        return row.currency("currency").map(Some);
    }
    let mut shared = None;
    for row in set.trades.iter().map(|row| book.derivatives.row(*row, Trace::Bare)) {
        // The currency of its amounts need not be the only one that a trade is paid in.
        let second = match row.choice("asset_class")? {
            "fx" => "other_currency",
            "interest-rate" if row.has("rate_currency") => "rate_currency",
            _ => "currency",
        };
        for column in ["currency", second] {
            let currency = if row.has(column) { row.currency(column) } else { book.rates.reporting }?;
            if *shared.get_or_insert(currency) != currency {
                return Ok(None);
            }
        }
    }
    Ok(shared)
}

/// Takes the collateral from sets that have no trade to hold it against, where it could only add exposure.
pub fn drop_idle(book: &mut Book, problems: &mut Problems) {
    let (method, derivatives) = (book.method, &book.derivatives);
    let is_unmodelled = |row: &usize| derivatives.row(*row, Trace::Bare).is_yes("unmodelled") == Ok(true);
    for set in book.sets.iter_mut().filter(|set| method != Method::Epe && !set.margin.is_empty()) {
        let ground = match method {
            _ if set.trades.is_empty() => "exempt",
            Method::Standardised if set.trades.iter().all(is_unmodelled) => "unmodelled",
            _ => continue,
        };
        let message = format!(
            "The trades of “{}” are {ground}, so its collateral is left out. What is posted may be a claim of its own.",
            set.name
        );
        problems.push(book.margin.problem(Severity::Warning, set.margin[0], "netting_set", message));
        set.margin.clear();
    }
}

pub fn check_settlement(book: &Book, set: &Set) -> Option<Problem> {
    let row = set.margin.first().filter(|_| settlement(book, set) == Ok(None))?;
    let message = format!(
        "The trades of “{}” are in several currencies. Give the one that they are settled in, in the agreements table.",
        set.name
    );
    Some(book.margin.problem(Severity::Error, *row, "netting_set", message))
}

pub fn is_received(row: &Row) -> Result<bool, Gap> {
    Ok(row.figure("market_value").value()? >= Decimal::ZERO)
}

/// The haircut for ten days on the instrument alone, or `None` if the row does not count.
pub fn recognised(book: &Book, row: &Row) -> Result<Option<Figure>, Gap> {
    let rules = book.rules.reading(row.trace);
    if is_received(row)? {
        let haircut = collateral::haircut(row, rules)?;
        if haircut.is_none() {
            row.warn("instrument", "This collateral is not eligible, so it does not lower the exposure.");
        }
        return Ok(haircut);
    }
    match book.method {
        Method::MarkToMarket => {
            let message = "The mark-to-market method counts only collateral received. What is posted is a claim of its own, and is left out here.";
            row.warn("market_value", message);
            Ok(None)
        }
        Method::SaCcr if chosen(row, "purpose")? == "segregated" => Ok(None),
        _ => collateral::haircut_on_lent(row, rules).map(Some),
    }
}

pub fn check_row(book: &Book, row: &Row, set: &Set, settlement: Result<Currency, Gap>) -> Result<(), Gap> {
    let (value, haircut) = (book.amount(row, "market_value").value(), haircut(book, row, settlement));
    let (haircut, agreement) = (value.and(haircut)?, book.agreement(set, Trace::Bare));
    let is_cut = haircut.map(|haircut| haircut.value()).transpose()?.is_some_and(|haircut| !haircut.is_zero());
    match book.method {
        Method::MarkToMarket if is_cut && !agreement.as_ref().is_some_and(|row| row.has("remargin_days")) => {
            let message = "The haircut depends on how often margin is called. Give remargin_days for this set in the agreements table.";
            Err(row.refuse("netting_set", message))
        }
        Method::SaCcr if agreement.as_ref().is_some_and(|row| chosen(row, "margined") == Ok("yes")) => {
            row.choice("purpose").map(drop)
        }
        Method::SaCcr if agreement.is_none() && is_received(row)? && chosen(row, "purpose")? == "variation" => {
            row.warn(
                "purpose",
                "This set has no row in the agreements table, so it counts as unmargined. Add one if it is margined.",
            );
            Ok(())
        }
        _ => Ok(()),
    }
}

/// With the haircut for a currency mismatch.
fn haircut(book: &Book, row: &Row, settlement: Result<Currency, Gap>) -> Result<Option<Figure>, Gap> {
    let Some(haircut) = recognised(book, row)? else { return Ok(None) };
    let is_mismatched = book.currency(row, "currency")? != settlement?;
    Ok(Some(if is_mismatched { haircut + book.rules.get("haircut.currency") } else { haircut }))
}

fn adjusted(book: &Book, row: &Row, terms: &Terms) -> Result<Figure, Gap> {
    let Some(haircut) = haircut(book, row, terms.settlement)? else {
        return Ok(Figure::zero().remarked("The method does not count this collateral."));
    };
    let (title, one) = (row.title(), Figure::constant(1));
    let haircut = haircut.named(format_args!("Haircut for ten days, {title}"));
    let scaled = collateral::scaled(haircut, &terms.holding, terms.interval.as_ref(), book.rules.reading(row.trace));
    let haircut = scaled.min(&one).named(format_args!("Haircut, {title}"));
    Ok(book.amount(row, "market_value") * if is_received(row)? { one - haircut } else { one + haircut })
}

pub fn settled_in(book: &Book, set: &Set) -> Result<Currency, Gap> {
    settlement(book, set)?.ok_or(Gap::BadInput)
}

fn sum(book: &Arc<Book>, rows: &Rows, terms: Terms, trace: Trace) -> Figure {
    let book = book.clone();
    total(trace, rows, move |row, trace| {
        let row = book.margin.row(*row, trace);
        or_withheld(adjusted(&book, &row, &terms)).named(format_args!("Collateral after haircuts, {}", row.title()))
    })
}

/// For the mark-to-market method.
pub fn received(book: &Arc<Book>, set: &Set, trace: Trace) -> Figure {
    let interval = book.agreement(set, trace).and_then(|row| row.optional("remargin_days", Row::figure));
    let terms = Terms { settlement: settled_in(book, set), holding: book.rules.get("holding.margined"), interval };
    book.step(sum(book, &set.margin.as_slice().into(), terms, trace), "add_on.collateral", &set.name)
}

/// For SA-CCR: received less posted. `period` is the margin period of risk of a margined set.
pub fn net(book: &Arc<Book>, set: &Set, period: Option<&Figure>, only_independent: bool, trace: Trace) -> Figure {
    let rules = &book.rules;
    let interval = period.is_none().then(|| {
        let years = book.extreme_maturity(set, true, trace).min(&rules.get("sa_ccr.horizon"));
        let days = (years * rules.get("sa_ccr.days_in_year")).max(&Figure::constant(1));
        book.step(days, "sa_ccr.collateral.days", &set.name).in_unit(Unit::Number)
    });
    let holding = period.cloned().unwrap_or_else(|| rules.get("holding.margined"));
    let counts = |row: &usize| !only_independent || chosen(&book.margin.row(*row, trace), "purpose") != Ok("variation");
    let rows = set.margin.iter().copied().filter(counts).collect();
    let net = sum(book, &rows, Terms { settlement: settled_in(book, set), holding, interval }, trace);
    book.step(net, if only_independent { "sa_ccr.collateral.independent" } else { "sa_ccr.collateral" }, &set.name)
}
