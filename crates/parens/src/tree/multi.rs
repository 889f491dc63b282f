//! Trees with multiple edges (Chuang, Garg, He, Kao and Lu, Theorem 2.3(1)).
//!
//! The paper stores each node's degree in unary, which does not tell how often one edge repeats.
//! Two other unary strings fit in the same space and tell both. Call the copies of an edge beyond
//! the first its *extras*, and let there be x = m − n + 1 of them.
//!
//! - For each node but the root, the extras of the edge to its parent: n − 1 + x bits.
//! - For each node with two or more children, the sum of the extras to all children but the first.
//!   It is filed under the leftmost leaf of the last child, which no other node uses, and which is
//!   not the first leaf of all: at most n* − 1 + x bits for n* leaves.

use super::{Node, OrderedTree, TreeError};
use crate::equality::equal_if;
use planarpack_bits::{LayoutError, Role, Sections, Unary};

const EXTRAS: &str = "extras";
const SUMS: &str = "sums";

/// An ordered tree in which several edges may join a node to its parent.
///
/// Navigate it through its [`shape`](Self::shape). In a compressed trie, say, the multiplicity of an
/// edge can be the length of its label.
///
/// **Time.** `multiplicity` is a rank and a select. `degree` is constant too: a count of children,
/// two searches and three selects. `adjacent` is one search, and `neighbors` one for each neighbour.
///
/// **Space.** With n nodes, m edges and n* leaves, the shape's 2n bits and at most 2m − n + n* more.
/// The index is that of the [`OrderedTree`], and 10% of those further bits.
///
/// ```
/// use planarpack_parens::MultiTree;
///
/// // The root has two children, by 3 edges and by 1. The first has a child by 2 edges.
/// let tree = MultiTree::new("((())())".parse()?, [3, 2, 1])?;
/// let first = tree.shape().node(1).unwrap();
/// assert_eq!((tree.multiplicity(first), tree.degree(first), tree.edge_count()), (3, 5, 6));
/// assert_eq!(tree.degree(tree.shape().root()), 4);
/// # Ok::<(), planarpack_parens::TreeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiTree<B = Vec<u8>> {
    shape: OrderedTree<B>,
    extras: Unary<B>,
    sums: Unary<B>,
}

/// The second string's counts, in one pass over a tree and the extras of its nodes.
fn sums_by_leaf<B: AsRef<[u8]>>(shape: &OrderedTree<B>, extras: &Unary<B>) -> Vec<usize> {
    let mut sums = vec![0; shape.leaf_count() - 1];
    let mut extras = extras.iter();
    // For each open node that has had a second child, the leaf under which its sum stands so far.
    let mut path: Vec<Option<usize>> = vec![None];
    let (mut later_children, mut after_open) = (0, true);
    for opens in shape.parens().bits().iter().skip(1) {
        if opens {
            let own = extras.next().unwrap_or(0);
            if !after_open && let Some(filed) = path.last_mut() {
                // Each child but a first one starts a new leftmost leaf.
                let so_far = filed.replace(later_children).map(|at| std::mem::take(&mut sums[at]));
                sums[later_children] = so_far.unwrap_or(0) + own;
                later_children += 1;
            }
            path.push(None);
        } else {
            path.pop();
        }
        after_open = opens;
    }
    sums
}

impl MultiTree {
    /// Gives each node but the root, in preorder, its number of edges to its parent: 1 or more.
    pub fn new(
        shape: OrderedTree,
        multiplicities: impl IntoIterator<Item = usize>,
    ) -> Result<Self, TreeError> {
        let extra = |(count, node): (usize, _)| count.checked_sub(1).ok_or(TreeError::NoEdge(node));
        let extras: Unary =
            multiplicities.into_iter().zip(1..).map(extra).collect::<Result<_, _>>()?;
        let (expected, found) = (shape.node_count() - 1, extras.len());
        if expected != found {
            return Err(TreeError::MultiplicityCount { expected, found });
        }
        Ok(Self { sums: sums_by_leaf(&shape, &extras).into_iter().collect(), shape, extras })
    }

    /// As [`OrderedTree::from_parents`], from items `(parent, number of edges to it)`.
    pub fn from_parents(
        parents: impl IntoIterator<Item = Option<(usize, usize)>>,
    ) -> Result<(Self, Vec<usize>), TreeError> {
        let links = Vec::from_iter(parents);
        if let Some(node) = links.iter().position(|link| matches!(link, Some((_, 0)))) {
            return Err(TreeError::NoEdge(node));
        }
        let (shape, order) = OrderedTree::from_parents(links.iter().map(|&link| Some(link?.0)))?;
        let tree = Self::new(shape, order.iter().filter_map(|&node| Some(links[node]?.1)))?;
        Ok((tree, order))
    }

