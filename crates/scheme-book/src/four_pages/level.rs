//! What one task sees of the inside of its cycle.
//!
//! The *rim* is the chordless cycle that has the task's long edge. The edges from the rim inwards
//! are *spokes*. Their inner ends form a cactus: a tree of *blocks*, each a cycle or a single edge
//! that hangs from one node of its parent, its *leader*. The first inner node alone is the root.

use std::ops::Range;

use planarpack_plane::PlaneGraph;

use super::spine::Sense;

/// The place of a node that is not on the spine, and the `low` of one that no spoke has reached.
pub(super) const NONE: u32 = u32::MAX;

/// What the construction knows about a node. A node is inside the rim of one task only.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Where it stands in the ring with which it joined the spine.
    pub(super) place: u32,
    /// The least and the greatest rim index of its spokes.
    pub(super) low: u32,
    pub(super) high: u32,
    /// The block that it belongs to other than as the leader.
    pub(super) block: u32,
}

impl Node {
    pub(super) const UNSEEN: Self = Self { place: NONE, low: NONE, high: NONE, block: NONE };
}

#[derive(Clone, Copy)]
pub(super) struct Spoke {
    pub(super) rim_index: u32,
    pub(super) dart: u32,
    pub(super) inner: u32,
}

pub(super) struct Block {
    /// The leader's spokes just before and just after those of the block. The root has none.
    pub(super) between: Option<[Spoke; 2]>,
    /// Its nodes but the leader, in [`Level::members`], in the order that the spokes reach them.
    pub(super) members: Range<usize>,
}

/// The rim, spokes and blocks of the task at hand. The lists are reused from task to task.
#[derive(Default)]
pub(super) struct Level {
    /// From the task's leader to its last node.
    pub(super) rim: Vec<u32>,
    /// The dart from each rim node to the next.
    pub(super) rim_darts: Vec<u32>,
    pub(super) spokes: Vec<Spoke>,
    /// Children come before their parents.
    pub(super) blocks: Vec<Block>,
    pub(super) members: Vec<u32>,
    /// The inner nodes whose block is not yet closed, each with the index of its first spoke.
    open: Vec<(u32, u32)>,
}

/// The dart after `dart` around `v`, its tail.
pub(super) fn rotate(graph: &PlaneGraph, v: u32, dart: u32, turn: Sense) -> u32 {
    let darts = graph.darts(v);
    match turn {
        Sense::Plus if dart + 1 == darts.end => darts.start,
        Sense::Plus => dart + 1,
        Sense::Minus if dart == darts.start => darts.end - 1,
        Sense::Minus => dart - 1,
    }
}

/// Turns around `v` from `dart` to the next dart that enters the spine, and returns that one.
pub(super) fn sweep(
    graph: &PlaneGraph,
    nodes: &[Node],
    (v, mut dart): (u32, u32),
    turn: Sense,
    mut passed: impl FnMut(u32),
) -> u32 {
    loop {
        dart = rotate(graph, v, dart, turn);
        if nodes[graph.head(dart) as usize].place != NONE {
            return dart;
        }
        passed(dart);
    }
}

impl Level {
    /// Walks the rim that lies in direction `turn` from the long dart, and lists its spokes.
    pub(super) fn trace_rim(&mut self, graph: &PlaneGraph, nodes: &[Node], long: u32, turn: Sense) {
        self.rim.clear();
        self.rim_darts.clear();
        self.spokes.clear();
        let (mut v, mut back) = (graph.tail(long), long);
        loop {
            let rim_index = self.rim.len() as u32;
            self.rim.push(v);
            let onward = sweep(graph, nodes, (v, back), turn, |dart| {
                self.spokes.push(Spoke { rim_index, dart, inner: graph.head(dart) });
            });
            if v == graph.head(long) {
                return;
            }
            self.rim_darts.push(onward);
            (v, back) = (graph.head(onward), graph.twin(onward));
        }
    }

    /// The spokes walk once around the cactus, so a return to a node closes a block.
    pub(super) fn find_blocks(&mut self, nodes: &mut [Node]) {
        self.blocks.clear();
        self.members.clear();
        for index in 0..self.spokes.len() {
            let spoke = self.spokes[index];
            let node = &mut nodes[spoke.inner as usize];
            node.high = spoke.rim_index;
            if node.low == NONE {
                node.low = spoke.rim_index;
                self.open.push((spoke.inner, index as u32));
                continue;
            }
            let above = self.open.iter().rev().take_while(|&&(v, _)| v != spoke.inner).count();
            if above > 0 {
                let from = self.open.len() - above;
                let before = self.spokes[self.open[from].1 as usize - 1];
                self.close_block(from, Some([before, spoke]), nodes);
            }
        }
        if !self.open.is_empty() {
            self.close_block(0, None, nodes);
        }
    }

    fn close_block(&mut self, from: usize, between: Option<[Spoke; 2]>, nodes: &mut [Node]) {
        let start = self.members.len();
        for (v, _) in self.open.drain(from..) {
            nodes[v as usize].block = self.blocks.len() as u32;
            self.members.push(v);
        }
        self.blocks.push(Block { between, members: start..self.members.len() });
    }
}
