//! Controls that every part of the page shares. Their styles are in `base.css`.

mod dialog;
mod icon;
mod menu;
mod select;
mod sequence;
mod stepper;

pub use dialog::Dialog;
pub use icon::{Icon, icon_button};
pub use menu::{Menu, menu_item};
pub use select::Select;
pub use sequence::{Go, sequence};
pub use stepper::{step_button, stepper};

/// “1 row”, “1,200 rows”.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", basel_workbench::internal::limits::count(count), if count == 1 { "" } else { "s" })
}
