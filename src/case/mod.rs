//! A case is all that the user entered, and no results.

mod counted;
mod json;
pub mod link;
mod variant;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub(crate) use counted::Counted;
pub(crate) use json::newer;
pub use variant::Variant;

use crate::examples::Example;
use crate::table::Table;

/// The version of the case format that this build writes.
pub const VERSION: u32 = 1;

/// Settings, tables and the choice of rules. Clones share their cells, so they are cheap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Case {
    #[serde(deserialize_with = "json::version")]
    version: u32,
    /// What the user calls it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// A calculator's id, such as `market`.
    pub calculator: String,
    /// A rulebook's id, such as `swiss-1997`.
    pub rules: String,
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub example: Option<Example>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "json::texts")]
    pub settings: IndexMap<String, String>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "json::texts", skip_serializing_if = "IndexMap::is_empty")]
    pub overrides: IndexMap<String, String>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "json::tables")]
    pub tables: IndexMap<String, Table>,
    #[doc(hidden)]
    #[serde(default, deserialize_with = "json::variants", skip_serializing_if = "Vec::is_empty")]
    pub variants: Vec<Variant>,
    /// For a part of a bank, so that its workings lead to the bank's settings.
    #[serde(skip)]
    pub(crate) aliases: Aliases,
}

/// Settings' own names, each with the name that a bank gives it.
pub(crate) type Aliases = &'static [(&'static str, &'static str)];

pub(crate) fn alias(aliases: Aliases, name: &str) -> &str {
    aliases.iter().find(|(own, _)| *own == name).map_or(name, |(_, alias)| alias)
}

/// Why a case or a file could not be read at all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);

impl Case {
    /// An empty case. Unknown ids show as problems when it is calculated.
    pub fn new(calculator: &str, rules: &str) -> Self {
        Self {
            version: VERSION,
            name: String::new(),
            calculator: calculator.to_owned(),
            rules: rules.to_owned(),
            example: None,
            settings: IndexMap::new(),
            overrides: IndexMap::new(),
            tables: IndexMap::new(),
            variants: Vec::new(),
            aliases: &[],
        }
    }

    /// Reads a case file.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let mut case = json::read(json)?;
        crate::examples::fill_in(&mut case);
        Ok(case)
    }

    /// Writes a case file.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// A setting as it was entered.
    pub fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    /// Sets a setting. Empty text removes it.
    pub fn set(&mut self, key: &str, value: &str) {
        set_or_remove(&mut self.settings, key, value);
    }

    /// Changes a parameter of the rules. Empty text restores it.
    pub fn set_override(&mut self, key: &str, value: &str) {
        set_or_remove(&mut self.overrides, key, value);
    }

    /// A table by its name.
    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables.get(name)
    }

    /// Adds or replaces a table.
    pub fn set_table(&mut self, name: &str, table: Table) {
        self.tables.insert(name.to_owned(), table);
    }
}

fn set_or_remove(map: &mut IndexMap<String, String>, key: &str, value: &str) {
    if value.is_empty() {
        map.shift_remove(key);
    } else {
        map.insert(key.to_owned(), value.to_owned());
    }
}
