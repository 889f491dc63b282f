//! The iterators of a [`PackedGraph`](crate::PackedGraph).
//!
//! Each is `Clone` and fused, and has a `fold` that is faster than a loop over `next`. Its `size_hint`
//! is exact unless the bytes are damaged or it has to look at directions, and takes the time of `degree`.

use crate::raw::code::{AnyPass, Code};
use crate::raw::data::Data;
use crate::{NodeHandle, PackedEdge};
use planarpack_graph::raw::{Nodes, Scan, Walk, WithEdges, WithPlaces};
use smallvec::SmallVec;
use std::fmt;
use std::iter::FusedIterator;

macro_rules! iterators {
    ($($(#[$doc:meta])* $name:ident($inner:ty) -> $item:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy"]
        pub struct $name<'g>(pub(crate) $inner);

        impl Iterator for $name<'_> {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                self.0.next()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            #[inline]
            fn fold<A, F: FnMut(A, $item) -> A>(self, first: A, step: F) -> A {
                self.0.fold(first, step)
            }
        }

        impl FusedIterator for $name<'_> {}
    )*};
}

iterators! {
    /// From [`neighbors`](crate::PackedGraph::neighbors).
    Neighbors(Walk<&'g Code<'g>, Nodes>) -> usize;
    /// From [`incident`](crate::PackedGraph::incident).
    Incident(Walk<&'g Code<'g>, WithEdges>) -> (usize, usize);
    /// From [`neighbor_handles`](crate::PackedGraph::neighbor_handles).
    NeighborHandles(Walk<&'g Code<'g>, WithPlaces>) -> NodeHandle;
    /// From [`edges`](crate::PackedGraph::edges).
    Edges(Scan<AnyPass<'g>>) -> (usize, usize);
}

/// From [`outgoing`](crate::PackedGraph::outgoing) and [`incoming`](crate::PackedGraph::incoming).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Arcs<'g> {
    incident: Incident<'g>,
    choice: Choice<'g>,
}

/// Which edges at a node are arcs, and which way they go.
#[derive(Clone)]
struct Choice<'g> {
    v: usize,
    is_outgoing: bool,
    /// Without it, every edge end counts.
    data: Option<&'g Data<'g>>,
    /// The loops of which one end has come. Only `separable` lists other ends between the two.
    open_loops: SmallVec<[u32; 4]>,
}

impl Choice<'_> {
    #[inline]
    fn arc(&mut self, (w, edge): (usize, usize)) -> Option<PackedEdge> {
        let (tail, head) = if self.is_outgoing { (self.v, w) } else { (w, self.v) };
        let is_arc = match self.data {
            None => true,
            Some(_) if w == self.v => self.is_first_end(edge as u32),
            Some(data) => data.leads(tail, head, edge),
        };
        is_arc.then(|| PackedEdge::new(tail, head, edge))
    }

    #[cold]
    fn is_first_end(&mut self, edge: u32) -> bool {
        let place = self.open_loops.iter().position(|&open| open == edge);
        match place {
            Some(place) => _ = self.open_loops.swap_remove(place),
            None => self.open_loops.push(edge),
        }
        place.is_none()
    }
}

impl<'g> Arcs<'g> {
    #[inline]
    pub(crate) fn new(
        incident: Incident<'g>,
        v: usize,
        is_outgoing: bool,
        data: Option<&'g Data<'g>>,
    ) -> Self {
        Self { incident, choice: Choice { v, is_outgoing, data, open_loops: SmallVec::new() } }
    }
}

impl Iterator for Arcs<'_> {
    type Item = PackedEdge;

    #[inline]
    fn next(&mut self) -> Option<PackedEdge> {
        loop {
            if let Some(arc) = self.choice.arc(self.incident.next()?) {
                return Some(arc);
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.incident.size_hint();
        (if self.choice.data.is_some() { 0 } else { least }, most)
    }

    #[inline]
    fn fold<A, F: FnMut(A, PackedEdge) -> A>(mut self, first: A, step: F) -> A {
        self.incident.filter_map(|end| self.choice.arc(end)).fold(first, step)
    }
}

impl FusedIterator for Arcs<'_> {}

impl fmt::Debug for Arcs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arcs").field("node", &self.choice.v).finish_non_exhaustive()
    }
}
