//! Runs long work on the page's own thread, in slices between which the page draws and takes input.
//!
//! A report opens its workings on demand, so it cannot come from a worker. Instead the browser suspends the call at
//! the engine's pauses: see `static/slices.js`. Where it cannot, the work runs in one piece.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use basel_workbench::Case;
use basel_workbench::internal::pause::{self, Progress};
use gloo::timers::callback::{Interval, Timeout};
use js_sys::Date;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::{document, dom};

const SLICE_MS: f64 = 30.0;

/// A case with no more rows is calculated within a keystroke.
const FEW_ROWS: usize = 5_000;

thread_local! {
    static WAITING: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
    /// Suspended calls share one stack with all others, so there is only ever one.
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
    static SLICE_ENDS: Cell<f64> = const { Cell::new(0.0) };
    static PROGRESS: Cell<Option<Progress>> = const { Cell::new(None) };
}

#[wasm_bindgen(raw_module = "./slices.js")]
extern "C" {
    /// Whether long work leaves the page free.
    pub fn can_suspend() -> bool;
    /// Calls `work_in_slices` in a turn of its own.
    fn start_slices(program: JsValue);
    /// Returns once the page has had its turn.
    fn suspend_slice();
}

/// Dropping it withdraws work that has not begun, and the result of work that has.
pub struct Work(Rc<()>);

impl Work {
    /// Lets it go on whatever happens.
    pub fn forget(self) {
        std::mem::forget(self.0);
    }
}

pub fn is_large(case: &Case) -> bool {
    are_many(document::rows(case))
}

pub fn are_many(rows: usize) -> bool {
    rows > FEW_ROWS
}

pub fn run<T: 'static>(work: impl FnOnce() -> T + 'static, done: Callback<T>) -> Work {
    let wanted = Rc::new(());
    let is_wanted = {
        let wanted = Rc::downgrade(&wanted);
        move || wanted.strong_count() > 0
    };
    enqueue(move || {
        if let Some(result) = is_wanted().then(work).filter(|_| is_wanted()) {
            // In a turn of its own, since the drawing that follows may be long too.
            dom::soon(move || is_wanted().then_some(result).into_iter().for_each(|result| done.emit(result)));
        }
    });
    Work(wanted)
}

/// Freeing a report takes a while, which must not be added to a drawing.
pub fn drop_later<T: 'static>(value: T) {
    Timeout::new(100, move || enqueue(move || drop(value))).forget();
}

fn enqueue(work: impl FnOnce() + 'static) {
    WAITING.with_borrow_mut(|waiting| waiting.push_back(Box::new(work)));
    start_next();
}

fn start_next() {
    if !WAITING.with_borrow(VecDeque::is_empty) && !IS_BUSY.replace(true) {
        start_slices(wasm_bindgen::exports());
    }
}

/// No other call of the program may be under way.
#[wasm_bindgen]
pub fn work_in_slices() {
    SLICE_ENDS.set(Date::now() + SLICE_MS);
    match WAITING.with_borrow_mut(VecDeque::pop_front) {
        Some(work) if can_suspend() => pause::allow(pause_if_due, work),
        Some(work) => work(),
        None => {}
    }
    PROGRESS.set(None);
    IS_BUSY.set(false);
    start_next();
}

fn pause_if_due(progress: Option<Progress>) {
    if Date::now() >= SLICE_ENDS.get() {
        PROGRESS.set(progress);
        suspend_slice();
        SLICE_ENDS.set(Date::now() + SLICE_MS);
    }
}

#[derive(Properties, PartialEq)]
pub struct BarProps {
    /// Said while the work itself says nothing.
    pub doing: &'static str,
}

/// Shows how far the work has come. It looks for itself, so that nothing around it is drawn again.
#[component]
pub fn Bar(props: &BarProps) -> Html {
    let redraw = use_force_update();
    use_effect_with((), move |()| {
        let looks = Interval::new(100, move || redraw.force_update());
        move || drop(looks)
    });
    let progress = PROGRESS.get();
    let doing = progress.map_or(props.doing, |progress| progress.doing);
    // Always with a value, since the browser animates a bar without one, and that would slow the work down.
    let percent = progress.map_or(0.0, |Progress { done, of, .. }| (100.0 * done as f64 / of.max(1) as f64).min(100.0));
    html! {
        <div class="notice long-run is-sliced">
            <p role="status">{ doing }{ "…" }</p>
            <progress aria-label={doing} max="100" value={format!("{percent:.0}")} />
        </div>
    }
}
