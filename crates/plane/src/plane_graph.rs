//! A plane graph as a rotation system.

use planarpack_graph::Graph;
use std::ops::Range;

/// A graph with the counterclockwise order of the edges around each node.
///
/// Each edge is two *darts*, one leaving each end, which are each other's *twin*. Darts are
/// numbered `0..2m` so that those leaving one node are consecutive and counterclockwise.
/// It takes 4 bytes per node and 16 per edge, and every step takes constant time.
///
/// ```
/// use planarpack_plane::PlaneGraph;
///
/// // A triangle with node 3 in its middle.
/// let k4 = PlaneGraph::from_rotations([[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]])?;
/// let dart = k4.darts(0).start;
/// assert_eq!((k4.head(dart), k4.head(k4.next_dart(dart))), (1, 3));
/// assert!(k4.face(dart).map(|side| k4.tail(side)).eq([0, 1, 3]));
/// # Ok::<(), planarpack_plane::EmbeddingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneGraph {
    starts: Vec<u32>,
    heads: Vec<u32>,
    twins: Vec<u32>,
}

impl PlaneGraph {
    /// Takes arrays that an algorithm of this crate has made, and so knows to be plane.
    pub(crate) fn from_arrays(starts: Vec<u32>, heads: Vec<u32>, twins: Vec<u32>) -> Self {
        debug_assert_eq!(starts.last().map(|&end| end as usize), Some(heads.len()));
        debug_assert_eq!(heads.len(), twins.len());
        Self { starts, heads, twins }
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.heads.len() / 2
    }

    /// The number of darts that leave `v`.
    #[inline]
    pub fn degree(&self, v: u32) -> usize {
        self.darts(v).len()
    }

    /// The darts that leave `v`, counterclockwise.
    #[inline]
    pub fn darts(&self, v: u32) -> Range<u32> {
        self.starts[v as usize]..self.starts[v as usize + 1]
    }

    /// The neighbours of `v`, counterclockwise.
    #[inline]
    pub fn neighbors(&self, v: u32) -> &[u32] {
        let darts = self.darts(v);
        &self.heads[darts.start as usize..darts.end as usize]
    }

    /// The node that `dart` enters.
    #[inline]
    pub fn head(&self, dart: u32) -> u32 {
        self.heads[dart as usize]
    }

    /// The node that `dart` leaves.
    #[inline]
    pub fn tail(&self, dart: u32) -> u32 {
        self.head(self.twin(dart))
    }

    /// The same edge in the other direction.
    #[inline]
    pub fn twin(&self, dart: u32) -> u32 {
        self.twins[dart as usize]
    }

    /// The first dart from `u` to `v`, in time linear in the degree of `u`.
    #[doc(hidden)]
    pub fn dart_between(&self, u: u32, v: u32) -> Option<u32> {
        self.darts(u).find(|&dart| self.head(dart) == v)
    }

    /// The next dart counterclockwise around the same tail.
    #[inline]
    pub fn next_dart(&self, dart: u32) -> u32 {
        let darts = self.darts(self.tail(dart));
        if dart + 1 == darts.end { darts.start } else { dart + 1 }
    }

    /// The next dart clockwise around the same tail.
    #[inline]
    pub fn prev_dart(&self, dart: u32) -> u32 {
        let darts = self.darts(self.tail(dart));
        if dart == darts.start { darts.end - 1 } else { dart - 1 }
    }

    /// The dart after `dart` along the face on its left.
    #[inline]
    pub fn next_in_face(&self, dart: u32) -> u32 {
        let (darts, twin) = (self.darts(self.head(dart)), self.twin(dart));
        if twin == darts.start { darts.end - 1 } else { twin - 1 }
    }

    /// The darts of the face on the left of `start`, from `start` on.
    pub fn face(&self, start: u32) -> impl Iterator<Item = u32> + Clone + '_ {
        let step = move |&dart: &u32| Some(self.next_in_face(dart)).filter(|&d| d != start);
        std::iter::successors(Some(start), step)
    }

    /// One dart of each face, to pass to [`face`](Self::face). Each component that has an edge has
    /// an outer face of its own.
    pub fn faces(&self) -> impl Iterator<Item = u32> + Clone + '_ {
        let mut seen = vec![false; self.heads.len()];
        (0..self.heads.len() as u32).filter(move |&start| {
            let fresh = !seen[start as usize];
            if fresh {
                self.face(start).for_each(|dart| seen[dart as usize] = true);
            }
            fresh
        })
    }

    /// The ends of each edge, once.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone + '_ {
        (0..self.node_count() as u32).flat_map(move |v| {
            let forward = self.darts(v).filter(|&dart| dart < self.twin(dart));
            forward.map(move |dart| [v, self.head(dart)])
        })
    }

    /// Whether there is neither a loop nor a repeated edge. It takes linear time.
    pub fn is_simple(&self) -> bool {
        // A loop lists its node twice.
        let mut seen_from = vec![u32::MAX; self.node_count()];
        (0..self.node_count() as u32).all(|v| {
            self.neighbors(v).iter().all(|&w| std::mem::replace(&mut seen_from[w as usize], v) != v)
        })
    }

    /// The graph without its embedding.
    pub fn to_graph(&self) -> Graph {
        Graph::new(self.node_count(), self.edges().collect()).expect("every head is a node")
    }
}
