//! Families that grow by attaching one node at a time at a random place.

use planarpack_graph::raw::Rng;

use crate::{Edges, regular};

/// Aldous's construction, in which every labelled tree's shape is equally likely.
pub(crate) fn tree(n: u32, rng: &mut Rng) -> Edges {
    (1..n).map(|v| [rng.below(n).min(v - 1), v]).collect()
}

pub(crate) fn stacked(n: u32, rng: &mut Rng) -> Edges {
    let mut edges = regular::complete(n.min(3));
    let mut faces = vec![[0, 1, 2], [0, 2, 1]];
    for v in 3..n {
        let face = rng.index(faces.len());
        let [a, b, c] = faces[face];
        faces[face] = [a, b, v];
        faces.extend([[b, c, v], [c, a, v]]);
        edges.extend([[a, v], [b, v], [c, v]]);
    }
    edges
}

pub(crate) fn outerplanar(n: u32, rng: &mut Rng) -> Edges {
    let mut edges = regular::path(n.min(2));
    let mut next_on_polygon = vec![1, 0];
    for v in 2..n {
        let a = rng.below(v);
        let b = std::mem::replace(&mut next_on_polygon[a as usize], v);
        next_on_polygon.push(b);
        edges.extend([[a, v], [b, v]]);
    }
    edges
}

/// Each node splits an edge, or makes a path of two edges beside it.
pub(crate) fn series_parallel(n: u32, rng: &mut Rng) -> Edges {
    let mut edges = regular::path(n.min(2));
    for v in 2..n {
        let edge = rng.index(edges.len());
        let [a, b] = edges[edge];
        if rng.coin() {
            edges.swap_remove(edge);
        }
        edges.extend([[a, v], [b, v]]);
    }
    edges
}

pub(crate) fn components(n: u32, rng: &mut Rng) -> Edges {
    let largest = n.div_ceil(3).min(24);
    let (mut edges, mut first) = (Edges::new(), 0);
    while first < n {
        let size = if rng.below(4) == 0 { 1 } else { 1 + rng.below(largest.min(n - first)) };
        let component = match rng.below(5) {
            0 => tree(size, rng),
            1 => stacked(size, rng),
            2 => outerplanar(size, rng),
            3 => series_parallel(size, rng),
            _ => regular::wheel(size),
        };
        edges.extend(component.iter().map(|edge| edge.map(|v| first + v)));
        first += size;
    }
    edges
}
