//! Steps around a node of a map: within a run, then to the next run in the mini-graph, and then to
//! the next mini-graph.

use super::View;
use super::parts::{Micro, Occurrence};
use crate::shape::LocalDart;
use planarpack_bits::dispatch;
use planarpack_graph::{Dart, assert_edge};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Direction {
    Counterclockwise,
    Clockwise,
}

impl Direction {
    /// The position after `position` in a row of `len`, unless the row ends there.
    fn step(self, position: usize, len: usize) -> Option<usize> {
        match self {
            Self::Counterclockwise => Some(position + 1).filter(|&next| next < len),
            Self::Clockwise => position.checked_sub(1),
        }
    }

    /// The position at which one enters a row of `len`.
    fn first(self, len: usize) -> usize {
        match self {
            Self::Counterclockwise => 0,
            Self::Clockwise => len.saturating_sub(1),
        }
    }
}

impl View<'_> {
    /// The next dart around the tail of `dart`.
    #[track_caller]
    pub(crate) fn turn(&self, dart: Dart, direction: Direction) -> Dart {
        assert_edge(dart.edge(), self.edge_count());
        let (micro, edge) = self.locate_edge(dart.edge());
        let local = LocalDart { edge, reversed: dart.is_reversed() };
        let (label, star, position) = dispatch!(self.path, |cpu| {
            let label = micro.shape.ends(cpu, edge)[usize::from(local.reversed)];
            let star = micro.shape.star(cpu, label);
            (label, star, micro.shape.position(&star, local))
        });
        if let Some(position) = direction.step(position, star.degree) {
            return self.dart_at(&Occurrence { micro, star }, position);
        }
        // Only damaged bytes have no next run.
        let run = self.next_run(&micro, label, direction);
        run.map_or(dart, |run| self.dart_at(&run, direction.first(run.star.degree)))
    }

    fn dart_at(&self, run: &Occurrence, position: usize) -> Dart {
        let dart = dispatch!(self.path, |cpu| run.micro.shape.dart(cpu, &run.star, position));
        self.global_dart(self.edges.start(run.micro.index), dart)
    }

    fn next_run(
        &self,
        micro: &Micro,
        label: usize,
        direction: Direction,
    ) -> Option<Occurrence<'_>> {
        let mini = micro.mini;
        let (label, spot) = self.mini_label(micro, label);
        let mut runs = self.in_micros(&mini, label);
        if let Some(next) = direction.step(self.micros.position(&runs, spot), runs.len()) {
            runs.next = next;
            return self.next_micro(&mini, &mut runs);
        }
        let mut visits = self.in_minis(self.node_of_mini(&mini, label));
        let next = direction.step(self.minis.position(&visits, mini.spot(label)), visits.len());
        visits.next = next.unwrap_or(direction.first(visits.len()));
        let (mini, mut runs) = self.next_mini(&mut visits)?;
        runs.next = direction.first(runs.len());
        self.next_micro(&mini, &mut runs)
    }
}
