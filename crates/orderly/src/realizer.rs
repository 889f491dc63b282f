//! Schnyder's realizers.
//!
//! A *realizer* splits the inner edges of a triangulation into three trees, numbered 0, 1 and 2,
//! each rooted at one outer node and spanning the inner nodes. Counterclockwise around an inner
//! node come its parent in tree 0, children in tree 2, parent in tree 1, children in tree 0, parent
//! in tree 2 and children in tree 1. Any one tree fixes the other two: given an orderly tree as
//! tree 0, the last lower neighbour is the parent in tree 1, and the first higher one in tree 2
//! (Chiang, Lin and Lu, Lemma 3.1).

use crate::{NotOrderly, check_orderly};
use planarpack_plane::{
    CanonicalOrdering, PlaneGraph, SpanningForest, is_triangulation, triangulate,
};

const NONE: u32 = u32::MAX;

/// Why a graph and a tree give no realizer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RealizerError {
    /// The graph is not a simple triangulation.
    #[error("only a triangulation has a realizer")]
    NotTriangulated,
    /// The tree is not an orderly spanning tree of the graph.
    #[error(transparent)]
    NotOrderly(#[from] NotOrderly),
}

/// The three trees of a realizer, or Schnyder wood. It takes linear time and 12 bytes per node.
///
/// Methods that take a `tree` panic unless it is 0, 1 or 2.
///
/// ```
/// use planarpack_orderly::{PlaneGraph, Realizer, check_orderly, orderly_forest};
///
/// let k4 = PlaneGraph::from_rotations([[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]])?;
/// let realizer = Realizer::from_orderly_tree(&k4, &orderly_forest(&k4))?;
/// assert_eq!(realizer.roots(), [0, 1, 2]);
/// assert_eq!(realizer.parent(1, 3), Some(1));
/// check_orderly(&k4, &realizer.spanning_tree(2))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Realizer<'a> {
    graph: &'a PlaneGraph,
    roots: [u32; 3],
    /// Each node's dart to its parent in each spanning tree.
    up: Vec<[u32; 3]>,
}

impl<'a> Realizer<'a> {
    /// The realizer whose [`spanning_tree(0)`](Self::spanning_tree) is `tree`.
    pub fn from_orderly_tree(
        graph: &'a PlaneGraph,
        tree: &SpanningForest,
    ) -> Result<Self, RealizerError> {
        if !is_triangulation(graph) {
            return Err(RealizerError::NotTriangulated);
        }
        check_orderly(graph, tree)?;
        let order = tree.preorder();
        let roots = [order[0], order[1], order[order.len() - 1]];
        Ok(Self { graph, roots, up: darts_to_parents(graph, tree) })
    }

    /// The realizer in which a node's parents are its leftmost and rightmost neighbours when the
    /// ordering lays it, and the node that later covers it. Tree 0 is the canonical spanning tree.
    pub fn from_canonical_ordering(
        graph: &'a PlaneGraph,
        ordering: &CanonicalOrdering,
    ) -> Result<Self, RealizerError> {
        Self::from_orderly_tree(graph, &ordering.tree())
    }

    /// The root of each tree. They are the outer nodes, counterclockwise.
    pub fn roots(&self) -> [u32; 3] {
        self.roots
    }

    /// The parent of `v` in a tree, or `None` if `v` is an outer node.
    #[inline]
    pub fn parent(&self, tree: usize, v: u32) -> Option<u32> {
        let dart = self.up[v as usize][tree];
        (!self.roots.contains(&v)).then(|| self.graph.head(dart))
    }

    /// A tree with the two outer edges at its root, in counterclockwise preorder and linear time.
    /// It is an orderly spanning tree, and of the three, one has at most `(2n + 1) / 3` leaves
    /// (Chiang, Lin and Lu, Lemma 4.2).
    pub fn spanning_tree(&self, tree: usize) -> SpanningForest {
        let root = self.roots[tree];
        let first = self.up[root as usize][(tree + 1) % 3];
        let up: Vec<u32> = self.up.iter().map(|darts| darts[tree]).collect();
        counterclockwise_forest(self.graph, &up, &[(root, first)])
    }
}

