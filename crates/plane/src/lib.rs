#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod forest;
mod plane_graph;

pub use forest::SpanningForest;
pub use planarpack_graph::{Graph, GraphError};
pub use plane_graph::PlaneGraph;
