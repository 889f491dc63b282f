//! An opened code.

use crate::brackets::Brackets;
use crate::counts::{COUNTS, Counts};
use crate::few::Few;
use crate::places::{Node, Rank};
use crate::tree::{SHIFT, Tree};
use crate::tree_edges::TreeEdges;
use planarpack_bits::raw::{Shortcut, Tallies};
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
    /// S1 and S2 again, for where they are quick to read.
    pub(crate) shortcuts: [Shortcut<'a, SHIFT>; 2],
    pub(crate) tree_edges: TreeEdges<'a>,
    /// The string Z of Chuang et al., §3.5, or the list that `few` has in its place.
    pub(crate) loops: Tallies<'a>,
    few: Option<Few<'a>>,
    /// Whether there is no loop and no repeated tree edge.
    is_simple: bool,
    /// The id of the first edge outside the tree.
    pub(crate) first_bracket: usize,
}

impl<'a> TCode<'a> {
    /// Borrows a code from its sections, in constant time: it checks their lengths and no more.
    /// Damaged bytes may then give wrong answers, but no panic and no hang.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let counts = Counts::read(sections)?;
        let few = Few::open(sections, &counts)?;
        let tree_edges = TreeEdges::open(sections, &counts, few.as_ref())?;
        let tree = Tree::open(sections, counts.nodes)?;
        let brackets = Brackets::open(sections, counts.implied)?;
        let code = Self {
            shortcuts: [tree.vector(), &brackets.marks].map(Shortcut::new),
            tree,
            brackets,
            loops: match &few {
                Some(few) => few.loops.clone(),
                None => Tallies::open(sections, LOOPS, counts.nodes, counts.loops)?,
            },
            few,
            is_simple: !tree_edges.has_copies() && counts.loops == 0,
            first_bracket: tree_edges.edge_count(),
            tree_edges,
            counts,
        };
        let edges = code.first_loop() + counts.loops;
        LayoutError::check(COUNTS, "the number of edges", edges, counts.edges)?;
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
        self.few.as_ref().map_or_else(|| self.loops.validate(LOOPS), |few| few.validate(&self.tree))
    }

    /// The paper's bound on the payload of this graph, in bits, with its exact constants.
    pub fn bound(&self) -> u64 {
        let loops = if self.counts.loops > 0 { self.counts.nodes + self.counts.loops } else { 0 };
        self.tree_edges.bound(&self.counts) + loops as u64
    }

    /// Whether it is known that a node has no loop and no repeated tree edge.
    #[inline(always)]
    pub(crate) fn is_simple_at(&self, node: Node) -> bool {
        self.is_simple || self.looks_simple(node)
    }

    fn looks_simple(&self, node: Node) -> bool {
        let is_unlisted =
            |few: &Few| self.tree_edges.all_real() && !few.sieve.passes(node.number.0);
        self.few.as_ref().is_some_and(is_unlisted)
            || self.tree_edges.is_simple_at(node) && self.loops.get(node.number.0) == 0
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
