//! Work on all cores. It starts threads of its own, so a reader needs no pool, and a fork leaves none behind.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};
use std::thread;

/// A thread is worth starting for this many pieces.
const ITEMS_PER_THREAD: usize = 8;

pub(crate) fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// What `work` gives for each of `0..count`, in order, on at most so many threads.
pub(crate) fn map<T: Send + Sync>(
    threads: usize,
    count: usize,
    work: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let (next, results) =
        (AtomicUsize::new(0), Vec::from_iter((0..count).map(|_| OnceLock::new())));
    let run = || {
        while let item = next.fetch_add(1, Relaxed)
            && let Some(result) = results.get(item)
        {
            result.get_or_init(|| work(item));
        }
    };
    thread::scope(|scope| {
        // If a thread can't be started, the others do its share.
        for _ in 1..threads.min(count / ITEMS_PER_THREAD) {
            let _ = thread::Builder::new().spawn_scoped(scope, run);
        }
        run();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}
