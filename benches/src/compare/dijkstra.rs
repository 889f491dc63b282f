//! Dijkstra's algorithm over a whole graph, with weights in a plain array.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::{Result, ensure};
use fastrand::Rng;
use petgraph::graph::UnGraph;
use petgraph::visit::EdgeRef;
use planarpack::PackOptions;
use planarpack_graph::raw::inverse;
use results::{DijkstraRow, Relative};

use crate::Options;
use crate::packed::Subject;
use crate::peers::depth_first_order;
use crate::timing::timed;

/// The sum of the distances from `start`. `arcs` gives each neighbour of a node with a weight.
fn distances<A: Iterator<Item = (usize, u32)>>(
    nodes: usize,
    start: usize,
    arcs: impl Fn(usize) -> A,
) -> u64 {
    let (mut distances, mut sum) = (vec![u32::MAX; nodes], 0);
    let mut queue = BinaryHeap::from([Reverse((0, start as u32))]);
    distances[start] = 0;
    while let Some(Reverse((distance, v))) = queue.pop() {
        if distance > distances[v as usize] {
            continue;
        }
        sum += u64::from(distance);
        for (w, weight) in arcs(v as usize) {
            if distance + weight < distances[w] {
                distances[w] = distance + weight;
                queue.push(Reverse((distance + weight, w as u32)));
            }
        }
    }
    sum
}

pub(crate) fn race(subject: &Subject, options: &Options) -> Result<Vec<DijkstraRow>> {
    let (graph, rng) = (&subject.graph, &mut Rng::with_seed(1));
    let (n, weights) =
        (graph.node_count(), Vec::from_iter(graph.edges().iter().map(|_| rng.u32(1..=100))));
    // In a graph of several components, the end of a middle edge is most likely in the largest.
    let start = graph.edges()[graph.edge_count() / 2][0] as usize;

    let numbers = inverse(&depth_first_order(graph));
    let both_ways = graph.edges().iter().zip(&weights).flat_map(|(ends, &weight)| {
        let [u, v] = ends.map(|v| numbers[v as usize]);
        [(u, v, weight), (v, u, weight)]
    });
    let mut arcs = Vec::from_iter(both_ways);
    arcs.sort_unstable();
    let firsts =
        Vec::from_iter((0..=n as u32).map(|v| arcs.partition_point(|arc| arc.0 < v) as u32));
    let heads = Vec::from_iter(arcs.iter().map(|&(_, head, weight)| (head, weight)));
    let linked = UnGraph::<(), u32>::from_edges(arcs.into_iter().filter(|&(u, v, _)| u < v));

    let packed = planarpack::pack(graph.clone(), &PackOptions::new().edge_ids(true))?;
    let mut by_id = vec![0; weights.len()];
    let ids = packed.edge_ids.iter().flatten();
    ids.zip(weights).for_each(|(&id, weight)| by_id[id as usize] = weight);
    let (ours, our_start, start) =
        (packed.graph()?, packed.numbers()[start] as usize, numbers[start]);

    let run = |contestant: usize| match contestant {
        0 => distances(n, start as usize, |v| {
            let arcs = &heads[firsts[v] as usize..firsts[v + 1] as usize];
            arcs.iter().map(|&(head, weight)| (head as usize, weight))
        }),
        1 => distances(n, our_start, |v| ours.incident(v).map(|(w, id)| (w, by_id[id]))),
        2 => {
            let found = petgraph::algo::dijkstra(&linked, start.into(), None, |arc| *arc.weight());
            found.into_values().map(u64::from).sum()
        }
        _ => {
            let found = petgraph::algo::dijkstra(&ours, our_start, None, |arc| by_id[arc.id()]);
            found.into_values().map(u64::from).sum()
        }
    };
    let mut sums = Vec::new();
    let ns = options.effort.race(&[0, 1, 2, 3], |&contestant| {
        let (sum, ns) = timed(|| run(contestant));
        sums.push(sum);
        ns / graph.edge_count() as f64
    });
    ensure!(sums.iter().all(|&sum| sum == sums[0]), "the sums of distances differ: {sums:?}");
    let (incident, petgraph) = (Relative::to(ns[0], ns[1]), Relative::to(ns[2], ns[3]));
    Ok(vec![DijkstraRow { graph: subject.label.clone(), incident, petgraph }])
}
