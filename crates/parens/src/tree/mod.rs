//! Trees as balanced parentheses, and what their three types share.

mod binary;
mod child_samples;
mod links;
mod multi;
mod ordered;

pub use binary::BinaryTree;
pub use multi::MultiTree;
pub use ordered::OrderedTree;

use crate::{Parens, ParseError};
use planarpack_bits::LayoutError;

/// A node of a tree. Nodes compare in preorder.
///
/// It holds the position of the node's `(`, so that a walk needs no rank or select. Ask the tree for
/// its `preorder` number to index an array of your own. With any tree but its own, a node gives
/// meaningless answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(usize);

impl Node {
    /// The position of the node's `(` in the tree's string.
    pub fn position(self) -> usize {
        self.0
    }
}

/// Which child of its parent a node is. There is no third value, now or later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The left child.
    Left,
    /// The right child.
    Right,
}

/// Why an input is not a tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeError {
    /// The text has a character other than a parenthesis.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// A parenthesis has no match.
    #[error("the parenthesis at position {0} has no match")]
    Unmatched(usize),
    /// There is no root, or more than one.
    #[error("a tree has one root, but there are {0}")]
    RootCount(usize),
    /// A parent is not one of the nodes.
    #[error("node {node} has the parent {parent}, which does not exist")]
    NoSuchParent {
        /// The child.
        node: usize,
        /// Its parent, as it was given.
        parent: usize,
    },
    /// Going from parent to parent leads in a circle.
    #[error("the ancestors of node {0} form a cycle")]
    Cycle(usize),
    /// In a binary tree, two nodes are the same child of one parent.
    #[error("nodes {0} and {1} are the same child of one parent")]
    SameChild(usize, usize),
    /// A node is joined to its parent by no edge.
    #[error("node {0} has no edge to its parent")]
    NoEdge(usize),
    /// There is not one multiplicity for each node but the root.
    #[error("there are {found} multiplicities, but {expected} nodes have a parent")]
    MultiplicityCount {
        /// The number of nodes, less the root.
        expected: usize,
        /// The number of multiplicities.
        found: usize,
    },
}

/// Passes if the string is one matching pair around a balanced string.
fn check_one_root<B: AsRef<[u8]>>(parens: &Parens<B>) -> Result<(), TreeError> {
    let (mut roots, mut position) = (0, 0);
    while position < parens.len() {
        position = parens.find_close(position).ok_or(TreeError::Unmatched(position))? + 1;
        roots += 1;
    }
    if roots == 1 { Ok(()) } else { Err(TreeError::RootCount(roots)) }
}

/// Checks a stored string's index, and then its shape.
fn validate_shape<B: AsRef<[u8]>>(parens: &Parens<B>, name: &str) -> Result<(), LayoutError> {
    parens.validate_as(name)?;
    check_one_root(parens)
        .map_err(|error| LayoutError::expecting(name, "a tree", format!("that {error}")))
}

/// The node at `position`, if a `(` is there.
#[inline]
fn node_at<B: AsRef<[u8]>>(parens: &Parens<B>, position: usize) -> Option<Node> {
    parens.bits().get(position).then_some(Node(position))
}

/// The node whose `(` follows this one's `)`.
#[inline]
fn node_after<B: AsRef<[u8]>>(parens: &Parens<B>, node: Node) -> Option<Node> {
    node_at(parens, parens.find_close(node.0)? + 1)
}

/// The node whose `)` comes just before `position`.
#[inline]
fn node_before<B: AsRef<[u8]>>(parens: &Parens<B>, position: usize) -> Option<Node> {
    parens.find_open(position.checked_sub(1)?).map(Node)
}
