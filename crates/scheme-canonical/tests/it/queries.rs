//! The four codes with queries, against their input, its rotations, and their bounds.

use planarpack_bits::{Encoded, Role, Sections};
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_graph::conformance::{check_embedding, check_queries};
use planarpack_graph::{Embedding, Graph, Repeats};
use planarpack_plane::{PlaneGraph, canonical_tree, check_triconnected, embed, is_triangulation};
use planarpack_scheme_canonical::{TCode, general, triangulated, triconnected};
use proptest::prelude::*;

fn check_answers(code: &impl Embedding, graph: &Graph, plane: &PlaneGraph, order: &[u32]) {
    check_queries(code, graph, order).unwrap();
    check_embedding(code, graph).unwrap();
    for (v, &node) in order.iter().enumerate() {
        let mut found: Vec<u32> = code.neighbors(v).filter(|&w| w != v).map(|w| order[w]).collect();
        found.dedup();
        let first = found.iter().position(|&w| w == plane.neighbors(node)[0]);
        found.rotate_left(first.unwrap_or(0));
        assert_eq!(found, plane.neighbors(node));
    }
}

/// Checks each code that applies, and returns how many do.
fn check(graph: &Graph, k: usize) -> usize {
    let (simple, repeats) = graph.clone().into_simple();
    let plane = embed(&simple).unwrap();
    let (n, m) = (graph.node_count(), graph.edge_count() - repeats.loop_count());
    let multi = repeats.copy_count() > 0;
    let loops = if repeats.loop_count() > 0 { n + repeats.loop_count() } else { 0 };
    let check_size = |encoded: &Encoded, bound: u64, ours: usize, papers: usize| {
        assert!(encoded.sections.bits(Role::Payload) <= ours + loops && ours <= papers);
        assert_eq!(bound as usize, papers + loops);
    };
    let check_t_code = |encoded: Encoded, ours: usize, papers: usize| {
        let code = TCode::open(&encoded.sections.view()).unwrap();
        code.validate().unwrap();
        check_answers(&code, graph, &plane, &encoded.order);
        let s3 = if multi { n } else { 0 };
        check_size(&encoded, code.bound(), ours + s3, papers + s3);
    };

    let strong = if multi { 2 * m } else { 5 * m / 3 } + 5 * n + n / k;
    let weak =
        if multi { 2 * m + (14 * n + graph.component_count()) / 3 } else { 4 * m / 3 + 5 * n };
    for (encoded, bound) in [
        (general::encode(&plane, &repeats, k), strong),
        (general::encode_weak(&plane, &repeats), weak),
    ] {
        let code = TCode::open(&encoded.sections.view()).unwrap();
        code.validate().unwrap();
        check_answers(&code, graph, &plane, &encoded.order);
        check_size(&encoded, code.bound(), bound, bound);
    }

    let Ok(encoded) = triconnected::encode(&plane, &repeats) else {
        assert!(
            check_triconnected(&plane).is_err() && triangulated::encode(&plane, &repeats).is_err()
        );
        return 2;
    };
    let tree = canonical_tree(&plane).unwrap();
    let inner: std::collections::HashSet<u32> =
        (0..n as u32).filter_map(|v| tree.parent(v)).collect();
    let leaves = n - inner.len();
    check_t_code(encoded, 2 * m + 2 * n - 2 * leaves + 4, 2 * m + 2 * n - leaves + 4);

    let Ok(encoded) = triangulated::encode(&plane, &repeats) else {
        assert!(!is_triangulation(&plane));
        return 3;
    };
    check_t_code(encoded, 2 * m + 6, 2 * m + n + 4);
    4
}

#[test]
fn every_planar_graph_of_up_to_7_nodes() {
    let mut by_codes = [0; 5];
    for (seed, graph) in (0..).zip(small_graphs()).filter(|(_, graph)| embed(graph).is_ok()) {
        by_codes[check(&graph, 1)] += 1;
        check(&with_repeats(&shuffled(&graph, seed), 5, 2, seed).unwrap(), 2);
    }
    // The triangle, and 1 + 1 + 2 + 5 triangulations among 1 + 2 + 7 + 34 polyhedra.
    assert_eq!(by_codes[3..], [35, 10]);
}

#[test]
fn a_mesh_takes_under_two_and_a_half_bits_per_edge_with_its_index() {
    let graph = Family::Sphere.generate(50_000, 1).unwrap();
    let sections =
        triangulated::encode(&embed(&graph).unwrap(), &Repeats::default()).unwrap().sections;
    assert!(
        2 * (sections.bits(Role::Payload) + sections.bits(Role::Index)) <= 5 * graph.edge_count()
    );
}

fn probe(code: &impl Embedding, valid: bool, rng: &mut fastrand::Rng) {
    let n = code.node_count();
    let decoded = Graph::new(n, code.edges().map(|(u, v)| [u as u32, v as u32]).collect()).unwrap();
    for v in (rng.usize(..20)..n).step_by(20) {
        assert!(code.incident(v).all(|(w, edge)| w < n && code.endpoints(edge).1 < n));
        let _ = (code.degree(v), code.adjacent(v, rng.usize(..n)));
        let turned = code.first_dart(v).map(|dart| code.prev_dart(code.next_dart(dart).twin()));
        assert!(turned.is_none_or(|dart| dart.edge() < code.edge_count()));
    }
    if valid {
        check_queries(code, &decoded, &(0..n as u32).collect::<Vec<_>>()).unwrap();
    }
}

#[test]
fn damage_is_found_or_leaves_some_plane_graph() {
    let plane = |family: Family| embed(&family.generate(300, 1).unwrap()).unwrap();
    let repeats =
        with_repeats(&Family::Tree.generate(300, 1).unwrap(), 30, 5, 1).unwrap().into_simple().1;
    let codes = [
        triangulated::encode(&plane(Family::Sphere), &Repeats::default()).unwrap(),
        triconnected::encode(&plane(Family::Voronoi), &Repeats::default()).unwrap(),
        general::encode(&plane(Family::Tree), &repeats, 2),
        general::encode_weak(&plane(Family::Path), &Repeats::default()),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for whole in codes.map(|encoded| encoded.sections.to_bytes()) {
        for _ in 0..800 {
            let mut bytes = whole.clone();
            bytes[rng.usize(..whole.len())] ^= 1 << rng.u8(..8) | 1 << rng.u8(..8);
            let Ok(sections) = Sections::from_bytes(&bytes) else { continue };
            if let Ok(code) = TCode::open(&sections) {
                probe(&code, code.validate().is_ok(), &mut rng);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]

    #[test]
    fn every_family(
        family in prop::sample::select(Family::ALL.iter().copied().filter(|f| f.is_planar()).collect::<Vec<_>>()),
        nodes in prop_oneof![0..40usize, 100..300usize, 1000..4000usize],
        copies in prop_oneof![Just(0), Just(0), 1..1000usize],
        loops in prop_oneof![Just(0), 1..100usize],
        k in 1..20usize,
        seed: u64,
    ) {
        let graph = with_repeats(&family.generate(nodes, seed).unwrap(), copies, loops, seed).unwrap();
        check(&shuffled(&graph, seed), k);
    }
}
