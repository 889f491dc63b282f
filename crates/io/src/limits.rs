//! The limits of the readers. Passing one is an [`ErrorKind::Limit`](crate::ErrorKind::Limit).

pub use planarpack_graph::{MAX_EDGES, MAX_NODES};

/// The most bytes in a line, a CSV record or an XML tag: 256 MiB. graph6 and sparse6 lines, which
/// hold a whole graph, may be longer.
pub const MAX_LINE_BYTES: usize = 1 << 28;

/// How deep GML lists, DOT subgraphs and XML elements may nest.
pub const MAX_NESTING: usize = 1000;

/// The default for the most bytes that a compressed file may unpack to: 64 GiB.
pub const MAX_DECOMPRESSED_BYTES: u64 = 1 << 36;

/// The largest xz dictionary or zstd window: 256 MiB.
pub const MAX_WINDOW_BYTES: u64 = 1 << 28;

/// The most edges that DOT statements such as `{a b c} -- {x y z}` may stand for in one graph,
/// beyond one for each byte of the file.
pub const MAX_IMPLIED_EDGES: u64 = 10_000_000;

/// The most columns of nodes, and of edges, that a file may have if they are to be kept.
pub const MAX_COLUMNS: usize = 1000;
