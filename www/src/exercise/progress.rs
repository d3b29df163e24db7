//! What a student has done so far. It holds no verdict: answers are checked afresh, so that none can go stale.

use basel_workbench::internal::exercise::{Paper, Verdict};
use serde::{Deserialize, Serialize};

use super::address::Address;
use crate::keeping::{preference, set_preference};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    pub typed: String,
    /// Whether `typed` has been handed in as it stands.
    pub checked: bool,
    pub hint: bool,
    /// How many are shown.
    pub steps: usize,
    /// A hint or a step was taken while the question was open.
    pub helped: bool,
    /// The student has agreed to see steps of other questions that give this one away.
    pub spoilt: bool,
    /// The last step was shown while the question was open.
    pub shown: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Open,
    Unaided,
    Helped,
    Shown,
}

impl Attempt {
    pub fn verdict(&self, paper: &Paper, question: usize) -> Option<Verdict> {
        (self.checked && !self.shown).then(|| paper.check(question, &self.typed))
    }

    pub fn standing(&self, paper: &Paper, question: usize) -> Standing {
        match self.verdict(paper, question) {
            _ if self.shown => Standing::Shown,
            Some(Verdict::Right) if self.helped || self.spoilt => Standing::Helped,
            Some(Verdict::Right) => Standing::Unaided,
            _ => Standing::Open,
        }
    }
}

pub fn load(address: &Address, questions: usize) -> Vec<Attempt> {
    let stored = preference(&address.progress_key()).and_then(|json| serde_json::from_str(&json).ok());
    let mut attempts: Vec<Attempt> = stored.unwrap_or_default();
    attempts.resize(questions, Attempt::default());
    attempts
}

/// Says whether the browser took it.
pub fn store(address: &Address, attempts: &[Attempt]) -> bool {
    let (key, json) = (address.progress_key(), serde_json::to_string(attempts).unwrap_or_default());
    set_preference(&key, &json);
    preference(&key) == Some(json)
}
