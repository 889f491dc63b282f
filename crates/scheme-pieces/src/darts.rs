//! All darts in plain arrays, from one pass over the pieces on all cores.
//!
//! A dart is twice the id of its edge, plus 1 if it leaves the edge's second end. An edge between two
//! pieces has its id in the later one, so what the earlier one knows of it is written last.

use crate::tracks::Lane;
use crate::view::{Code, Decoded};
use crate::{Pieces, parallel};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The darts of a graph. Damage leaves some of them 0.
#[derive(Debug)]
pub struct Darts {
    /// The node that each leaves.
    pub tails: Vec<u32>,
    /// The dart before each one's reverse, around the node that it enters.
    pub successors: Vec<u32>,
    /// The nodes for which those are still to be found.
    pub hubs: Range<usize>,
}

/// A dart that a piece knows, or else the port at which it leaves for a later piece.
type Local = Result<u32, u16>;

/// What a piece leaves for the end.
#[derive(Default)]
struct Rest {
    /// The tail of each port, and its dart once that is known.
    ports: Vec<[u32; 2]>,
    /// The darts of earlier pieces that it has given ids, by piece and port.
    given: Vec<((u32, u16), u32)>,
    /// A dart and the one before it, of which it does not know both.
    pairs: Vec<[Local; 2]>,
}

struct Arrays {
    tails: Vec<AtomicU32>,
    successors: Vec<AtomicU32>,
}

fn set(array: &[AtomicU32], dart: u32, value: u32) {
    array.get(dart as usize).inspect(|slot| slot.store(value, Relaxed));
}

impl Darts {
    /// On the way it puts these lanes into the cache, if they fit. That saves decoding the graph for them.
    /// It leaves a quarter of their blocks, as work for the other cores while one walks the faces.
    pub fn new(pieces: &Pieces, lanes: &[&Lane]) -> Self {
        let code = pieces.code();
        let [tails, successors] = [(); 2].map(|()| bytemuck::zeroed_vec(2 * code.edge_count));
        let arrays = Arrays { tails, successors };
        let lanes =
            if 8 * lanes.len() * code.node_count <= pieces.cache_bytes() { lanes } else { &[] };
        let take = |decoded: Decoded| {
            if !lanes.is_empty() && !decoded.piece.is_multiple_of(4) {
                let graph = decoded.skeleton();
                lanes.iter().for_each(|lane| lane.prepare(decoded.piece, &graph));
            }
            arrays.add(code, &decoded)
        };
        let mut rests = parallel::map(parallel::cores(), code.piece_count(), |piece| {
            code.decode(piece, take).unwrap_or_default()
        });
        for piece in (0..rests.len()).rev() {
            let Rest { ports, given, pairs } = std::mem::take(&mut rests[piece]);
            for ((other, port), dart) in given {
                if let Some(port) = rests[other as usize].ports.get_mut(usize::from(port)) {
                    port[1] = dart;
                    set(&arrays.tails, dart, port[0]);
                }
            }
            let dart = |local: Local| local.unwrap_or_else(|port| ports[usize::from(port)][1]);
            pairs
                .into_iter()
                .for_each(|[own, before]| set(&arrays.successors, dart(own) ^ 1, dart(before)));
        }
        let [tails, successors] = [arrays.tails, arrays.successors]
            .map(|array| array.into_iter().map(AtomicU32::into_inner).collect());
        Self { tails, successors, hubs: code.first_hub..code.node_count }
    }
}

impl Arrays {
    fn add(&self, code: &Code, decoded: &Decoded) -> Rest {
        let (growth, numbers, mut rest) = (decoded.growth, decoded.numbers(code), Rest::default());
        let (mut darts, mut ids) =
            (vec![Ok(0); growth.dart_count()], (2 * decoded.edges.start as u32..).step_by(2));
        let tail = |dart| numbers[usize::from(growth.slot(dart).node)];
        for (&a, id) in growth.edges().iter().zip(ids.by_ref()) {
            // A loop's first dart is the one that comes first around its node.
            let b = growth.mate(a);
            let is_turned = u32::from(b < a && tail(a) == tail(b));
            (darts[usize::from(a)], darts[usize::from(b)]) =
                (Ok(id + is_turned), Ok(id + 1 - is_turned));
        }
        for ((&dart, &far), port) in decoded.ports.iter().zip(&decoded.far).zip(0..) {
            let id = ((far.0 as usize) < decoded.piece).then(|| ids.next()).flatten();
            darts[usize::from(dart)] = id.ok_or(port);
            rest.given.extend(id.map(|id| (far, id + 1)));
            rest.ports.push([tail(dart), 0]);
        }
        for (node, &v) in growth.nodes().iter().zip(&numbers) {
            let ring: &[Local] = &darts[node.first.into()..][..node.degree.into()];
            let Some(&(mut before)) = ring.last() else { continue };
            for &own in ring {
                own.iter().for_each(|&dart| set(&self.tails, dart, v));
                match [own, std::mem::replace(&mut before, own)] {
                    [Ok(own), Ok(before)] => set(&self.successors, own ^ 1, before),
                    pair => rest.pairs.push(pair),
                }
            }
        }
        rest
    }
}
