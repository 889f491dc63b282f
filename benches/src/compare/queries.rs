//! The race of queries on one graph, on one thread and on several.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use benches::Workload;
use clap::ValueEnum;
use planarpack::Packed;
use results::{QueryRow, Relative, ThreadsRow};

use crate::contestant::{Contestant, Style};
use crate::packed::Subject;
use crate::timing::{timed, warm_then_time};
use crate::{Options, peers};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Query {
    /// `degree` of random nodes
    Degree,
    /// `neighbors` of random nodes, per neighbour
    Neighbors,
    /// `adjacent`, on half edges, a quarter pairs two steps apart and a quarter random pairs
    Adjacent,
    /// A breadth-first search through `neighbors`, per edge
    Bfs,
    /// The same through `visit_neighbors`, where the structure has that
    Batches,
    /// The same through `bfs`, where the structure has that
    Own,
    /// One pass over all edges, per edge
    Scan,
}

/// A contestant, and the workload in its own numbers.
pub(crate) struct Entry<'a> {
    pub(crate) contestant: Contestant<'a>,
    workload: Workload,
    edge_count: usize,
}

impl<'a> Entry<'a> {
    /// Checks the contestant's answers first.
    pub(crate) fn new(
        contestant: Contestant<'a>,
        subject: &Subject,
        workload: &Workload,
        style: Style,
    ) -> Result<Self> {
        contestant.check(&subject.graph, workload, style)?;
        let workload = workload.renumbered(&contestant.numbers);
        Ok(Self { contestant, workload, edge_count: subject.graph.edge_count() })
    }

    /// One turn: nanoseconds per unit, and a total that is the same for every contestant.
    pub(crate) fn time(&self, query: Query, style: Style) -> (f64, usize) {
        let (Workload { nodes, pairs }, batches) = (&self.workload, &self.contestant.batches);
        let per_edge = |(total, ns): (usize, f64)| (ns / self.edge_count as f64, total);
        let (roots, total) = (&self.contestant.numbers, std::cell::Cell::new(0));
        let noting = |found: usize, units: usize| {
            total.set(found);
            units
        };
        let ns = match query {
            Query::Degree => warm_then_time(nodes, |v| noting(batches.degrees(v), v.len())),
            Query::Neighbors => warm_then_time(nodes, |v| {
                let (count, _) = batches.neighborhoods(v, style);
                noting(count, count)
            }),
            Query::Adjacent => {
                warm_then_time(pairs, |p| noting(batches.adjacent_pairs(p), p.len()))
            }
            Query::Bfs => return per_edge(timed(|| batches.search(roots, style))),
            Query::Batches => return per_edge(timed(|| batches.batched_search(roots, style))),
            Query::Own => return per_edge(timed(|| batches.own_search(roots, style))),
            // The sum of all ends depends on the numbering, and `Contestant::check` has seen it.
            Query::Scan => per_edge(timed(|| batches.scan(style))).0,
        };
        (ns, total.get())
    }

    /// Millions of neighbours per second, with each thread on its own share of the nodes.
    fn throughput(&self, threads: usize, style: Style) -> f64 {
        let (nodes, batches) = (&self.workload.nodes, &self.contestant.batches);
        let (count, ns) = timed(|| {
            std::thread::scope(|scope| {
                let shares = nodes.chunks(nodes.len().div_ceil(threads));
                let spawn = |share| scope.spawn(move || batches.neighborhoods(share, style).0);
                let workers: Vec<_> = shares.map(spawn).collect();
                workers.into_iter().map(|w| w.join().expect("queries don't panic")).sum::<usize>()
            })
        });
        1e3 * count as f64 / ns
    }
}

/// The peers, webgraph first, and then our schemes.
fn entries<'a>(
    subject: &Subject,
    packed: &'a [Packed],
    arguments: usize,
    style: Style,
) -> Result<Vec<Entry<'a>>> {
    let workload = Workload::new(&subject.graph, arguments);
    let peers = peers::all(&subject.graph)?.into_iter().map(Ok);
    let contestants = peers.chain(packed.iter().map(Contestant::ours));
    contestants.map(|contestant| Entry::new(contestant?, subject, &workload, style)).collect()
}

pub(crate) fn race(subject: &Subject, options: &Options) -> Result<Vec<QueryRow>> {
    let packed = subject.pack_for_queries(&options.schemes())?;
    let entries = entries(subject, &packed, options.effort.arguments(), options.style)?;
    let bits = |entry: &Entry| subject.bits_per_edge(entry.contestant.bytes);
    let row = |entry: &Entry| QueryRow {
        graph: subject.label.clone(),
        nodes: subject.graph.node_count(),
        edges: subject.graph.edge_count(),
        structure: entry.contestant.name.clone(),
        peer: entry.contestant.is_peer,
        bits_per_edge: Relative::to(bits(&entries[0]), bits(entry)),
        ns: BTreeMap::new(),
    };
    let mut rows: Vec<QueryRow> = entries.iter().map(row).collect();
    for query in options.queries() {
        let times = race_on(query, &entries, options)?;
        for (row, &ns) in rows.iter_mut().zip(&times) {
            row.ns.insert(format!("{query:?}").to_lowercase(), Relative::to(times[0], ns));
        }
    }
    Ok(rows)
}

fn race_on(query: Query, entries: &[Entry], options: &Options) -> Result<Vec<f64>> {
    let is_long = matches!(query, Query::Bfs | Query::Batches | Query::Own);
    let effort = if is_long { options.effort.for_long_turns() } else { options.effort };
    let mut totals = BTreeMap::new();
    let times = effort.race(entries, |entry| {
        let (ns, total) = entry.time(query, options.style);
        totals.insert(total, entry.contestant.name.clone());
        ns
    });
    ensure!(totals.len() == 1, "the contestants disagree on {query:?}: {totals:?}");
    Ok(times)
}

/// Runs each structure on 1, 2, 4 and so on threads, up to all that the machine has.
pub(crate) fn threads(subject: &Subject, options: &Options) -> Result<Vec<ThreadsRow>> {
    let most = std::thread::available_parallelism()?.get();
    let powers = (0..).map(|power| 1 << power).take_while(|&threads| threads < most);
    let counts: Vec<usize> = powers.chain([most]).collect();
    let packed = subject.pack_for_queries(&options.schemes())?;
    let mut rows = Vec::new();
    for entry in entries(subject, &packed, most * options.effort.arguments(), options.style)? {
        let rates = options.effort.race(&counts, |&count| entry.throughput(count, options.style));
        rows.extend(counts.iter().zip(&rates).map(|(&threads, &rate)| ThreadsRow {
            graph: subject.label.clone(),
            structure: entry.contestant.name.clone(),
            threads,
            million_neighbors_per_second: Relative::to(rates[0], rate),
        }));
    }
    Ok(rows)
}
