//! Families with one graph of each size.

use crate::Edges;

pub(crate) fn path(n: u32) -> Edges {
    (1..n).map(|v| [v - 1, v]).collect()
}

pub(crate) fn complete(n: u32) -> Edges {
    (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect()
}

/// The first `count` nodes, each joined to all of the rest.
pub(crate) fn hubs(n: u32, count: u32) -> Edges {
    (count..n).flat_map(|v| (0..count).map(move |hub| [hub, v])).collect()
}

pub(crate) fn wheel(n: u32) -> Edges {
    let mut edges = hubs(n, 1);
    edges.extend((2..n).map(|v| [v - 1, v]));
    if n > 3 {
        edges.push([1, n - 1]);
    }
    edges
}

/// The first `n` points of the smallest square or cube that has as many.
pub(crate) fn grid(n: u32, dimensions: u32) -> Edges {
    let mut side = 1u32;
    while side.pow(dimensions) < n {
        side += 1;
    }
    let strides = (0..dimensions).map(|axis| side.pow(axis));
    let edges_back = |v: u32| {
        strides.clone().filter(move |s| !(v / s).is_multiple_of(side)).map(move |s| [v - s, v])
    };
    (0..n).flat_map(edges_back).collect()
}

/// Triangles with a band of six faces between each and the next.
pub(crate) fn nested(n: u32) -> Edges {
    let in_triangles = n - n % 3;
    let mut edges = complete(n.min(3));
    for first in (3..in_triangles).step_by(3) {
        for corner in 0..3 {
            let (v, next) = (first + corner, first + (corner + 1) % 3);
            edges.extend([[v, next], [v - 3, v], [next - 3, v]]);
        }
    }
    // The three nodes before each one left over make a face.
    edges.extend((in_triangles.max(3)..n).flat_map(|v| [[v - 3, v], [v - 2, v], [v - 1, v]]));
    edges
}

/// A helix of about √n nodes to a turn, whose two ends meet. The smallest is K7.
pub(crate) fn torus(n: u32) -> Edges {
    if n < 7 {
        return complete(n);
    }
    let turn = n.isqrt();
    (0..n).flat_map(|v| [1, turn, turn + 1].map(|step| [v, (v + step) % n])).collect()
}
