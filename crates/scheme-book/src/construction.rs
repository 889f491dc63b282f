//! Book embeddings of planar graphs.

use planarpack_graph::Graph;
use planarpack_graph::raw::Groups;
use planarpack_plane::{PlaneGraph, embed, is_triangulation, triangulate_joined};

use crate::four_pages::{Layout, four_pages};
use crate::{BookEmbedding, BookError};

impl BookEmbedding {
    /// An embedding of a planar graph in at most four pages, and of an outerplanar graph in one.
    /// The graph may be disconnected, and have repeated edges and loops.
    ///
    /// It takes linear time, and the result passes through the check of [`new`](Self::new).
    ///
    /// ```
    /// use planarpack_scheme_book::{BookEmbedding, Graph};
    ///
    /// let mut edges = vec![(0, 2), (2, 1), (1, 3), (3, 0), (0, 1)];
    /// assert_eq!(BookEmbedding::from_planar(&Graph::from_edges(edges.clone())?)?.page_count(), 1);
    /// edges.push((2, 3));
    /// assert!(BookEmbedding::from_planar(&Graph::from_edges(edges)?)?.page_count() <= 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_planar(graph: &Graph) -> Result<Self, BookError> {
        Self::with_simple(graph, &graph.clone().into_simple().0)
    }

    /// The same, given the graph without its repeats and loops.
    pub(crate) fn with_simple(graph: &Graph, simple: &Graph) -> Result<Self, BookError> {
        if let Some(spine) = one_page_spine(simple) {
            return Self::new(graph, spine, &vec![0; graph.edge_count()]);
        }
        // Every graph of up to three nodes is outerplanar, so there is a face to start from.
        let filled = triangulate_joined(&embed(simple)?, None).into_graph();
        Self::of_subgraph(graph, &filled, 0)
    }

    /// An embedding of a triangulation in at most four pages, built inwards from the face on the
    /// left of the dart `outer`. The spine runs from the dart's head to its tail.
    ///
    /// [`PlaneGraph::faces`] gives one dart of each face.
    ///
    /// # Panics
    /// If the triangulation has no dart `outer`.
    pub fn from_triangulation(graph: &PlaneGraph, outer: u32) -> Result<Self, BookError> {
        if !is_triangulation(graph) {
            return Err(BookError::NotTriangulated);
        }
        Self::of_subgraph(&graph.to_graph(), graph, outer)
    }

    /// Lays out a triangulation, and keeps the edges that `graph` has.
    fn of_subgraph(graph: &Graph, filled: &PlaneGraph, outer: u32) -> Result<Self, BookError> {
        let Layout { spine, dart_pages } = four_pages(filled, filled.twin(outer));
        Self::new(graph, spine, &edge_pages(graph, filled, &dart_pages))
    }
}

/// A graph is outerplanar if it stays planar with one more node joined to all others. The order
/// around that node is then a spine for one page.
fn one_page_spine(simple: &Graph) -> Option<Vec<u32>> {
    let n = simple.node_count();
    if simple.edge_count() + 3 > 2 * n.max(2) {
        return None;
    }
    let apex = n as u32;
    let edges = simple.edges().iter().copied().chain((0..apex).map(|v| [v, apex]));
    let with_apex = embed(&Graph::new(n + 1, edges.collect()).ok()?).ok()?;
    Some(with_apex.neighbors(apex).to_vec())
}

/// The page of each edge of `graph`: that of the dart with the same ends. A loop gets any.
fn edge_pages(graph: &Graph, filled: &PlaneGraph, dart_pages: &[u8]) -> Vec<u16> {
    let ends = |edge: u32| graph.edges()[edge as usize];
    let by_tail = Groups::of_numbers(graph.node_count(), graph.edge_count(), |edge| ends(edge)[0]);
    let mut page_to = vec![0; graph.node_count()];
    let mut pages = vec![0; graph.edge_count()];
    for (tail, edges) in (0..).zip(by_tail.iter()) {
        for dart in filled.darts(tail) {
            page_to[filled.head(dart) as usize] = dart_pages[dart as usize];
        }
        for &edge in edges {
            pages[edge as usize] = page_to[ends(edge)[1] as usize].into();
        }
    }
    pages
}
