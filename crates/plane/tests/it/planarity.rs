//! Verdicts, embeddings and Kuratowski subgraphs, against checkers that share no code with them.

use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_plane::{
    Graph, Kuratowski, KuratowskiKind, PlaneGraph, embed, embed_renumbered, is_planar, kuratowski,
};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Wagner's theorem by brute force, on one bit mask of neighbours per node.
fn has_forbidden_minor(rows: [u8; 7], contractions: usize) -> bool {
    let members = |set: u8| (0..7).filter(move |v| set >> v & 1 == 1);
    let is_subgraph = |set: u8| match set.count_ones() {
        3 => members(set).fold(!0, |common, v| common & rows[v]).count_ones() >= 3,
        5 => members(set).all(|v| (rows[v] & set).count_ones() == 4),
        _ => false,
    };
    let contracted = |u: usize, v: usize| {
        let mut rows = rows.map(|row| (row | (row >> v & 1) << u) & !(1 << v));
        (rows[u], rows[v]) = ((rows[u] | rows[v]) & !(1 << u), 0);
        rows
    };
    let mut edges = (0..7).flat_map(|v| members(rows[v] % (1 << v)).map(move |u| (u, v)));
    (0..128).any(is_subgraph)
        || contractions > 0
            && edges.any(|(u, v)| has_forbidden_minor(contracted(u, v), contractions - 1))
}

fn oracle(graph: &Graph) -> bool {
    let mut rows = [0; 7];
    for &[u, v] in graph.edges() {
        rows[u as usize] |= 1 << v;
        rows[v as usize] |= 1 << u;
    }
    !has_forbidden_minor(rows, graph.node_count().saturating_sub(5))
}

fn sorted_edges(edges: impl Iterator<Item = [u32; 2]>) -> Vec<[u32; 2]> {
    let mut edges: Vec<_> = edges.map(|[u, v]| [u.min(v), u.max(v)]).collect();
    edges.sort_unstable();
    edges
}

/// `name` gives the node of `graph` that a node of `plane` stands for.
fn assert_embeds(plane: &PlaneGraph, graph: &Graph, name: impl Fn(u32) -> u32) {
    assert_eq!(plane.node_count(), graph.node_count());
    let mut isolated = 0;
    for v in 0..plane.node_count() as u32 {
        isolated += usize::from(plane.degree(v) == 0);
        for dart in plane.darts(v) {
            let twin = plane.twin(dart);
            assert!(twin != dart && plane.twin(twin) == dart && plane.head(twin) == v);
        }
    }
    let edges = sorted_edges(plane.edges().map(|ends| ends.map(&name)));
    assert!(edges == sorted_edges(graph.edges().iter().copied()));
    assert_eq!(
        graph.node_count() + plane.faces().count() + isolated,
        graph.edge_count() + 2 * graph.component_count()
    );
}

/// Works from the edges alone: smooths away the nodes of degree 2, and looks at what is left.
fn assert_proves(proof: &Kuratowski, graph: &Graph) {
    let input = sorted_edges(graph.edges().iter().copied());
    let mut around: BTreeMap<u32, BTreeSet<u32>> = BTreeMap::new();
    for [u, v] in sorted_edges(proof.edges()) {
        assert!(input.binary_search(&[u, v]).is_ok(), "{u}-{v} is not in the graph");
        assert!(around.entry(u).or_default().insert(v) && around.entry(v).or_default().insert(u));
    }
    let inner: Vec<u32> = around.iter().filter(|(_, ws)| ws.len() == 2).map(|(&v, _)| v).collect();
    for v in inner {
        let ends = Vec::from_iter(around.remove(&v).unwrap());
        for (a, b) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let list = around.get_mut(&a).unwrap();
            assert!(list.remove(&v) && list.insert(b));
        }
    }
    let branch = proof.branch_nodes();
    let (size, side_size) = if proof.kind() == KuratowskiKind::K5 { (5, 1) } else { (6, 3) };
    assert_eq!((branch.len(), around.len()), (size, size));
    for (i, v) in branch.iter().enumerate() {
        let opposite = (0..size).filter(|j| j / side_size != i / side_size);
        assert_eq!(around[v], opposite.map(|j| branch[j]).collect());
    }
}

