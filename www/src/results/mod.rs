//! The results pane: the capital figure, problems, pictures and workings.

mod afterwards;
mod baseline;
mod change;
mod dashboard;
mod exhibit;
mod export;
mod focus;
mod header;
mod listing;
mod notation;
mod pager;
mod pane;
mod picture;
mod print;
mod problems;
mod reference;
mod row_picker;
mod rulebook;
mod stage;
mod state;
mod tabs;
mod view;
mod what_if;
mod workings;

pub use baseline::Baseline;
pub use focus::scroll_to;
pub use header::{Headline, status};
pub use pane::{Results, ResultsProps};
pub use stage::Script;

/// A cell, row, table or setting of the input. A setting is a column of the table `settings`.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub table: String,
    /// An index among the table's rows.
    pub row: Option<usize>,
    pub column: Option<String>,
}
