//! Calculates a case at other values of one dial, and remembers what one figure came to.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::Dial;
use crate::case::Case;
use crate::report::{Report, Severity};

/// A calculation was not done, so the search has no result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stopped;

pub trait Calculate: AsyncFnMut(&Case) -> Result<Report, Stopped> {}

impl<C: AsyncFnMut(&Case) -> Result<Report, Stopped>> Calculate for C {}

#[derive(Clone)]
pub struct Probe {
    case: Case,
    pub dial: Dial,
    /// The key of the figure that is watched.
    pub target: String,
    /// `None` where the figure is withheld or does not apply.
    pub(super) seen: BTreeMap<Decimal, Option<Decimal>>,
    /// Why the figure had no value, the first time that it had none.
    pub(super) refusal: Option<String>,
}

impl Probe {
    pub fn new(case: &Case, dial: &Dial, target: &str) -> Self {
        Self { case: case.clone(), dial: dial.clone(), target: target.to_owned(), seen: BTreeMap::new(), refusal: None }
    }

    pub(super) async fn report(&self, x: Decimal, calculate: &mut impl Calculate) -> Result<Report, Stopped> {
        let mut case = self.case.clone();
        self.dial.set(&mut case, x);
        calculate(&case).await
    }

    pub(super) async fn at(&mut self, x: Decimal, calculate: &mut impl Calculate) -> Result<Option<Decimal>, Stopped> {
        if let Some(seen) = self.seen.get(&x) {
            return Ok(*seen);
        }
        let report = self.report(x, calculate).await?;
        let y = report.figure(&self.target);
        if y.is_none() {
            let error = report.problems().first().filter(|problem| problem.severity == Severity::Error);
            let cause = error.map_or("The figure does not apply.", |error| &error.message);
            self.refusal.get_or_insert_with(|| format!("At {}: {cause}", self.dial.show(x)));
        }
        self.seen.insert(x, y);
        Ok(y)
    }
}
