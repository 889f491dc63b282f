//! Any plane graph, with its embedding (Theorem 3.12).
//!
//! Not every embedding has an orderly spanning tree, but a triangulation of it does. The code
//! takes, of the three trees of a realizer, the one with the most *real* edges: those of the graph
//! itself. Brackets stand for the other real edges, and a string R says which tree edges are real.
//! The *weak* code stops there, and finds a degree by listing the real children. The other adds a
//! string D with that count for each node that has more than k children.
//!
//! ```
//! use planarpack_scheme_canonical::{Graph, Queries, Repeats, TCode, general, plane::embed};
//!
//! let bowtie = embed(&Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])?)?;
//! let encoded = general::encode(&bowtie, &Repeats::default(), general::DEFAULT_K);
//!
//! let code = TCode::open(&encoded.sections.view())?;
//! let knot = encoded.order.iter().position(|&v| v == 2).unwrap();
//! assert_eq!(code.degree(knot), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use planarpack_bits::Encoded;
use planarpack_graph::{MAX_NODES, Repeats};
use planarpack_orderly::densest_forest;
use planarpack_plane::PlaneGraph;
use planarpack_tcode::raw::encode_partly_real;

/// A k at which few nodes of a road network or mesh have an entry in D.
pub const DEFAULT_K: usize = 16;

/// The code of a simple plane graph with these extra copies and loops, in linear time. A degree
/// takes O(`k`) time, and the code n/`k` bits for it; 0 counts as 1. [`TCode::open`](crate::TCode::open)
/// opens it.
///
/// # Panics
/// If `plane` itself has a loop or a repeated edge.
pub fn encode(plane: &PlaneGraph, repeats: &Repeats, k: usize) -> Encoded {
    encode_partly_real(plane, repeats, densest_forest(plane), Some(k.clamp(1, MAX_NODES)))
}

/// As [`encode`], but smaller, and a degree takes time in proportion to itself.
pub fn encode_weak(plane: &PlaneGraph, repeats: &Repeats) -> Encoded {
    encode_partly_real(plane, repeats, densest_forest(plane), None)
}
