//! The three kinds of tree against trees of pointers.

use fastrand::Rng;
use planarpack_parens::{BinaryTree, MultiTree, Node, OrderedTree, Side, TreeError};
use proptest::prelude::*;

/// An ordered tree whose nodes are numbered in preorder.
struct Pointers {
    parents: Vec<Option<usize>>,
    children: Vec<Vec<usize>>,
}

impl Pointers {
    /// `None` unless the string is one tree.
    fn read(bits: &[bool]) -> Option<Self> {
        let (mut parents, mut children) = (Vec::new(), Vec::<Vec<usize>>::new());
        let mut current = None;
        for (i, &opens) in bits.iter().enumerate() {
            if current.is_none() && i > 0 {
                return None;
            } else if opens {
                current.inspect(|&parent: &usize| children[parent].push(parents.len()));
                parents.push(current.replace(children.len()));
                children.push(Vec::new());
            } else {
                current = parents[current?];
            }
        }
        (current.is_none() && !bits.is_empty()).then_some(Self { parents, children })
    }

    fn len(&self) -> usize {
        self.parents.len()
    }

    fn ancestors(&self, v: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(v), |&v| self.parents[v])
    }

    fn sibling(&self, v: usize, offset: isize) -> Option<usize> {
        let siblings = &self.children[self.parents[v]?];
        siblings.get(siblings.binary_search(&v).ok()?.checked_add_signed(offset)?).copied()
    }
}

/// The subtree sizes of a tree in which parents come before their children.
fn sizes(
    parents: impl DoubleEndedIterator<Item = Option<usize>> + ExactSizeIterator,
) -> Vec<usize> {
    let mut sizes = vec![1; parents.len()];
    for (v, parent) in parents.enumerate().rev() {
        parent.inspect(|&parent| sizes[parent] += sizes[v]);
    }
    sizes
}

fn check_ordered(tree: &OrderedTree<impl AsRef<[u8]>>, naive: &Pointers) {
    let (n, nodes) = (naive.len(), Vec::from_iter(tree.nodes()));
    assert_eq!((tree.node_count(), nodes.len(), tree.payload_bits()), (n, n, 2 * n));
    assert_eq!((tree.root(), tree.node(n)), (nodes[0], None));
    let node = |v: Option<usize>| v.map(|v| nodes[v]);
    let leaves: Vec<usize> = (0..n).filter(|&v| naive.children[v].is_empty()).collect();
    assert_eq!((tree.leaf_count(), tree.leaf_select(leaves.len())), (leaves.len(), None));
    let (sizes, mut depths) = (sizes(naive.parents.iter().copied()), Vec::new());
    for (v, (&at, children)) in nodes.iter().zip(&naive.children).enumerate() {
        depths.push(naive.parents[v].map_or(0, |parent| depths[parent] + 1));
        assert_eq!((tree.node(v), tree.preorder(at)), (Some(at), v));
        assert_eq!((tree.depth(at), tree.subtree_size(at)), (depths[v], sizes[v]));
        assert_eq!(tree.parent(at), node(naive.parents[v]));
        assert_eq!(tree.next_sibling(at), node(naive.sibling(v, 1)));
        assert_eq!(tree.previous_sibling(at), node(naive.sibling(v, -1)));

        assert_eq!((tree.child_count(at), tree.is_leaf(at)), (children.len(), children.is_empty()));
        assert_eq!(tree.first_child(at), node(children.first().copied()));
        assert_eq!(tree.last_child(at), node(children.last().copied()));
        assert!(tree.children(at).eq(children.iter().map(|&child| nodes[child])));
        for index in (0..=children.len()).chain([children.len() + 128, usize::MAX]) {
            assert_eq!(tree.child(at, index), node(children.get(index).copied()), "{v}, {index}");
        }

        let [rank, end] = [v, v + sizes[v]].map(|w| leaves.partition_point(|&leaf| leaf < w));
        assert_eq!((tree.leaf_rank(at), tree.leaf_select(rank)), (rank, Some(nodes[leaves[rank]])));
        assert_eq!(tree.leftmost_leaf(at), nodes[leaves[rank]]);
        assert_eq!(tree.rightmost_leaf(at), nodes[leaves[end - 1]]);
    }
    for (u, v) in node_pairs(n) {
        let lowest = naive.ancestors(u).find(|&a| (a..a + sizes[a]).contains(&v));
        assert_eq!(Some(tree.lowest_common_ancestor(nodes[u], nodes[v])), node(lowest));
        assert_eq!(tree.is_ancestor(nodes[u], nodes[v]), naive.ancestors(v).any(|a| a == u));
    }
}

