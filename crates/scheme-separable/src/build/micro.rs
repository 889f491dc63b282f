//! Turns a small piece into a micro-graph: its shape, and the node behind each of its labels.

use super::labels::breadth_first_forest;
use super::rotation::Rotation;
use crate::separator::Piece;
use crate::shape::{MAX_EDGES, Outline};
use planarpack_graph::Graph;

/// One appearance of a node in a micro-graph. In a map it stands for one *run*: darts that follow
/// each other around the node and lie in the same micro-graph.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Occurrence {
    pub(super) node: u32,
    /// In a map, the place of the run's first dart.
    pub(super) place: u32,
}

#[derive(Debug)]
pub(super) struct Micro {
    pub(super) outline: Outline,
    /// By micro-graph label.
    pub(super) occurrences: Vec<Occurrence>,
}

/// The micro-graphs of one mini-graph.
pub(super) type Mini = Vec<Micro>;

/// A graph on the occurrences. Dart `2e + i` leaves end `i` of edge `e`.
#[derive(Debug, Default)]
pub(super) struct Local {
    occurrences: Vec<Occurrence>,
    /// The darts, grouped by occurrence. In a map each group is counterclockwise.
    darts: Vec<u8>,
    /// Where each group ends.
    group_ends: Vec<usize>,
    tails: Vec<u8>,
}

impl Micro {
    /// `None` if the piece needs more than `most_nodes` labels or does not fit a shape.
    pub(super) fn new(
        piece: &Piece,
        graph: &Graph,
        rotation: Option<&Rotation>,
        most_nodes: usize,
    ) -> Option<Self> {
        let local = Local::new(piece, graph, rotation);
        if local.node_count() > most_nodes {
            return None;
        }
        let forest = breadth_first_forest(&local);
        let label = |dart: u8| forest.labels[local.tail(dart)];
        // Each edge as the dart from its lower label: first the tree's, then the extra ones.
        let mut forward = forest.tree.clone();
        let mut in_tree = [false; MAX_EDGES];
        forward.iter().for_each(|&dart| in_tree[usize::from(dart / 2)] = true);
        let extras = (0..piece.edges.len() as u8).filter(|&edge| !in_tree[usize::from(edge)]);
        forward
            .extend(extras.map(|edge| 2 * edge + u8::from(label(2 * edge + 1) < label(2 * edge))));
        forward[forest.tree.len()..].sort_by_key(|&dart| (label(dart), label(dart ^ 1)));

        let (tree, extras) = forward.split_at(forest.tree.len());
        let outline = Outline {
            node_count: local.node_count(),
            parents: tree.iter().map(|&dart| label(dart)).collect(),
            extras: extras.iter().map(|&dart| [label(dart), label(dart ^ 1)]).collect(),
            turns: rotation.map_or(Vec::new(), |_| turns(&local, &forest.order, &forward)),
        };
        let occurrences = forest.order.iter().map(|&x| local.occurrences[x]).collect();
        outline.fits().then_some(Self { outline, occurrences })
    }
}

/// For each dart, label by label and counterclockwise, its rank in the order in which a shape
/// lists the darts of that label: forward darts by edge, then reversed darts by edge.
fn turns(local: &Local, order: &[usize], forward: &[u8]) -> Vec<u8> {
    let mut key = [0; 2 * MAX_EDGES];
    for (edge, &dart) in forward.iter().enumerate() {
        key[usize::from(dart)] = edge;
        key[usize::from(dart ^ 1)] = MAX_EDGES + edge;
    }
    let rank = |darts: &[u8], dart: u8| {
        darts.iter().filter(|&&other| key[usize::from(other)] < key[usize::from(dart)]).count()
            as u8
    };
    let groups = order.iter().map(|&x| local.darts(x));
    groups.flat_map(|darts| darts.iter().map(move |&dart| rank(darts, dart))).collect()
}

/// An end of an edge of the piece.
#[derive(Clone, Copy)]
struct End {
    at: Occurrence,
    dart: u8,
}

impl Local {
    fn new(piece: &Piece, graph: &Graph, rotation: Option<&Rotation>) -> Self {
        let end = |dart: usize| {
            let (edge, side) = (piece.edges[dart / 2].id as usize, dart % 2);
            let place = rotation.map_or(0, |rotation| rotation.places[edge][side]);
            End { at: Occurrence { node: graph.edges()[edge][side], place }, dart: dart as u8 }
        };
        let mut ends: Vec<End> = (0..2 * piece.edges.len()).map(end).collect();
        ends.sort_by_key(|end| u64::from(end.at.node) << 32 | u64::from(end.at.place));
        let mut local = Self { tails: vec![0; ends.len()], ..Self::default() };
        for around in ends.chunk_by_mut(|a, b| a.at.node == b.at.node) {
            let Some(rotation) = rotation else {
                local.push(around);
                continue;
            };
            let v = around[0].at.node as usize;
            let (first, last) = (rotation.starts[v], rotation.starts[v + 1] - 1);
            let follows = |a: &End, b: &End| {
                b.at.place == if a.at.place == last { first } else { a.at.place + 1 }
            };
            // A run may wrap round from the last place to the first, so begin after a break.
            let before_break = around.windows(2).position(|pair| !follows(&pair[0], &pair[1]));
            around.rotate_left(before_break.map_or(0, |i| i + 1));
            around.chunk_by(follows).for_each(|run| local.push(run));
        }
        local
    }

    fn push(&mut self, ends: &[End]) {
        for end in ends {
            self.tails[usize::from(end.dart)] = self.occurrences.len() as u8;
            self.darts.push(end.dart);
        }
        self.occurrences.push(ends[0].at);
        self.group_ends.push(self.darts.len());
    }

    pub(super) fn node_count(&self) -> usize {
        self.occurrences.len()
    }

    pub(super) fn darts(&self, x: usize) -> &[u8] {
        let start = x.checked_sub(1).map_or(0, |before| self.group_ends[before]);
        &self.darts[start..self.group_ends[x]]
    }

    pub(super) fn tail(&self, dart: u8) -> usize {
        usize::from(self.tails[usize::from(dart)])
    }

    pub(super) fn head(&self, dart: u8) -> usize {
        self.tail(dart ^ 1)
    }
}
