//! The query traits, by the batched code.

use crate::batched::{self, Edges, Walk};
use crate::code::TCode;
use crate::places::{Number, Paren};
use crate::rotation;
use planarpack_bits::dispatch;
use planarpack_graph::raw::Listing;
use planarpack_graph::{EdgeScan, NodeHandle, Queries, assert_node};

impl TCode<'_> {
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn walk<L: Listing>(&self, v: usize, place: Option<usize>) -> Walk<'_, L> {
        assert_node(v, self.counts.nodes);
        Walk::new(self, Number(v), place.map(Paren))
    }

    #[doc(hidden)]
    #[inline]
    pub fn scan(&self) -> Edges<'_> {
        Edges::new(self)
    }
}

impl EdgeScan for TCode<'_> {
    #[inline]
    fn node_count(&self) -> usize {
        self.counts.nodes
    }

    #[inline]
    fn edge_count(&self) -> usize {
        self.counts.edges
    }

    planarpack_graph::edges_by_scan!();
}

impl Queries for TCode<'_> {
    fn degree(&self, v: usize) -> usize {
        assert_node(v, self.counts.nodes);
        dispatch!(self.tree.path(), |cpu| batched::degree(cpu, self, Number(v)))
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        let (u, v) = (u.min(v), u.max(v));
        assert_node(v, self.counts.nodes);
        if u == v {
            return self.loops.get(v) > 0;
        }
        dispatch!(self.tree.path(), |cpu| batched::adjacent(cpu, self, Number(u), Number(v)))
    }

    planarpack_graph::lists_by_walk!();

    fn prefetch(&self, handle: NodeHandle) {
        let (number, open) = (Number(handle.node()), handle.place().map(Paren));
        dispatch!(self.tree.path(), |cpu| {
            self.brackets.ahead(cpu)(self.tree.anticipate(cpu, number, open))
        })
    }

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        rotation::endpoints(self, edge)
    }
}
