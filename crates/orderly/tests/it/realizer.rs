//! Realizers against Schnyder's definition, and the forests that come from them.

use planarpack_families::{Family, shuffled, small_graphs};
use planarpack_orderly::{
    Realizer, RealizerError, check_orderly, densest_forest, orderly_forest_from,
};
use planarpack_plane::{
    CanonicalOrdering, Graph, PlaneGraph, SpanningForest, canonical_tree, embed, triangulate,
    triangulate_joined,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn leaf_count(tree: &SpanningForest) -> usize {
    1 + tree.preorder().windows(2).filter(|pair| tree.parent(pair[1]) != Some(pair[0])).count()
}

fn check_realizer(graph: &PlaneGraph, realizer: &Realizer) {
    let roots = realizer.roots();
    for v in 0..graph.node_count() as u32 {
        // The six blocks, numbered counterclockwise from the parent in tree 0.
        let block = |&w: &u32| {
            let up = (0..3).filter(|&i| realizer.parent(i, v) == Some(w)).map(|i| 2 * i);
            let down =
                (0..3).filter(|&i| realizer.parent(i, w) == Some(v)).map(|i| (2 * i + 3) % 6);
            let blocks: Vec<usize> = up.chain(down).collect();
            assert_eq!(blocks.len(), usize::from(!(roots.contains(&v) && roots.contains(&w))));
            blocks.first().copied()
        };
        let mut blocks: Vec<usize> = graph.neighbors(v).iter().filter_map(block).collect();
        if let Some(i) = roots.iter().position(|&root| root == v) {
            assert_eq!(blocks, vec![(2 * i + 3) % 6; graph.degree(v) - 2]);
        } else {
            let first = blocks.iter().position(|&block| block == 0).unwrap();
            blocks.rotate_left(first);
            assert!(blocks.is_sorted() && blocks.contains(&2) && blocks.contains(&4));
        }
    }
    let trees = [0, 1, 2].map(|i| realizer.spanning_tree(i));
    for (i, tree) in trees.iter().enumerate() {
        assert_eq!(check_orderly(graph, tree), Ok(()));
        assert_eq!(tree.preorder()[..2], [roots[i], roots[(i + 1) % 3]]);
        for v in (0..graph.node_count() as u32).filter(|&v| v != roots[i]) {
            assert_eq!(tree.parent(v), realizer.parent(i, v).or(Some(roots[i])));
        }
    }
    assert!(trees.iter().any(|tree| leaf_count(tree) <= (2 * graph.node_count() + 1) / 3));
}

fn check_triangulation(graph: &PlaneGraph, base: u32) {
    let tree = orderly_forest_from(graph, base);
    let realizer = Realizer::from_orderly_tree(graph, &tree).unwrap();
    check_realizer(graph, &realizer);
    assert_eq!(realizer.spanning_tree(0), tree);

    let ordering = CanonicalOrdering::with_base(graph, base).unwrap();
    let realizer = Realizer::from_canonical_ordering(graph, &ordering).unwrap();
    check_realizer(graph, &realizer);
    let order = ordering.order();
    for (laid, &v) in order.iter().enumerate().take(order.len() - 1).skip(2) {
        let cover = order.iter().rfind(|w| graph.neighbors(v).contains(w));
        assert_eq!(realizer.parent(2, v), cover.copied());
        assert!((0..2).all(|i| order[..laid].contains(&realizer.parent(i, v).unwrap())));
    }
}

fn check_densest_forest(graph: &PlaneGraph) {
    let forest = densest_forest(graph);
    assert_eq!(check_orderly(triangulate(graph).graph(), &forest), Ok(()));
    for nodes in forest.preorder().chunk_by(|_, &v| forest.parent(v).is_some()) {
        let edges = nodes.iter().map(|&v| graph.degree(v)).sum::<usize>() / 2;
        let is_original =
            |&&v: &&u32| forest.parent(v).is_some_and(|p| graph.neighbors(v).contains(&p));
        assert!(3 * nodes.iter().filter(is_original).count() >= edges);
    }
}

fn check(graph: &Graph) {
    let Ok(plane) = embed(graph) else { return };
    check_densest_forest(&plane);
    if let Ok(tree) = canonical_tree(&plane) {
        assert_eq!(check_orderly(&plane, &tree), Ok(()));
    }
    let filled = triangulate_joined(&plane, None);
    assert_eq!(check_orderly(filled.graph(), &filled.canonical_forest()), Ok(()));
    if graph.node_count() >= 3 {
        let darts = 2 * filled.graph().edge_count();
        (0..darts as u32)
            .step_by(darts / 6)
            .for_each(|base| check_triangulation(filled.graph(), base));
    }
}

#[test]
fn every_small_graph() {
    small_graphs().iter().for_each(check);
}

#[test]
fn hubs_deep_nests_and_many_components() {
    for family in [Family::Star, Family::Path, Family::K2n, Family::Nested, Family::Components] {
        check_densest_forest(&embed(&family.generate(100_000, 1).unwrap()).unwrap());
    }
}

#[test]
fn other_graphs_and_trees_are_refused() {
    let wheel = |n| embed(&Family::Wheel.generate(n, 0).unwrap()).unwrap();
    let tree = canonical_tree(&wheel(5)).unwrap();
    let error = |n| Realizer::from_orderly_tree(&wheel(n), &tree).unwrap_err();
    assert_eq!(error(5), RealizerError::NotTriangulated);
    assert!(matches!(error(4), RealizerError::NotOrderly(_)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn random_graphs(family in prop::sample::select(Family::ALL), n in 0..80usize, seed: u64) {
        check(&shuffled(&family.generate(n, seed).unwrap(), seed));
    }
}
