//! Walks through the occurrences of a node, and through their darts, and the queries that take them.

use super::View;
use super::parts::{Micro, Mini, Occurrence};
use crate::level::Duplicates;
use planarpack_bits::dispatch;
use planarpack_graph::raw::{Ends, Extra, Listing, Nodes, Pass, fill_from};
use planarpack_graph::{Dart, assert_edge, assert_node};
use std::marker::PhantomData;
use std::ops::Range;

#[derive(Clone, Debug)]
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

/// The neighbours of a node, with edge ids if `L` has them.
#[derive(Clone, Debug)]
pub struct Walk<'v, L> {
    occurrences: Occurrences<'v>,
    current: Option<Occurrence<'v>>,
    position: usize,
    first_edge: usize,
    listing: PhantomData<L>,
}

impl<L: Listing> Walk<'_, L> {
    /// The next dart, after its head. Unless edges are listed, its id is that within its shape.
    #[inline]
    pub(crate) fn next_dart(&mut self) -> Option<(usize, Dart)> {
        let view = self.occurrences.view;
        if self.current.as_ref().is_none_or(|current| self.position >= current.star.degree) {
            let Some(next) = self.occurrences.next() else {
                self.occurrences.allowance = 0;
                return None;
            };
            (self.current, self.position) = (Some(next), 0);
        }
        let (Occurrence { micro, star }, position) = (self.current.as_ref()?, self.position);
        if L::EXTRA == Extra::Edge && position == 0 {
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

impl<L: Listing> Iterator for Walk<'_, L> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        self.next_dart().map(|(head, dart)| (head, dart.edge()))
    }
}

/// The ends of each edge, in the order of their ids.
#[derive(Clone, Debug)]
pub struct Edges<'v> {
    view: &'v View<'v>,
    later_micros: Range<usize>,
    current: Option<(Micro<'v>, Range<usize>)>,
}

impl Iterator for Edges<'_> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        let view = self.view;
        loop {
            if let Some((micro, edges)) = &mut self.current
                && let Some(edge) = edges.next()
            {
                return Some(dispatch!(view.path, |cpu| view.ends(cpu, micro, edge)));
            }
            let index = self.later_micros.next()?;
            let micro = view.micro(view.mini(view.micro_ranges.part_of(index)), index);
            self.current = Some((micro, 0..micro.shape.edge_count()));
        }
    }
}

impl Pass for Edges<'_> {
    fn fill(&mut self, batch: &mut Ends) -> usize {
        fill_from(self, batch)
    }
}

impl View<'_> {
    #[inline]
    fn occurrences(&self, v: usize) -> Occurrences<'_> {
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
    pub(crate) fn walk<L: Listing>(&self, v: usize) -> Walk<'_, L> {
        assert_node(v, self.node_count);
        let (current, position, first_edge, listing) = Default::default();
        Walk { occurrences: self.occurrences(v), current, position, first_edge, listing }
    }

    #[track_caller]
    pub(crate) fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.edge_count());
        let (micro, edge) = self.locate_edge(edge);
        dispatch!(self.path, |cpu| self.ends(cpu, &micro, edge))
    }

    #[track_caller]
    pub(crate) fn degree(&self, v: usize) -> usize {
        assert_node(v, self.node_count);
        let stored = match self.busy.as_ref().map(|busy| busy.get(v)) {
            Some(None) => None,
            Some(Some((_, Some(degree)))) => Some(degree),
            _ => self.hubs.get(v).map(|hub| hub.degree.min(2 * self.edge_count())),
        };
        stored.unwrap_or_else(|| self.occurrences(v).map(|occurrence| occurrence.star.degree).sum())
    }

    #[track_caller]
    pub(crate) fn adjacent(&self, u: usize, v: usize) -> bool {
        assert_node(u, self.node_count);
        assert_node(v, self.node_count);
        let leads = |from, to| self.walk::<Nodes>(from).any(|(w, _)| w == to);
        if let Some(busy) = &self.busy {
            let Some((first, degree)) = busy.get(u) else { return leads(u, v) };
            let Some((second, other)) = busy.get(v) else { return leads(v, u) };
            if degree.or(other).is_some() {
                let is_less =
                    degree.is_some_and(|degree| other.is_none_or(|other| degree <= other));
                let walk = || if is_less { leads(u, v) } else { leads(v, u) };
                return busy.joins(first, second).unwrap_or_else(walk);
            }
        }
        let Some(first) = self.hubs.get(u) else { return leads(u, v) };
        let Some(second) = self.hubs.get(v) else { return leads(v, u) };
        self.hubs.points_to(&first, v) || self.hubs.points_to(&second, u)
    }

    pub(crate) fn edges(&self) -> Edges<'_> {
        Edges { view: self, later_micros: 0..self.edges.parts(), current: None }
    }
}
