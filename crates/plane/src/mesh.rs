//! Plane graphs from the polygons of a mesh.
//!
//! A *side* is an edge as one face runs along it. Two sides on the same edge are *mates*, and a
//! side without a mate borders a hole. A *fan* is a run of faces around a node, each joined to the
//! next by an edge; it is *open* if it ends at holes. A *piece* is all the faces that mates join.

use crate::rotations::{check_nodes, flatten};
use crate::{EmbeddingError, Graph, GraphError, PlaneGraph, embed};
use planarpack_graph::raw::{Groups, NONE};
use std::ops::Range;

impl PlaneGraph {
    /// The plane graph whose faces are these polygons, each a list of its corners, and the holes
    /// between them. It takes linear time.
    ///
    /// Each piece of the mesh must be a sphere, or a disc with any number of holes. The first
    /// polygon of each piece is taken to run counterclockwise, and the others are turned to agree
    /// with it. Holes may touch in a node, and so may the borders of two pieces. Where pieces touch
    /// in a ring, some may be turned over to fit. A node in no polygon is isolated.
    ///
    /// ```
    /// use planarpack_plane::PlaneGraph;
    ///
    /// // The second triangle runs the other way.
    /// let square = PlaneGraph::from_faces(4, [[0, 1, 2], [0, 3, 2]])?;
    /// assert_eq!(square.neighbors(0), [1, 2, 3]);
    /// assert_eq!(square.faces().count(), 3);
    /// # Ok::<(), planarpack_plane::EmbeddingError>(())
    /// ```
    pub fn from_faces(
        node_count: usize,
        faces: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, EmbeddingError> {
        Ok(Surface::new(node_count, faces)?.into_plane_graph()?.0)
    }
}

/// Any polygons, turned to agree with their neighbours as far as they can. It is no part of the
/// stable API.
#[doc(hidden)]
#[derive(Debug)]
pub struct Surface {
    node_count: usize,
    face_starts: Vec<u32>,
    /// For each face: whether it runs against the order in which its corners were given, and the
    /// first face of its piece.
    turned: Vec<bool>,
    pieces: Vec<u32>,
    /// For each side: its tail and head, its face and its mate.
    ends: Vec<[u32; 2]>,
    faces: Vec<u32>,
    mates: Vec<u32>,
    /// The first thing found that no plane graph has.
    fault: Option<EmbeddingError>,
}

impl Surface {
    /// Each piece runs as its first face does.
    pub fn new(
        node_count: usize,
        polygons: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, GraphError> {
        let (face_starts, corners) = flatten(polygons)?;
        check_nodes(node_count, &corners)?;
        let mut ends = Vec::with_capacity(corners.len());
        let (mut faces, mut fault) = (Vec::with_capacity(corners.len()), None);
        for (face, range) in face_starts.windows(2).enumerate() {
            let polygon = &corners[range[0] as usize..range[1] as usize];
            let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
            if polygon.len() < 3 || sides.clone().any(|(u, v)| u == v) {
                fault.get_or_insert(EmbeddingError::DegenerateFace { face });
            }
            ends.extend(sides.map(|(&u, &v)| [u, v]));
            faces.resize(ends.len(), face as u32);
        }
        drop(corners);
        let (count, mates) = (face_starts.len() - 1, vec![NONE; ends.len()]);
        let (turned, pieces) = (vec![false; count], vec![NONE; count]);
        let mut surface =
            Self { node_count, face_starts, turned, pieces, ends, faces, mates, fault };
        surface.find_mates();
        surface.orient();
        Ok(surface)
    }

    /// Lets each piece run as most of its faces do, and returns which faces are then turned.
    pub fn follow_majority(&mut self) -> &[bool] {
        let mut votes = vec![0i64; self.turned.len()];
        for (&piece, &is_turned) in self.pieces.iter().zip(&self.turned) {
            votes[piece as usize] += if is_turned { 1 } else { -1 };
        }
        self.turn_pieces(|piece| votes[piece] > 0);
        &self.turned
    }

    /// The plane graph, and the number of faces that are turned in it.
    pub fn into_plane_graph(mut self) -> Result<(PlaneGraph, usize), EmbeddingError> {
        self.fault.take().map_or(Ok(()), Err)?;
        let (mut plane, touching) = self.plane_graph(&self.borders())?;
        if let (Err(_), Some(node)) = (&plane, touching) {
            let pinched = EmbeddingError::PinchedNode { node };
            let borders = self.fit_pieces().ok_or(pinched.clone())?;
            plane = self.plane_graph(&borders)?.0.or(Err(pinched));
        }
        Ok((plane?, self.turned.iter().filter(|&&is_turned| is_turned).count()))
    }

    fn sides(&self, face: u32) -> Range<u32> {
        self.face_starts[face as usize]..self.face_starts[face as usize + 1]
    }

    /// The sides along an edge that has more than two get no mates.
    fn find_mates(&mut self) {
        let sorted = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
        let groups = Groups::of_numbers(self.node_count, self.ends.len(), |side| {
            sorted(self.ends[side as usize])[0]
        });
        // For each higher end, the lower end that met it last, and by which side if it is not crowded.
        let mut met = vec![(NONE, NONE); self.node_count];
        for low in 0..self.node_count as u32 {
            for &side in groups.of(low) {
                let ends = sorted(self.ends[side as usize]);
                let (from, first) = &mut met[ends[1] as usize];
                if *from != low {
                    (*from, *first) = (low, side);
                } else if let Some(&mate) = self.mates.get(*first as usize) {
                    if mate == NONE {
                        (self.mates[*first as usize], self.mates[side as usize]) = (side, *first);
                    } else {
                        self.fault.get_or_insert(EmbeddingError::CrowdedEdge { ends });
                        (self.mates[*first as usize], self.mates[mate as usize]) = (NONE, NONE);
                        *first = NONE;
                    }
                }
            }
        }
    }

    /// Turns faces until mates run in opposite directions. It goes breadth first, so that on a
    /// surface with only one side, those that do not lie along a short seam.
    fn orient(&mut self) {
        let mut queue = std::collections::VecDeque::new();
        for first in 0..self.pieces.len() as u32 {
            if self.pieces[first as usize] == NONE {
                self.pieces[first as usize] = first;
                queue.push_back(first);
            }
            while let Some(face) = queue.pop_front() {
                for side in self.sides(face) {
                    let mate = self.mates[side as usize];
                    let Some(&other) = self.faces.get(mate as usize) else { continue };
                    let clash = self.ends[side as usize] == self.ends[mate as usize];
                    if std::mem::replace(&mut self.pieces[other as usize], first) == NONE {
                        if clash {
                            self.turn(other);
                        }
                        queue.push_back(other);
                    } else if clash {
                        let face = face as usize;
                        self.fault.get_or_insert(EmbeddingError::NotOrientable { face });
                    }
                }
            }
        }
    }

    fn turn(&mut self, face: u32) {
        self.turned[face as usize] ^= true;
        self.sides(face).for_each(|side| self.ends[side as usize].reverse());
    }

    /// Turns over the pieces that are chosen by their first faces.
    fn turn_pieces(&mut self, is_chosen: impl Fn(usize) -> bool) {
        for face in 0..self.pieces.len() {
            if is_chosen(self.pieces[face] as usize) {
                self.turn(face as u32);
            }
        }
    }

    /// The side of the same face that ends where `side` starts.
    fn side_before(&self, side: u32) -> u32 {
        let face = self.faces[side as usize];
        let Range { start, end } = self.sides(face);
        match self.turned[face as usize] {
            false if side == start => end - 1,
            false => side - 1,
            true if side == end - 1 => start,
            true => side + 1,
        }
    }

    /// The sides that leave one node, counterclockwise from `first` to the end of its fan.
    fn fan(&self, first: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(first), move |&side| {
            let next = self.mates[self.side_before(side) as usize];
            (next != NONE && next != first).then_some(next)
        })
    }

