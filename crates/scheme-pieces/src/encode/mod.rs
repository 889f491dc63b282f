//! From a rotation system to the sections.

mod split;
mod writer;

use crate::contexts::{GROUPS, RUN};
use crate::growth::{MAX_DARTS, MAX_DEGREE};
use crate::hubs::{HubLists, Place};
use crate::model::{self, Model, Tokens};
use crate::partition::{Load, partition};
use crate::sections::{CODE, COUNTS, DIRECTORY, MODEL};
use crate::{Rotation, ans, parallel};
use planarpack_bits::gamma;
use planarpack_bits::raw::Starts;
use planarpack_bits::{BitWriter, Encoded, Role, Sections};
use planarpack_graph::raw::{inverse, starts};
use split::Parts;
use writer::{Cut, Grown};

/// The size of a piece at which a query that misses the cache takes about 100 µs.
pub const DEFAULT_PIECE_NODES: usize = 512;

/// The largest size to aim at.
pub const MAX_PIECE_NODES: usize = 8192;

/// Codes a graph in pieces of about `piece_nodes` nodes, in linear time. Larger pieces make the code
/// smaller, and a query that misses the cache slower. The bytes do not depend on the number of cores.
///
/// # Panics
/// Unless `piece_nodes` is from 1 to [`MAX_PIECE_NODES`].
pub fn encode(graph: Rotation, piece_nodes: usize) -> Encoded {
    encode_on(parallel::cores(), graph, piece_nodes)
}

fn encode_on(threads: usize, mut graph: Rotation, piece_nodes: usize) -> Encoded {
    assert!((1..=MAX_PIECE_NODES).contains(&piece_nodes), "no piece has {piece_nodes} nodes");
    let [nodes, edges] = [graph.node_count(), graph.mates.len() / 2];
    let (is_plane, hubs) = (graph.genus() == 0, HubLists::new(&graph.heads));
    let parts = if hubs.nodes.is_empty() { Parts::default() } else { Parts::split(&mut graph) };
    let pieces = partition(&graph.heads, most_in_piece(piece_nodes));
    let cut = Cut { places: inverse(&pieces.items), graph, parts, pieces };
    let grown = parallel::map(threads, cut.pieces.count(), |piece| cut.grow(piece as u32));
    let (runs, edge_counts) = runs(&cut, &grown);
    let Cut { parts, .. } = { cut };

    let mut stored = BitWriter::new();
    model::fit(GROUPS, grown.iter().map(|piece| &piece.tokens).chain(&runs), &mut stored);
    let (stored, stored_bits) = gamma::finish(stored);
    let model = Model::read(GROUPS, &mut gamma::Reader::new(&stored, stored_bits));
    let model = model.expect("it was just written");
    let streams = parallel::map(threads, grown.len(), |piece| {
        ans::encode(model.shares(&grown[piece].tokens).chain(model.shares(&runs[piece])))
    });

    let (mut sections, code) = (Sections::new(), streams.concat());
    let run_bits = model.bits(runs.iter()).min(8 * code.len());
    sections.push_counts(COUNTS, [nodes, edges, parts.count(), is_plane.into(), run_bits]);
    sections.push(MODEL, Role::Payload, stored_bits, stored);
    sections.push(CODE, Role::Payload, 8 * code.len(), code);
    let node_counts = grown.iter().map(|piece| piece.nodes.len() - piece.parts.len()).collect();
    let counts = [streams.iter().map(Vec::len).collect(), node_counts, edge_counts];
    for (name, counts) in DIRECTORY.into_iter().zip(counts) {
        let starts = starts(counts.into_iter().map(|count: usize| count as u64));
        Starts::write(&mut sections, name, Role::Index, &starts);
    }
    let mut places = vec![Place::default(); parts.count()];
    grown.iter().flat_map(|piece| &piece.parts).for_each(|&(id, at)| places[id as usize] = at);
    hubs.write(&mut sections, &places);

    let whole = grown.iter().flat_map(|piece| &piece.nodes).filter(|&&v| parts.id(v).is_none());
    Encoded::new(sections, whole.map(|&v| parts.input(v)).chain(hubs.nodes).collect())
}

/// The partitioner fills pieces to about four fifths. Dense graphs get pieces of fewer nodes.
fn most_in_piece(piece_nodes: usize) -> Load {
    let nodes = piece_nodes + piece_nodes / 4;
    Load { nodes: nodes as u32, darts: (8 * nodes).clamp(MAX_DEGREE, MAX_DARTS) as u32 }
}

/// For each piece: where its ports lead, and the number of edges that it gives ids to.
fn runs(cut: &Cut, grown: &[Grown]) -> (Vec<Tokens>, Vec<usize>) {
    let (mut numbers, mut piece_of) = (vec![0; cut.graph.mates.len()], vec![0; cut.places.len()]);
    for (piece, grown) in (0u32..).zip(grown) {
        grown.ports.iter().zip(0u16..).for_each(|(&dart, port)| numbers[dart as usize] = port);
        grown.nodes.iter().for_each(|&v| piece_of[v as usize] = piece);
    }
    let far_port = |&dart: &u32| {
        let (head, mate) = (cut.graph.heads.items[dart as usize], cut.graph.mates[dart as usize]);
        (piece_of[head as usize], numbers[mate as usize])
    };
    let write = |(piece, grown): (u32, &Grown)| {
        let (ends, mut tokens) =
            (Vec::from_iter(grown.ports.iter().map(far_port)), Tokens::default());
        for run in ends.chunk_by(|a, b| a.0 == b.0 && a.1 == b.1 + 1) {
            let (other, port) = run[run.len() - 1];
            tokens.number(RUN[0], 2 * (other.abs_diff(piece) - 1) + u32::from(other > piece));
            tokens.number(RUN[1], port.into());
            tokens.number(RUN[2], run.len() as u32 - 1);
        }
        (tokens, grown.inner_edges + ends.iter().filter(|end| end.0 < piece).count())
    };
    (0..).zip(grown).map(write).unzip()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bytes_do_not_depend_on_the_threads() {
        let graph = planarpack_families::Family::Stacked.generate(20_000, 1).unwrap();
        let rotation = Rotation::of_planar_part(&graph);
        let bytes = |threads| encode_on(threads, rotation.clone(), 100).sections.to_bytes();
        assert!(bytes(1) == bytes(7));
    }
}
