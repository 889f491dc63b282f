//! `near-planar` against the graphs that it was made from, and its sizes.

use planarpack_bits::{Role, Sections};
use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::check_queries;
use planarpack_graph::{EdgeScan, Graph, Queries};
use planarpack_scheme_near_planar::{NearPlanar, encode_near_planar, least_near_planar_bits};
use proptest::prelude::*;

/// Checks every query, and returns the edges outside the planar part and the bits per edge.
fn check(graph: &Graph) -> (usize, f64) {
    let encoded = encode_near_planar(graph);
    let bytes = encoded.sections.to_bytes();
    let sections = Sections::from_bytes(&bytes).unwrap();
    let packed = NearPlanar::open(&sections).unwrap();
    packed.validate().unwrap();
    check_queries(&packed, graph, &encoded.order).unwrap();
    let outside = packed.outside_edge_count();
    assert_eq!(packed.planar_part().edge_count() + outside, graph.edge_count());
    assert!(least_near_planar_bits(graph) <= sections.bits(Role::Payload));
    let bits = sections.bits(Role::Payload) + sections.bits(Role::Index);
    (outside, bits as f64 / graph.edge_count() as f64)
}

fn complete_bipartite(a: usize, b: usize) -> Graph {
    Graph::from_edges((0..a).flat_map(|u| (a..a + b).map(move |v| (u, v)))).unwrap()
}

#[test]
fn every_family_conforms() {
    for &family in Family::ALL {
        for n in [0, 1, 2, 5, 60] {
            let graph = family.generate(n, 1).unwrap();
            let (outside, _) = check(&graph);
            assert!(outside == 0 || !family.is_planar(), "{family} of {n} nodes");
            check(&with_repeats(&graph, 2 * n, n / 2, 2).unwrap());
        }
    }
}

#[test]
fn complete_graphs_lose_no_more_than_they_must() {
    assert_eq!(check(&Family::Complete.generate(5, 0).unwrap()).0, 1);
    assert_eq!(check(&Family::Complete.generate(60, 0).unwrap()).0, 1770 - 174);
    assert_eq!(check(&complete_bipartite(3, 3)).0, 1);
    // Hubs with many edges outside: a planar bipartite graph has at most 2n − 4 edges.
    assert_eq!(check(&complete_bipartite(4, 500)).0, 2000 - 1004);
}

#[test]
fn lists_on_both_sides_of_the_short_limit_conform() {
    for copies in [63, 64, 65, 66] {
        let k33 = complete_bipartite(3, 3).into_edges();
        let edges = (0..copies).flat_map(|i| k33.iter().map(move |ends| ends.map(|v| v + 20 * i)));
        let graph = Graph::new(20 * copies as usize, edges.collect()).unwrap();
        assert_eq!(check(&graph).0, copies as usize);
    }
}

#[test]
fn sizes_stay_within_their_limits() {
    let limits = [
        (Family::Bridges, 10_000, 5.3),
        (Family::Torus, 10_000, 3.9),
        (Family::Handles, 10_000, 4.6),
        (Family::Grid3d, 3_375, 16.0),
        (Family::Random, 2_000, 18.0),
    ];
    for (family, n, limit) in limits {
        let (_, bits) = check(&family.generate(n, 1).unwrap());
        assert!(bits <= limit, "{family} takes {bits} bits per edge");
    }
}

#[test]
#[should_panic(expected = "node 6 is out of range")]
fn a_node_out_of_range_panics() {
    let encoded = encode_near_planar(&complete_bipartite(3, 3));
    NearPlanar::open(&encoded.sections.view()).unwrap().degree(6);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn random_multigraphs_conform(
        n in 1..40u32,
        ends in prop::collection::vec(any::<[u32; 2]>(), 0..150),
    ) {
        let edges = ends.iter().map(|ends| ends.map(|v| v % n)).collect();
        check(&Graph::new(n as usize, edges).unwrap());
    }
}
