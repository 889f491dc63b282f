#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod boundaries;
mod build;
mod busy;
mod estimate;
mod hubs;
mod kind;
mod level;
mod separable;
mod separator;
mod shape;
mod sizes;
mod view;

pub use estimate::estimate_separable_bits;
pub use planarpack_scheme_near_planar::{NearPlanar, encode_near_planar, least_near_planar_bits};
pub use separable::{Map, Separable, encode_map, encode_separable};
pub use sizes::{PartSizes, SeparableError, SizeSplit};

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{
    Dart, EdgeScan, Embedding, Graph, GraphError, NodeHandle, Queries, Repeats,
};
pub use planarpack_plane::{self as plane, PlaneGraph};
pub use planarpack_scheme_near_planar::TCode;

/// What the other planarpack crates need. It is no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::view::Edges;
}
