//! Checkers of points and of boxes, in integers and by trying every pair. They know nothing of trees.

use planarpack_draw::{Drawing, Shapes};
use planarpack_graph::Graph;

type Point = [i64; 2];

macro_rules! require {
    ($condition:expr, $($problem:tt)+) => {
        if !$condition {
            return Err(format!($($problem)+));
        }
    };
}

pub(crate) fn check(graph: &Graph, drawing: &Drawing) -> Result<(), String> {
    let sorted = |edges: Vec<[u32; 2]>| {
        let mut edges: Vec<_> = edges.into_iter().map(|[u, v]| [u.min(v), u.max(v)]).collect();
        edges.sort_unstable();
        edges
    };
    let edges = sorted(graph.clone().into_simple().0.into_edges());
    require!(drawing.node_count() == graph.node_count(), "wrong number of nodes");
    require!(
        sorted(drawing.edges().iter().map(|edge| edge.ends).collect()) == edges,
        "wrong edges"
    );
    let size = [drawing.width(), drawing.height()];
    let mut corners = (0..graph.node_count()).flat_map(|v| drawing.coordinates(v).chunks(2));
    require!(corners.all(|at| at[0] <= size[0] && at[1] <= size[1]), "a node is outside {size:?}");
    let n = graph.node_count().max(3) as u32;
    let (limit, result) = match drawing.shapes() {
        Shapes::Points(points) => ([n - 2, n - 2], check_points(points, &edges)),
        Shapes::Boxes(boxes) => ([(2 * n + 1) / 3, n - 1], check_boxes(boxes, &edges)),
        _ => unreachable!(),
    };
    require!(size[0] <= limit[0] && size[1] <= limit[1], "{size:?} is larger than {limit:?}");
    result
}

/// Positive if `c` is on the left of the line from `a` to `b`.
pub(crate) fn turn(a: Point, b: Point, c: Point) -> i64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
}

pub(crate) fn check_points(points: &[[u32; 2]], edges: &[[u32; 2]]) -> Result<(), String> {
    let at = |v: u32| points[v as usize].map(i64::from);
    for (v, point) in points.iter().enumerate() {
        require!(!points[..v].contains(point), "two nodes are at {point:?}");
    }
    for edge in edges {
        let [a, b] = edge.map(at);
        for c in (0..points.len() as u32).filter(|v| !edge.contains(v)).map(at) {
            let on_edge = turn(a, b, c) == 0 && a.min(b) <= c && c <= a.max(b);
            require!(!on_edge, "a node is on the edge {edge:?}");
        }
        for other in edges {
            let [c, d] = other.map(at);
            let cross = turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
            require!(!cross, "the edges {edge:?} and {other:?} cross");
        }
    }
    Ok(())
}

fn check_boxes(boxes: &[[u32; 4]], edges: &[[u32; 2]]) -> Result<(), String> {
    let overlap =
        |a: [u32; 4], b: [u32; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
    for (v, &own) in boxes.iter().enumerate() {
        require!(own[0] < own[2] && own[1] < own[3], "the box {own:?} is flat");
        require!(!boxes[..v].iter().any(|&other| overlap(own, other)), "{own:?} overlaps a box");
    }
    // Upright edges have no length and level ones are parallel, so clear strips cannot cross.
    for edge in edges {
        let [a, b] = edge.map(|v| boxes[v as usize]);
        let [left, low, right, high] =
            [a[0].max(b[0]), a[1].max(b[1]), a[2].min(b[2]), a[3].min(b[3])];
        let stacked = left < right && low == high;
        let strip = [right, low, left, low + 1];
        let facing = low < high && !boxes.iter().any(|&other| overlap(strip, other));
        require!(stacked || facing, "the boxes of {edge:?} do not see each other");
    }
    Ok(())
}

#[test]
fn the_checkers_see_each_fault() {
    let square = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 1]];
    assert_eq!(check_points(&square, &[[0, 1], [0, 4], [4, 2]]), Ok(()));
    assert!(check_points(&square, &[[0, 2]]).is_err());
    assert!(check_points(&square[..4], &[[0, 2], [1, 3]]).is_err());
    assert!(check_points(&[[1, 1], [1, 1]], &[]).is_err());

    let boxes = [[0, 0, 1, 1], [1, 0, 2, 1], [2, 0, 3, 1], [0, 1, 1, 2]];
    assert_eq!(check_boxes(&boxes, &[[0, 1], [0, 3]]), Ok(()));
    assert!(check_boxes(&boxes, &[[0, 2]]).is_err());
    assert!(check_boxes(&boxes, &[[1, 3]]).is_err());
    assert!(check_boxes(&[[0, 0, 2, 2], [1, 1, 3, 3]], &[]).is_err());
    assert!(check_boxes(&[[0, 0, 0, 1]], &[]).is_err());
}
