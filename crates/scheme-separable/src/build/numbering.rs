//! Chooses each node's home, and numbers the nodes and the guests of both levels.
//!
//! A node's occurrences in micro-graphs are put in a row: by micro-graph, or counterclockwise in a
//! map. A stretch of the row within one mini-graph is a *visit*: one node of that mini-graph. The
//! first visit is the node's home among mini-graphs, and the first occurrence its home among
//! micro-graphs. All occurrences of a later visit are guests, which lets a mini-graph label the
//! nodes that it owns in the order of their packed numbers, and its guests after them.

use super::micro::Mini;
use crate::kind::Kind;
use crate::level::{Guest, LevelPlan};
use planarpack_bits::BitWriter;
use planarpack_graph::raw::NONE;

/// An occurrence's place in the row of its node.
#[derive(Clone, Copy, Debug, Default)]
struct Standing {
    /// The number of visits before its own.
    visit: u32,
    /// The number of occurrences before it in its visit.
    within: u32,
    /// The first occurrence of its visit.
    leader: u32,
}

impl Standing {
    fn is_home(self) -> bool {
        self.visit == 0 && self.within == 0
    }
}

#[derive(Debug, Default)]
pub(super) struct Numbering {
    /// The input node with each packed number.
    pub(super) order: Vec<u32>,
    /// The packed number of each input node.
    pub(super) numbers: Vec<u32>,
    /// The number of nodes that have an edge. The others come last.
    pub(super) linked: usize,
    /// Whether each occurrence is a guest, and then a zero for each isolated node.
    pub(super) translate: BitWriter,
    pub(super) minis: LevelPlan,
    pub(super) micros: LevelPlan,
}

impl Numbering {
    pub(super) fn new(node_count: usize, minis: &[Mini], kind: Kind) -> Self {
        let standings = standings(minis, kind);
        let mut numbering = Self { numbers: vec![NONE; node_count], ..Self::default() };
        numbering.number_nodes(minis, &standings);
        numbering.list_guests(minis, &standings, kind);
        numbering
    }

    fn number_nodes(&mut self, minis: &[Mini], standings: &[Standing]) {
        let occurrences = minis.iter().flatten().flat_map(|micro| &micro.occurrences);
        for (occurrence, standing) in occurrences.zip(standings) {
            self.translate.push(!standing.is_home());
            if standing.is_home() {
                self.number(occurrence.node);
            }
        }
        self.linked = self.order.len();
        for v in 0..self.numbers.len() {
            if self.numbers[v] == NONE {
                self.translate.push(false);
                self.number(v as u32);
            }
        }
    }

    fn number(&mut self, v: u32) {
        self.numbers[v as usize] = self.order.len() as u32;
        self.order.push(v);
    }

    fn list_guests(&mut self, minis: &[Mini], mut standings: &[Standing], kind: Kind) {
        // The mini-graph label of each visit that is not a home, by its leader.
        let mut visit_labels = vec![NONE; standings.len()];
        let turn = |turn: u32| if kind == Kind::Map { turn } else { 0 };
        let mut owned = 0;
        for mini in minis {
            self.minis.mark_boundary(owned);
            let count = mini.iter().map(|micro| micro.occurrences.len()).sum();
            let own = standings.split_off(..count).expect("each occurrence has a standing");
            let mut label_count = own.iter().filter(|standing| standing.is_home()).count() as u32;
            let (first_node, first_guest) = (owned as u32, self.micros.guests.len());
            let first_key = (owned + self.minis.guests.len()) as u64;
            let mut own = own.iter();
            for micro in mini {
                self.micros.mark_boundary(owned);
                for (occurrence, &standing) in micro.occurrences.iter().zip(&mut own) {
                    if standing.is_home() {
                        owned += 1;
                        continue;
                    }
                    let node = self.numbers[occurrence.node as usize];
                    let label = &mut visit_labels[standing.leader as usize];
                    if standing.visit > 0 && *label == NONE {
                        (*label, label_count) = (label_count, label_count + 1);
                        push_guest(&mut self.minis, (0, 0), node, turn(standing.visit - 1));
                    }
                    let (name, before) = match standing.visit {
                        0 => (node - first_node, standing.within - 1),
                        _ => (*label, standing.within),
                    };
                    push_guest(&mut self.micros, (first_key, first_guest), name, turn(before));
                }
            }
        }
        self.minis.mark_boundary(owned);
        self.micros.mark_boundary(owned);
    }
}

fn push_guest(level: &mut LevelPlan, (first_key, first_guest): (u64, usize), name: u32, turn: u32) {
    let number = (level.guests.len() - first_guest) as u32;
    level.guests.push(Guest { key: first_key + u64::from(name), name, turn, number });
}

/// The standing of each occurrence, in the order of the micro-graphs.
fn standings(minis: &[Mini], kind: Kind) -> Vec<Standing> {
    #[derive(Clone, Copy)]
    struct Entry {
        node: u32,
        place: u32,
        index: u32,
        mini: u32,
    }
    let mut entries = Vec::new();
    for (mini, micros) in (0..).zip(minis) {
        for occurrence in micros.iter().flat_map(|micro| &micro.occurrences) {
            let index = entries.len() as u32;
            let place = if kind == Kind::Map { occurrence.place } else { index };
            entries.push(Entry { node: occurrence.node, place, index, mini });
        }
    }
    entries.sort_unstable_by_key(|entry| u64::from(entry.node) << 32 | u64::from(entry.place));
    let mut standings = vec![Standing::default(); entries.len()];
    for row in entries.chunk_by_mut(|a, b| a.node == b.node) {
        // Around a node of a map, the last visit may be the start of the first.
        let wrapped = row.iter().rev().take_while(|entry| entry.mini == row[0].mini).count();
        row.rotate_right(wrapped);
        for (visit, stretch) in (0..).zip(row.chunk_by(|a, b| a.mini == b.mini)) {
            for (within, entry) in (0..).zip(stretch) {
                standings[entry.index as usize] =
                    Standing { visit, within, leader: stretch[0].index };
            }
        }
    }
    standings
}
