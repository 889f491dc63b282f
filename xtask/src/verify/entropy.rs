//! `pieces` has no formula. What holds is that its size falls toward the entropy as the pieces grow.

use anyhow::{Result, ensure};
use planarpack::{MAX_PIECE_NODES, PackOptions, Scheme};
use planarpack_families::Family;
use results::{EntropyRow, TUTTE_BITS_PER_EDGE};

use super::Tally;

const NODES: usize = 200_000;

/// The most bits per edge at the default size of a piece, and at the greatest.
const MOST: [(usize, f64); 2] = [(512, 1.4), (MAX_PIECE_NODES, 1.25)];

fn check() -> Result<Vec<EntropyRow>> {
    let (graph, mut rows) = (Family::Uniform.generate(NODES, 1)?, Vec::<EntropyRow>::new());
    for piece_nodes in (5..=MAX_PIECE_NODES.ilog2()).map(|power| 1 << power) {
        let options = PackOptions::new().scheme(Scheme::Pieces).piece_nodes(piece_nodes);
        let report = planarpack::pack(graph.clone(), &options)?.graph()?.size_report();
        let per_edge = |bits: u64| bits as f64 / report.edges as f64;
        let [payload, index] = [report.bits.payload, report.bits.index].map(per_edge);
        let before = rows.last().map_or(f64::MAX, |row| row.payload + row.index);
        let most = MOST
            .iter()
            .find(|most| most.0 == piece_nodes)
            .map_or(before, |most| most.1.min(before));
        let size = payload + index;
        ensure!(
            size < most,
            "pieces of {piece_nodes} take {size:.3} bits per edge, and not under {most:.3}"
        );
        ensure!(size > TUTTE_BITS_PER_EDGE, "{size:.3} bits per edge can't be all of the graph");
        let mean_nodes = NODES / report.pieces.unwrap_or(1);
        rows.push(EntropyRow { piece_nodes, mean_nodes, payload, index });
    }
    Ok(rows)
}

pub(super) fn verify(schemes: &[Scheme]) -> Tally {
    let mut tally = Tally::default();
    if schemes.contains(&Scheme::Pieces) {
        tally.results.entropy = tally.passes("pieces on uniform", check()).unwrap_or_default();
    }
    tally
}
