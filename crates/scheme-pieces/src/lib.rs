#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod ans;
mod cache;
mod contexts;
mod darts;
mod encode;
mod growth;
mod hubs;
mod model;
mod parallel;
mod partition;
mod rotation;
mod sections;
mod tracks;
mod view;

pub use encode::{DEFAULT_PIECE_NODES, MAX_PIECE_NODES, encode};
pub use rotation::Rotation;
pub use view::{DEFAULT_CACHE_BYTES, Pieces};

pub use planarpack_bits::{Encoded, LayoutError, Role, Sections};
pub use planarpack_graph::{Dart, EdgeScan, Embedding, Graph, NodeHandle, Queries, Repeats};
pub use planarpack_plane::{self as plane, PlaneGraph};

/// What the other planarpack crates need. It is no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::darts::Darts;
    pub use crate::sections::LANES;
    pub use crate::tracks::{Coded, Float, Lane, Source, Subject, Writer};
    pub use crate::view::Edges;
}
