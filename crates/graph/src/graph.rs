//! The plain input graph.

use crate::Repeats;
use crate::groups::Groups;
use crate::sets::Sets;

/// The most nodes a graph may have: the 6n darts of its triangulation must fit in a `u32`.
pub const MAX_NODES: usize = 700_000_000;

/// The most edges a graph may have: its 2m darts must fit in a `u32`.
pub const MAX_EDGES: usize = 2_100_000_000;

/// Why a list of edges is not a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// There are more than [`MAX_NODES`] nodes.
    #[error("{0} nodes are more than the limit of {MAX_NODES}")]
    TooManyNodes(u64),
    /// There are more than [`MAX_EDGES`] edges.
    #[error("{0} edges are more than the limit of {MAX_EDGES}")]
    TooManyEdges(u64),
    /// An edge ends at a node that the graph does not have.
    #[error("an edge ends at node {node}, but the graph has {node_count} nodes")]
    NoSuchNode {
        /// The end of the edge.
        node: u32,
        /// The number of nodes.
        node_count: usize,
    },
    /// An edge ends at a number below 0.
    #[error("an edge ends at {0}, but nodes are numbered from 0")]
    NegativeNode(i64),
}

/// An undirected graph on the nodes `0..n`, as a list of edges. Edges may repeat and may be loops.
///
/// ```
/// let path = planarpack_graph::Graph::new(4, vec![[0, 1], [1, 2]])?;
/// assert_eq!((path.node_count(), path.edge_count(), path.component_count()), (4, 2, 2));
/// # Ok::<(), planarpack_graph::GraphError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    node_count: usize,
    edges: Vec<[u32; 2]>,
}

impl Graph {
    /// The graph with `node_count` nodes and these edges.
    pub fn new(node_count: usize, edges: Vec<[u32; 2]>) -> Result<Self, GraphError> {
        if node_count > MAX_NODES {
            return Err(GraphError::TooManyNodes(node_count as u64));
        }
        if edges.len() > MAX_EDGES {
            return Err(GraphError::TooManyEdges(edges.len() as u64));
        }
        match edges.as_flattened().iter().copied().max() {
            Some(node) if node as usize >= node_count => {
                Err(GraphError::NoSuchNode { node, node_count })
            }
            _ => Ok(Self { node_count, edges }),
        }
    }

    /// The graph with these edges, whose last node is the greatest that they mention.
    ///
    /// [`from_pairs`](Self::from_pairs) takes other integer types, arrays and references too.
    pub fn from_edges(edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, GraphError> {
        let mut node_count = 0;
        let narrow = |(u, v): (usize, usize)| {
            node_count = node_count.max(u.max(v).saturating_add(1));
            [u as u32, v as u32]
        };
        // An end that does not fit in a `u32` makes the count pass the limit.
        let edges = edges.into_iter().map(narrow).collect();
        Self::new(node_count, edges)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of edges, with every copy and loop.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The edges, in the order given.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// Takes the list of edges back.
    pub fn into_edges(self) -> Vec<[u32; 2]> {
        self.edges
    }

    /// The number of connected components. An isolated node is one.
    pub fn component_count(&self) -> usize {
        let mut sets = Sets::new(self.node_count);
        self.node_count - self.edges.iter().filter(|&&[u, v]| sets.join(u, v)).count()
    }

    /// Splits the graph, in linear time, into its simple version and what that leaves out.
    /// The first copy of each edge stays, in its place in the order.
    pub fn into_simple(mut self) -> (Graph, Repeats) {
        let mut repeats = Repeats::default();
        let mut later_copy = self.later_copies().into_iter();
        self.edges.retain(|&[u, v]| {
            let dropped = later_copy.next() == Some(true) || u == v;
            if dropped {
                repeats.add(u, v);
            }
            !dropped
        });
        (self, repeats)
    }

    /// For each edge, whether an earlier one has the same ends.
    fn later_copies(&self) -> Vec<bool> {
        let ends = |edge: u32| self.edges[edge as usize];
        let by_lower =
            Groups::of_numbers(self.node_count, self.edges.len(), |e| ends(e)[0].min(ends(e)[1]));
        let mut seen_from = vec![u32::MAX; self.node_count];
        let mut later = vec![false; self.edges.len()];
        for edge in by_lower.items {
            let [u, v] = ends(edge);
            later[edge as usize] =
                std::mem::replace(&mut seen_from[u.max(v) as usize], u.min(v)) == u.min(v);
        }
        later
    }
}
