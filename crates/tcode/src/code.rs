//! An opened code.

use crate::brackets::Brackets;
use crate::counts::{COUNTS, Counts};
use crate::places::Rank;
use crate::tree::Tree;
use crate::tree_edges::TreeEdges;
use planarpack_bits::raw::Tallies;
use planarpack_bits::{LayoutError, Sections};

pub(crate) const LOOPS: &str = "loops";

/// A graph in parentheses and brackets, borrowed from its sections. It opens the codes of
/// `planarpack-scheme-orderly`, and those with queries of `planarpack-scheme-canonical`.
///
/// Nodes are numbered in the preorder of the spanning forest. [`Queries::neighbors`] gives a node's
/// parent, its other earlier neighbours, its children, its other later neighbours, and then itself
/// twice for each loop. That is the counterclockwise order of the code's [`Embedding`], in which
/// the copies of an edge lie side by side. Edge ids run over the tree edges, the others, and the loops.
///
/// **Time.** `degree`, `adjacent`, each neighbour and each step in the embedding take a bounded
/// number of searches, whatever the degrees. A search reads one block or, if its answer is far, goes
/// up and down a 16-ary tree: 4 levels at a million nodes, 6 at the limit of 700 million. Edge ids
/// add a bisection over the components, and `endpoints` of an extra copy of a tree edge one over
/// a subtree. `edges()` reads the strings in order, with two stacks as deep as their nesting.
///
/// [`Queries::neighbors`]: planarpack_graph::Queries::neighbors
/// [`Embedding`]: planarpack_graph::Embedding
#[derive(Clone, Debug)]
pub struct TCode<'a> {
    pub(crate) counts: Counts,
    pub(crate) tree: Tree<&'a [u8]>,
    pub(crate) brackets: Brackets<&'a [u8]>,
    pub(crate) tree_edges: TreeEdges<'a>,
    /// The string Z of Chuang et al., §3.5.
    pub(crate) loops: Tallies<'a>,
    /// Whether the tree and the brackets are all there is: no loop, and each tree edge just once.
    pub(crate) plain: bool,
    /// The id of the first edge outside the tree.
    pub(crate) first_bracket: usize,
}

impl<'a> TCode<'a> {
    /// Borrows a code from its sections, in constant time: it checks their lengths and no more.
    /// Damaged bytes may then give wrong answers, but no panic and no hang.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let counts = Counts::read(sections)?;
        let tree_edges = TreeEdges::open(sections, &counts)?;
        let code = Self {
            tree: Tree::open(sections, counts.nodes)?,
            brackets: Brackets::open(sections, counts.implied)?,
            loops: Tallies::open(sections, LOOPS, counts.nodes, counts.loops)?,
            plain: tree_edges.is_plain() && counts.loops == 0,
            first_bracket: tree_edges.edge_count(),
            tree_edges,
            counts,
        };
        LayoutError::check(
            COUNTS,
            "the number of edges",
            code.first_loop() + counts.loops,
            counts.edges,
        )?;
        Ok(code)
    }

    /// Checks the strings and every index in full, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.tree.validate()?;
        let roots = self.tree.nodes().filter(|node| node.depth() == 0).count();
        let leaves = self.tree.nodes().filter(|&node| self.tree.is_leaf(node)).count();
        LayoutError::check(COUNTS, "the number of trees", roots, self.counts.trees)?;
        LayoutError::check(COUNTS, "the number of leaves", leaves, self.counts.leaves)?;
        self.brackets.validate(&self.tree)?;
        self.tree_edges.validate(&self.tree)?;
        self.loops.validate(LOOPS)
    }

    /// The paper's bound on the payload of this graph, in bits, with its exact constants.
    pub fn bound(&self) -> u64 {
        let loops = if self.counts.loops > 0 { self.counts.nodes + self.counts.loops } else { 0 };
        self.tree_edges.bound(&self.counts) + loops as u64
    }

    /// The id of the first loop.
    pub(crate) fn first_loop(&self) -> usize {
        self.first_bracket + self.brackets.edge_count()
    }

    /// The id of an edge outside the tree.
    #[inline(always)]
    pub(crate) fn id_of(&self, rank: Rank) -> usize {
        self.first_bracket.wrapping_add(rank.0)
    }
}
