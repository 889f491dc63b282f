//! Which edges are shortcuts or bottlenecks.
//!
//! Give each node a random height, and replace it some dozens of times by the mean of its
//! neighbours'. Nodes that many short paths join end up level. An edge that is still steep, by its
//! *stress*, is one of few between two regions: a long bridge, or part of a thin handle. This is the
//! algebraic distance of Chen and Safro, "Algebraic Distance on Graphs".

use super::incidence::Incidence;
use planarpack_graph::Adjacency;
use planarpack_graph::raw::Rng;
use std::ops::RangeInclusive;

/// The number of independent heights. More make the stress less noisy.
const LANES: usize = 16;

/// The smoothings on a graph of m edges are this divided by m, within [`SMOOTHINGS`]. Heights
/// spread over about the square root of that many steps. Roads, which have under two edges for each node,
/// do as well with a tenth.
const BUDGET: usize = 12_000_000;
const SMOOTHINGS: RangeInclusive<usize> = 20..=40;

/// The stress on each edge once `left_out` are gone, as a number that grows by 4 when the squared
/// slope doubles. IEEE arithmetic in a fixed order makes it the same on every CPU.
pub(super) fn stresses(graph: &Incidence, left_out: &[u32], rng: &mut Rng) -> Vec<u16> {
    let lists = Adjacency::new(&graph.without(left_out));
    let random = |_| std::array::from_fn(|_| f32::from(rng.word() as i16));
    let mut heights: Vec<[f32; LANES]> = (0..graph.node_count()).map(random).collect();
    let budget = if graph.edge_count() < 2 * graph.node_count() { BUDGET / 10 } else { BUDGET };
    for _ in 0..(budget / graph.edge_count()).clamp(*SMOOTHINGS.start(), *SMOOTHINGS.end()) {
        smooth(&lists, &mut heights);
    }
    let stress = |edge| {
        let [u, v] = graph.ends(edge);
        let (here, there) = (&heights[u as usize], &heights[v as usize]);
        let squares: f32 = here.iter().zip(there).map(|(a, b)| (a - b) * (a - b)).sum();
        (squares.to_bits() >> 21) as u16
    };
    (0..graph.edge_count() as u32).map(stress).collect()
}

fn smooth(lists: &Adjacency, heights: &mut [[f32; LANES]]) {
    for v in 0..heights.len() {
        let neighbors = lists.neighbors(v as u32);
        let mut sums = [0.0; LANES];
        for &w in neighbors {
            sums.iter_mut().zip(&heights[w as usize]).for_each(|(sum, height)| *sum += height);
        }
        let share = 1.0 / neighbors.len().max(1) as f32;
        heights[v].iter_mut().zip(sums).for_each(|(height, sum)| *height = sum * share);
    }
}
