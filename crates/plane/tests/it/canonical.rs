//! Triconnectivity against trying every pair of nodes, and orderings against their definition.

use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_plane::{
    CanonicalOrdering, Graph, NotTriconnected, PlaneGraph, canonical_tree, check_triconnected,
    embed,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn falls_apart_without(graph: &Graph, removed: &[u32]) -> bool {
    let stays = |ends: &[u32; 2]| !ends.iter().any(|v| removed.contains(v));
    let rest =
        Graph::new(graph.node_count(), graph.edges().iter().copied().filter(stays).collect());
    rest.unwrap().component_count() > removed.len() + 1
}

fn check_reason(graph: &Graph, reason: NotTriconnected) {
    let holds = match reason {
        NotTriconnected::TooSmall => graph.node_count() < 4,
        NotTriconnected::Disconnected => falls_apart_without(graph, &[]),
        NotTriconnected::CutNode(v) => falls_apart_without(graph, &[v]),
        NotTriconnected::SeparationPair(u, v) => u != v && falls_apart_without(graph, &[u, v]),
        _ => false,
    };
    assert!(holds, "not true of {graph:?}: {reason}");
}

/// Builds the graph step by step on an explicit contour, and gives each node's leftmost support.
fn check_steps(graph: &PlaneGraph, steps: &[&[u32]]) -> Vec<Option<u32>> {
    let mut step_of = vec![usize::MAX; graph.node_count()];
    for (step, nodes) in steps.iter().enumerate() {
        for &v in *nodes {
            assert_eq!(std::mem::replace(&mut step_of[v as usize], step), usize::MAX);
        }
    }
    assert!(!step_of.contains(&usize::MAX));
    assert_eq!((steps[0].len(), steps[steps.len() - 1].len()), (2, 1));
    let mut parents = vec![None; graph.node_count()];
    parents[steps[0][1] as usize] = Some(steps[0][0]);
    let mut contour = steps[0].to_vec();
    for (step, &chain) in steps.iter().enumerate().skip(1) {
        let laid =
            |v: u32| graph.neighbors(v).iter().filter(|&&w| step_of[w as usize] <= step).count();
        let touches = |v: u32| move |c: &u32| graph.neighbors(v).contains(c);
        let left = contour.iter().position(touches(chain[0])).unwrap();
        let right = contour.iter().rposition(touches(chain[chain.len() - 1])).unwrap();
        assert!(left < right);
        let path = [&[contour[left]], chain, &[contour[right]]].concat();
        for &[before, v, after] in path.windows(3).map(|w| w.first_chunk().unwrap()) {
            parents[v as usize] = Some(before);
            assert!(laid(v) < graph.degree(v) || step + 1 == steps.len(), "no later neighbour");
            // What `v` rests on goes counterclockwise from left to right, and is all that is laid.
            let beneath = contour[left + 1..right].iter().copied().filter(touches(v));
            let expected: Vec<u32> = [before].into_iter().chain(beneath).chain([after]).collect();
            let around = graph.neighbors(v).iter().cycle().take(2 * graph.degree(v));
            assert!(around.skip_while(|&&w| w != before).take(laid(v)).eq(&expected));
            assert!(chain.len() == 1 || laid(v) == 2);
        }
        contour.splice(left + 1..right, chain.iter().copied());
    }
    assert_eq!(contour[1], steps[steps.len() - 1][0]);
    parents
}

fn check_ordering(graph: &PlaneGraph, base: u32, ordering: &CanonicalOrdering) {
    assert_eq!(ordering.order()[..2], [graph.tail(base), graph.head(base)]);
    assert_eq!(ordering.order().last(), Some(&graph.head(graph.prev_dart(base))));
    let steps: Vec<&[u32]> = ordering.steps().collect();
    let (parents, tree) = (check_steps(graph, &steps), ordering.tree());
    assert!((0..graph.node_count() as u32).map(|v| tree.parent(v)).eq(parents.clone()));

    // The preorder is a canonical ordering too, with the same chains.
    let numbers = tree.preorder_numbers();
    let mut in_preorder = steps;
    in_preorder.sort_by_key(|chain| numbers[chain[0] as usize]);
    assert_eq!(in_preorder.concat(), tree.preorder());
    assert_eq!(check_steps(graph, &in_preorder), parents);
}

/// Tries every base. Gives the reason if the graph is not triconnected.
fn check(graph: &Graph) -> Option<NotTriconnected> {
    let (plane, n) = (embed(graph).ok()?, graph.node_count() as u32);
    let mut pairs = (0..n).flat_map(|v| (0..v).map(move |u| [u, v]));
    let is_triconnected = n >= 4 && !pairs.any(|pair| falls_apart_without(graph, &pair));
    let reason = check_triconnected(&plane).err();
    assert_eq!(reason.is_none(), is_triconnected, "{graph:?}");
    reason.into_iter().for_each(|reason| check_reason(graph, reason));
    let has_ordering = is_triconnected || (n, graph.edge_count()) == (3, 3);
    assert_eq!(canonical_tree(&plane).is_ok(), has_ordering);
    for base in 0..2 * graph.edge_count() as u32 {
        let ordering = CanonicalOrdering::with_base(&plane, base);
        assert_eq!(ordering.is_ok(), has_ordering);
        match ordering {
            Ok(ordering) => check_ordering(&plane, base, &ordering),
            Err(reason) => check_reason(graph, reason),
        }
    }
    reason
}

/// A triangulation less some edges, with no degree below 3, so that no answer is a cheap one.
fn thinned(n: usize, removals: usize, seed: u64) -> Graph {
    let mut edges = shuffled(&Family::Flipped.generate(n, seed).unwrap(), seed).into_edges();
    for at in (0..removals.min(edges.len())).rev() {
        let degree = |v| edges.as_flattened().iter().filter(|&&w| w == v).count();
        if edges[at].into_iter().all(|v| degree(v) > 3) {
            edges.remove(at);
        }
    }
    Graph::new(n, edges).unwrap()
}

#[test]
fn every_small_graph() {
    let planar = small_graphs().into_iter().filter(|graph| embed(graph).is_ok());
    let polyhedra = planar.filter(|graph| check(graph).is_none());
    assert_eq!(polyhedra.count(), 1 + 2 + 7 + 34);
}

#[test]
fn graphs_with_no_small_degree() {
    let reasons: Vec<_> = (0..600).map(|i| check(&thinned(8 + i % 23, i % 61, i as u64))).collect();
    assert!(reasons.iter().filter(|reason| reason.is_none()).count() > 100);
    let is_pair = |reason: &&_| matches!(reason, Some(NotTriconnected::SeparationPair(..)));
    assert!(reasons.iter().filter(is_pair).count() > 100);
}

#[test]
fn two_tetrahedra_that_share_ever_more_nodes() {
    let k4 = |first| (first..first + 4).flat_map(move |v| (first..v).map(move |u| (u, v)));
    let joined =
        |second| check(&Graph::from_edges(k4(0).chain(k4(second))).unwrap().into_simple().0);
    assert_eq!(joined(4), Some(NotTriconnected::Disconnected));
    assert_eq!(joined(3), Some(NotTriconnected::CutNode(3)));
    assert_eq!(joined(2), Some(NotTriconnected::SeparationPair(2, 3)));
    assert_eq!(joined(1), None);
}

#[test]
fn repeats_and_loops_are_named() {
    let wheel = Family::Wheel.generate(6, 0).unwrap();
    // Two more edges give the wheel the count of a triangulation.
    for (copies, loops) in [(1, 0), (0, 1), (2, 0), (0, 2)] {
        let plane = embed(&with_repeats(&wheel, copies, loops, 1).unwrap()).unwrap();
        assert_eq!(check_triconnected(&plane), Err(NotTriconnected::NotSimple));
        assert_eq!(canonical_tree(&plane), Err(NotTriconnected::NotSimple));
    }
}

#[test]
fn hubs_long_faces_and_deep_nests() {
    for family in [Family::Wheel, Family::Nested] {
        let plane = embed(&family.generate(200_000, 1).unwrap()).unwrap();
        for base in [0, plane.edge_count() as u32] {
            assert_eq!(CanonicalOrdering::with_base(&plane, base).unwrap().order().len(), 200_000);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default()
    })]

    #[test]
    fn random_graphs(family in prop::sample::select(Family::ALL), n in 0..50usize, seed: u64) {
        check(&shuffled(&family.generate(n, seed).unwrap(), seed));
    }
}
