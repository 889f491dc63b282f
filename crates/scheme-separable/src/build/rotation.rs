//! The order of the edges around each node of a plane multigraph.

use planarpack_graph::{Graph, Repeats};
use planarpack_plane::PlaneGraph;

/// A *place* for each end of each edge. The places of one node are consecutive and counterclockwise.
#[derive(Debug)]
pub(crate) struct Rotation {
    /// The first place of each node, and then the number of places.
    pub(super) starts: Vec<u32>,
    /// The places of the two ends of each edge.
    pub(super) places: Vec<[u32; 2]>,
}

impl Rotation {
    /// Puts the repeats back into a plane graph. Copies of an edge lie side by side, in opposite
    /// order at its two ends, and loops come after a node's other edges.
    /// `None` if some of the repeats have no place in the graph.
    pub(crate) fn with_repeats(plane: &PlaneGraph, repeats: &Repeats) -> Option<(Graph, Self)> {
        let edge_count = plane.edge_count() + repeats.copy_count() + repeats.loop_count();
        let (mut ends, mut places) =
            (Vec::with_capacity(edge_count), Vec::with_capacity(edge_count));
        let mut starts = vec![0];
        let mut first_place = vec![0; 2 * plane.edge_count()];
        let mut next = 0;
        for v in 0..plane.node_count() as u32 {
            for dart in plane.darts(v) {
                let (w, twin) = (plane.head(dart), plane.twin(dart));
                let copies = 1 + repeats.extra_copies(v, w);
                first_place[dart as usize] = next;
                if twin < dart {
                    let there = first_place[twin as usize];
                    ends.extend((0..copies).map(|_| [v, w]));
                    places.extend((0..copies).map(|i| [next + i, there + copies - 1 - i]));
                }
                next += copies;
            }
            for _ in 0..repeats.loops_at(v) {
                ends.push([v, v]);
                places.push([next, next + 1]);
                next += 2;
            }
            starts.push(next);
        }
        let graph = Graph::new(plane.node_count(), ends).ok()?;
        (graph.edge_count() == edge_count).then_some((graph, Self { starts, places }))
    }
}
