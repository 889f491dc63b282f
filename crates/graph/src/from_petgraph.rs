//! The conversion from any of petgraph's graph types.

use crate::{Graph, GraphError};
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNeighbors, IntoNodeIdentifiers, NodeIndexable,
};

/// What [`Graph::from_petgraph`] needs. A reference to any of petgraph's graphs has it, and so do
/// its filters and other adaptors.
pub trait Petgraph:
    IntoNodeIdentifiers + IntoEdgeReferences + IntoNeighbors + NodeIndexable + GraphProp
{
}

impl<G> Petgraph for G where
    G: IntoNodeIdentifiers + IntoEdgeReferences + IntoNeighbors + NodeIndexable + GraphProp
{
}

impl Graph {
    /// The nodes and edges of a petgraph graph, without directions or weights.
    ///
    /// Node `i` is item `i` of `node_identifiers()`. That is the node with index `i`, unless the
    /// indices have gaps, as after a removal from a `StableGraph`. Edges are in the order of
    /// `edge_references()`, and two opposite arcs become two copies of an edge.
    ///
    /// ```
    /// use petgraph::graph::UnGraph;
    ///
    /// let path = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    /// assert_eq!(planarpack_graph::Graph::from_petgraph(&path)?.edges(), [[0, 1], [1, 2]]);
    /// # Ok::<(), planarpack_graph::GraphError>(())
    /// ```
    pub fn from_petgraph(graph: impl Petgraph) -> Result<Self, GraphError> {
        let mut numbers = vec![u32::MAX; graph.node_bound()];
        let mut node_count = 0;
        for node in graph.node_identifiers() {
            numbers[graph.to_index(node)] = node_count as u32;
            node_count += 1;
        }
        let number = |node| numbers[graph.to_index(node)];
        let edges = graph.edge_references().map(|edge| [edge.source(), edge.target()].map(number));
        let doubled = lists_edges_twice(graph);
        Self::new(node_count, edges.filter(|[u, v]| !doubled || u <= v).collect())
    }
}

/// An undirected `Csr` lists each edge from both ends, which shows against its neighbours.
fn lists_edges_twice(graph: impl Petgraph) -> bool {
    let ends = || graph.edge_references().map(|edge| (edge.source(), edge.target()));
    !graph.is_directed()
        && ends().find(|(u, v)| u != v).is_some_and(|(u, v)| {
            let listed = ends().filter(|&pair| pair == (u, v) || pair == (v, u)).count();
            listed == 2 * graph.neighbors(u).filter(|&w| w == v).count()
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use petgraph::visit::{NodeFiltered, UndirectedAdaptor};
    use petgraph::{Undirected, csr::Csr, graph::DiGraph, graph::UnGraph};

    #[test]
    fn copies_and_loops_stay() {
        let edges = [(2, 2), (0, 1), (1, 0)];
        let expected = Graph::new(3, vec![[2, 2], [0, 1], [1, 0]]);
        let directed = DiGraph::<(), ()>::from_edges(edges);
        assert_eq!(Graph::from_petgraph(&UnGraph::<(), ()>::from_edges(edges)), expected);
        assert_eq!(Graph::from_petgraph(&directed), expected);
        assert_eq!(Graph::from_petgraph(UndirectedAdaptor(&directed)), expected);
    }

    #[test]
    fn gaps_in_the_indices_close() {
        let cycle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]);
        let path = NodeFiltered::from_fn(&cycle, |node| node.index() != 1);
        assert_eq!(Graph::from_petgraph(&path), Graph::new(3, vec![[1, 2], [2, 0]]));
    }

    #[test]
    fn an_undirected_csr_gives_each_edge_once() {
        let mut csr = Csr::<(), (), Undirected>::with_nodes(3);
        for (u, v) in [(0, 1), (2, 1), (2, 2)] {
            csr.add_edge(u, v, ());
        }
        assert_eq!(Graph::from_petgraph(&csr), Graph::new(3, vec![[0, 1], [1, 2], [2, 2]]));
    }
}
