//! The depth-first search that planarity testing starts from.
//!
//! A *palm tree* is a depth-first forest in which *tree edges* point away from the root and all
//! others, the *back edges*, point to an ancestor. The *return edges* of an edge are the back edges
//! that start at or behind it and end at a proper ancestor of its source. Its *lowpoint* is the
//! ancestor nearest the root that they reach. It is *chordal* if they reach a second one.
//!
//! Nodes are renumbered in preorder here. An ancestor then has a smaller number than its
//! descendants, and the later phases find in the cache what they need next.

use planarpack_graph::raw::{NONE, inverse};
use planarpack_graph::{Adjacency, Graph};
use std::ops::Range;

/// A palm tree of a graph without its loops. A second copy of a tree edge is a back edge.
pub(crate) struct PalmTree {
    /// What the input calls each node.
    pub(crate) input_nodes: Vec<u32>,
    /// The parent of each node. A root is its own.
    pub(crate) parents: Vec<u32>,
    /// For each node, the lowpoint of the tree edge into it, or the parent if there is none.
    pub(crate) lowpoints: Vec<u32>,
    /// The node that each edge enters.
    pub(crate) targets: Vec<u32>,
    starts: Vec<u32>,
}

impl PalmTree {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self::from_adjacency(Adjacency::new(graph), graph.edge_count())
    }

    pub(crate) fn from_adjacency(adjacency: Adjacency, edge_count: usize) -> Self {
        let search = Search::run(&adjacency, edge_count);
        drop(adjacency);
        search.into_palm_tree()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.parents.len()
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.parents).filter(|&(v, &parent)| v == parent).map(|(v, _)| v)
    }

    /// `v`, its parent, and so on to the root.
    pub(crate) fn ancestors(&self, v: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(v), |&v| Some(self.parents[v as usize]).filter(|&p| p != v))
    }

    /// The edges that leave `v` in *nesting order*: by lowpoint, and chordal ones last among equals.
    #[inline]
    pub(crate) fn edges_from(&self, v: u32) -> Range<u32> {
        self.starts[v as usize]..self.starts[v as usize + 1]
    }

    #[inline]
    pub(crate) fn target(&self, edge: u32) -> u32 {
        self.targets[edge as usize]
    }

    /// The lowpoint of an edge that leaves `source`, or `source` if it has no return edge.
    #[inline]
    pub(crate) fn lowpoint(&self, source: u32, edge: u32) -> u32 {
        let target = self.target(edge);
        if target > source { self.lowpoints[target as usize] } else { target }
    }
}

/// The forest and each node's back edges, in no order yet.
struct Search {
    input_nodes: Vec<u32>,
    parents: Vec<u32>,
    back_starts: Vec<u32>,
    back_targets: Vec<u32>,
    tree_edge_count: usize,
}

impl Search {
    /// Reads each list of neighbours once, on entering its node: those seen by then are ancestors.
    fn run(adjacency: &Adjacency, edge_count: usize) -> Self {
        let node_count = adjacency.node_count();
        let mut input_nodes = Vec::with_capacity(node_count);
        let mut parents = Vec::with_capacity(node_count);
        let mut back_starts = Vec::with_capacity(node_count + 1);
        let mut back_targets = Vec::with_capacity(edge_count);
        let mut tree_edge_count = 0;
        // One bit per node stays in the cache where the numbers would not.
        let mut seen = vec![0u64; node_count.div_ceil(64)];
        let is_seen = |seen: &[u64], v: u32| seen[v as usize / 64] >> (v % 64) & 1 == 1;
        let mut candidates: Vec<(u32, u32)> = Vec::with_capacity(edge_count + 1);
        for root in 0..node_count as u32 {
            candidates.push((root, input_nodes.len() as u32));
            while let Some((v, parent)) = candidates.pop() {
                if is_seen(&seen, v) {
                    continue;
                }
                let number = input_nodes.len() as u32;
                seen[v as usize / 64] |= 1 << (v % 64);
                input_nodes.push(v);
                parents.push(parent);
                back_starts.push(back_targets.len() as u32);
                tree_edge_count += usize::from(parent != number);
                let mut unmet_parent = input_nodes[parent as usize];
                for &w in adjacency.neighbors(v) {
                    if !is_seen(&seen, w) {
                        candidates.push((w, number));
                    } else if w == unmet_parent {
                        unmet_parent = NONE;
                    } else if w != v {
                        back_targets.push(w);
                    }
                }
            }
        }
        back_starts.push(back_targets.len() as u32);
        drop(candidates);
        let numbers = inverse(&input_nodes);
        back_targets.iter_mut().for_each(|v| *v = numbers[*v as usize]);
        Self { input_nodes, parents, back_starts, back_targets, tree_edge_count }
    }

