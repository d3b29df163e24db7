//! Named copies of a case's inputs, kept in the case to be compared with it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Case, json};
use crate::table::Table;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variant {
    pub name: String,
    /// Whether figures show their change from this one. Of several, the first counts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub baseline: bool,
    rules: String,
    #[serde(default, deserialize_with = "json::texts")]
    settings: IndexMap<String, String>,
    #[serde(default, deserialize_with = "json::texts", skip_serializing_if = "IndexMap::is_empty")]
    overrides: IndexMap<String, String>,
    #[serde(default, deserialize_with = "json::tables")]
    tables: IndexMap<String, Table>,
}

impl Variant {
    pub fn of(case: &Case, name: &str) -> Self {
        let Case { rules, settings, overrides, tables, .. } = case.clone();
        Self { name: name.to_owned(), baseline: false, rules, settings, overrides, tables }
    }

    /// Puts these inputs in the place of the case's own.
    pub fn load_into(&self, case: &mut Case) {
        let Self { rules, settings, overrides, tables, .. } = self.clone();
        (case.rules, case.settings, case.overrides, case.tables) = (rules, settings, overrides, tables);
    }

    /// As a case of its own.
    pub fn case(&self, calculator: &str) -> Case {
        let mut case = Case::new(calculator, "");
        self.load_into(&mut case);
        case
    }

    pub fn has_inputs_of(&self, case: &Case) -> bool {
        (&self.rules, &self.settings, &self.overrides, &self.tables)
            == (&case.rules, &case.settings, &case.overrides, &case.tables)
    }
}

#[doc(hidden)]
impl Case {
    pub fn baseline(&self) -> Option<&Variant> {
        self.variants.iter().find(|variant| variant.baseline)
    }

    /// Keeps the inputs of `source` under a name that no variant has yet, and gives the index. Inputs that are
    /// already kept are not kept twice.
    pub fn keep_variant(&mut self, source: &Case, wish: &str) -> usize {
        self.variants.iter().position(|variant| variant.has_inputs_of(source)).unwrap_or_else(|| {
            let mut names = [wish.to_owned()].into_iter().chain((2..).map(|number| format!("{wish} {number}")));
            let name = names.find(|name| self.variants.iter().all(|variant| variant.name != *name));
            self.variants.push(Variant::of(source, &name.unwrap_or_default()));
            self.variants.len() - 1
        })
    }

    pub fn pin(&mut self, variant: Option<usize>) {
        self.variants.iter_mut().enumerate().for_each(|(index, own)| own.baseline = Some(index) == variant);
    }
}
