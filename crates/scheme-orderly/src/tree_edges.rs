//! What a code knows of the edges of its tree, beyond the tree's shape.

use crate::code::Counts;
use crate::tree::{Node, Tree};
use planarpack_bits::{LayoutError, Sections};
use std::ops::Range;

/// The ends of some edges.
pub type EdgeList<'s> = Box<dyn Iterator<Item = (usize, usize)> + Send + 's>;

/// The ids of the copies of one tree edge: none if the graph lacks the edge.
#[derive(Clone, Debug, Default)]
pub struct Bundle {
    /// The id of the first copy, if it is numbered apart from the others.
    pub first: Option<usize>,
    /// The ids of the others.
    pub rest: Range<usize>,
}

impl Bundle {
    /// The number of copies.
    pub fn copies(&self) -> usize {
        usize::from(self.first.is_some()) + self.rest.len()
    }

    pub(crate) fn id(&self, copy: usize) -> usize {
        match self.first {
            Some(id) if copy == 0 => id,
            first => self.rest.start + copy - usize::from(first.is_some()),
        }
    }

    pub(crate) fn copy_of(&self, id: usize) -> usize {
        match self.first {
            Some(first) if first == id => 0,
            first => id.saturating_sub(self.rest.start) + usize::from(first.is_some()),
        }
    }
}

/// How many edges of the graph lie along each edge of the tree. They take the first edge ids.
pub trait TreeEdges<'a>: Sized + Sync {
    /// Whether each tree edge is in the graph at least once, and those first copies are numbered
    /// from 0 in the preorder of their lower ends.
    const ALL_REAL: bool;

    /// Borrows the sections, in constant time.
    fn open(sections: &Sections<&'a [u8]>, counts: &Counts) -> Result<Self, LayoutError>;

    /// Checks the sections in full, given a valid tree.
    fn validate(&self, tree: &Tree<&'a [u8]>) -> Result<(), LayoutError>;

    /// The paper's bound on the payload, loops aside.
    fn bound(&self, counts: &Counts) -> u64;

    /// The number of edges along the tree.
    fn edge_count(&self) -> usize;

    /// The number of those at `node`, which has `neighbors` neighbours in the tree.
    fn degree(&self, tree: &Tree<&'a [u8]>, node: Node, neighbors: usize) -> usize;

    /// Whether it is known that each tree edge at this node has just one copy.
    fn is_plain_at(&self, tree: &Tree<&'a [u8]>, number: usize) -> bool;

    /// The edges from `child` to its parent.
    fn bundle(&self, tree: &Tree<&'a [u8]>, child: Node) -> Bundle;

    /// The node whose bundle holds `id`.
    fn child_of(&self, tree: &Tree<&'a [u8]>, id: usize) -> Node;

    /// If `paren` is at one end of a long row of siblings with empty bundles, the other end.
    fn skip(&self, paren: usize) -> Option<usize>;

    /// The edges in the order of their ids, less the first copies if `ALL_REAL`.
    fn scan<'s>(&'s self, tree: &'s Tree<&'a [u8]>) -> EdgeList<'s>;
}
