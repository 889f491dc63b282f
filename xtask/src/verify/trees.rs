//! The trees of `planarpack-parens`: each is saved, reopened, and held to its input and its bound.

use anyhow::{Result, ensure};
use fastrand::Rng;
use planarpack_parens::{BinaryTree, MultiTree, OrderedTree, Side};
use rayon::prelude::*;
use results::TreeRow;

use super::{Tally, without_panic};

/// The parent of each node, which comes before it. Node 0 is the root.
type Parents = [Option<usize>];
type Shape = (&'static str, fn(usize, &mut Rng) -> usize);
type Structure = (&'static str, fn(&Parents) -> Result<Size>);

const SHAPES: [Shape; 4] = [
    ("random", |v, rng| rng.u64(..v as u64) as usize),
    ("balanced", |v, _| (v - 1) / 2),
    ("path", |v, _| v - 1),
    ("star", |_, _| 0),
];
const STRUCTURES: [Structure; 3] =
    [("OrderedTree", ordered), ("BinaryTree", binary), ("MultiTree", multi)];

struct Size {
    bound: usize,
    payload: usize,
    index: usize,
}

pub(super) fn verify(sizes: &[usize]) -> Tally {
    let mut cases = Vec::new();
    for structure in STRUCTURES {
        for shape in SHAPES {
            cases.extend(sizes.iter().filter(|&&n| n > 0).map(|&n| (structure, shape, n)));
        }
    }
    cases.into_par_iter().map(|(structure, shape, nodes)| check(structure, shape, nodes)).collect()
}

fn check((structure, measure): Structure, (shape, parent): Shape, nodes: usize) -> Tally {
    let rng = &mut Rng::with_seed(nodes as u64);
    let parents: Vec<_> = (0..nodes).map(|v| (v > 0).then(|| parent(v, rng))).collect();
    let outcome = without_panic(|| {
        let Size { bound, payload, index } = measure(&parents)?;
        ensure!(payload <= bound, "the payload of {payload} bits is over the bound {bound}");
        let (structure, shape) = (structure.into(), shape.into());
        Ok(TreeRow { structure, shape, nodes, bound, payload, index })
    });
    let mut tally = Tally::default();
    let row = tally.passes(format_args!("{structure} on {shape}, with {nodes} nodes"), outcome);
    tally.results.trees.extend(row);
    tally
}

fn child_counts(parents: &Parents) -> Vec<usize> {
    let mut counts = vec![0; parents.len()];
    parents.iter().flatten().for_each(|&parent| counts[parent] += 1);
    counts
}

/// `order` has the input's number of each node, in preorder.
fn check_shape(tree: &OrderedTree<&[u8]>, parents: &Parents, order: &[usize]) -> Result<()> {
    ensure!(tree.nodes().count() == parents.len(), "it has {} nodes", tree.nodes().count());
    let counts = child_counts(parents);
    for (node, &v) in tree.nodes().zip(order) {
        let parent = tree.parent(node).map(|parent| order[tree.preorder(parent)]);
        ensure!(parent == parents[v], "the parent of {v} is wrong");
        ensure!(tree.child_count(node) == counts[v], "the number of children of {v} is wrong");
    }
    Ok(())
}

/// Munro and Raman: 2n bits.
fn ordered(parents: &Parents) -> Result<Size> {
    let (built, order) = OrderedTree::from_parents(parents.iter().copied())?;
    let bytes = built.to_bytes();
    let tree = OrderedTree::from_bytes(&bytes)?;
    tree.validate()?;
    check_shape(&tree, parents, &order)?;
    Ok(Size { bound: 2 * parents.len(), payload: tree.payload_bits(), index: tree.index_bits() })
}

/// Munro and Raman: 2n + 2 bits. A first child goes to the left, and a next sibling to the right.
fn binary(parents: &Parents) -> Result<Size> {
    let mut last_child = vec![None; parents.len()];
    let link = |(v, parent): (usize, &Option<usize>)| {
        let sibling = last_child[(*parent)?].replace(v);
        Some(sibling.map_or(((*parent)?, Side::Left), |sibling| (sibling, Side::Right)))
    };
    let links: Vec<_> = parents.iter().enumerate().map(link).collect();
    let (built, order) = BinaryTree::from_parents(links.iter().copied())?;
    let bytes = built.to_bytes();
    let tree = BinaryTree::from_bytes(&bytes)?;
    tree.validate()?;
    ensure!(tree.nodes().count() == parents.len(), "it has {} nodes", tree.nodes().count());
    for (node, &v) in tree.nodes().zip(&order) {
        let found = tree.parent(node).map(|parent| {
            let side = if tree.left_child(parent) == Some(node) { Side::Left } else { Side::Right };
            (order[tree.preorder(parent)], side)
        });
        ensure!(found == links[v], "the parent of {v} is wrong");
    }
    let bound = 2 * parents.len() + 2;
    Ok(Size { bound, payload: tree.payload_bits(), index: tree.index_bits() })
}

/// Chuang, Garg, He, Kao and Lu, Theorem 2.3(1): 2m + n + n* bits, with n* leaves.
fn multi(parents: &Parents) -> Result<Size> {
    let copies = |v: usize| parents[v].map_or(0, |_| 1 + v % 3);
    let links = parents.iter().enumerate().map(|(v, parent)| Some(((*parent)?, copies(v))));
    let (built, order) = MultiTree::from_parents(links)?;
    let bytes = built.to_bytes();
    let tree = MultiTree::from_bytes(&bytes)?;
    tree.validate()?;
    check_shape(tree.shape(), parents, &order)?;
    let n = parents.len();
    let mut degrees: Vec<usize> = (0..n).map(copies).collect();
    (1..n).for_each(|v| degrees[parents[v].unwrap_or(0)] += copies(v));
    for (node, &v) in tree.shape().nodes().zip(&order) {
        ensure!(tree.multiplicity(node) == copies(v), "the multiplicity of {v} is wrong");
        ensure!(tree.degree(node) == degrees[v], "the degree of {v} is wrong");
    }
    let leaves = child_counts(parents).into_iter().filter(|&count| count == 0).count();
    let bound = 2 * (0..n).map(copies).sum::<usize>() + n + leaves;
    Ok(Size { bound, payload: tree.payload_bits(), index: tree.index_bits() })
}
