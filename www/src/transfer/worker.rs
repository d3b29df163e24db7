//! Gives one job to a fresh workbook worker. Ending it afterwards hands its memory back.

use basel_workbench::internal::export::Page;
use basel_workbench::internal::import::Grid;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

const UNAVAILABLE: &str = "The part of the program that handles workbooks could not be loaded. Check the connection and \
                           try again, or use CSV.";
const FAILED: &str = "This workbook is damaged, or too large for the browser's memory. Use CSV, or the command line.";

/// Dropping it stops the work.
pub struct Job {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Job {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn start(request: JsValue, done: Callback<Result<JsValue, String>>) -> Option<Job> {
    let Some(worker) = crate::dom::worker_address("workbook").and_then(|address| Worker::new(&address).ok()) else {
        done.emit(Err(UNAVAILABLE.to_owned()));
        return None;
    };
    // A worker whose WebAssembly does not arrive says nothing at all.
    let late = done.reform(|()| Err(UNAVAILABLE.to_owned()));
    let mut waiting = Some(Timeout::new(90_000, move || late.emit(())));
    let (asked, failed) = (worker.clone(), done.clone());
    let on_message = EventListener::new(&worker, "message", move |event| match waiting.take() {
        Some(_) => drop(asked.post_message(&request)),
        None => done.emit(Ok(event.unchecked_ref::<MessageEvent>().data())),
    });
    let on_error = EventListener::new_with_options(
        &worker,
        "error",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            event.prevent_default();
            // Only a fault in running code comes with a message.
            let has_run = js_sys::Reflect::has(event, &"message".into()).unwrap_or(false);
            failed.emit(Err(if has_run { FAILED } else { UNAVAILABLE }.to_owned()));
        },
    );
    Some(Job { worker, _listeners: [on_message, on_error] })
}

pub fn read(bytes: &[u8], done: Callback<Result<Vec<Grid>, String>>) -> Option<Job> {
    let sheets = |reply: Result<JsValue, String>| {
        serde_json::from_str(&reply?.as_string().unwrap_or_default()).unwrap_or_else(|_| Err(FAILED.to_owned()))
    };
    start(Uint8Array::from(bytes).into(), done.reform(sheets))
}

pub fn write(pages: &[Page], done: Callback<Result<Vec<u8>, String>>) -> Option<Job> {
    let bytes = |reply: Result<JsValue, String>| {
        let reply = reply?;
        reply.as_string().map_or_else(|| Ok(Uint8Array::new(&reply).to_vec()), Err)
    };
    start(serde_json::to_string(pages).unwrap_or_default().into(), done.reform(bytes))
}
