//! Uniformly random triangulations, after Poulalhon and Schaeffer, *Optimal Coding and Sampling of
//! Triangulations*.
//!
//! A triangulation with n + 2 nodes stands for a plane tree with n nodes, each of which also has two
//! *buds*: edges with no far end. On the way round the tree, a bud that is followed by the sides of two
//! edges closes a triangle with them. The buds that remain make two rows, and each gets a new node.

use planarpack_graph::raw::Rng;
use std::collections::VecDeque;

/// What the way round the tree meets.
#[derive(Clone, Copy)]
enum Met {
    /// A bud of this node.
    Bud(u32),
    /// The side of an edge that leads to this node.
    Side(u32),
}

/// The edges of a triangulation with at least 4 nodes. Each rooted one is as likely as any other.
pub(crate) fn triangulation(nodes: u32, rng: &mut Rng) -> Vec<[u32; 2]> {
    let (mut edges, mut border) = (Vec::with_capacity(3 * nodes as usize), VecDeque::new());
    // The nodes from the root down, each with the buds that it has shown.
    let (mut path, mut count) = (vec![(0, 0)], 1);
    for is_down in tree_word(nodes as usize - 2, rng) {
        let top = path.len() - 1;
        let (v, buds) = path[top];
        let met = if is_down {
            edges.push([v, count]);
            path.push((count, 0));
            count += 1;
            Met::Side(count - 1)
        } else if buds < 2 {
            path[top].1 += 1;
            Met::Bud(v)
        } else {
            path.pop();
            Met::Side(path[top - 1].0)
        };
        close(&mut border, met, &mut edges);
    }
    // The border is a cycle, so the sides at its start follow the buds at its end.
    while let Some(&side @ Met::Side(_)) = border.front() {
        border.pop_front();
        close(&mut border, side, &mut edges);
    }
    // One row ends, and the other starts, where two buds follow each other.
    let mut row = 0;
    for pair in border.make_contiguous().windows(2) {
        if let Met::Bud(v) = pair[0] {
            edges.push([v, count + row]);
            row ^= u32::from(matches!(pair[1], Met::Bud(_)));
        }
    }
    if let Some(&Met::Bud(v)) = border.back() {
        edges.push([v, count + row]);
    }
    edges.push([count, count + 1]);
    edges
}

/// Adds to the border, and closes each triangle that this allows.
fn close(border: &mut VecDeque<Met>, met: Met, edges: &mut Vec<[u32; 2]>) {
    while let (Met::Side(w), Some(at)) = (met, border.len().checked_sub(2))
        && let (Met::Bud(v), Met::Side(_)) = (border[at], border[at + 1])
    {
        edges.push([v, w]);
        border.truncate(at);
    }
    border.push_back(met);
}

/// A random tree as the way round it: `true` goes down an edge, and `false` is a bud or goes up.
fn tree_word(nodes: usize, rng: &mut Rng) -> Vec<bool> {
    let (len, mut downs) = (4 * nodes - 2, nodes - 1);
    let draw = |at| {
        let is_down = rng.index(len - at) < downs;
        downs -= usize::from(is_down);
        is_down
    };
    let mut word = Vec::from_iter((0..len).map(draw));
    // A step down is owed three others. By the cycle lemma, the word is a tree from its lowest point on.
    let heights = word.iter().scan(0i64, |height, &is_down| {
        *height += if is_down { 3 } else { -1 };
        Some(*height)
    });
    let lowest = heights.zip(1..).min().map_or(0, |(_, after)| after);
    word.rotate_left(lowest);
    word
}
