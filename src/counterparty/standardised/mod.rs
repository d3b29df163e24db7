//! The standardised method of Basel II: the greater of today's value and the weighted net risk positions.

pub mod positions;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::book::{Book, Rows, Set, or_withheld, total};
use super::measure::Measure;
use super::trade::Trade;
use super::{mark_to_market, pictures};
use crate::figure::{Figure, Gap, Trace};
use crate::report::exhibit::{Branch, Parts};
use positions::{HedgingSet, Positions};

/// The row that a risk position comes from.
#[derive(Clone, Copy)]
enum Source {
    Trade(usize),
    Leg { trade: usize, leg: usize },
    Collateral(usize),
}

/// Each position by its source, and its place among those of that source.
type Held = Arc<[(Source, usize)]>;

impl Source {
    fn positions(self, book: &Book, trace: Trace) -> Positions {
        match self {
            Self::Trade(row) => book.trade(row, trace, positions::of_trade),
            Self::Leg { trade, leg } => {
                book.trade(trade, trace, |trade| positions::of_leg(trade, &book.legs.row(leg, trace)))
            }
            Self::Collateral(row) => positions::of_collateral(book, &book.margin.row(row, trace)),
        }
    }

    fn position(self, book: &Book, place: usize, trace: Trace) -> Figure {
        or_withheld(self.positions(book, trace).and_then(|all| Ok(all.into_iter().nth(place).ok_or(Gap::BadInput)?.1)))
    }

    fn name(self, book: &Book) -> String {
        match self {
            Self::Trade(row) => book.trade(row, Trace::Bare, |trade| trade.row.title().to_string()),
            Self::Leg { trade, leg } => {
                format!("{}, leg in row {}", Self::Trade(trade).name(book), book.legs.row_number(leg))
            }
            Self::Collateral(row) => format!("Collateral in row {}", book.margin.row_number(row)),
        }
    }
}

/// The trades that the method covers, and those that are marked to market instead.
fn split(book: &Book, set: &Set) -> [Rows; 2] {
    let is_modelled = |row: &usize| book.derivatives.row(*row, Trace::Bare).is_yes("unmodelled") != Ok(true);
    let (modelled, others): (Vec<_>, Vec<_>) = set.trades.iter().copied().partition(is_modelled);
    [modelled.into(), others.into()]
}

fn hedging_sets(book: &Book, set: &Set, modelled: &[usize]) -> Result<Arc<[(HedgingSet, Held)]>, Gap> {
    let mut sources: Vec<_> = modelled.iter().copied().map(Source::Trade).collect();
    for &trade in modelled {
        if book.trade(trade, Trace::Bare, positions::counts_legs)? {
            sources.extend(book.legs_of(trade).iter().map(|&leg| Source::Leg { trade, leg }));
        }
    }
    let mut sorted: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for source in sources.into_iter().chain(set.margin.iter().copied().map(Source::Collateral)) {
        for (place, (hedging_set, _)) in source.positions(book, Trace::Bare)?.into_iter().enumerate() {
            sorted.entry(hedging_set).or_default().push((source, place));
        }
    }
    Ok(sorted.into_iter().map(|(hedging_set, held)| (hedging_set, held.into())).collect())
}

fn net(book: &Arc<Book>, (set, held): &(HedgingSet, Held), trace: Trace) -> Figure {
    let owned = book.clone();
    let net = total(trace, held, move |(source, place), trace| source.position(&owned, *place, trace));
    book.step(net, "hedging_set.net", &set.name)
}

fn weighted(book: &Arc<Book>, set: &(HedgingSet, Held), trace: Trace) -> Figure {
    let factor = book.rules.get(&format!("hedging_set.factor.{}", set.0.factor));
    (net(book, set, trace).abs() * factor).named(format_args!("Weighted position, {}", set.0.name))
}

