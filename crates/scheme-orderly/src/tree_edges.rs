//! What a code knows of the edges of its tree, beyond the tree's shape.

use crate::all_real::AllReal;
use crate::code::Counts;
use crate::partly_real::{PARAMETERS, PartlyReal};
use crate::tree::{Node, Tree};
use planarpack_bits::{LayoutError, Sections};
use std::ops::Range;

/// The ends of some edges.
pub(crate) type EdgeList<'s> = Box<dyn Iterator<Item = (usize, usize)> + Send + 's>;

/// The ids of the copies of one tree edge: none if the graph lacks the edge.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bundle {
    /// The id of the first copy, if it is numbered apart from the others.
    pub(crate) first: Option<usize>,
    /// The ids of the others.
    pub(crate) rest: Range<usize>,
}

impl Bundle {
    /// The number of copies.
    pub(crate) fn copies(&self) -> usize {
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
#[derive(Clone, Debug)]
#[repr(u8)]
#[allow(clippy::large_enum_variant, reason = "a box would put a load on the hot path")]
pub(crate) enum TreeEdges<'a> {
    AllReal(AllReal<'a>),
    PartlyReal(PartlyReal<'a>),
}

macro_rules! either {
    ($edges:expr, |$inner:ident| $body:expr) => {
        match $edges {
            Self::AllReal($inner) => $body,
            Self::PartlyReal($inner) => $body,
        }
    };
}

impl<'a> TreeEdges<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        counts: &Counts,
    ) -> Result<Self, LayoutError> {
        match sections.contains(PARAMETERS) {
            true => PartlyReal::open(sections, counts).map(Self::PartlyReal),
            false => AllReal::open(sections, counts).map(Self::AllReal),
        }
    }

    /// Checks the sections in full, given a valid tree.
    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        either!(self, |edges| edges.validate(tree))
    }

    /// Whether each tree edge is in the graph at least once. Those first copies are then numbered
    /// from 0, in the preorder of their lower ends.
    #[inline(always)]
    pub(crate) fn all_real(&self) -> bool {
        matches!(self, Self::AllReal(_))
    }

    /// Whether each tree edge is in the graph exactly once.
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self, Self::AllReal(edges) if edges.is_plain())
    }

    /// Whether it is known that each tree edge at `node` is in the graph exactly once.
    pub(crate) fn is_plain_at(&self, node: Node) -> bool {
        matches!(self, Self::AllReal(edges) if edges.degree(node, 0) == 0)
    }

    /// The paper's bound on the payload, loops aside.
    pub(crate) fn bound(&self, counts: &Counts) -> u64 {
        either!(self, |edges| edges.bound(counts))
    }

    /// The number of edges along the tree.
    pub(crate) fn edge_count(&self) -> usize {
        either!(self, |edges| edges.edge_count())
    }

    /// The number of those at `node`, which has `neighbors` neighbours in the tree.
    pub(crate) fn degree(&self, tree: &Tree<&[u8]>, node: Node, neighbors: usize) -> usize {
        match self {
            Self::AllReal(edges) => edges.degree(node, neighbors),
            Self::PartlyReal(edges) => edges.degree(tree, node, neighbors),
        }
    }

    /// The edges from `child` to its parent.
    pub(crate) fn bundle(&self, tree: &Tree<&[u8]>, child: Node) -> Bundle {
        match self {
            Self::AllReal(edges) => edges.bundle(tree, child),
            Self::PartlyReal(edges) => edges.bundle(child),
        }
    }

    /// If all are real: how far the id of the edge above a node is below the node's number. It is
    /// the same throughout the tree of `node`.
    #[inline(always)]
    pub(crate) fn id_offset(&self, node: Node) -> usize {
        if let Self::AllReal(edges) = self { edges.roots_up_to(node.number) } else { 0 }
    }

    /// The node whose bundle holds `id`.
    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        either!(self, |edges| edges.child_of(tree, id))
    }

    /// If `paren` is at one end of a long row of siblings with empty bundles, the other end.
    pub(crate) fn skip(&self, paren: usize) -> Option<usize> {
        if let Self::PartlyReal(edges) = self { edges.skip(paren) } else { None }
    }

    /// The edges in the order of their ids, less the first copies if all are real.
    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        either!(self, |edges| edges.scan(tree))
    }
}
