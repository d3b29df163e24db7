//! Input that the weighing would take without complaint, but that is impossible or probably not meant.

use std::sync::Arc;

use foldhash::HashMap;

use super::book::Book;
use super::classes::Class;
use super::exposure::{Approach, Exposure, is_filled};
use super::irb;
use super::tables::EXPOSURES;
use crate::cell::name_key;
use crate::report::{Problem, Severity, row_list};
use crate::run::Run;
use crate::table::Row;

/// An LGD of 180% is a fault even on a row whose approach does not read it.
pub fn refuse_impossible(row: &Row) {
    for column in ["pd", "lgd", "ccf", "best_estimate", "thickness", "haircut"] {
        if is_filled(row, column) {
            row.share(column);
        }
    }
    if row.declared("side").is_some() && row.has("class") && row.has("instrument") {
        let is_state = row.choice("class").map(|class| Class::of(class) == Class::Sovereign);
        if let (Ok("sovereign-bond"), Ok(false)) | (Ok("other-bond" | "bank-bond"), Ok(true)) =
            (row.choice("instrument"), is_state)
        {
            row.refuse("class", "A sovereign bond is one of a state, the BIS, the IMF or a listed development bank. Make the two cells agree.");
        }
    }
}

/// Something to say of a row, once for all such rows.
pub enum Doubt {
    TradingBook,
    NoApproach,
    OwnEstimates,
    LargeRevolving,
    NoPropertyStatus,
    /// Its counterparty is in default.
    Defaulter(String),
}

impl Doubt {
    /// An empty status of the property may come on top of any other doubt.
    pub fn about(exposure: &Exposure) -> [Option<Self>; 2] {
        let first = Self::first_about(exposure);
        let lacks_status = exposure.property.is_some()
            && matches!(exposure.approach, Approach::Standardised)
            && !matches!(first, Some(Self::TradingBook))
            && exposure.rules.has("real_estate.split")
            && !exposure.row.has("property_status");
        [first, lacks_status.then_some(Self::NoPropertyStatus)]
    }

    fn first_about(exposure: &Exposure) -> Option<Self> {
        let row = exposure.row;
        let is_by_row = exposure.book.settings.approach == Ok("by-row");
        let is_large = || exposure.money("amount").at_most(&exposure.threshold("irb.revolving.limit", 0)) == Ok(false);
        Some(match exposure.approach {
            _ if exposure.is("trading_book") == Ok(true) => Self::TradingBook,
            _ if exposure.is_defaulted && !exposure.class.is_person() && row.has("counterparty") => {
                Self::Defaulter(name_key(row.text("counterparty").ok()?))
            }
            _ if is_by_row && !row.has("approach") && row.has("pd") => Self::NoApproach,
            Approach::Foundation if is_by_row && (row.has("lgd") || row.has("ccf")) => Self::OwnEstimates,
            Approach::Advanced if irb::kind(exposure) == "revolving-retail" && is_large() => Self::LargeRevolving,
            _ => return None,
        })
    }
}

#[derive(Default)]
pub struct Doubts {
    /// In the order of `Doubt`.
    rows: [Vec<usize>; 5],
    /// Each counterparty in default, with the row that says so.
    defaulters: HashMap<String, usize>,
}

impl Doubts {
    pub fn add(&mut self, row: usize, doubt: Option<Doubt>) {
        match doubt {
            Some(Doubt::TradingBook) => self.rows[0].push(row),
            Some(Doubt::NoApproach) => self.rows[1].push(row),
            Some(Doubt::OwnEstimates) => self.rows[2].push(row),
            Some(Doubt::LargeRevolving) => self.rows[3].push(row),
            Some(Doubt::NoPropertyStatus) => self.rows[4].push(row),
            Some(Doubt::Defaulter(name)) => drop(self.defaulters.entry(name).or_insert(row)),
            None => {}
        }
    }

    pub fn report(self, run: &mut Run, book: &Arc<Book>, is_empty: bool) {
        let sayings = [
            (
                Severity::Info,
                "trading_book",
                "The trading book bears market risk instead, so nothing is weighted in",
                ".",
            ),
            (
                Severity::Warning,
                "approach",
                "There is a PD but no approach in",
                ", so standardised applies. Choose an approach.",
            ),
            (
                Severity::Info,
                "approach",
                "The foundation approach does not use the own LGD or conversion factor in",
                ".",
            ),
            (
                Severity::Warning,
                "class",
                "The amount is above the limit on revolving retail in",
                ". Unless it is a pool of clients, choose retail.",
            ),
            (
                Severity::Info,
                "property_status",
                "The property is taken to be finished and to meet all conditions in",
                ". If it is not, choose its status.",
            ),
        ];
        for ((severity, column, before, after), rows) in sayings.into_iter().zip(&self.rows) {
            let rows: Vec<_> = rows.iter().map(|row| book.exposures.row_number(*row)).collect();
            if let Some(rows) = row_list(&rows) {
                let problem = Problem::new(severity, format!("{before} {rows}{after}"));
                run.problems.push(problem.in_table(EXPOSURES.name).in_column(column));
            }
        }
        if is_empty {
            let message = "There are no exposures yet, so there is nothing to weight.";
            run.problems.push(Problem::new(Severity::Info, message).in_table(EXPOSURES.name));
        }
        // Whether a default spreads depends on how material it is, which only the bank knows.
        for row in book.exposures.rows_with("counterparty").take_while(|_| !self.defaulters.is_empty()) {
            if !row.has("defaulted")
                && let Some(defaulted) =
                    row.text("counterparty").ok().and_then(|name| self.defaulters.get(&name_key(name)))
                && Exposure::read(book, &row).is_ok_and(|exposure| exposure.class.is_debt() && !exposure.is_defaulted)
            {
                let message = format!(
                    "This counterparty is in default in row {}, which usually holds for all its debts. Choose yes or no.",
                    book.exposures.row_number(*defaulted)
                );
                run.problems.push(book.exposures.problem(Severity::Warning, row.index, "defaulted", message));
            }
        }
    }
}