    /// The side that comes before `side` along its border, and closes the fan that `side` opens.
    fn border_before(&self, side: u32) -> u32 {
        self.side_before(self.fan(side).last().unwrap_or(side))
    }

    /// The sides without a mate, backwards along each border. Where a border comes to one node
    /// several times, that is the counterclockwise order of the fans there.
    fn borders(&self) -> Vec<u32> {
        let mut unlisted: Vec<bool> = self.mates.iter().map(|&mate| mate == NONE).collect();
        let mut borders = Vec::new();
        for mut side in 0..self.mates.len() as u32 {
            while std::mem::take(&mut unlisted[side as usize]) {
                borders.push(side);
                side = self.border_before(side);
            }
        }
        borders
    }

    /// Turns pieces so that they lie side by side in the plane, if they can. It returns the sides
    /// without a mate, counterclockwise at each node that they leave.
    ///
    /// It embeds the graph that has a node on each edge, joined to one in each face there. A face is
    /// then rigid, and what lies inside it hangs from one corner, so it can move to the next hole.
    fn fit_pieces(&mut self) -> Option<Vec<u32>> {
        let (middles, centres) = (self.node_count, self.node_count + self.ends.len());
        let mut edges = Vec::new();
        for (side, &[u, v]) in self.ends.iter().enumerate() {
            let middle = middles + side.min(self.mates[side] as usize);
            edges.push((middle, centres + self.faces[side] as usize));
            if middle == middles + side {
                edges.extend([(u as usize, middle), (middle, v as usize)]);
            }
        }
        let frame = embed(&Graph::from_edges(edges).ok()?).ok()?;
        let sides_at = |v: usize| frame.neighbors(v as u32).iter().map(|&w| w - middles as u32);
        let runs_clockwise = |face: usize| {
            let own = |side: u32| match self.faces[side as usize] == face as u32 {
                true => side,
                false => self.mates[side as usize],
            };
            let mut sides = sides_at(centres + face).map(own);
            let [a, b, c] = [(); 3].map(|()| sides.next());
            (a < b) ^ (b < c) ^ (c < a) ^ self.turned[face]
        };
        // Each component of the frame is seen from the side on which its first face is right.
        let mut is_mirrored = vec![false; frame.node_count()];
        for nodes in Groups::components(frame.node_count(), |v| frame.neighbors(v)).iter() {
            let first_face = nodes.iter().filter_map(|&v| (v as usize).checked_sub(centres)).min();
            let is_clockwise = first_face.is_some_and(runs_clockwise);
            nodes.iter().for_each(|&v| is_mirrored[v as usize] = is_clockwise);
        }
        let is_wrong = |face| is_mirrored[centres + face] != runs_clockwise(face);
        let is_wrong = Vec::from_iter((0..self.pieces.len()).map(is_wrong));
        self.turn_pieces(|piece| is_wrong[piece]);
        let mut borders = Vec::new();
        for (v, is_mirrored) in is_mirrored.into_iter().enumerate().take(self.node_count) {
            let opens = |&side: &u32| {
                self.mates[side as usize] == NONE && self.ends[side as usize][0] == v as u32
            };
            let start = borders.len();
            borders.extend(sides_at(v).filter(opens));
            if is_mirrored {
                borders[start..].reverse();
            }
        }
        Some(borders)
    }

