//! The skeletons of SPQR trees, and the local operations on them.
//!
//! An SPQR tree splits a biconnected graph, at its separation pairs, into *parts*: cycles (S),
//! bonds of parallel edges (P) and rigid, triconnected graphs (R). Two parts that share a pair each
//! have a *virtual* edge for it, and these are *twins*.
//!
//! An edge has two ends and two sides, and so four *flags*, numbered `4·edge + 2·side + end`. Each
//! flag is linked to the one across its *corner*: at the same node and in the same face, on the
//! next edge. Nothing here says which way is clockwise, so mirroring a part costs nothing.
//! A cycle links side 0 to side 0 and has no face labels. A bond has no links either, since its
//! edges may come in any order.

use planarpack_graph::raw::{NONE, Sets};

pub(super) type Flag = u32;

const OTHER_END: Flag = 1;
const OTHER_SIDE: Flag = 2;

pub(super) fn edge_of(flag: Flag) -> u32 {
    flag / 4
}

/// The flag on side 0 at the lower end.
pub(super) fn first_flag(edge: u32) -> Flag {
    4 * edge
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Cycle,
    /// The xor of the edges' numbers gives the last of three when two are known.
    Bond {
        size: u32,
        xor: u32,
    },
    Rigid,
}

struct Part {
    kind: Kind,
    /// The virtual edge whose twin is in the parent.
    up: u32,
}

struct Edge {
    corners: [Flag; 4],
    /// In increasing order, so that parallel edges agree on it.
    ends: [u32; 2],
    faces: [u32; 2],
    part: u32,
    twin: u32,
}

/// A stretch of a face, as its flags at its two end nodes.
#[derive(Clone, Copy)]
struct Stretch {
    first: Flag,
    last: Flag,
}

#[derive(Default)]
pub(super) struct Skeletons {
    edges: Vec<Edge>,
    unused_edges: Vec<u32>,
    parts: Vec<Part>,
    merged_parts: Sets,
    merged_faces: Sets,
}

/// Reading.
impl Skeletons {
    /// The greatest of the numbers of edges, parts and faces made so far.
    pub(super) fn size(&self) -> usize {
        self.edges.len().max(self.parts.len()).max(self.merged_faces.len())
    }

    pub(super) fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub(super) fn part(&mut self, edge: u32) -> u32 {
        self.merged_parts.find(self.edges[edge as usize].part)
    }

    pub(super) fn kind(&mut self, edge: u32) -> Kind {
        let part = self.part(edge);
        self.parts[part as usize].kind
    }

    pub(super) fn up(&self, part: u32) -> u32 {
        self.parts[part as usize].up
    }

    pub(super) fn twin(&self, edge: u32) -> u32 {
        self.edges[edge as usize].twin
    }

    pub(super) fn touches(&self, edge: u32, v: u32) -> bool {
        self.edges[edge as usize].ends.contains(&v)
    }

    /// The flag of `edge` on side 0 at its end `v`.
    pub(super) fn flag_at(&self, edge: u32, v: u32) -> Flag {
        debug_assert!(self.touches(edge, v));
        first_flag(edge) + u32::from(self.edges[edge as usize].ends[1] == v)
    }

    pub(super) fn node(&self, flag: Flag) -> u32 {
        self.edges[edge_of(flag) as usize].ends[flag as usize % 2]
    }

    pub(super) fn corner(&self, flag: Flag) -> Flag {
        self.edges[edge_of(flag) as usize].corners[flag as usize % 4]
    }

    pub(super) fn face(&mut self, flag: Flag) -> u32 {
        self.merged_faces.find(self.edges[edge_of(flag) as usize].faces[flag as usize / 2 % 2])
    }

    /// The flag at the same node on the next edge, in the next face.
    pub(super) fn around_node(&self, flag: Flag) -> Flag {
        self.corner(flag ^ OTHER_SIDE)
    }

    /// The flag in the same face on the next edge, at the next node.
    pub(super) fn along_face(&self, flag: Flag) -> Flag {
        self.corner(flag ^ OTHER_END)
    }

    /// One flag on each side of the edge of `flag`.
    pub(super) fn both_sides(flag: Flag) -> [Flag; 2] {
        [flag, flag ^ OTHER_SIDE]
    }

    /// Walks from both `flags` in step, and returns the first to arrive: its start and its end.
    fn race(&self, flags: [Flag; 2], arrived: impl Fn(Flag) -> bool) -> (Flag, Flag) {
        let mut walkers = flags;
        loop {
            for (start, walker) in flags.into_iter().zip(&mut walkers) {
                if arrived(*walker) {
                    return (start, *walker);
                }
                *walker = self.along_face(*walker);
            }
        }
    }

    /// The shorter way along the face of `from` to the node `v`.
    fn shorter_stretch(&self, from: Flag, v: u32) -> Stretch {
        let (first, end) = self.race([from, self.corner(from)], |flag| self.node(flag) == v);
        Stretch { first, last: self.corner(end) }
    }
}

