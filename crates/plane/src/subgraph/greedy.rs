//! Keeping each edge, in a given order, if the graph stays planar.
//!
//! An edge that joins two components is always kept, and never stands in the way of an earlier
//! one. So those edges go in first, as a rooted forest. Each block (biconnected component) is then
//! a subtree of that forest, hanging from its *head*, and has an SPQR tree. Any other edge closes
//! a cycle through some blocks, and fits if each of them can take an edge between the two nodes
//! where the cycle enters and leaves it.

use super::incidence::Incidence;
use super::skeletons::Kind;
use super::spqr::{End, Route, SpqrForest};
use planarpack_graph::raw::{NONE, Sets};
use planarpack_graph::{Adjacency, Graph};

/// The steps that each edge adds to the credit of the searches. It bounds the time on graphs
/// whose SPQR trees get deep.
const CREDIT_PER_EDGE: u64 = 400;

/// Enough for every search in a small graph to finish.
const FIRST_CREDIT: u64 = 1 << 20;

/// An edge has four flags, which must fit in a `u32`.
const MAX_SKELETON_EDGES: u64 = 1 << 30;

/// One step of a search never leads to more new skeleton edges, parts or faces than this.
const GROWTH_PER_STEP: u64 = 8;

/// The members of `order`, edges of a simple graph, that are left out, in that order.
pub(super) fn left_out(graph: &Incidence, order: &[u32]) -> Vec<u32> {
    let node_count = graph.node_count();
    let mut components = Sets::new(node_count);
    let (mut forest, mut rest) = (Vec::new(), Vec::new());
    for &edge in order {
        let [u, v] = graph.ends(edge);
        if components.join(u, v) { forest.push([u, v]) } else { rest.push(edge) }
    }
    let forest = Graph::new(node_count, forest).expect("a subgraph is within the limits");
    let mut blocks = Blocks::of_forest(&Adjacency::new(&forest));
    rest.retain(|&edge| blocks.try_add(graph.ends(edge)).is_none());
    rest
}

#[derive(Clone, Copy)]
struct Block {
    /// Its anchor is `NONE` while the block is a single edge, which has no skeleton.
    head: End,
    /// The depth of the head's children in the forest. A root is a block of its own, with 0.
    depth: u32,
    size: u32,
}

/// The way of a new cycle through one block.
struct Leg {
    block: u32,
    from: u32,
    to: u32,
    /// `None` in a block that is a single edge.
    route: Option<Route>,
}

struct Blocks {
    /// A node stands for the edge to its parent, and a set of them for a block.
    sets: Sets,
    /// By the leader of the set.
    blocks: Vec<Block>,
    /// For each node, a real skeleton edge at it, in the block above it.
    anchors: Vec<u32>,
    trees: SpqrForest,
    /// The legs that climb from each end of the new edge.
    legs: [Vec<Leg>; 2],
}

impl Blocks {
    fn of_forest(forest: &Adjacency) -> Self {
        let n = forest.node_count();
        let root = Block { head: End { node: NONE, anchor: NONE }, depth: 0, size: 1 };
        let mut blocks = vec![root; n];
        let mut stack = Vec::new();
        for start in 0..n as u32 {
            stack.extend((blocks[start as usize].depth == 0).then_some(start));
            while let Some(v) = stack.pop() {
                let Block { head, depth, .. } = blocks[v as usize];
                for &child in forest.neighbors(v).iter().filter(|&&w| w != head.node) {
                    blocks[child as usize].head.node = v;
                    blocks[child as usize].depth = depth + 1;
                    stack.push(child);
                }
            }
        }
        let mut trees = SpqrForest::default();
        trees.credit = FIRST_CREDIT + n as u64;
        Self { sets: Sets::new(n), blocks, anchors: vec![NONE; n], trees, legs: Default::default() }
    }

    fn try_add(&mut self, [u, v]: [u32; 2]) -> Option<()> {
        let room = MAX_SKELETON_EDGES.saturating_sub(self.trees.skeletons.size() as u64);
        self.trees.credit = (self.trees.credit + CREDIT_PER_EDGE).min(room / GROWTH_PER_STEP);
        let mut legs = self.plan(u, v)?;
        let edge = match &legs[..] {
            [Leg { route: Some(route), .. }] => self.trees.add(route.clone()),
            _ => self.close_cycle(&legs, u, v),
        };
        // The next edge at either node is likely to be near this one in the tree.
        let block = self.sets.find(legs[0].block);
        self.set_anchor(block, u, edge);
        self.set_anchor(block, v, edge);
        std::mem::swap(&mut self.legs[0], &mut legs);
        Some(())
    }

