//! The T-code against its input, its bound, and damage.

use planarpack_bits::{Encoded, Role, Sections};
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_graph::conformance::{check_embedding, check_queries};
use planarpack_graph::{EdgeScan, Embedding, Graph, Queries, Repeats};
use planarpack_orderly::orderly_forest_from;
use planarpack_plane::{SpanningForest, embed};
use planarpack_scheme_orderly::raw::{Implied, encode_tree};
use planarpack_scheme_orderly::{TCode, encode};
use proptest::prelude::*;

fn check(graph: &Graph, encoded: &Encoded) {
    let bytes = [&[0], &encoded.sections.to_bytes()[..]].concat();
    let sections = Sections::from_bytes(&bytes[1..]).unwrap();
    let code = TCode::open(&sections).unwrap();
    code.validate().unwrap();
    check_queries(&code, graph, &encoded.order).unwrap();
    check_embedding(&code, graph).unwrap();

    let (n, repeats) = (graph.node_count(), graph.clone().into_simple().1);
    let mut bound =
        2 * (graph.edge_count() - repeats.loop_count()) + 2 * n + 2 * graph.component_count();
    bound += if repeats.copy_count() > 0 { n } else { 0 };
    bound += if repeats.loop_count() > 0 { n + repeats.loop_count() } else { 0 };
    assert_eq!(code.bound(), bound as u64);
    let payload = sections.bits(Role::Payload);
    match sections.contains("few") {
        true => assert!(payload < bound - n / 2),
        false => assert!(payload == bound || (repeats.copy_count() > 0 && payload == bound - n)),
    }
}

fn pack(graph: &Graph) -> Encoded {
    let (simple, repeats) = graph.clone().into_simple();
    encode(&embed(&simple).unwrap(), &repeats)
}

#[test]
fn the_example_in_the_readme() {
    let edges = [(0, 1), (0, 3), (0, 4), (1, 2), (1, 3), (2, 3), (2, 4), (3, 4)];
    let graph = Graph::from_edges(edges).unwrap();
    let forest = SpanningForest::new(vec![0, 1, 2, 3, 4], vec![0, 0, 1, 0, 0]).unwrap();
    let encoded =
        encode_tree(&embed(&graph).unwrap(), &Repeats::default(), forest, Implied::Nowhere);
    let spelled = |name| {
        let bits = planarpack_bits::BitString::open(&encoded.sections.view(), name).unwrap();
        bits.iter().map(|bit| if bit { '1' } else { '0' }).collect::<String>()
    };
    assert_eq!([spelled("s1"), spelled("s2")], ["1110010100", "111100101001010011"]);
    check(&graph, &encoded);
}

#[test]
fn every_planar_graph_of_up_to_7_nodes_from_every_root() {
    let mut planar = 0;
    for (seed, graph) in (0..).zip(small_graphs()) {
        let Ok(plane) = embed(&graph) else { continue };
        planar += 1;
        check(&graph, &pack(&graph));
        for dart in 0..2 * graph.edge_count() as u32 {
            let forest = orderly_forest_from(&plane, dart);
            check(&graph, &encode_tree(&plane, &Repeats::default(), forest, Implied::Nowhere));
        }
        let multi = with_repeats(&graph, 6, 2, seed).unwrap();
        check(&multi, &pack(&multi));
    }
    assert_eq!(planar, 1 + 1 + 2 + 4 + 11 + 33 + 142 + 822);
}

#[test]
fn hubs_and_deep_nests_from_several_roots() {
    for family in [Family::Path, Family::Star, Family::Wheel, Family::K2n, Family::Nested] {
        let graph =
            family.generate(if family == Family::K2n { 300_000 } else { 12_000 }, 1).unwrap();
        let plane = embed(&graph).unwrap();
        for dart in [0, 2 * graph.edge_count() as u32 - 1] {
            let forest = orderly_forest_from(&plane, dart);
            let encoded = encode_tree(&plane, &Repeats::default(), forest, Implied::Nowhere);
            let code = TCode::open(&encoded.sections.view()).unwrap();
            check_queries(&code, &graph, &encoded.order).unwrap();
        }
    }
}

#[test]
fn the_index_of_a_road_network_is_under_a_quarter_of_its_payload() {
    let sections = pack(&Family::Roads.generate(100_000, 1).unwrap()).sections;
    assert!(4 * sections.bits(Role::Index) <= sections.bits(Role::Payload));
}

#[test]
#[should_panic(expected = "node 3 is out of range: the graph has 3 nodes")]
fn a_node_out_of_range_panics() {
    let encoded = pack(&Family::Path.generate(3, 0).unwrap());
    TCode::open(&encoded.sections.view()).unwrap().degree(3);
}

#[test]
#[should_panic(expected = "not simple")]
fn repeats_inside_the_plane_graph_are_refused() {
    let plane = embed(&Graph::from_edges([(0, 1), (0, 1)]).unwrap()).unwrap();
    encode(&plane, &Repeats::default());
}

#[test]
fn damage_is_found_or_leaves_some_plane_graph() {
    let mut rng = fastrand::Rng::with_seed(1);
    let graph = with_repeats(&Family::Thinned.generate(400, 1).unwrap(), 40, 9, 1).unwrap();
    let whole = pack(&graph).sections.to_bytes();
    for _ in 0..2500 {
        let mut bytes = whole.clone();
        bytes[rng.usize(..whole.len())] ^= 1 << rng.u8(..8) | 1 << rng.u8(..8);
        let Ok(code) = Sections::from_bytes(&bytes).and_then(|s| TCode::open(&s)) else { continue };
        let (n, m) = (code.node_count(), code.edge_count());
        let edges: Vec<[u32; 2]> = code.edges().map(|(u, v)| [u as u32, v as u32]).collect();
        let decoded = Graph::new(n, edges).unwrap();
        for v in (rng.usize(..20)..n).step_by(20) {
            assert!(code.incident(v).all(|(w, edge)| w < n && code.endpoints(edge).1 < n));
            assert!(code.neighbors(v).all(|w| w < n));
            let _ = (code.degree(v), code.adjacent(v, rng.usize(..n)));
            let turned = code.first_dart(v).map(|dart| code.prev_dart(code.next_dart(dart).twin()));
            assert!(turned.is_none_or(|dart| dart.edge() < m));
        }
        if code.validate().is_ok() {
            check_queries(&code, &decoded, &(0..n as u32).collect::<Vec<_>>()).unwrap();
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn every_family(
        family in prop::sample::select(Family::ALL.iter().copied().filter(|f| f.is_planar()).collect::<Vec<_>>()),
        nodes in prop_oneof![0..40usize, 100..300usize, 1000..5000usize],
        copies in prop_oneof![Just(0), 1..5usize, 1..2000usize],
        loops in prop_oneof![Just(0), 1..200usize],
        seed: u64,
    ) {
        let graph = with_repeats(&family.generate(nodes, seed).unwrap(), copies, loops, seed).unwrap();
        let graph = shuffled(&graph, seed);
        check(&graph, &pack(&graph));
    }
}
