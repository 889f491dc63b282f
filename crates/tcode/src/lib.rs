#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// Each module imports only from those above it.
mod places;

mod counts;

mod tree;

mod brackets;

mod few;

mod tree_edges;

mod code;

pub mod paper;

mod rotation;

mod batched;

mod encode;
mod queries;

pub use code::TCode;
pub use counts::Implied;
pub use encode::encode_tree;

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{
    Dart, EdgeScan, Embedding, Graph, GraphError, NodeHandle, Queries, Repeats,
};
pub use planarpack_plane::{self as plane, PlaneGraph, SpanningForest};

/// What the other planarpack crates need. It is no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::batched::{Edges, Rest};
    pub use crate::encode::encode_partly_real;
    pub use crate::few::FEW;
}