    /// The legs from `u` to `v`, if each has a route.
    fn plan(&mut self, u: u32, v: u32) -> Option<Vec<Leg>> {
        self.trees.forget_routes();
        self.legs.iter_mut().for_each(Vec::clear);
        let mut nodes = [u, v];
        while nodes[0] != nodes[1] {
            self.trees.spend()?;
            let above = [self.sets.find(nodes[0]), self.sets.find(nodes[1])];
            let depth = |side: usize| self.blocks[above[side] as usize].depth;
            let side = usize::from(depth(0) < depth(1));
            let (block, from) = (above[side], nodes[side]);
            let head = self.blocks[block as usize].head;
            let to = if above[0] == above[1] { self.end(nodes[1]) } else { head };
            let route = match head.anchor {
                NONE => None,
                _ => Some(self.trees.route(self.end(from), to)?),
            };
            self.legs[side].push(Leg { block, from, to: to.node, route });
            nodes[side] = to.node;
        }
        let mut legs = std::mem::take(&mut self.legs[0]);
        legs.extend(self.legs[1].drain(..).rev().map(|leg| Leg {
            from: leg.to,
            to: leg.from,
            ..leg
        }));
        Some(legs)
    }

    fn end(&self, node: u32) -> End {
        End { node, anchor: self.anchors[node as usize] }
    }

    fn set_anchor(&mut self, block: u32, node: u32, edge: u32) {
        let head = &mut self.blocks[block as usize].head;
        if head.node == node { head.anchor = edge } else { self.anchors[node as usize] = edge }
    }

    /// Merges the blocks of the legs round a new cycle, and returns its edge from `v` back to `u`.
    fn close_cycle(&mut self, legs: &[Leg], u: u32, v: u32) -> u32 {
        // Only the SPQR trees of the smaller blocks get new roots, which bounds that work.
        let largest =
            legs.iter().map(|leg| leg.block).max_by_key(|&b| self.blocks[b as usize].size);
        let cycle = self.trees.skeletons.new_part(Kind::Cycle);
        let closing = self.trees.skeletons.new_edge(cycle, u, v);
        let mut previous = closing;
        for leg in legs {
            let edge = self.trees.skeletons.new_edge(cycle, leg.from, leg.to);
            self.link(previous, edge, leg.from);
            previous = edge;
            if let Some(route) = &leg.route {
                let twin = self.trees.add(route.clone());
                self.trees.skeletons.make_twins(edge, twin);
                self.trees.skeletons.hang_by(if Some(leg.block) == largest { edge } else { twin });
            } else {
                self.set_anchor(leg.block, leg.from, edge);
                self.set_anchor(leg.block, leg.to, edge);
            }
        }
        self.link(previous, closing, v);
        legs.iter().map(|leg| leg.block).reduce(|a, b| self.merge(a, b));
        closing
    }

    fn link(&mut self, edge: u32, next: u32, node: u32) {
        let skeletons = &mut self.trees.skeletons;
        skeletons.link_both_sides(skeletons.flag_at(edge, node), skeletons.flag_at(next, node));
    }

    fn merge(&mut self, a: u32, b: u32) -> u32 {
        let (one, other) = (self.blocks[a as usize], self.blocks[b as usize]);
        let upper = if one.depth <= other.depth { one } else { other };
        let merged = self.sets.merge(a, b);
        self.blocks[merged as usize] = Block { size: one.size + other.size, ..upper };
        merged
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::is_planar;
    use fastrand::Rng;
    use planarpack_families::Family;

    /// Compares with a planarity test from scratch after each edge.
    fn check(n: usize, edges: Vec<[u32; 2]>) {
        let mut kept = Vec::new();
        let mut expected = Vec::new();
        for (edge, &ends) in (0..).zip(&edges) {
            kept.push(ends);
            if !is_planar(&Graph::new(n, kept.clone()).unwrap()) {
                kept.pop();
                expected.push(edge);
            }
        }
        let graph = Incidence::new(n, edges.clone());
        assert_eq!(left_out(&graph, &graph.order_ending_in(&[])), expected, "{edges:?}");
    }

    #[test]
    fn agrees_with_a_planarity_test_on_small_complete_graphs_in_random_orders() {
        let rng = &mut Rng::with_seed(1);
        for n in (5..=12).cycle().take(2000) {
            let mut edges = Family::Complete.generate(n, 0).unwrap().into_edges();
            rng.shuffle(&mut edges);
            check(n, edges);
        }
    }

    #[test]
    fn agrees_with_a_planarity_test_on_each_family_with_stray_edges() {
        let rng = &mut Rng::with_seed(2);
        for &family in Family::ALL.iter().filter(|&&family| family != Family::Complete) {
            for seed in 0..20 {
                let n = rng.u32(10..90);
                let mut edges = family.generate(n as usize, seed).unwrap().into_edges();
                if seed % 2 == 0 {
                    rng.shuffle(&mut edges);
                }
                for _ in 0..n / 2 {
                    edges.insert(
                        rng.usize(edges.len() / 2..=edges.len()),
                        [0; 2].map(|_| rng.u32(..n)),
                    );
                }
                check(
                    n as usize,
                    Graph::new(n as usize, edges).unwrap().into_simple().0.into_edges(),
                );
            }
        }
    }
}
