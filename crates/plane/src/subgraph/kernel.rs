//! The part of a graph that decides its planarity.
//!
//! Loops, repeated edges and hanging trees never matter, and a chain of nodes of degree 2 acts as
//! one edge. Without them a road network has little more than half as many edges.

use super::incidence::Incidence;
use planarpack_graph::Graph;
use planarpack_graph::raw::NONE;

/// A simple graph that is planar without a set of its edges exactly if the input is planar without
/// the edges that they stand for.
pub(super) struct Kernel {
    /// Numbered breadth first, so that neighbours are near each other in memory.
    pub(super) graph: Incidence,
    /// For each chain, its edge of the kernel and the ends of one of its own edges.
    chains: Vec<(u32, [u32; 2])>,
}

impl Kernel {
    pub(super) fn new(simple: Graph) -> Self {
        let whole = Incidence::new(simple.node_count(), simple.into_edges());
        let degrees = degrees_without_trees(&whole);
        let mut numbers = vec![NONE; whole.node_count()];
        let (mut edges, mut chains) = (Vec::new(), Vec::new());
        // The nodes of degree above 2, each with the last edge made to it, which a parallel chain joins.
        let mut branching: Vec<(u32, u32)> = Vec::new();
        let mut number = |v: u32, branching: &mut Vec<_>| {
            if numbers[v as usize] == NONE {
                numbers[v as usize] = branching.len() as u32;
                branching.push((v, NONE));
            }
            numbers[v as usize]
        };
        let mut near = 0;
        for root in (0..whole.node_count() as u32).filter(|&v| degrees[v as usize] > 2) {
            number(root, &mut branching);
            while let Some(&(v, _)) = branching.get(near as usize) {
                for (first, end) in chains_at(&whole, &degrees, v) {
                    let far = number(end, &mut branching);
                    if far > near {
                        let edge = &mut branching[far as usize].1;
                        if edges.get(*edge as usize) != Some(&[near, far]) {
                            *edge = edges.len() as u32;
                            edges.push([near, far]);
                        }
                        chains.push((*edge, [v, first]));
                    }
                }
                near += 1;
            }
        }
        Self { graph: Incidence::new(branching.len(), edges), chains }
    }

    /// The input's pairs of nodes to part, lower first and sorted, in place of these kernel edges.
    pub(super) fn pairs_for(&self, edges: &[u32]) -> Vec<[u32; 2]> {
        let mut pairs: Vec<_> = self.cuts(edges).map(|[u, v]| [u.min(v), u.max(v)]).collect();
        pairs.sort_unstable();
        pairs
    }

    /// The number of those pairs.
    pub(super) fn cost(&self, edges: &[u32]) -> usize {
        self.cuts(edges).count()
    }

    fn cuts(&self, edges: &[u32]) -> impl Iterator<Item = [u32; 2]> {
        let chosen = self.graph.marks(edges);
        self.chains.iter().filter(move |&&(edge, _)| chosen[edge as usize]).map(|&(_, ends)| ends)
    }
}

/// The degrees once leaves are plucked until none is left. A plucked node has 0.
fn degrees_without_trees(graph: &Incidence) -> Vec<u32> {
    let nodes = 0..graph.node_count() as u32;
    let mut degrees: Vec<u32> = nodes.clone().map(|v| graph.degree(v) as u32).collect();
    for mut v in nodes {
        while degrees[v as usize] == 1 {
            degrees[v as usize] = 0;
            v = graph.neighbors(v).find(|&w| degrees[w as usize] > 0).expect("one is left");
            degrees[v as usize] -= 1;
        }
    }
    degrees
}

/// For each chain from `start`, its next node and its first node of degree above 2.
fn chains_at(graph: &Incidence, degrees: &[u32], start: u32) -> impl Iterator<Item = (u32, u32)> {
    let around = |v| graph.neighbors(v).filter(|&w| degrees[w as usize] > 0);
    around(start).map(move |first| {
        let (mut previous, mut v) = (start, first);
        while degrees[v as usize] == 2 {
            (previous, v) = (v, around(v).find(|&w| w != previous).expect("it has two"));
        }
        (first, v)
    })
}
