//! Closed triangle meshes.
//!
//! Dart 3t + i is the side of triangle t that leaves its corner i. Its *twin* is the same edge in
//! the triangle on the other side, where it runs the other way.

use planarpack_graph::raw::Rng;

use crate::Edges;

/// How many times [`Mesh::flipped`] passes over the edges.
const FLIP_ROUNDS: usize = 4;

/// The faces of a simple triangulation of the sphere, all turning the same way.
pub(crate) struct Mesh {
    triangles: Vec<[u32; 3]>,
}

fn next(dart: usize) -> usize {
    if dart % 3 == 2 { dart - 2 } else { dart + 1 }
}

fn previous(dart: usize) -> usize {
    next(next(dart))
}

impl Mesh {
    /// Sorts the triangles, so that nothing depends on the order in which they were found.
    pub(crate) fn new(mut triangles: Vec<[u32; 3]>) -> Self {
        for corners in &mut triangles {
            while corners[0] > corners[1].min(corners[2]) {
                corners.rotate_left(1);
            }
        }
        triangles.sort_unstable();
        Self { triangles }
    }

    pub(crate) fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    fn tail(&self, dart: usize) -> u32 {
        self.triangles.as_flattened()[dart]
    }

    fn darts(&self) -> impl Iterator<Item = [u32; 2]> {
        self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
    }

    /// Each edge once, lower end first.
    pub(crate) fn edges(&self) -> Edges {
        self.darts().filter(|[u, v]| u < v).collect()
    }

    /// The two darts of each edge.
    fn dart_pairs(&self) -> impl Iterator<Item = [u32; 2]> + use<> {
        let mut by_edge: Vec<[u32; 3]> =
            self.darts().zip(0..).map(|([u, v], dart)| [u.min(v), u.max(v), dart]).collect();
        by_edge.sort_unstable();
        (0..by_edge.len() / 2).map(move |edge| [by_edge[2 * edge][2], by_edge[2 * edge + 1][2]])
    }

    /// The pairs of triangles that share an edge.
    pub(crate) fn dual_edges(&self) -> Edges {
        self.dart_pairs().map(|darts| darts.map(|dart| dart / 3)).collect()
    }

    /// Replaces random edges by the other diagonal of their two triangles.
    pub(crate) fn flipped(mut self, rng: &mut Rng) -> Self {
        let mut twin = vec![0; 3 * self.triangles.len()];
        for [a, b] in self.dart_pairs() {
            (twin[a as usize], twin[b as usize]) = (b, a);
        }
        for _ in 0..FLIP_ROUNDS {
            for dart in 0..twin.len() {
                if rng.below(4) == 0 {
                    self.flip(dart, &mut twin);
                }
            }
        }
        self
    }

    /// Flips the edge of `dart`, unless the other diagonal is an edge already.
    fn flip(&mut self, dart: usize, twin: &mut [u32]) {
        let back = twin[dart] as usize;
        let (from_left, from_right) = (previous(dart), previous(back));
        let (left, right) = (self.tail(from_left), self.tail(from_right));
        let turn = |&out: &usize| Some(twin[previous(out)] as usize).filter(|&d| d != from_left);
        if std::iter::successors(Some(from_left), turn).any(|out| self.tail(next(out)) == right) {
            return;
        }
        let tails = self.triangles.as_flattened_mut();
        (tails[dart], tails[back]) = (right, left);
        let (beyond_left, beyond_right) = (twin[from_left] as usize, twin[from_right] as usize);
        for (a, b) in [(dart, beyond_right), (back, beyond_left), (from_left, from_right)] {
            (twin[a], twin[b]) = (b as u32, a as u32);
        }
    }
}
