//! Exposure by netting set, the tree of add-ons or hedging sets, the trades, and the profiles.

use std::cmp::Reverse;
use std::sync::Arc;

use super::book::{Book, Rows, Set, or_withheld};
use super::measure::Measure;
use super::sa_ccr::{self, Margining, notional};
use super::settings::Method;
use super::trade::Trade;
use super::{DERIVATIVES, Measured, NettingSet, epe, mark_to_market, standardised};
use crate::figure::{Figure, Trace};
use crate::order::Order as _;
use crate::report::exhibit::{Bar, Bars, Body, Branch, Exhibit, Listing, ListingRow, Parts, Pick, row};
use crate::run::Run;

const SETS: &str = "Netting sets";
const MOST_BARS: usize = 20;
/// Up to this many trades, the table form of a tree lists every level.
const MOST_IN_OUTLINE: usize = 40;

pub fn exhibit(run: &mut Run, measured: &Measured) {
    let (book, shown) = (measured.book.clone(), measured.clone());
    let mut note = "Trades offset only within a netting set. One outside any is a set of its own.".to_owned();
    if book.sets.len() > MOST_BARS {
        note += &format!(" These are the {MOST_BARS} largest.");
    }
    run.exhibit(Exhibit::new(SETS, "Exposure by netting set", note, move || Body::Bars(bars(&shown))));
    let (section, title, note) = match book.method {
        Method::Epe => return profiles(book).into_iter().for_each(|exhibit| run.exhibit(exhibit)),
        Method::Standardised => {
            ("Hedging sets", "Hedging sets", "Open a hedging set to see the risk positions that offset in it.")
        }
        _ => (
            "Add-ons",
            "Add-ons of derivatives",
            "An add-on allows for a rise in value before the counterparty defaults. Open a bar to see its parts.",
        ),
    };
    let shown = measured.clone();
    run.exhibit(Exhibit::new(section, title, note, move || Body::Tree(tree(&shown))));
    if book.method != Method::Standardised {
        let note = "What the method takes from each trade, before any netting.";
        run.exhibit(Exhibit::new(section, "Derivatives one by one", note, move || Body::Listing(listing(book))));
    }
}

/// What a risk weight needs to know of each set.
pub fn maturities(run: &mut Run, sets: Vec<NettingSet>) {
    let sheet = run.sheet(&DERIVATIVES);
    let columns = ["Netting set", "First row", "Shortest maturity", "Maturity", "Exposure"];
    let listing = Listing::lazy(&columns, sets.len(), move |index| {
        let set = &sets[index];
        row![set.name.as_str(), sheet.row_number(set.row).to_string(), &set.shortest, &set.maturity, &set.ead]
    });
    let note = "The credit calculator weights these exposures. IRB takes the maturity, and the Swiss weights for banks take the shortest.";
    run.exhibit(Exhibit::new(SETS, "All netting sets", note, || Body::Listing(listing)));
}

fn bars(Measured { book, measures }: &Measured) -> Bars {
    let mut order: Vec<_> = book.sets.iter().zip(measures.iter()).collect();
    order.order_by_key(|(_, measure)| Reverse(measure.ead.value().ok()));
    let series = book.method.parts();
    let bars = order.into_iter().take(MOST_BARS).map(|(set, Measure { ead, today, future, .. })| {
        let rest = (ead - today - future).named(format_args!("{}, {}", series[2], set.name));
        let remark = if set.trades.is_empty() { "Exempt" } else { "" }.to_owned();
        Bar {
            label: set.name.to_string(),
            parts: vec![today.clone(), future.clone(), rest],
            total: ead.clone(),
            remark,
        }
    });
    let (category, total) = ("Netting set".to_owned(), "Exposure".to_owned());
    Bars { category, series: series.map(str::to_owned).into(), bars: bars.collect(), total, upright: false }
}