/// A forest that is orderly in a triangulation of `graph`, and holds at least a third of the edges
/// of each component. It takes linear time.
///
/// Each component is [triangulated](triangulate), and gets the spanning tree of a realizer that has
/// the most original edges (Chuang, Garg, He, Kao and Lu, §3.4). So a node need not be adjacent to
/// its parent in `graph`, but its neighbours there come in the orderly pattern.
///
/// ```
/// use planarpack_orderly::{Graph, densest_forest, plane::embed};
///
/// let square = embed(&Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)])?)?;
/// let forest = densest_forest(&square);
/// let is_original = |&v: &u32| forest.parent(v).is_some_and(|p| square.neighbors(v).contains(&p));
/// assert!((0..4).filter(is_original).count() >= 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// If the graph has a loop or a repeated edge.
pub fn densest_forest(graph: &PlaneGraph) -> SpanningForest {
    let filled = triangulate(graph);
    let canonical = filled.canonical_forest();
    let choices = darts_to_parents(filled.graph(), &canonical);
    let mut up = vec![NONE; graph.node_count()];
    let mut roots = Vec::new();
    for nodes in canonical.preorder().chunk_by(|_, &v| canonical.parent(v).is_some()) {
        let mut original = [0u32; 3];
        for &v in nodes {
            for (count, dart) in original.iter_mut().zip(choices[v as usize]) {
                *count += u32::from(dart != NONE && !filled.is_added(dart));
            }
        }
        let tree = (0..3).rev().max_by_key(|&tree| original[tree]).unwrap_or(0);
        nodes.iter().for_each(|&v| up[v as usize] = choices[v as usize][tree]);
        let root = nodes[[0, 1, nodes.len() - 1][tree]];
        roots.push((root, choices[root as usize][(tree + 1) % 3]));
    }
    counterclockwise_forest(filled.graph(), &up, &roots)
}

/// Each node's dart to its parent in the three spanning trees, or `NONE` at a root. The components
/// are triangulations, edges and single nodes, and `forest` is orderly.
fn darts_to_parents(graph: &PlaneGraph, forest: &SpanningForest) -> Vec<[u32; 3]> {
    let numbers = forest.preorder_numbers();
    let number = |dart: u32| numbers[graph.head(dart) as usize];
    let up = |v: u32| {
        let darts = graph.darts(v);
        let Some(parent) = forest.parent(v) else {
            let first = darts.clone().min_by_key(|&dart| number(dart));
            let last = darts.max_by_key(|&dart| number(dart));
            return [None, first, last].map(|dart| dart.unwrap_or(NONE));
        };
        let to_parent = graph.dart_between(v, parent);
        let mut up = [to_parent.expect("the forest's edges are in the graph"), NONE, NONE];
        for dart in (up[0] + 1..darts.end).chain(darts.start..up[0]) {
            if number(dart) < numbers[v as usize] {
                up[1] = dart;
            } else if forest.parent(graph.head(dart)) != Some(v) {
                up[2] = dart;
                break;
            }
        }
        up
    };
    (0..graph.node_count() as u32).map(up).collect()
}

/// The forest in which `up[v]` goes from `v` to its parent. Each root comes with the dart to its
/// first child.
fn counterclockwise_forest(graph: &PlaneGraph, up: &[u32], roots: &[(u32, u32)]) -> SpanningForest {
    let mut parents: Vec<u32> = (0..up.len() as u32).collect();
    let mut leads_down = vec![false; 2 * graph.edge_count()];
    for (parent, &dart) in parents.iter_mut().zip(up).filter(|&(_, &dart)| dart != NONE) {
        *parent = graph.head(dart);
        leads_down[graph.twin(dart) as usize] = true;
    }
    let mut preorder = Vec::with_capacity(up.len());
    let mut stack = Vec::new();
    for &(root, first) in roots {
        stack.push(root);
        while let Some(v) = stack.pop() {
            preorder.push(v);
            let darts = graph.darts(v);
            let from = if v == root { first.min(darts.end) } else { up[v as usize] };
            let clockwise = (darts.start..from).rev().chain((from..darts.end).rev());
            stack.extend(clockwise.filter(|&d| leads_down[d as usize]).map(|d| graph.head(d)));
        }
    }
    SpanningForest::new(preorder, parents).expect("a depth-first walk gives a preorder")
}
