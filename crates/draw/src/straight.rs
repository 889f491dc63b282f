//! Schnyder's straight-line drawing.
//!
//! The paths from an inner node to the three roots cut the triangulation into three *regions*.
//! Region `i` lies opposite root `i`. The node's `i`th coordinate is the number of nodes in that
//! region, with the path to root `i + 1` and without the path to root `i + 2`. The three add up to
//! n − 1, and the first two are x and y.

use planarpack_orderly::Realizer;
use planarpack_plane::{PlaneGraph, SpanningForest, Triangulation, triangulate_joined};

pub(crate) fn realizer(filled: &Triangulation) -> Realizer<'_> {
    Realizer::from_orderly_tree(filled.graph(), &filled.canonical_forest())
        .expect("a canonical tree of a triangulation is orderly")
}

/// The points of a simple graph of three or more nodes. `outer` is a dart with the outer face on its left.
pub(crate) fn points_of(graph: &PlaneGraph, outer: Option<u32>) -> Vec<[u32; 2]> {
    points(&realizer(&triangulate_joined(graph, outer)))
}

pub(crate) fn points(realizer: &Realizer) -> Vec<[u32; 2]> {
    let trees = [0, 1, 2].map(|tree| realizer.spanning_tree(tree));
    let [xs, ys] = [0, 1].map(|i| coordinate(&trees[i], &trees[(i + 1) % 3], &trees[(i + 2) % 3]));
    let mut points: Vec<[u32; 2]> = xs.into_iter().zip(ys).map(<[u32; 2]>::from).collect();
    let far = points.len() as u32 - 2;
    for (root, corner) in realizer.roots().into_iter().zip([[far, 1], [0, far], [1, 0]]) {
        points[root as usize] = corner;
    }
    points
}

/// The region opposite the root of `own` is made of the subtrees of `own` that hang from its two
/// bounding paths. The results for outer nodes mean nothing.
fn coordinate(own: &SpanningForest, next: &SpanningForest, previous: &SpanningForest) -> Vec<u32> {
    let mut below = vec![0; own.preorder().len()];
    for &v in own.preorder()[1..].iter().rev() {
        below[own.parent(v).unwrap_or(v) as usize] += below[v as usize] + 1;
    }
    let with_path = path_sums(next, |v| below[v] + 1);
    let without_path = path_sums(previous, |v| below[v]);
    // Both sums count what is below the node, and the first counts the node as well.
    (0..below.len()).map(|v| with_path[v] + without_path[v] - below[v] - 1).collect()
}

/// For each node, the total weight of its path to the root.
fn path_sums(tree: &SpanningForest, weight: impl Fn(usize) -> u32) -> Vec<u32> {
    let mut sums = vec![0; tree.preorder().len()];
    for &v in tree.preorder() {
        sums[v as usize] = weight(v as usize) + tree.parent(v).map_or(0, |p| sums[p as usize]);
    }
    sums
}
