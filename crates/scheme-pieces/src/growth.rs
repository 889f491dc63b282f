//! How a piece grows, edge by edge. The writer and the reader both run this, so they agree on every
//! context, and differ only in their [`Source`] of answers.
//!
//! A new node comes with its degree, so its darts are known before their far ends are. Those *open*
//! darts form rings. The *gap* between two neighbours in a ring is the number of edges that the face
//! between them has so far. Each step takes an open dart, and one [`Move`] says where it leads.
//!
//! For the triangle `a b c`, the root `a` has degree 2. Its first dart leads to a new node `b` of degree
//! 2, and its second to a new node `c` of degree 2. The open darts of `b` and `c` now have a gap of 2
//! between them, and the move "left" joins them. Where all faces are triangles that move is certain, and
//! takes no bits. What remains is about the degrees, as in Touma and Gotsman's *Triangle Mesh Compression*.

use crate::contexts::{DEGREES, MOVES, ROOT};
use crate::model::DETAILS;
use bytemuck::{Zeroable, zeroed_box};
use std::cell::Cell;

/// A node with more darts is a *hub*, which is split into *parts* of this many.
pub(crate) const MAX_DEGREE: usize = 64;

/// A piece has at most so many nodes, and so many darts. Both together can be numbered in 16 bits.
pub(crate) const MAX_NODES: usize = 11_000;
pub(crate) const MAX_DARTS: usize = 54_000;

/// A node with at most so many open darts is finished before older nodes are.
const FEW_OPEN: usize = 4;

/// The mate of a dart that leaves the piece.
pub(crate) const PORT: u16 = u16::MAX;

/// The gap across a port, where the face is not known. No other gap counts beyond half of it.
const UNKNOWN: u8 = 64;

/// A gap up to `longest` as it is, or 1 more if it is not known.
#[inline(always)]
fn class(gap: u8, longest: u8) -> usize {
    usize::from(gap.min(longest) + u8::from(gap >= UNKNOWN))
}

/// Where an open dart leads.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// To a node that the piece did not have so far.
    New,
    /// Out of the piece.
    Port,
    /// To this open dart.
    Join(u16),
}

/// The answers to the questions that growing raises. `None` ends it, and only damage gives that.
pub(crate) trait Source {
    /// The degree of the next node, which is reached along a dart unless it starts a component.
    fn node(&mut self, context: usize, growth: &Growth, via: Option<u16>) -> Option<usize>;

    fn step(&mut self, context: usize, growth: &Growth, dart: u16) -> Option<Move>;
}

/// A dart, with its place in a ring while it is open.
#[derive(Clone, Copy, Zeroable)]
pub(crate) struct Slot {
    pub(crate) before: u16,
    pub(crate) after: u16,
    pub(crate) node: u16,
    /// The gap between it and the dart before it.
    pub(crate) gap: u8,
    pub(crate) is_open: bool,
}

#[derive(Clone, Copy, Zeroable)]
pub(crate) struct Node {
    pub(crate) first: u16,
    pub(crate) degree: u8,
    /// How many of its darts are open.
    pub(crate) open: u8,
}

/// An array that any `u16` indexes with no check. Only the pages that get used take memory.
type Array<T> = [T; 1 << 16];

/// A piece, whole or in the making. Its darts are numbered node by node, each node's in their turn.
#[derive(Zeroable)]
pub(crate) struct Growth {
    slots: Array<Slot>,
    nodes: Array<Node>,
    mates: Array<u16>,
    /// The first dart of each edge inside the piece.
    edges: Array<u16>,
    /// A stack of darts that end a face which is under way.
    urgent: Array<u16>,
    /// The nodes, by the number of open darts that they have had. The first and last lists are not read.
    waiting: [Array<u16>; FEW_OPEN + 2],
    /// Where each of those starts and ends.
    queues: [[u16; 2]; FEW_OPEN + 2],
    node_count: usize,
    dart_count: usize,
    edge_count: usize,
    urgent_count: u16,
}

