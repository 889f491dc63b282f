//! The iterators: that of the planar part, and then the edges outside it.

use crate::side::{Darts, SideEdges};
use planarpack_graph::raw::{Extra, Listing};
use planarpack_tcode::raw as planar;
use std::iter::FusedIterator;
use std::ops::Range;

/// The neighbours of a node, as `L` lists them.
#[derive(Clone, Debug)]
pub struct Walk<'s, L> {
    planar: planar::Walk<'s, L>,
    outside: Darts<'s>,
    /// The id of the first edge outside.
    first_id: usize,
}

impl<'s, L: Listing> Walk<'s, L> {
    #[inline(always)]
    pub(crate) fn new(planar: planar::Walk<'s, L>, outside: Darts<'s>, first_id: usize) -> Self {
        Self { planar, outside, first_id }
    }
}

fn item<L: Listing>(side: &SideEdges, first_id: usize, dart: usize) -> L::Item {
    L::item(side.head(dart), (L::EXTRA == Extra::Edge).then(|| first_id + side.edge(dart)))
}

fn sum(a: &impl Iterator, b: &impl Iterator) -> (usize, Option<usize>) {
    let left = a.size_hint().0 + b.size_hint().0;
    (left, Some(left))
}

impl<L: Listing> Iterator for Walk<'_, L> {
    type Item = L::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<L::Item> {
        if let Some(item) = self.planar.next() {
            return Some(item);
        }
        Some(item::<L>(self.outside.side, self.first_id, self.outside.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        sum(&self.planar, &self.outside)
    }

    #[inline(always)]
    fn fold<A, F: FnMut(A, L::Item) -> A>(self, first: A, mut step: F) -> A {
        let (folded, side) = (self.planar.fold(first, &mut step), self.outside.side);
        self.outside.map(|dart| item::<L>(side, self.first_id, dart)).fold(folded, step)
    }
}

impl<L: Listing> FusedIterator for Walk<'_, L> {}

/// The ends of each edge, in the order of their ids.
#[derive(Clone, Debug)]
pub struct Edges<'s> {
    planar: planar::Edges<'s>,
    side: &'s SideEdges<'s>,
    outside: Range<usize>,
}

impl<'s> Edges<'s> {
    pub(crate) fn new(planar: planar::Edges<'s>, side: &'s SideEdges<'s>) -> Self {
        Self { planar, side, outside: 0..side.edge_count() }
    }
}

impl Iterator for Edges<'_> {
    type Item = (usize, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, usize)> {
        self.planar.next().or_else(|| Some(self.side.endpoints(self.outside.next()?)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        sum(&self.planar, &self.outside)
    }

    #[inline]
    fn fold<A, F: FnMut(A, Self::Item) -> A>(self, first: A, mut step: F) -> A {
        let folded = self.planar.fold(first, &mut step);
        self.outside.map(|edge| self.side.endpoints(edge)).fold(folded, step)
    }
}

impl FusedIterator for Edges<'_> {}