/// All pairs in a small tree; near and far ones in a large tree.
fn node_pairs(n: usize) -> Vec<(usize, usize)> {
    let mut rng = Rng::with_seed(n as u64);
    let random = |i: usize| {
        let u = rng.usize(..n);
        (u, (u + rng.usize(..[3, 200, n][i % 3])) % n)
    };
    match n {
        0..=10 => (0..n * n).map(|i| (i / n, i % n)).collect(),
        _ => (0..150).map(random).collect(),
    }
}

/// The binary tree's node `v` is the ordered tree's node `v + 1`.
fn check_binary(bits: &[bool], naive: &Pointers) {
    let n = naive.len() - 1;
    let links = |v: usize| {
        [naive.children[v + 1].first().copied(), naive.sibling(v + 1, 1)].map(|w| Some(w? - 1))
    };
    let mut parents = vec![None; n];
    for v in 0..n {
        for (child, side) in links(v).into_iter().zip([Side::Left, Side::Right]) {
            child.inspect(|&child| parents[child] = Some((v, side)));
        }
    }
    let built = BinaryTree::from_bits(bits.iter().copied()).unwrap();
    assert_eq!(BinaryTree::from_walk((n > 0).then_some(0), links), built);
    let backwards = parents.iter().rev().map(|link| link.map(|(v, side)| (n - 1 - v, side)));
    assert_eq!(BinaryTree::from_parents(backwards), Ok((built.clone(), (0..n).rev().collect())));

    let bytes = built.to_bytes();
    let tree = BinaryTree::from_bytes(&bytes).unwrap();
    tree.validate().unwrap();
    let nodes: Vec<Node> = tree.nodes().collect();
    assert_eq!((tree.node_count(), nodes.len(), tree.payload_bits()), (n, n, 2 * n + 2));
    assert_eq!((tree.root(), tree.node(n), tree.node(usize::MAX)), (tree.node(0), None, None));
    let sizes = sizes(parents.iter().map(|link| link.map(|(v, _)| v)));
    for (v, &at) in nodes.iter().enumerate() {
        assert_eq!(
            (tree.node(v), tree.preorder(at), tree.subtree_size(at)),
            (Some(at), v, sizes[v])
        );
        assert_eq!([tree.left_child(at), tree.right_child(at)], links(v).map(|w| Some(nodes[w?])));
        assert_eq!(tree.parent(at), parents[v].map(|(parent, _)| nodes[parent]));
    }
}

/// `copies[v]` edges join `v` to its parent.
fn check_multi(shape: &OrderedTree, naive: &Pointers, copies: &[usize]) {
    let (n, m) = (naive.len(), copies.iter().sum::<usize>());
    let built = MultiTree::new(shape.clone(), copies[1..].iter().copied()).unwrap();
    let links = (0..n).map(|v| Some((naive.parents[v]?, copies[v])));
    assert_eq!(MultiTree::from_parents(links).unwrap().0, built);
    let children = |v: usize| naive.children[v].iter().map(|&child| (child, copies[child]));
    assert_eq!(MultiTree::from_walk(0, children).unwrap(), built);

    let bytes = built.to_bytes();
    let tree = MultiTree::from_bytes(&bytes).unwrap();
    tree.validate().unwrap();
    let leaves = naive.children.iter().filter(|children| children.is_empty()).count();
    assert!(tree.payload_bits() <= 2 * m + n + leaves && tree.edge_count() == m);
    let nodes: Vec<Node> = tree.shape().nodes().collect();
    for (v, &at) in nodes.iter().enumerate() {
        let edges =
            naive.parents[v].map(|parent| (parent, copies[v])).into_iter().chain(children(v));
        let far: Vec<Node> = edges.flat_map(|(w, count)| vec![nodes[w]; count]).collect();
        assert_eq!((tree.multiplicity(at), tree.degree(at)), (copies[v], far.len()));
        assert!(tree.neighbors(at).eq(far));
    }
    for (u, v) in node_pairs(n) {
        let joined = naive.parents[u] == Some(v) || naive.parents[v] == Some(u);
        assert_eq!(tree.adjacent(nodes[u], nodes[v]), joined);
    }
}

fn check_all_kinds(bits: &[bool], naive: &Pointers, rng: &mut Rng) {
    let built = OrderedTree::from_bits(bits.iter().copied()).unwrap();
    assert_eq!(OrderedTree::from_walk(0, |v| naive.children[v].iter().copied()), built);
    let from_parents = OrderedTree::from_parents(naive.parents.iter().copied());
    assert_eq!(from_parents, Ok((built.clone(), (0..naive.len()).collect())));

    let unaligned = [&[0], &built.to_bytes()[..]].concat();
    let tree = OrderedTree::from_bytes(&unaligned[1..]).unwrap();
    tree.validate().unwrap();
    check_ordered(&tree, naive);
    check_binary(bits, naive);
    for most in [1, if naive.len() < 100 { 300 } else { 4 }] {
        let copies = (0..naive.len()).map(|v| if v == 0 { 0 } else { rng.usize(1..=most) });
        check_multi(&built, naive, &Vec::from_iter(copies));
    }
}

