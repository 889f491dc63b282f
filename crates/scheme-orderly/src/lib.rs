#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{
    Dart, EdgeScan, Embedding, Graph, GraphError, NodeHandle, Queries, Repeats,
};
pub use planarpack_plane::{self as plane, PlaneGraph};
pub use planarpack_tcode::TCode;

/// The T-code of a simple plane graph with these extra copies and loops, in linear time.
///
/// The code holds an embedding, which is the given one if the graph is triconnected, and may
/// otherwise differ: not every embedding has an orderly spanning tree.
///
/// # Panics
/// If `plane` itself has a loop or a repeated edge. [`Graph::into_simple`] takes them out.
pub fn encode(plane: &PlaneGraph, repeats: &Repeats) -> Encoded {
    let forest = planarpack_orderly::orderly_forest(plane);
    raw::encode_tree(plane, repeats, forest, raw::Implied::Nowhere)
}

/// The encoders of `planarpack-tcode`. They are no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use planarpack_tcode::raw::encode_partly_real;
    pub use planarpack_tcode::{Implied, encode_tree};
}
