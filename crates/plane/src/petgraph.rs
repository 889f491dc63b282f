//! The planarity functions on any of petgraph's graph types.
//!
//! Directions and weights are ignored. Node `i` of a result is item `i` of `node_identifiers()`:
//! the node with index `i`, unless the indices have gaps.
//!
//! ```
//! use petgraph::graph::UnGraph;
//! use planarpack_plane::petgraph::{embed, is_planar, kuratowski};
//!
//! let mut graph = UnGraph::<(), ()>::from_edges((0..3).flat_map(|u| [(u, 3), (u, 4)]));
//! assert_eq!(embed(&graph)?.faces().count(), 3);
//!
//! graph.extend_with_edges((0..3).map(|u| (u, 5)));
//! assert!(!is_planar(&graph));
//! assert_eq!(kuratowski(&graph).unwrap().branch_nodes(), [0, 1, 2, 3, 4, 5]);
//! # Ok::<(), planarpack_plane::NotPlanar>(())
//! ```
//!
//! # Panics
//!
//! Each panics on a graph with more nodes or edges than a [`Graph`] may have. To get an error
//! instead, convert it with [`Graph::from_petgraph`].

use crate::{Graph, Kuratowski, NotPlanar, PlaneGraph};
pub use planarpack_graph::Petgraph;

/// As [`crate::is_planar`].
pub fn is_planar(graph: impl Petgraph) -> bool {
    crate::is_planar(&convert(graph))
}

/// As [`crate::embed`].
pub fn embed(graph: impl Petgraph) -> Result<PlaneGraph, NotPlanar> {
    crate::embed(&convert(graph))
}

/// As [`crate::kuratowski()`].
pub fn kuratowski(graph: impl Petgraph) -> Option<Kuratowski> {
    crate::kuratowski(&convert(graph))
}

fn convert(graph: impl Petgraph) -> Graph {
    Graph::from_petgraph(graph).unwrap_or_else(|error| panic!("{error}"))
}
