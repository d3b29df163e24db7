//! Capital for credit risk: each exposure is converted, split among its covers, and weighted.

mod book;
mod classes;
mod conversion;
mod derivatives;
mod exposure;
mod irb;
mod links;
mod mitigation;
mod pictures;
mod pools;
mod portion;
mod settings;
mod standardised;
mod tables;
mod totals;
mod weighing;

use crate::calculator::{Calculator, Headline};
use crate::counterparty::{AGREEMENTS, DERIVATIVES, MARGIN, PAYMENT_LEGS, PROFILES};
use crate::figure::Figure;
use crate::rates::RATES;
use crate::run::Run;
use book::Book;
use tables::{COVERS, EXPOSURES, REFERENCES};
use totals::Totals;

pub static CALCULATOR: Calculator = Calculator {
    id: "credit",
    name: "Credit risk",
    about: "Capital against borrowers who fail, by standard weights or internal ratings, after collateral and guarantees.",
    rulebooks: crate::rulebook::CREDIT,
    settings: &settings::SPEC,
    tables: &[&EXPOSURES, &COVERS, &REFERENCES, &DERIVATIVES, &AGREEMENTS, &MARGIN, &PAYMENT_LEGS, &PROFILES, &RATES],
    headline: Headline::CAPITAL,
    calculate,
};

fn calculate(run: &mut Run) -> Figure {
    let book = Book::read(run);
    let totals = Totals::add_up(run, &book);
    book.close(run);
    let figures = totals.publish(run, &book);
    let capital = (run.rules.get("minimum_ratio") * &figures.assets).cited(run.rules.rule("capital"));
    let capital = run.unless_errors(capital);
    pictures::show(run, &book, &figures, &capital);
    capital
}
