//! The left-right planarity criterion of de Fraysseix and Rosenstiehl, in the form of Brandes,
//! "The Left-Right Planarity Test".
//!
//! A graph is planar exactly if each back edge of a [palm tree](crate::palm_tree) can be put left
//! or right of the tree so that, wherever two edges leave one node, the return edges of each that
//! end above the other's lowpoint are on one side, and those of the other are on the other.
//!
//! An *interval* is a set of return edges that must share a side, and a *conflict pair* is two
//! intervals that must not. Sides are kept relative to a *reference* edge until the end.

use crate::palm_tree::PalmTree;
use planarpack_graph::raw::NONE;

/// Back edges from the one that ends highest (furthest from the root) to the one that ends lowest,
/// linked by their references.
#[derive(Clone, Copy)]
struct Interval {
    high: u32,
    low: u32,
}

impl Interval {
    const EMPTY: Self = Self { high: NONE, low: NONE };

    #[inline]
    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

#[derive(Clone, Copy)]
struct ConflictPair {
    left: Interval,
    right: Interval,
}

/// A node on the path from the root.
#[derive(Clone, Copy)]
struct Frame {
    node: u32,
    /// The edge out of the node that is being followed.
    edge: u32,
    /// The number of conflict pairs from before that edge.
    bottom: u32,
    /// A back edge that reaches the lowpoint of the tree edge into the node.
    lowpoint_edge: u32,
}

/// The side of every edge, relative to its reference.
pub(crate) struct Sides {
    references: Vec<u32>,
    /// Whether an edge is opposite its reference, or left if it has none.
    flipped: Vec<bool>,
}

impl Sides {
    /// `None` if the graph is not planar.
    pub(crate) fn find(tree: &PalmTree) -> Option<Self> {
        let edge_count = tree.targets.len();
        let sides = Self { references: vec![NONE; edge_count], flipped: vec![false; edge_count] };
        let mut test = Test { tree, sides, pairs: Vec::with_capacity(16) };
        let mut path = Vec::with_capacity(tree.node_count());
        tree.roots().try_for_each(|root| test.traverse(root, &mut path))?;
        Some(test.sides)
    }

    /// Whether each edge is on the left.
    pub(crate) fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for start in 0..self.references.len() {
            let mut edge = start;
            while self.references[edge] != NONE {
                chain.push(edge as u32);
                edge = std::mem::replace(&mut self.references[edge], NONE) as usize;
            }
            let mut left = self.flipped[edge];
            while let Some(edge) = chain.pop() {
                left ^= self.flipped[edge as usize];
                self.flipped[edge as usize] = left;
            }
        }
        self.flipped
    }

    /// Puts `lower` at the low end of `interval`.
    #[inline]
    fn append(&mut self, interval: &mut Interval, lower: Interval) {
        if interval.is_empty() {
            *interval = lower;
        } else if !lower.is_empty() {
            self.references[interval.low as usize] = lower.high;
            interval.low = lower.low;
        }
    }
}

struct Test<'a> {
    tree: &'a PalmTree,
    sides: Sides,
    pairs: Vec<ConflictPair>,
}

