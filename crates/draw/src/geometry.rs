//! Distances in a picture, with y going down. They decide how it looks, never whether it is plane.

use crate::Edge;

pub(crate) type Point = [f64; 2];

/// An upright rectangle: left, top, right, bottom.
pub(crate) type Rect = [f64; 4];

/// Turns the y axis to point left, and the x axis 60° above it.
pub(crate) fn equilateral(point: [u32; 2]) -> Point {
    let [x, y] = point.map(f64::from);
    [-y - x / 2.0, -x * 0.75f64.sqrt()]
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

pub(crate) fn center([left, top, right, bottom]: Rect) -> Point {
    [left.midpoint(right), top.midpoint(bottom)]
}

pub(crate) fn square([x, y]: Point, reach: f64) -> Rect {
    [x - reach, y - reach, x + reach, y + reach]
}

/// The least distance in cells from a node to an edge that passes it, or to the middle between it
/// and another node, which is at least a cell away.
pub(crate) fn clearance(centers: &[Point], edges: &[Edge]) -> f64 {
    let mut least = 0.5f64;
    for edge in edges {
        let [a, b] = edge.ends.map(|v| centers[v as usize]);
        for (_, &c) in (0..).zip(centers).filter(|(v, _)| !edge.ends.contains(v)) {
            let along = (c[0] - a[0]) * (b[0] - a[0]) + (c[1] - a[1]) * (b[1] - a[1]);
            let share = (along / distance(a, b).powi(2)).clamp(0.0, 1.0);
            least = least.min(distance(c, between(a, b, share)));
        }
    }
    least
}

pub(crate) fn overlap(a: Rect, b: Rect) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// Whether a segment meets a rectangle: their extents overlap, and it has corners on both sides.
pub(crate) fn crosses([a, b]: [Point; 2], rect: Rect) -> bool {
    let extent = [a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1])];
    let is_left = |[x, y]: Point| (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);
    let [left, top, right, bottom] = rect;
    let corners = [[right, top], [left, bottom], [right, bottom]];
    overlap(extent, rect) && corners.into_iter().any(|at| is_left(at) != is_left([left, top]))
}

/// The least and the greatest coordinates of some points.
pub(crate) fn bounds(points: impl Iterator<Item = Point>) -> Rect {
    let widen =
        |all: Rect, [x, y]: Point| [all[0].min(x), all[1].min(y), all[2].max(x), all[3].max(y)];
    points.fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], widen)
}
