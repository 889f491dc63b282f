//! Triangulations and duals, against their definitions.

use planarpack_families::{Family, shuffled, small_graphs};
use planarpack_plane::{
    Dual, Graph, PlaneGraph, Triangulation, embed, is_triangulation, triangulate,
    triangulate_joined,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// `from_rotations` accepts only what is simple and plane.
fn assert_simple_and_plane(graph: &PlaneGraph) {
    let rotations = (0..graph.node_count() as u32).map(|v| graph.neighbors(v));
    assert_eq!(PlaneGraph::from_rotations(rotations).as_ref(), Ok(graph));
}

fn check_filled(original: &PlaneGraph, filled: &Triangulation, components: usize) {
    let graph = filled.graph();
    assert_simple_and_plane(graph);
    assert_eq!(graph.to_graph().component_count(), components);
    for v in 0..original.node_count() as u32 {
        let kept = graph.darts(v).filter(|&dart| !filled.is_added(dart));
        assert_eq!(kept.map(|dart| graph.head(dart)).collect::<Vec<_>>(), original.neighbors(v));
    }
    for start in graph.faces() {
        let length = graph.face(start).count();
        assert!(length == 2 || length == 3, "a face of {length} darts");
    }
    let whole = components == 1 && graph.node_count() >= 3;
    assert_eq!(is_triangulation(graph), whole);
    assert_eq!(is_triangulation(original), whole && graph == original);
}

fn check_dual(primal: &PlaneGraph) {
    let dual = Dual::new(primal);
    let graph = dual.graph();
    assert_eq!(graph.node_count(), primal.faces().count());
    for (face, start) in (0..).zip(primal.faces()) {
        assert!(graph.darts(face).map(|dart| dual.crossed_dart(dart)).eq(primal.face(start)));
        for dart in graph.darts(face) {
            let crossed = dual.crossed_dart(dart);
            assert_eq!(graph.tail(dart), face);
            assert_eq!(dual.crossed_dart(graph.twin(dart)), primal.twin(crossed));
            // A dual face goes counterclockwise around the head of what it crosses.
            let next = dual.crossed_dart(graph.next_in_face(dart));
            assert_eq!(primal.twin(next), primal.next_dart(primal.twin(crossed)));
        }
    }
}

fn check(graph: &Graph) {
    let Ok(plane) = embed(graph) else { return };
    check_filled(&plane, &triangulate(&plane), graph.component_count());
    check_filled(&plane, &triangulate_joined(&plane, None), graph.node_count().min(1));
    check_dual(&plane);
}

#[test]
fn every_small_graph() {
    for graph in small_graphs() {
        (0..10).for_each(|seed| check(&shuffled(&graph, seed)));
    }
}

#[test]
fn hubs_long_faces_and_deep_nests() {
    for family in [Family::Star, Family::Path, Family::K2n, Family::Wheel, Family::Components] {
        check(&family.generate(100_000, 1).unwrap());
    }
}

#[test]
#[should_panic = "without loops and repeated edges"]
fn a_repeated_edge_is_refused() {
    triangulate(&embed(&Graph::from_edges([(0, 1), (1, 2), (1, 0)]).unwrap()).unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn random_graphs(family in prop::sample::select(Family::ALL), n in 0..150usize, seed: u64) {
        check(&shuffled(&family.generate(n, seed).unwrap(), seed));
    }
}