    /// The plane graph in which the fans at each node follow these sides that open them, and a node
    /// that has several. The outer error holds for any such order.
    fn plane_graph(
        &self,
        borders: &[u32],
    ) -> Result<(Result<PlaneGraph, EmbeddingError>, Option<u32>), EmbeddingError> {
        let tail = |side: u32| self.ends[side as usize][0];
        let head = |side: u32| self.ends[side as usize][1];
        let leaving = Groups::of_numbers(self.node_count, self.ends.len(), tail);
        let opening =
            Groups::of_numbers(self.node_count, borders.len(), |i| tail(borders[i as usize]));
        let (mut starts, mut heads) = (vec![0], Vec::with_capacity(self.ends.len()));
        let mut touching = None;
        for node in 0..self.node_count as u32 {
            let (start, open_fans) = (heads.len(), opening.of(node).len());
            for side in opening.of(node).iter().map(|&i| borders[i as usize]) {
                heads.extend(self.fan(side).map(head).chain([tail(self.border_before(side))]));
            }
            if let (0, Some(&side)) = (open_fans, leaving.of(node).first()) {
                heads.extend(self.fan(side).map(head));
            }
            if heads.len() - start != leaving.of(node).len() + open_fans {
                return Err(EmbeddingError::PinchedNode { node });
            }
            touching = touching.or((open_fans > 1).then_some(node));
            let end = u32::try_from(heads.len());
            starts.push(end.map_err(|_| GraphError::TooManyEdges(heads.len() as u64 / 2))?);
        }
        drop((leaving, opening));
        Ok((PlaneGraph::from_flat_rotations(starts, heads), touching))
    }
}
