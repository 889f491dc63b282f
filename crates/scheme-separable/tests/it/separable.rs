//! `separable` and `map`: right answers, sizes and determinism.

use planarpack_bits::{Encoded, Role};
use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::{check_embedding, check_queries};
use planarpack_graph::{Graph, Queries, Repeats};
use planarpack_plane::{PlaneGraph, embed};
use planarpack_scheme_separable::{Map, PartSizes, Separable, SeparableError};
use planarpack_scheme_separable::{encode_map, encode_separable, estimate_separable_bits};
use proptest::prelude::*;

pub(crate) fn sizes(mini: usize, micro: usize) -> PartSizes {
    PartSizes::new(mini, micro).unwrap()
}

pub(crate) fn packed_map(graph: &Graph, sizes: PartSizes) -> Option<(PlaneGraph, Encoded)> {
    let (simple, repeats) = graph.clone().into_simple();
    let plane = embed(&simple).ok()?;
    let encoded = encode_map(&plane, &repeats, sizes).unwrap();
    Some((plane, encoded))
}

/// Checks `separable`, and `map` too if the graph is planar.
fn check(graph: &Graph, sizes: PartSizes) {
    let encoded = encode_separable(graph, sizes);
    let packed = Separable::open(&encoded.sections.view()).unwrap();
    assert_eq!(packed.validate(), Ok(()));
    assert_eq!(check_queries(&packed, graph, &encoded.order), Ok(()));

    let Some((plane, encoded)) = packed_map(graph, sizes) else { return };
    let map = Map::open(&encoded.sections.view()).unwrap();
    assert_eq!(map.validate(), Ok(()));
    assert_eq!(check_queries(&map, graph, &encoded.order), Ok(()));
    assert_eq!(check_embedding(&map, graph), Ok(()));
    for (v, &node) in encoded.order.iter().enumerate() {
        check_rotation(&map, v, &encoded.order, plane.neighbors(node));
    }
}

/// The order around `v` is the input's, with copies side by side and a loop's darts together.
fn check_rotation(map: &Map, v: usize, order: &[u32], expected: &[u32]) {
    let around: Vec<(usize, usize)> = map.incident(v).collect();
    let at = |i: usize| around[i % around.len()];
    for i in (0..around.len()).filter(|&i| at(i).0 == v) {
        assert!(at(i) == at(i + 1) || at(i) == at(i + around.len() - 1), "a loop is split");
    }
    let mut found: Vec<u32> = around.iter().filter(|e| e.0 != v).map(|e| order[e.0]).collect();
    found.dedup();
    if found.len() > 1 && found.first() == found.last() {
        found.pop();
    }
    let start = found.iter().position(|w| Some(w) == expected.first());
    found.rotate_left(start.unwrap_or(0));
    assert_eq!(found, expected);
}

fn bits(encoded: &Encoded) -> usize {
    encoded.sections.bits(Role::Payload) + encoded.sections.bits(Role::Index)
}

