//! The JavaScript API. Arguments arrive untyped, so that a wrong one gets a message and not a trap.

mod plain;
mod step;

use js_sys::Error;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::case::Case;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

const DEFAULT_DEPTH: usize = 2;
const MOST_DEPTH: u8 = 64;

/// Calculates a case. Bad cells give a report with problems; an argument that is not a case throws an `Error`.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn calculate(#[wasm_bindgen(unchecked_param_type = "Case")] input: &JsValue) -> Result<JsValue, Error> {
    to_plain(&crate::calculate(&read_case(input)?))
}

/// A built-in example by its id, such as "sma-losses". An unknown id throws an `Error` that lists them all.
#[wasm_bindgen(unchecked_return_type = "Case")]
pub fn example(#[wasm_bindgen(unchecked_param_type = "string")] id: &JsValue) -> Result<JsValue, Error> {
    let case = id.as_string().and_then(|id| crate::example(&id)).ok_or_else(|| {
        let ids: Vec<_> = crate::examples().into_iter().map(|(id, _)| id).collect();
        Error::new(&format!("There is no such example. Use one of: {}.", ids.join(", ")))
    })?;
    to_plain(&case)
}

/// How a figure came about, down to `depth` steps below it (2 by default). An unknown key throws an `Error`.
#[wasm_bindgen(unchecked_return_type = "Step")]
pub fn workings(
    #[wasm_bindgen(unchecked_param_type = "Case")] input: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "string")] key: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "number")] depth: &JsValue,
) -> Result<JsValue, Error> {
    let depth = match (0..=MOST_DEPTH).find(|whole| depth.as_f64() == Some(f64::from(*whole))) {
        Some(depth) => depth.into(),
        None if depth.is_undefined() => DEFAULT_DEPTH,
        None => return Err(Error::new(&format!("The depth must be a whole number from 0 to {MOST_DEPTH}."))),
    };
    let report = crate::calculate(&read_case(input)?);
    let figures = &report.detail.figures;
    let figure = key.as_string().and_then(|key| figures.get(&key)).ok_or_else(|| {
        let remedy = match report.problems().first() {
            Some(problem) if figures.is_empty() => problem.to_string(),
            _ => format!("Use a key of the figures that calculate gives, such as “{}”.", report.detail.headline.key),
        };
        Error::new(&format!("This case has no such figure. {remedy}"))
    })?;
    to_plain(&step::Step::of(figure, report.detail.currency, depth))
}

fn read_case(input: &JsValue) -> Result<Case, Error> {
    let json = plain::to_json(input).map_err(|cause| Error::new(&format!("This is not a case: {cause}")))?;
    Case::from_json(&json).map_err(|error| Error::new(&error.to_string()))
}

fn to_plain(value: &impl Serialize) -> Result<JsValue, Error> {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).map_err(|error| Error::new(&error.to_string()))
}
