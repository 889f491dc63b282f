//! Mini-graphs and micro-graphs, and the translation of their labels to packed numbers.

use super::View;
use crate::level::{Duplicates, Spot};
use crate::shape::{LocalDart, Shape, Star};
use planarpack_bits::dispatch;
use planarpack_bits::raw::{Cpu, low_bits};
use planarpack_graph::Dart;

/// A mini-graph. Its labels are the nodes that it owns, and then its guests.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mini {
    pub(super) index: usize,
    pub(super) first_node: usize,
    pub(super) owned: usize,
    pub(super) first_guest: usize,
}

impl Mini {
    pub(super) fn first_key(&self) -> usize {
        self.first_node + self.first_guest
    }

    /// Which of its node's occurrences among mini-graphs a label is.
    #[inline(always)]
    pub(super) fn spot(&self, label: usize) -> Spot {
        label.checked_sub(self.owned).map_or(Spot::Home, |i| Spot::Guest(self.first_guest + i))
    }
}

/// A micro-graph. Its labels are those of its shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Micro<'v> {
    pub(super) mini: Mini,
    pub(super) index: usize,
    pub(super) shape: Shape<'v>,
    first_node: usize,
    first_guest: usize,
    /// The labels that are guests. The bits past the last label mean nothing.
    pub(super) guests: u64,
}

/// A label of a micro-graph, with its darts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Occurrence<'v> {
    pub(super) micro: Micro<'v>,
    pub(super) star: Star,
}

impl View<'_> {
    #[inline]
    pub(super) fn mini(&self, index: usize) -> Mini {
        let owned = self.minis.owned.range(index);
        let first_guest = self.minis.guests.start(index);
        Mini { index, first_node: owned.start, owned: owned.len(), first_guest }
    }

    #[inline(always)]
    pub(super) fn micro(&self, mini: Mini, index: usize) -> Micro<'_> {
        let shape = self.shape_starts.get(self.indexes.get(index) as usize);
        let shape = shape.min(self.table.len() as u64) as usize;
        let first_node = self.micros.owned.start(index);
        let first_guest = self.micros.guests.start(index);
        let guests = self.translate.word_at(first_node + first_guest);
        Micro {
            mini,
            index,
            shape: Shape::read(&self.table, shape),
            first_node,
            first_guest,
            guests,
        }
    }

    /// The micro-graph of an edge, and the edge's number in its shape.
    #[inline]
    pub(super) fn locate_edge(&self, edge: usize) -> (Micro<'_>, usize) {
        let index = self.edges.part_of(edge);
        let micro = self.micro(self.mini(self.micro_ranges.part_of(index)), index);
        (micro, edge.saturating_sub(self.edges.start(index)))
    }

    /// A dart of the graph, from a dart of the micro-graph whose edge ids begin at `first_edge`.
    #[inline(always)]
    pub(super) fn global_dart(&self, first_edge: usize, dart: LocalDart) -> Dart {
        Dart::new((first_edge + dart.edge).min(self.edge_count() - 1), dart.reversed)
    }

    /// The mini-graph label of a micro-graph label, and which of its occurrences that is.
    #[inline(always)]
    pub(super) fn mini_label(&self, micro: &Micro, label: usize) -> (usize, Spot) {
        let guests_before = (micro.guests & low_bits(label)).count_ones() as usize;
        if micro.guests >> label & 1 == 1 {
            let guest = micro.first_guest + guests_before;
            return (self.micros.name(guest), Spot::Guest(guest));
        }
        let node = micro.first_node + label - guests_before;
        (node.saturating_sub(micro.mini.first_node), Spot::Home)
    }

    /// The packed number of a mini-graph label.
    #[inline(always)]
    pub(super) fn node_of_mini(&self, mini: &Mini, label: usize) -> usize {
        match mini.spot(label) {
            Spot::Home => mini.first_node + label,
            Spot::Guest(guest) => self.minis.name(guest).min(self.node_count - 1),
        }
    }

    /// The packed number of a micro-graph label.
    #[inline(always)]
    pub(super) fn node(&self, micro: &Micro, label: usize) -> usize {
        self.node_of_mini(&micro.mini, self.mini_label(micro, label).0)
    }

    #[inline(always)]
    pub(super) fn ends(&self, cpu: impl Cpu, micro: &Micro, edge: usize) -> (usize, usize) {
        let [low, high] = micro.shape.ends(cpu, edge);
        (self.node(micro, low), self.node(micro, high))
    }

    /// The occurrences of a node in mini-graphs: none if it is isolated.
    #[inline]
    pub(super) fn in_minis(&self, v: usize) -> Duplicates {
        self.minis.duplicates(0, || 0, v, v < self.linked_count())
    }

    /// The number of micro-graph guests in the mini-graphs before this one.
    #[inline]
    pub(super) fn first_micro_guest(&self, mini: usize) -> usize {
        self.micros.guests.start(self.micro_ranges.start(mini))
    }

    /// The occurrences of a mini-graph label in micro-graphs.
    #[inline]
    pub(super) fn in_micros(&self, mini: &Mini, label: usize) -> Duplicates {
        let first_guest = || self.first_micro_guest(mini.index);
        self.micros.duplicates(mini.first_key(), first_guest, label, label < mini.owned)
    }

    /// Steps to the next of [`in_minis`](Self::in_minis), and lists its occurrences in turn.
    #[inline]
    pub(super) fn next_mini(&self, duplicates: &mut Duplicates) -> Option<(Mini, Duplicates)> {
        let (mini, label) = match self.minis.advance(duplicates)? {
            Spot::Home => {
                let mini = self.mini(self.minis.owned.part_of(duplicates.name));
                (mini, duplicates.name.saturating_sub(mini.first_node))
            }
            Spot::Guest(guest) => {
                let mini = self.mini(self.minis.guests.part_of(guest));
                (mini, mini.owned + guest.saturating_sub(mini.first_guest))
            }
        };
        Some((mini, self.in_micros(&mini, label)))
    }

    /// Steps to the next of [`in_micros`](Self::in_micros).
    #[inline]
    pub(super) fn next_micro(
        &self,
        mini: &Mini,
        duplicates: &mut Duplicates,
    ) -> Option<Occurrence<'_>> {
        let spot = self.micros.advance(duplicates)?;
        let home = mini.first_node + duplicates.name;
        let index = match spot {
            Spot::Home => self.micros.owned.part_of(home),
            Spot::Guest(guest) => self.micros.guests.part_of(guest),
        };
        Some(dispatch!(self.path, |cpu| {
            let micro = self.micro(*mini, index);
            let (labels, rank) = match spot {
                Spot::Home => (!micro.guests, home.wrapping_sub(micro.first_node)),
                Spot::Guest(guest) => (micro.guests, guest.wrapping_sub(micro.first_guest)),
            };
            Occurrence { micro, star: micro.shape.star(cpu, cpu.select_in_word(labels, rank)) }
        }))
    }
}
