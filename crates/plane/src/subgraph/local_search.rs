//! Random moves within one embedding, none of which leaves out more edges.
//!
//! Each sweep visits the edges that are left out. One whose ends share a face goes in. Otherwise
//! it tries one of two moves:
//!
//! - A *swap* puts it in for a kept edge that is the only one in its way. This undoes an overpass
//!   that was kept at the cost of the roads below it.
//! - A *hop* moves one of its ends to another face with as many of that node's neighbours. This
//!   shifts a seam through a mesh, until it is straight or tight round a handle.
//!
//! No move disconnects the subgraph, so every node keeps an edge.

use super::drawing::Drawing;
use super::incidence::Incidence;
use planarpack_graph::raw::{NONE, Rng};

/// A node with more edges takes no part, which keeps each move short.
const MAX_DEGREE: usize = 32;

/// How far a swap looks along a face. It looks 2ⁱ times as far once in 2ⁱ times, so that one edge
/// of a long seam finds the far end of it.
const FACE_REACH: usize = 16;

/// The sweeps, if the steps last.
const SWEEPS: usize = 30;
/// The steps, for each edge and besides. A step looks at one dart.
const STEPS_PER_EDGE: u64 = 8;
const SPARE_STEPS: u64 = 2_000_000;

/// Changes `drawing`, and returns the edges that it then lacks, which are no more than `absent`.
pub(super) fn improve(
    graph: &Incidence,
    drawing: &mut Drawing,
    absent: Vec<u32>,
    rng: &mut Rng,
) -> Vec<u32> {
    let notes = vec![Note::default(); Drawing::face_limit(graph)];
    let mut search = Search { graph, drawing, absent, notes, round: 0, rng };
    (0..SWEEPS)
        .for_each(|_| search.sweep(SPARE_STEPS + STEPS_PER_EDGE * graph.edge_count() as u64));
    search.absent
}

/// What the current move knows about a face.
#[derive(Clone, Copy, Default)]
struct Note {
    /// The note is stale unless this is the search's round.
    round: u64,
    /// The last corner that was noted in the face.
    corner: u32,
    /// The number of nodes noted in it.
    count: u32,
}

struct Search<'a, 'g> {
    graph: &'a Incidence,
    drawing: &'a mut Drawing<'g>,
    absent: Vec<u32>,
    notes: Vec<Note>,
    round: u64,
    rng: &'a mut Rng,
}

impl Search<'_, '_> {
    fn sweep(&mut self, step_limit: u64) {
        for i in 0..self.absent.len() {
            if self.drawing.steps > step_limit {
                break;
            }
            let edge = self.absent[i];
            let mut ends = self.graph.ends(edge);
            if self.drawing.has(edge) || !ends.iter().all(|&v| self.is_small(v)) || self.fit(edge) {
                continue;
            }
            ends.rotate_left(usize::from(self.rng.coin()));
            if self.rng.coin() { self.swap(edge, ends) } else { self.hop(ends[0]) }
        }
        self.absent.retain(|&edge| !self.drawing.has(edge));
        self.absent.sort();
        self.absent.dedup();
    }

    fn is_small(&self, v: u32) -> bool {
        self.graph.degree(v) <= MAX_DEGREE
    }

    /// Counts `v` once in each face round it. Returns whether no face came twice, as one does at a
    /// cut node.
    fn note_faces(&mut self, v: u32) -> bool {
        let mut distinct = true;
        self.drawing.steps += self.graph.degree(v) as u64;
        for corner in self.drawing.corners(v) {
            let note = &mut self.notes[self.drawing.face(corner) as usize];
            if note.round != self.round {
                *note = Note { round: self.round, corner, count: 1 };
            } else if self.drawing.tail(note.corner) != v {
                (note.corner, note.count) = (corner, note.count + 1);
            } else {
                distinct = false;
            }
        }
        distinct
    }

    /// Forgets all notes, and then is [`note_faces`](Self::note_faces).
    fn note_only(&mut self, v: u32) -> bool {
        self.round += 1;
        self.note_faces(v)
    }

    fn note(&self, corner: u32) -> Option<Note> {
        Some(self.notes[self.drawing.face(corner) as usize]).filter(|note| note.round == self.round)
    }

    /// Puts `edge` in, if its ends share a face.
    fn fit(&mut self, edge: u32) -> bool {
        let [u, v] = self.graph.ends(edge);
        self.note_only(u);
        let shared = self.drawing.corners(v).find_map(|at_v| Some([self.note(at_v)?.corner, at_v]));
        shared.map(|corners| self.drawing.insert(edge, corners)).is_some()
    }

    fn leave_out(&mut self, edge: u32) {
        self.drawing.remove(edge);
        self.absent.push(edge);
    }

    /// Puts `edge` in for a random edge between a face at `u` and a face at `v`, which share none.
    fn swap(&mut self, edge: u32, [u, v]: [u32; 2]) {
        self.note_only(v);
        let reach = FACE_REACH << (self.rng.word() as u16).trailing_zeros();
        let (mut chosen, mut found, mut steps) = (NONE, 0, 0);
        let faces = self.drawing.corners(u).map(|corner| self.drawing.round_face(corner));
        for dart in faces.flat_map(|face| face.take(reach)) {
            steps += 1;
            if self.note(dart ^ 1).is_some() {
                found += 1;
                if self.rng.below(found) == 0 {
                    chosen = dart / 2;
                }
            }
        }
        self.drawing.steps += steps;
        if chosen != NONE {
            self.leave_out(chosen);
            let fitted = self.fit(edge);
            debug_assert!(fitted, "the two faces have become one");
        }
    }

    /// Moves `v` to the best face that it is not on, unless that loses edges or `v` is a cut node.
    fn hop(&mut self, v: u32) {
        let Some(Note { corner, count, .. }) = self.best_other_face(v) else { return };
        if (count as usize) < self.drawing.corners(v).count() || !self.note_only(v) {
            return;
        }
        let (edges, host) = (self.graph.at(v), self.drawing.tail(corner));
        for &(_, edge) in edges {
            if self.drawing.has(edge) {
                self.leave_out(edge);
            }
        }
        let &(_, first) = edges.iter().find(|&&(w, _)| w == host).expect("it is a neighbour");
        self.drawing.hang(v, first, corner);
        for &(w, edge) in edges {
            if w != host && self.is_small(w) {
                self.fit(edge);
            }
        }
    }

    /// The face, not at `v`, that has most of its neighbours, among them one that it is parted from.
    fn best_other_face(&mut self, v: u32) -> Option<Note> {
        self.round += 1;
        for w in self.graph.neighbors(v) {
            if self.is_small(w) {
                self.note_faces(w);
            }
        }
        for corner in self.drawing.corners(v) {
            self.notes[self.drawing.face(corner) as usize].round = 0;
        }
        let tie_breaker = self.rng.word() as u32 | 1;
        let edges = self.graph.at(v).iter();
        let parted = edges.filter(|&&(w, edge)| !self.drawing.has(edge) && self.is_small(w));
        let corners = parted.flat_map(|&(w, _)| self.drawing.corners(w));
        let notes = corners.filter_map(|corner| self.note(corner));
        notes.max_by_key(|note| (note.count, note.corner.wrapping_mul(tie_breaker)))
    }
}
