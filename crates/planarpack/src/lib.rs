#![doc = include_str!("../README.md")]

mod code;
mod data;
mod edge_ids;
mod embedding;
mod error;
mod faces;
mod file;
mod frame;
pub mod iter;
#[cfg(feature = "io")]
#[doc(hidden)]
pub mod load;
mod names;
mod pack;
mod packed_graph;
mod positions;
mod report;
mod route;
mod scheme;
#[cfg(feature = "serde")]
mod serde_impls;
mod storage;
#[cfg(feature = "petgraph")]
mod visit;

pub use data::{EdgeColumn, Of, PackedEdge};
pub use embedding::PackedEmbedding;
pub use error::{Error, Inapplicable, Obstacle};
pub use faces::{Face, Faces};
pub use file::PackedFile;
pub use frame::{FORMAT_VERSION, MAGIC};
#[cfg(feature = "io")]
#[doc(inline)]
pub use load::pack_file;
pub use names::{NameBuf, PackedNames};
#[cfg(feature = "petgraph")]
pub use pack::pack_petgraph;
pub use pack::{
    PackOptions, Packed, Phase, pack, pack_edges, pack_embedded, pack_mesh, pack_plane,
};
pub use packed_graph::PackedGraph;
pub use positions::Positions;
pub use report::{Bits, ColumnSize, SectionSize, SizeReport, SizeSplit};
pub use route::{Route, Router};
pub use scheme::{Scheme, UnknownScheme};
#[cfg(feature = "petgraph")]
pub use visit::PackedDigraph;

pub use planarpack_bits::LayoutError;
pub use planarpack_columns::{self as columns, Column, Columns, Value, Values};
pub use planarpack_graph::{
    Bfs, Dart, EdgeScan, Embedding, Graph, GraphError, MAX_EDGES, MAX_NODES, Name, NodeHandle,
    NodeNames, Queries, Reached, Repeats, Space, TextNames, conformance,
};
#[cfg(feature = "io")]
pub use planarpack_io as io;
pub use planarpack_plane::{self as plane, PlaneGraph};
