//! Trading a few kept edges for a long seam.
//!
//! A *seam* is a run of left-out edges between the same two faces. A long one is the mark of an
//! early mistake: a region was joined through a handle, or upside down by a bridge, and then did
//! not fit its real neighbours. The few kept edges that hold it so are *pins*, and no small move
//! frees them. But they are bottlenecks of the subgraph, so they have a high stress in it.

use super::drawing::Drawing;
use super::incidence::Incidence;
use super::stress::stresses;
use planarpack_graph::raw::Rng;
use std::cmp::Reverse;

/// Shorter runs are what real bridges leave.
const MIN_SEAM: u32 = 4;

/// The kept edges to suspect, for each edge left out.
const PINS_PER_EDGE: usize = 3;

/// An order of all edges in which seams, longest first, come before the likely pins.
/// Within each group, edges go by their `stress` in the whole graph.
pub(super) fn order_seams_first(
    graph: &Incidence,
    drawing: Drawing,
    left_out: &[u32],
    stress: &[u16],
    rng: &mut Rng,
) -> Vec<u32> {
    let mut runs = run_lengths(graph, &drawing, left_out);
    drop(drawing);
    let sort_key =
        |&(edge, length): &(u32, u32)| (Reverse(length.max(MIN_SEAM - 1)), stress[edge as usize]);
    runs.sort_by_key(sort_key);
    let seam_edges = runs.partition_point(|&(_, length)| length >= MIN_SEAM);
    let mut last: Vec<u32> = runs.into_iter().map(|(edge, _)| edge).collect();
    if seam_edges > 0 {
        let mut pins = pins(graph, left_out, rng);
        pins.sort_by_key(|&edge| stress[edge as usize]);
        last.splice(seam_edges..seam_edges, pins);
    }
    graph.order_ending_in(&last)
}

/// Each left-out edge, and how many run between the same faces, taking the largest at each end.
fn run_lengths(graph: &Incidence, drawing: &Drawing, left_out: &[u32]) -> Vec<(u32, u32)> {
    let largest = drawing.largest_faces();
    let faces = |edge| {
        let [a, b] = graph.ends(edge).map(|v| largest[v as usize]);
        [a.min(b), a.max(b)]
    };
    let mut by_faces: Vec<_> = left_out.iter().map(|&edge| (faces(edge), edge)).collect();
    by_faces.sort_unstable();
    let runs = by_faces.chunk_by(|a, b| a.0 == b.0);
    runs.flat_map(|run| run.iter().map(|&(_, edge)| (edge, run.len() as u32))).collect()
}

/// The kept edges with the highest stress in the subgraph: at most a quarter of them.
fn pins(graph: &Incidence, left_out: &[u32], rng: &mut Rng) -> Vec<u32> {
    let stress = stresses(graph, left_out, rng);
    let mut kept = graph.order_ending_in(left_out);
    kept.truncate(graph.edge_count() - left_out.len());
    kept.sort_by_key(|&edge| Reverse(stress[edge as usize]));
    kept.truncate((PINS_PER_EDGE * left_out.len()).min(kept.len() / 4));
    kept
}