fn all_weighted(book: &Arc<Book>, set: &Set, sets: &Arc<[(HedgingSet, Held)]>, trace: Trace) -> Figure {
    let owned = book.clone();
    book.step(total(trace, sets, move |set, trace| weighted(&owned, set, trace)), "hedging_set.weighted", &set.name)
}

pub fn measure(book: &Arc<Book>, set: &Set, trace: Trace) -> Result<Measure, Gap> {
    let [modelled, others] = split(book, set);
    let positions = all_weighted(book, set, &hedging_sets(book, set, &modelled)?, trace);
    let mut value = book.over_trades(trace, &modelled, market_value).named(format_args!("Market value, {}", set.name));
    let mut details = vec![("market_value", value.clone()), ("risk_positions", positions.clone())];
    if !set.margin.is_empty() {
        let collateral = collateral(book, set, trace);
        value = (value - &collateral).named(format_args!("Value after collateral, {}", set.name));
        details.push(("collateral", collateral));
    }
    let today = value.at_least_zero().named(format_args!("Value after collateral, if positive, {}", set.name));
    let future = (&positions - &today).at_least_zero().named(format_args!("Risk positions beyond it, {}", set.name));
    let mut ead = book.rules.get("hedging_set.beta") * value.max(&positions);
    if !others.is_empty() {
        let marked =
            book.step(book.over_trades(trace, &others, mark_to_market::alone), "hedging_set.unmodelled", &set.name);
        ead = ead + &marked;
        details.push(("unmodelled", marked));
    }
    Ok(Measure { ead, today, future, details })
}

fn market_value(trade: &Trade) -> Figure {
    match positions::is_currency_basis(trade) {
        Ok(true) => trade.step(Figure::zero(), "hedging_set.currency_basis"),
        known => trade.market_value().provided(known.map(drop)),
    }
}

/// Without haircuts: its risk is in the hedging sets.
fn collateral(book: &Arc<Book>, set: &Set, trace: Trace) -> Figure {
    let counts = |row: &usize| positions::counts_collateral(book, &book.margin.row(*row, Trace::Bare)) != Ok(false);
    let (rows, owned): (Rows, _) = (set.margin.iter().copied().filter(counts).collect(), book.clone());
    total(trace, &rows, move |row, trace| owned.amount(&owned.margin.row(*row, trace), "market_value"))
        .named(format_args!("Market value of the collateral, {}", set.name))
}

pub fn tree(book: &Arc<Book>, set: &Set) -> Result<Branch, Gap> {
    let sets = hedging_sets(book, set, &split(book, set)[0])?;
    let (whole, owned) = (all_weighted(book, set, &sets, Trace::Full), book.clone());
    let whole = Branch::new(set.name.to_string(), whole);
    if sets.is_empty() {
        return Ok(whole);
    }
    Ok(pictures::split(book, whole, move || {
        let note = "Each is a net risk position, without its sign, times a conversion factor. Hedging sets do not offset each other.";
        let name = |(set, _): &(HedgingSet, _)| set.name.to_string();
        Parts::lazy(["Hedging set", "Weighted position"], note, sets.to_vec(), name, move |set, name| {
            branch(&owned, set, name)
        })
    }))
}

fn branch(book: &Arc<Book>, set: &(HedgingSet, Held), name: String) -> Branch {
    let (whole, net) = (weighted(book, set, Trace::Full), net(book, set, Trace::Full));
    let rest = (&whole - net).named(format_args!("Sign dropped and factor applied, {name}"));
    let (named, opened, held) = (book.clone(), book.clone(), set.1.to_vec());
    Branch::new(name, whole).split_widely(move || {
        let note = "These positions offset in full. Collateral received counts as a short position.";
        let leaf = move |(source, place): &(Source, usize), name| {
            Branch::new(name, source.position(&opened, *place, Trace::Full))
        };
        Parts::lazy(["Source", "Risk position"], note, held, move |(source, _)| source.name(&named), leaf)
            .with_rest("Sign dropped and factor applied", rest)
    })
}
