//! What a code knows of the edges of its tree, beyond the tree's shape.

// Each module imports only from those above it.
mod bundle;

pub(crate) mod sums;

pub(crate) mod all_real;
pub(crate) mod partly_real;

pub(crate) use bundle::{Bundle, EdgeList};

use crate::counts::Counts;
use crate::few::Few;
use crate::places::{Node, Number, Paren};
use crate::tree::Tree;
use all_real::AllReal;
use partly_real::{PARAMETERS, PartlyReal};
use planarpack_bits::{LayoutError, Sections};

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
        few: Option<&Few<'a>>,
    ) -> Result<Self, LayoutError> {
        match sections.contains(PARAMETERS) {
            true => PartlyReal::open(sections, counts).map(Self::PartlyReal),
            false => AllReal::open(sections, counts, few).map(Self::AllReal),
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

    /// Whether a tree edge may be repeated.
    pub(crate) fn has_copies(&self) -> bool {
        either!(self, |edges| edges.has_copies())
    }

    /// Whether it is known that no tree edge at `node` is repeated.
    pub(crate) fn is_simple_at(&self, node: Node) -> bool {
        !self.has_copies() || matches!(self, Self::AllReal(edges) if edges.extra_at(node) == 0)
    }

    /// Bit i says whether the graph has the tree edge above the node that is i after `first`, if that
    /// node has one. It is for edges that are known not to be repeated.
    #[inline(always)]
    pub(crate) fn reals(&self, first: Number) -> u32 {
        if let Self::PartlyReal(edges) = self { edges.reals(first) } else { u32::MAX }
    }

    /// The same for 64 nodes.
    #[inline(always)]
    pub(crate) fn real_word(&self, first: Number) -> u64 {
        if let Self::PartlyReal(edges) = self { edges.real_word(first) } else { u64::MAX }
    }

    /// The id of such an edge, given the [`first_id_at`](Self::first_id_at) a node of its tree.
    #[inline(always)]
    pub(crate) fn id_above(&self, child: Number, first_id: Number) -> usize {
        if let Self::PartlyReal(edges) = self { edges.id_above(child) } else { child - first_id }
    }

    /// The paper's bound on the payload, loops aside.
    pub(crate) fn bound(&self, counts: &Counts) -> u64 {
        either!(self, |edges| edges.bound(counts))
    }

    /// The number of edges along the tree.
    pub(crate) fn edge_count(&self) -> usize {
        either!(self, |edges| edges.edge_count())
    }

    /// The paper's above(i) + below(i): the number of those at `node`, which has `neighbors` neighbours in the tree.
    pub(crate) fn degree(&self, tree: &Tree<&[u8]>, node: Node, neighbors: usize) -> usize {
        match self {
            Self::AllReal(edges) => neighbors + edges.extra_at(node),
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

    /// If all are real: the edge above each node in the tree of `node` has the id by which that node
    /// comes after this one.
    #[inline(always)]
    pub(crate) fn first_id_at(&self, node: Node) -> Number {
        if let Self::AllReal(edges) = self { edges.first_id_at(node) } else { Number(0) }
    }

    /// The node whose bundle holds `id`.
    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        either!(self, |edges| edges.child_of(tree, id))
    }

    /// The `)` of a child, or of the last in a long row of siblings with empty bundles that it starts.
    pub(crate) fn last_close(&self, tree: &Tree<&[u8]>, child: Node) -> Paren {
        if let Self::PartlyReal(edges) = self {
            edges.last_close(tree, child)
        } else {
            tree.close(child)
        }
    }

    /// The same from the other end: from that `)` to the `(` of the child.
    pub(crate) fn first_open(&self, tree: &Tree<&[u8]>, close: Paren) -> Paren {
        let row = if let Self::PartlyReal(edges) = self { edges.other_end(close) } else { None };
        row.filter(|&open| open <= close).unwrap_or_else(|| tree.owner(close).open)
    }

    /// Whether the copies of an edge have consecutive ids, so that [`scan`](Self::scan) has them all.
    pub(crate) fn has_scan_of_all(&self) -> bool {
        !self.all_real() && self.has_copies()
    }

    /// The edges in the order of their ids, less the first copies unless it has them all.
    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        either!(self, |edges| edges.scan(tree))
    }
}
