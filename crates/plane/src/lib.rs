#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod forest;
mod left_right;
mod mesh;
mod palm_tree;
mod planarity;
mod plane_graph;
mod rotations;

pub use forest::SpanningForest;
pub use planarity::{NotPlanar, embed, is_planar};
pub use planarpack_graph::{Graph, GraphError};
pub use plane_graph::PlaneGraph;
pub use rotations::EmbeddingError;
