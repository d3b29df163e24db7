//! A case's report, with that of its baseline.

use std::cell::Cell;
use std::rc::Rc;

use basel_workbench::internal::case::Variant;
use basel_workbench::internal::long_run::Patience;
use basel_workbench::{Case, Report};

use crate::long_runs;
use crate::results::Baseline;

thread_local!(static FORESEEN: Cell<Option<(Case, Rc<Report>)>> = const { Cell::new(None) });

/// An import's preview has calculated the case that comes next, which need not be done twice.
pub fn foresee(case: Case, report: Rc<Report>) {
    FORESEEN.set(Some((case, report)));
}

fn foreseen(case: &Case) -> Option<Rc<Report>> {
    let (own, report) = FORESEEN.take()?;
    let is_same = own.calculator == case.calculator
        && Variant::of(&own, "").has_inputs_of(case)
        && own.tables.iter().all(|(name, table)| case.table(name).is_some_and(|other| table.is_numbered_as(other)));
    (is_same && !long_runs::is_waiting(&report)).then_some(report)
}

/// A report with the case that it was calculated from.
#[derive(Clone)]
pub struct Outcome {
    pub(super) case: Rc<Case>,
    pub(super) report: Rc<Report>,
    pub(super) baseline: Option<Rc<Baseline>>,
}

impl Outcome {
    pub(super) fn of(case: &Rc<Case>, before: Option<&Self>) -> Self {
        let earlier = before.map(|before| before.report.clone()).unwrap_or_default();
        let report =
            foreseen(case).unwrap_or_else(|| Rc::new(long_runs::calculate_after(case, Patience::Keystroke, &earlier)));
        let baseline = Baseline::of(case, &report, before.and_then(|before| before.baseline.as_ref()));
        Self { case: case.clone(), report, baseline }
    }
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report)
    }
}
