//! Sequential and random access to a packed graph.
//!
//! Nodes are *packed numbers* `0..n` and edges are *edge ids* `0..m`, both chosen by the scheme.

use crate::NodeHandle;

/// A graph whose edges can be read in one pass.
pub trait EdgeScan {
    /// The number of nodes.
    fn node_count(&self) -> usize;

    /// The number of edges, with every copy and loop.
    fn edge_count(&self) -> usize;

    /// The ends of each edge, once, in the order of edge ids.
    fn edges(&self) -> impl Iterator<Item = (usize, usize)>;
}

/// A graph that answers queries about single nodes and edges.
///
/// Each method panics if a node or an edge id is out of range, as a slice does.
///
/// ```
/// use planarpack_graph::Queries;
///
/// fn is_in_triangle(graph: &impl Queries, v: usize) -> bool {
///     let others = || graph.neighbors(v).filter(|&w| w != v);
///     others().any(|u| others().any(|w| u != w && graph.adjacent(u, w)))
/// }
/// ```
pub trait Queries: EdgeScan {
    /// The number of edge ends at `v`. A loop counts 2.
    #[track_caller]
    fn degree(&self, v: usize) -> usize;

    /// The far end of each edge at `v`: `degree(v)` items, without allocation.
    #[track_caller]
    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize>;

    /// Whether an edge joins `u` and `v`. A node is adjacent to itself if it has a loop.
    #[track_caller]
    fn adjacent(&self, u: usize, v: usize) -> bool;

    /// The items of [`neighbors`](Self::neighbors), each as `(neighbor, edge id)`.
    #[track_caller]
    fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)>;

    /// The ends of an edge, as [`edges`](EdgeScan::edges) gives them.
    #[track_caller]
    fn endpoints(&self, edge: usize) -> (usize, usize);

    /// The items of [`neighbors`](Self::neighbors) as handles, for a traversal that goes on from them.
    #[inline]
    #[track_caller]
    fn neighbor_handles(&self, handle: NodeHandle) -> impl Iterator<Item = NodeHandle> {
        self.neighbors(handle.node()).map(NodeHandle::new)
    }

    /// Asks the cache for what a query about this node will read. It changes no answer, and does
    /// not panic.
    #[inline]
    fn prefetch(&self, handle: NodeHandle) {
        let _ = handle;
    }

    /// For a traversal that comes to each node once: visits the neighbours of this one, but may pass over
    /// those that have been here themselves. `met` starts empty, and is the scheme's to keep notes in.
    #[doc(hidden)]
    #[inline]
    fn visit_onward(&self, handle: NodeHandle, met: &mut Vec<u64>, visit: impl FnMut(NodeHandle)) {
        let _ = met;
        self.neighbor_handles(handle).for_each(visit);
    }

    /// Calls `visit(node, neighbor)` for each neighbour of each node of a batch, in order, while it
    /// prefetches the nodes to come. A level of a breadth-first search is such a batch.
    #[inline]
    #[track_caller]
    fn visit_neighbors(&self, batch: &[NodeHandle], mut visit: impl FnMut(NodeHandle, NodeHandle)) {
        /// A query takes about as long as a read from memory, so this need not be large.
        const LEAD: usize = 3;
        for (i, &handle) in batch.iter().enumerate() {
            if let Some(&later) = batch.get(i + LEAD) {
                self.prefetch(later);
            }
            for neighbor in self.neighbor_handles(handle) {
                visit(handle, neighbor);
            }
        }
    }
}

/// Panics, with the message that every implementation uses, unless `v < node_count`.
#[inline]
#[track_caller]
pub fn assert_node(v: usize, node_count: usize) {
    if v >= node_count {
        out_of_range("node", v, node_count);
    }
}

/// Panics, with the message that every implementation uses, unless `edge < edge_count`.
#[inline]
#[track_caller]
pub fn assert_edge(edge: usize, edge_count: usize) {
    if edge >= edge_count {
        out_of_range("edge", edge, edge_count);
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn out_of_range(kind: &str, index: usize, count: usize) -> ! {
    panic!("{kind} {index} is out of range: the graph has {count} {kind}s")
}
