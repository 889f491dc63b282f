//! A graph with an order of the darts around each node.

use planarpack_graph::raw::{Groups, NONE, starts};
use planarpack_graph::{Adjacency, Graph, Repeats};
use planarpack_plane::{PlaneGraph, embed, pair_darts, planar_subgraph_of_simple};
use std::ops::Range;

/// Any graph, with any order of the edges around each node: a *rotation system*.
///
/// The nearer it is to a drawing without crossings, the smaller its code. Each constructor starts from
/// a simple graph, and [`with_repeats`](Self::with_repeats) adds the rest. A `Graph` with loops or
/// repeated edges makes a constructor panic.
#[derive(Clone, Debug)]
pub struct Rotation {
    /// The head of each dart, by tail and counterclockwise.
    pub(crate) heads: Groups,
    /// The other dart of the same edge.
    pub(crate) mates: Vec<u32>,
}

impl From<PlaneGraph> for Rotation {
    fn from(plane: PlaneGraph) -> Self {
        let darts = 0..2 * plane.edge_count() as u32;
        let starts = starts((0..plane.node_count() as u32).map(|v| plane.degree(v) as u32));
        let items = darts.clone().map(|dart| plane.head(dart)).collect();
        Self {
            heads: Groups { starts, items },
            mates: darts.map(|dart| plane.twin(dart)).collect(),
        }
    }
}

impl Rotation {
    /// The embedding of a large planar part of a simple graph, with the other edges after those.
    pub fn of_planar_part(simple: &Graph) -> Self {
        let split = planar_subgraph_of_simple(simple);
        let plane = embed(&split.kept).expect("the part is planar");
        let others =
            Adjacency::new(&Graph::new(simple.node_count(), split.left_out).expect("it is a part"));
        drop(split.kept);
        let lists =
            (0..plane.node_count() as u32).map(|v| [plane.neighbors(v), others.neighbors(v)]);
        let starts = starts(lists.clone().map(|[a, b]| (a.len() + b.len()) as u32));
        let items = lists.flatten().flatten().copied().collect();
        drop((plane, others));
        Self::of_lists(Groups { starts, items })
    }

    /// The order of the angles at which the straight edges of a simple graph leave each node. It makes
    /// no difference whether they cross, or whether the positions are finite.
    pub fn by_angle(simple: &Graph, position: impl Fn(u32) -> [f64; 2]) -> Self {
        // It ascends with the angle, and needs no function whose last bit differs between machines.
        let angle = |[x, y]: [f64; 2], [far_x, far_y]: [f64; 2]| {
            let (dx, dy) = (far_x - x, far_y - y);
            let cosine = Some(dx / (dx.abs() + dy.abs())).filter(|c| c.is_finite()).unwrap_or(1.0);
            if dy < 0.0 { 3.0 + cosine } else { 1.0 - cosine }
        };
        let (mut lists, mut keyed) = (sorted_lists(simple), Vec::new());
        for (v, ends) in (0..).zip(lists.starts.windows(2)) {
            let (list, at) = (&mut lists.items[ends[0] as usize..ends[1] as usize], position(v));
            keyed.extend(list.iter().map(|&w| (angle(at, position(w)).to_bits(), w)));
            keyed.sort_unstable();
            list.iter_mut().zip(keyed.drain(..)).for_each(|(slot, (_, w))| *slot = w);
        }
        Self::of_lists(lists)
    }

