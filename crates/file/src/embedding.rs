//! Navigation in a packed graph whose scheme holds an embedding.

use crate::graph::query_traits;
use crate::raw::code::{Content, Rotation};
use crate::{Dart, EdgeScan, Embedding, Error, LayoutError, NodeHandle, Queries};
use crate::{PackedFile, PackedGraph, PlaneGraph};
use std::fmt;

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

impl PackedGraph<'_> {
    /// The steps around nodes and faces, or [`Error::NoEmbedding`] for `book`, `separable` and
    /// `near-planar`, and for a graph in `pieces` that is not planar.
    pub fn embedding(&self) -> Result<PackedEmbedding<'_>, Error> {
        let rotation = self.code().rotation().ok_or(Error::NoEmbedding(self.scheme()))?;
        Ok(PackedEmbedding { graph: self, rotation })
    }
}

impl PackedFile<'_> {
    /// Unpacks the embedding, without repeated edges and loops, in linear time. It fails with
    /// [`Error::NoEmbedding`] if the scheme holds none.
    pub fn to_plane_graph(&self) -> Result<PlaneGraph, Error> {
        match &self.views().content {
            Content::Queries(_) => self.graph()?.embedding()?.to_plane_graph(),
            Content::Ternary(code) => Ok(code.decode()?),
        }
    }
}

impl<'g> PackedEmbedding<'g> {
    /// The graph that it is the embedding of.
    #[inline]
    pub fn graph(&self) -> &'g PackedGraph<'g> {
        self.graph
    }

    /// The copies of an edge lie side by side in every scheme, so any one can stand for all.
    fn to_plane_graph(self) -> Result<PlaneGraph, Error> {
        let mut seen_from = vec![u32::MAX; self.graph.node_count()];
        let rotations = (0..seen_from.len() as u32).map(|v| {
            let around = self.graph.neighbors(v as usize).map(|w| w as u32);
            let first = |&w: &u32| w != v && std::mem::replace(&mut seen_from[w as usize], v) != v;
            around.filter(first).collect::<Vec<u32>>()
        });
        let damaged = |why| LayoutError::expecting(self.graph.scheme().name(), "an embedding", why);
        Ok(PlaneGraph::from_rotations(rotations).map_err(damaged)?)
    }
}

query_traits!(PackedEmbedding<'_>, |self| self.graph());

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