impl Test<'_> {
    /// Tests one component.
    fn traverse(&mut self, root: u32, path: &mut Vec<Frame>) -> Option<()> {
        let tree = self.tree;
        let enter = |node| Frame {
            node,
            edge: tree.edges_from(node).start,
            bottom: 0,
            lowpoint_edge: NONE,
        };
        let mut frame = enter(root);
        loop {
            if frame.edge < tree.edges_from(frame.node).end {
                let (edge, target) = (frame.edge, tree.target(frame.edge));
                frame.bottom = self.pairs.len() as u32;
                if target > frame.node {
                    path.push(std::mem::replace(&mut frame, enter(target)));
                    continue;
                }
                let right = Interval { high: edge, low: edge };
                self.pairs.push(ConflictPair { left: Interval::EMPTY, right });
                self.integrate(&mut frame, target, edge)?;
            } else {
                let Some(parent) = path.pop() else { return Some(()) };
                let child = std::mem::replace(&mut frame, parent);
                self.drop_edges_into(frame.node);
                let lowpoint = tree.lowpoints[child.node as usize];
                if lowpoint < frame.node {
                    self.sides.references[frame.edge as usize] = self.highest_return_edge();
                    self.integrate(&mut frame, lowpoint, child.lowpoint_edge)?;
                }
            }
            frame.edge += 1;
        }
    }

    /// Reconciles the return edges of the frame's edge with those of the node's earlier edges.
    #[inline(always)]
    fn integrate(&mut self, frame: &mut Frame, lowpoint: u32, lowpoint_edge: u32) -> Option<()> {
        if frame.lowpoint_edge == NONE {
            frame.lowpoint_edge = lowpoint_edge;
            return Some(());
        }
        let mut merged = ConflictPair { left: Interval::EMPTY, right: self.merge_own(frame)? };
        while let Some(&ConflictPair { left, right }) = self.pairs.last() {
            let (above, below) =
                match (self.ends_above(left, lowpoint), self.ends_above(right, lowpoint)) {
                    (false, false) => break,
                    (true, false) => (left, right),
                    (false, true) => (right, left),
                    (true, true) => return None,
                };
            self.pairs.pop();
            self.sides.append(&mut merged.right, below);
            self.sides.append(&mut merged.left, above);
        }
        if !(merged.left.is_empty() && merged.right.is_empty()) {
            self.pairs.push(merged);
        }
        Some(())
    }

    /// Takes the return edges of the frame's edge off the stack, as one interval. Those that reach
    /// as low as the node's first edge just follow that edge's side.
    #[inline(always)]
    fn merge_own(&mut self, frame: &Frame) -> Option<Interval> {
        let lowest = self.tree.target(frame.lowpoint_edge);
        let mut merged = Interval::EMPTY;
        while self.pairs.len() > frame.bottom as usize {
            let ConflictPair { left, right } = self.pairs.pop()?;
            if !left.is_empty() && !right.is_empty() {
                return None;
            }
            let interval = if left.is_empty() { right } else { left };
            if self.tree.target(interval.low) > lowest {
                self.sides.append(&mut merged, interval);
            } else {
                self.sides.references[interval.low as usize] = frame.lowpoint_edge;
            }
        }
        Some(merged)
    }

    #[inline]
    fn ends_above(&self, interval: Interval, node: u32) -> bool {
        !interval.is_empty() && self.tree.target(interval.high) > node
    }

    /// Removes the back edges that end at `node`, to which the search is returning.
    #[inline]
    fn drop_edges_into(&mut self, node: u32) {
        let tree = self.tree;
        let all_end_here = |side: Interval| side.is_empty() || tree.target(side.low) == node;
        while let Some(pair) = self.pairs.last_mut() {
            if !(all_end_here(pair.left) && all_end_here(pair.right)) {
                trim(tree, &mut self.sides, &mut pair.left, pair.right.low, node);
                trim(tree, &mut self.sides, &mut pair.right, pair.left.low, node);
                return;
            }
            if !pair.left.is_empty() {
                self.sides.flipped[pair.left.low as usize] = true;
            }
            self.pairs.pop();
        }
    }

    /// The return edge on the stack that ends furthest from the root.
    #[inline]
    fn highest_return_edge(&self) -> u32 {
        let ConflictPair { left, right } = self.pairs[self.pairs.len() - 1];
        let left_wins = right.is_empty() || self.ends_above(left, self.tree.target(right.high));
        if left_wins { left.high } else { right.high }
    }
}

/// Removes the edges into `node` from `interval`. If none is left, it is tied opposite `other`.
#[inline]
fn trim(tree: &PalmTree, sides: &mut Sides, interval: &mut Interval, other: u32, node: u32) {
    while !interval.is_empty() && tree.target(interval.high) == node {
        if interval.high == interval.low {
            sides.references[interval.low as usize] = other;
            sides.flipped[interval.low as usize] = true;
            *interval = Interval::EMPTY;
        } else {
            interval.high = sides.references[interval.high as usize];
        }
    }
}
