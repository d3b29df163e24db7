//! Questions about a case that take several calculations to answer.
//!
//! The searches are `async` only so that the page can draw between two calculations, and drop a search half way.

mod attribution;
mod breaks;
mod cause;
mod dial;
mod edits;
mod goal;
mod knob;
mod probe;
mod ranking;
mod regimes;
mod round;
mod sweep;

pub use attribution::{Component, change, components};
pub use dial::Dial;
pub use edits::{Edit, edits};
pub use goal::{Answer, Goal, Reach, seek};
pub use knob::{Knob, knobs};
pub use probe::{Calculate, Probe, Stopped};
pub use ranking::{Ranked, groups, is_more_better, rank};
pub use regimes::{Regime, RulePair, regimes};
pub use round::step_for;
pub use sweep::sweep;
