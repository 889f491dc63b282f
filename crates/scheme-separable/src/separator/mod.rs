//! Recursive bisection along node separators.
//!
//! A *separator* is a set of nodes whose removal leaves two sides with no edge between them. Each
//! edge goes to one half, and a node of the separator goes to both. On the path `a-b-c-d-e` the
//! separator `{c}` gives the halves `a-b-c` and `c-d-e`.
//!
//! A half has at most 7/8 of the nodes or 2/3 of the edges, so the recursion is O(log m) deep
//! on any graph.

mod cut;
mod weighted;

use cut::Side;
use planarpack_graph::raw::{Groups, NONE, inverse};
use planarpack_graph::{Adjacency, Graph};
#[cfg(feature = "rayon")]
use rayon::join;
use weighted::Weighted;

/// The halves of a piece with fewer edges are not worth a task each.
const PARALLEL_EDGES: usize = 2048;

#[cfg(not(feature = "rayon"))]
fn join<T>(left: impl FnOnce() -> T, right: impl FnOnce() -> T) -> (T, T) {
    (left(), right())
}

/// An edge of a [`Piece`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    /// Its place in the input.
    pub(crate) id: u32,
    /// Its ends in the piece's own numbers, in the order that the input has them.
    pub(crate) ends: [u32; 2],
}

/// Some edges of a graph, with their ends numbered from 0 in order of appearance.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) node_count: usize,
    pub(crate) edges: Vec<Edge>,
}

/// The size at which a piece is small enough.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) nodes: usize,
    pub(crate) edges: usize,
}

impl Piece {
    /// All the edges, in breadth-first order. Halves keep the order, so that nodes that are close
    /// in the graph stay close in memory.
    pub(crate) fn whole(graph: &Graph) -> Self {
        let lists = Adjacency::new(graph);
        let rank = inverse(&Groups::components(graph.node_count(), |v| lists.neighbors(v)).items);
        drop(lists);
        let ranked = graph.edges().iter().map(|ends| ends.map(|v| rank[v as usize]));
        let mut edges: Vec<Edge> = (0..).zip(ranked).map(|(id, ends)| Edge { id, ends }).collect();
        edges.sort_unstable_by_key(|&Edge { id, ends: [u, v] }| {
            u128::from(u.max(v)) << 64 | u128::from(u.min(v)) << 32 | u128::from(id)
        });
        Self::renumbered(edges, graph.node_count())
    }

    fn renumbered(mut edges: Vec<Edge>, old_node_count: usize) -> Self {
        let mut number = vec![NONE; old_node_count];
        let mut node_count = 0;
        for end in edges.iter_mut().flat_map(|edge| &mut edge.ends) {
            let number = &mut number[*end as usize];
            if *number == NONE {
                *number = node_count;
                node_count += 1;
            }
            *end = *number;
        }
        Self { node_count: node_count as usize, edges }
    }

    /// Bisects until each piece is within `limit` and `finish` takes it, and lists what `finish`
    /// made of them, from left to right. It must take any single edge.
    pub(crate) fn decompose<T: Send>(
        self,
        limit: Limit,
        finish: &(impl Fn(&Piece) -> Option<T> + Sync),
    ) -> Vec<T> {
        if self.edges.is_empty() {
            return Vec::new();
        }
        let small = self.node_count <= limit.nodes && self.edges.len() <= limit.edges;
        if let Some(done) = small.then(|| finish(&self)).flatten() {
            return vec![done];
        }
        let parallel = self.edges.len() >= PARALLEL_EDGES;
        let balance = Balance::new(&self, limit);
        let [left, right] = self.bisect(balance);
        let left = || left.decompose(limit, finish);
        let right = || right.decompose(limit, finish);
        let (mut all, rest) = if parallel { join(left, right) } else { (left(), right()) };
        all.extend(rest);
        all
    }

    fn bisect(mut self, balance: Balance) -> [Piece; 2] {
        let edges = self.edges.iter().map(|edge| edge.ends);
        let sides = cut::separate(&Weighted::new(self.node_count, edges), balance.most_nodes);
        let halves = self.halves(&sides);
        let shrinks = |half: &Piece| 8 * half.node_count <= 7 * self.node_count;
        if halves.iter().all(shrinks) {
            return halves;
        }
        // No separator helps a clique or a bundle of copies, so cut the list of edges.
        let [left, right] = balance.pieces;
        let rest = self.edges.split_off((self.edges.len() * left / (left + right)).max(1));
        [self.edges, rest].map(|edges| Self::renumbered(edges, self.node_count))
    }

    fn halves(&self, sides: &[Side]) -> [Piece; 2] {
        let side_of = |edge: &Edge| sides[edge.ends[0] as usize].min(sides[edge.ends[1] as usize]);
        let mut counts = [0; 3];
        self.edges.iter().for_each(|edge| counts[side_of(edge) as usize] += 1);
        // Edges within the separator all go to the half that has fewer.
        let lighter = usize::from(counts[1] < counts[0]);
        counts[lighter] += counts[2];
        let mut halves = [0, 1].map(|half| Vec::with_capacity(counts[half]));
        for edge in &self.edges {
            halves[[0, 1, lighter][side_of(edge) as usize]].push(*edge);
        }
        halves.map(|edges| Self::renumbered(edges, self.node_count))
    }
}

/// How a piece should divide so that the final pieces come out nearly full.
#[derive(Clone, Copy, Debug)]
struct Balance {
    /// The number of final pieces that each half should make.
    pieces: [usize; 2],
    /// The most nodes on each side, with the separator counted half to each.
    most_nodes: [u32; 2],
}

impl Balance {
    fn new(piece: &Piece, limit: Limit) -> Self {
        // In percent of one final piece, with 5% for the nodes that separators will copy.
        let load = |count: usize, limit: usize| 105 * count as u64 / limit as u64;
        let load = load(piece.node_count, limit.nodes).max(load(piece.edges.len(), limit.edges));
        let count = load.div_ceil(100).max(2);
        let pieces = [count / 2, count.div_ceil(2)];
        // A half may fill its pieces. While there are many to come, a small separator matters more.
        let slack = if count > 6 { 130 } else { 106 };
        let nodes = piece.node_count as u64;
        let most = |pieces: u64| {
            let even = (nodes * pieces).div_ceil(count);
            let full = (u128::from(nodes * pieces) * 100 / u128::from(load.max(100))) as u64;
            (even * slack).div_ceil(100).max(full).min(nodes * 3 / 4) as u32
        };
        Self { pieces: pieces.map(|count| count as usize), most_nodes: pieces.map(most) }
    }
}
