//! A first drawing of a connected graph: Tutte's, with its crowded parts loosened.
//!
//! Tutte puts each node at the mean of its neighbours, which has no crossing in a triangulation, whatever
//! positive weights the edges have. So each face gets *helpers*: one in its middle, and a ring of them
//! if it meets a node twice. The ring of the outer face is fixed on a circle. They all go afterwards.

use super::mesh::{Mesh, Spot, area, extent};
use crate::geometry::dot;
use crate::straight;
use planarpack_plane::PlaneGraph;
use std::f64::consts::TAU;

/// That of the circle. The outer triangle's corners are [`FRAME`] times as far out.
pub(super) const RADIUS: f64 = (1u64 << 40) as f64;
const FRAME: f64 = 16.0;

/// How hard an edge to a helper pulls at first, beside one of the graph.
const HELPER_WEIGHT: f64 = 0.3;

/// The rounds of loosening on n nodes are this divided by n, from 4 to 16.
const BUDGET: usize = 400_000;

/// The triangulation with its helpers. Nodes come in this order: the graph's, the outer triangle's, the outer
/// ring's, and the other helpers. It also returns the length of that ring.
fn with_helpers(graph: &PlaneGraph, outer: u32) -> (Mesh, u32) {
    let real = graph.node_count() as u32;
    let (mut triangles, mut nodes) = (Vec::new(), real + 3);
    let mut seen_in = vec![u32::MAX; real as usize];
    let first_outer = graph.face(outer).min();
    let starts =
        [outer].into_iter().chain(graph.faces().filter(|&start| Some(start) != first_outer));
    for start in starts {
        let mut corners = Vec::from_iter(graph.face(start).map(|dart| graph.tail(dart)));
        let mut is_again = |&v: &u32| std::mem::replace(&mut seen_in[v as usize], start) == start;
        let (len, is_outer) = (corners.len(), start == outer);
        if corners.iter().any(&mut is_again) || is_outer {
            let ring = Vec::from_iter(nodes..nodes + len as u32);
            for (i, j) in (0..len).map(|i| (i, (i + 1) % len)) {
                triangles
                    .extend([[corners[i], corners[j], ring[j]], [corners[i], ring[j], ring[i]]]);
            }
            (corners, nodes) = (ring, nodes + len as u32);
        } else if let Ok(triangle) = corners[..].try_into() {
            triangles.push(triangle);
            continue;
        }
        for (i, j) in (0..len).map(|i| (i, (i + 1) % len)) {
            // Each third of the outer ring has a corner of the outer triangle for its middle.
            let middle = |i: usize| if is_outer { real + (3 * i / len) as u32 } else { nodes };
            triangles.push([corners[i], corners[j], middle(i)]);
            triangles.extend((middle(i) != middle(j)).then(|| [middle(i), corners[j], middle(j)]));
        }
        nodes += u32::from(!is_outer);
    }
    (Mesh::new(&triangles, nodes as usize, real), graph.face(outer).count() as u32)
}

/// A drawing of a simple connected graph of three or more nodes, with the face on the left of the dart `outer`
/// outside. The three nodes after the graph's are the outer triangle.
pub(super) fn draw(graph: &PlaneGraph, outer: u32, all_nodes: usize) -> Option<Mesh> {
    let (real, (mut mesh, ring)) = (graph.node_count() as u32, with_helpers(graph, outer));
    mesh.spots = by_schnyder(&mesh, real);
    // Forces get further from a drawing of Tutte's, unless it is far more crowded.
    let mut least = 10.0 * crowding(&mesh, &mesh.spots, real);
    for spots in by_tutte(&mesh, real, ring).take((BUDGET / all_nodes).clamp(4, 16)) {
        let crowding = crowding(&mesh, &spots, real);
        if crowding < least {
            (mesh.spots, least) = (spots, crowding);
        }
    }
    // Every other helper first, and so on, so that those of a ring don't hand their edges down the line.
    let mut helpers = Vec::from_iter(real + 3..mesh.spots.len() as u32);
    helpers.sort_by_key(|helper| helper.trailing_zeros());
    helpers.into_iter().try_for_each(|helper| mesh.remove(helper))?;
    mesh.spots.truncate(real as usize + 3);
    mesh.improve_all();
    Some(mesh)
}

/// A measure of how thin the triangles are beside the graph's extent, which is infinite or NaN if one is flat or turned over.
fn crowding(mesh: &Mesh, spots: &[Spot], real: u32) -> f64 {
    let thinness = |corners: [u32; 3]| {
        let corners @ [a, b, c] = corners.map(|v| spots[v as usize]);
        let width =
            [[a, b], [b, c], [c, a]].map(|[a, b]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs());
        (width.iter().sum::<i64>() as f64 / area(corners) as f64).sqrt()
    };
    mesh.triangles().map(thinness).sum::<f64>() * extent(&spots[..real as usize]).sqrt()
}

/// Clockwise, as the outer face runs.
fn on_circle(turns: f64, radius: f64) -> [f64; 2] {
    let (sin, cos) = (TAU * turns).sin_cos();
    [radius * sin, radius * cos]
}

