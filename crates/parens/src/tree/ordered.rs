//! Ordered trees: a node is `(`, the subtrees of its children, and `)`.

use super::child_samples::{ChildSamples, STRIDE};
use super::links::Links;
use super::{Node, TreeError, check_one_root, node_after, node_at, node_before, validate_shape};
use crate::Parens;
use crate::equality::equal_if;
use planarpack_bits::{BitWriter, LayoutError, Sections};

const SECTION: &str = "tree";

/// A rooted tree whose children are in order, in 2n bits for n ≥ 1 nodes.
///
/// It stores the shape alone. Keep the nodes' data in an array in preorder, and index that with
/// [`preorder`](Self::preorder).
///
/// **Time.** A *search* is one of a [`Parens`]: a few word operations if the answer is near, and a
/// walk through a 16-ary tree if not.
///
/// | Queries | Cost |
/// |---|---|
/// | `root`, `is_leaf`, `first_child` | at most one bit read |
/// | `depth`, `preorder`, `node`, `leaf_rank`, `leaf_select`, `leftmost_leaf` | constant: a rank, a select or both |
/// | `parent`, `next_sibling`, `previous_sibling`, `subtree_size`, `is_ancestor` | one search |
/// | `last_child`, `rightmost_leaf`, `lowest_common_ancestor` | two searches, or one with a rank and a select |
/// | `child_count` | constant: a bounded number of blocks, or a table look-up |
/// | `child(node, i)` | a count, a look-up, and one search for each sibling from the nearest stored child: 32 on average in a wide node, and never over 127 |
///
/// **Space.** 2n bits, and the index of a [`Parens`], about 18% more. Every 128th child of a node
/// is stored, in log₂ 2n bits and 64 more for that node: 8% more in a star of a million nodes.
///
/// ```
/// use planarpack_parens::OrderedTree;
///
/// // Node 2 is the root, with the children 0 and 3. Node 1 is a child of 0.
/// let (tree, order) = OrderedTree::from_parents([Some(2), Some(0), None, Some(2)])?;
/// assert_eq!((tree.parens().to_string().as_str(), &order[..]), ("((())())", &[2, 0, 1, 3][..]));
///
/// let first = tree.first_child(tree.root()).unwrap();
/// let second = tree.next_sibling(first).unwrap();
/// assert_eq!((tree.subtree_size(first), order[tree.preorder(second)]), (2, 3));
/// assert_eq!(tree.lowest_common_ancestor(tree.leftmost_leaf(first), second), tree.root());
/// # Ok::<(), planarpack_parens::TreeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct OrderedTree<B = Vec<u8>> {
    parens: Parens<B>,
    samples: ChildSamples<B>,
}

impl OrderedTree {
    /// The tree of a balanced string with one outermost pair.
    pub fn from_parens(parens: Parens) -> Result<Self, TreeError> {
        check_one_root(&parens)?;
        Ok(Self::sampled(parens))
    }

    /// [`from_parens`](Self::from_parens) of a string in which `true` opens.
    pub fn from_bits(bits: impl IntoIterator<Item = bool>) -> Result<Self, TreeError> {
        Self::from_parens(bits.into_iter().collect())
    }

    /// The tree in which item `v` is the parent of node `v`, and `None` for the root. Siblings keep
    /// the order of their numbers. With it come those numbers in preorder.
    pub fn from_parents(
        parents: impl IntoIterator<Item = Option<usize>>,
    ) -> Result<(Self, Vec<usize>), TreeError> {
        let mut writer = BitWriter::new();
        let order = Links::of_ordered(&Vec::from_iter(parents))?.write(&mut writer)?;
        Ok((Self::from_parens(Parens::new(writer.finish()))?, order))
    }

    /// The shape of a tree of your own, which is walked without recursion. `children` is called
    /// once for each node, in preorder, so it can also collect the nodes' data.
    ///
    /// ```
    /// let mut labels = Vec::new();
    /// let tree = planarpack_parens::OrderedTree::from_walk(3, |label| {
    ///     labels.push(label);
    ///     0..label
    /// });
    /// assert_eq!((tree.node_count(), labels), (8, vec![3, 0, 1, 0, 2, 0, 1, 0]));
    /// ```
    pub fn from_walk<T, I>(root: T, mut children: impl FnMut(T) -> I) -> Self
    where
        I: IntoIterator<Item = T>,
    {
        let mut writer = BitWriter::new();
        let (mut next, mut path) = (Some(root), Vec::new());
        loop {
            writer.push(next.is_some());
            match next {
                Some(node) => path.push(children(node).into_iter()),
                None => drop(path.pop()),
            }
            let Some(siblings) = path.last_mut() else {
                return Self::sampled(Parens::new(writer.finish()));
            };
            next = siblings.next();
        }
    }

    fn sampled(parens: Parens) -> Self {
        Self { samples: ChildSamples::new(&parens), parens }
    }
}

impl<'a> OrderedTree<&'a [u8]> {
    /// Borrows what [`to_bytes`](Self::to_bytes) gave, in constant time and at any alignment.
    /// Damaged bytes may give wrong answers, but no panic: [`validate`](Self::validate) finds them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        Self::open(&Sections::from_bytes(bytes)?)
    }

    pub(super) fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        Ok(Self {
            parens: Parens::open(sections, SECTION)?,
            samples: ChildSamples::open(sections)?,
        })
    }
}

impl<B: AsRef<[u8]>> OrderedTree<B> {
    /// The string of the tree.
    pub fn parens(&self) -> &Parens<B> {
        &self.parens
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.parens.len() / 2
    }

    /// The number of nodes without children.
    pub fn leaf_count(&self) -> usize {
        self.parens.rank_leaf(self.parens.len())
    }

