//! A bounded cache of decoded things, which many threads read with no lock. It knows nothing of graphs.
//!
//! *Entries* are lists of words, which lie one after another in a ring. A new one overwrites the
//! oldest. A reader does not hold the writers up: it reads what it needs, and then checks that the ring
//! has not come round meanwhile, as in a sequence lock. So it must put up with any words at all, and
//! throw its answer away if the check fails. All words are atomic, which makes that safe.
//!
//! A table leads from *keys* to entries. Keys share slots, and one entry can have many keys, so an
//! entry says in its own words what it is, and the reader checks that too.

use crate::parallel;
use bytemuck::try_zeroed_slice_box;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64, fence};
use std::sync::{Mutex, PoisonError};

/// A *position* is the number of a lap, times this, plus an index in the ring.
const LAP: u64 = 1 << 32;

pub(crate) struct Cache {
    ring: Box<[AtomicU32]>,
    /// The position of an entry for each slot. Their number is a power of two.
    table: Box<[AtomicU64]>,
    /// The position up to which writers may have written.
    head: AtomicU64,
    writer: Mutex<()>,
}

/// The words from the start of an entry on.
#[derive(Clone, Copy)]
pub(crate) struct Words<'c>(pub(crate) &'c [AtomicU32]);

impl Words<'_> {
    /// A word, or 0 past the end.
    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> u32 {
        self.0.get(index).map_or(0, |word| word.load(Acquire))
    }
}

impl Cache {
    /// A cache of at most so many bytes, for no more words and keys than these. Its pages take memory
    /// only once they are used. Where the address space is limited, it takes at most a quarter of what is left.
    pub(crate) fn new(bytes: usize, words: usize, keys: usize) -> Self {
        let slots = keys.min(1 << (bytes / 128).max(1).ilog2()).next_power_of_two();
        let words = words.min(bytes.saturating_sub(8 * slots) / 4).min(u32::MAX as usize);
        // The work that follows needs room too.
        let has_room = bytes < 1 << 20 || parallel::has_room(16 * (words + 2 * slots));
        let (true, Ok(ring), Ok(table)) =
            (has_room, try_zeroed_slice_box(words), try_zeroed_slice_box(slots))
        else {
            assert!(bytes > 0, "there is no memory left");
            return Self::new(bytes.min(4 * words + 8 * slots) / 2, words, keys);
        };
        // An empty slot has the position 0, which is more than a lap behind.
        let (head, writer) = (AtomicU64::new(2 * LAP), Mutex::new(()));
        Self { ring, table, head, writer }
    }

    #[inline(always)]
    fn slot(&self, key: usize) -> &AtomicU64 {
        &self.table[key & (self.table.len() - 1)]
    }

    #[inline(always)]
    fn at(&self, position: u64) -> (Words<'_>, impl Fn() -> bool) {
        let words = self.ring.get((position % LAP) as usize..).unwrap_or_default();
        (Words(words), move || self.head.load(Relaxed) <= position + LAP)
    }

    /// What `read` makes of the entry in a key's slot, if that was whole all the while.
    #[inline(always)]
    pub(crate) fn read<T>(&self, key: usize, read: impl FnOnce(Words) -> Option<T>) -> Option<T> {
        let (words, is_whole) = self.at(self.slot(key).load(Acquire));
        let answer = read(words);
        // If a word was a later writer's, this makes its move of the head visible.
        fence(Acquire);
        answer.filter(|_| is_whole())
    }

    /// Adds an entry under these keys, unless it is larger than the ring.
    pub(crate) fn insert(&self, keys: impl Iterator<Item = usize>, entry: &[AtomicU32]) {
        if entry.len() > self.ring.len() {
            return;
        }
        let _lock = self.writer.lock().unwrap_or_else(PoisonError::into_inner);
        let mut position = self.head.load(Relaxed);
        if (position % LAP) as usize + entry.len() > self.ring.len() {
            position = position.next_multiple_of(LAP);
        }
        self.head.store(position + entry.len() as u64, Relaxed);
        fence(Release);
        let places = self.at(position).0.0.iter();
        places.zip(entry).for_each(|(place, word)| place.store(word.load(Relaxed), Relaxed));
        keys.for_each(|key| self.slot(key).store(position, Release));
    }

    /// Lets `amend` fill in words of the entry in a key's slot, if that is whole and no writer is at work.
    /// It must store them with `Release`, and leave the entry right after each.
    pub(crate) fn amend(&self, key: usize, amend: impl FnOnce(Words)) {
        let Ok(_lock) = self.writer.try_lock() else { return };
        let (words, is_whole) = self.at(self.slot(key).load(Relaxed));
        if is_whole() {
            amend(words);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each entry is its key, many times over, and a ring holds only a few.
    #[test]
    fn no_reader_takes_an_entry_that_was_overwritten() {
        let cache = Cache::new(4096, usize::MAX, 64);
        let work = |seed: u32| {
            let mut hits = 0;
            for key in (0..40_000).map(|step: u32| 1 + (step / 5 * seed) % 9) {
                let len = 50 * key as usize;
                let is_own = |words: Words| {
                    (words.get(0) == key).then(|| (0..len).all(|at| words.get(at) == key))
                };
                match cache.read(key as usize, is_own) {
                    Some(is_whole) => hits += u32::from(is_whole.then_some(true).unwrap()),
                    None => cache.insert(
                        [key as usize].into_iter(),
                        &Vec::from_iter((0..len).map(|_| key.into())),
                    ),
                }
            }
            assert!((1000..39_000).contains(&hits), "{hits}");
        };
        std::thread::scope(|scope| {
            [1, 2, 4, 5].map(|seed| scope.spawn(move || work(seed))).map(|t| t.join().unwrap())
        });
    }
}
