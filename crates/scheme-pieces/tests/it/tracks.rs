//! Each lane against the words that were coded, whether or not a track would be the smaller form.

use planarpack_families::{Family, with_repeats};
use planarpack_scheme_pieces::raw::{Coded, Float, Lane, Source, Subject, Writer};
use planarpack_scheme_pieces::{EdgeScan, Graph, Pieces, Rotation, encode};
use proptest::prelude::*;

/// Codes lanes whose words `word` gives by axis and row, and reads them in every way.
#[track_caller]
fn check(
    graph: &Graph,
    piece_nodes: usize,
    (subject, axes, float): (Subject, usize, Option<Float>),
    word: impl Fn(usize, usize) -> Option<i64> + Sync,
) {
    let (simple, repeats) = graph.clone().into_simple();
    let mut sections =
        encode(Rotation::of_planar_part(&simple).with_repeats(&repeats), piece_nodes).sections;
    let (writer, word) = (Writer::new(&Pieces::open(&sections.view()).unwrap()), &word);
    let words = Vec::from_iter((0..axes).map(|axis| move |row| word(axis, row)));
    let coded =
        writer.code(subject, &Vec::from_iter(words.iter().map(|word| Source { word, float })));
    Coded::write_all(vec![coded], &mut sections);

    let pieces = Pieces::open(&sections.view()).unwrap();
    pieces.validate().unwrap();
    let rows = if subject == Subject::Edges { pieces.edge_count() } else { pieces.node_count() };
    for (axis, word) in words.iter().enumerate() {
        // The graph of a piece comes from the cache for some lanes, and from its stream for others.
        let pieces = pieces.clone().with_cache_bytes(1 << 20);
        (0..pieces.node_count())
            .step_by(1 + 50 * axis)
            .for_each(|v| _ = planarpack_scheme_pieces::Queries::degree(&pieces, v));
        let (lane, mut all) = (Lane::open(&pieces, axis, subject).unwrap(), vec![Some(1); rows]);
        assert!((0..rows).rev().all(|row| lane.get(row) == word(row)));
        lane.fill(0, &mut all);
        assert!(all.into_iter().eq((0..rows).map(word)));
        lane.validate().unwrap();
        let find = |row| lane.find(lane.block_of(row), word(row).unwrap() as u64);
        assert!(subject != Subject::Keys || (0..rows).all(|row| find(row) == Some(row)));
    }
    assert!(Lane::open(&pieces, 3, subject).is_err());
    assert!(axes == 3 || Lane::open(&pieces, axes, subject).unwrap().validate().is_err());
}

fn hash(row: usize, seed: u64) -> u64 {
    fastrand::Rng::with_seed(seed ^ (row as u64) << 8).u64(..)
}

#[test]
fn every_small_graph_keeps_its_words() {
    for nodes in 1..=4u32 {
        let pairs = Vec::from_iter((0..nodes).flat_map(|v| (0..v).map(move |u| [u, v])));
        for set in 0..1u64 << pairs.len() {
            let edges = pairs.iter().zip(0..).filter(|(_, bit)| set >> bit & 1 == 1);
            let graph = Graph::new(nodes as usize, edges.map(|edge| *edge.0).collect()).unwrap();
            for subject in [Subject::Keys, Subject::Nodes, Subject::Edges] {
                check(&graph, 1 + set as usize % 4, (subject, 1, None), |_, row| {
                    Some(hash(row, set) as i64)
                });
            }
        }
    }
}

#[test]
fn every_family_keeps_its_words_with_hubs_repeats_and_loops() {
    for &family in Family::ALL {
        let nodes = if family == Family::Complete { 80 } else { 700 };
        let graph = with_repeats(&family.generate(nodes, 1).unwrap(), 40, 20, 1).unwrap();
        check(&graph, 90, (Subject::Keys, 1, None), |_, row| Some((row as i64 ^ 5) * 3 - 1000));
        check(&graph, 90, (Subject::Edges, 2, None), |axis, row| {
            (row % 9 > axis).then_some(row as i64 / 20)
        });
        check(&graph, 90, (Subject::Nodes, 3, None), |axis, row| {
            (row % 99 > axis).then_some((row * row) as i64)
        });
    }
}

#[test]
fn more_hubs_than_a_block_holds_keep_their_words() {
    let graph =
        Graph::from_edges((0..600).flat_map(|v| (1..34).map(move |step| (v, (v + step) % 600))))
            .unwrap();
    check(&graph, 512, (Subject::Keys, 1, None), |_, row| Some(row as i64 * 7 % 601));
    check(&graph, 512, (Subject::Nodes, 2, None), |axis, row| Some((row << axis) as i64));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    /// Smooth values of any scale, among which some are gaps, extremes or any bits at all.
    #[test]
    fn any_words_come_back(
        family in prop::sample::select(vec![Family::Sphere, Family::Path, Family::Roads]),
        float in prop::sample::select(vec![None, Some(Float::Single), Some(Float::Double)]),
        (axes, rarity, digits) in (1..=3usize, 1..200u64, 0..18usize),
        scale in prop::sample::select(vec![1e-310, 1e-30, 1e-3, 1.0, 1e6, 1e15, 1e35, 1e300]),
        seed: u64,
    ) {
        let word = |axis: usize, row: usize| {
            let (luck, smooth) = (hash(3 * row + axis, seed), scale * (row as f64 / 7.0 - 20.0).powi(1 + axis as i32));
            let smooth: f64 = format!("{smooth:.digits$e}").parse().unwrap();
            let odd = [None, Some(i64::MIN), Some(i64::MAX), Some(i64::MAX - 1), Some(-1), Some(1 << 31), Some(luck as i64)];
            let word = match float {
                _ if luck % rarity == 0 => odd[(luck >> 32) as usize % odd.len()]?,
                None => smooth as i64,
                Some(Float::Single) => (smooth as f32).to_bits().into(),
                Some(Float::Double) => smooth.to_bits() as i64,
            };
            Some(if float == Some(Float::Single) { word & 0xffff_ffff } else { word })
        };
        check(&family.generate(300, seed).unwrap(), 100, (Subject::Nodes, axes, float), word);
    }
}
