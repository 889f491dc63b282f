//! Growing one piece from the graph, and writing each answer down.

use crate::contexts::{DISTANCE, IS_PART, PART_DEGREE, PARTS, REACH, bits_below, step};
use crate::encode::split::Parts;
use crate::growth::{Growth, MAX_DEGREE, Move, Source};
use crate::hubs::Place;
use crate::model::Tokens;
use crate::rotation::Rotation;
use planarpack_graph::raw::{Groups, NONE};

/// A graph that has been cut into pieces.
pub(super) struct Cut {
    pub(super) graph: Rotation,
    pub(super) parts: Parts,
    pub(super) pieces: Groups,
    /// The place of each node among the items of `pieces`.
    pub(super) places: Vec<u32>,
}

/// A piece that has grown. Where its ports lead is known once all have.
#[derive(Default)]
pub(super) struct Grown {
    pub(super) tokens: Tokens,
    /// Its nodes in the order in which they came.
    pub(super) nodes: Vec<u32>,
    /// The graph's darts that leave it, in their order.
    pub(super) ports: Vec<u32>,
    pub(super) inner_edges: usize,
    /// The id of each part of a hub in it, and where that lies.
    pub(super) parts: Vec<(u32, Place)>,
}

struct Writer<'c> {
    cut: &'c Cut,
    piece: u32,
    members: &'c [u32],
    /// The place of the first member among all.
    base: u32,
    /// For each member that has come: its first dart in the piece, and which of the graph's that is.
    firsts: Vec<[u32; 2]>,
    /// The members before this have all come.
    next_root: usize,
    /// The graph's dart for each of the piece's.
    darts: Vec<u32>,
    grown: Grown,
}

impl Cut {
    pub(super) fn grow(&self, piece: u32) -> Grown {
        let (members, base) = (self.pieces.of(piece), self.pieces.starts[piece as usize]);
        let mut grown = Grown::default();
        grown
            .tokens
            .number(PARTS, members.iter().filter(|&&v| self.parts.id(v).is_some()).count() as u32);
        let firsts = vec![[NONE; 2]; members.len()];
        let mut writer = Writer {
            cut: self,
            piece,
            members,
            base,
            firsts,
            next_root: 0,
            darts: Vec::new(),
            grown,
        };
        Growth::with(|growth| {
            growth.grow(&mut writer, members.len()).expect("a piece is within the limits");
            let Writer { mut grown, darts, .. } = writer;
            grown.ports = growth.ports().into_iter().map(|port| darts[usize::from(port)]).collect();
            grown.inner_edges = growth.edges().len();
            grown.tokens.shrink_to_fit();
            grown
        })
    }
}

impl Writer<'_> {
    /// The index of a node among the members, if it is one.
    #[inline]
    fn member(&self, v: u32) -> Option<usize> {
        let index = self.cut.places[v as usize].wrapping_sub(self.base) as usize;
        (index < self.members.len()).then_some(index)
    }

    /// A member that has not come yet, and the dart to start it from.
    fn root(&mut self) -> (u32, u32) {
        while self.firsts[self.next_root][0] != NONE {
            self.next_root += 1;
        }
        let v = self.members[self.next_root];
        (v, self.cut.graph.darts(v).start as u32)
    }

    /// Writes how to get from one open dart to another.
    fn join(&mut self, context: usize, growth: &Growth, dart: u16, other: u16) {
        let (tokens, mut left, mut right) = (&mut self.grown.tokens, dart, dart);
        for between in 0..REACH {
            (left, right) = (growth.slot(left).before, growth.slot(right).after);
            if left == other || right == other {
                let [near, far] = if left == other {
                    [step::LEFT, step::FAR_LEFT]
                } else {
                    [step::RIGHT, step::FAR_RIGHT]
                };
                tokens.symbol(context, if between == 0 { near } else { far });
                if between > 0 {
                    tokens.number(DISTANCE + far, between);
                }
                return;
            } else if left == dart {
                break;
            }
        }
        tokens.symbol(context, step::OTHER);
        tokens.plain(other.into(), bits_below(growth.dart_count()));
    }
}

impl Source for Writer<'_> {
    #[inline]
    fn node(&mut self, context: usize, _: &Growth, via: Option<u16>) -> Option<usize> {
        let graph = &self.cut.graph;
        let (v, start) = match via.map(|dart| self.darts[usize::from(dart)] as usize) {
            Some(dart) => (graph.heads.items[dart], graph.mates[dart]),
            None => self.root(),
        };
        let (around, first, member) = (graph.darts(v), self.darts.len(), self.member(v)?);
        self.firsts[member] = [first as u32, start];
        self.darts.extend((start..around.end as u32).chain(around.start as u32..start));
        self.grown.nodes.push(v);
        let tokens = &mut self.grown.tokens;
        if let Some(part) = self.cut.parts.id(v) {
            tokens.symbol(context, IS_PART);
            tokens.plain(part.into(), bits_below(self.cut.parts.count()));
            tokens.number(PART_DEGREE, (MAX_DEGREE - around.len()) as u32);
            let turn = start as usize - around.start;
            self.grown.parts.push((part, Place { piece: self.piece as usize, first, turn }));
        } else {
            tokens.symbol(context, around.len() + 1);
        }
        Some(around.len())
    }

    #[inline]
    fn step(&mut self, context: usize, growth: &Growth, dart: u16) -> Option<Move> {
        let (graph, own) = (&self.cut.graph, self.darts[usize::from(dart)] as usize);
        let (head, mate) = (graph.heads.items[own], graph.mates[own]);
        let (symbol, answer) = match self.member(head).map(|member| self.firsts[member]) {
            None => (step::PORT, Move::Port),
            Some([NONE, _]) => (step::NEW, Move::New),
            Some([first, start]) => {
                let turn = if mate < start { graph.darts(head).len() as u32 } else { 0 };
                let other = (first + (mate + turn - start)) as u16;
                self.join(context, growth, dart, other);
                return Some(Move::Join(other));
            }
        };
        self.grown.tokens.symbol(context, symbol);
        Some(answer)
    }
}
