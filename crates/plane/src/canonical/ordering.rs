//! A canonical ordering, as a peeling fills it in and as it is read.

use crate::SpanningForest;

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
    pub(super) order: Vec<u32>,
    /// For each node, its parent in the tree; the root has itself.
    parents: Vec<u32>,
    /// For each node, whether it is in the same step as its parent.
    continues_chain: Vec<bool>,
}

impl CanonicalOrdering {
    /// The nodes, from `v1` to `vn`.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// The order cut into steps: `v1` and `v2`, then each chain from left to right. In a
    /// triangulation every chain is one node.
    pub fn steps(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.order.chunk_by(|_, &next| self.continues_chain[next as usize])
    }

    /// The canonical spanning tree, as [`canonical_tree`](crate::canonical_tree) describes it.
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
    pub(super) fn empty(node_count: usize) -> Self {
        Self {
            order: Vec::with_capacity(node_count),
            parents: (0..node_count as u32).collect(),
            continues_chain: vec![false; node_count],
        }
    }

    /// Adds the node that comes before all those added so far.
    pub(super) fn push(&mut self, v: u32, parent: u32, continues_chain: bool) {
        self.order.push(v);
        self.parents[v as usize] = parent;
        self.continues_chain[v as usize] = continues_chain;
    }

    /// Adds the base edge of the component that was pushed from `start` on, and turns it around.
    pub(super) fn finish_component(&mut self, v1: u32, v2: u32, start: usize) {
        self.push(v2, v1, true);
        self.push(v1, v1, false);
        self.order[start..].reverse();
    }
}
