//! Setting the drawings of the components side by side.

use super::mesh::{Mesh, Spot};
use crate::geometry::{Point, bounds, distance};
use std::f64::consts::FRAC_PI_2;

/// The room between two components, where nodes are 1 apart.
const GAP: f64 = 1.1;

/// The lengths of 1 that are tried: a handy one, and then the greatest that this range has room for.
const HANDY_UNIT: f64 = 1000.0;
const RANGE: f64 = (1u64 << 30) as f64;

/// A component, upright and at the scale where the median distance from a node to the next is 1.
pub(super) struct Piece {
    /// The whole graph's number for each of its nodes.
    nodes: Vec<u32>,
    /// Its nodes, from the origin on, and then the outer triangle of the mesh.
    points: Vec<Point>,
    size: Point,
    /// One or two nodes need none.
    mesh: Option<Mesh>,
}

impl Piece {
    pub(super) fn tiny(nodes: Vec<u32>) -> Self {
        let points = Vec::from_iter((0..nodes.len()).map(|v| [v as f64, 0.0]));
        Self { size: [nodes.len() as f64 - 1.0, 0.0], nodes, points, mesh: None }
    }

    /// It is turned so that its box has the least perimeter, and is no higher than wide.
    pub(super) fn new(nodes: Vec<u32>, mesh: Mesh) -> Self {
        let point = |spot: Spot| spot.map(|value| value as f64);
        let nearest = |v: u32| {
            let others = mesh.around(v).map(|side| point(mesh.at(super::mesh::next(side))));
            others
                .map(|other| distance(other, point(mesh.spots[v as usize])))
                .fold(f64::MAX, f64::min)
        };
        let mut gaps = Vec::from_iter((0..nodes.len() as u32).map(nearest));
        let unit = *gaps.select_nth_unstable_by(nodes.len() / 2, f64::total_cmp).1;
        let turned = |angle: f64| {
            let (sin, cos) = angle.sin_cos();
            let turn =
                move |[x, y]: Point| [(cos * x - sin * y) / unit, (sin * x + cos * y) / unit];
            mesh.spots.iter().copied().map(point).map(turn)
        };
        let size = |angle: f64| {
            let [left, low, right, high] = bounds(turned(angle).take(nodes.len()));
            [right - left, high - low]
        };
        let tries = if nodes.len() < 30 { 90 } else { 360 };
        let angles = (0..tries).map(|step| FRAC_PI_2 * f64::from(step) / f64::from(tries));
        let scored = angles
            .map(|angle| (size(angle), angle))
            .map(|([x, y], angle)| (x + y, angle + if y > x { FRAC_PI_2 } else { 0.0 }));
        let angle = scored.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |best| best.1);
        let [left, low, ..] = bounds(turned(angle).take(nodes.len()));
        let points = turned(angle).map(|[x, y]| [x - left, y - low]).collect();
        Self { size: size(angle), nodes, points, mesh: Some(mesh) }
    }
}

/// The corner of each piece on shelves of this width, with y going down, and the size of them all. A piece that is
/// low goes under the one before it, if there is room.
fn shelve(pieces: &[Piece], width: f64) -> (Vec<Point>, Point) {
    let (mut corners, mut all) = (Vec::new(), [0.0, -GAP]);
    // The top of the shelf, and the left side, the right side and the first free height of its last column.
    let (mut top, mut column) = (0.0, [0.0, width, f64::INFINITY]);
    for &Piece { size: [x, y], .. } in pieces {
        if column[2] + y > all[1] || column[0] + x > width {
            column = [column[1] + GAP, 0.0, top];
            if column[0] + x > width {
                top = all[1] + GAP;
                column = [0.0, 0.0, top];
            }
        }
        corners.push([column[0], column[2]]);
        column = [column[0], column[1].max(column[0] + x), column[2] + y + GAP];
        all = [f64::max(all[0], column[1]), f64::max(all[1], column[2] - GAP)];
    }
    (corners, all)
}

/// The points of all the nodes, unless rounding would make a crossing.
pub(super) fn side_by_side(mut pieces: Vec<Piece>, node_count: usize) -> Option<Vec<[u32; 2]>> {
    pieces.sort_by(|a, b| b.size[1].total_cmp(&a.size[1]).then(b.size[0].total_cmp(&a.size[0])));
    let area: f64 = pieces.iter().map(|Piece { size: [x, y], .. }| (x + GAP) * (y + GAP)).sum();
    let least = pieces.iter().map(|piece| piece.size[0]).fold(0.9 * area.sqrt(), f64::max);
    let tries = (0..12).map(|step| shelve(&pieces, least * (1.0 + 0.05 * f64::from(step))));
    let longer = |[x, y]: Point| x.max(y);
    let (corners, all) = tries.min_by(|a, b| longer(a.1).total_cmp(&longer(b.1)))?;
    let finest = RANGE / longer(all).max(1.0);
    [HANDY_UNIT.min(finest), finest].into_iter().find_map(|unit| {
        let mut points = vec![[0; 2]; node_count];
        for (piece, [left, top]) in pieces.iter().zip(&corners) {
            let corner = [*left, all[1] - top - piece.size[1]];
            let spot = |point: &Point| {
                [0, 1].map(|axis| (unit * (corner[axis] + point[axis])).round() as i64)
            };
            let spots = Vec::from_iter(piece.points.iter().map(spot));
            // With a smaller unit than this, the gaps between pieces would round away.
            if unit < 4.0 || piece.mesh.as_ref().is_some_and(|mesh| !mesh.allows(&spots)) {
                return None;
            }
            for (&v, [x, y]) in piece.nodes.iter().zip(spots) {
                points[v as usize] = [x.try_into().ok()?, y.try_into().ok()?];
            }
        }
        Some(points)
    })
}
