//! Interleaved timing.

use std::hint::black_box;
use std::time::Instant;

use planarpack::PackedGraph;

/// How much to measure.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct Effort {
    /// Turns that each contestant takes; the median counts. Whole-graph work takes at most 3
    #[arg(long, default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Random queries in each turn
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(1..))]
    samples: u32,
}

impl Effort {
    /// The number of arguments to draw for [`warm_then_time`].
    pub(crate) fn arguments(self) -> usize {
        2 * self.samples as usize
    }

    pub(crate) fn rounds(self) -> usize {
        self.rounds.into()
    }

    /// The effort for turns that go over a whole graph.
    pub(crate) fn for_long_turns(self) -> Self {
        Self { rounds: self.rounds.min(3), ..self }
    }

    /// The median of each contestant's turns. They take turns round by round, each round starting
    /// one further on, so that a slow spell of the machine falls on all of them.
    pub(crate) fn race<C>(self, contestants: &[C], mut turn: impl FnMut(&C) -> f64) -> Vec<f64> {
        let count = contestants.len();
        let mut times = vec![Vec::new(); count];
        for round in 0..self.rounds() {
            for index in (round..round + count).map(|index| index % count) {
                times[index].push(turn(&contestants[index]));
            }
        }
        times.into_iter().map(median).collect()
    }
}

pub(crate) fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The result of some work, and the nanoseconds that it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_nanos() as f64)
}

/// Nanoseconds per unit of work on the second half of the arguments; `run` counts the units.
/// The first half refills the caches after the last contestant, without rehearsing the same queries.
pub(crate) fn warm_then_time<A>(arguments: &[A], run: impl Fn(&[A]) -> usize) -> f64 {
    let (warm_up, measured) = arguments.split_at(arguments.len() / 2);
    black_box(run(warm_up));
    let (units, ns) = timed(|| run(black_box(measured)));
    ns / units.max(1) as f64
}

/// Nanoseconds per call of a query.
pub(crate) fn time_each<A>(arguments: &[A], query: impl Fn(&A) -> usize) -> f64 {
    warm_then_time(arguments, |batch| {
        black_box(batch.iter().map(&query).fold(0, usize::wrapping_add));
        batch.len()
    })
}

/// Nanoseconds to list all the neighbours of a node, which names and columns are held against.
pub(crate) fn time_neighbors(graph: &PackedGraph, nodes: &[u32]) -> f64 {
    time_each(nodes, |&v| graph.neighbors(v as usize).sum())
}
