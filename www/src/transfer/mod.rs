//! Files in and out: the import preview, templates and exports.

mod columns;
mod detected;
mod dialog;
mod download;
mod menus;
mod plan;
mod problems;
mod question;
mod text;
mod worker;

pub use dialog::{ImportDialog, Source};
pub use download::download;
pub use menus::{ExportMenu, TableMenu};
pub use question::{Asking, ask_about_paste};
