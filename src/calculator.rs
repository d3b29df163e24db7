//! The registry of calculators.

use std::sync::{Arc, LazyLock};

use crate::bank::{self, Calculated};
use crate::case::{Case, Counted};
use crate::figure::Figure;
use crate::long_run::Queue;
use crate::report::{Problem, Report, Severity};
use crate::rulebook::Rulebook;
use crate::run::Run;
use crate::table::TableSpec;

pub static CALCULATORS: LazyLock<Vec<&Calculator>> =
    LazyLock::new(|| ALONE.iter().copied().chain([&*bank::CALCULATOR]).collect());

static ALONE: &[&Calculator] = &[
    &crate::market::CALCULATOR,
    &crate::models::CALCULATOR,
    &crate::operational::CALCULATOR,
    &crate::credit::CALCULATOR,
    &crate::counterparty::CALCULATOR,
    &crate::capital::CALCULATOR,
    &crate::large_exposures::CALCULATOR,
    &crate::deposits::CALCULATOR,
];

pub struct Calculator {
    pub id: &'static str,
    pub name: &'static str,
    pub about: &'static str,
    pub rulebooks: &'static [Rulebook],
    /// Declared as a table of one row, named `settings`.
    pub settings: &'static TableSpec,
    pub tables: &'static [&'static TableSpec],
    pub headline: Headline,
    /// Gives the headline figure, and publishes the others on the way.
    pub calculate: fn(&mut Run) -> Figure,
}

/// The figure that a calculator is for. Any error withholds it.
#[derive(Clone, Copy)]
pub struct Headline {
    pub key: &'static str,
    /// A word or two, for where the figure's own label has no room.
    pub label: &'static str,
}

impl Headline {
    pub const CAPITAL: Self = Self { key: "capital", label: "Capital" };
}

impl Default for Headline {
    fn default() -> Self {
        Self::CAPITAL
    }
}

impl Calculator {
    pub fn find(id: &str) -> Result<&'static Self, String> {
        pick("calculator", id, CALCULATORS.iter().copied(), |calculator| calculator.id)
    }

    pub fn rulebook(&self, id: &str) -> Result<&'static Rulebook, String> {
        pick(&format!("rulebook for {}", self.id), id, self.rulebooks.iter(), |book| book.id)
    }

    pub fn table(&self, name: &str) -> Result<&'static TableSpec, String> {
        pick(&format!("table of {}", self.id), name, self.tables.iter().copied(), |table| table.name)
    }
}

fn pick<T>(
    kind: &str,
    id: &str,
    all: impl Iterator<Item = T> + Clone,
    id_of: fn(&T) -> &'static str,
) -> Result<T, String> {
    all.clone().find(|item| id_of(item) == id).ok_or_else(|| {
        let ids: Vec<_> = all.map(|item| id_of(&item)).collect();
        format!("“{id}” is not a {kind}. Use one of: {}.", ids.join(", "))
    })
}

/// Calculates a case. Bad input gives a report with problems and without a headline figure.
pub fn calculate(case: &Case) -> Report {
    calculate_with(case, Queue::default())
}

/// As `calculate`, but the figures that need a long run may be left waiting for it.
pub fn calculate_with(case: &Case, jobs: Queue) -> Report {
    calculate_after(case, jobs, Vec::new(), &[])
}

/// As `calculate_with`, but the parts of a bank whose inputs are the same as in `before` are taken from there.
pub fn recalculate(case: &Case, jobs: Queue, before: &Report) -> Report {
    calculate_after(case, jobs, Vec::new(), &before.detail.parts)
}

/// `earlier` is for a part of a bank, and `before` for a whole one.
pub(crate) fn calculate_after(
    case: &Case,
    jobs: Queue,
    earlier: Vec<(&'static str, Arc<Report>)>,
    before: &[Calculated],
) -> Report {
    let counted = Counted::of(case);
    match Calculator::find(&case.calculator).and_then(|calculator| Ok((calculator, calculator.rulebook(&case.rules)?)))
    {
        Ok((calculator, book)) if calculator.id == bank::ID => bank::calculate(&counted, book, &jobs, before),
        Ok((calculator, book)) => {
            let mut run = Run::new(&counted.case, calculator, book);
            run.report_rows_off(&counted);
            (run.jobs, run.earlier) = (jobs, earlier);
            let headline = (calculator.calculate)(&mut run);
            run.finish(headline)
        }
        Err(message) => {
            let mut report = Report { problems: vec![Problem::new(Severity::Error, message)], ..Report::default() };
            report.detail.calculator.clone_from(&case.calculator);
            report
        }
    }
}
