//! Keeping the user's work: autosave in the browser, and the list of saved cases.

mod library;
mod session;
mod storage;

use basel_workbench::Case;
use basel_workbench::internal::calculator::Calculator;
pub use library::{DeadEnd, Entry, Library};
pub use session::{Session, State};
pub use storage::{Failure, Text, preference, set_preference};

pub fn title(case: &Case) -> &str {
    if case.name.trim().is_empty() { "Untitled case" } else { &case.name }
}

/// Refuses a case that this page has no tables for.
pub fn usable(case: Result<Case, basel_workbench::Error>) -> Result<Case, String> {
    let case = case.map_err(|error| error.to_string())?;
    Calculator::find(&case.calculator).map_err(|error| format!("{error} The case may come from a newer version."))?;
    Ok(case)
}

pub fn file_name(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(80).collect();
    format!("{}.json", if stem.is_empty() { "case" } else { &stem })
}

pub fn download(name: &str, json: &str) {
    crate::transfer::download(&file_name(name), "application/json", json.as_bytes());
}