    /// The node without a parent.
    pub fn root(&self) -> Node {
        Node(0)
    }

    /// The nodes in preorder: each before its children, and those in order.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + Clone + '_ {
        self.parens.bits().ones().map(Node)
    }

    /// The node that has `preorder` nodes before it in preorder.
    #[inline]
    pub fn node(&self, preorder: usize) -> Option<Node> {
        self.parens.select_open(preorder).map(Node)
    }

    /// The number of nodes before `node` in preorder.
    #[inline]
    pub fn preorder(&self, node: Node) -> usize {
        self.parens.rank_open(node.0)
    }

    /// The parent; `None` for the root.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.parens.enclose(node.0).map(Node)
    }

    /// Whether `node` has no children.
    #[inline]
    pub fn is_leaf(&self, node: Node) -> bool {
        self.first_child(node).is_none()
    }

    /// The first child; `None` for a leaf.
    #[inline]
    pub fn first_child(&self, node: Node) -> Option<Node> {
        node_at(&self.parens, node.0 + 1)
    }

    /// The last child; `None` for a leaf.
    #[inline]
    pub fn last_child(&self, node: Node) -> Option<Node> {
        node_before(&self.parens, self.end(node))
    }

    /// The child that has `index` siblings before it.
    pub fn child(&self, node: Node, index: usize) -> Option<Node> {
        let nth = if index < STRIDE / 2 {
            0
        } else {
            let last = self.child_count(node).checked_sub(1).filter(|&last| index <= last)?;
            // The nearest sample that exists, before the child or after it.
            (index + STRIDE / 2).min(last) / STRIDE
        };
        let position = if nth == 0 { node.0 + 1 } else { self.samples.get(node.0, nth)? };
        let (start, sampled) = (node_at(&self.parens, position)?, nth * STRIDE);
        let start = (index..sampled).try_fold(start, |at, _| self.previous_sibling(at))?;
        (sampled..index).try_fold(start, |at, _| self.next_sibling(at))
    }

    /// The children in order, at one search each.
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone + '_ {
        std::iter::successors(self.first_child(node), |&child| self.next_sibling(child))
    }

    /// The number of children: the node's degree in the rooted tree.
    #[doc(alias = "degree")]
    #[inline]
    pub fn child_count(&self, node: Node) -> usize {
        self.parens.child_count(node.0).unwrap_or(0)
    }

    /// The next child of the same parent.
    #[inline]
    pub fn next_sibling(&self, node: Node) -> Option<Node> {
        node_after(&self.parens, node)
    }

    /// The previous child of the same parent.
    #[inline]
    pub fn previous_sibling(&self, node: Node) -> Option<Node> {
        node_before(&self.parens, node.0)
    }

    /// The number of edges between `node` and the root.
    #[inline]
    pub fn depth(&self, node: Node) -> usize {
        self.parens.excess(node.0).map_or(0, isize::unsigned_abs)
    }

    /// The number of nodes below `node`, and 1 for itself. They follow it in preorder.
    #[inline]
    pub fn subtree_size(&self, node: Node) -> usize {
        (self.end(node) - node.0).div_ceil(2)
    }

    /// Whether `ancestor` is on the path from `node` to the root. A node is its own ancestor.
    #[inline]
    pub fn is_ancestor(&self, ancestor: Node, node: Node) -> bool {
        ancestor <= node && node.0 < self.end(ancestor)
    }

    /// The deepest node that is an ancestor of both.
    #[doc(alias = "lca")]
    pub fn lowest_common_ancestor(&self, first: Node, second: Node) -> Node {
        let inside = first.min(second).0 + 1..first.max(second).0 + 1;
        self.parens.enclose_range(inside).map_or(self.root(), Node)
    }

    /// The number of leaves before `node` in preorder.
    #[inline]
    pub fn leaf_rank(&self, node: Node) -> usize {
        self.parens.rank_leaf(node.0)
    }

    /// The leaf that has `rank` leaves before it in preorder.
    #[inline]
    pub fn leaf_select(&self, rank: usize) -> Option<Node> {
        self.parens.select_leaf(rank).map(Node)
    }

    /// The first leaf of the subtree of `node`, which may be `node` itself.
    pub fn leftmost_leaf(&self, node: Node) -> Node {
        self.leaf_select(self.leaf_rank(node)).unwrap_or(node)
    }

    /// The last leaf of the subtree of `node`, which may be `node` itself.
    pub fn rightmost_leaf(&self, node: Node) -> Node {
        self.leaf_select(self.parens.rank_leaf(self.end(node)).wrapping_sub(1)).unwrap_or(node)
    }

    /// The size of the string: 2n.
    pub fn payload_bits(&self) -> usize {
        self.parens.len()
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        self.parens.index_bits() + self.samples.size_bits()
    }

    /// The string and its index, for [`from_bytes`](OrderedTree::from_bytes).
    pub fn to_bytes(&self) -> Vec<u8> {
        self.to_sections().to_bytes()
    }

    /// Checks that the string is a tree's, and the index against it, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        validate_shape(&self.parens, SECTION)?;
        self.samples.validate(&self.parens)
    }

    pub(super) fn to_sections(&self) -> Sections {
        let mut sections = Sections::new();
        self.parens.write(&mut sections, SECTION);
        self.samples.write(&mut sections);
        sections
    }

    /// The position of the node's `)`.
    #[inline]
    fn end(&self, node: Node) -> usize {
        self.parens.find_close(node.0).unwrap_or(node.0 + 1)
    }
}

impl std::str::FromStr for OrderedTree {
    type Err = TreeError;

    fn from_str(text: &str) -> Result<Self, TreeError> {
        Self::from_parens(text.parse()?)
    }
}

equal_if!(OrderedTree, |one, other| one.parens == other.parens);
