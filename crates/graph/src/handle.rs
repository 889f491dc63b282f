//! Nodes that remember where they are stored.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A packed number, and perhaps the place of that node in the code.
///
/// Finding a neighbour shows where it is stored. A traversal that passes handles from
/// [`Queries::neighbor_handles`](crate::Queries::neighbor_handles) back in saves looking that up
/// again. A handle belongs to the graph that gave it: any other may give wrong answers for it.
/// Handles compare and hash as their nodes do.
///
/// ```
/// use planarpack_graph::{NodeHandle, Queries};
///
/// fn two_steps_from(graph: &impl Queries, v: usize) -> Vec<usize> {
///     let near = graph.neighbor_handles(NodeHandle::new(v));
///     near.flat_map(|u| graph.neighbor_handles(u)).map(NodeHandle::node).collect()
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NodeHandle {
    node: u32,
    /// 0 if it is not known.
    place: u32,
}

impl NodeHandle {
    /// The handle of node `v` in any graph.
    #[inline]
    pub fn new(v: usize) -> Self {
        Self { node: v.try_into().unwrap_or(u32::MAX), place: 0 }
    }

    /// The packed number.
    #[inline]
    pub fn node(self) -> usize {
        self.node as usize
    }

    /// A handle with a place, whose meaning is up to the scheme.
    #[doc(hidden)]
    #[inline]
    pub fn placed(node: u32, place: u32) -> Self {
        Self { node, place: place.wrapping_add(1) }
    }

    #[doc(hidden)]
    #[inline]
    pub fn place(self) -> Option<usize> {
        (self.place as usize).checked_sub(1)
    }
}

impl PartialEq for NodeHandle {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Eq for NodeHandle {}

impl PartialOrd for NodeHandle {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for NodeHandle {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.node.cmp(&other.node)
    }
}

impl Hash for NodeHandle {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}
