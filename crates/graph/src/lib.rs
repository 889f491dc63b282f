#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod adjacency;
pub mod conformance;
mod embedding;
mod graph;
mod names;
mod queries;
mod repeats;

pub use adjacency::Adjacency;
pub use embedding::{Dart, Embedding};
pub use graph::{Graph, GraphError, MAX_EDGES, MAX_NODES};
pub use names::{Name, NodeNames, TextNames};
pub use queries::{EdgeScan, Queries, assert_edge, assert_node};
pub use repeats::Repeats;
