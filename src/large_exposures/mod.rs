//! Large exposures: what each group of connected counterparties owes, against the bank's eligible capital.
//!
//! It reads the tables of credit risk, and borrows that calculator's amounts, Swiss weights and haircuts.

mod connections;
mod cover;
mod groups;
mod limits;
mod pictures;
mod position;
mod settings;
mod weights;

use crate::calculator::{Calculator, Headline};
use crate::counterparty::{AGREEMENTS, DERIVATIVES, MARGIN, PAYMENT_LEGS, PROFILES};
use crate::credit::book::Book;
use crate::credit::tables::{COVERS, EXPOSURES, REFERENCES};
use crate::figure::Figure;
use crate::rates::RATES;
use crate::run::Run;
use connections::CONNECTIONS;
use groups::Groups;
use limits::Limits;

pub static CALCULATOR: Calculator = Calculator {
    id: "large-exposures",
    name: "Large exposures",
    about: "Each group of connected borrowers against the limits that the bank's capital sets, with the headroom left.",
    rulebooks: crate::rulebook::LARGE_EXPOSURES,
    settings: &settings::SPEC,
    tables: &[
        &EXPOSURES,
        &CONNECTIONS,
        &COVERS,
        &REFERENCES,
        &DERIVATIVES,
        &AGREEMENTS,
        &MARGIN,
        &PAYMENT_LEGS,
        &PROFILES,
        &RATES,
    ],
    headline: Headline { key: "total", label: "Total" },
    calculate,
};

fn calculate(run: &mut Run) -> Figure {
    let capital = settings::eligible_capital(run);
    let book = Book::read(run, Ok("standardised"));
    let groups = Groups::gather(run, &book);
    let limits = Limits::test(run, &book, groups, capital);
    book.close(run);
    pictures::show(run, &limits);
    limits.total
}
