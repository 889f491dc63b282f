//! The embedding of a drawing with straight edges.

use crate::PlaneGraph;
use planarpack_graph::{Adjacency, Graph, Space};
use std::cmp::Ordering;

type Point = [f64; 2];

/// Why positions give no embedding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawingError {
    /// This node has an edge, and no finite position.
    #[error("node {0} has no position")]
    NoPosition(u32),
    /// The ends of this edge are at the same point.
    #[error("the nodes {} and {} have an edge, and the same position", .0[0], .0[1])]
    NoLength([u32; 2]),
    /// These edges have a point in common that is no node of both.
    #[error("the edges from {} to {} and from {} to {} cross", .0[0], .0[1], .1[0], .1[1])]
    Crossing([u32; 2], [u32; 2]),
}

/// `Greater` if `c` is on the left of the line from `a` to `b`. It is exact.
fn turn(a: Point, b: Point, c: Point) -> Ordering {
    let [a, b, c] = [a, b, c].map(|[x, y]| robust::Coord { x, y });
    robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// The embedding in which the edges at each node go counterclockwise by their exact angles, with y going up. Loops
/// and repeated edges are left out.
///
/// It takes O(m log m) time if that is a plane embedding, which it can be even though some edges cross. Finding
/// two that do, for the error, compares the edges whose ranges of x overlap.
///
/// ```
/// use planarpack_plane::{DrawingError, Graph, embed_by_angle};
///
/// let k4 = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)])?;
/// let plane = embed_by_angle(&k4, &[[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [0.0, 4.0]])?;
/// assert_eq!(plane.neighbors(0), [1, 2, 3]);
/// let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
/// assert_eq!(embed_by_angle(&k4, &square), Err(DrawingError::Crossing([0, 2], [1, 3])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn embed_by_angle(graph: &Graph, positions: &[Point]) -> Result<PlaneGraph, DrawingError> {
    let (graph, _) = graph.clone().into_simple();
    let is_missing =
        |&&v: &&u32| positions.get(v as usize).is_none_or(|&at| !Space::Plane.holds(at));
    if let Some(&v) = graph.edges().as_flattened().iter().find(is_missing) {
        return Err(DrawingError::NoPosition(v));
    }
    let at = |v: u32| positions[v as usize];
    if let Some(&edge) = graph.edges().iter().find(|&&[u, v]| at(u) == at(v)) {
        return Err(DrawingError::NoLength(edge));
    }
    let (lists, mut rotations) = (Adjacency::new(&graph), Vec::with_capacity(graph.node_count()));
    for v in 0..graph.node_count() as u32 {
        let is_below = |w: u32| [at(w)[1], at(w)[0]] < [at(v)[1], at(v)[0]];
        let order = |&a: &u32, &b: &u32| {
            is_below(a).cmp(&is_below(b)).then_with(|| turn(at(v), at(b), at(a)))
        };
        let mut around = lists.neighbors(v).to_vec();
        around.sort_by(order);
        if let Some(pair) = around.windows(2).find(|pair| order(&pair[0], &pair[1]).is_eq()) {
            return Err(DrawingError::Crossing([v, pair[0]], [v, pair[1]]));
        }
        rotations.push(around);
    }
    PlaneGraph::from_rotations(rotations).map_err(|_| {
        let [a, b] =
            crossing(graph.into_edges(), at).expect("a drawing without crossings is plane");
        DrawingError::Crossing(a, b)
    })
}

/// Two edges without a common node that meet.
fn crossing(mut edges: Vec<[u32; 2]>, at: impl Fn(u32) -> Point) -> Option<[[u32; 2]; 2]> {
    let span = |edge: [u32; 2], axis: usize| {
        let [a, b] = edge.map(|v| at(v)[axis]);
        [a.min(b), a.max(b)]
    };
    edges.sort_by(|&a, &b| span(a, 0)[0].total_cmp(&span(b, 0)[0]));
    let straddles = |[a, b]: [u32; 2], ends: [u32; 2]| {
        let [first, second] = ends.map(|v| turn(at(a), at(b), at(v)));
        first != second || first.is_eq()
    };
    edges.iter().enumerate().find_map(|(i, &a)| {
        let ([_, right], [low, high]) = (span(a, 0), span(a, 1));
        let near = edges[i + 1..].iter().take_while(|&&b| span(b, 0)[0] <= right);
        let mut near = near.filter(|&&b| span(b, 1)[0] <= high && low <= span(b, 1)[1]);
        let meets = |&&b: &&[u32; 2]| {
            !b.iter().any(|v| a.contains(v)) && straddles(a, b) && straddles(b, a)
        };
        near.find(meets).map(|&b| [a, b])
    })
}