    /// As [`OrderedTree::from_walk`], where `children` gives `(child, number of edges to it)`.
    pub fn from_walk<T, I>(root: T, mut children: impl FnMut(T) -> I) -> Result<Self, TreeError>
    where
        I: IntoIterator<Item = (T, usize)>,
    {
        let mut multiplicities = Vec::new();
        let shape = OrderedTree::from_walk((root, 0), |(node, multiplicity)| {
            multiplicities.push(multiplicity);
            children(node)
        });
        Self::new(shape, multiplicities.into_iter().skip(1))
    }
}

impl<'a> MultiTree<&'a [u8]> {
    /// Borrows what [`to_bytes`](Self::to_bytes) gave, in constant time and at any alignment.
    /// Damaged bytes may give wrong answers, but no panic: [`validate`](Self::validate) finds them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        let sections = Sections::from_bytes(bytes)?;
        let (shape, extras) = (OrderedTree::open(&sections)?, Unary::open(&sections, EXTRAS)?);
        LayoutError::check(EXTRAS, "the number of nodes", shape.node_count(), extras.len() + 1)?;
        Ok(Self { shape, extras, sums: Unary::open(&sections, SUMS)? })
    }
}

impl<B: AsRef<[u8]>> MultiTree<B> {
    /// The tree with one copy of each edge.
    pub fn shape(&self) -> &OrderedTree<B> {
        &self.shape
    }

    /// The number of edges, with every copy.
    pub fn edge_count(&self) -> usize {
        self.extras.len() + self.extras.total()
    }

    /// The number of edges between `node` and its parent; 0 for the root.
    #[inline]
    pub fn multiplicity(&self, node: Node) -> usize {
        self.shape.preorder(node).checked_sub(1).map_or(0, |entry| 1 + self.extras.get(entry))
    }

    /// The multiplicity of each node but the root, in preorder and in one pass.
    pub fn multiplicities(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.extras.iter().map(|extras| extras + 1)
    }

    /// The number of edges at `node`: every copy, to its parent and to its children.
    pub fn degree(&self, node: Node) -> usize {
        let children = self.shape.child_count(node);
        let to_first = if children > 0 { self.extras.get(self.shape.preorder(node)) } else { 0 };
        let last = (children > 1).then(|| self.shape.last_child(node)).flatten();
        let to_later = last.map(|last| self.sums.get(self.shape.leaf_rank(last).wrapping_sub(1)));
        self.multiplicity(node) + children + to_first + to_later.unwrap_or(0)
    }

    /// Whether one of the nodes is the parent of the other.
    pub fn adjacent(&self, first: Node, second: Node) -> bool {
        self.shape.parent(first.max(second)) == Some(first.min(second))
    }

    /// The far end of each edge at `node`, `degree(node)` items: the parent, then the children.
    pub fn neighbors(&self, node: Node) -> impl Iterator<Item = Node> + Clone + '_ {
        let up = self.shape.parent(node).map(|parent| (parent, node));
        let edges = up.into_iter().chain(self.shape.children(node).map(|child| (child, child)));
        edges.flat_map(|(far, lower)| std::iter::repeat_n(far, self.multiplicity(lower)))
    }

    /// The size of the three strings: at most 2m + n + n*.
    pub fn payload_bits(&self) -> usize {
        self.shape.payload_bits() + self.edge_count() + self.sums.len() + self.sums.total()
    }

    /// The size of all that it holds beyond the strings.
    pub fn index_bits(&self) -> usize {
        self.shape.index_bits() + self.extras.index_bits() + self.sums.index_bits()
    }

    /// The strings and their indexes, for [`from_bytes`](MultiTree::from_bytes).
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut sections = self.shape.to_sections();
        self.extras.write(&mut sections, EXTRAS, Role::Payload);
        self.sums.write(&mut sections, SUMS, Role::Payload);
        sections.to_bytes()
    }

    /// Checks the strings against each other, and their indexes, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.shape.validate()?;
        self.extras.validate(EXTRAS)?;
        self.sums.validate(SUMS)?;
        LayoutError::same(SUMS, sums_by_leaf(&self.shape, &self.extras), self.sums.iter())
    }
}

equal_if!(MultiTree, |one, other| one.shape == other.shape
    && one.multiplicities().eq(other.multiplicities()));
