#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod by_angle;
mod canonical;
mod dual;
mod forest;
mod kuratowski;
mod left_right;
mod mesh;
mod palm_tree;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod planarity;
mod plane_graph;
mod rotations;
#[cfg(feature = "serde")]
mod serde_impls;
mod subgraph;
mod triangulate;

pub use by_angle::{DrawingError, embed_by_angle};
pub use canonical::{CanonicalOrdering, NotTriconnected, canonical_tree, check_triconnected};
pub use dual::Dual;
pub use forest::SpanningForest;
pub use kuratowski::{Kuratowski, KuratowskiKind, kuratowski};
#[doc(hidden)]
pub use mesh::Surface;
pub use planarity::{NotPlanar, embed, embed_renumbered, is_planar};
pub use planarpack_graph::{Graph, GraphError, Repeats};
pub use plane_graph::PlaneGraph;
pub use rotations::EmbeddingError;
#[doc(hidden)]
pub use rotations::pair_darts;
#[doc(hidden)]
pub use subgraph::planar_subgraph_of_simple;
pub use subgraph::{PlanarSubgraph, planar_subgraph};
pub use triangulate::{Triangulation, is_triangulation, triangulate, triangulate_joined};
