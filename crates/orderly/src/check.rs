//! The definition of an orderly spanning tree, as a check.

use planarpack_plane::{PlaneGraph, SpanningForest};

/// Why a forest is not orderly.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotOrderly {
    /// The forest and the graph have different numbers of nodes.
    #[error("the forest has {forest} nodes, but the graph has {graph}")]
    NodeCount {
        /// The number in the forest.
        forest: usize,
        /// The number in the graph.
        graph: usize,
    },
    /// An edge of the forest is not in the graph.
    #[error("node {node} is not adjacent to its parent, node {parent}")]
    NoEdgeToParent {
        /// The child.
        node: u32,
        /// Its parent in the forest.
        parent: u32,
    },
    /// An edge outside the forest does not join two unrelated nodes of one tree.
    #[error("the edge between nodes {node} and {neighbor} joins related nodes, or two trees")]
    StrayEdge {
        /// One end.
        node: u32,
        /// The other end.
        neighbor: u32,
    },
    /// The neighbours of a node are not in the four blocks, or its children are not in preorder.
    #[error("node {neighbor} is out of order among the neighbours of node {node}")]
    OutOfOrder {
        /// The node that is not orderly.
        node: u32,
        /// The first neighbour that comes too late.
        neighbor: u32,
    },
    /// The forest is orderly in no embedding of the graph, or the graph is not simple.
    #[error("no embedding of the graph makes the forest orderly")]
    NoEmbedding,
}

impl NotOrderly {
    pub(crate) fn unless_same_size(
        plane: &PlaneGraph,
        forest: &SpanningForest,
    ) -> Result<(), Self> {
        let (forest, graph) = (forest.preorder().len(), plane.node_count());
        if forest == graph { Ok(()) } else { Err(Self::NodeCount { forest, graph }) }
    }
}

/// Checks in linear time that `forest` has an orderly spanning tree for each component of `plane`,
/// and that its preorder is the counterclockwise one.
///
/// The outer face of a component is taken to be the one before its root's first child.
pub fn check_orderly(plane: &PlaneGraph, forest: &SpanningForest) -> Result<(), NotOrderly> {
    NotOrderly::unless_same_size(plane, forest)?;
    let relations = Relations::new(forest);
    let mut root = 0;
    for &node in forest.preorder() {
        let around = plane.neighbors(node);
        let first = match forest.parent(node) {
            Some(parent) => (around.iter().position(|&w| w == parent))
                .ok_or(NotOrderly::NoEdgeToParent { node, parent })?,
            None => {
                root = node;
                (0..around.len()).min_by_key(|&i| relations.number(around[i])).unwrap_or(0)
            }
        };
        let mut previous = None;
        for &neighbor in around[first..].iter().chain(&around[..first]) {
            let block =
                relations.block(node, neighbor).filter(|_| relations.covers(root, neighbor));
            let block = block.ok_or(NotOrderly::StrayEdge { node, neighbor })?;
            let may_repeat = matches!(block, Block::Lower | Block::Higher);
            if Some(block) < previous || (Some(block) == previous && !may_repeat) {
                return Err(NotOrderly::OutOfOrder { node, neighbor });
            }
            previous = Some(block);
        }
    }
    Ok(())
}

/// The blocks around a node, in the order that they must have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Block {
    Parent,
    Lower,
    Child { number: u32 },
    Higher,
}

struct Relations<'a> {
    forest: &'a SpanningForest,
    numbers: Vec<u32>,
    subtree_sizes: Vec<u32>,
}

impl<'a> Relations<'a> {
    fn new(forest: &'a SpanningForest) -> Self {
        let mut subtree_sizes = vec![1; forest.preorder().len()];
        for &v in forest.preorder().iter().rev() {
            if let Some(parent) = forest.parent(v) {
                subtree_sizes[parent as usize] += subtree_sizes[v as usize];
            }
        }
        Self { forest, numbers: forest.preorder_numbers(), subtree_sizes }
    }

    fn number(&self, v: u32) -> u32 {
        self.numbers[v as usize]
    }

    /// Whether `w` is in the subtree of `v`.
    fn covers(&self, v: u32, w: u32) -> bool {
        (self.number(v)..self.number(v) + self.subtree_sizes[v as usize]).contains(&self.number(w))
    }

    /// The block of `w` around `v`, if it belongs in any.
    fn block(&self, v: u32, w: u32) -> Option<Block> {
        if self.forest.parent(v) == Some(w) {
            Some(Block::Parent)
        } else if self.forest.parent(w) == Some(v) {
            Some(Block::Child { number: self.number(w) })
        } else if self.covers(v, w) || self.covers(w, v) {
            None
        } else if self.number(w) < self.number(v) {
            Some(Block::Lower)
        } else {
            Some(Block::Higher)
        }
    }
}
