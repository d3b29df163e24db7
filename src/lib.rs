//! Calculates bank capital under the Basel and Swiss rules, and shows every step.
//!
//! ```
//! use basel_workbench::{Case, Table, calculate};
//!
//! let mut positions = Table::new(["instrument", "name", "market", "currency", "market_value"]);
//! positions.push_row(["equity", "Share A", "CH", "CHF", "1000"]);
//! let mut case = Case::new("market", "swiss-1997");
//! case.set("currency", "CHF");
//! case.set_table("positions", positions);
//!
//! // 8% for the market and 8% for the issuer.
//! assert_eq!(calculate(&case).figure("capital"), Some(160.into()));
//! ```

mod bank;
mod calculator;
mod capital;
mod case;
mod cell;
mod collateral;
mod counterparty;
mod credit;
mod deposits;
mod examples;
mod exercise;
mod export;
mod figure;
mod headroom;
mod import;
mod large_exposures;
mod limits;
mod long_run;
mod market;
mod models;
mod names;
mod operational;
mod order;
mod parallel;
mod pause;
mod pricing;
mod rates;
mod report;
mod rerun;
mod rulebook;
mod run;
mod table;
mod teaching;
#[cfg(feature = "wasm")]
mod wasm;
mod what_if;

pub use calculator::calculate;
pub use case::{Case, Error};
pub use examples::{example, examples};
pub use report::{Problem, Report, Severity};
pub use rust_decimal::Decimal;
pub use table::Table;

/// For this project's own front ends and tests. Nothing here, or hidden from the documentation, is promised.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(calculator, case, cell, examples, export, figure, import, limits, rates, report, rulebook, run, table);
    expose!(bank, exercise, long_run, order, pause, teaching, what_if);
    pub use crate::models::Job;
}
