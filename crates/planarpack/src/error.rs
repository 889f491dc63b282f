//! What can go wrong in packing and opening.

use crate::{FORMAT_VERSION, GraphError, LayoutError, Of, Scheme};
use planarpack_columns::Kind;
use planarpack_plane::NotTriconnected;
use std::fmt;

/// Why a graph could not be packed, or a file could not be opened or used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read or mapped.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// A graph file could not be read.
    #[cfg(feature = "io")]
    #[error(transparent)]
    Read(#[from] planarpack_io::ReadError),
    /// What a file holds does not suit what was asked of it.
    #[cfg(feature = "io")]
    #[error("{0}")]
    Unsuitable(String),
    /// The bytes do not start with [`MAGIC`](crate::MAGIC).
    #[error("this is not a packed graph: it does not start as a .plp file does")]
    NotPacked,
    /// The file is in a later version of the format.
    #[error(
        "the file has format version {0}, and this planarpack reads version {FORMAT_VERSION}: \
         upgrade planarpack to read it"
    )]
    NewerVersion(u16),
    /// The file uses a scheme or a feature that a later release added.
    #[error(
        "the file uses {0}, which this planarpack does not know: upgrade planarpack to read it"
    )]
    Unsupported(String),
    /// The file is shorter or longer than its header says.
    #[error("the file is {}: it should have {expected} bytes, but has {found}",
        if found < expected { "truncated" } else { "too long" })]
    Length {
        /// The length in bytes that the header gives, or the header's own if that is cut short.
        expected: u64,
        /// The length that it has.
        found: u64,
    },
    /// A checksum or the structure is wrong. The cause names the section.
    #[error("the file is damaged: {0}")]
    Damaged(LayoutError),
    /// The scheme stores a graph but answers no queries. Open it as a
    /// [`PackedFile`](crate::PackedFile).
    #[error("a `{0}` file takes no queries: decode it, or pack the graph with `auto`")]
    NoQueries(Scheme),
    /// The scheme has no order of the edges around a node, and so no faces.
    #[error("a `{0}` file holds no embedding, and so no faces; `auto` gives a planar graph one")]
    NoEmbedding(Scheme),
    /// The edges do not make a graph within the limits.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The scheme that was asked for does not take this graph.
    #[error(transparent)]
    Inapplicable(#[from] Inapplicable),
    /// An embedding was to be kept, but the input is not a [`PlaneGraph`](crate::PlaneGraph).
    #[error("there is no embedding to keep: only a plane graph gives one")]
    EmbeddingNotGiven,
    /// An embedding was to be kept, but the plane graph is not simple.
    #[error(
        "the embedding can't be kept: the graph has loops or repeated edges, \
         and no scheme stores where those lie"
    )]
    EmbeddingNotSimple,
    /// The parameter k of `general` is 0.
    #[error("k must be at least 1")]
    ZeroK,
    /// There is not one name for each node.
    #[error("there are {names} names for {nodes} nodes")]
    NameCount {
        /// The number of names.
        names: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// Two nodes have this name.
    #[error("two nodes have the name {0:?}")]
    DuplicateName(String),
    /// Consecutive names run past the greatest `u64`.
    #[error("the names run past {}", u64::MAX)]
    NameOverflow,
    /// A column to pack does not have one row for each node, or for each edge of the input.
    #[error("the column {name:?} has {rows} rows for {expected} {of}s")]
    RowCount {
        /// What it is a column of.
        of: Of,
        /// Its name.
        name: String,
        /// Its number of rows.
        rows: usize,
        /// The number of nodes or edges.
        expected: usize,
    },
    /// The file has no column of this name.
    #[error("there is no {of} column {name:?}; the file has {}",
        if columns.is_empty() { "none".into() } else { format!("{columns:?}") })]
    NoColumn {
        /// What it was to be a column of.
        of: Of,
        /// The name that was asked for.
        name: String,
        /// The names of the columns that there are.
        columns: Vec<String>,
    },
    /// The type that was asked for does not read the values of this column.
    #[error("the column {name:?} holds {kind} values, which the type asked for does not read")]
    ColumnType {
        /// Its name.
        name: String,
        /// The type of its values.
        kind: Kind,
    },
    /// The embedding that was given with a graph has other nodes or edges.
    #[error("the embedding is not that of the graph")]
    OtherEmbedding,
    /// The new code did not decode to the input's edges. That is a fault of planarpack, which every
    /// packing checks for.
    #[error(
        "the `{0}` code does not give the graph back, which is a bug in planarpack; another scheme may work"
    )]
    Miscoded(Scheme),
    /// A mesh was to be packed with directions or edge data.
    #[error("a mesh has neither directions nor data on its edges")]
    MeshRows,
    /// No two columns of the nodes are [positions](crate::Positions).
    #[error(
        "there are no positions: the nodes need columns of numbers `lon` and `lat`, or `x` and `y`"
    )]
    NoPositions,
    /// A weight is negative, NaN or missing.
    #[error("the edge from {from:?} to {to:?} has {}, and a route needs weights of 0 or more",
        weight.map_or("no weight".into(), |weight| format!("the weight {weight}")))]
    Weight {
        /// The name of the node that the edge leaves.
        from: String,
        /// The name of the node that it reaches.
        to: String,
        /// The weight, unless it is missing.
        weight: Option<f64>,
    },
}

