//! A decoded piece as a list of words, which is how the cache holds it.
//!
//! | Words | One for each | Low half | High half |
//! |---|---|---|---|
//! | the header | | | |
//! | nodes | node that is no hub | its first dart | its degree |
//! | heads | dart | the packed number of its head, in the whole word | |
//! | darts | dart | the *label* of its head | its id within the piece, or for a port the label of its tail |
//! | edges | edge id | its first dart | its second dart, or `PORT` |
//!
//! A label below the number of nodes is a node of the piece. Any other stands for a *row* of four words,
//! which come last. The first rows are the ports. They have the dart here, its id, the piece that it
//! leads to, and the port there. A port's head and id are filled in when a query has needed them.
//! A list of neighbours reads only the nodes and the heads. The other rows are parts, with their hub's number and their own id.
//!
//! The rows of a track's block share the cache. They have 0 nodes, and a number that is no piece's.
//!
//! A reader may see any words at all, so nothing that reads can panic.

use crate::cache::Words;
use crate::growth::{Node, PORT};
use crate::view::decode::{Code, Decoded, Skeleton};
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Relaxed, Release};

/// The words of the header.
const PIECE: usize = 0;
const FIRST_NODE: usize = 1;
const NODES: usize = 2;
const FIRST_EDGE: usize = 3;
const PORTS: usize = 4;
/// Where the darts start, the edges, and the rows.
const DARTS: usize = 5;
const EDGES: usize = 6;
const ROWS: usize = 7;
pub(super) const HEADER: usize = 8;

/// The head of a port that no query has followed yet.
const UNKNOWN: u32 = u32::MAX;

fn pair(low: u16, high: u16) -> u32 {
    u32::from(low) | u32::from(high) << 16
}

#[inline(always)]
fn halves(word: u32) -> [usize; 2] {
    [word as u16 as usize, (word >> 16) as usize]
}

/// The entry of a piece. One that is damaged has no nodes and no edges.
pub(super) fn build(code: &Code, piece: usize) -> Vec<AtomicU32> {
    let words = code.decode(piece, |decoded| words(code, piece, decoded));
    let empty = || [piece as u32].into_iter().chain([0; HEADER - 1]).collect();
    words.unwrap_or_else(empty).into_iter().map(AtomicU32::new).collect()
}

fn words(code: &Code, piece: usize, decoded: Decoded) -> Vec<u32> {
    let Decoded { growth, nodes, edges, parts, ports, far, .. } = &decoded;
    let labels = decoded.label(|v| v as u16, |part| (nodes.len() + ports.len() + part) as u16);
    let tail = |dart| labels[usize::from(growth.slot(dart).node)];
    let numbers = decoded.numbers(code);
    let darts_at = HEADER + nodes.len() + growth.dart_count();
    let edges_at = darts_at + growth.dart_count();
    let rows_at = edges_at + edges.len();
    let mut words = Vec::with_capacity(rows_at + 4 * (ports.len() + parts.len()));
    let header =
        [piece, nodes.start, nodes.len(), edges.start, ports.len(), darts_at, edges_at, rows_at];
    words.extend(header.map(|word| word as u32));
    let whole =
        growth.nodes().iter().zip(&labels).filter(|node| usize::from(*node.1) < nodes.len());
    words.extend(whole.map(|(&Node { first, degree, .. }, _)| pair(first, degree.into())));
    words.extend((0..growth.dart_count() as u16).map(|dart| match growth.mate(dart) {
        PORT => UNKNOWN,
        mate => numbers[usize::from(growth.slot(mate).node)],
    }));
    words.resize(rows_at, 0);
    for (edge, &a) in growth.edges().iter().enumerate() {
        let b = growth.mate(a);
        words[darts_at + usize::from(a)] = pair(tail(b), 2 * edge as u16);
        words[darts_at + usize::from(b)] = pair(tail(a), 2 * edge as u16 + 1);
        words[edges_at + edge] = pair(a, b);
    }
    let mut edge = growth.edges().len();
    for (port, (&dart, &(other, far_port))) in ports.iter().zip(far).enumerate() {
        words[darts_at + usize::from(dart)] = pair((nodes.len() + port) as u16, tail(dart));
        words.extend([dart.into(), 2 * (edges.start + edge) as u32, other, far_port.into()]);
        if (other as usize) < piece {
            words[edges_at + edge] = pair(dart, PORT);
            edge += 1;
        }
    }
    words.extend(parts.iter().flat_map(|&[_, id]| [code.hub_of(id) as u32, id as u32, 0, 0]));
    words
}

/// A dart, by its piece and its number there.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) piece: usize,
    pub(super) dart: usize,
}

/// Where a dart leads.
#[derive(Clone, Copy)]
pub(super) enum End {
    /// To this node, and it has this id: twice that of its edge, plus 1 if it is reversed.
    Known { head: u32, id: u32 },
    /// Through the port with this number, to another piece's port. The id holds if that piece is earlier.
    Beyond { port: usize, piece: usize, far_port: usize, id: u32 },
}

/// What a dart leaves.
pub(super) enum Tail {
    /// A node, with its darts.
    Node(usize, Range<usize>),
    /// A part of the hub with this packed number.
    Part { hub: usize, id: usize },
}

impl Tail {
    pub(super) fn node(&self) -> usize {
        let (Self::Node(v, _) | Self::Part { hub: v, .. }) = self;
        *v
    }
}

