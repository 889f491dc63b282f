//! Work on all cores. It starts threads of its own, so a reader needs no pool, and a fork leaves none behind.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};
use std::thread;

/// A thread is worth starting for this many pieces.
const ITEMS_PER_THREAD: usize = 8;

/// The address space that glibc maps for a thread's heap. Without it, each allocation takes a whole page.
const THREAD_BYTES: usize = 128 << 20;

/// Whether so many bytes could be had now. It touches none of them.
pub(crate) fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_there = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    is_there
}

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
        for _ in (1..threads.min(count / ITEMS_PER_THREAD)).take_while(|_| has_room(THREAD_BYTES)) {
            let _ = thread::Builder::new().spawn_scoped(scope, run);
        }
        run();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}
