//! The graphs of the multilevel search. A node stands for a cluster of nodes, and an arc for all
//! the edges between two clusters.

use planarpack_graph::raw::{Groups, NONE};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub(super) head: u32,
    weight: u32,
}

#[derive(Debug)]
pub(super) struct Weighted {
    arcs: Groups<Arc>,
    /// The number of nodes in each cluster.
    pub(super) weights: Vec<u32>,
}

impl Weighted {
    /// A graph without its loops, each node a cluster.
    pub(super) fn new(
        node_count: usize,
        edges: impl DoubleEndedIterator<Item = [u32; 2]> + Clone,
    ) -> Self {
        let darts = edges.filter(|[u, v]| u != v).flat_map(|[u, v]| [(u, v), (v, u)]);
        let arcs =
            Groups::new(node_count, darts.map(|(tail, head)| (tail, Arc { head, weight: 1 })));
        Self { arcs, weights: vec![1; node_count] }
    }

    pub(super) fn node_count(&self) -> usize {
        self.weights.len()
    }

    /// The number of nodes and arcs.
    pub(super) fn size(&self) -> usize {
        self.weights.len() + self.arcs.items.len()
    }

    #[inline]
    pub(super) fn arcs(&self, v: u32) -> &[Arc] {
        self.arcs.of(v)
    }

    /// The next coarser graph, and its node for each of ours. No cluster grows past `heaviest`.
    pub(super) fn coarsen(&self, heaviest: u32) -> (Weighted, Vec<u32>) {
        let (cluster_of, weights) = self.clusters(heaviest);
        (self.contract(&cluster_of, weights), cluster_of)
    }

    /// Each node still alone joins the neighbour or cluster to which it has the most edges per
    /// unit of weight. Unlike a matching, this also shrinks a star.
    fn clusters(&self, heaviest: u32) -> (Vec<u32>, Vec<u32>) {
        let mut cluster_of = vec![NONE; self.node_count()];
        let mut weights: Vec<u32> = Vec::with_capacity(self.node_count() / 2);
        for (v, &own) in self.weights.iter().enumerate() {
            if cluster_of[v] != NONE {
                continue;
            }
            let (mut best, mut best_edges, mut best_weight) = (v, 0, 1);
            for arc in self.arcs(v as u32) {
                let head = arc.head as usize;
                let weight = *weights.get(cluster_of[head] as usize).unwrap_or(&self.weights[head]);
                let (edges, fits) = (u64::from(arc.weight), own + weight <= heaviest);
                if fits && edges * best_weight > best_edges * u64::from(weight) {
                    (best, best_edges, best_weight) = (head, edges, u64::from(weight));
                }
            }
            if cluster_of[best] == NONE {
                cluster_of[best] = weights.len() as u32;
                weights.push(self.weights[best]);
            }
            if best != v {
                cluster_of[v] = cluster_of[best];
                weights[cluster_of[v] as usize] += own;
            }
        }
        (cluster_of, weights)
    }

    fn contract(&self, cluster_of: &[u32], weights: Vec<u32>) -> Weighted {
        let members =
            Groups::of_numbers(weights.len(), cluster_of.len(), |v| cluster_of[v as usize]);
        let mut starts = Vec::with_capacity(weights.len() + 1);
        let mut arcs: Vec<Arc> = Vec::with_capacity(self.arcs.items.len() / 2);
        // One past the latest arc into each cluster. It is ours if it lies past our start.
        let mut latest = vec![0u32; weights.len()];
        for (cluster, members) in (0..).zip(members.iter()) {
            let start = arcs.len() as u32;
            starts.push(start);
            for &member in members {
                for arc in self.arcs(member) {
                    let head = cluster_of[arc.head as usize];
                    let latest = &mut latest[head as usize];
                    if *latest > start {
                        arcs[*latest as usize - 1].weight += arc.weight;
                    } else if head != cluster {
                        arcs.push(Arc { head, weight: arc.weight });
                        *latest = arcs.len() as u32;
                    }
                }
            }
        }
        starts.push(arcs.len() as u32);
        Weighted { arcs: Groups { starts, items: arcs }, weights }
    }
}
