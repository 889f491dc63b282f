//! Plane graphs from the polygons of a mesh.
//!
//! A *side* is an edge as one face runs along it. Two sides on the same edge are *mates*, and a
//! side without a mate borders a hole. A *fan* is a run of faces around a node, each joined to the
//! next by an edge; it is *open* if it ends at holes.

use crate::palm_tree::NONE;
use crate::rotations::{check_nodes, flatten};
use crate::{EmbeddingError, PlaneGraph};
use std::ops::Range;

impl PlaneGraph {
    /// The plane graph whose faces are these polygons, each a list of its corners, and the holes
    /// between them. It takes linear time.
    ///
    /// Each piece of the mesh must be a sphere, or a disc with any number of holes. The first
    /// polygon of each piece is taken to run counterclockwise, and the others are turned to agree
    /// with it. Holes may touch in a node, and so may the borders of two pieces, though pieces that
    /// touch in a ring can be refused. A node in no polygon is isolated.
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
        let (face_starts, corners) = flatten(faces)?;
        check_nodes(node_count, &corners)?;
        let mut mesh = Mesh::new(face_starts, &corners)?;
        mesh.find_mates(node_count)?;
        mesh.orient()?;
        mesh.into_plane_graph(node_count)
    }
}

struct Mesh {
    face_starts: Vec<u32>,
    /// Whether each face runs against the order in which its corners were given.
    turned: Vec<bool>,
    /// For each side: its tail and head, its face and its mate.
    ends: Vec<[u32; 2]>,
    faces: Vec<u32>,
    mates: Vec<u32>,
}

impl Mesh {
    fn new(face_starts: Vec<u32>, corners: &[u32]) -> Result<Self, EmbeddingError> {
        let mut ends = Vec::with_capacity(corners.len());
        let mut faces = Vec::with_capacity(corners.len());
        for (face, range) in face_starts.windows(2).enumerate() {
            let polygon = &corners[range[0] as usize..range[1] as usize];
            let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
            if polygon.len() < 3 || sides.clone().any(|(u, v)| u == v) {
                return Err(EmbeddingError::DegenerateFace { face });
            }
            ends.extend(sides.map(|(&u, &v)| [u, v]));
            faces.resize(ends.len(), face as u32);
        }
        let (turned, mates) = (vec![false; face_starts.len() - 1], vec![NONE; ends.len()]);
        Ok(Self { face_starts, turned, ends, faces, mates })
    }

    fn sides(&self, face: u32) -> Range<u32> {
        self.face_starts[face as usize]..self.face_starts[face as usize + 1]
    }

    fn find_mates(&mut self, node_count: usize) -> Result<(), EmbeddingError> {
        let sorted = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
        let groups =
            Groups::new(node_count, self.ends.len(), |side| sorted(self.ends[side as usize])[0]);
        // For each higher end, the lower end that met it last, and by which side.
        let mut met = vec![(NONE, NONE); node_count];
        for low in 0..node_count as u32 {
            for side in groups.items(low) {
                let ends = sorted(self.ends[side as usize]);
                let (from, mate) = std::mem::replace(&mut met[ends[1] as usize], (low, side));
                if from == low {
                    if self.mates[mate as usize] != NONE {
                        return Err(EmbeddingError::CrowdedEdge { ends });
                    }
                    self.mates[mate as usize] = side;
                    self.mates[side as usize] = mate;
                }
            }
        }
        Ok(())
    }

    /// Turns faces until mates run in opposite directions.
    fn orient(&mut self) -> Result<(), EmbeddingError> {
        let mut reached = vec![false; self.turned.len()];
        let mut stack = Vec::new();
        for first in 0..reached.len() {
            if !std::mem::replace(&mut reached[first], true) {
                stack.push(first as u32);
            }
            while let Some(face) = stack.pop() {
                for side in self.sides(face) {
                    let mate = self.mates[side as usize];
                    if mate == NONE {
                        continue;
                    }
                    let other = self.faces[mate as usize];
                    let clash = self.ends[side as usize] == self.ends[mate as usize];
                    if !std::mem::replace(&mut reached[other as usize], true) {
                        if clash {
                            self.turn(other);
                        }
                        stack.push(other);
                    } else if clash {
                        return Err(EmbeddingError::NotOrientable { face: face as usize });
                    }
                }
            }
        }
        Ok(())
    }

    fn turn(&mut self, face: u32) {
        self.turned[face as usize] = true;
        self.sides(face).for_each(|side| self.ends[side as usize].reverse());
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

    fn into_plane_graph(self, node_count: usize) -> Result<PlaneGraph, EmbeddingError> {
        let tail = |side: u32| self.ends[side as usize][0];
        let head = |side: u32| self.ends[side as usize][1];
        let borders = self.borders();
        let leaving = Groups::new(node_count, self.ends.len(), tail);
        let opening = Groups::new(node_count, borders.len(), |i| tail(borders[i as usize]));
        let (mut starts, mut heads) = (vec![0], Vec::with_capacity(self.ends.len()));
        let mut touching = None;
        for node in 0..node_count as u32 {
            let (start, open_fans) = (heads.len(), opening.items(node).count());
            for side in opening.items(node).map(|i| borders[i as usize]) {
                heads.extend(self.fan(side).map(head).chain([tail(self.border_before(side))]));
            }
            if let (0, Some(side)) = (open_fans, leaving.items(node).next()) {
                heads.extend(self.fan(side).map(head));
            }
            if heads.len() - start != leaving.items(node).count() + open_fans {
                return Err(EmbeddingError::PinchedNode { node });
            }
            touching = touching.or((open_fans > 1).then_some(node));
            let end = u32::try_from(heads.len());
            starts.push(end.map_err(|_| crate::GraphError::TooManyEdges(heads.len() as u64 / 2))?);
        }
        drop((self, leaving, opening));
        PlaneGraph::from_flat_rotations(starts, heads).map_err(|error| match touching {
            Some(node) => EmbeddingError::PinchedNode { node },
            None => error,
        })
    }
}

/// The numbers below some count, in one increasing linked list for each node.
struct Groups {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Groups {
    fn new(node_count: usize, count: usize, node_of: impl Fn(u32) -> u32) -> Self {
        let (mut first, mut next) = (vec![NONE; node_count], vec![NONE; count]);
        for item in (0..count as u32).rev() {
            next[item as usize] = std::mem::replace(&mut first[node_of(item) as usize], item);
        }
        Self { first, next }
    }

    fn items(&self, node: u32) -> impl Iterator<Item = u32> {
        let present = |item: u32| Some(item).filter(|&item| item != NONE);
        let next = move |&item: &u32| present(self.next[item as usize]);
        std::iter::successors(present(self.first[node as usize]), next)
    }
}
