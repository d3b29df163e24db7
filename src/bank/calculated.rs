//! Calculates each part, unless an earlier report has it for the same inputs.

use std::sync::Arc;

use super::part::{CAPITAL, CREDIT, Part, STANDARDISED};
use crate::calculator::calculate_after;
use crate::case::Case;
use crate::long_run::Queue;
use crate::report::Report;

/// A part's report, with all that it was calculated from.
#[derive(Clone)]
pub struct Calculated {
    /// What later parts know it by.
    pub name: &'static str,
    pub part: &'static Part,
    pub case: Case,
    pub report: Arc<Report>,
    read: Vec<(&'static str, Arc<Report>)>,
}

impl Calculated {
    /// Whether this is the part itself, and not a second pass over it.
    pub fn is_shown(&self) -> bool {
        self.name == self.part.id
    }

    fn stands_for(&self, case: &Case, read: &[(&str, Arc<Report>)]) -> bool {
        let is_same = |((_, own), (_, other)): (&(_, _), &(_, _))| Arc::ptr_eq(own, other);
        self.report.detail.waiting.is_empty()
            && self.read.len() == read.len()
            && self.read.iter().zip(read).all(is_same)
            && self.case == *case
            // Problems and workings name rows by their numbers.
            && self.case.tables.iter().all(|(name, own)| case.table(name).is_some_and(|other| own.is_numbered_as(other)))
    }
}

pub fn all(planned: Vec<(&'static Part, Case)>, jobs: &Queue, before: &[Calculated]) -> Vec<Calculated> {
    let has_floor = planned.iter().any(|(part, case)| part.id == CAPITAL && has_output_floor(part, case));
    let mut done: Vec<Calculated> = Vec::new();
    for (part, case) in planned {
        let read = done.iter().filter(|earlier| part.reads.contains(&earlier.name));
        let read: Vec<_> = read.map(|earlier| (earlier.name, earlier.report.clone())).collect();
        let calculate = |name, case: Case| {
            let kept = before.iter().find(|kept| kept.name == name && kept.stands_for(&case, &read));
            kept.cloned().unwrap_or_else(|| {
                let report = Arc::new(calculate_after(&case, jobs.clone(), read.clone(), &[]));
                Calculated { name, part, case, report, read: read.clone() }
            })
        };
        let own = calculate(part.id, case);
        let is_floored = has_floor && part.id == CREDIT && own.report.detail.figures.contains_key("rwa.irb");
        let standardised = is_floored.then(|| {
            let mut case = own.case.clone();
            case.set("approach", "standardised");
            calculate(STANDARDISED, case)
        });
        done.extend([own].into_iter().chain(standardised));
    }
    done
}

fn has_output_floor(part: &Part, case: &Case) -> bool {
    let book = part.calculator.rulebook(&case.rules);
    book.is_ok_and(|book| book.has("floor.output"))
}
