//! Navigation in a packed graph that holds an embedding.

use crate::Queries;

/// One of the two directions of an edge of a packed graph.
///
/// ```
/// let back = planarpack_graph::Dart::new(7, false).twin();
/// assert_eq!((back.edge(), back.is_reversed(), back.index()), (7, true, 15));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dart(usize);

impl Dart {
    /// The dart of `edge` that leaves its first endpoint, or its second if `reversed`.
    #[inline]
    pub fn new(edge: usize, reversed: bool) -> Self {
        Self(edge << 1 | usize::from(reversed))
    }

    /// The id of the dart's edge.
    #[inline]
    pub fn edge(self) -> usize {
        self.0 >> 1
    }

    /// Whether the dart leaves the second endpoint of its edge.
    #[inline]
    pub fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    /// The same edge in the other direction.
    #[inline]
    #[must_use]
    pub fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// A number in `0..2m`, for arrays beside the graph.
    #[inline]
    pub fn index(self) -> usize {
        self.0
    }
}

/// A graph that knows the counterclockwise order of the edges around each node.
///
/// [`Queries::neighbors`] follows that order, from [`first_dart`](Self::first_dart).
///
/// ```
/// use planarpack_graph::Embedding;
///
/// fn longest_face(graph: &impl Embedding) -> Option<usize> {
///     graph.faces().map(|start| graph.face(start).count()).max()
/// }
/// ```
pub trait Embedding: Queries {
    /// The first dart that leaves `v`, or `None` if `v` is isolated.
    #[track_caller]
    fn first_dart(&self, v: usize) -> Option<Dart>;

    /// The next dart counterclockwise around the same tail.
    #[track_caller]
    fn next_dart(&self, dart: Dart) -> Dart;

    /// The next dart clockwise around the same tail.
    #[track_caller]
    fn prev_dart(&self, dart: Dart) -> Dart;

    /// The node that `dart` leaves.
    #[track_caller]
    fn tail(&self, dart: Dart) -> usize {
        let (u, v) = self.endpoints(dart.edge());
        if dart.is_reversed() { v } else { u }
    }

    /// The node that `dart` enters.
    #[track_caller]
    fn head(&self, dart: Dart) -> usize {
        self.tail(dart.twin())
    }

    /// A dart from `u` to `v`, in time linear in the smaller of their degrees.
    #[track_caller]
    fn find_dart(&self, u: usize, v: usize) -> Option<Dart> {
        let (from, to) = if self.degree(u) <= self.degree(v) { (u, v) } else { (v, u) };
        let (_, edge) = self.incident(from).find(|&(w, _)| w == to)?;
        Some(Dart::new(edge, self.endpoints(edge).0 != u))
    }

    /// The darts of the face on the left of `start`, from `start` on.
    fn face(&self, start: Dart) -> impl Iterator<Item = Dart> {
        let step = move |dart: &Dart| Some(self.prev_dart(dart.twin())).filter(|&d| d != start);
        // The limit ends a walk over damaged bytes, which need not come back to its start.
        std::iter::successors(Some(start), step).take(2 * self.edge_count())
    }

    /// One dart of each face, to pass to [`face`](Self::face). Each component that has an edge has
    /// an outer face of its own. The iterator holds one bit per dart.
    fn faces(&self) -> impl Iterator<Item = Dart> {
        let darts = 2 * self.edge_count();
        let mut seen = vec![0u64; darts.div_ceil(64)];
        let mut mark = move |dart: Dart| {
            let (word, bit) = (&mut seen[dart.0 / 64], 1 << (dart.0 % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        (0..darts).map(Dart).filter(move |&start| {
            let fresh = mark(start);
            if fresh {
                let _ = self.face(start).skip(1).all(&mut mark);
            }
            fresh
        })
    }
}
