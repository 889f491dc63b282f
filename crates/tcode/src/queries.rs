//! The query traits, by the batched code.

use crate::batched::{self, Edges, Rest};
use crate::code::TCode;
use crate::places::{Number, Paren};
use crate::rotation;
use planarpack_bits::dispatch;
use planarpack_graph::raw::{Batch, Listing, Lists, WithPlaces};
use planarpack_graph::{EdgeScan, NodeHandle, Queries, assert_node};

impl TCode<'_> {
    #[doc(hidden)]
    #[inline]
    pub fn scan(&self) -> Edges<'_> {
        Edges::new(self)
    }
}

impl<L: Listing> Lists<L> for &TCode<'_> {
    type Rest = Rest;

    #[inline(always)]
    fn whole(self, handle: NodeHandle, batch: &mut Batch) -> bool {
        batched::whole::<L>(self, handle, batch)
    }

    fn start(self, v: usize) -> Rest {
        Rest::all(self, Number(v))
    }

    fn resume(self, rest: &mut Rest, batch: &mut Batch) -> bool {
        batched::resume::<L>(self, rest.clone(), batch).map(|left| *rest = left).is_some()
    }

    fn list_len(self, v: usize) -> usize {
        self.degree(v)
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

    #[inline]
    fn visit_onward(
        &self,
        handle: NodeHandle,
        met: &mut Vec<u64>,
        mut visit: impl FnMut(NodeHandle),
    ) {
        let mut batch = Batch::default();
        match batched::fill_onward(self, handle, &mut batch, met) {
            true => (0..batch.len).for_each(|slot| visit(batch.item::<WithPlaces>(slot))),
            false => self.neighbor_handles(handle).for_each(visit),
        }
    }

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
