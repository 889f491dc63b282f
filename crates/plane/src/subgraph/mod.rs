//! A large planar subgraph of any graph.
//!
//! The largest is NP-hard to find. This works on the graph's [`kernel`], in these steps:
//!
//! 1. Offer the edges in order of their [`stress`], and keep each that leaves the graph planar
//!    ([`greedy`]). Shortcuts and thin handles come last, so they are what is left out.
//! 2. Embed what was kept, and shorten its seams by a [`local_search`].
//! 3. Offer the edges again, with long [`seams`] before the kept edges that forced them, and go
//!    back to step 2 for a few rounds.
//! 4. Offer the best set of left-out edges once more, if step 2 found it, so that the subgraph is
//!    maximal.

mod drawing;
mod greedy;
mod incidence;
mod kernel;
mod local_search;
mod seams;
mod skeletons;
mod spqr;
mod stress;

use crate::is_planar;
use drawing::Drawing;
use incidence::Incidence;
use kernel::Kernel;
use planarpack_graph::Graph;
use planarpack_graph::raw::Rng;
use std::ops::RangeInclusive;

/// The rounds on a graph of m edges are this divided by m, within [`ROUNDS`].
const ROUND_BUDGET: usize = 1_200_000;
const ROUNDS: RangeInclusive<usize> = 1..=24;

/// The search ends after this many rounds in a row that gain nothing, and one more for each
/// time that the graph's edges fit in [`IDLE_BUDGET`].
const IDLE_ROUNDS: usize = 3;
const IDLE_BUDGET: usize = 8000;

/// Once the rounds have gone over this many edges in all, and under 1% of the input is left out, each must
/// gain one edge in [`WORTHWHILE`] of the input. That is about 0.4% of a packed graph.
const FREE_BUDGET: usize = 50_000;
const WORTHWHILE: usize = 2000;

/// A graph in two parts, as [`planar_subgraph`] splits it. Each keeps the input's order of edges.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlanarSubgraph {
    /// A planar graph with all of the input's nodes, components and loops.
    pub kept: Graph,
    /// The other edges. The copies of a repeated edge are all here or all kept.
    pub left_out: Vec<[u32; 2]>,
}

/// Splits `graph` into a planar subgraph and few other edges: none if it is planar.
///
/// It is a heuristic that does best on roads with bridges and on meshes with handles. It takes
/// O(m log² m) time at worst, in practice ten to a hundred times as long as [`embed`](crate::embed)
/// (the more, the smaller the graph), and linear space. The same list of edges always gives the
/// same answer.
///
/// No left-out edge can be put back, except in a large graph on which the searches use up their
/// allowance of some hundred steps for each edge.
///
/// ```
/// use planarpack_plane::{Graph, is_planar, planar_subgraph};
///
/// let k6 = Graph::from_edges((0..6).flat_map(|v| (0..v).map(move |u| (u, v))))?;
/// let split = planar_subgraph(&k6);
/// assert!(is_planar(&split.kept));
/// assert_eq!((split.kept.edge_count(), split.left_out.len()), (12, 3));
/// # Ok::<(), planarpack_plane::GraphError>(())
/// ```
pub fn planar_subgraph(graph: &Graph) -> PlanarSubgraph {
    split(graph, graph.clone().into_simple().0)
}

/// [`planar_subgraph`] of a graph that is known to be simple. It is no part of the stable API.
#[doc(hidden)]
pub fn planar_subgraph_of_simple(simple: &Graph) -> PlanarSubgraph {
    split(simple, simple.clone())
}

fn split(graph: &Graph, simple: Graph) -> PlanarSubgraph {
    let kernel = Kernel::new(simple);
    let pairs = kernel.pairs_for(&search(&kernel, graph.edge_count()));
    let mut touched = vec![false; graph.node_count()];
    pairs.as_flattened().iter().for_each(|&v| touched[v as usize] = true);
    let (left_out, kept) = graph.edges().iter().partition(|&&[u, v]| {
        touched[u as usize] && pairs.binary_search(&[u.min(v), u.max(v)]).is_ok()
    });
    let kept = Graph::new(graph.node_count(), kept).expect("a subgraph is within the limits");
    PlanarSubgraph { kept, left_out }
}

/// The edges of the kernel to leave out.
fn search(kernel: &Kernel, input_edges: usize) -> Vec<u32> {
    let graph = &kernel.graph;
    if is_planar(&graph.without(&[])) {
        return Vec::new();
    }
    let rng = &mut Rng::new(0);
    let stress = stress::stresses(graph, &[], rng);
    let mut left_out = greedy::left_out(graph, &first_order(graph, &stress));

    let (mut best, mut cost) = (left_out.clone(), kernel.cost(&left_out));
    // Whether the best edges come from a greedy pass, so that none of them fits.
    let (mut is_maximal, mut idle_rounds) = (true, 0);
    for round in 1..=rounds(graph, left_out.len()) {
        let before = cost;
        let mut consider = |left_out: &[u32], maximal: bool| {
            let own = kernel.cost(left_out);
            if own < cost || own == cost && maximal {
                (best, cost, is_maximal) = (left_out.to_vec(), own, maximal);
            }
        };
        let mut drawing = Drawing::new(graph, &left_out);
        left_out = local_search::improve(graph, &mut drawing, left_out, rng);
        consider(&left_out, false);
        let order = seams::order_seams_first(graph, drawing, &left_out, &stress, rng);
        left_out = greedy::left_out(graph, &order);
        consider(&left_out, true);
        idle_rounds = if cost < before { 0 } else { idle_rounds + 1 };
        let is_wasteful = round * graph.edge_count() > FREE_BUDGET
            && cost < input_edges / 100
            && before - cost < input_edges / WORTHWHILE;
        if is_wasteful || idle_rounds == IDLE_ROUNDS + IDLE_BUDGET / graph.edge_count() {
            break;
        }
    }
    if is_maximal { best } else { greedy::left_out(graph, &graph.order_ending_in(&best)) }
}

/// The edges by stress. The calmer half go by number instead, which follows the memory.
fn first_order(graph: &Incidence, stress: &[u16]) -> Vec<u32> {
    let median = *stress.to_vec().select_nth_unstable(stress.len() / 2).1;
    let mut order = graph.order_ending_in(&[]);
    order.sort_by_key(|&edge| stress[edge as usize].max(median));
    order
}

/// How many rounds a first try that left out this many edges is worth.
fn rounds(graph: &Incidence, left_out: usize) -> usize {
    let (n, m) = (graph.node_count(), graph.edge_count());
    if left_out == 1 || m - left_out == 3 * n - 6 {
        return 0;
    }
    // Where a fifth of the edges is left out, the graph is no surface, and rounds gain little.
    let budget = if 5 * left_out > m { ROUND_BUDGET / 10 } else { ROUND_BUDGET };
    (budget / m).clamp(*ROUNDS.start(), *ROUNDS.end())
}
