//! Navigation in a packed graph whose scheme holds an embedding.

use crate::{Dart, Embedding, Error, LayoutError, PackedGraph, PlaneGraph};
use std::fmt;

/// The part of [`Embedding`] that each scheme supplies, in a form that can go behind a pointer.
pub(crate) trait Rotation: Sync {
    #[track_caller]
    fn first(&self, v: usize) -> Option<Dart>;
    #[track_caller]
    fn next(&self, dart: Dart) -> Dart;
    #[track_caller]
    fn prev(&self, dart: Dart) -> Dart;
    #[track_caller]
    fn tail_of(&self, dart: Dart) -> usize;
}

impl<E: Embedding + Sync> Rotation for E {
    fn first(&self, v: usize) -> Option<Dart> {
        self.first_dart(v)
    }

    fn next(&self, dart: Dart) -> Dart {
        self.next_dart(dart)
    }

    fn prev(&self, dart: Dart) -> Dart {
        self.prev_dart(dart)
    }

    fn tail_of(&self, dart: Dart) -> usize {
        self.tail(dart)
    }
}

/// A [`PackedGraph`] that is known to hold an embedding. Its methods are those of [`Embedding`]:
/// the next and previous dart around a node, the walk round a face, and the list of faces.
///
/// ```
/// use planarpack::{Embedding, PackOptions};
///
/// let square = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)];
/// let graph = planarpack::pack_edges(square, &PackOptions::new())?.into_graph()?;
/// let plane = graph.embedding()?;
/// let mut sides: Vec<usize> = plane.faces().map(|dart| plane.face(dart).count()).collect();
/// sides.sort();
/// assert_eq!(sides, [3, 3, 4]);
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct PackedEmbedding<'g> {
    graph: &'g PackedGraph<'g>,
    rotation: &'g dyn Rotation,
}

impl<'g> PackedEmbedding<'g> {
    pub(crate) fn new(graph: &'g PackedGraph<'g>, rotation: &'g dyn Rotation) -> Self {
        Self { graph, rotation }
    }

    /// The graph that it is the embedding of.
    #[inline]
    pub fn graph(&self) -> &'g PackedGraph<'g> {
        self.graph
    }

    /// The copies of an edge lie side by side in every scheme, so any one can stand for all.
    pub(crate) fn to_plane_graph(self) -> Result<PlaneGraph, Error> {
        let mut seen_from = vec![u32::MAX; self.graph.node_count()];
        let rotations = (0..seen_from.len() as u32).map(|v| {
            let around = self.graph.neighbors(v as usize).map(|w| w as u32);
            let first = |&w: &u32| w != v && std::mem::replace(&mut seen_from[w as usize], v) != v;
            around.filter(first).collect::<Vec<u32>>()
        });
        PlaneGraph::from_rotations(rotations)
            .map_err(|cause| LayoutError::new(self.graph.scheme().name(), cause.to_string()).into())
    }
}

impl Embedding for PackedEmbedding<'_> {
    fn first_dart(&self, v: usize) -> Option<Dart> {
        self.rotation.first(v)
    }

    fn next_dart(&self, dart: Dart) -> Dart {
        self.rotation.next(dart)
    }

    fn prev_dart(&self, dart: Dart) -> Dart {
        self.rotation.prev(dart)
    }

    fn tail(&self, dart: Dart) -> usize {
        self.rotation.tail_of(dart)
    }
}

impl fmt::Debug for PackedEmbedding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PackedEmbedding").field(self.graph).finish()
    }
}
