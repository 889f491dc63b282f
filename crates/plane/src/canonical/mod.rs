//! Canonical orderings, their spanning trees, and triconnectivity.
//!
//! Draw an outer edge at the bottom, with `v1` on the left and `v2` on the right. A *canonical
//! ordering* builds the graph upward from that edge. Each step lays a *chain* of one or more nodes
//! on the *contour*, the outer path from `v1` to `v2`. The last node, `vn`, is the other outer
//! neighbour of `v1`. In the *canonical spanning tree*, each node's parent is its leftmost
//! neighbour at the time that it is laid.
//!
//! ```text
//!    .-- 4 --.        steps: 0 1 | 2 3 | 4
//!   /   / \   \       tree:  0 is the parent of 1, 2 and 4, and 2 of 3
//!  |   2---3   |
//!  |  /     \  |
//!   0 ------- 1
//! ```
//!
//! Both algorithms find the steps from last to first, by peeling nodes off the contour.

mod ordering;
pub(crate) mod triangulated;
mod triconnected;

pub use ordering::CanonicalOrdering;
pub use triconnected::NotTriconnected;

use crate::{PlaneGraph, SpanningForest, is_triangulation};

/// Tests, in linear time, whether a plane graph is simple, has four or more nodes, and stays
/// connected without any two of them. A node of degree below 3 ends the test when a scan of the
/// degrees meets it, before anything is allocated.
///
/// ```
/// use planarpack_plane::{Graph, NotTriconnected, check_triconnected, embed};
///
/// let diamond = embed(&Graph::from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)])?)?;
/// assert_eq!(check_triconnected(&diamond), Err(NotTriconnected::SeparationPair(1, 2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_triconnected(graph: &PlaneGraph) -> Result<(), NotTriconnected> {
    if graph.node_count() >= 4 && is_triangulation(graph) {
        return Ok(());
    }
    triconnected::peel(graph, 0).map(drop)
}

/// The canonical spanning tree of a simple triconnected graph or a triangle, in counterclockwise
/// preorder and linear time. It fails as [`check_triconnected`] does, and as cheaply.
///
/// Around each node come, counterclockwise: its parent, neighbours earlier in the preorder, its
/// children, and later neighbours. No edge outside the tree joins a node to its ancestor. The
/// root's first and last children are leaves; the first has a later neighbour, the last an earlier
/// one besides the root, and every other leaf has both. The preorder is itself a canonical ordering.
pub fn canonical_tree(graph: &PlaneGraph) -> Result<SpanningForest, NotTriconnected> {
    Ok(CanonicalOrdering::new(graph)?.tree())
}

impl CanonicalOrdering {
    /// An ordering of a simple triconnected graph or a triangle that starts at node 0.
    pub fn new(graph: &PlaneGraph) -> Result<Self, NotTriconnected> {
        Self::with_base(graph, 0)
    }

    /// An ordering in which the dart `base` goes from `v1` to `v2`, with the outer face on its right.
    ///
    /// # Panics
    /// If the graph has an ordering, but no such dart.
    pub fn with_base(graph: &PlaneGraph, base: u32) -> Result<Self, NotTriconnected> {
        if !is_triangulation(graph) {
            return triconnected::peel(graph, base);
        }
        Ok(triangulated::peel(graph, Some(base)))
    }
}