/// Either answer comes with its proof, so this needs no oracle.
fn certified_planar(graph: &Graph) -> bool {
    match (embed(graph), embed_renumbered(graph), kuratowski(graph), is_planar(graph)) {
        (Ok(plane), Ok((renumbered, order)), None, true) => {
            assert_embeds(&plane, graph, |v| v);
            assert_embeds(&renumbered, graph, |v| order[v as usize]);
            true
        }
        (Err(_), Err(_), Some(proof), false) => {
            assert_proves(&proof, graph);
            false
        }
        _ => panic!("the verdicts differ on {graph:?}"),
    }
}

fn with_edges(graph: &Graph, more: impl IntoIterator<Item = [u32; 2]>) -> Graph {
    Graph::new(graph.node_count(), graph.edges().iter().copied().chain(more).collect()).unwrap()
}

/// Each edge becomes a path with `inner` new nodes.
fn subdivided(graph: &Graph, inner: usize) -> Graph {
    let paths = graph.edges().iter().enumerate().flat_map(|(i, &[u, v])| {
        let new = (0..inner).map(move |k| graph.node_count() + i * inner + k);
        [u as usize].into_iter().chain(new.clone()).zip(new.chain([v as usize]))
    });
    Graph::from_edges(paths).unwrap()
}

#[test]
fn every_graph_of_up_to_seven_nodes() {
    let mut planar_counts = [0; 8];
    for graph in small_graphs() {
        let planar = oracle(&graph);
        planar_counts[graph.node_count()] += usize::from(planar);
        for seed in 0..12 {
            let graph = shuffled(&graph, seed);
            assert_eq!(certified_planar(&graph), planar, "{graph:?}");
            if graph.edge_count() > 0 {
                let multigraph = shuffled(&with_repeats(&graph, 6, 3, seed).unwrap(), seed);
                assert_eq!(certified_planar(&multigraph), planar, "{multigraph:?}");
            }
        }
    }
    assert_eq!(planar_counts, [1, 1, 2, 4, 11, 33, 142, 822]);
}

#[test]
fn loops_alone_are_planar() {
    assert!(certified_planar(&Graph::new(3, vec![[1, 1], [2, 2], [1, 1]]).unwrap()));
}

#[test]
fn eleven_edges_on_six_nodes_hide_a_proof() {
    let (tails, heads) = ([0, 1, 2, 2, 3, 4, 5, 5, 5, 0, 0], [1, 2, 0, 3, 4, 2, 4, 3, 1, 4, 3]);
    assert!(!certified_planar(&Graph::from_edges(tails.into_iter().zip(heads)).unwrap()));
}

#[test]
fn hubs_and_deep_nests_need_no_stack() {
    for family in [Family::Path, Family::Star, Family::Wheel, Family::K2n, Family::Nested] {
        let graph = family.generate(50_000, 1).unwrap();
        assert!(certified_planar(&graph) && certified_planar(&shuffled(&graph, 1)), "{family:?}");
    }
}

#[test]
fn long_proofs() {
    let n = 40_000;
    let rungs = (0..n / 2).map(|v| (v, v + n / 2));
    let mobius_ladder = Graph::from_edges((0..n).map(|v| (v, (v + 1) % n)).chain(rungs)).unwrap();
    let k5 = subdivided(&Family::Complete.generate(5, 0).unwrap(), n / 10);
    let proof = kuratowski(&k5).unwrap();
    assert_eq!((proof.kind().to_string(), proof.edges().count()), ("K5".into(), k5.edge_count()));
    for graph in [mobius_ladder, k5, Family::Torus.generate(n, 0).unwrap()] {
        assert!(!certified_planar(&graph) && !certified_planar(&shuffled(&graph, 1)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn families_with_a_few_more_edges(
        family in prop::sample::select(Family::ALL),
        n in 8..60u32,
        more in prop::collection::vec(any::<[u32; 2]>(), 0..4),
        seed: u64,
    ) {
        let graph = family.generate(n as usize, seed).unwrap();
        let extended = with_edges(&graph, more.iter().map(|ends| ends.map(|v| v % n)));
        let planar = certified_planar(&shuffled(&extended, seed));
        prop_assert!(planar || !family.is_planar() || !more.is_empty());
    }
}
