//! A run's case under other rules or settings, for the exhibits that compare methods.

use crate::case::Case;
use crate::figure::{Figure, Gap};
use crate::report::{Problem, Report, Severity};
use crate::rulebook::Rulebook;
use crate::run::{CURRENCY, Run};

pub struct Rerun(Case);

impl Rerun {
    pub fn of(run: &Run) -> Self {
        let mut case = run.case.clone();
        // Otherwise each rulebook would read the amounts in its own currency.
        run.context.currency.iter().for_each(|currency| case.set(CURRENCY.name, currency.code()));
        Self(case)
    }

    /// Changed parameters belong to the rules that they were changed in, and are left behind.
    pub fn under(&self, book: &Rulebook) -> Case {
        let mut case = self.0.clone();
        if book.id != case.rules {
            book.id.clone_into(&mut case.rules);
            case.overrides.clear();
        }
        case
    }

    pub fn with(&self, book: &Rulebook, setting: &str, value: &str) -> Report {
        let mut case = self.under(book);
        case.set(setting, value);
        crate::calculate(&case)
    }

    /// A sentence to end an exhibit's note with, if the case needs it.
    pub fn caveat(&self) -> &'static str {
        if self.0.overrides.is_empty() { "" } else { " Changed parameters apply only to the chosen rules." }
    }
}

/// A figure with its workings. It is withheld if the report does not have it.
pub fn figure(report: &Report, key: &str) -> Figure {
    report.detail.figures.get(key).cloned().unwrap_or_else(|| Figure::withheld(Gap::BadInput))
}

/// The first error or warning.
pub fn doubt(report: &Report) -> Option<&Problem> {
    report.problems().first().filter(|problem| problem.severity != Severity::Info)
}