impl From<LayoutError> for Error {
    fn from(cause: LayoutError) -> Self {
        Self::Damaged(cause)
    }
}

/// A scheme, why it does not take a graph, and a scheme that does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.describe(|v| v))]
#[non_exhaustive]
pub struct Inapplicable {
    /// The scheme that was asked for.
    pub scheme: Scheme,
    /// What stands in its way.
    pub obstacle: Obstacle,
    /// A scheme that takes the graph with the same options.
    pub alternative: Scheme,
}

/// What keeps a scheme from taking a graph. Nodes have their numbers in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The graph is not planar.
    NotPlanar,
    /// The graph is not triconnected, or not simple where it must be.
    NotTriconnected(NotTriconnected),
    /// The graph has fewer than three nodes, or a face that is not a triangle.
    NotTriangulated {
        /// The number of nodes.
        nodes: usize,
        /// The number of edges, without repeats and loops.
        edges: usize,
    },
    /// The embedding was to be kept, and the scheme can't do that.
    LosesEmbedding,
}

impl From<NotTriconnected> for Obstacle {
    fn from(cause: NotTriconnected) -> Self {
        Self::NotTriconnected(cause)
    }
}

impl Inapplicable {
    /// The message, in which input node `v` is called `name(v)`.
    pub fn describe<N: fmt::Display>(&self, name: impl Fn(u32) -> N) -> String {
        use NotTriconnected::{CutNode, NotSimple, SeparationPair};
        const NOT_TRICONNECTED: &str = "the graph is not triconnected";
        let cause = match self.obstacle {
            Obstacle::NotPlanar => "the graph is not planar".to_owned(),
            Obstacle::NotTriconnected(CutNode(v)) => {
                format!("{NOT_TRICONNECTED}, as removing node {} disconnects it", name(v))
            }
            Obstacle::NotTriconnected(SeparationPair(u, v)) => {
                let (u, v) = (name(u), name(v));
                format!("{NOT_TRICONNECTED}, as removing nodes {u} and {v} disconnects it")
            }
            Obstacle::NotTriconnected(NotSimple) => NotSimple.to_string(),
            Obstacle::NotTriconnected(other) => format!("{other}, so it is not triconnected"),
            Obstacle::NotTriangulated { nodes: 0..3, .. } => {
                "the graph is not a triangulation, as it has fewer than three nodes".to_owned()
            }
            Obstacle::NotTriangulated { nodes, edges } => format!(
                "the graph is not a triangulation: it has {edges} different edges, and triangles \
                 for all faces would take {}",
                3 * nodes - 6
            ),
            Obstacle::LosesEmbedding => "it can't keep the embedding".to_owned(),
        };
        format!("`{}` does not apply: {cause}; `{}` does apply", self.scheme, self.alternative)
    }
}
