//! Each query against the rotation system that was coded.

use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::{check_embedding, check_queries};
use planarpack_scheme_pieces::{
    Dart, EdgeScan, Embedding, Encoded, Graph, Pieces, Queries, Role, Rotation, Sections, encode,
    plane,
};
use proptest::prelude::*;

/// Any order of the edges, by random positions.
fn scrambled(graph: &Graph, seed: u64) -> Rotation {
    let ((simple, repeats), mut rng) =
        (graph.clone().into_simple(), fastrand::Rng::with_seed(seed));
    let points =
        Vec::from_iter((0..graph.node_count()).map(|_| [0, 1].map(|_| rng.u8(..8).into())));
    Rotation::by_angle(&simple, |v| points[v as usize]).with_repeats(&repeats)
}

fn flattest(graph: &Graph) -> Rotation {
    let (simple, repeats) = graph.clone().into_simple();
    Rotation::of_planar_part(&simple).with_repeats(&repeats)
}

#[track_caller]
fn check(graph: &Graph, rotation: Rotation, piece_nodes: usize, cache_bytes: usize) -> Encoded {
    let encoded = encode(rotation.clone(), piece_nodes);
    let sections = encoded.sections.view();
    let pieces = Pieces::open(&sections).unwrap().with_cache_bytes(cache_bytes);
    pieces.validate().unwrap();
    check_queries(&pieces, graph, &encoded.order).unwrap();
    // All but Euler's formula holds for any rotation.
    let fault = check_embedding(&pieces, graph).err().map(|fault| fault.query);
    assert_eq!(fault.as_deref(), (!pieces.is_plane()).then_some("number of faces"));
    for (v, &input) in encoded.order.iter().enumerate() {
        let (found, given) = (
            Vec::from_iter(pieces.neighbors(v).map(|w| encoded.order[w])),
            rotation.neighbors(input),
        );
        assert!(found == given || given.repeat(2).windows(given.len()).any(|turn| turn == found));
    }
    drop(pieces);
    encoded
}

fn bits_per_edge(graph: &Graph, piece_nodes: usize) -> f64 {
    let sections = encode(flattest(graph), piece_nodes).sections;
    (sections.bits(Role::Payload) + sections.bits(Role::Index)) as f64 / graph.edge_count() as f64
}

#[test]
fn every_small_graph_comes_back() {
    for nodes in 0..=5u32 {
        let pairs = Vec::from_iter((0..nodes).flat_map(|v| (0..v).map(move |u| [u, v])));
        for set in 0..1u64 << pairs.len() {
            let edges = pairs.iter().zip(0..).filter(|(_, bit)| set >> bit & 1 == 1);
            let graph = Graph::new(nodes as usize, edges.map(|edge| *edge.0).collect()).unwrap();
            for piece_nodes in [1, 2, 8] {
                check(&graph, flattest(&graph), piece_nodes, 1 << 16);
                check(&graph, scrambled(&graph, set), piece_nodes, 0);
            }
        }
    }
}

