//! Adding an edge to a biconnected planar graph, if it stays planar in any embedding.
//!
//! The test is that of Di Battista and Tamassia, "On-Line Planarity Testing". Take the shortest
//! path in the SPQR tree from a part with one end of the edge to a part with the other. The edge
//! fits exactly if, in each rigid part on it, the way in and the way out share a face. Adding it
//! merges the path into one rigid part.

use super::skeletons::{Flag, Kind, Skeletons, edge_of, first_flag};
use planarpack_graph::raw::NONE;
use std::ops::Range;

/// One end of the new edge.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) node: u32,
    /// Any skeleton edge of the block that ends at the node.
    pub(super) anchor: u32,
}

/// Where an edge fits. It holds until its own block changes.
#[derive(Clone)]
pub(super) enum Route {
    /// Beside a skeleton edge with the same ends.
    Beside(u32),
    /// Across a cycle, from a flag to a node.
    Chord(Flag, u32),
    /// Through these passages, to a node.
    Through(Range<usize>, u32),
}

/// The ways into and out of one part: virtual edges, but nodes at the two ends of the route.
/// In a rigid part both flags are in the face that they share.
type Passage = [Flag; 2];

#[derive(Default)]
pub(super) struct SpqrForest {
    pub(super) skeletons: Skeletons,
    /// The steps that searches may still take. A search that runs out finds no route.
    pub(super) credit: u64,
    passages: Vec<Passage>,
    /// The virtual edges by which the search has climbed from each end.
    climbs: [Vec<u32>; 2],
    /// For each part, the `clock` when a climb last reached it. Its parity tells which climb.
    reached: Vec<u64>,
    clock: u64,
}

/// Searching.
impl SpqrForest {
    pub(super) fn spend(&mut self) -> Option<()> {
        self.credit = self.credit.checked_sub(1)?;
        Some(())
    }

    pub(super) fn forget_routes(&mut self) {
        self.passages.clear();
    }

    /// Finds where an edge between two nodes of one block fits, and changes no skeleton.
    pub(super) fn route(&mut self, from: End, to: End) -> Option<Route> {
        self.find_path(from.anchor, to.anchor)?;
        let (skeletons, path) = (&self.skeletons, &self.climbs[0]);
        // The parts that have a given node form a subtree, so they are at one end of the path.
        let start = path.iter().take_while(|&&edge| skeletons.touches(edge, from.node)).count();
        let end = path.iter().take_while(|&&edge| !skeletons.touches(edge, to.node)).count();
        if end < start {
            return Some(Route::Beside(path[end]));
        }
        let first = start.checked_sub(1).map_or(from.anchor, |i| skeletons.twin(path[i]));
        let last = path.get(end).copied().unwrap_or(to.anchor);
        let ends = [skeletons.flag_at(first, from.node), skeletons.flag_at(last, to.node)];
        if start == end { self.route_within(ends) } else { self.route_along(start..end, ends) }
    }

    /// Leaves in `climbs[0]` the virtual edges that lead from the part of `from` to that of `to`.
    fn find_path(&mut self, from: u32, to: u32) -> Option<()> {
        self.reached.resize(self.skeletons.part_count(), 0);
        self.climbs.iter_mut().for_each(Vec::clear);
        let mut parts = [self.skeletons.part(from), self.skeletons.part(to)];
        let start = (self.clock + 2) & !1;
        self.clock = start;
        loop {
            let side = (self.clock % 2) as usize;
            let part = parts[side];
            if part != NONE {
                let earlier = std::mem::replace(&mut self.reached[part as usize], self.clock);
                if earlier >= start {
                    self.climbs[1 - side].truncate(((earlier - start) / 2) as usize);
                    break;
                }
                self.spend()?;
                parts[side] = match self.skeletons.up(part) {
                    NONE => NONE,
                    up => {
                        self.climbs[side].push(up);
                        self.skeletons.part(self.skeletons.twin(up))
                    }
                };
            }
            self.clock += 1;
        }
        let [path, back] = &mut self.climbs;
        path.extend(back.iter().rev().map(|&edge| self.skeletons.twin(edge)));
        Some(())
    }

    /// The route between two nodes of one part.
    fn route_within(&mut self, [from, to]: [Flag; 2]) -> Option<Route> {
        let v = self.skeletons.node(to);
        let from = match self.skeletons.kind(edge_of(from)) {
            Kind::Bond { .. } => return Some(Route::Beside(edge_of(from))),
            Kind::Cycle => return Some(Route::Chord(from, v)),
            Kind::Rigid => self.face_of_nodes(from, to)?,
        };
        let beside = [from, self.skeletons.corner(from)].map(edge_of);
        if let Some(&edge) = beside.iter().find(|&&edge| self.skeletons.touches(edge, v)) {
            return Some(Route::Beside(edge));
        }
        self.passages.push([from, to]);
        Some(Route::Through(self.passages.len() - 1..self.passages.len(), v))
    }

