//! Lends the splitting of rows into legs and options to a calculator that takes the same tables.

use std::collections::BTreeSet;
use std::mem::swap;
use std::sync::Arc;

pub use super::book::Reader;
pub use super::instruments::{ANNUAL, Note, Split, stated_frequency};
pub use super::leg::{Draft, Part, Parts};
pub use super::options::{Category, Contract, Priced, Valuation};
pub use super::risk::{Debt, Risk, ShareKind, Stream};
pub use super::settings::COMPOUNDING;
pub use super::split::Components;
pub use super::tables::{COMPONENTS, OPTIONS, POSITIONS};

use super::CALCULATOR;
use super::book::{self, Checks};
use crate::case::Case;
use crate::rates::{RATES, Rates};
use crate::run::{AMOUNTS_IN, CURRENCY, Run, VALUATION_DATE};
use crate::table::Row;

/// Under these rules debt keeps its payments, and every option its model.
const WITHOUT_LADDER: &str = "frtb-2019";

/// The holdings of another calculator's case, as a case of this one.
pub fn case(run: &Run, rules: &str) -> Case {
    let mut case = Case::new(CALCULATOR.id, rules);
    case.aliases = run.case.aliases;
    run.context.currency.iter().for_each(|currency| case.set(CURRENCY.name, currency.code()));
    for name in [VALUATION_DATE.name, AMOUNTS_IN.name, COMPOUNDING.name] {
        run.case.setting(name).into_iter().for_each(|value| case.set(name, value));
    }
    for name in [POSITIONS.name, OPTIONS.name, COMPONENTS.name, RATES.name] {
        run.case.table(name).into_iter().for_each(|table| case.set_table(name, table.clone()));
    }
    case
}

/// Gives `keep` each row that can be split. It returns notes of its own. Problems are added to those of `run`.
pub fn split_rows(
    run: &mut Run,
    mut keep: impl FnMut(&Rates, &Components, &Arc<Reader>, &Row, &Split) -> Vec<Note>,
) -> Option<(Rates, Arc<Components>)> {
    let case = case(run, WITHOUT_LADDER);
    let mut own = Run::new(&case, &CALCULATOR, CALCULATOR.rulebook(WITHOUT_LADDER).ok()?);
    // What it has found so far, in settings and names, `run` has found too.
    swap(&mut own.problems, &mut run.problems);
    let (mut checks, mut wholes) = (Checks::default(), BTreeSet::new());
    let basis = Arc::new(super::basis(&mut own, &mut checks));
    let components = Components::list(&mut own, &basis, &mut checks, |_, _| Vec::new());
    book::read_rows(&mut own, &basis, &mut checks, |reader, row, split, _| {
        wholes.extend(split.legs.iter().filter_map(|leg| components.whole_of(&leg.risk)));
        keep(&basis.rates, &components, reader, row, &split)
    });
    components.report_unused(&mut own, |whole| wholes.contains(whole));
    swap(&mut own.problems, &mut run.problems);
    Some((basis.rates.clone(), components))
}
