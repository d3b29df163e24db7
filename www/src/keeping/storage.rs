//! The browser's local storage. Each case has its own keys, so that tabs never write over each other's list.

use basel_workbench::Case;
use js_sys::{Function, JsString, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Storage;

/// Under this and its id, a case is stored exactly as in a case file.
const CASE: &str = "basel-workbench/case/";
/// When it was last stored, in milliseconds since 1970.
const SAVED: &str = "basel-workbench/saved/";
const PREFERENCE: &str = "basel-workbench/";

/// No browser stores more characters for a site.
const QUOTA: usize = 5 << 20;

/// A case as it is stored. It stays a text of the browser's, since turning a large one into ours takes long.
#[derive(Clone, PartialEq)]
pub struct Text(JsString);

impl Text {
    pub fn of(case: &Case) -> Result<Self, Failure> {
        let json = case.to_json();
        if json.chars().count() > QUOTA { Err(Failure::Full) } else { Ok(Self(json.into())) }
    }

    pub fn json(&self) -> String {
        String::from(&self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Blocked,
    Full,
}

impl Failure {
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Blocked => "This browser does not let the page store anything. Save a case file to keep your work.",
            Self::Full => {
                "The browser's storage is full, or too small for this case. Save a case file, or delete other cases."
            }
        }
    }
}

fn storage() -> Result<Storage, Failure> {
    gloo::utils::window().local_storage().ok().flatten().ok_or(Failure::Blocked)
}

fn get(key: &str) -> Option<String> {
    storage().ok()?.get_item(key).ok()?
}

fn set(key: &str, text: &JsString) -> Result<(), Failure> {
    call("setItem", key, text).map(drop)
}

/// The typed methods of `Storage` would copy the text in and out.
fn call(method: &str, key: &str, text: &JsValue) -> Result<JsValue, Failure> {
    let storage = storage()?;
    let method = Reflect::get(&storage, &method.into()).map(JsCast::unchecked_into::<Function>);
    method.and_then(|method| method.call2(&storage, &key.into(), text)).map_err(|error| {
        let name = Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string());
        if name.as_deref() == Some("QuotaExceededError") { Failure::Full } else { Failure::Blocked }
    })
}

pub fn is_blocked() -> bool {
    storage().is_err()
}

pub fn new_id() -> String {
    format!("{:012x}", (js_sys::Math::random() * 2f64.powi(48)) as u64)
}

pub fn ids() -> Vec<String> {
    let Ok(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| Some(key.strip_prefix(CASE)?.to_owned())).collect()
}

pub fn read(id: &str) -> Option<Text> {
    call("getItem", &format!("{CASE}{id}"), &JsValue::UNDEFINED).ok()?.dyn_into().ok().map(Text)
}

pub fn saved_at(id: &str) -> Option<u64> {
    get(&format!("{SAVED}{id}"))?.parse().ok()
}

/// A write that fails leaves the earlier version in place.
pub fn write(id: &str, text: &Text) -> Result<(), Failure> {
    set(&format!("{CASE}{id}"), &text.0)?;
    set(&format!("{SAVED}{id}"), &js_sys::Date::now().to_string().into()).ok();
    Ok(())
}

pub fn remove(id: &str) {
    for prefix in [CASE, SAVED] {
        storage().map(|storage| storage.remove_item(&format!("{prefix}{id}"))).ok();
    }
}

pub fn preference(name: &str) -> Option<String> {
    get(&format!("{PREFERENCE}{name}"))
}

/// A preference that cannot be stored merely lasts for this visit.
pub fn set_preference(name: &str, value: &str) {
    set(&format!("{PREFERENCE}{name}"), &value.into()).ok();
}
