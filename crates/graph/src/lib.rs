#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod adjacency;
pub mod conformance;
mod embedding;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod graph;
mod handle;
mod names;
mod queries;
#[doc(hidden)]
pub mod raw;
mod repeats;
mod sets;
mod space;

pub use adjacency::Adjacency;
pub use embedding::{Dart, Embedding};
#[cfg(feature = "petgraph")]
pub use from_petgraph::Petgraph;
pub use graph::{Graph, GraphError, MAX_EDGES, MAX_NODES};
pub use handle::NodeHandle;
pub use names::{Name, NodeNames, TextNames};
pub use queries::{EdgeScan, Queries, assert_edge, assert_node};
pub use repeats::Repeats;
pub use space::{Space, chord};
