//! Orderly pairs against the definition, and the checker against forests that break it.

use fastrand::Rng;
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_orderly::{
    NotOrderly, check_orderly, orderly_embedding, orderly_forest, orderly_forest_from,
    orderly_steps,
};
use planarpack_plane::{PlaneGraph, SpanningForest, check_triconnected, embed};
use proptest::prelude::*;

fn assert_pair(plane: &PlaneGraph, forest: &SpanningForest) {
    let embedding = orderly_embedding(plane, forest).unwrap_or_else(|e| panic!("{e}: {plane:?}"));
    assert_eq!(check_orderly(&embedding, forest), Ok(()));
    for v in 0..plane.node_count() as u32 {
        let mut lists = [plane, &embedding].map(|graph| graph.neighbors(v).to_vec());
        lists.iter_mut().for_each(|list| list.sort_unstable());
        assert!(lists[0] == lists[1], "the neighbours of {v} changed");
    }
}

fn assert_pairs_from_every_dart(plane: &PlaneGraph) {
    assert_pair(plane, &orderly_forest(plane));
    let triconnected = check_triconnected(plane).is_ok();
    for dart in 0..2 * plane.edge_count() as u32 {
        let forest = orderly_forest_from(plane, dart);
        assert_eq!(forest.preorder()[..2], [plane.tail(dart), plane.head(dart)]);
        assert_pair(plane, &forest);
        if triconnected {
            assert_eq!(check_orderly(plane, &forest), Ok(()));
        }
    }
}

/// Grows a plane graph by paths across faces and by leaves. Unlike `embed`, it can give any
/// embedding, and many of its paths run beside an edge, where they make pockets.
fn random_plane_graph(steps: usize, rng: &mut Rng) -> PlaneGraph {
    let mut lists = vec![vec![1], vec![0]];
    for _ in 0..steps {
        let plane = PlaneGraph::from_rotations(&lists).unwrap();
        let face: Vec<u32> = plane.face(rng.u32(..2 * plane.edge_count() as u32)).collect();
        let corner = |dart: u32| {
            let v = plane.tail(dart);
            (v, (dart - plane.darts(v).start) as usize + 1)
        };
        let reach = if rng.bool() { 2 } else { face.len() };
        let ((u, at_u), (v, at_v)) = (corner(face[0]), corner(face[rng.usize(..reach)]));
        let new = lists.len() as u32;
        let (from_u, from_v) = if u == v {
            lists.push(vec![u]);
            (new, None)
        } else if plane.neighbors(u).contains(&v) || rng.u8(..4) == 0 {
            lists.push(vec![u, v]);
            (new, Some(new))
        } else {
            (v, Some(u))
        };
        lists[u as usize].insert(at_u, from_u);
        lists[v as usize].splice(at_v..at_v, from_v);
    }
    PlaneGraph::from_rotations(&lists).unwrap()
}

#[test]
fn every_planar_graph_of_up_to_seven_nodes_from_every_root() {
    let mut count = 0;
    for graph in small_graphs() {
        for plane in (0..3).filter_map(|seed| embed(&shuffled(&graph, seed)).ok()) {
            assert_pairs_from_every_dart(&plane);
            assert_pairs_from_every_dart(&plane.mirrored());
            count += 1;
        }
    }
    assert_eq!(count, 3 * 1016);
}

#[test]
fn the_tree_of_a_map_is_about_as_shallow_as_it_is_wide() {
    for family in [Family::Roads, Family::Grid, Family::Delaunay] {
        let forest = orderly_forest(&embed(&family.generate(40_000, 1).unwrap()).unwrap());
        let mut depths = vec![0; 40_000];
        for &v in forest.preorder() {
            depths[v as usize] = forest.parent(v).map_or(0, |parent| depths[parent as usize] + 1);
        }
        assert!(depths.iter().all(|&depth| depth < 4 * 200), "{family}");
    }
}

/// A visit reads a ring at most twice, a pocket twice more, and the sweep once, beyond a few ends.
#[test]
fn the_steps_are_linear_on_every_family_and_among_many_pockets() {
    let families = Family::ALL.iter().filter(|family| family.is_planar());
    let generated =
        families.map(|family| embed(&shuffled(&family.generate(20_000, 1).unwrap(), 1)).unwrap());
    for plane in generated.chain([random_plane_graph(2000, &mut Rng::with_seed(1))]) {
        let hub = (0..plane.node_count() as u32).max_by_key(|&v| plane.degree(v)).unwrap();
        for dart in [0, plane.darts(hub).start] {
            assert_pair(&plane, &orderly_forest_from(&plane, dart));
            let (steps, darts) = (orderly_steps(&plane, dart), 2 * plane.edge_count());
            assert!((darts / 2..=5 * darts).contains(&steps), "{steps} steps on {darts} darts");
        }
    }
}

#[test]
fn a_multigraph_gets_a_spanning_forest_and_no_embedding() {
    for seed in 0..50 {
        let graph =
            with_repeats(&Family::Thinned.generate(30, seed).unwrap(), 20, 5, seed).unwrap();
        let plane = embed(&graph).unwrap();
        let forest = orderly_forest(&plane);
        let roots = (0..30).filter(|&v| forest.parent(v).is_none());
        assert_eq!(roots.count(), graph.component_count());
        assert!(orderly_embedding(&plane, &forest).is_err());
    }
}

#[test]
fn the_checker_names_each_fault() {
    use NotOrderly::*;
    // A square 0, 1, 2, 3 with a leaf 4 inside it, at node 1.
    let lists: [&[u32]; 5] = [&[1, 3], &[2, 4, 0], &[3, 1], &[0, 2], &[1]];
    let plane = PlaneGraph::from_rotations(lists).unwrap();
    let forest = |preorder: &[u32], parents: &[u32]| {
        SpanningForest::new(preorder.to_vec(), parents.to_vec()).unwrap()
    };
    assert_eq!(check_orderly(&plane, &forest(&[0, 1, 2, 4, 3], &[0, 0, 1, 0, 1])), Ok(()));
    let faults = [
        (forest(&[0], &[0]), NodeCount { forest: 1, graph: 5 }),
        (forest(&[0, 1, 4, 2, 3], &[0, 0, 1, 0, 1]), OutOfOrder { node: 1, neighbor: 4 }),
        (forest(&[0, 1, 4, 3, 2], &[0, 0, 3, 0, 1]), OutOfOrder { node: 1, neighbor: 4 }),
        (forest(&[0, 1, 2, 3, 4], &[0, 0, 1, 2, 1]), StrayEdge { node: 0, neighbor: 3 }),
        (forest(&[0, 1, 2, 3, 4], &[0, 0, 1, 0, 4]), StrayEdge { node: 1, neighbor: 4 }),
        (forest(&[0, 1, 2, 4, 3], &[0, 0, 1, 0, 2]), StrayEdge { node: 1, neighbor: 4 }),
        (forest(&[0, 4, 1, 2, 3], &[0, 0, 1, 0, 0]), NoEdgeToParent { node: 4, parent: 0 }),
    ];
    for (forest, fault) in faults {
        // A node out of order can be mended by another embedding, and no other fault can.
        assert_eq!(orderly_embedding(&plane, &forest).is_ok(), matches!(fault, OutOfOrder { .. }));
        assert_eq!(check_orderly(&plane, &forest), Err(fault));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn random_plane_graphs_from_every_root(steps in 0..40usize, seed: u64) {
        assert_pairs_from_every_dart(&random_plane_graph(steps, &mut Rng::with_seed(seed)));
    }
}
