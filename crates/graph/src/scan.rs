//! The iterator over all edges, which every scheme fills a batch at a time.

use std::fmt;
use std::iter::FusedIterator;

/// The ends of some edges.
pub type Ends = [[u32; 2]; 512];

/// One pass over the edges of a graph, in the order of their ids.
pub trait Pass: Clone {
    /// Puts the next ones at the start of a batch, and returns how many: none only at the end.
    fn fill(&mut self, batch: &mut Ends) -> usize;
}

/// Fills a batch from an iterator.
#[inline]
pub fn fill_from(edges: impl Iterator<Item = (usize, usize)>, batch: &mut Ends) -> usize {
    batch.iter_mut().zip(edges).map(|(slot, (u, v))| *slot = [u as u32, v as u32]).count()
}

/// The ends of each edge. All but the place in the batch is boxed, so that a loop keeps that in registers.
#[derive(Clone)]
pub struct Scan<P> {
    next: usize,
    len: usize,
    source: Box<Source<P>>,
}

#[derive(Clone)]
struct Source<P> {
    batch: Ends,
    pass: P,
    /// The edges that have yet to be put in a batch.
    left: usize,
}

impl<P: Pass> Source<P> {
    #[inline(never)]
    fn refill(&mut self) -> usize {
        let len = if self.left == 0 { 0 } else { self.pass.fill(&mut self.batch).min(self.left) };
        self.left = if len == 0 { 0 } else { self.left - len };
        len
    }
}

impl<P: Pass> Scan<P> {
    /// The edges of a pass, which has so many unless it is damaged.
    #[inline]
    pub fn new(pass: P, edge_count: usize) -> Self {
        let source = Box::new(Source { batch: [[0; 2]; _], pass, left: edge_count });
        Self { next: 0, len: 0, source }
    }
}

impl<P: Pass> Iterator for Scan<P> {
    type Item = (usize, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, usize)> {
        if self.next == self.len {
            (self.next, self.len) = (0, self.source.refill());
            if self.len == 0 {
                return None;
            }
        }
        let [u, v] = self.source.batch[self.next % self.source.batch.len()];
        self.next += 1;
        Some((u as usize, v as usize))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.source.left + self.len - self.next;
        (left, Some(left))
    }

    #[inline]
    fn fold<A, F: FnMut(A, Self::Item) -> A>(mut self, mut folded: A, mut step: F) -> A {
        loop {
            let edges = self.source.batch[self.next..self.len].iter();
            folded = edges.map(|&[u, v]| (u as usize, v as usize)).fold(folded, &mut step);
            (self.next, self.len) = (0, self.source.refill());
            if self.len == 0 {
                return folded;
            }
        }
    }
}

impl<P: Pass> FusedIterator for Scan<P> {}

impl<P> fmt::Debug for Scan<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").finish_non_exhaustive()
    }
}
