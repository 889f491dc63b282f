//! Rooted, ordered spanning forests.

/// One rooted, ordered tree for each component of a graph.
///
/// The order of each node's children, and of the trees, is their order in the preorder.
/// It takes 8 bytes per node.
///
/// ```
/// use planarpack_plane::SpanningForest;
///
/// // Node 0 has the children 2 and 1, in that order, and node 3 stands alone.
/// let forest = SpanningForest::new(vec![0, 2, 1, 3], vec![0, 0, 0, 3]).unwrap();
/// assert_eq!((forest.parent(1), forest.parent(3)), (Some(0), None));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpanningForest {
    preorder: Vec<u32>,
    parents: Vec<u32>,
}

impl SpanningForest {
    /// The forest in which node `v` has the parent `parents[v]`, and a root is its own parent.
    /// `None` unless `preorder` lists each node once, and each subtree in one stretch, root first.
    pub fn new(preorder: Vec<u32>, parents: Vec<u32>) -> Option<Self> {
        let mut seen = vec![false; parents.len()];
        let mut path = Vec::new();
        for &v in &preorder {
            if std::mem::replace(seen.get_mut(v as usize)?, true) {
                return None;
            }
            let parent = parents[v as usize];
            while path.pop_if(|last| *last != parent).is_some() {}
            if path.is_empty() && parent != v {
                return None;
            }
            path.push(v);
        }
        (preorder.len() == parents.len()).then_some(Self { preorder, parents })
    }

    /// The nodes in preorder, tree by tree.
    pub fn preorder(&self) -> &[u32] {
        &self.preorder
    }

    /// The place of each node in the preorder.
    pub fn preorder_numbers(&self) -> Vec<u32> {
        planarpack_graph::raw::inverse(&self.preorder)
    }

    /// The parent of `v`, or `None` at a root.
    #[inline]
    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.parents[v as usize]).filter(|&parent| parent != v)
    }

    /// Takes the preorder out.
    pub fn into_preorder(self) -> Vec<u32> {
        self.preorder
    }
}
