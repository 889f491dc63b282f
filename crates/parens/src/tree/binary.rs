//! Binary trees, as the ordered tree in which a left child is a first child and a right child is a
//! next sibling (Munro and Raman). One more pair of parentheses goes around the whole.

use super::links::{Links, write_walk};
use super::{
    Node, Side, TreeError, check_one_root, node_after, node_at, node_before, validate_shape,
};
use crate::Parens;
use crate::equality::equal_if;
use planarpack_bits::{BitWriter, LayoutError, Sections};

const SECTION: &str = "binary";

/// A tree in which each node may have a left and a right child, in 2n + 2 bits for n ≥ 0 nodes.
///
/// In its string a node is `(`, its left subtree, `)`, its right subtree, and the whole is inside
/// one more pair. It stores the shape alone: keep the nodes' data in an array in preorder.
///
/// **Time.** `left_child` reads one bit, `preorder` is a rank and `node` a select. `right_child`,
/// `parent` and `subtree_size` take at most one search of a [`Parens`].
///
/// **Space.** 2n + 2 bits, and the index of a [`Parens`], about 18% more.
///
/// ```
/// use planarpack_parens::BinaryTree;
///
/// // A balanced search tree over the keys 0..5.
/// let mut keys = Vec::new();
/// let tree = BinaryTree::from_walk(Some(0..5), |range| {
///     let key = (range.start + range.end) / 2;
///     keys.push(key);
///     [range.start..key, key + 1..range.end].map(|half| (!half.is_empty()).then_some(half))
/// });
/// let right = tree.right_child(tree.root().unwrap()).unwrap();
/// assert_eq!((keys[tree.preorder(right)], tree.subtree_size(right)), (4, 2));
/// assert_eq!((tree.parent(right), tree.payload_bits()), (tree.root(), 12));
/// ```
#[derive(Clone, Debug)]
pub struct BinaryTree<B = Vec<u8>> {
    parens: Parens<B>,
}

impl BinaryTree {
    /// The tree of a balanced string with one outermost pair. `()` is the empty tree.
    pub fn from_parens(parens: Parens) -> Result<Self, TreeError> {
        check_one_root(&parens)?;
        Ok(Self { parens })
    }

    /// [`from_parens`](Self::from_parens) of a string in which `true` opens.
    pub fn from_bits(bits: impl IntoIterator<Item = bool>) -> Result<Self, TreeError> {
        Self::from_parens(bits.into_iter().collect())
    }

    /// The tree in which item `v` says whose child node `v` is, and is `None` for the root. With it
    /// come the nodes' numbers in preorder.
    pub fn from_parents(
        parents: impl IntoIterator<Item = Option<(usize, Side)>>,
    ) -> Result<(Self, Vec<usize>), TreeError> {
        let links = Links::of_binary(&Vec::from_iter(parents))?;
        let (tree, order) = Self::in_outer_pair(|writer| links.write(writer));
        Ok((tree, order?))
    }

    /// The shape of a tree of your own, which is walked without recursion. `children` gives the left
    /// and the right child. It is called once for each node, in preorder, so it can also collect
    /// the nodes' data.
    pub fn from_walk<T>(root: Option<T>, children: impl FnMut(T) -> [Option<T>; 2]) -> Self {
        Self::in_outer_pair(|writer| write_walk(writer, root, children)).0
    }

    fn in_outer_pair<R>(write: impl FnOnce(&mut BitWriter) -> R) -> (Self, R) {
        let mut writer = BitWriter::new();
        writer.push(true);
        let result = write(&mut writer);
        writer.push(false);
        (Self { parens: Parens::new(writer.finish()) }, result)
    }
}

impl<'a> BinaryTree<&'a [u8]> {
    /// Borrows what [`to_bytes`](Self::to_bytes) gave, in constant time and at any alignment.
    /// Damaged bytes may give wrong answers, but no panic: [`validate`](Self::validate) finds them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        Ok(Self { parens: Parens::open(&Sections::from_bytes(bytes)?, SECTION)? })
    }
}

impl<B: AsRef<[u8]>> BinaryTree<B> {
    /// The string of the tree.
    pub fn parens(&self) -> &Parens<B> {
        &self.parens
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        (self.parens.len() / 2).saturating_sub(1)
    }

    /// The node without a parent; `None` in the empty tree.
    pub fn root(&self) -> Option<Node> {
        node_at(&self.parens, 1)
    }

    /// The nodes in preorder: each before its left subtree, and that before its right one.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + Clone + '_ {
        self.parens.bits().ones().skip(1).map(Node)
    }

    /// The node that has `preorder` nodes before it in preorder.
    #[inline]
    pub fn node(&self, preorder: usize) -> Option<Node> {
        self.parens.select_open(preorder.checked_add(1)?).map(Node)
    }

    /// The number of nodes before `node` in preorder.
    #[inline]
    pub fn preorder(&self, node: Node) -> usize {
        self.parens.rank_open(node.0).saturating_sub(1)
    }

    /// The left child.
    #[inline]
    pub fn left_child(&self, node: Node) -> Option<Node> {
        node_at(&self.parens, node.0 + 1)
    }

    /// The right child.
    #[inline]
    pub fn right_child(&self, node: Node) -> Option<Node> {
        node_after(&self.parens, node)
    }

    /// The parent; `None` for the root.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        let before = node.0.checked_sub(1).filter(|&position| position > 0)?;
        node_at(&self.parens, before).or_else(|| node_before(&self.parens, node.0))
    }

    /// The number of nodes below `node`, and 1 for itself. They follow it in preorder.
    #[inline]
    pub fn subtree_size(&self, node: Node) -> usize {
        self.parens.search_forward(node.0, 1).map_or(1, |end| (end - node.0) / 2)
    }

    /// The size of the string: 2n + 2.
    pub fn payload_bits(&self) -> usize {
        self.parens.len()
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        self.parens.index_bits()
    }

    /// The string and its index, for [`from_bytes`](BinaryTree::from_bytes).
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut sections = Sections::new();
        self.parens.write(&mut sections, SECTION);
        sections.to_bytes()
    }

    /// Checks that the string is a tree's, and the index against it, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        validate_shape(&self.parens, SECTION)
    }
}

impl std::str::FromStr for BinaryTree {
    type Err = TreeError;

    fn from_str(text: &str) -> Result<Self, TreeError> {
        Self::from_parens(text.parse()?)
    }
}

equal_if!(BinaryTree, |one, other| one.parens == other.parens);