    /// The order that the faces of a mesh give, as far as they agree. A *corner* is three nodes that
    /// follow each other counterclockwise around a face, and one whose edges the simple graph lacks is
    /// passed over.
    pub fn of_corners(simple: &Graph, corners: impl Iterator<Item = [u32; 3]>) -> Self {
        let sorted = sorted_lists(simple);
        let dart = |v: u32, w| {
            Some(sorted.starts[v as usize] as usize + sorted.of(v).binary_search(&w).ok()?)
        };
        let (mut next, mut is_next) =
            (vec![NONE; sorted.items.len()], vec![false; sorted.items.len()]);
        for [u, v, w] in corners {
            if let (Some(out), Some(back)) = (dart(v, w), dart(v, u))
                && next[out] == NONE
                && !is_next[back]
            {
                (next[out], is_next[back]) = (back as u32, true);
            }
        }
        // First the fans that have a start, and then those that are closed.
        let (mut items, mut is_listed) = (Vec::with_capacity(next.len()), vec![false; next.len()]);
        for darts in sorted.starts.windows(2).map(|ends| ends[0] as usize..ends[1] as usize) {
            for mut dart in darts.clone().filter(|&dart| !is_next[dart]).chain(darts) {
                while is_listed.get_mut(dart).is_some_and(|is| !std::mem::replace(is, true)) {
                    items.push(sorted.items[dart]);
                    dart = next[dart] as usize;
                }
            }
        }
        let Groups { starts, .. } = { sorted };
        drop((next, is_next, is_listed));
        Self::of_lists(Groups { starts, items })
    }

    /// Finds the mates, given the neighbours of each node of a simple graph.
    fn of_lists(heads: Groups) -> Self {
        let mates = pair_darts(&heads.starts, &heads.items).expect("the graph is simple");
        Self { heads, mates }
    }

    /// Adds the copies of each edge beside it, and the loops of each node after its other edges. A
    /// plane rotation stays plane.
    #[must_use]
    pub fn with_repeats(self, repeats: &Repeats) -> Self {
        if repeats.is_empty() {
            return self;
        }
        let (mut heads, mut firsts) = (Groups { starts: vec![0], items: Vec::new() }, Vec::new());
        for v in 0..self.node_count() as u32 {
            for &w in self.heads.of(v) {
                firsts.push(heads.items.len() as u32);
                heads.items.extend((0..=repeats.extra_copies(v, w)).map(|_| w));
            }
            heads.items.extend((0..2 * repeats.loops_at(v)).map(|_| v));
            heads.starts.push(heads.items.len() as u32);
        }
        let mut mates = Vec::with_capacity(heads.items.len());
        for v in 0..self.node_count() as u32 {
            for dart in self.darts(v) {
                let copies = repeats.extra_copies(v, self.heads.items[dart]);
                mates.extend(
                    (0..=copies).rev().map(|copy| firsts[self.mates[dart] as usize] + copy),
                );
            }
            let first = mates.len() as u32;
            mates.extend((0..2 * repeats.loops_at(v)).map(|end| first + (end ^ 1)));
        }
        Self { heads, mates }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.heads.count()
    }

    /// The neighbours of `v` in their order.
    pub fn neighbors(&self, v: u32) -> &[u32] {
        self.heads.of(v)
    }

    #[inline]
    pub(crate) fn darts(&self, v: u32) -> Range<usize> {
        self.heads.starts[v as usize] as usize..self.heads.starts[v as usize + 1] as usize
    }

    /// The number of handles of the surface that it lies on, by Euler's formula: 0 if it is an embedding
    /// in the plane. It takes linear time.
    pub fn genus(&self) -> usize {
        let (mut is_seen, mut faces) = (vec![false; self.mates.len()], 0);
        for start in 0..self.mates.len() {
            let mut dart = start;
            faces += usize::from(!is_seen[dart]);
            while !std::mem::replace(&mut is_seen[dart], true) {
                let (around, mate) =
                    (self.darts(self.heads.items[dart]), self.mates[dart] as usize);
                dart = if mate + 1 == around.end { around.start } else { mate + 1 };
            }
        }
        let components = Groups::components(self.node_count(), |v| self.heads.of(v)).count();
        let isolated = self.heads.iter().filter(|list| list.is_empty()).count();
        (self.mates.len() / 2 + 2 * components - self.node_count() - faces - isolated) / 2
    }
}

fn sorted_lists(simple: &Graph) -> Groups {
    let darts = simple.edges().iter().flat_map(|&[u, v]| [(u, v), (v, u)]);
    let mut lists = Groups::new(simple.node_count(), darts);
    lists
        .starts
        .windows(2)
        .for_each(|ends| lists.items[ends[0] as usize..ends[1] as usize].sort_unstable());
    lists
}
