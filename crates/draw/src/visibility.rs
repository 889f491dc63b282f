//! The 2-visibility drawing of Chiang, Lin and Lu, Theorem 4.3.
//!
//! Each leaf of an orderly spanning tree gets a column, and each node hangs under its parent, over
//! the columns of its leaves. The other edges are level. From top to bottom, a node has its lower
//! unrelated neighbours on its left side, counterclockwise, and its higher ones on its right side,
//! clockwise. An edge takes the first row that is free at both its ends, and a node ends with its
//! last edge.

use planarpack_orderly::Realizer;
use planarpack_plane::{PlaneGraph, SpanningForest};

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The tree of Lemma 4.2, which has at most (2n + 1) / 3 leaves.
pub(crate) fn tree_with_fewest_leaves(realizer: &Realizer, node_count: usize) -> usize {
    let leaves = |&tree: &usize| {
        let mut is_leaf = vec![true; node_count];
        is_leaf[realizer.roots()[tree] as usize] = false;
        let parents = (0..node_count as u32).filter_map(|v| realizer.parent(tree, v));
        parents.for_each(|parent| is_leaf[parent as usize] = false);
        is_leaf.into_iter().filter(|&leaf| leaf).count()
    };
    (0..3).min_by_key(leaves).unwrap_or(0)
}

/// The box of each node of a triangulation that has this orderly tree.
pub(crate) fn boxes(graph: &PlaneGraph, tree: &SpanningForest) -> Vec<[u32; 4]> {
    let bottoms = Rows::new(graph, tree).bottoms();
    let height = bottoms.iter().copied().max().unwrap_or(0);
    let mut boxes = vec![[0; 4]; graph.node_count()];
    let mut column = 0;
    for (i, &v) in tree.preorder().iter().enumerate() {
        let top = tree.parent(v).map_or(0, |parent| bottoms[parent as usize]);
        boxes[v as usize] = [column, height - bottoms[v as usize], column + 1, height - top];
        let is_leaf = tree.preorder().get(i + 1).is_none_or(|&next| tree.parent(next) != Some(v));
        column += u32::from(is_leaf);
    }
    for &v in tree.preorder().iter().rev() {
        let (right, parent) = (boxes[v as usize][2], tree.parent(v).unwrap_or(v) as usize);
        boxes[parent][2] = boxes[parent][2].max(right);
    }
    boxes
}

/// One side of a box.
#[derive(Clone, Copy, Default)]
struct Side {
    /// The dart that is to get a row next.
    dart: u32,
    /// How many darts have no row yet.
    remaining: u32,
    /// The number of rows above the first free one, or 0 until the parent has ended.
    depth: u32,
}

/// Hands out rows from the top down.
struct Rows<'a> {
    graph: &'a PlaneGraph,
    tree: &'a SpanningForest,
    sides: Vec<[Side; 2]>,
    /// Sides whose next edge may be ready.
    pending: Vec<(u32, usize)>,
}

impl<'a> Rows<'a> {
    fn new(graph: &'a PlaneGraph, tree: &'a SpanningForest) -> Self {
        let numbers = tree.preorder_numbers();
        let sides_of = |v: u32| {
            let mut sides = [Side::default(); 2];
            for dart in graph.darts(v) {
                let w = graph.head(dart);
                if tree.parent(v) == Some(w) {
                    sides[LEFT].dart = graph.next_dart(dart);
                    sides[RIGHT].dart = graph.prev_dart(dart);
                } else if tree.parent(w) != Some(v) {
                    sides[usize::from(numbers[w as usize] > numbers[v as usize])].remaining += 1;
                }
            }
            sides
        };
        let sides = (0..graph.node_count() as u32).map(sides_of).collect();
        Self { graph, tree, sides, pending: Vec::new() }
    }

    /// For each node, the number of rows from the top of the drawing to the bottom of its box.
    fn bottoms(mut self) -> Vec<u32> {
        let root = self.tree.preorder()[0];
        self.sides[root as usize][LEFT].depth = 1;
        self.end_if_done(root);
        while let Some((v, side)) = self.pending.pop() {
            self.draw_if_ready(v, side);
        }
        self.sides.iter().map(|[left, right]| left.depth.max(right.depth)).collect()
    }

    fn draw_if_ready(&mut self, v: u32, side: usize) {
        let near = self.sides[v as usize][side];
        let w = self.graph.head(near.dart);
        let far = self.sides[w as usize][1 - side];
        if near.remaining == 0 || far.depth == 0 || far.dart != self.graph.twin(near.dart) {
            return;
        }
        let depth = near.depth.max(far.depth) + 1;
        for (node, side, Side { dart, remaining, .. }) in [(v, side, near), (w, 1 - side, far)] {
            let dart =
                if side == LEFT { self.graph.next_dart(dart) } else { self.graph.prev_dart(dart) };
            self.sides[node as usize][side] = Side { dart, remaining: remaining - 1, depth };
            self.pending.push((node, side));
            self.end_if_done(node);
        }
    }

    /// Once all the level edges of `v` have rows, its children start beneath it.
    fn end_if_done(&mut self, v: u32) {
        let [left, right] = self.sides[v as usize];
        if left.remaining + right.remaining > 0 {
            return;
        }
        for &child in self.graph.neighbors(v).iter().filter(|&&w| self.tree.parent(w) == Some(v)) {
            for side in [LEFT, RIGHT] {
                self.sides[child as usize][side].depth = left.depth.max(right.depth);
                self.pending.push((child, side));
            }
        }
    }
}
