#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod canonical;
mod dual;
mod forest;
mod left_right;
mod mesh;
mod palm_tree;
mod planarity;
mod plane_graph;
mod rotations;
mod triangulate;

pub use canonical::{CanonicalOrdering, NotTriconnected, canonical_tree, check_triconnected};
pub use dual::Dual;
pub use forest::SpanningForest;
pub use planarity::{NotPlanar, embed, is_planar};
pub use planarpack_graph::{Graph, GraphError};
pub use plane_graph::PlaneGraph;
pub use rotations::EmbeddingError;
pub use triangulate::{Triangulation, is_triangulation, triangulate, triangulate_joined};
