//! The pictures and tables of credit risk.

mod comparison;
mod path;

use std::sync::Arc;

use super::book::Book;
use super::tables::EXPOSURES;
use super::totals::{ClassTotal, Figures};
use super::weighing::Weighed;
use crate::figure::{Figure, Trace, Unit};
use crate::report::exhibit::{Bar, Bars, Body, Exhibit, Listing, Pick, row};
use crate::run::Run;

pub fn show(run: &mut Run, book: &Arc<Book>, figures: &Figures, capital: &Figure) {
    if figures.rows.is_empty() {
        return;
    }
    let picked = picked(book, &figures.rows);
    // One loan has nothing to add up, so its path comes first.
    let (first, later) = if figures.rows.len() == 1 { (Some(picked), None) } else { (None, Some(picked)) };
    let classes = [by_class(figures), class_table(figures)].into_iter().chain(figures.losses.clone().map(losses));
    for exhibit in first.into_iter().chain(classes).chain(later).chain([all_rows(book, &figures.rows)]) {
        run.exhibit(exhibit);
    }
    comparison::exhibit(run, book, capital);
}

fn picked(book: &Arc<Book>, rows: &Arc<[usize]>) -> Exhibit {
    let (book, rows) = (book.clone(), rows.clone());
    Exhibit::new("Exposure", "One exposure", "", move || {
        let name = {
            let (book, rows) = (book.clone(), rows.clone());
            move |index: usize| book.exposures.row(rows[index], Trace::Bare).title().to_string()
        };
        let followed = rows.clone();
        let pick = Pick::new("Exposure", rows.len(), name, move |index| path::exhibits(&book, rows[index]));
        Body::Pick(pick.following(EXPOSURES.name, move |index| followed[index]))
    })
}

fn by_class(figures: &Figures) -> Exhibit {
    let uses = |way: usize| figures.classes.iter().any(|class| class.by_approach[way].operand_count() > 0);
    let ways: Vec<_> =
        [(0, "Standardised"), (1, "Internal ratings")].into_iter().filter(|(way, _)| uses(*way)).collect();
    let bar = |class: &ClassTotal| Bar {
        label: class.label.to_owned(),
        parts: ways.iter().map(|(way, _)| class.by_approach[*way].clone()).collect(),
        total: class.assets.clone(),
        remark: String::new(),
    };
    let bars = Bars {
        category: "Class".to_owned(),
        series: ways.iter().map(|(_, name)| (*name).to_owned()).collect(),
        bars: figures.classes.iter().map(bar).collect(),
        total: "Weighted assets".to_owned(),
        upright: false,
    };
    let note = "After cover and multipliers. A covered part stays in the class of its borrower.";
    Exhibit::new("Classes", "Weighted assets by class", note, move || Body::Bars(bars))
}

fn average_weight(assets: &Figure, exposed: &Figure, of: impl std::fmt::Display) -> Option<Figure> {
    let weight = || (assets / exposed).in_unit(Unit::Percent).named(format_args!("Average weight, {of}"));
    exposed.value().is_ok_and(|exposed| !exposed.is_zero()).then(weight)
}

fn class_table(figures: &Figures) -> Exhibit {
    let class = |class: &ClassTotal| {
        row![class.label, &class.exposed, average_weight(&class.assets, &class.exposed, class.label), &class.assets]
    };
    let offset = figures.provision_offset.iter().map(|offset| row!["Less the offset for provisions", "", "", offset]);
    let rows = figures.classes.iter().map(class).chain(offset).chain([row!["Total", "", "", &figures.assets].total()]);
    let listing = Listing::new(&["Class", "Exposure", "Average weight", "Weighted assets"], rows.collect());
    Exhibit::new("Classes", "Exposure and average weight", "Exposure is after conversion and before cover.", || {
        Body::Listing(listing)
    })
}

fn losses(figures: [Figure; 4]) -> Exhibit {
    let note = "Capital covers only unexpected loss. A shortfall comes off capital, and an excess may count as tier 2.";
    Exhibit::new("Classes", "Expected loss against provisions", note, move || {
        Body::Listing(Listing::new(
            &["Item", "Amount"],
            figures.iter().map(|figure| row![figure.label(), figure]).collect(),
        ))
    })
}

fn all_rows(book: &Arc<Book>, rows: &Arc<[usize]>) -> Exhibit {
    let (book, rows) = (book.clone(), rows.clone());
    Exhibit::new(
        "Book",
        "Every exposure",
        "The weight is the average over its parts, after cover and multipliers.",
        move || {
            let columns = ["Exposure", "Class", "Approach", "After conversion", "Weight", "Weighted assets"];
            Body::Listing(Listing::lazy(&columns, rows.len(), move |index| {
                let title = book.exposures.row(rows[index], Trace::Bare).title().to_string();
                match Weighed::again(&book, rows[index], Trace::Full) {
                    Ok(Weighed { class, approach, amounts, assets, .. }) => {
                        let weight = average_weight(&assets, &amounts.converted, &title);
                        row![title, class.label(), approach.label(), amounts.converted, weight, assets]
                    }
                    Err(gap) => row![title, "", "", "", "", Figure::withheld(gap)],
                }
            }))
        },
    )
}
