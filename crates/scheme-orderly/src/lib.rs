#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod all_real;
mod brackets;
mod code;
mod encode;
mod partly_real;
mod rotation;
mod scan;
mod sums;
mod tree;
mod tree_edges;
mod walk;

pub use code::TCode;
pub use encode::encode;

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{
    Dart, EdgeScan, Embedding, Graph, GraphError, NodeHandle, Queries, Repeats,
};
pub use planarpack_plane::{self as plane, PlaneGraph};

/// What the codes of `planarpack-scheme-canonical` need to share the queries of [`TCode`]. It is no
/// part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::all_real::encode_tree;
    pub use crate::brackets::Implied;
    pub use crate::partly_real::encode_partly_real;
}
