//! The faces at a node and along an edge, read where they lie.

use crate::raw::code::Rotation;
use crate::raw::faces::cycles::{self, Cycle, MARK_GAP, Mark, NONE};
use crate::raw::faces::mesh::Mesh;
use crate::raw::faces::turns::{MAX_DEGREE, Turn};
use crate::{Dart, Error, Face, PackedGraph};
use planarpack_graph::assert_edge;
use smallvec::SmallVec;
use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

/// The faces of a [`PackedGraph`]: a mesh's own if it was packed with `pack_mesh`,
/// and otherwise those of its embedding, where each component has an outer face.
///
/// Each query takes time in proportion to the sides of the faces that it gives, whatever the degrees
/// and however long a border is. Faces that fit no surface, such as a third on an edge, add a
/// bisection of their own list. [`PackedFile::faces`](crate::PackedFile::faces) gives all faces.
///
/// ```
/// use planarpack::{Graph, PackOptions};
///
/// let square = [[0, 1, 2], [0, 2, 3]];
/// let packed = planarpack::pack_mesh(Graph::new(4, vec![])?, square, &PackOptions::new())?;
/// let (graph, numbers) = (packed.graph()?, packed.numbers());
/// let (faces, v) = (graph.faces()?, numbers[1] as usize);
/// assert!(graph.incident(v).all(|(_, edge)| faces.is_boundary(edge)));
///
/// let first = faces.at(v).next().unwrap();
/// let second = (0..3).find_map(|side| faces.across(&first, side)).unwrap();
/// assert!(second.corners().any(|corner| packed.order[corner] == 3));
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Faces<'g> {
    graph: &'g PackedGraph<'g>,
    mesh: &'g Mesh<'g>,
    /// The stored embedding, and the number of edges in it.
    plane: Option<(&'g dyn Rotation, usize)>,
}

impl PackedGraph<'_> {
    /// The faces at nodes and along edges: a mesh's own, or else those of the embedding. It fails with
    /// [`Error::NoEmbedding`] if the file holds neither.
    pub fn faces(&self) -> Result<Faces<'_>, Error> {
        if self.mesh_face_count().is_none() {
            self.embedding()?;
        }
        Ok(Faces { graph: self, mesh: &self.views().mesh, plane: self.code().plane_part() })
    }
}

