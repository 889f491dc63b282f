//! The iterator over a node's neighbours, which every scheme fills a batch at a time.
//!
//! Most nodes fit in one batch. Making the iterator then writes a few words, the first `next` is one
//! call into the scheme, and the others are a load each.

use crate::NodeHandle;
use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

/// What a list of neighbours has beside each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// Nothing.
    Nothing,
    /// The id of its edge.
    Edge,
    /// Where it is stored, if the scheme has a use for that.
    Place,
}

/// One of the three ways to list neighbours.
pub trait Listing: Copy {
    /// What the iterator gives.
    type Item;

    /// What that takes beside the neighbour.
    const EXTRA: Extra;

    /// The item of a neighbour.
    fn item(neighbor: u32, extra: u32) -> Self::Item;
}

macro_rules! listings {
    ($($name:ident: $method:literal, $kind:ident, |$v:ident, $extra:pat_param| -> $item:ty $body:block)*) => {$(
        #[doc = concat!("That of `", $method, "`.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Listing for $name {
            type Item = $item;

            const EXTRA: Extra = Extra::$kind;

            #[inline(always)]
            fn item($v: u32, $extra: u32) -> $item $body
        }
    )*};
}

listings! {
    Nodes: "neighbors", Nothing, |v, _| -> usize { v as usize }
    WithEdges: "incident", Edge, |v, edge| -> (usize, usize) { (v as usize, edge as usize) }
    WithPlaces: "neighbor_handles", Place, |v, place| -> NodeHandle { NodeHandle::placed(v, place) }
}

/// The most neighbours in a [`Batch`].
pub const BATCH: usize = 16;

/// Some neighbours.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    /// How many there are.
    pub len: usize,
    neighbors: [u32; BATCH],
    extras: [u32; BATCH],
}

impl Batch {
    /// Puts a neighbour in a slot, and its edge id or its place if the listing has one.
    #[inline(always)]
    pub fn set<L: Listing>(&mut self, slot: usize, neighbor: usize, extra: usize) {
        self.neighbors[slot % BATCH] = neighbor as u32;
        if L::EXTRA != Extra::Nothing {
            self.extras[slot % BATCH] = extra as u32;
        }
    }

    /// Adds neighbours with their edge ids while there is room, and returns whether more may be left.
    #[inline]
    pub fn extend<L: Listing>(&mut self, mut ends: impl Iterator<Item = (usize, usize)>) -> bool {
        while self.len < BATCH {
            let Some((neighbor, edge)) = ends.next() else { return false };
            // The last `u32` is no place.
            self.set::<L>(self.len, neighbor, if L::EXTRA == Extra::Edge { edge } else { !0 });
            self.len += 1;
        }
        true
    }

    /// The item in a slot.
    #[inline(always)]
    pub fn item<L: Listing>(&self, slot: usize) -> L::Item {
        L::item(self.neighbors[slot % BATCH], self.extras[slot % BATCH])
    }
}

/// A reference to a graph that lists the neighbours of nodes that are in range. Each batch is empty when
/// it gets it.
pub trait Lists<L: Listing>: Copy {
    /// What is left of a list.
    type Rest: Clone;

    /// Puts a whole list in the batch, if there is a quick way to. If not, the batch means nothing.
    #[inline(always)]
    fn whole(self, handle: NodeHandle, batch: &mut Batch) -> bool {
        let _ = (handle, batch);
        false
    }

    /// All of a list.
    fn start(self, v: usize) -> Self::Rest;

    /// Moves some neighbours, or none, from the rest to the batch. It returns false if that was all.
    fn resume(self, rest: &mut Self::Rest, batch: &mut Batch) -> bool;

    /// How many there are in all.
    fn list_len(self, v: usize) -> usize;
}

/// The neighbours of a node, as `L` lists them.
#[derive(Clone)]
pub struct Walk<G: Lists<L>, L: Listing> {
    next: usize,
    batch: Batch,
    is_last_batch: bool,
    graph: G,
    handle: NodeHandle,
    /// The items of earlier batches.
    before: usize,
    /// It is `None` unless the list takes several batches.
    rest: Option<G::Rest>,
    listing: PhantomData<L>,
}

impl<G: Lists<L>, L: Listing> Walk<G, L> {
    /// The neighbours of a node that is in range. It reads nothing yet.
    #[inline(always)]
    pub fn new(graph: G, handle: NodeHandle) -> Self {
        let (next, batch, is_last_batch, before, listing) = Default::default();
        Self { next, batch, is_last_batch, graph, handle, before, rest: None, listing }
    }

    /// Whether there are more items. The batch then has one.
    #[inline(always)]
    fn has_more(&mut self) -> bool {
        self.next < self.batch.len || !self.is_last_batch && self.refill()
    }

    #[inline(always)]
    fn refill(&mut self) -> bool {
        self.is_last_batch = self.rest.is_none() && self.graph.whole(self.handle, &mut self.batch);
        if !self.is_last_batch {
            self.resume();
        }
        self.batch.len > 0
    }

    #[inline(never)]
    fn resume(&mut self) {
        (self.before, self.next, self.batch.len) = (self.before + self.next, 0, 0);
        let rest = self.rest.get_or_insert_with(|| self.graph.start(self.handle.node()));
        while self.batch.len == 0 && !self.is_last_batch {
            self.is_last_batch = !self.graph.resume(rest, &mut self.batch);
        }
    }
}

impl<G: Lists<L>, L: Listing> Iterator for Walk<G, L> {
    type Item = L::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<L::Item> {
        if !self.has_more() {
            return None;
        }
        self.next += 1;
        Some(self.batch.item::<L>(self.next - 1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = match self.is_last_batch {
            true => self.batch.len - self.next,
            false => {
                self.graph.list_len(self.handle.node()).saturating_sub(self.before + self.next)
            }
        };
        (left, Some(left))
    }

    #[inline(always)]
    fn fold<A, F: FnMut(A, L::Item) -> A>(mut self, mut folded: A, mut step: F) -> A {
        while self.has_more() {
            let slots = std::mem::replace(&mut self.next, self.batch.len)..self.batch.len;
            folded = slots.map(|slot| self.batch.item::<L>(slot)).fold(folded, &mut step);
        }
        folded
    }
}

impl<G: Lists<L>, L: Listing> FusedIterator for Walk<G, L> {}

impl<G: Lists<L>, L: Listing> fmt::Debug for Walk<G, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("node", &self.handle.node()).finish_non_exhaustive()
    }
}