#[test]
fn every_string_of_up_to_14_is_its_tree_or_an_error() {
    let (mut trees, rng) = (0, &mut Rng::with_seed(1));
    for len in 0..=14 {
        for code in 0..1u32 << len {
            let bits: Vec<bool> = (0..len).map(|i| code >> i & 1 == 1).collect();
            if let Some(naive) = Pointers::read(&bits) {
                check_all_kinds(&bits, &naive, rng);
                trees += 1;
            } else {
                assert!(OrderedTree::from_bits(bits.clone()).is_err());
                assert!(BinaryTree::from_bits(bits).is_err());
            }
        }
    }
    // The Catalan numbers.
    assert_eq!(trees, 1 + 1 + 2 + 5 + 14 + 42 + 132);
}

/// A tree of `n` nodes. Each node closes a random number of those that are open, by a rule that
/// changes now and then: a random walk, a path, a row of siblings or a fall to near the root.
pub(crate) fn random_tree(n: usize, rng: &mut Rng) -> Vec<bool> {
    let (mut bits, mut depth, mut rule) = (vec![true], 1, rng.u8(..3));
    for _ in 1..n {
        let change = rng.usize(..n / 4 + 1) == 0;
        rule = if change { rng.u8(..3) } else { rule };
        let closes = match rule {
            _ if change => rng.usize(..depth),
            0 => rng.u32(..).trailing_ones() as usize,
            1 => 0,
            _ => 1,
        };
        let closes = closes.min(depth - 1);
        bits.extend((0..=closes).map(|i| i == closes));
        depth = depth + 1 - closes;
    }
    bits.resize(2 * n, false);
    bits
}

#[test]
fn wide_nodes_inside_wide_nodes() {
    let fan_outs = [129, 128, 0, 257, 127, 256];
    let children = |(depth, index): (usize, usize)| {
        let count = [300, fan_outs[index % 6], 0][depth];
        (0..count).map(move |index| (depth + 1, index))
    };
    let tree = OrderedTree::from_walk((0, 0), children);
    check_ordered(&tree, &Pointers::read(&Vec::from_iter(tree.parens().bits().iter())).unwrap());
}

#[test]
fn a_star_and_a_path_of_a_million_nodes() {
    let n = 1_000_000;
    let star = OrderedTree::from_walk(n - 1, |children| std::iter::repeat_n(0, children));
    assert_eq!(star.child_count(star.root()), n - 1);
    assert!(
        (0..n).step_by(999).all(|index| star.child(star.root(), index) == star.node(index + 1))
    );
    assert!(100 * star.index_bits() <= 27 * star.payload_bits(), "{}", star.index_bits());

    let (path, _) = OrderedTree::from_parents((0..n).map(|v| v.checked_sub(1))).unwrap();
    assert_eq!(path.depth(path.leftmost_leaf(path.root())), n - 1);
    assert!(100 * path.index_bits() <= 19 * path.payload_bits(), "{}", path.index_bits());
}

#[test]
fn what_is_no_tree_is_named() {
    use TreeError::*;
    let parse = |text: &str| text.parse::<OrderedTree>().unwrap_err();
    assert_eq!(
        ["", "()()", "())", "(()"].map(parse),
        [RootCount(0), RootCount(2), Unmatched(2), Unmatched(0)]
    );
    assert!(matches!(parse("(x)"), Parse(_)));

    let ordered = |parents: &[_]| OrderedTree::from_parents(parents.iter().copied()).unwrap_err();
    assert_eq!([ordered(&[]), ordered(&[Some(0)])], [RootCount(0), RootCount(0)]);
    assert_eq!(ordered(&[None, Some(0), None]), RootCount(2));
    assert_eq!(ordered(&[None, Some(2)]), NoSuchParent { node: 1, parent: 2 });
    assert_eq!(ordered(&[None, Some(0), Some(3), Some(2)]), Cycle(2));

    let left = Some((0, Side::Left));
    assert_eq!(BinaryTree::from_parents([None, left, left]), Err(SameChild(1, 2)));
    assert_eq!(BinaryTree::from_parents([left, None]), Err(Cycle(0)));

    let multi = |copies: &[_]| MultiTree::new("(()())".parse().unwrap(), copies.iter().copied());
    assert_eq!(multi(&[1, 0]), Err(NoEdge(2)));
    assert_eq!(multi(&[1]), Err(MultiplicityCount { expected: 2, found: 1 }));
    assert_eq!(MultiTree::from_parents([Some((1, 0)), None]), Err(NoEdge(0)));
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn lengths_around_boundaries(len in crate::boundary_lengths(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let bits = random_tree(len / 2, rng);
        check_all_kinds(&bits, &Pointers::read(&bits).unwrap(), rng);
    }
}
