#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod adjacency;
mod bfs;
pub mod conformance;
mod embedding;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod graph;
mod groups;
mod handle;
mod names;
mod pair;
mod queries;
mod random;
#[doc(hidden)]
pub mod raw;
mod repeats;
mod scan;
mod sets;
mod space;
mod walk;

pub use adjacency::Adjacency;
pub use bfs::{Bfs, Reached};
pub use embedding::{Dart, Embedding};
#[cfg(feature = "petgraph")]
pub use from_petgraph::Petgraph;
pub use graph::{Graph, GraphError, MAX_EDGES, MAX_NODES};
pub use handle::NodeHandle;
pub use names::{Name, NodeNames, TextNames};
pub use pair::Pair;
pub use queries::{EdgeScan, Queries, assert_edge, assert_node};
pub use repeats::Repeats;
pub use space::{Space, chord};
