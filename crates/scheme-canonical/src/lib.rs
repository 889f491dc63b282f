#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod general;
pub mod ternary;
pub mod triangulated;
pub mod triconnected;

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{
    Dart, EdgeScan, Embedding, Graph, GraphError, NodeHandle, Queries, Repeats,
};
pub use planarpack_plane::{self as plane, NotTriconnected, PlaneGraph};
pub use planarpack_tcode::TCode;