    /// Finds lowpoints and sorts each node's edges, children before parents.
    fn into_palm_tree(self) -> PalmTree {
        let Self { input_nodes, parents, back_starts: mut starts, back_targets, tree_edge_count } =
            self;
        let mut targets = vec![0; back_targets.len() + tree_edge_count];
        let mut lowpoints = vec![0; parents.len()];
        let (mut back_end, mut end) = (back_targets.len(), targets.len());
        starts[parents.len()] = end as u32;
        let mut finished: Vec<(u32, Lowpoints)> = Vec::with_capacity(16);
        let mut keyed: Vec<u64> = Vec::with_capacity(16);
        for (v, &parent) in parents.iter().enumerate().rev() {
            let mut reach = Lowpoints { first: parent, second: parent };
            keyed.clear();
            let back_start = starts[v] as usize;
            for &target in &back_targets[back_start..back_end] {
                reach.add(target);
                keyed.push(nesting_key(target, false, target));
            }
            while let Some((child, below)) =
                finished.pop_if(|(child, _)| parents[*child as usize] == v as u32)
            {
                reach.add(below.first);
                reach.add(below.second);
                keyed.push(nesting_key(below.first, below.second < v as u32, child));
            }
            sort_keys(&mut keyed);
            (back_end, end) = (back_start, end - keyed.len());
            for (target, &key) in targets[end..].iter_mut().zip(&keyed) {
                *target = key as u32;
            }
            starts[v] = end as u32;
            lowpoints[v] = reach.first;
            if parent != v as u32 {
                finished.push((v as u32, reach));
            }
        }
        PalmTree { input_nodes, parents, lowpoints, targets, starts }
    }
}

/// The two smallest distinct nodes met so far.
#[derive(Clone, Copy)]
struct Lowpoints {
    first: u32,
    second: u32,
}

impl Lowpoints {
    #[inline]
    fn add(&mut self, node: u32) {
        let larger = if node == self.first { NONE } else { node.max(self.first) };
        self.second = self.second.min(larger);
        self.first = self.first.min(node);
    }
}

/// An edge's place in nesting order in the upper half, and its target in the lower.
#[inline]
fn nesting_key(lowpoint: u32, chordal: bool, target: u32) -> u64 {
    u64::from(lowpoint << 1 | u32::from(chordal)) << 32 | u64::from(target)
}

/// Sorts by the upper half. Long lists go by radix, so that hubs too take linear time.
#[inline]
fn sort_keys(keys: &mut Vec<u64>) {
    match keys.len() {
        0 | 1 => {}
        2..=256 => keys.sort_unstable(),
        _ => radix_sort(keys),
    }
}

fn radix_sort(keys: &mut Vec<u64>) {
    let mut sorted = vec![0; keys.len()];
    for shift in [32, 40, 48, 56] {
        let digit = |key: u64| usize::from((key >> shift) as u8);
        let mut places = [0; 257];
        keys.iter().for_each(|&key| places[digit(key) + 1] += 1);
        (1..256).for_each(|d| places[d] += places[d - 1]);
        for &key in keys.iter() {
            sorted[places[digit(key)]] = key;
            places[digit(key)] += 1;
        }
        std::mem::swap(keys, &mut sorted);
    }
}
