//! The random nodes and pairs that queries are timed on.

use fastrand::Rng;
use planarpack_graph::{Adjacency, Graph};

/// Arguments of queries.
#[derive(Clone, Debug)]
pub struct Workload {
    /// Uniformly random nodes.
    pub nodes: Vec<u32>,
    /// A random node each, with a neighbour (half of them), the end of a walk of two steps (a
    /// quarter) or another random node (a quarter), in random order.
    pub pairs: Vec<[u32; 2]>,
}

impl Workload {
    /// `count` nodes and `count` pairs of a graph that has a node.
    pub fn new(graph: &Graph, count: usize) -> Self {
        let (n, lists) = (graph.node_count() as u32, Adjacency::new(graph));
        let rng = &mut Rng::with_seed(1);
        let nodes = (0..count).map(|_| rng.u32(..n)).collect();
        let pair = |_| {
            let u = rng.u32(..n);
            let next = step(&lists, u, u, rng);
            match rng.u8(..4) {
                0 | 1 => [u, next],
                2 => [u, step(&lists, next, u, rng)],
                _ => [u, rng.u32(..n)],
            }
        };
        Self { nodes, pairs: (0..count).map(pair).collect() }
    }

    /// The same queries for a structure that gives node `v` the number `numbers[v]`.
    #[must_use]
    pub fn renumbered(&self, numbers: &[u32]) -> Self {
        let number = |v: u32| numbers[v as usize];
        Self {
            nodes: self.nodes.iter().copied().map(number).collect(),
            pairs: self.pairs.iter().map(|pair| pair.map(number)).collect(),
        }
    }
}

/// A random neighbour of `v` other than `avoid`, or `avoid` if there is none.
fn step(lists: &Adjacency, v: u32, avoid: u32, rng: &mut Rng) -> u32 {
    let around = lists.neighbors(v);
    if around.iter().all(|&w| w == avoid) {
        return avoid;
    }
    let mut draws = std::iter::repeat_with(|| around[rng.usize(..around.len())]);
    draws.find(|&w| w != avoid).unwrap_or(avoid)
}
