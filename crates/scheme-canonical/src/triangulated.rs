//! Plane triangulations (Theorem 3.9).
//!
//! In an orderly spanning tree of a triangulation, every node but the outer three has an edge to an
//! earlier and to a later node outside the tree (Chiang, Lin and Lu, Lemma 3.1). Leaving out both
//! brackets at every node gives 2m + 6 bits, which is 6 per node against the paper's 7.

use planarpack_bits::Encoded;
use planarpack_graph::Repeats;
use planarpack_plane::{PlaneGraph, canonical_tree, is_triangulation};
use planarpack_tcode::{Implied, encode_tree};

/// A plane graph that is not a simple triangulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "a triangulation is simple and has 3n - 6 edges on n ≥ 3 nodes; this graph has {edge_count} \
     edges on {node_count} nodes"
)]
#[non_exhaustive]
pub struct NotTriangulated {
    /// The number of nodes.
    pub node_count: usize,
    /// The number of edges.
    pub edge_count: usize,
}

/// The code of a simple plane triangulation with these extra copies and loops, in linear time.
/// [`TCode::open`](crate::TCode::open) opens it.
pub fn encode(plane: &PlaneGraph, repeats: &Repeats) -> Result<Encoded, NotTriangulated> {
    let (node_count, edge_count) = (plane.node_count(), plane.edge_count());
    let tree = is_triangulation(plane).then(|| canonical_tree(plane).ok()).flatten();
    let tree = tree.ok_or(NotTriangulated { node_count, edge_count })?;
    Ok(encode_tree(plane, repeats, tree, Implied::Everywhere))
}
