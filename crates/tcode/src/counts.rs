//! What a code says of itself.

use planarpack_bits::{LayoutError, Sections};
use planarpack_graph::{MAX_EDGES, MAX_NODES};

pub(crate) const COUNTS: &str = "t-code";

/// Which nodes have an implied bracket after each of their parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Implied {
    /// None: any planar graph.
    Nowhere = 0,
    /// The leaves of a canonical tree of a triconnected graph.
    AtLeaves = 1,
    /// All nodes of a triangulation.
    Everywhere = 2,
}

impl Implied {
    const ALL: [Self; 3] = [Self::Nowhere, Self::AtLeaves, Self::Everywhere];

    /// Whether a node has implied brackets. The numbering of the variants makes it one comparison.
    #[inline(always)]
    pub(crate) fn covers(self, leaf: bool) -> bool {
        self as u8 + u8::from(leaf) >= 2
    }

    /// The phantom brackets at each end: the outer child's, and the root's if it has implied ones.
    #[inline(always)]
    pub(crate) fn phantoms(self) -> usize {
        self as usize
    }
}

/// The header of a code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    /// The nodes.
    pub(crate) nodes: usize,
    /// The edges, with every copy and loop.
    pub(crate) edges: usize,
    /// The trees of the forest: the components.
    pub(crate) trees: usize,
    /// The nodes without children.
    pub(crate) leaves: usize,
    /// The copies of edges beyond their first.
    pub(crate) copies: usize,
    /// The loops.
    pub(crate) loops: usize,
    /// Which brackets take no bits.
    pub(crate) implied: Implied,
}

impl Counts {
    pub(crate) fn write(&self, sections: &mut Sections) {
        let Self { nodes, edges, trees, leaves, copies, loops, implied } = *self;
        sections
            .push_counts(COUNTS, [nodes, edges, trees, leaves, copies, loops, implied as usize]);
    }

    pub(crate) fn read(sections: &Sections<&[u8]>) -> Result<Self, LayoutError> {
        let [nodes, edges, trees, leaves, copies, loops, implied] = sections.counts(COUNTS)?;
        let at_most = |what, most, found| LayoutError::at_most(COUNTS, what, most, found);
        at_most("nodes", MAX_NODES, nodes)?;
        at_most("edges", if nodes == 0 { 0 } else { MAX_EDGES }, edges)?;
        at_most("leaves", nodes, leaves)?;
        at_most("trees", leaves, trees)?;
        LayoutError::require(COUNTS, trees > 0 || nodes == 0, "at least 1 tree", trees)?;
        at_most("copies and loops", edges, copies + loops)?;
        at_most("as the kind of implied brackets", Implied::ALL.len() - 1, implied)?;
        Ok(Self { nodes, edges, trees, leaves, copies, loops, implied: Implied::ALL[implied] })
    }
}