fn tree(Measured { book, measures }: &Measured) -> Branch {
    let (owned, measures) = (book.clone(), measures.clone());
    let of_set = move |index: usize| {
        let (book, set) = (&owned, &owned.sets[index]);
        let tree = set.check.and_then(|()| match book.method {
            _ if set.trades.is_empty() => Ok(Branch::new(set.name.to_string(), Figure::zero().named("No add-on"))),
            Method::SaCcr => sa_ccr::tree(book, set),
            Method::Standardised => standardised::tree(book, set),
            _ => Ok(mark_to_market::tree(book, set, &measures[index])),
        });
        tree.unwrap_or_else(|gap| Branch::new(set.name.to_string(), Figure::withheld(gap)))
    };
    if book.sets.len() == 1 {
        return of_set(0);
    }
    let (summed, named, count) = (of_set.clone(), book.clone(), book.sets.len());
    let whole = Figure::total(Trace::Full, count, move |index, trace| summed(index).figure.traced(trace));
    Branch::new("All netting sets", whole.named("Sum over all netting sets")).split(move || {
        let name = move |index: &usize| named.sets[*index].name.to_string();
        let note = "Netting sets do not offset each other.";
        Parts::lazy(["Netting set", "Amount"], note, (0..count).collect(), name, move |index, _| of_set(*index))
    })
}

pub fn split(book: &Book, branch: Branch, parts: impl FnOnce() -> Parts + Send + 'static) -> Branch {
    if book.derivatives.len() <= MOST_IN_OUTLINE { branch.split(parts) } else { branch.split_widely(parts) }
}

/// The last level of a tree.
pub fn trades(
    book: &Arc<Book>,
    rows: &Rows,
    note: &str,
    add_on: impl Fn(&Trade) -> Figure + Send + Sync + 'static,
) -> Parts {
    let (named, opened) = (book.clone(), book.clone());
    let name = move |row: &usize| named.trade(*row, Trace::Bare, |trade| trade.row.title().to_string());
    let leaf = move |row: &usize, name| Branch::new(name, opened.trade(*row, Trace::Full, &add_on));
    Parts::lazy(["Trade", "Add-on"], note, rows.to_vec(), name, leaf)
}

fn listing(book: Arc<Book>) -> Listing {
    let of_set = |(index, set): (usize, &Set)| set.trades.iter().map(|row| (index, *row)).collect::<Vec<_>>();
    let rows: Vec<_> = book.sets.iter().enumerate().flat_map(of_set).collect();
    let own: &[_] = match book.method {
        Method::SaCcr => &["Hedging set", "Adjusted notional", "Delta", "Maturity factor", "Effective notional"],
        _ => &["Basis", "Rate", "Add-on"],
    };
    Listing::lazy(&[&["Trade", "Netting set", "Market value"], own].concat(), rows.len(), move |index| {
        let (set, row) = (&book.sets[rows[index].0], rows[index].1);
        book.trade(row, Trace::Full, |trade| {
            let netted = (!set.stands_alone).then(|| set.name.to_string());
            let start: ListingRow = row![trade.row.title().to_string(), netted, trade.market_value()];
            if book.method != Method::SaCcr {
                return start
                    .and([mark_to_market::basis, mark_to_market::rate, mark_to_market::add_on].map(|of| of(trade)));
            }
            let margining = Margining::of(&book, set, Trace::Full).transpose();
            let factor = margining.map(|margining| or_withheld(margining.map(|margining| margining.maturity_factor)));
            let factor = notional::maturity_factor(trade, factor.as_ref());
            let effective = notional::effective(trade, Some(&factor));
            let start = start.and([sa_ccr::place(trade).ok().map(|(set, _)| set.name.to_string())]);
            start.and([notional::adjusted(trade), notional::delta(trade), factor, effective])
        })
    })
}

/// An exempt set has none.
fn profiles(book: Arc<Book>) -> Option<Exhibit> {
    let (section, title) = ("Profiles", "Expected exposure");
    let note = "Effective exposure never falls, since trades that run out are taken to be replaced. Effective EPE is its average up to the mark.";
    let sets: Rows = (0..book.sets.len()).filter(|index| !book.sets[*index].trades.is_empty()).collect();
    let (named, listed) = (book.clone(), sets.clone());
    let of_set = move |set: usize| {
        let book = book.clone();
        Exhibit::new(section, title, note, move || Body::Curve(epe::curve(&book, &book.sets[set])))
    };
    if sets.len() <= 1 {
        return sets.first().copied().map(of_set);
    }
    let name = move |index: usize| named.sets[listed[index]].name.to_string();
    let pick = Pick::new("Netting set", sets.len(), name, move |index| vec![of_set(sets[index])]);
    Some(Exhibit::new(section, "Profile of a netting set", "Each netting set has its own profile.", || {
        Body::Pick(pick)
    }))
}
