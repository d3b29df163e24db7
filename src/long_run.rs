//! Lets the page calculate without waiting for heavy numeric steps, which it hands to workers.

use std::sync::Arc;

use crate::figure::Gap;

/// How much numeric work one calculation may do itself.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Patience {
    /// As `Keystroke`, but no simulation at all: for a list of many cases.
    Glance,
    Keystroke,
    #[default]
    Endless,
}

/// About 30 ms, in the units of `Size`.
const KEYSTROKE: u64 = 30_000_000;

/// Results are kept up to this many bytes, so that an undo need not run them again.
const MOST_KEPT: usize = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    /// What is being done, such as “Simulating defaults”.
    pub label: &'static str,
    /// Each step gives one number, whichever other steps are run with it.
    pub steps: usize,
    /// Roughly in nanoseconds. It is counted and not timed, so a case behaves alike on every machine.
    pub step_cost: u64,
    pub is_simulation: bool,
}

/// A job that a calculation is waiting for. `models::Job::decode` reads its bytes, which are also its identity.
#[derive(Clone, PartialEq)]
pub struct Request {
    pub bytes: Arc<[u8]>,
    pub size: Size,
}

/// The results of jobs, the oldest first.
#[derive(Clone, Default)]
pub struct Finished(Vec<(Request, Arc<[f64]>)>);

impl Finished {
    pub fn add(&mut self, request: Request, result: Arc<[f64]>) {
        self.0.push((request, result));
    }

    /// Forgets the oldest beyond the limit. Call it between cases only, since one case may need more than that.
    pub fn trim(&mut self) {
        let mut kept = 0;
        let is_beyond = |(request, result): &(Request, Arc<[f64]>)| {
            let is_full = kept > MOST_KEPT;
            kept += request.bytes.len() + size_of_val(&**result);
            is_full
        };
        if let Some(last) = self.0.iter().rposition(is_beyond) {
            self.0.drain(..=last);
        }
    }
}

/// Decides, for one calculation, which jobs run at once.
#[derive(Clone, Default)]
pub struct Queue {
    patience: Patience,
    finished: Finished,
    spent: u64,
    pub(crate) waiting: Vec<Request>,
}

impl Queue {
    pub fn new(patience: Patience, finished: Finished) -> Self {
        Self { patience, finished, ..Self::default() }
    }

    pub(crate) fn result(
        &mut self,
        size: Size,
        encode: impl FnOnce() -> Option<Vec<u8>>,
        run: impl FnOnce() -> Vec<f64>,
    ) -> Result<Arc<[f64]>, Gap> {
        let spent = self.spent.saturating_add(size.step_cost.saturating_mul(size.steps as u64));
        let is_small = spent <= KEYSTROKE && !(size.is_simulation && self.patience == Patience::Glance);
        if is_small || self.patience == Patience::Endless && self.finished.0.is_empty() {
            self.spent = spent;
            return Ok(run().into());
        }
        let request = Request { bytes: encode().ok_or(Gap::Undefined)?.into(), size };
        match self.finished.0.iter().find(|(done, _)| *done == request) {
            Some((_, result)) => Ok(result.clone()),
            None if self.patience == Patience::Endless => Ok(run().into()),
            None => {
                if !self.waiting.contains(&request) {
                    self.waiting.push(request);
                }
                Err(Gap::Running)
            }
        }
    }
}
