//! A checked book embedding.

use planarpack_graph::Graph;
use planarpack_graph::raw::Groups;
use planarpack_plane::NotPlanar;

/// Why there is no [`BookEmbedding`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BookError {
    /// The spine has another length than the graph has nodes.
    #[error("the spine has {found} places, but the graph has {expected} nodes")]
    SpineLength {
        /// The number of nodes.
        expected: usize,
        /// The length of the spine.
        found: usize,
    },
    /// The spine lists a node that the graph does not have.
    #[error("the spine lists node {0}, which is not in the graph")]
    NoSuchNode(u32),
    /// The spine lists a node twice.
    #[error("the spine lists node {0} twice")]
    RepeatedNode(u32),
    /// There is not one page number for each edge.
    #[error("there are {found} page numbers, but the graph has {expected} edges")]
    PagesLength {
        /// The number of edges.
        expected: usize,
        /// The number of page numbers.
        found: usize,
    },
    /// Two edges cross.
    #[error("the edges {first:?} and {second:?} cross on page {page}")]
    Crossing {
        /// The ends of the edge that starts earlier on the spine, in spine order.
        first: [u32; 2],
        /// The ends of the other edge, in spine order.
        second: [u32; 2],
        /// Their page, as it was given.
        page: u16,
    },
    /// Pages were to be found for a graph that is not planar.
    #[error(transparent)]
    NotPlanar(#[from] NotPlanar),
    /// A triangulation was needed, and the plane graph is none.
    #[error("the graph is not a simple triangulation")]
    NotTriangulated,
}

/// An edge that is not a loop, by the places of its ends on the spine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arc {
    pub(crate) left: u32,
    pub(crate) right: u32,
    pub(crate) page: u16,
}

/// A graph with its nodes in a row, the *spine*, and its edges on *pages*: half-planes that meet in
/// the spine, on each of which no two edges cross.
///
/// Edges may repeat. A loop crosses nothing and is on no page. Empty pages are dropped, except
/// that a book without edges keeps one. It takes 4 bytes per node and 12 per edge.
///
/// ```
/// use planarpack_scheme_book::{BookEmbedding, Graph};
///
/// let graph = Graph::from_edges([(0, 2), (1, 3), (0, 1)])?;
/// let book = BookEmbedding::new(&graph, vec![0, 1, 2, 3], &[0, 5, 0])?;
/// assert_eq!(book.page_count(), 2);
/// assert_eq!(book.page(1).collect::<Vec<_>>(), [[1, 3]]);
///
/// let error = BookEmbedding::new(&graph, vec![0, 1, 2, 3], &[0, 0, 0]).unwrap_err();
/// assert_eq!(error.to_string(), "the edges [0, 2] and [1, 3] cross on page 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BookEmbedding {
    spine: Vec<u32>,
    /// Sorted by page, then by left end, then outermost first.
    arcs: Vec<Arc>,
    /// Where each page starts in `arcs`, and where the last one ends.
    page_starts: Vec<usize>,
    /// The place of each loop, in ascending order.
    loops: Vec<u32>,
}

impl BookEmbedding {
    /// Checks an embedding of any graph, in linear time. `spine` lists each node once, and
    /// `pages[i]` is the page of `graph.edges()[i]`.
    pub fn new(graph: &Graph, spine: Vec<u32>, pages: &[u16]) -> Result<Self, BookError> {
        let n = graph.node_count();
        let place = places(&spine, n)?;
        if pages.len() != graph.edge_count() {
            let (expected, found) = (graph.edge_count(), pages.len());
            return Err(BookError::PagesLength { expected, found });
        }
        let (mut arcs, mut loops) = (Vec::with_capacity(pages.len()), Vec::new());
        for (ends, &page) in graph.edges().iter().zip(pages) {
            match ends.map(|v| place[v as usize]) {
                [a, b] if a == b => loops.push(a),
                [a, b] => arcs.push(Arc { left: a.min(b), right: a.max(b), page }),
            }
        }
        let arcs = sorted_by_key(arcs, |arc| n as u32 - arc.right);
        let arcs = sorted_by_key(arcs, |arc| arc.left);
        let arcs = sorted_by_key(arcs, |arc| arc.page.into());
        let mut page_starts = vec![0];
        for page in arcs.chunk_by(|a, b| a.page == b.page) {
            check_nesting(page, &spine)?;
            page_starts.push(page_starts[page_starts.len() - 1] + page.len());
        }
        page_starts.resize(page_starts.len().max(2), 0);
        Ok(Self { spine, arcs, page_starts, loops: sorted_by_key(loops, |&at| at) })
    }

    /// The nodes in their order on the spine.
    pub fn spine(&self) -> &[u32] {
        &self.spine
    }

    /// The number of pages.
    pub fn page_count(&self) -> usize {
        self.page_starts.len() - 1
    }

    /// The edges of a page, each with its ends in spine order.
    ///
    /// # Panics
    /// Unless `page < page_count()`.
    pub fn page(&self, page: usize) -> impl ExactSizeIterator<Item = [u32; 2]> + Clone + '_ {
        self.arcs(page).iter().map(|arc| arc.ends(&self.spine))
    }

    /// The node of each loop, in spine order.
    pub fn loops(&self) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        self.loops.iter().map(|&place| self.spine[place as usize])
    }

    pub(crate) fn arcs(&self, page: usize) -> &[Arc] {
        &self.arcs[self.page_starts[page]..self.page_starts[page + 1]]
    }

    pub(crate) fn loop_places(&self) -> &[u32] {
        &self.loops
    }
}

impl Arc {
    fn ends(self, spine: &[u32]) -> [u32; 2] {
        [spine[self.left as usize], spine[self.right as usize]]
    }
}

/// The place of each node on the spine.
fn places(spine: &[u32], node_count: usize) -> Result<Vec<u32>, BookError> {
    if spine.len() != node_count {
        return Err(BookError::SpineLength { expected: node_count, found: spine.len() });
    }
    let mut places = vec![u32::MAX; node_count];
    for (&v, place) in spine.iter().zip(0..) {
        let slot = places.get_mut(v as usize).ok_or(BookError::NoSuchNode(v))?;
        if std::mem::replace(slot, place) != u32::MAX {
            return Err(BookError::RepeatedNode(v));
        }
    }
    Ok(places)
}

/// Each arc of a sorted page must end within the innermost arc that passes over its start.
fn check_nesting(page: &[Arc], spine: &[u32]) -> Result<(), BookError> {
    let mut overhead: Vec<Arc> = Vec::new();
    for &arc in page {
        while overhead.pop_if(|over| over.right <= arc.left).is_some() {}
        if let Some(over) = overhead.last().filter(|over| over.right < arc.right) {
            let (first, second) = (over.ends(spine), arc.ends(spine));
            return Err(BookError::Crossing { first, second, page: arc.page });
        }
        overhead.push(arc);
    }
    Ok(())
}

/// A stable sort in linear time.
fn sorted_by_key<T: Copy + Default>(items: Vec<T>, key: impl Fn(&T) -> u32) -> Vec<T> {
    let keys = items.iter().map(&key).max().map_or(0, |greatest| greatest as usize + 1);
    Groups::new(keys, items.iter().map(|item| (key(item), *item))).items
}
