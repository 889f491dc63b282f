//! Neighbour lists that know their edges.

use planarpack_graph::Graph;
use planarpack_graph::raw::Groups;

/// A graph with the edges at each node. Edges are known by their places in the list.
pub(super) struct Incidence {
    edges: Vec<[u32; 2]>,
    /// The far end and the edge.
    darts: Groups<(u32, u32)>,
}

impl Incidence {
    pub(super) fn new(node_count: usize, edges: Vec<[u32; 2]>) -> Self {
        let darts = edges
            .iter()
            .zip(0..edges.len() as u32)
            .flat_map(|(&[u, v], edge)| [(u, (v, edge)), (v, (u, edge))]);
        Self { darts: Groups::new(node_count, darts), edges }
    }

    pub(super) fn node_count(&self) -> usize {
        self.darts.count()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn ends(&self, edge: u32) -> [u32; 2] {
        self.edges[edge as usize]
    }

    /// The far end and the number of each edge at `v`.
    pub(super) fn at(&self, v: u32) -> &[(u32, u32)] {
        self.darts.of(v)
    }

    pub(super) fn degree(&self, v: u32) -> usize {
        self.at(v).len()
    }

    pub(super) fn neighbors(&self, v: u32) -> impl Iterator<Item = u32> + '_ {
        self.at(v).iter().map(|&(w, _)| w)
    }

    pub(super) fn without(&self, edges: &[u32]) -> Graph {
        let kept = self.edges.iter().zip(self.marks(edges)).filter(|&(_, out)| !out);
        let kept = kept.map(|(&ends, _)| ends).collect();
        Graph::new(self.node_count(), kept).expect("a subgraph is within the limits")
    }

    /// All other edges by number, which follows the memory, and then `last`.
    pub(super) fn order_ending_in(&self, last: &[u32]) -> Vec<u32> {
        let others = (0..).zip(self.marks(last)).filter(|&(_, marked)| !marked);
        others.map(|(edge, _)| edge).chain(last.iter().copied()).collect()
    }

    /// For each edge, whether it is one of these.
    pub(super) fn marks(&self, edges: &[u32]) -> Vec<bool> {
        let mut marks = vec![false; self.edge_count()];
        edges.iter().for_each(|&edge| marks[edge as usize] = true);
        marks
    }
}