/// Building blocks.
impl Skeletons {
    pub(super) fn new_part(&mut self, kind: Kind) -> u32 {
        self.parts.push(Part { kind, up: NONE });
        self.merged_parts.push()
    }

    /// A real edge that is not linked to any other yet.
    pub(super) fn new_edge(&mut self, part: u32, u: u32, v: u32) -> u32 {
        let ends = [u.min(v), u.max(v)];
        let edge = Edge { corners: [NONE; 4], ends, faces: [NONE; 2], part, twin: NONE };
        let number = match self.unused_edges.pop() {
            Some(number) => {
                self.edges[number as usize] = edge;
                number
            }
            None => {
                self.edges.push(edge);
                self.edges.len() as u32 - 1
            }
        };
        self.count_in_bond(part, number, 1);
        number
    }

    fn new_parallel(&mut self, part: u32, to: u32) -> u32 {
        let [u, v] = self.edges[to as usize].ends;
        self.new_edge(part, u, v)
    }

    fn count_in_bond(&mut self, part: u32, edge: u32, change: i32) {
        if let Kind::Bond { size, xor } = &mut self.parts[part as usize].kind {
            *size = size.wrapping_add_signed(change);
            *xor ^= edge;
        }
    }

    fn move_edge(&mut self, edge: u32, to: u32) {
        let from = std::mem::replace(&mut self.edges[edge as usize].part, to);
        self.count_in_bond(from, edge, -1);
        self.count_in_bond(to, edge, 1);
    }

    pub(super) fn make_twins(&mut self, a: u32, b: u32) {
        self.edges[a as usize].twin = b;
        self.edges[b as usize].twin = a;
    }

    fn link(&mut self, a: Flag, b: Flag) {
        self.edges[edge_of(a) as usize].corners[a as usize % 4] = b;
        self.edges[edge_of(b) as usize].corners[b as usize % 4] = a;
    }

    pub(super) fn link_both_sides(&mut self, a: Flag, b: Flag) {
        self.link(a, b);
        self.link(a ^ OTHER_SIDE, b ^ OTHER_SIDE);
    }

    fn set_face(&mut self, flag: Flag, face: u32) {
        self.edges[edge_of(flag) as usize].faces[flag as usize / 2 % 2] = face;
    }

    fn for_each_flag(&mut self, stretch: Stretch, mut visit: impl FnMut(&mut Self, Flag)) {
        let mut flag = stretch.first;
        visit(self, flag);
        while flag ^ OTHER_END != stretch.last {
            flag = self.along_face(flag);
            visit(self, flag);
        }
    }

    /// Makes the part of `edge` a child of the part of its twin, and turns round the path from
    /// there to the old root.
    pub(super) fn hang_by(&mut self, mut edge: u32) {
        loop {
            let part = self.part(edge);
            match std::mem::replace(&mut self.parts[part as usize].up, edge) {
                NONE => return,
                old => edge = self.twin(old),
            }
        }
    }

    /// Joins a part that was split off, which holds `inner`, to the rest, which holds `outer`.
    fn attach(&mut self, inner: u32, outer: u32) {
        self.make_twins(inner, outer);
        let (new, old) = (self.part(inner), self.part(outer));
        let up = self.up(old);
        if up != NONE && self.part(up) == new {
            self.parts[new as usize].up = up;
            self.parts[old as usize].up = outer;
        } else {
            self.parts[new as usize].up = inner;
        }
    }

    /// Moves a stretch of a cycle to a cycle of its own, unless it is a single edge. Returns the
    /// flag that takes the place of its first.
    fn detach(&mut self, stretch: Stretch) -> Flag {
        if edge_of(stretch.first) == edge_of(stretch.last) {
            return stretch.first;
        }
        let (old, new) = (self.part(edge_of(stretch.first)), self.new_part(Kind::Cycle));
        self.for_each_flag(stretch, |this, flag| this.move_edge(edge_of(flag), new));
        let (u, v) = (self.node(stretch.first), self.node(stretch.last));
        let (inner, outer) = (self.new_edge(new, u, v), self.new_edge(old, u, v));
        for (flag, node) in [(stretch.first, u), (stretch.last, v)] {
            self.link_both_sides(self.flag_at(outer, node), self.corner(flag));
            self.link_both_sides(self.flag_at(inner, node), flag);
        }
        self.attach(inner, outer);
        self.flag_at(outer, u)
    }
}

/// The steps of adding an edge.
impl Skeletons {
    /// Adds a real edge between the ends of `edge`, and returns it.
    pub(super) fn add_beside(&mut self, edge: u32) -> u32 {
        let twin = self.twin(edge);
        for known in [edge, twin] {
            if known != NONE && matches!(self.kind(known), Kind::Bond { .. }) {
                let bond = self.part(known);
                return self.new_parallel(bond, edge);
            }
        }
        // The edge itself moves to a new bond, so a real edge stays real, and a stand-in is left.
        let (part, bond) = (self.part(edge), self.new_part(Kind::Bond { size: 0, xor: 0 }));
        let (inner, outer) = (self.new_parallel(bond, edge), self.new_parallel(part, edge));
        self.edges[outer as usize].faces = self.edges[edge as usize].faces;
        for i in 0..4 {
            self.link(first_flag(outer) + i, self.corner(first_flag(edge) + i));
        }
        self.move_edge(edge, bond);
        self.attach(inner, outer);
        self.new_parallel(bond, edge)
    }

