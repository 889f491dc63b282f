//! Walks through the occurrences of a node, and through their darts.

use super::View;
use super::parts::{Mini, Occurrence};
use crate::level::Duplicates;
use planarpack_bits::dispatch;
use planarpack_graph::{Dart, assert_node};

pub(super) struct Occurrences<'v> {
    view: &'v View<'v>,
    in_minis: Duplicates,
    mini: Mini,
    in_micros: Duplicates,
    /// No node has more occurrences than this. Damaged lists could repeat each other.
    allowance: usize,
}

impl<'v> Iterator for Occurrences<'v> {
    type Item = Occurrence<'v>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.allowance = self.allowance.checked_sub(1)?;
        if self.in_micros.next >= self.in_micros.len() {
            (self.mini, self.in_micros) = self.view.next_mini(&mut self.in_minis)?;
        }
        self.view.next_micro(&self.mini, &mut self.in_micros)
    }
}

/// Each dart that leaves a node, and its head. Without `IDS`, edge ids are those within shapes.
struct Darts<'v, const IDS: bool> {
    occurrences: Occurrences<'v>,
    current: Option<Occurrence<'v>>,
    position: usize,
    first_edge: usize,
}

impl<const IDS: bool> Iterator for Darts<'_, IDS> {
    type Item = (usize, Dart);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let view = self.occurrences.view;
        if self.current.as_ref().is_none_or(|current| self.position >= current.star.degree) {
            self.current = Some(self.occurrences.next()?);
            self.position = 0;
        }
        let (Occurrence { micro, star }, position) = (self.current.as_ref()?, self.position);
        if IDS && position == 0 {
            self.first_edge = view.edges.start(micro.index);
        }
        self.position += 1;
        let (head, dart) = dispatch!(view.path, |cpu| {
            let dart = micro.shape.dart(cpu, star, position);
            (view.node(micro, micro.shape.ends(cpu, dart.edge)[usize::from(!dart.reversed)]), dart)
        });
        Some((head, view.global_dart(self.first_edge, dart)))
    }
}

impl View<'_> {
    #[inline]
    pub(super) fn occurrences(&self, v: usize) -> Occurrences<'_> {
        Occurrences {
            view: self,
            in_minis: self.in_minis(v),
            mini: Mini::default(),
            in_micros: Duplicates::default(),
            allowance: if self.edge_count() == 0 { 0 } else { self.micros.guests.total() + 1 },
        }
    }

    #[inline]
    #[track_caller]
    fn walk<const IDS: bool>(&self, v: usize) -> Darts<'_, IDS> {
        assert_node(v, self.node_count);
        Darts { occurrences: self.occurrences(v), current: None, position: 0, first_edge: 0 }
    }

    /// Each dart that leaves `v`, after its head.
    #[inline]
    #[track_caller]
    pub(crate) fn darts(&self, v: usize) -> impl Iterator<Item = (usize, Dart)> {
        self.walk::<true>(v)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.walk::<false>(v).map(|(head, _)| head)
    }
}
