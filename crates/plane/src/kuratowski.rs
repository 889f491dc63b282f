//! Proofs that a graph is not planar.
//!
//! Edge addition finds where the graph fails, and a bounded number of paths around that place are
//! already not planar. They meet in a bounded number of nodes, so that it takes only a few tests of
//! a tiny graph to drop those that are not needed. By Kuratowski's theorem, what is left is a
//! subdivision of K5 or K3,3.

mod edge_addition;
mod obstruction;

use crate::is_planar;
use crate::palm_tree::PalmTree;
use edge_addition::EdgeAddition;
use planarpack_graph::raw::sorted_set;
use planarpack_graph::{Adjacency, Graph};
use std::fmt;

/// The two smallest graphs that are not planar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum KuratowskiKind {
    /// Five nodes, all joined to each other. It is displayed as `K5`.
    K5,
    /// Three nodes, each joined to three others. It is displayed as `K3,3`.
    K33,
}

impl fmt::Display for KuratowskiKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::K5 => "K5",
            Self::K33 => "K3,3",
        })
    }
}

/// A subgraph that is K5 or K3,3 with paths for edges, and so proves that a graph is not planar.
///
/// [`kuratowski`] finds one, and has an example. It takes 4 bytes per edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Kuratowski {
    kind: KuratowskiKind,
    branch_nodes: Vec<u32>,
    paths: Vec<Vec<u32>>,
}

impl Kuratowski {
    /// Which graph it is a subdivision of.
    pub fn kind(&self) -> KuratowskiKind {
        self.kind
    }

    /// The nodes of that graph: five, or the three of one side and then the three of the other.
    pub fn branch_nodes(&self) -> &[u32] {
        &self.branch_nodes
    }

    /// The nodes of the ten or nine paths. Each joins two branch nodes, and they share no others.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.paths.iter().map(Vec::as_slice)
    }

    /// The ends of each edge, once, path by path.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone + '_ {
        self.paths().flat_map(edges_along)
    }

    /// `None` unless the ends of the paths are joined as in K5 or K3,3.
    pub(crate) fn from_paths(paths: Vec<Vec<u32>>) -> Option<Self> {
        let kind = match paths.len() {
            10 => KuratowskiKind::K5,
            9 => KuratowskiKind::K33,
            _ => return None,
        };
        let ends = |path: &Vec<u32>| Some([*path.first()?, *path.last()?]);
        let ends: Vec<[u32; 2]> = paths.iter().map(ends).collect::<Option<_>>()?;
        let joined = |u, v| ends.contains(&[u, v]) || ends.contains(&[v, u]);
        let mut branch_nodes = sorted_set(ends.concat());
        let first = branch_nodes[0];
        branch_nodes.sort_by_key(|&v| joined(first, v));
        let joined = |i: usize, j: usize| joined(branch_nodes[i], branch_nodes[j]);
        let complete = match (kind, branch_nodes.len()) {
            (KuratowskiKind::K5, 5) => (0..5).all(|i| (0..i).all(|j| joined(i, j))),
            (KuratowskiKind::K33, 6) => (0..3).all(|i| (3..6).all(|j| joined(i, j))),
            _ => false,
        };
        complete.then_some(Self { kind, branch_nodes, paths })
    }
}

/// A Kuratowski subgraph of `graph`, or `None` if it is planar, in linear time.
///
/// The graph may be disconnected, and may have repeated edges and loops.
///
/// ```
/// use planarpack_plane::{Graph, KuratowskiKind, kuratowski};
///
/// let petersen = (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5)]);
/// let proof = kuratowski(&Graph::from_edges(petersen)?).expect("it is not planar");
/// assert_eq!(proof.kind(), KuratowskiKind::K33);
/// assert_eq!((proof.branch_nodes().len(), proof.paths().len()), (6, 9));
/// # Ok::<(), planarpack_plane::GraphError>(())
/// ```
pub fn kuratowski(graph: &Graph) -> Option<Kuratowski> {
    let tree = PalmTree::new(graph);
    let mut state = EdgeAddition::new(&tree);
    let stuck = state.run().err()?;
    let edges = obstruction::obstruction(state, &stuck);
    let needed = drop_needless(chains(tree.node_count(), edges));
    let mut paths = chains(tree.node_count(), needed.iter().flat_map(|p| edges_along(p)).collect());
    for v in paths.iter_mut().flatten() {
        *v = tree.input_nodes[*v as usize];
    }
    Some(Kuratowski::from_paths(paths).expect("a minimal graph that is not planar is one of two"))
}

fn edges_along(path: &[u32]) -> impl Iterator<Item = [u32; 2]> + Clone + '_ {
    path.windows(2).map(|pair| [pair[0], pair[1]])
}

/// Cuts the simple graph of `edges` into paths at the nodes whose degree is not 2.
fn chains(node_count: usize, edges: Vec<[u32; 2]>) -> Vec<Vec<u32>> {
    let graph = Graph::new(node_count, edges).expect("it is a subgraph");
    let adjacency = Adjacency::new(&graph.into_simple().0);
    let mut chains = Vec::new();
    for start in (0..node_count as u32).filter(|&v| adjacency.neighbors(v).len() != 2) {
        for &second in adjacency.neighbors(start) {
            let (mut chain, mut previous, mut v) = (vec![start, second], start, second);
            while let &[a, b] = adjacency.neighbors(v) {
                (previous, v) = (v, if a == previous { b } else { a });
                chain.push(v);
            }
            // Each chain is walked from both ends, and one that returns to its start is of no use.
            if start < v {
                chains.push(chain);
            }
        }
    }
    chains
}

/// Drops each chain without which the others are still not planar.
fn drop_needless(mut chains: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    // The longest go first, which makes for a short proof.
    chains.sort_by_key(Vec::len);
    let ends = |chain: &Vec<u32>| [chain[0], chain[chain.len() - 1]];
    let nodes = sorted_set(chains.iter().flat_map(ends));
    let small = |v: u32| nodes.partition_point(|&u| u < v) as u32;
    for i in (0..chains.len()).rev() {
        let others = chains[..i].iter().chain(&chains[i + 1..]);
        let edges = others.map(|chain| ends(chain).map(small)).collect();
        if !is_planar(&Graph::new(nodes.len(), edges).expect("every end is among the nodes")) {
            chains.remove(i);
        }
    }
    chains
}
