//! The Basel Workbench page.

mod current_row;
mod document;
mod dom;
mod exercise;
mod gallery;
mod glossary;
mod grid;
mod keeping;
mod lessons;
mod long_runs;
mod presenting;
mod results;
mod route;
mod search;
mod shell;
mod slices;
mod slider;
mod transfer;
mod widgets;
mod width;
mod workspace;

use wasm_bindgen::JsCast;

fn main() {
    if let Some(worker) = js_sys::global().dyn_ref() {
        return long_runs::serve(worker);
    }
    shell::report_panics();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<shell::App>::with_root(root).render();
    }
}
