//! The built-in exercises: the files in `static/exercises`.

use super::Exercise;

macro_rules! files {
    ($($id:literal)*) => { &[$(($id, include_str!(concat!("../../static/exercises/", $id, ".json")))),*] };
}

/// In the gallery's order. An id is an address that may have been handed out, so it stays.
static FILES: &[(&str, &str)] = files!(
    "ladder-offsets" "delta-plus" "frtb-equity-delta" "var-charge" "backtesting" "sma-components" "haircuts" "irb-loan"
    "capital-ratio"
);

pub(super) fn json(id: &str) -> Option<&'static str> {
    FILES.iter().find(|(name, _)| *name == id).map(|(_, json)| *json)
}

/// The built-in exercises with their ids. Each opens at `#/exercises/ID`.
pub fn built_in() -> Vec<(&'static str, Exercise)> {
    FILES.iter().filter_map(|(id, json)| Some((*id, Exercise::from_json(json).ok()?))).collect()
}
