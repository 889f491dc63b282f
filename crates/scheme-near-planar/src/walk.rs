//! The iterators: that of the planar part, and then the edges outside it.

use crate::side::{Darts, SideEdges};
use planarpack_graph::raw::{Batch, Ends, Extra, Listing, Pass, fill_from};
use planarpack_tcode::raw as planar;
use std::ops::Range;

/// What is left of the neighbours of a node.
#[derive(Clone, Debug)]
pub struct Rest<'s> {
    pub(crate) planar: Option<planar::Rest>,
    pub(crate) outside: Darts<'s>,
}

/// Adds edges outside while there is room, and returns whether more may be left. Ids start at `first_id`.
pub(crate) fn add_outside<L: Listing>(
    darts: &mut Darts,
    first_id: usize,
    batch: &mut Batch,
) -> bool {
    let side = darts.side;
    let id = |dart| if L::EXTRA == Extra::Edge { first_id + side.edge(dart) } else { 0 };
    batch.extend::<L>(darts.map(|dart| (side.head(dart), id(dart))))
}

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

impl Pass for Edges<'_> {
    fn fill(&mut self, batch: &mut Ends) -> usize {
        match self.planar.fill(batch) {
            0 => fill_from(self.outside.by_ref().map(|edge| self.side.endpoints(edge)), batch),
            len => len,
        }
    }
}