impl<'g> Faces<'g> {
    /// Each face that has a corner at `v`, once. It also looks at each edge there that has no face.
    ///
    /// # Panics
    /// If `v` is out of range.
    #[track_caller]
    pub fn at(self, v: usize) -> impl Iterator<Item = Face> + Clone + 'g {
        let (darts, corner) = (self.leaving(v), v as u32);
        self.found(corner, darts, [self.listed_between([corner, 0], [corner, NONE]), 0..0])
    }

    /// Each face that has a side along `edge`, once: two inside a surface, and one at its border.
    ///
    /// # Panics
    /// If `edge` is out of range.
    #[track_caller]
    pub fn along(self, edge: usize) -> impl Iterator<Item = Face> + Clone + 'g {
        let darts = self.darts_of(edge);
        self.found(self.tail(darts[0]), darts.into_iter(), self.listed_along(darts))
    }

    /// Another face along a side of `face`, if there is one. [`along`](Self::along) gives them all.
    ///
    /// # Panics
    /// If `face` has no such side.
    #[track_caller]
    pub fn across(self, face: &Face, side: usize) -> Option<Face> {
        let own = Some(face.darts[side]).filter(|&dart| dart != NONE)?;
        let darts = self.darts_of(own as usize / 2);
        let others = darts.into_iter().filter(|&dart| dart != own || face.listed.is_some());
        let entries = self.listed_along(darts).into_iter().flatten();
        let listed = self.mesh.listed.as_ref();
        let mut listed = entries.filter_map(|entry| Some((listed?, listed?.owner(entry))));
        others.filter_map(|dart| self.cycle(dart)?).find(|other| other != face).or_else(|| {
            let (listed, other) = listed.find(|&(_, other)| Some(other as u32) != face.listed)?;
            Some(listed.face(other, self.counts(), |dart| self.tail(dart)))
        })
    }

    /// Whether just one side of a face lies along `edge`, in constant time.
    ///
    /// # Panics
    /// If `edge` is out of range.
    #[track_caller]
    pub fn is_boundary(self, edge: usize) -> bool {
        let darts = self.darts_of(edge);
        let is_side = |&dart: &u32| self.mesh.has_cycles() && self.mark(dart) != Some(Mark::Hole);
        let listed: usize = self.listed_along(darts).iter().map(Range::len).sum();
        darts.into_iter().filter(is_side).count() + listed == 1
    }

    /// The faces of these darts and of these entries of the list's index, each once. A face that has
    /// several of the darts has them at or against its corners at `v`.
    fn found(
        self,
        v: u32,
        darts: impl Iterator<Item = u32> + Clone + 'g,
        entries: [Range<usize>; 2],
    ) -> impl Iterator<Item = Face> + Clone + 'g {
        let mut seen = HashSet::new();
        let cycles = darts.map_while(move |dart| {
            let Some(face) = (if seen.contains(&dart) { None } else { self.cycle(dart)? }) else {
                return Some(None);
            };
            let ends = face.corners.iter().zip(face.corners.iter().cycle().skip(1));
            let at_v = ends.zip(&face.darts).filter(|((tail, head), _)| **tail == v || **head == v);
            seen.extend(at_v.map(|(_, &dart)| dart));
            Some(Some(face))
        });
        let (mut seen, entries) = (HashSet::new(), entries.into_iter().flatten());
        let listed = entries.filter_map(move |entry| {
            let listed = self.mesh.listed.as_ref()?;
            let face = Some(listed.owner(entry)).filter(|&face| seen.insert(face))?;
            Some(listed.face(face, self.counts(), |dart| self.tail(dart)))
        });
        cycles.fuse().flatten().chain(listed)
    }

    /// The face of the cycle of `start`, if it is one. Only damage keeps a walk from coming back,
    /// and gives the outer `None`.
    fn cycle(self, start: u32) -> Option<Option<Face>> {
        let (mut corners, mut darts, mut mark) = (Cycle::new(), Cycle::new(), None);
        for [corner, dart] in self.mesh.has_cycles().then(|| self.walk(start)).into_iter().flatten()
        {
            if mark.is_none() && darts.len() < MARK_GAP {
                mark = self.mesh.marks.at(dart);
            }
            if mark == Some(Mark::Hole) {
                break;
            } else if darts.len() == self.counts().1 {
                return None;
            }
            corners.push(corner);
            darts.push(dart);
        }
        Some(cycles::face(corners, darts, mark))
    }

    fn mark(self, start: u32) -> Option<Mark> {
        self.walk(start).take(MARK_GAP).find_map(|[_, dart]| self.mesh.marks.at(dart))
    }

    /// The tails and darts of a cycle, from `start` on.
    fn walk(self, start: u32) -> impl Iterator<Item = [u32; 2]> + Clone {
        std::iter::successors(Some([self.tail(start), start]), move |&[_, dart]| {
            let v = self.tail(dart ^ 1);
            Some([v, self.turn(v as usize, dart ^ 1)]).filter(|&[_, next]| next != start)
        })
    }

    /// The image of a dart that leaves `v`.
    fn turn(self, v: usize, dart: u32) -> u32 {
        let whole = Dart::new(dart as usize / 2, dart % 2 == 1);
        let rotation = self.plane.filter(|&(_, edges)| whole.edge() < edges);
        match (self.mesh.turns.at(v), rotation) {
            (turn @ Turn::Own(_), _) => {
                let darts =
                    SmallVec::<[_; MAX_DEGREE]>::from_iter(self.leaving(v).take(MAX_DEGREE));
                let place = darts.iter().position(|&other| other == dart);
                place.map_or(dart, |place| darts[turn.images(darts.len(), 0)(place)])
            }
            (_, None) => dart,
            (Turn::Stored, Some((rotation, _))) => rotation.prev(whole).index() as u32,
            (Turn::Mirrored, Some((rotation, _))) => rotation.next(whole).index() as u32,
        }
    }

    /// The darts that leave `v`. Those of a loop come twice.
    #[track_caller]
    fn leaving(self, v: usize) -> impl Iterator<Item = u32> + Clone + 'g {
        self.graph.incident(v).flat_map(move |(w, edge)| {
            let first = 2 * edge as u32;
            let dart = first + u32::from(self.tail(first) != v as u32);
            [dart].into_iter().chain((w == v).then_some(dart ^ 1))
        })
    }

    #[track_caller]
    fn darts_of(self, edge: usize) -> [u32; 2] {
        assert_edge(edge, self.graph.edge_count());
        [2 * edge as u32, 2 * edge as u32 + 1]
    }

    fn tail(self, dart: u32) -> u32 {
        let (u, v) = self.graph.endpoints(dart as usize / 2);
        [u, v][dart as usize % 2] as u32
    }

    fn counts(self) -> (usize, usize) {
        (self.graph.node_count(), 2 * self.graph.edge_count())
    }

    fn listed_between(self, least: [u32; 2], greatest: [u32; 2]) -> Range<usize> {
        let listed = self.mesh.listed.as_ref();
        listed
            .map_or(0..0, |all| all.find([least, greatest], self.counts(), |dart| self.tail(dart)))
    }

    fn listed_along(self, darts: [u32; 2]) -> [Range<usize>; 2] {
        let side = |dart| self.mesh.listed.as_ref().map(|_| [self.tail(dart), dart]);
        darts.map(|dart| side(dart).map_or(0..0, |side| self.listed_between(side, side)))
    }
}

impl fmt::Debug for Faces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Faces").field(self.graph).finish()
    }
}