#[test]
fn every_graph_of_up_to_five_nodes() {
    for n in 0..=5 {
        let pairs: Vec<[u32; 2]> = (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
        for set in 0..1u32 << pairs.len() {
            let edges = (0..pairs.len()).filter(|i| set >> i & 1 == 1).map(|i| pairs[i]);
            let graph = Graph::new(n as usize, edges.collect()).unwrap();
            for (mini, micro) in [(2, 2), (3, 2), (4, 3), (5, 5)] {
                check(&graph, sizes(mini, micro));
            }
        }
    }
}

#[test]
fn every_graph_of_six_nodes_with_sorted_degrees() {
    let pairs: Vec<[u32; 2]> = (0..6).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    for set in 0..1u32 << pairs.len() {
        let edges: Vec<_> = (0..15).filter(|i| set >> i & 1 == 1).map(|i| pairs[i]).collect();
        if (0..6).map(|v| edges.iter().filter(|ends| ends.contains(&v)).count()).is_sorted() {
            check(&Graph::new(6, edges).unwrap(), sizes(4, 3));
        }
    }
}

#[test]
fn every_family_with_and_without_repeats() {
    for &family in Family::ALL {
        let graph = family.generate(if family == Family::Complete { 70 } else { 600 }, 1).unwrap();
        check(&graph, sizes(40, 6));
        check(&graph, sizes(256, 64));
        check(&with_repeats(&graph, 150, 40, 2).unwrap(), sizes(100, 20));
    }
}

#[test]
fn graphs_that_are_not_planar_at_the_default_sizes() {
    let k33 = Graph::from_edges((0..3).flat_map(|u| (3..6).map(move |v| (u, v)))).unwrap();
    check(&k33, PartSizes::default());
    let cases = [(Family::Complete, 5), (Family::Complete, 60), (Family::Grid3d, 4096)];
    for (family, nodes) in cases.into_iter().chain([(Family::Torus, 4096), (Family::Random, 3000)])
    {
        check(&family.generate(nodes, 3).unwrap(), PartSizes::default());
    }
}

#[test]
fn bundles_of_copies_and_loops() {
    for copies in [1, 63, 64, 65, 127, 128, 129, 1000] {
        for ends in [vec![[0, 1]], vec![[1, 1]], vec![[0, 0], [0, 1], [1, 2], [2, 2]]] {
            let graph = Graph::new(4, ends.repeat(copies)).unwrap();
            check(&graph, PartSizes::default());
            check(&graph, sizes(2, 2));
        }
    }
}

/// Each hub lies in several mini-graphs and hundreds of micro-graphs.
#[test]
fn hubs_of_high_degree() {
    for family in [Family::Star, Family::K2n, Family::Wheel] {
        check(&family.generate(20_000, 1).unwrap(), PartSizes::default());
    }
}

#[test]
fn sizes_in_bits_per_edge() {
    let cases = [
        (Family::Roads, 7.5, Some(13.0)),
        (Family::Sphere, 8.0, Some(15.0)),
        (Family::Grid3d, 12.0, None),
        (Family::Path, 2.1, Some(3.5)),
        (Family::Star, 2.0, None),
    ];
    for (family, most, most_for_map) in cases {
        let graph = family.generate(40_000, 1).unwrap();
        let per_edge = |encoded: &Encoded| bits(encoded) as f64 / graph.edge_count() as f64;
        let encoded = encode_separable(&graph, PartSizes::default());
        assert!(per_edge(&encoded) <= most, "{family}: {}", per_edge(&encoded));
        let split = Separable::open(&encoded.sections.view()).unwrap().size_split();
        assert_eq!(split.table_indexes, encoded.sections.bits(Role::Payload));
        assert_eq!(split.table_indexes + split.table + split.bookkeeping, bits(&encoded));
        assert!(encoded.sections.to_bytes().len() < bits(&encoded) / 8 + 2048);

        let estimate = estimate_separable_bits(&graph);
        assert!((bits(&encoded) / 2..=bits(&encoded)).contains(&estimate), "{family}: {estimate}");
        if let Some(most) = most_for_map {
            let size = per_edge(&packed_map(&graph, PartSizes::default()).unwrap().1);
            assert!(size <= most, "{family} as a map: {size}");
        }
    }
}

#[test]
fn a_shape_gets_one_code_however_its_nodes_are_numbered() {
    let mut rng = fastrand::Rng::with_seed(1);
    for family in [Family::Roads, Family::Sphere, Family::Grid, Family::Tree, Family::Wheel] {
        let graph = family.generate(25, 1).unwrap();
        let table = |graph: &Graph| {
            let sections = encode_separable(graph, PartSizes::default()).sections;
            sections.get("sep.table").unwrap().clone()
        };
        for _ in 0..20 {
            let mut numbers: Vec<u32> = (0..25).collect();
            rng.shuffle(&mut numbers);
            let mut edges: Vec<_> =
                graph.edges().iter().map(|ends| ends.map(|v| numbers[v as usize])).collect();
            rng.shuffle(&mut edges);
            assert_eq!(table(&Graph::new(25, edges).unwrap()), table(&graph), "{family}");
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_thread_count() {
    let graph = Family::Handles.generate(8000, 1).unwrap();
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| encode_separable(&graph, PartSizes::default()))
    });
    assert_eq!((one.sections, one.order), (four.sections, four.order));
}

#[test]
fn bad_arguments_are_refused() {
    for (mini, micro) in [(8, 1), (100, 65), (4, 8), (65_537, 8)] {
        assert_eq!(PartSizes::new(mini, micro), Err(SeparableError::PartSizes { mini, micro }));
    }
    let plane = embed(&Graph::from_edges([(0, 1), (1, 2)]).unwrap()).unwrap();
    let (_, foreign) = Graph::from_edges([(0, 2), (0, 2)]).unwrap().into_simple();
    let refusal = encode_map(&plane, &foreign, PartSizes::default()).err();
    assert_eq!(refusal, Some(SeparableError::ForeignRepeats));

    let map = encode_map(&plane, &Repeats::default(), PartSizes::default()).unwrap();
    assert_eq!(Separable::open(&map.sections.view()).unwrap_err().section(), "sep.counts");
}

#[test]
#[should_panic(expected = "node 2 is out of range")]
fn a_node_out_of_range_panics() {
    let encoded = encode_separable(&Graph::from_edges([(0, 1)]).unwrap(), PartSizes::default());
    Separable::open(&encoded.sections.view()).unwrap().adjacent(0, 2);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn random_multigraphs(
        nodes in 1..60u32,
        ends in prop::collection::vec(any::<[u32; 2]>(), 0..90),
        micro in 2..20usize,
        beyond in 0..30usize,
    ) {
        let edges = ends.iter().map(|ends| ends.map(|v| v % nodes)).collect();
        check(&Graph::new(nodes as usize, edges).unwrap(), sizes(micro + beyond, micro));
    }
}

/// Nearly every node of a 27-point stencil is busy, so a list of their pairs would double the size.
#[test]
fn dense_volume_meshes_stay_small() {
    let place = |v: usize| [v % 14, v / 14 % 14, v / 196];
    let near = |u: usize, v: usize| (0..3).all(|i| place(u)[i].abs_diff(place(v)[i]) <= 1);
    let pairs = (0..2744).flat_map(|v| (v.max(211) - 211..v).map(move |u| (u, v)));
    let graph = Graph::from_edges(pairs.filter(|&(u, v)| near(u, v))).unwrap();
    let encoded = encode_separable(&graph, PartSizes::default());
    let packed = Separable::open(&encoded.sections.view()).unwrap();
    packed.validate().unwrap();
    check_queries(&packed, &graph, &encoded.order).unwrap();
    let split = packed.size_split();
    assert!(split.table_indexes + split.table + split.bookkeeping < 10 * graph.edge_count());
}
