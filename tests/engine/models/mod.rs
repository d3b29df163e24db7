//! The calculator for internal models.

mod defaults;
pub mod long_runs;
mod revaluation;
mod risk;
mod shortfall;
mod testing;
