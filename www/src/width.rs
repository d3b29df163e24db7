//! Follows the width of an element.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::Callback;

use crate::dom;

/// Dropping it ends the reports.
pub struct Watch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

/// Reports at once, and on each change of its size.
pub fn watch(element: Element, report: Callback<f64>) -> Option<Watch> {
    let measured = element.clone();
    let measure = move || report.emit(f64::from(measured.client_width()));
    measure();
    // Not at once: a drawing that changes the height inside the observer's own turn is reported as an error.
    let callback = Closure::<dyn Fn()>::new(move || dom::soon(measure.clone()));
    let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
    observer.observe(&element);
    Some(Watch { observer, _callback: callback })
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
