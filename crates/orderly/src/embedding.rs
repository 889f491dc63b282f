//! The embedding of an orderly pair.
//!
//! On a walk around an orderly tree, an edge outside the tree opens when its lower end is left for
//! good, and closes when its higher end is entered. Such edges nest like brackets, so the number of
//! each kind at each node determines the embedding.

use crate::NotOrderly;
use planarpack_plane::{PlaneGraph, SpanningForest};

/// The embedding of `plane`'s graph in which `forest` is orderly, in linear time.
///
/// Each node's neighbours start with its parent, and a root's with its first child. There is such
/// an embedding for every forest that [`orderly_forest`](crate::orderly_forest) finds in a simple
/// graph, and for a triconnected graph it has the same rotations as `plane`.
pub fn orderly_embedding(
    plane: &PlaneGraph,
    forest: &SpanningForest,
) -> Result<PlaneGraph, NotOrderly> {
    NotOrderly::unless_same_size(plane, forest)?;
    let mut walk = Walk::new(plane, forest);
    let mut path = Vec::new();
    for &v in forest.preorder() {
        while let Some(finished) = path.pop_if(|last| Some(*last) != forest.parent(v)) {
            walk.leave(finished);
        }
        walk.enter(v)?;
        path.push(v);
    }
    let lists = (0..plane.node_count() as u32).map(|v| {
        let darts = plane.darts(v);
        &walk.heads[darts.start as usize..darts.end as usize]
    });
    PlaneGraph::from_rotations(lists).map_err(|_| NotOrderly::NoEmbedding)
}

struct Walk<'a> {
    plane: &'a PlaneGraph,
    forest: &'a SpanningForest,
    heads: Vec<u32>,
    /// The first dart of each entered node that has no head yet.
    next_darts: Vec<u32>,
    entered: Vec<bool>,
    /// For each node, the latest entered node that it is adjacent to.
    seen_from: Vec<u32>,
    /// The tails and darts of the edges that have opened and not closed.
    open: Vec<(u32, u32)>,
}

impl<'a> Walk<'a> {
    fn new(plane: &'a PlaneGraph, forest: &'a SpanningForest) -> Self {
        let node_count = plane.node_count();
        Self {
            plane,
            forest,
            heads: vec![u32::MAX; 2 * plane.edge_count()],
            next_darts: (0..node_count as u32).map(|v| plane.darts(v).start).collect(),
            entered: vec![false; node_count],
            seen_from: vec![u32::MAX; node_count],
            open: Vec::new(),
        }
    }

    /// Joins `v` to its parent, and then to its lower neighbours, which must be the latest to open.
    fn enter(&mut self, v: u32) -> Result<(), NotOrderly> {
        let mut lower_count = 0;
        for &w in self.plane.neighbors(v) {
            self.seen_from[w as usize] = v;
            lower_count += usize::from(self.entered[w as usize]);
        }
        self.entered[v as usize] = true;
        if let Some(parent) = self.forest.parent(v) {
            if self.seen_from[parent as usize] != v {
                return Err(NotOrderly::NoEdgeToParent { node: v, parent });
            }
            let dart = self.take_dart(parent);
            self.open.push((parent, dart));
        }
        for _ in 0..lower_count {
            let closing = self.open.pop().filter(|&(w, _)| self.seen_from[w as usize] == v);
            let (w, far_dart) = closing.ok_or(NotOrderly::NoEmbedding)?;
            let dart = self.take_dart(v);
            self.heads[dart as usize] = w;
            self.heads[far_dart as usize] = v;
        }
        Ok(())
    }

    fn leave(&mut self, v: u32) {
        let rest = self.next_darts[v as usize]..self.plane.darts(v).end;
        self.open.extend(rest.map(|dart| (v, dart)));
    }

    fn take_dart(&mut self, v: u32) -> u32 {
        self.next_darts[v as usize] += 1;
        self.next_darts[v as usize] - 1
    }
}