/// An entry, with the words of its header that every dart needs. No compiler merges atomic loads.
#[derive(Clone, Copy)]
pub(super) struct Entry<'c> {
    words: Words<'c>,
    first_node: u32,
    node_count: usize,
    first_edge: u32,
}

impl<'c> Entry<'c> {
    #[inline(always)]
    pub(super) fn new(words: Words<'c>) -> Self {
        let [node_count, _] = halves(words.get(NODES));
        Self {
            words,
            first_node: words.get(FIRST_NODE),
            node_count,
            first_edge: words.get(FIRST_EDGE),
        }
    }

    #[inline(always)]
    fn get(self, index: usize) -> usize {
        self.words.get(index) as usize
    }

    #[inline(always)]
    pub(super) fn piece(self) -> usize {
        self.get(PIECE)
    }

    /// The packed numbers of its nodes.
    pub(super) fn nodes(self) -> Range<usize> {
        self.first_node as usize..self.first_node as usize + self.node_count
    }

    /// The darts of a node, if it is in this piece.
    #[inline(always)]
    pub(super) fn darts(self, v: usize) -> Option<Range<usize>> {
        let label = v.wrapping_sub(self.first_node as usize);
        let [first, degree] = halves(self.words.get(label.wrapping_add(HEADER)));
        (label < self.node_count).then_some(first..first + degree)
    }

    /// Where the row of a port or a part starts.
    #[inline(always)]
    fn row(self, row: usize) -> usize {
        self.get(ROWS) % (1 << 24) + 4 * row
    }

    #[inline(always)]
    fn dart(self, dart: usize) -> [usize; 2] {
        halves(self.words.get(self.get(DARTS).wrapping_add(dart)))
    }

    /// The head of a dart, unless it is a port that no query has followed.
    #[inline(always)]
    pub(super) fn head(self, dart: usize) -> Option<u32> {
        Some(self.words.get(HEADER + self.node_count + dart)).filter(|&head| head != UNKNOWN)
    }

    #[inline(always)]
    pub(super) fn end(self, dart: usize) -> End {
        let (head, [label, own]) = (self.head(dart), self.dart(dart));
        let port = label.wrapping_sub(self.node_count);
        if port >= self.get(PORTS) {
            let id = self.first_edge.wrapping_mul(2).wrapping_add(own as u32);
            return End::Known { head: head.unwrap_or(0), id };
        }
        let (row, id) = (self.row(port), self.port(port).1);
        let beyond = || End::Beyond {
            port,
            piece: self.get(row + 2),
            far_port: halves(self.words.get(row + 3))[0],
            id,
        };
        head.map_or_else(beyond, |head| End::Known { head, id })
    }

    /// Writes down where a port leads, if this is the piece that has it. The head tells readers that the
    /// id is there, so it goes last.
    pub(super) fn learn(self, piece: usize, port: usize, head: u32, id: u32) {
        if self.piece() == piece && port < self.get(PORTS) {
            self.words.0[self.row(port) + 1].store(id, Release);
            self.words.0[HEADER + self.node_count + self.port(port).0].store(head, Release);
        }
    }

    /// The dart of a port, and its id if it leads to an earlier piece.
    #[inline(always)]
    pub(super) fn port(self, port: usize) -> (usize, u32) {
        (halves(self.words.get(self.row(port)))[0], self.words.get(self.row(port) + 1))
    }

    /// The first dart of an edge of this piece, and the second or else the piece and the port beyond.
    pub(super) fn edge(self, edge: usize) -> (usize, Result<usize, [usize; 2]>) {
        let edge = edge.wrapping_sub(self.first_edge as usize) as u16 as usize;
        let [first, second] = halves(self.words.get(self.get(EDGES).wrapping_add(edge)));
        if second != usize::from(PORT) {
            return (first, Ok(second));
        }
        let row = self.row(self.dart(first)[0].saturating_sub(self.node_count));
        (first, Err([self.get(row + 2), halves(self.words.get(row + 3))[0]]))
    }

    pub(super) fn skeleton(self) -> Skeleton {
        let [darts, edges, rows] = [DARTS, EDGES, ROWS].map(|start| self.get(start));
        let pairs = |words: Range<usize>| {
            let words = self.words.0.get(words).filter(|words| words.len() <= u16::MAX.into());
            words
                .unwrap_or_default()
                .iter()
                .map(|word| halves(word.load(Relaxed)).map(|half| half as u16))
        };
        Skeleton {
            nodes: pairs(HEADER..HEADER + self.node_count).collect(),
            heads: pairs(darts..edges).map(|[head, _]| head).collect(),
            edges: pairs(edges..rows).collect(),
        }
    }

    pub(super) fn tail(self, dart: usize) -> Tail {
        let ([head, high], nodes) = (self.dart(dart), self.node_count);
        let is_port = head.checked_sub(nodes).is_some_and(|row| row < self.get(PORTS));
        let mate = || halves(self.words.get(self.get(EDGES).wrapping_add(high / 2)))[1 - high % 2];
        let label = if is_port { high } else { self.dart(mate())[0] };
        let v = (self.first_node as usize).wrapping_add(label);
        match label.checked_sub(nodes).map(|row| self.row(row)) {
            Some(row) => Tail::Part { hub: self.get(row), id: self.get(row + 1) },
            None => Tail::Node(v, self.darts(v).unwrap_or(0..0)),
        }
    }
}
