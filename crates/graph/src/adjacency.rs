//! Neighbour lists on two flat arrays.

use crate::Graph;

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
pub struct Adjacency {
    starts: Vec<u32>,
    heads: Vec<u32>,
}

impl Adjacency {
    /// Lists the neighbours in linear time.
    pub fn new(graph: &Graph) -> Self {
        let mut starts = vec![0u32; graph.node_count() + 1];
        for &v in graph.edges().as_flattened() {
            starts[v as usize] += 1;
        }
        // Each entry first marks the end of its list, and filling moves it to the start.
        for v in 1..starts.len() {
            starts[v] += starts[v - 1];
        }
        let mut heads = vec![0; 2 * graph.edge_count()];
        for &[u, v] in graph.edges().iter().rev() {
            for (tail, head) in [(u, v), (v, u)] {
                starts[tail as usize] -= 1;
                heads[starts[tail as usize] as usize] = head;
            }
        }
        Self { starts, heads }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The neighbours of `v`.
    #[inline]
    pub fn neighbors(&self, v: u32) -> &[u32] {
        &self.heads[self.starts[v as usize] as usize..self.starts[v as usize + 1] as usize]
    }
}
