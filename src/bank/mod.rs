//! A whole bank: the calculators share one case, and each builds on the figures of those before it.

mod calculated;
mod dashboard;
mod merge;
mod part;
mod plan;
mod trading_book;

use std::sync::LazyLock;

pub use calculated::Calculated;
pub use part::{CAPITAL, OFF, PARTS, Part};

use crate::calculator::{Calculator, Headline};
use crate::case::{Case, Counted};
use crate::figure::{Figure, Gap};
use crate::long_run::Queue;
use crate::report::Report;
use crate::rulebook::Rulebook;
use crate::run::{Run, SETTINGS};
use crate::table::{Column, TableSpec};
use part::COMMON;

pub const ID: &str = "bank";

const RATIO: &str = "ratio.total";
const HEADLINE: Headline = Headline { key: "capital.ratio.total", label: "Capital ratio" };

/// With the tables and settings of every part.
pub static CALCULATOR: LazyLock<Calculator> = LazyLock::new(|| declare(PARTS.iter().flat_map(Part::columns)));

/// With only the settings that the bank reads itself.
static FRAME: LazyLock<Calculator> = LazyLock::new(|| declare(PARTS.iter().filter_map(|part| part.rules)));

fn declare(settings: impl Iterator<Item = Column>) -> Calculator {
    let mut tables: Vec<&TableSpec> = Vec::new();
    for spec in PARTS.iter().flat_map(|part| part.calculator.tables) {
        if tables.iter().all(|other| other.name != spec.name) {
            tables.push(spec);
        }
    }
    let settings = TableSpec {
        name: SETTINGS,
        label: "Settings",
        help: "The bank's own settings, and those of each part after the part's name.",
        columns: COMMON.into_iter().chain(settings).collect::<Vec<_>>().leak(),
        titled_by: &[],
        sample: "",
    };
    Calculator {
        id: ID,
        name: "Whole bank",
        about: "All the calculators on one set of tables, with a dashboard of the capital ratio and every limit.",
        rulebooks: crate::rulebook::BANK,
        settings: Box::leak(Box::new(settings)),
        tables: tables.leak(),
        headline: HEADLINE,
        calculate: publish,
    }
}

/// Calculates the parts, except those that `before` has for the same inputs, and joins their reports.
pub(crate) fn calculate(counted: &Counted, book: &'static Rulebook, jobs: &Queue, before: &[Calculated]) -> Report {
    let own = own_case(&counted.case);
    let mut run = Run::new(&own, &FRAME, book);
    run.report_rows_off(counted);
    let planned = plan::cases(&mut run, &counted.case);
    let parts = calculated::all(planned, jobs, before);
    run.earlier = parts.iter().map(|part| (part.name, part.report.clone())).collect();
    let headline = (FRAME.calculate)(&mut run);
    let mut report = run.finish(headline);
    merge::parts_into(&mut report, parts);
    report
}

/// What is the bank's own, and what no part knows, which the run then refuses.
fn own_case(case: &Case) -> Case {
    let mut own = case.clone();
    own.settings.retain(|key, _| FRAME.settings.column(key).is_some() || Part::of_key(key).is_none());
    own.overrides.retain(|key, _| Part::of_key(key).is_none());
    own
}

/// An error of the bank's own, such as a misspelt table, may bear on any part, so it withholds them all.
fn publish(run: &mut Run) -> Figure {
    for (name, report) in run.earlier.clone() {
        // The rest of the second pass over credit risk would only be mistaken for the first.
        let figures = report.detail.figures.iter().filter(|(key, _)| name != part::STANDARDISED || *key == "rwa");
        for (key, figure) in figures.map(|(key, figure)| (format!("{name}.{key}"), figure)) {
            if key != HEADLINE.key {
                run.publish(key, &run.unless_errors(figure.clone()));
            }
        }
    }
    trading_book::report_missing_issuers(run);
    dashboard::show(run);
    run.figure_of(CAPITAL, RATIO).unwrap_or_else(|| Figure::withheld(Gap::BadInput))
}