    /// Adds a real edge from the node of `from` to the node `v` of the same cycle.
    pub(super) fn add_chord(&mut self, from: Flag, v: u32) -> u32 {
        let parallel = self.detach(self.shorter_stretch(from, v));
        self.add_beside(edge_of(parallel))
    }

    /// Adds a real edge across the face of `from`, from its node to `v`, in a rigid part.
    pub(super) fn split_face(&mut self, from: Flag, v: u32) -> u32 {
        let stretch = self.shorter_stretch(from, v);
        let faces = [self.merged_faces.push(), self.face(from)];
        self.for_each_flag(stretch, |this, flag| this.set_face(flag, faces[0]));
        let part = self.part(edge_of(from));
        let edge = self.new_edge(part, self.node(from), v);
        self.edges[edge as usize].faces = faces;
        for flag in [stretch.first, stretch.last] {
            let own = self.flag_at(edge, self.node(flag));
            self.link(own ^ OTHER_SIDE, self.corner(flag));
            self.link(own, flag);
        }
        edge
    }

    /// Leaves the edges `from` and `to` of a cycle with at most one edge between them on each hand.
    pub(super) fn tighten_between_edges(&mut self, from: u32, to: u32) {
        let starts = [0, OTHER_END].map(|end| self.corner(first_flag(from) + end));
        let (start, end) = self.race(starts, |flag| edge_of(flag) == to);
        let own = self.corner(start);
        if start != end {
            self.detach(Stretch { first: start, last: self.corner(end) });
        }
        self.tighten_rest(Stretch { first: own ^ OTHER_END, last: end ^ OTHER_END });
    }

    /// Makes a triangle of the node of `from` and the edge `to` of its cycle. Returns a flag at
    /// that node.
    pub(super) fn tighten_from_node(&mut self, from: Flag, to: u32) -> Flag {
        let (start, end) = self.race([from, self.corner(from)], |flag| edge_of(flag) == to);
        let first = self.detach(Stretch { first: start, last: self.corner(end) });
        self.tighten_rest(Stretch { first, last: end ^ OTHER_END });
        first
    }

    /// Closes a short stretch of a cycle with a single edge, and labels the two faces. Moving the
    /// short stretch and not the rest keeps the cost down to the shorter way round.
    fn tighten_rest(&mut self, stretch: Stretch) {
        if edge_of(self.corner(stretch.first)) != edge_of(self.corner(stretch.last)) {
            self.detach(stretch);
        }
        let faces = [self.merged_faces.push(), self.merged_faces.push()];
        let whole = Stretch { first: stretch.first, last: self.corner(stretch.first) };
        self.for_each_flag(whole, |this, flag| this.edges[edge_of(flag) as usize].faces = faces);
    }

    /// Leaves the edges `from` and `to` of a bond with one more, and embeds the three. Returns
    /// their flags in the face between them.
    pub(super) fn tighten_bond(&mut self, from: u32, to: u32) -> [Flag; 2] {
        let third = match self.kind(from) {
            Kind::Bond { size: 3, xor } => xor ^ from ^ to,
            _ => {
                let (old, new) = (self.part(from), self.new_part(Kind::Rigid));
                self.move_edge(from, new);
                self.move_edge(to, new);
                let (inner, outer) = (self.new_parallel(new, from), self.new_parallel(old, from));
                self.attach(inner, outer);
                inner
            }
        };
        for (a, b) in [(from, to), (to, third), (third, from)] {
            let (a, b) = (first_flag(a) ^ OTHER_SIDE, first_flag(b));
            let face = self.merged_faces.push();
            self.set_face(a, face);
            self.set_face(b, face);
            self.link(a, b);
            self.link(a ^ OTHER_END, b ^ OTHER_END);
        }
        [first_flag(from) ^ OTHER_SIDE, first_flag(to)]
    }

    /// Merges two embedded parts along twins, which go, so that the faces of `a` and `b` become one.
    pub(super) fn glue(&mut self, a: Flag, b: Flag) {
        let (a, b) = (a & !OTHER_END, b & !OTHER_END);
        for i in 0..4 {
            self.link(self.corner(a ^ i), self.corner(b ^ i));
        }
        for side in [0, OTHER_SIDE] {
            let (face, other) = (self.face(a ^ side), self.face(b ^ side));
            self.merged_faces.merge(face, other);
        }
        let (part, other) = (self.part(edge_of(a)), self.part(edge_of(b)));
        let up = self.up(if self.up(part) == edge_of(a) { other } else { part });
        let merged = self.merged_parts.merge(part, other);
        self.parts[merged as usize] = Part { kind: Kind::Rigid, up };
        self.unused_edges.extend([edge_of(a), edge_of(b)]);
    }
}
