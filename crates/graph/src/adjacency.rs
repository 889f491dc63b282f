//! Neighbour lists on two flat arrays.

use crate::Graph;
use crate::groups::Groups;

/// The neighbours of each node of a [`Graph`], in the order of its edges. A loop lists its node twice.
///
/// ```
/// use planarpack_graph::{Adjacency, Graph};
///
/// let adjacency = Adjacency::new(&Graph::from_edges([(1, 2), (0, 1)])?);
/// assert_eq!(adjacency.neighbors(1), [2, 0]);
/// # Ok::<(), planarpack_graph::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adjacency(Groups);

impl Adjacency {
    /// Lists the neighbours in linear time.
    pub fn new(graph: &Graph) -> Self {
        let darts = graph.edges().iter().flat_map(|&[u, v]| [(u, v), (v, u)]);
        Self(Groups::new(graph.node_count(), darts))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.count()
    }

    /// The neighbours of `v`.
    #[inline]
    pub fn neighbors(&self, v: u32) -> &[u32] {
        self.0.of(v)
    }
}
