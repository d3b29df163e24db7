//! Shares a pass over many rows among the cores. The result is the same as on one, since parts are taken in order.

use std::ops::Range;
use std::sync::mpsc::sync_channel;
use std::thread;

/// Large enough to be worth a thread, and small enough that the waiting results take little memory.
const PART: usize = 8_192;

/// How many parts a thread may be ahead.
const WAITING: usize = 2;

/// Runs `work` on each part of `0..count`, and hands the results to `take` in order. A browser has only one thread.
pub fn in_parts<T: Send>(count: usize, work: impl Fn(Range<usize>) -> T + Sync, mut take: impl FnMut(T)) {
    let parts: Vec<_> = (0..count).step_by(PART).map(|start| start..count.min(start + PART)).collect();
    let is_shared = !cfg!(target_arch = "wasm32") && parts.len() > 1;
    let threads = if is_shared { thread::available_parallelism().map_or(1, usize::from).min(parts.len()) } else { 1 };
    if threads == 1 {
        return parts.into_iter().for_each(|part| take(work(part)));
    }
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, results) = sync_channel(WAITING);
            let (mut own, work) = (parts[first..].iter().step_by(threads), &work);
            let task = move || own.try_for_each(|part| sender.send(work(part.clone())).ok());
            // The parts of a thread that does not start are done below.
            drop(thread::Builder::new().spawn_scoped(scope, task));
            results
        };
        let results: Vec<_> = (0..threads).map(start).collect();
        for (part, results) in parts.iter().zip(results.iter().cycle()) {
            take(results.recv().unwrap_or_else(|_| work(part.clone())));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_comes_once_and_in_order() {
        for count in [0, 1, PART, PART + 1, 5 * PART + 7] {
            let mut rows = Vec::new();
            in_parts(count, Vec::from_iter, |part| rows.extend(part));
            assert!(rows.into_iter().eq(0..count));
        }
    }
}