impl Growth {
    /// Lends this thread's arrays.
    pub(crate) fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local!(static SPARE: Cell<Option<Box<Growth>>> = const { Cell::new(None) });
        let mut growth = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(zeroed_box);
        let result = work(&mut growth);
        let _ = SPARE.try_with(|spare| spare.set(Some(growth)));
        result
    }

    #[inline(always)]
    pub(crate) fn slot(&self, dart: u16) -> Slot {
        self.slots[usize::from(dart)]
    }

    /// The node that a dart leaves.
    #[inline(always)]
    pub(crate) fn tail(&self, dart: u16) -> Node {
        self.nodes[usize::from(self.slot(dart).node)]
    }

    /// The other dart of an edge, or [`PORT`].
    #[inline(always)]
    pub(crate) fn mate(&self, dart: u16) -> u16 {
        self.mates[usize::from(dart)]
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes[..self.node_count]
    }

    pub(crate) fn edges(&self) -> &[u16] {
        &self.edges[..self.edge_count]
    }

    pub(crate) fn dart_count(&self) -> usize {
        self.dart_count
    }

    /// Grows a piece of so many nodes, one component after another.
    #[inline(always)]
    pub(crate) fn grow(&mut self, source: &mut impl Source, nodes: usize) -> Option<()> {
        (self.node_count, self.dart_count, self.edge_count, self.urgent_count) = (0, 0, 0, 0);
        self.queues = Default::default();
        let mut oldest = (nodes <= MAX_NODES).then_some(0)?;
        loop {
            let Some(dart) = self.next_dart(&mut oldest) else {
                if self.node_count == nodes {
                    return Some(());
                }
                self.add_node(source.node(ROOT, self, None)?)?;
                continue;
            };
            match source.step(self.move_context(dart), self, dart)? {
                Move::Join(other) => self.join(dart, other),
                Move::Port => self.leave(dart),
                Move::New => {
                    (self.node_count < nodes).then_some(())?;
                    let degree = source.node(self.degree_context(dart), self, Some(dart))?;
                    let first = self.add_node(Some(degree).filter(|&degree| degree > 0)?)?;
                    self.join(dart, first);
                }
            }
        }
    }

    /// A face that is under way goes first, and then a node that is nearly done. That leaves few
    /// pockets behind, as Alliez and Desbrun found in *Valence-Driven Connectivity Encoding for 3D Meshes*.
    #[inline(always)]
    fn next_dart(&mut self, oldest: &mut u16) -> Option<u16> {
        while let Some(count) = self.urgent_count.checked_sub(1) {
            self.urgent_count = count;
            let dart = self.urgent[usize::from(count)];
            if self.slot(dart).is_open {
                return Some(dart);
            }
        }
        for open in 1..=FEW_OPEN {
            while let [start, end] = self.queues[open]
                && start != end
            {
                let node = self.nodes[usize::from(self.waiting[open][usize::from(start)])];
                if usize::from(node.open) == open {
                    return (node.first..).find(|&dart| self.slot(dart).is_open);
                }
                self.queues[open][0] += 1;
            }
        }
        while usize::from(*oldest) < self.dart_count {
            if self.slot(*oldest).is_open {
                return Some(*oldest);
            }
            *oldest += 1;
        }
        None
    }

    /// The number of other darts in the ring of this one, or `most` if that is less.
    #[inline(always)]
    fn others(&self, dart: u16, most: usize) -> usize {
        let (mut at, mut count, mut is_back) = (dart, 0, false);
        for _ in 0..most {
            at = self.slot(at).after;
            is_back |= at == dart;
            count += usize::from(!is_back);
        }
        count
    }

    /// The two gaps on each side of a dart, and the size of its ring.
    #[inline(always)]
    fn move_context(&self, dart: u16) -> usize {
        let own = self.slot(dart);
        let (left, right) = (self.slot(own.before), self.slot(own.after));
        let [far_left, right, far_right] =
            [left.gap, right.gap, self.slot(right.after).gap].map(|gap| class(gap, 2));
        let detail = 16 * far_left + 4 * far_right + self.others(dart, 3);
        MOVES + DETAILS * (4 * class(own.gap, 12) + right) + detail
    }

    /// The gap before a dart, the size of its ring, and the degrees on both sides of that gap.
    #[inline(always)]
    fn degree_context(&self, dart: u16) -> usize {
        let Slot { before, gap, .. } = self.slot(dart);
        let [own, left] = [dart, before].map(|dart| usize::from(self.tail(dart).degree.min(8)) - 1);
        DEGREES + DETAILS * (8 * class(gap, 3) + self.others(dart, 7)) + 8 * own + left
    }

    /// Adds a node, with its darts as a ring of their own, and returns the first of those.
    #[inline(always)]
    fn add_node(&mut self, degree: usize) -> Option<u16> {
        (degree <= MAX_DEGREE && self.dart_count + degree <= MAX_DARTS).then_some(())?;
        let (node, first, degree) = (self.node_count as u16, self.dart_count as u16, degree as u8);
        self.nodes[usize::from(node)] = Node { first, degree, open: degree };
        (self.node_count, self.dart_count) =
            (self.node_count + 1, self.dart_count + usize::from(degree));
        let mut set = |dart: u16| {
            let (before, after) = (dart.wrapping_sub(1), dart + 1);
            self.slots[usize::from(dart)] = Slot { before, after, node, gap: 0, is_open: true };
        };
        // To write some darts too many is quicker than a loop whose end can't be predicted.
        (0..8).for_each(|place| set(first + place));
        (8..degree.into()).for_each(|place| set(first + place));
        let last = first + u16::from(degree.saturating_sub(1));
        self.slots[usize::from(first)].before = last;
        self.slots[usize::from(last)].after = first;
        Some(first)
    }

    #[inline(always)]
    fn link(&mut self, left: u16, right: u16, gap: u8) {
        self.slots[usize::from(left)].after = right;
        let slot = &mut self.slots[usize::from(right)];
        (slot.before, slot.gap) = (left, gap);
        self.urgent[usize::from(self.urgent_count)] = right;
        let is_urgent = (2..UNKNOWN).contains(&gap) & slot.is_open;
        self.urgent_count += u16::from(is_urgent);
    }

    #[inline(always)]
    fn close(&mut self, dart: u16, mate: u16) {
        let slot = &mut self.slots[usize::from(dart)];
        slot.is_open = false;
        let node = &mut self.nodes[usize::from(slot.node)];
        node.open -= 1;
        let open = usize::from(node.open).min(FEW_OPEN + 1);
        self.waiting[open][usize::from(self.queues[open][1])] = slot.node;
        self.queues[open][1] += 1;
        self.mates[usize::from(dart)] = mate;
    }

    /// Makes one edge of two open darts. This splits their ring, or joins their two rings.
    #[inline(always)]
    fn join(&mut self, a: u16, b: u16) {
        self.close(a, b);
        self.close(b, a);
        self.edges[self.edge_count % self.edges.len()] = a;
        self.edge_count += 1;
        // The faces on the two sides of the edge. The second sees the links of the first, which makes
        // it right where the darts are neighbours, or alone in their rings.
        for (from, to) in [(b, a), (a, b)] {
            let (Slot { before, gap, .. }, after) = (self.slot(from), self.slot(to).after);
            let more = self.slot(after).gap;
            let gap =
                if gap | more >= UNKNOWN { UNKNOWN } else { (gap + 1 + more).min(UNKNOWN / 2) };
            self.link(before, after, gap);
        }
    }

    #[inline(always)]
    fn leave(&mut self, dart: u16) {
        self.close(dart, PORT);
        self.link(self.slot(dart).before, self.slot(dart).after, UNKNOWN);
    }

    /// The ports of a whole piece, in their order around it. It leaves them open.
    pub(crate) fn ports(&mut self) -> Vec<u16> {
        let count = self.dart_count - 2 * self.edge_count;
        let mut ports = Vec::with_capacity(count);
        for mut dart in 0..self.dart_count as u16 {
            if ports.len() == count {
                break;
            }
            while self.mate(dart) == PORT && !self.slot(dart).is_open {
                self.slots[usize::from(dart)].is_open = true;
                ports.push(dart);
                dart = self.turn(dart);
                while self.mate(dart) != PORT {
                    dart = self.turn(self.mate(dart));
                }
            }
        }
        ports
    }

    /// The next dart around the same node.
    #[inline(always)]
    fn turn(&self, dart: u16) -> u16 {
        let Node { first, degree, .. } = self.tail(dart);
        if dart + 1 == first + u16::from(degree) { first } else { dart + 1 }
    }
}