#[test]
fn every_family_comes_back_with_repeats_and_loops() {
    for &family in Family::ALL {
        let nodes = if family == Family::Complete { 140 } else { 1500 };
        let graph = with_repeats(&family.generate(nodes, 1).unwrap(), 40, 20, 1).unwrap();
        for (piece_nodes, cache_bytes) in [(12, 20_000), (512, 1 << 24)] {
            let encoded = check(&graph, flattest(&graph), piece_nodes, cache_bytes);
            let is_plane = Pieces::open(&encoded.sections.view()).unwrap().is_plane();
            assert_eq!(is_plane, plane::is_planar(&graph), "{family}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(300))]

    /// Few nodes with many edges make hubs, with loops and copies among their parts.
    #[test]
    fn any_rotation_comes_back(nodes in 1..30u32, edges in 0..400usize, piece_nodes in 1..40usize, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut end = || rng.u32(..nodes).min(rng.u32(..nodes));
        let graph = Graph::new(nodes as usize, (0..edges).map(|_| [end(), end()]).collect()).unwrap();
        check(&graph, scrambled(&graph, seed), piece_nodes, seed as usize % 30_000);
    }
}

#[test]
fn the_corners_of_a_torus_give_its_faces() {
    let at = |x: u32, y: u32| x % 30 + 30 * (y % 30);
    let quad = |v| [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| at(v % 30 + x, v / 30 + y));
    let corners =
        (0..900).map(quad).flat_map(|q| [0, 1, 2, 3].map(|i| [0, 1, 2].map(|j| q[(i + j) % 4])));
    let graph =
        Graph::new(900, corners.clone().map(|[u, v, _]| [u, v]).collect()).unwrap().into_simple().0;
    let encoded = check(&graph, Rotation::of_corners(&graph, corners), 100, 1 << 20);
    let sections = encoded.sections.view();
    let pieces = Pieces::open(&sections).unwrap();
    let mut faces = Vec::from_iter(pieces.faces().map(|start| {
        let face = Vec::from_iter(pieces.face(start).map(|dart| encoded.order[pieces.tail(dart)]));
        *face.iter().find(|&&v| face.repeat(2).windows(4).any(|turn| turn == quad(v))).unwrap()
    }));
    faces.sort_unstable();
    assert!(faces.into_iter().eq(0..900) && !pieces.is_plane());
}

#[test]
fn sizes_fall_toward_the_entropy() {
    assert!(bits_per_edge(&Family::Sphere.generate(50_000, 1).unwrap(), 512) <= 1.1);
    let uniform = Family::Uniform.generate(50_000, 1).unwrap();
    let sizes = [32, 128, 512, 8192].map(|piece_nodes| bits_per_edge(&uniform, piece_nodes));
    // Tutte's count of triangulations allows no less than 1.08.
    assert!(sizes.is_sorted_by(|a, b| a > b) && sizes[2] <= 1.4, "{sizes:?}");
    assert!((1.08..=1.25).contains(&sizes[3]), "{sizes:?}");
}

#[test]
fn hubs_dust_and_cliques_make_pieces_of_the_usual_size() {
    let dust = Graph::new(50_000, Vec::new()).unwrap();
    let families = [Family::Star, Family::Wheel, Family::K2n, Family::Components, Family::Path];
    let graphs = families.map(|family| family.generate(50_000, 1).unwrap());
    for graph in graphs.into_iter().chain([dust, Family::Complete.generate(400, 1).unwrap()]) {
        let encoded = encode(scrambled(&graph, 1), 512);
        let count = Pieces::open(&encoded.sections.view()).unwrap().piece_count();
        // A piece has at most 640 nodes, and 5,120 darts.
        let least = (graph.node_count() / 640).max(graph.edge_count() / 2560);
        assert!((least..=3 * least).contains(&count), "{count} pieces, and {least} at least");
    }
}

#[test]
fn threads_agree_while_they_push_each_other_out_of_the_cache() {
    let graph = Family::Stacked.generate(3000, 1).unwrap();
    let encoded = encode(flattest(&graph), 16);
    let sections = encoded.sections.view();
    let pieces = Pieces::open(&sections).unwrap();
    let lists = Vec::from_iter((0..3000).map(|v| Vec::from_iter(pieces.incident(v))));
    let (pieces, lists) = (&pieces.with_cache_bytes(8000), &lists);
    std::thread::scope(|scope| {
        for thread in 0..4 {
            let nodes = (0..20_000).map(move |step| (step / 8 + step % 8 * thread) % 3000);
            scope.spawn(move || {
                nodes.for_each(|v| assert!(pieces.incident(v).eq(lists[v].clone())))
            });
        }
    });
}

/// Asks everything, and checks only that the answers are in range.
fn ask_all(pieces: &Pieces) {
    let (nodes, edges) = (pieces.node_count(), pieces.edge_count());
    assert!(pieces.edges().all(|(u, v)| u < nodes && v < nodes));
    for v in 0..nodes {
        assert!(pieces.incident(v).all(|(w, edge)| w < nodes && edge < edges));
        let _ = (pieces.degree(v), pieces.adjacent(v, nodes - 1), pieces.first_dart(v));
    }
    for dart in (0..2 * edges).map(|dart| Dart::new(dart / 2, dart % 2 == 1)) {
        assert!(pieces.tail(dart) < nodes);
        assert!(pieces.next_dart(dart).edge().max(pieces.prev_dart(dart).edge()) < edges);
    }
}

#[test]
fn a_flipped_bit_causes_no_panic_and_what_validates_is_a_graph() {
    let mut edges = Family::Thinned.generate(70, 1).unwrap().into_edges();
    edges.extend((0..70).flat_map(|v| [[0, v], [1, v]]));
    let graph = Graph::new(70, edges).unwrap();
    let (clean, mut refused) = (encode(flattest(&graph), 12).sections.to_bytes(), 0);
    for bit in 0..8 * clean.len() {
        let mut bytes = clean.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let Ok(sections) = Sections::from_bytes(&bytes) else { continue };
        let Ok(pieces) = Pieces::open(&sections) else { continue };
        ask_all(&pieces);
        if pieces.validate().is_err() {
            refused += 1;
            continue;
        }
        let edges = pieces.edges().map(|(u, v)| [u as u32, v as u32]).collect();
        let own = Graph::new(pieces.node_count(), edges).unwrap();
        check_queries(&pieces, &own, &Vec::from_iter(0..own.node_count() as u32)).unwrap();
    }
    assert!(refused > 1000, "{refused}");
}
