//! `separable` and `map` on damaged bytes: no panic, answers in range, and no inconsistency that
//! `validate` lets through.

use crate::separable::{packed_map, sizes};
use planarpack_bits::Sections;
use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::{check_embedding, check_queries};
use planarpack_graph::{Dart, EdgeScan, Embedding, Graph, Queries};
use planarpack_scheme_separable::{Map, Separable, encode_separable};

const ROUNDS: usize = 1500;

/// Graphs with both levels, repeats, isolated nodes and an edge between hubs.
fn graphs() -> [Graph; 2] {
    let mut edges = Family::K2n.generate(70, 1).unwrap().into_edges();
    edges.push([0, 1]);
    let thinned = with_repeats(&Family::Thinned.generate(50, 1).unwrap(), 6, 4, 1).unwrap();
    [Graph::new(72, edges).unwrap(), thinned]
}

/// Damages one section, each as often as any other, or now and then the table of sections.
fn damaged(sections: &Sections, rng: &mut fastrand::Rng) -> Vec<u8> {
    let victim = rng.usize(..=sections.iter().len());
    let mut damage = |bytes: &mut [u8]| {
        for _ in 0..[1, 1, 2, 20][rng.usize(..4)].min(bytes.len()) {
            let at = rng.usize(..bytes.len());
            bytes[at] = [bytes[at] ^ 1 << rng.u8(..8), rng.u8(..), 0, 0xff][rng.usize(..4)];
        }
    };
    let mut copy = Sections::new();
    for (i, section) in sections.iter().enumerate() {
        let mut bytes = section.bytes.clone();
        if i == victim {
            damage(&mut bytes);
        }
        copy.push(&section.name, section.role, section.bits, bytes);
    }
    let mut bytes = copy.to_bytes();
    if victim == sections.iter().len() {
        damage(&mut bytes[..8 + 24 * victim]);
    }
    bytes
}

/// Runs every query, and gives the graph that `edges` lists with the identity as its order.
pub(crate) fn exercise(packed: &impl Queries) -> (Graph, Vec<u32>) {
    let (n, m) = (packed.node_count(), packed.edge_count());
    for v in 0..n {
        assert!(packed.incident(v).all(|(w, edge)| w < n && edge < m));
        std::hint::black_box((packed.degree(v), packed.adjacent(v, v / 2)));
    }
    assert!((0..m).map(|edge| packed.endpoints(edge)).all(|(u, v)| u.max(v) < n));
    let edges = packed.edges().map(|(u, v)| [u as u32, v as u32]).collect();
    (Graph::new(n, edges).unwrap(), (0..n as u32).collect())
}

/// Feeds `read` damaged copies. It says whether a copy was valid, if it opened at all.
pub(crate) fn try_damage(sections: &Sections, read: impl Fn(&Sections<&[u8]>) -> Option<bool>) {
    let mut rng = fastrand::Rng::with_seed(7);
    let attempt = |_| read(&Sections::from_bytes(&damaged(sections, &mut rng)).ok()?);
    let caught = (0..ROUNDS).map(attempt).filter(|&valid| valid == Some(false)).count();
    assert!(caught > ROUNDS / 3, "only {caught} copies opened and then failed to validate");
}

#[test]
fn separable_survives_damage() {
    for graph in graphs() {
        try_damage(&encode_separable(&graph, sizes(24, 8)).sections, |sections| {
            let packed = Separable::open(sections).ok()?;
            let (listed, order) = exercise(&packed);
            let valid = packed.validate().is_ok();
            assert!(!valid || check_queries(&packed, &listed, &order).is_ok());
            Some(valid)
        });
    }
}

#[test]
fn map_survives_damage() {
    for graph in graphs() {
        try_damage(&packed_map(&graph, sizes(24, 8)).unwrap().1.sections, |sections| {
            let map = Map::open(sections).ok()?;
            let (listed, order) = exercise(&map);
            for dart in (0..map.edge_count()).map(|edge| Dart::new(edge, edge % 2 == 1)) {
                assert!(map.next_dart(dart).max(map.prev_dart(dart)).edge() < map.edge_count());
            }
            let valid = map.validate().is_ok();
            assert!(!valid || check_queries(&map, &listed, &order).is_ok());
            assert!(!valid || check_embedding(&map, &listed).is_ok());
            Some(valid)
        });
    }
}