fn rounded(point: [f64; 2]) -> Spot {
    // It is in range unless the solver has failed.
    point.map(|value| (RADIUS * value.clamp(-FRAME, FRAME)).round() as i64)
}

/// A drawing that never has a crossing. It is the better one where floating point gives out, as in deep nests.
fn by_schnyder(mesh: &Mesh, real: u32) -> Vec<Spot> {
    let plane = mesh.to_plane([real, real + 2, real + 1]);
    let points = straight::points_of(&plane, plane.dart_between(real, real + 1));
    let cell = (FRAME * RADIUS / points.len() as f64) as i64;
    // This is a linear map, so it is exact. The outer triangle comes out about equilateral.
    let spot = |[x, y]: [u32; 2]| {
        [(2 * i64::from(x) + i64::from(y)) * (cell / 2), i64::from(y) * (cell / 8 * 7)]
    };
    points.into_iter().map(spot).collect()
}

/// Tutte's drawing, and then ever looser ones. Any of them may have crossings from rounding.
fn by_tutte(mesh: &Mesh, real: u32, ring: u32) -> impl Iterator<Item = Vec<Spot>> + use<> {
    let fixed = real as usize..(real + 3 + ring) as usize;
    let mut points = vec![[0.0; 2]; mesh.spots.len()];
    for (corner, third) in points[fixed.start..][..3].iter_mut().zip(0..) {
        let [first, end] = [third, third + 1].map(|third: u32| (third * ring).div_ceil(3));
        *corner = on_circle(f64::from(first + end) / f64::from(2 * ring), FRAME);
    }
    for (point, i) in points[fixed.start + 3..fixed.end].iter_mut().zip(0..) {
        *point = on_circle(f64::from(i) / f64::from(ring), 1.0);
    }
    let is_free = |v: &u32| !fixed.contains(&(*v as usize));
    let inner = Vec::from_iter(mesh.triangles().filter(|corners| corners.iter().any(is_free)));
    let sides = inner.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let spring = |ends: [u32; 2]| (ends, if ends[1] < real { 1.0 } else { HELPER_WEIGHT });
    let mut springs = Vec::from_iter(sides.filter(|[u, v]| u < v).map(spring));
    std::iter::repeat_with(move || {
        solve(&springs, &fixed, &mut points);
        let spots = Vec::from_iter(points.iter().copied().map(rounded));
        // The mean area of the triangles at each node. Where it is small, the springs slacken.
        let (mut rooms, mut all) = (vec![[0.0; 2]; spots.len()], 0.0);
        for corners in &inner {
            let area = area(corners.map(|v| spots[v as usize])).max(0) as f64;
            corners.iter().for_each(|&v| {
                rooms[v as usize] = [rooms[v as usize][0] + area, rooms[v as usize][1] + 1.0]
            });
            all += area / inner.len() as f64;
        }
        for (ends, weight) in &mut springs {
            let room: f64 = ends.iter().map(|&v| rooms[v as usize][0] / rooms[v as usize][1]).sum();
            *weight *= (room / (2.0 * all)).clamp(0.25, 4.0).sqrt().sqrt();
        }
        spots
    })
}

/// Moves the nodes that are not fixed to where their springs balance, by conjugate gradients with each node
/// scaled by its weights. It takes a few times √n steps at most, which is enough for a map.
fn solve(springs: &[([u32; 2], f64)], fixed: &std::ops::Range<usize>, points: &mut [[f64; 2]]) {
    let mut totals = vec![0.0; points.len()];
    springs
        .iter()
        .for_each(|(ends, weight)| ends.iter().for_each(|&v| totals[v as usize] += weight));
    totals[fixed.clone()].fill(f64::INFINITY);
    let pulls = |at: &[[f64; 2]], out: &mut [[f64; 2]]| {
        out.fill([0.0; 2]);
        for &([u, v], weight) in springs {
            for axis in 0..2 {
                let pull = weight * (at[v as usize][axis] - at[u as usize][axis]);
                out[u as usize][axis] += pull;
                out[v as usize][axis] -= pull;
            }
        }
    };
    let [mut forces, mut way, mut change] = [(); 3].map(|()| vec![[0.0; 2]; points.len()]);
    pulls(points, &mut forces);
    let mut before = f64::INFINITY;
    for _ in 0..100 + 6 * points.len().isqrt() {
        let strain: f64 =
            forces.iter().zip(&totals).map(|(&force, total)| dot(force, force) / total).sum();
        if strain < 1e-24 {
            break;
        }
        for ((way, force), total) in way.iter_mut().zip(&forces).zip(&totals) {
            *way = [0, 1].map(|axis| force[axis] / total + strain / before * way[axis]);
        }
        pulls(&way, &mut change);
        let step =
            -strain / way.iter().zip(&change).map(|(&way, &change)| dot(way, change)).sum::<f64>();
        for (values, steps) in [(&mut *points, &way), (&mut forces, &change)] {
            let pairs = values.as_flattened_mut().iter_mut().zip(steps.as_flattened());
            pairs.for_each(|(value, by)| *value += step * by);
        }
        before = strain;
    }
}