    /// The route between two nodes that crosses these virtual edges of the path.
    fn route_along(&mut self, crossed: Range<usize>, [from, to]: [Flag; 2]) -> Option<Route> {
        let start = self.passages.len();
        let mut entry = from;
        for i in crossed.clone() {
            let exit = self.climbs[0][i];
            let passage = if i == crossed.start {
                self.passage_from_node(entry, first_flag(exit))?
            } else {
                self.passage_from_edge(entry, first_flag(exit))?
            };
            self.passages.push(passage);
            entry = first_flag(self.skeletons.twin(exit));
        }
        let [exit, entry] = self.passage_from_node(to, entry)?;
        self.passages.push([entry, exit]);
        Some(Route::Through(start..self.passages.len(), self.skeletons.node(to)))
    }

    fn passage_from_edge(&mut self, entry: Flag, exit: Flag) -> Option<Passage> {
        if self.skeletons.kind(edge_of(exit)) != Kind::Rigid {
            return Some([entry, exit]);
        }
        let ([a, b], [c, d]) = (Skeletons::both_sides(entry), Skeletons::both_sides(exit));
        let mut pairs = [[a, c], [a, d], [b, c], [b, d]].into_iter();
        pairs.find(|&[a, b]| self.skeletons.face(a) == self.skeletons.face(b))
    }

    fn passage_from_node(&mut self, at_node: Flag, exit: Flag) -> Option<Passage> {
        if self.skeletons.kind(edge_of(exit)) != Kind::Rigid {
            return Some([at_node, exit]);
        }
        let mut sides = Skeletons::both_sides(exit).into_iter();
        sides.find_map(|side| Some([self.meet(at_node, side)?, side]))
    }

    /// A flag at the node of `from` in a face that also has the node of `to`.
    fn face_of_nodes(&mut self, from: Flag, to: Flag) -> Option<Flag> {
        // Turning round both in step tries all faces of the node that has fewer, and as many more.
        let (mut here, mut there) = (from, to);
        loop {
            if self.meet(to, here).is_some() {
                return Some(here);
            }
            here = self.skeletons.around_node(here);
            there = self.skeletons.around_node(there);
            self.spend()?;
            if here == from {
                return None;
            }
            if there == to {
                break;
            }
        }
        loop {
            if let Some(flag) = self.meet(from, there) {
                return Some(flag);
            }
            there = Some(self.skeletons.around_node(there)).filter(|&next| next != to)?;
        }
    }

    /// A flag at the node of `at_node` in the face of `in_face`. It turns round the one and walks
    /// along the other in step, so a hub is cheap beside a small face, and the other way round.
    fn meet(&mut self, at_node: Flag, in_face: Flag) -> Option<Flag> {
        let (node, face) = (self.skeletons.node(at_node), self.skeletons.face(in_face));
        let (mut turning, mut walking) = (at_node, in_face);
        loop {
            self.spend()?;
            if self.skeletons.face(turning) == face {
                return Some(turning);
            }
            if self.skeletons.node(walking) == node {
                return Some(walking);
            }
            turning = self.skeletons.around_node(turning);
            walking = self.skeletons.along_face(walking);
            if turning == at_node || walking == in_face {
                return None;
            }
        }
    }
}

/// Adding.
impl SpqrForest {
    /// Adds a real edge along `route`, and returns it.
    pub(super) fn add(&mut self, route: Route) -> u32 {
        match route {
            Route::Beside(edge) => self.skeletons.add_beside(edge),
            Route::Chord(from, v) => self.skeletons.add_chord(from, v),
            Route::Through(range, v) => {
                let passages = &mut self.passages[range];
                tighten(&mut self.skeletons, passages);
                for pair in passages.windows(2) {
                    self.skeletons.glue(pair[0][1], pair[1][0]);
                }
                self.skeletons.split_face(passages[0][0], v)
            }
        }
    }
}

/// Splits off, from the cycles and bonds of a route, all that stays free to flip, and embeds the rest.
fn tighten(skeletons: &mut Skeletons, passages: &mut [Passage]) {
    let last = passages.len() - 1;
    for (i, passage) in passages.iter_mut().enumerate() {
        let (entry, exit) = (edge_of(passage[0]), edge_of(passage[1]));
        match skeletons.kind(entry) {
            Kind::Rigid => {}
            Kind::Bond { .. } => *passage = skeletons.tighten_bond(entry, exit),
            Kind::Cycle if i == 0 => passage[0] = skeletons.tighten_from_node(passage[0], exit),
            Kind::Cycle if i == last => passage[1] = skeletons.tighten_from_node(passage[1], entry),
            Kind::Cycle => skeletons.tighten_between_edges(entry, exit),
        }
    }
}
