#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod code;
mod construction;
mod embedding;
mod encode;
mod four_pages;

pub use code::BookCode;
pub use embedding::{BookEmbedding, BookError};
pub use encode::{encode, encode_embedding, encode_with_simple};

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{EdgeScan, Graph, GraphError, NodeHandle, Queries};
pub use planarpack_plane::{self as plane, NotPlanar, PlaneGraph};

/// What the other planarpack crates need. It is no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::code::Edges;
}
