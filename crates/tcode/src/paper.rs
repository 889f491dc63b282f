//! Degree, adjacency and neighbours as in section 5 of Chiang, Lin and Lu, one search at a time.
//!
//! [`TCode`]'s own queries batch these searches, and are tested against the functions here.
//!
//! Node i has its `(` at pᵢ = select(S1, i) and its `)` at qᵢ = match(S1, pᵢ). Its edges come in four
//! *groups*, which an orderly tree puts in this order, counterclockwise. Loops follow them.
//!
//! | Group | Leads to | Is stored as |
//! |---|---|---|
//! | above(i) | its parent | the pair that encloses pᵢ |
//! | low(i) | other earlier nodes | Lᵢ, the `]` that follow pᵢ |
//! | below(i) | its children | the pairs just inside pᵢ and qᵢ |
//! | high(i) | other later nodes | Rᵢ, the `[` that follow qᵢ |
//!
//! ```text
//!       0            (  (  (  )[[ )[ (]] )[ (]] )  )
//!     / | \          0  1  2  2   1  3   3  4   4  0
//!    1--3--4
//!    | /   |         Node 3 has the parent 0, and no child. Its two `]` match
//!    2-----'         a `[` of node 1 and one of node 2, and its `[` a `]` of node 4.
//! ```
//!
//! Each function panics if a node is out of range.

use crate::brackets::Run;
use crate::code::TCode;
use crate::places::{Node, Number, Paren, Symbol};
use crate::tree_edges::Bundle;
use planarpack_graph::assert_node;
use std::ops::Range;

/// degree(i) = above(i) + below(i) + low(i) + high(i), and two for each loop.
pub fn degree(code: &TCode, i: usize) -> usize {
    let node = select(code, i);
    let (above, below) = (usize::from(node.depth() > 0), code.tree.child_count(node));
    // This leaves the sum as it is, unless a tree edge is repeated or missing from the graph.
    let above_and_below = code.tree_edges.degree(&code.tree, node, above + below);
    above_and_below + low(code, node).len + high(code, node).len + 2 * code.loops.get(i)
}

/// Whether an edge of the tree joins i and j, or a bracket of Rᵢ matches one of Lⱼ, for i < j.
pub fn adjacent(code: &TCode, i: usize, j: usize) -> bool {
    let (earlier, later) = (select(code, i.min(j)), select(code, i.max(j)));
    if i == j {
        return code.loops.get(i) > 0;
    } else if code.tree.parent(later) == Some(earlier) {
        return above(code, later).copies() > 0;
    }
    // Matching pairs nest. So if any join the two runs, the outermost of those has the outermost
    // bracket of one of them. The paper finds the same pair with `enclose`.
    let (opening, closing) = (high(code, earlier), low(code, later));
    let (first, last) = (opening.start, closing.start + closing.len.saturating_sub(1));
    opening.len > 0
        && closing.len > 0
        && (closing.contains(code.brackets.closing_match(&code.tree, first))
            || opening.contains(code.brackets.opening_match(&code.tree, last)))
}

/// The far end of each edge at i, counterclockwise from its parent.
pub fn neighbors<'c>(code: &'c TCode, i: usize) -> impl Iterator<Item = usize> + Clone + 'c {
    let node = select(code, i);
    let groups = std::iter::successors(Some(Group::first(code, node)), move |g| g.next(code, node));
    groups.flat_map(move |group| {
        (0..group.len()).map(move |index| code.tree.clamp(group.far_end(code, node, index).number))
    })
}

/// Node i, with pᵢ.
fn select(code: &TCode, i: usize) -> Node {
    assert_node(i, code.counts.nodes);
    code.tree.node(Number(i))
}

/// The copies of the edge to the parent.
pub(crate) fn above(code: &TCode, node: Node) -> Bundle {
    if node.depth() > 0 { code.tree_edges.bundle(&code.tree, node) } else { Bundle::default() }
}

/// Lᵢ.
pub(crate) fn low(code: &TCode, node: Node) -> Run {
    run(code, node, node.open)
}

/// Rᵢ.
pub(crate) fn high(code: &TCode, node: Node) -> Run {
    run(code, node, code.tree.close(node))
}

/// The brackets after one of a node's two parentheses. Some schemes leave out the first, which is
/// [`Implied`](crate::Implied) at every node or at every leaf.
pub(crate) fn run(code: &TCode, node: Node, paren: Paren) -> Run {
    code.brackets.run(paren, code.tree.is_leaf(node))
}

/// The node whose run holds a bracket.
pub(crate) fn owner(code: &TCode, bracket: Symbol) -> Node {
    code.tree.owner(code.brackets.paren_at(bracket))
}

/// Some of the edges at a node, which may be none. Those to each child are a group of their own.
#[derive(Clone, Debug)]
pub(crate) enum Group {
    Above(Bundle),
    Low(Run),
    Below(Node, Bundle),
    High(Run),
    /// Their numbers among all loops.
    Loops(Range<usize>),
}

impl Group {
    pub(crate) fn first(code: &TCode, node: Node) -> Self {
        Self::Above(above(code, node))
    }

    pub(crate) fn below(code: &TCode, child: Node) -> Self {
        Self::Below(child, code.tree_edges.bundle(&code.tree, child))
    }

    pub(crate) fn last(code: &TCode, node: Node) -> Self {
        Self::Loops(code.loops.range(node.number.0))
    }

    /// The next group counterclockwise, unless this is the last.
    pub(crate) fn next(&self, code: &TCode, node: Node) -> Option<Self> {
        let paren = match self {
            Self::Above(_) => return Some(Self::Low(low(code, node))),
            Self::Low(_) => node.open + 1,
            // After the child's `)`, or in `general` after a whole row of children with no edge.
            Self::Below(child, _) => code.tree_edges.last_close(&code.tree, *child) + 1,
            Self::High(_) => return Some(Self::last(code, node)),
            Self::Loops(_) => return None,
        };
        // There a child opens, or else the node itself closes.
        Some(match code.tree.opens_at(paren) {
            true => Self::below(code, node.below().level_with(paren)),
            false => Self::High(run(code, node, paren)),
        })
    }

    /// The number of edge ends.
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Above(bundle) | Self::Below(_, bundle) => bundle.copies(),
            Self::Low(run) | Self::High(run) => run.len,
            Self::Loops(loops) => 2 * loops.len(),
        }
    }

    /// The node at the other end of one of them.
    pub(crate) fn far_end(&self, code: &TCode, node: Node, index: usize) -> Node {
        let TCode { tree, brackets, .. } = code;
        match self {
            Self::Above(_) => tree.parent(node).unwrap_or(node),
            Self::Low(run) => owner(code, brackets.opening_match(tree, run.start + index)),
            Self::Below(child, _) => *child,
            Self::High(run) => owner(code, brackets.closing_match(tree, run.start + index)),
            Self::Loops(_) => node,
        }
    }
}
