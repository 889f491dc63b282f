//! Families that start from the Delaunay triangulation of random points.
//!
//! Only arithmetic and square roots are used, which IEEE 754 rounds the same way everywhere.

use planarpack_graph::raw::Rng;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::mesh::Mesh;
use crate::{Edges, regular};

type Point = Point2<f64>;

struct Site {
    point: Point,
    node: u32,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point {
        self.point
    }
}

/// Uniform points of the square from −1 to 1 that pass `keep`, sorted into rows.
fn scatter(n: u32, rng: &mut Rng, keep: impl Fn(&Point) -> bool) -> Vec<Point> {
    let mut coordinate = || (rng.word() >> 11) as f64 / (1u64 << 52) as f64 - 1.0;
    let candidates = std::iter::repeat_with(|| Point::new(coordinate(), coordinate()));
    let mut points: Vec<Point> = candidates.filter(keep).take(n as usize).collect();
    let half_rows = f64::from(n.isqrt()) / 2.0;
    let row = |point: &Point| ((point.y + 1.0) * half_rows) as u32;
    points.sort_by(|p, q| row(p).cmp(&row(q)).then(p.x.total_cmp(&q.x)));
    points
}

/// The Delaunay triangles of three or more points, closed by one more node, the *apex*, which is
/// joined to all of the hull.
fn closed_delaunay(points: &[Point]) -> Mesh {
    let sites = points.iter().zip(0..).map(|(&point, node)| Site { point, node }).collect();
    let delaunay = DelaunayTriangulation::<Site>::bulk_load(sites)
        .expect("every coordinate is 0 or between 2^-52 and 2^27 in magnitude");
    let inner = delaunay.inner_faces().map(|face| face.vertices().map(|v| v.data().node));
    let apex = points.len() as u32;
    let outer =
        delaunay.convex_hull().map(|side| [side.from().data().node, side.to().data().node, apex]);
    Mesh::new(inner.chain(outer).collect())
}

pub(crate) fn delaunay(n: u32, rng: &mut Rng) -> Edges {
    if n < 3 {
        return regular::complete(n);
    }
    let mut edges = closed_delaunay(&scatter(n, rng, |_| true)).edges();
    edges.retain(|&[_, v]| v != n);
    edges
}

/// The hull of four or more points on a sphere is the Delaunay triangulation of their
/// stereographic projection from one of them, with that one as the apex.
pub(crate) fn sphere(n: u32, rng: &mut Rng) -> Mesh {
    let depth = |p: &Point| 1.0 - (p.x * p.x + p.y * p.y);
    let mut points = scatter(n - 1, rng, |p| depth(p) > 0.0);
    // The unit disc is an equal-area map of the sphere. This scaling makes it stereographic.
    for point in &mut points {
        let scale = depth(point).sqrt();
        *point = Point::new(point.x / scale, point.y / scale);
    }
    closed_delaunay(&points)
}

/// A triangulation of k nodes has 2k − 4 faces. `n` is at least 4.
pub(crate) fn voronoi(n: u32, rng: &mut Rng) -> Edges {
    let mut edges = sphere(n / 2 + 2, rng).dual_edges();
    if n % 2 == 1 {
        let end = std::mem::replace(&mut edges[0][1], n - 1);
        edges.push([end, n - 1]);
    }
    edges
}

/// Four nodes in five form an Urquhart graph, and each fifth is a dead end off one of the four.
pub(crate) fn roads(n: u32, rng: &mut Rng) -> Edges {
    if n < 3 {
        return regular::path(n);
    }
    let mut edges = urquhart(&scatter(n - n / 5, rng, |_| true));
    edges.as_flattened_mut().iter_mut().for_each(|v| *v += *v / 4);
    edges.extend((4..n).step_by(5).map(|v| [v - 1 - rng.below(4), v]));
    edges
}

/// The Delaunay edges that are not the longest side of a triangle. They include the minimum
/// spanning tree, so they connect the points.
fn urquhart(points: &[Point]) -> Edges {
    let mesh = closed_delaunay(points);
    let apex = points.len() as u32;
    // Squared lengths are not negative, so their bits sort as they do.
    let length = |[u, v]: [u32; 2]| points[u as usize].distance_2(points[v as usize]).to_bits();
    let longest_side = |&[a, b, c]: &[u32; 3]| {
        [[a, b], [a, c], [b.min(c), b.max(c)]].into_iter().max_by_key(|&side| (length(side), side))
    };
    let inner = mesh.triangles().iter().filter(|corners| !corners.contains(&apex));
    let mut longest: Edges = inner.filter_map(longest_side).collect();
    longest.sort_unstable();
    let mut longest = longest.into_iter().peekable();
    let mut edges = mesh.edges();
    edges.sort_unstable();
    edges.retain(|edge| {
        let times_longest = std::iter::from_fn(|| longest.next_if_eq(edge)).count();
        times_longest == 0 && edge[1] != apex
    });
    edges
}
