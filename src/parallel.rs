//! Shares a pass over many rows among the cores. The result is the same as on one, since parts are taken in order.

use std::ops::Range;
use std::thread;

/// Large enough to be worth a thread, and small enough that the waiting results take little memory.
const PART: usize = 16_384;

/// Runs `work` on each part of `0..count`, and hands the results to `take` in order. A browser has only one thread.
pub fn in_parts<T: Send>(count: usize, work: impl Fn(Range<usize>) -> T + Sync, mut take: impl FnMut(T)) {
    let parts: Vec<_> = (0..count).step_by(PART).map(|start| start..count.min(start + PART)).collect();
    if cfg!(target_arch = "wasm32") || parts.len() < 2 {
        return parts.into_iter().for_each(|part| take(work(part)));
    }
    for round in parts.chunks(thread::available_parallelism().map_or(1, usize::from)) {
        thread::scope(|scope| {
            let start = |part: &Range<usize>| {
                let (work, part) = (&work, part.clone());
                thread::Builder::new().spawn_scoped(scope, move || work(part))
            };
            let others: Vec<_> = round[1..].iter().map(start).collect();
            take(work(round[0].clone()));
            for (thread, part) in others.into_iter().zip(&round[1..]) {
                take(match thread {
                    Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                    Err(_) => work(part.clone()),
                });
            }
        });
    }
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
