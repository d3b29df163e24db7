//! Lets the page interrupt a long pass over rows, so that it can draw and take input. Elsewhere this does nothing.
//!
//! Other code runs during a pause. So work that may pause must not fill a lazy value that the page also reads, such as
//! an exhibit of the report on show.

use std::cell::Cell;

/// How far a pass has come.
#[derive(Clone, Copy, PartialEq)]
pub struct Progress {
    pub doing: &'static str,
    pub done: usize,
    pub of: usize,
}

/// Is told the latest progress, and may take its time.
pub type Hook = fn(Option<Progress>);

const CAN_PAUSE: bool = cfg!(target_arch = "wasm32");

/// So many steps take a millisecond or so, and a look at the clock is nothing beside that.
const STEPS: u32 = 512;

thread_local! {
    static HOOK: Cell<Option<Hook>> = const { Cell::new(None) };
    static TAKEN: Cell<u32> = const { Cell::new(0) };
    static LATEST: Cell<Option<Progress>> = const { Cell::new(None) };
}

/// Calls `hook` now and then during `work`.
pub fn allow<T>(hook: Hook, work: impl FnOnce() -> T) -> T {
    HOOK.set(Some(hook));
    LATEST.set(None);
    let result = work();
    HOOK.set(None);
    result
}

/// One turn of a loop that may be long.
#[inline]
pub fn step() {
    if CAN_PAUSE && TAKEN.replace(TAKEN.get().wrapping_add(1)).is_multiple_of(STEPS) {
        offer();
    }
}

/// Says where the steps that follow stand.
#[inline]
pub(crate) fn reach(doing: &'static str, done: usize, of: usize) {
    if CAN_PAUSE && HOOK.get().is_some() {
        LATEST.set(Some(Progress { doing, done, of }));
    }
}

/// What runs meanwhile finds no hook, and so does not pause in its turn.
#[cold]
fn offer() {
    if let Some(hook) = HOOK.take() {
        hook(LATEST.get());
        HOOK.set(Some(hook));
    }
}
