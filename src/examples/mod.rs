//! The built-in examples: the case files in `static/examples`.

mod history;

use serde::{Deserialize, Serialize};

pub(crate) use history::fill_in;

use crate::case::Case;
use crate::order::Order as _;

static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// What the gallery says about a case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    pub topic: String,
    /// Its place in the gallery, which lists topics in the order of their first example.
    pub order: u32,
    pub teaches: String,
    /// The publication, or a statement that the data is invented.
    pub source: String,
    /// The section of the result to open first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub published: Vec<Published>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erratum: Option<String>,
}

/// A figure as the source prints it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Published {
    pub figure: String,
    pub value: String,
    /// Half a unit of the last printed digit, or more where the erratum says why.
    pub tolerance: String,
}

/// A built-in example by its id, such as `maturity-ladder`.
pub fn example(id: &str) -> Option<Case> {
    FILES.iter().find(|(name, _)| *name == id).and_then(|(_, json)| Case::from_json(json).ok())
}

/// The built-in examples with their ids, in the gallery's order.
pub fn examples() -> Vec<(&'static str, Case)> {
    let mut all: Vec<_> = FILES.iter().filter_map(|(id, _)| Some((*id, example(id)?))).collect();
    all.order_by_key(|(_, case)| case.example.as_ref().map(|example| example.order));
    all
}
