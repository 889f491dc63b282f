//! One pass over the edges. It decodes each piece once, several at a time, and does not use the cache.

use crate::parallel;
use crate::view::decode::{Code, Decoded};
use planarpack_graph::raw::{Ends, Pass};
use std::collections::VecDeque;
use std::fmt;

/// A pass decodes one piece at first, and then twice as many each time, up to this for each core.
const AHEAD: usize = 64;

/// The edges of a piece, and the node at each of its ports.
#[derive(Clone)]
struct Scanned {
    /// The last ones lack their second ends, which lie at the ports `beyond`.
    edges: Vec<[u32; 2]>,
    beyond: Vec<(u32, u16)>,
    ports: Vec<u32>,
}

impl Scanned {
    fn new(code: &Code, piece: usize, decoded: Decoded) -> Self {
        let Decoded { growth, ports, far, .. } = &decoded;
        let numbers = decoded.numbers(code);
        let tail = |dart| numbers[usize::from(growth.slot(dart).node)];
        let own = ports.iter().zip(far).filter(|(_, far)| (far.0 as usize) < piece);
        let inner = growth.edges().iter().map(|&dart| [tail(dart), tail(growth.mate(dart))]);
        Self {
            edges: inner.chain(own.clone().map(|(&dart, _)| [tail(dart), 0])).collect(),
            beyond: own.map(|(_, &far)| far).collect(),
            ports: ports.iter().map(|&dart| tail(dart)).collect(),
        }
    }
}

/// The state of a pass over the edges.
#[derive(Clone)]
pub struct Edges<'g> {
    code: &'g Code<'g>,
    /// The nodes at the ports of each piece that has been reached.
    ports: Vec<Vec<u32>>,
    /// The pieces after those. A damaged one ends the pass.
    ahead: VecDeque<Option<Scanned>>,
    edges: std::vec::IntoIter<[u32; 2]>,
}

impl<'g> Edges<'g> {
    pub(super) fn new(code: &'g Code<'g>) -> Self {
        Self { code, ports: Vec::new(), ahead: VecDeque::new(), edges: Default::default() }
    }

    fn next_piece(&mut self) -> Option<()> {
        let (code, first) = (self.code, self.ports.len());
        if self.ahead.is_empty() {
            let count = first.clamp(1, AHEAD * parallel::cores()).min(code.piece_count() - first);
            let scan = |at| code.decode(first + at, |piece| Scanned::new(code, first + at, piece));
            self.ahead = parallel::map(parallel::cores(), count, scan).into();
        }
        let Scanned { mut edges, beyond, ports } = self.ahead.pop_front()??;
        for (edge, &(piece, port)) in edges.iter_mut().rev().zip(beyond.iter().rev()) {
            edge[1] = *self.ports[piece as usize].get(usize::from(port))?;
        }
        self.ports.push(ports);
        self.edges = edges.into_iter();
        Some(())
    }
}

impl Pass for Edges<'_> {
    fn fill(&mut self, batch: &mut Ends) -> usize {
        while self.edges.len() == 0 {
            if self.next_piece().is_none() {
                return 0;
            }
        }
        batch.iter_mut().zip(&mut self.edges).map(|(slot, edge)| *slot = edge).count()
    }
}

impl fmt::Debug for Edges<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Edges").finish_non_exhaustive()
    }
}
