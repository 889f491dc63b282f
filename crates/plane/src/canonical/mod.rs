//! Canonical orderings, their spanning trees, and triconnectivity.
//!
//! Draw an outer edge at the bottom, with `v1` on the left and `v2` on the right. A *canonical
//! ordering* builds the graph upward from that edge. Each step lays a *chain* of one or more nodes
//! on the *contour*, the outer path from `v1` to `v2`. The last node, `vn`, is the other outer
//! neighbour of `v1`. In the *canonical spanning tree*, each node's parent is its leftmost
//! neighbour at the time that it is laid.
//!
//! ```text
//!    .-- 4 --.        steps: 0 1 | 2 3 | 4
//!   /   / \   \       tree:  0 is the parent of 1, 2 and 4, and 2 of 3
//!  |   2---3   |
//!  |  /     \  |
//!   0 ------- 1
//! ```
//!
//! Both algorithms find the steps from last to first, by peeling nodes off the contour.

mod triangulated;
mod triconnected;

use crate::{PlaneGraph, SpanningForest, is_triangulation};

/// Why a plane graph is not simple and triconnected. Where several reasons hold, it is any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotTriconnected {
    /// There are fewer than four nodes.
    #[error("the graph has fewer than four nodes")]
    TooSmall,
    /// There is a loop or a repeated edge.
    #[error("the graph has a loop or a repeated edge")]
    NotSimple,
    /// There is more than one component.
    #[error("the graph is not connected")]
    Disconnected,
    /// The graph without this node is not connected.
    #[error("removing node {0} leaves the graph disconnected")]
    CutNode(u32),
    /// The graph without these two nodes is not connected.
    #[error("removing nodes {0} and {1} leaves the graph disconnected")]
    SeparationPair(u32, u32),
}

/// Tests, in linear time, whether a plane graph is simple, has four or more nodes, and stays
/// connected without any two of them. A node of degree below 3 ends the test when a scan of the
/// degrees meets it, before anything is allocated.
///
/// ```
/// use planarpack_plane::{Graph, NotTriconnected, check_triconnected, embed};
///
/// let diamond = embed(&Graph::from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)])?)?;
/// assert_eq!(check_triconnected(&diamond), Err(NotTriconnected::SeparationPair(1, 2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_triconnected(graph: &PlaneGraph) -> Result<(), NotTriconnected> {
    if graph.node_count() >= 4 && is_triangulation(graph) {
        return Ok(());
    }
    triconnected::peel(graph, 0).map(drop)
}

/// The canonical spanning tree of a simple triconnected graph or a triangle, in counterclockwise
/// preorder and linear time. It fails as [`check_triconnected`] does, and as cheaply.
///
/// Around each node come, counterclockwise: its parent, neighbours earlier in the preorder, its
/// children, and later neighbours. No edge outside the tree joins a node to its ancestor. The
/// root's first and last children are leaves; the first has a later neighbour, the last an earlier
/// one besides the root, and every other leaf has both. The preorder is itself a canonical ordering.
pub fn canonical_tree(graph: &PlaneGraph) -> Result<SpanningForest, NotTriconnected> {
    Ok(CanonicalOrdering::new(graph)?.tree())
}

/// An order in which to build a triconnected plane graph from one edge, chain by chain, so that
/// every stage is biconnected (de Fraysseix, Pach and Pollack; Kant).
///
/// It takes linear time to find, and 9 bytes per node.
///
/// ```
/// use planarpack_plane::{CanonicalOrdering, Graph, embed};
///
/// let pyramid = (0..4).flat_map(|v| [(v, (v + 1) % 4), (v, 4)]);
/// let ordering = CanonicalOrdering::new(&embed(&Graph::from_edges(pyramid)?)?)?;
/// assert_eq!(ordering.steps().map(<[u32]>::len).sum::<usize>(), 5);
/// assert_eq!(ordering.tree().preorder()[..2], ordering.order()[..2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CanonicalOrdering {
    order: Vec<u32>,
    /// For each node, its parent in the tree; the root has itself.
    parents: Vec<u32>,
    /// For each node, whether it is in the same step as its parent.
    continues_chain: Vec<bool>,
}

impl CanonicalOrdering {
    /// An ordering of a simple triconnected graph or a triangle that starts at node 0.
    pub fn new(graph: &PlaneGraph) -> Result<Self, NotTriconnected> {
        Self::with_base(graph, 0)
    }

    /// An ordering in which the dart `base` goes from `v1` to `v2`, with the outer face on its right.
    ///
    /// # Panics
    /// If the graph has an ordering, but no such dart.
    pub fn with_base(graph: &PlaneGraph, base: u32) -> Result<Self, NotTriconnected> {
        if !is_triangulation(graph) {
            return triconnected::peel(graph, base);
        }
        let mut peeling = triangulated::Peeling::new(graph);
        peeling.peel_component(base);
        Ok(peeling.finish())
    }

    /// The nodes, from `v1` to `vn`.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// The order cut into steps: `v1` and `v2`, then each chain from left to right. In a
    /// triangulation every chain is one node.
    pub fn steps(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.order.chunk_by(|_, &next| self.continues_chain[next as usize])
    }

    /// The canonical spanning tree, as [`canonical_tree`] describes it.
    pub fn tree(&self) -> SpanningForest {
        // A node's children are laid in counterclockwise order, so sizes alone give the preorder.
        let parent = |v: u32| Some(self.parents[v as usize] as usize).filter(|&p| p != v as usize);
        let mut size_then_free = vec![1u32; self.order.len()];
        for &v in self.order.iter().rev() {
            if let Some(parent) = parent(v) {
                size_then_free[parent] += size_then_free[v as usize];
            }
        }
        let mut preorder = vec![0; self.order.len()];
        let mut free_for_roots = 0;
        for &v in &self.order {
            let size = size_then_free[v as usize];
            let free = parent(v).map_or(&mut free_for_roots, |parent| &mut size_then_free[parent]);
            let place = std::mem::replace(free, *free + size);
            preorder[place as usize] = v;
            size_then_free[v as usize] = place + 1;
        }
        SpanningForest::new(preorder, self.parents.clone()).expect("each subtree fills one stretch")
    }

    /// An ordering to which the steps will be added from last to first.
    fn empty(node_count: usize) -> Self {
        Self {
            order: Vec::with_capacity(node_count),
            parents: (0..node_count as u32).collect(),
            continues_chain: vec![false; node_count],
        }
    }

    /// Adds the node that comes before all those added so far.
    fn push(&mut self, v: u32, parent: u32, continues_chain: bool) {
        self.order.push(v);
        self.parents[v as usize] = parent;
        self.continues_chain[v as usize] = continues_chain;
    }

    /// Adds the base edge of the component that was pushed from `start` on, and turns it around.
    fn finish_component(&mut self, v1: u32, v2: u32, start: usize) {
        self.push(v2, v1, true);
        self.push(v1, v1, false);
        self.order[start..].reverse();
    }
}

/// The canonical trees of a graph whose components are triangulations, edges and single nodes.
/// The dart `outer` enters a root and has the outer face on its left; only drawings choose one.
pub(crate) fn forest_of_triangulations(graph: &PlaneGraph, outer: Option<u32>) -> SpanningForest {
    let mut peeling = triangulated::Peeling::new(graph);
    if let Some(dart) = outer {
        peeling.peel_component(graph.twin(dart));
    }
    peeling.peel_rest();
    peeling.finish().tree()
}
