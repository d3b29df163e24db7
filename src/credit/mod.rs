//! Capital for credit risk: each exposure is converted, split among its covers, and weighted.

pub(crate) mod book;
pub(crate) mod checks;
pub(crate) mod classes;
pub(crate) mod conversion;
mod derivatives;
pub(crate) mod exposure;
mod irb;
mod liens;
mod links;
pub(crate) mod mitigation;
mod pictures;
pub(crate) mod pools;
pub(crate) mod portion;
pub(crate) mod settings;
pub(crate) mod standardised;
mod sums;
pub(crate) mod tables;
mod totals;
pub(crate) mod weighing;

use crate::calculator::{Calculator, Headline};
use crate::counterparty::{AGREEMENTS, DERIVATIVES, MARGIN, PAYMENT_LEGS, PROFILES};
use crate::figure::Figure;
use crate::rates::RATES;
use crate::run::Run;
use book::Book;
use sums::Sums;
use tables::{COVERS, EXPOSURES, REFERENCES};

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
    let approach = settings::approach(run);
    let book = Book::read(run, approach);
    book.shares.get_or_init(|| mitigation::Shares::gather(&book));
    let sums = Sums::add_up(run, &book);
    book.close(run);
    let figures = totals::publish(sums, run, &book);
    let capital = (run.rules.get("minimum_ratio") * &figures.assets).cited(run.rules.rule("capital"));
    let capital = run.unless_errors(capital);
    run.exhibit_first(|run| pictures::show(run, &book, &figures, &capital));
    capital
}
