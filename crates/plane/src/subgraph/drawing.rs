//! An embedded subgraph from which edges can be taken, and into whose faces they can be put.
//!
//! Dart `2·edge + i` leaves end `i` of its edge. It also stands for the *corner* between itself and
//! the next dart round its tail, and carries the label of that corner's face.

use super::incidence::Incidence;
use crate::embed;
use planarpack_graph::raw::NONE;

#[derive(Clone, Copy)]
struct Dart {
    next: u32,
    previous: u32,
    /// `NONE` if the edge is left out.
    face: u32,
}

const ABSENT: Dart = Dart { next: NONE, previous: NONE, face: NONE };

pub(super) struct Drawing<'a> {
    graph: &'a Incidence,
    darts: Vec<Dart>,
    /// A dart that leaves each node, or `NONE`.
    leaving: Vec<u32>,
    unused_faces: Vec<u32>,
    /// A measure of work: the darts that were relabelled, and what a search adds.
    pub(super) steps: u64,
}

impl<'a> Drawing<'a> {
    /// Embeds `graph` without the edges `left_out`, which must leave it planar.
    pub(super) fn new(graph: &'a Incidence, left_out: &[u32]) -> Self {
        let plane = embed(&graph.without(left_out)).expect("the kept edges are planar");
        let mut drawing = Self {
            graph,
            darts: vec![ABSENT; 2 * graph.edge_count()],
            leaving: vec![NONE; graph.node_count()],
            unused_faces: (0..Self::face_limit(graph) as u32).rev().collect(),
            steps: 0,
        };
        let mut edge_to = vec![NONE; graph.node_count()];
        for v in 0..graph.node_count() as u32 {
            graph.at(v).iter().for_each(|&(w, edge)| edge_to[w as usize] = edge);
            for &w in plane.neighbors(v) {
                drawing.link(drawing.dart(edge_to[w as usize], v), drawing.leaving[v as usize]);
            }
        }
        for dart in 0..drawing.darts.len() as u32 {
            if drawing.darts[dart as usize].next != NONE && drawing.face(dart) == NONE {
                let face = drawing.new_face();
                drawing.label(dart, face);
            }
        }
        drawing
    }

    /// All face labels are below this.
    pub(super) fn face_limit(graph: &Incidence) -> usize {
        2 * graph.node_count()
    }

    pub(super) fn has(&self, edge: u32) -> bool {
        self.face(2 * edge) != NONE
    }

    pub(super) fn face(&self, corner: u32) -> u32 {
        self.darts[corner as usize].face
    }

    /// The corners at `v`.
    pub(super) fn corners(&self, v: u32) -> impl Iterator<Item = u32> + '_ {
        let first = self.leaving[v as usize];
        let step = move |&dart: &u32| Some(self.darts[dart as usize].next).filter(|&d| d != first);
        std::iter::successors(Some(first).filter(|&dart| dart != NONE), step)
    }

    /// The corners of the face of `start`, from it on.
    pub(super) fn round_face(&self, start: u32) -> impl Iterator<Item = u32> + '_ {
        let step = move |&dart: &u32| Some(self.next_in_face(dart)).filter(|&d| d != start);
        std::iter::successors(Some(start), step)
    }

    /// For each node, the label of its face with the most corners.
    pub(super) fn largest_faces(&self) -> Vec<u32> {
        let mut sizes = vec![0u32; Self::face_limit(self.graph)];
        for dart in self.darts.iter().filter(|dart| dart.face != NONE) {
            sizes[dart.face as usize] += 1;
        }
        let faces = |v| self.corners(v).map(|corner| self.face(corner));
        let largest = |v| faces(v).max_by_key(|&face| sizes[face as usize]).unwrap_or(NONE);
        (0..self.graph.node_count() as u32).map(largest).collect()
    }

    /// Puts an edge between two corners of one face, which are at its first and second end.
    pub(super) fn insert(&mut self, edge: u32, corners: [u32; 2]) {
        let face = self.face(corners[0]);
        for (dart, corner) in (2 * edge..).zip(corners) {
            self.link(dart, corner);
            self.darts[dart as usize].face = face;
        }
        let new = self.new_face();
        self.label(self.in_smaller_face(edge), new);
    }

    /// Hangs `v`, which has no edge, into a corner at the other end of `edge`.
    pub(super) fn hang(&mut self, v: u32, edge: u32, corner: u32) {
        let own = self.dart(edge, v);
        for (dart, after) in [(own, NONE), (own ^ 1, corner)] {
            self.link(dart, after);
            self.darts[dart as usize].face = self.face(corner);
        }
    }

    /// Takes out an edge that lies between two faces, or is the only edge of one of its ends.
    pub(super) fn remove(&mut self, edge: u32) {
        if self.face(2 * edge) != self.face(2 * edge + 1) {
            let smaller = self.in_smaller_face(edge);
            self.unused_faces.push(self.face(smaller));
            self.label(smaller, self.face(smaller ^ 1));
        }
        for dart in [2 * edge, 2 * edge + 1] {
            let Dart { next, previous, .. } = self.darts[dart as usize];
            self.darts[next as usize].previous = previous;
            self.darts[previous as usize].next = next;
            self.darts[dart as usize] = ABSENT;
            let tail = self.tail(dart);
            self.leaving[tail as usize] = if next == dart { NONE } else { next };
        }
    }

    pub(super) fn tail(&self, dart: u32) -> u32 {
        self.graph.ends(dart / 2)[dart as usize % 2]
    }

    fn dart(&self, edge: u32, tail: u32) -> u32 {
        2 * edge + u32::from(self.graph.ends(edge)[1] == tail)
    }

    fn next_in_face(&self, dart: u32) -> u32 {
        self.darts[dart as usize ^ 1].previous
    }

    /// Puts `dart` next after another round its tail, or alone if that is `NONE`.
    fn link(&mut self, dart: u32, after: u32) {
        let (previous, next) =
            if after == NONE { (dart, dart) } else { (after, self.darts[after as usize].next) };
        self.darts[dart as usize] = Dart { next, previous, face: NONE };
        self.darts[previous as usize].next = dart;
        self.darts[next as usize].previous = dart;
        let tail = self.tail(dart);
        self.leaving[tail as usize] = dart;
    }

    /// The dart of `edge` whose face is smaller, in time for the size of that face.
    fn in_smaller_face(&self, edge: u32) -> u32 {
        let (mut one, mut other) = (self.round_face(2 * edge), self.round_face(2 * edge + 1));
        while one.next().is_some() {
            if other.next().is_none() {
                return 2 * edge + 1;
            }
        }
        2 * edge
    }

    fn new_face(&mut self) -> u32 {
        self.unused_faces.pop().expect("a simple plane graph has fewer than 2n faces")
    }

    fn label(&mut self, start: u32, face: u32) {
        let mut dart = start;
        loop {
            self.darts[dart as usize].face = face;
            self.steps += 1;
            dart = self.next_in_face(dart);
            if dart == start {
                return;
            }
        }
    }
}
