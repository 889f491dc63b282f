//! The even style: straight lines without crossings, and nodes that are spread evenly.

// Each module imports only from those above it.
mod mesh;

mod start;

mod arrange;
mod forces;
mod unfold;

pub(crate) use unfold::unfolded;

use crate::straight;
use arrange::Piece;
use planarpack_graph::raw::{Groups, inverse};
use planarpack_plane::PlaneGraph;

/// The sweeps of the forces on a graph of n nodes are this divided by n, within [`SWEEPS`].
const BUDGET: usize = 2_000_000;
const SWEEPS: [usize; 2] = [100, 3000];

/// The points of a simple plane graph, with the face on the left of the dart `outer` outside, and otherwise
/// the longest of each component. `progress` is told the share that is done.
pub(crate) fn points(
    graph: &PlaneGraph,
    outer: Option<u32>,
    progress: &dyn Fn(f64),
) -> Vec<[u32; 2]> {
    let n = graph.node_count();
    // They are breadth first, so that neighbours are near each other in memory.
    let components = Groups::components(n, |v| graph.neighbors(v));
    let (places, mut done) = (inverse(&components.items), 0.0);
    let piece = |nodes: Vec<u32>| {
        if nodes.len() < 3 {
            return Some(Piece::tiny(nodes));
        }
        let (first, count) = (places[nodes[0] as usize], nodes.len() as u32);
        let number = |&v: &u32| places[v as usize].wrapping_sub(first);
        let rotations =
            nodes.iter().map(|&v| Vec::from_iter(graph.neighbors(v).iter().map(number)));
        let part =
            PlaneGraph::from_rotations(rotations).expect("a component of a plane graph is plane");
        let given = outer.map(|dart| [graph.tail(dart), graph.head(dart)].map(|v| number(&v)));
        let given = given.filter(|&[u, _]| u < count).and_then(|[u, v]| part.dart_between(u, v));
        // Of faces that are equally long, one with many edges at its corners leaves the most room.
        let size = |&start: &u32| {
            let corners = part.face(start).map(|dart| part.degree(part.tail(dart)));
            (corners.clone().count(), corners.sum::<usize>())
        };
        let outer = given.or_else(|| part.faces().max_by_key(size))?;
        let mut mesh = start::draw(&part, outer, n)?;
        let sweeps = (BUDGET / n).clamp(SWEEPS[0], SWEEPS[1]).min(30 * nodes.len());
        forces::spread(&mut mesh, count, sweeps, || {
            done += f64::from(count) / (sweeps * n) as f64;
            progress(done);
        });
        Some(Piece::new(nodes, mesh))
    };
    let pieces = components.iter().map(<[u32]>::to_vec).map(piece).collect::<Option<Vec<_>>>();
    let points = pieces.and_then(|pieces| arrange::side_by_side(pieces, n));
    points.unwrap_or_else(|| straight::points_of(graph, outer))
}
