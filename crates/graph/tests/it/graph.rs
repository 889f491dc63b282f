//! `Graph`, `Repeats` and `Adjacency` against direct counts.

use planarpack_graph::{Adjacency, Graph, GraphError, MAX_NODES};

/// Every list of up to 4 edges on 3 nodes, with a fourth node that is isolated.
fn edge_lists() -> impl Iterator<Item = Graph> {
    let edge = |code: u32, i: u32| [code / 9u32.pow(i) % 3, code / 9u32.pow(i) / 3 % 3];
    let list = move |m, code| Graph::new(4, (0..m).map(|i| edge(code, i)).collect()).unwrap();
    (0..=4).flat_map(move |m| (0..9u32.pow(m)).map(move |code| list(m, code)))
}

fn copies(edges: &[[u32; 2]], u: u32, v: u32) -> usize {
    edges.iter().filter(|&&edge| edge == [u, v] || edge == [v, u]).count()
}

#[test]
fn ends_and_counts_are_checked() {
    let stray = GraphError::NoSuchNode { node: 2, node_count: 2 };
    assert_eq!(Graph::new(2, vec![[0, 1], [2, 0]]), Err(stray));
    assert_eq!(Graph::new(MAX_NODES, Vec::new()).unwrap().node_count(), MAX_NODES);
    let too_many = Err(GraphError::TooManyNodes(MAX_NODES as u64 + 1));
    assert_eq!(Graph::new(MAX_NODES + 1, Vec::new()), too_many);
    assert_eq!(Graph::from_edges([(0, MAX_NODES)]), too_many);
    assert!(matches!(Graph::from_edges([(usize::MAX, 0)]), Err(GraphError::TooManyNodes(_))));
}

#[test]
fn the_last_node_is_the_greatest_end() {
    assert_eq!(Graph::from_edges([]), Ok(Graph::default()));
    assert_eq!(Graph::from_edges([(4, 1), (0, 0)]), Graph::new(5, vec![[4, 1], [0, 0]]));
}

#[test]
fn components_are_counted() {
    for graph in edge_lists() {
        let pairs = [(0, 1), (0, 2), (1, 2)].into_iter();
        let joined = pairs.filter(|&(u, v)| copies(graph.edges(), u, v) > 0).count();
        assert_eq!(graph.component_count(), 4 - joined.min(2), "{graph:?}");
    }
}

#[test]
fn the_simple_graph_and_its_repeats_lose_nothing() {
    for graph in edge_lists() {
        let (edges, (simple, repeats)) = (graph.edges(), graph.clone().into_simple());
        let is_first =
            |&(i, &[u, v]): &(usize, &[u32; 2])| u != v && copies(&edges[..i], u, v) == 0;
        let firsts = edges.iter().enumerate().filter(is_first).map(|(_, &edge)| edge);
        assert_eq!(Ok(&simple), Graph::new(4, firsts.collect()).as_ref());
        for (u, v) in (0..4).flat_map(|u| (0..4).map(move |v| (u, v))) {
            let left_out = if u == v { repeats.loops_at(v) } else { repeats.extra_copies(u, v) };
            assert_eq!(copies(simple.edges(), u, v) + left_out as usize, copies(edges, u, v));
        }
        assert_eq!(repeats.loop_count(), edges.iter().filter(|[u, v]| u == v).count());
        assert_eq!(simple.edge_count() + repeats.copy_count() + repeats.loop_count(), edges.len());
        assert_eq!(repeats.is_empty(), simple == graph);
    }
}

#[test]
fn neighbors_are_in_the_order_of_the_edges() {
    for graph in edge_lists() {
        let adjacency = Adjacency::new(&graph);
        assert_eq!(adjacency.node_count(), 4);
        for v in 0..4 {
            let darts = graph.edges().iter().flat_map(|&[a, b]| [(a, b), (b, a)]);
            let heads = darts.filter(|&(tail, _)| tail == v).map(|(_, head)| head);
            assert_eq!(adjacency.neighbors(v), Vec::from_iter(heads));
        }
    }
}

#[test]
fn pairs_of_any_integer_type_give_the_same_graph() {
    let path = Graph::new(3, vec![[0, 1], [2, 1]]);
    let tuples: Vec<(u32, u32)> = vec![(0, 1), (2, 1)];
    assert_eq!(Graph::from_pairs([(0, 1), (2, 1)]), path);
    assert_eq!(Graph::from_pairs(&tuples), path);
    assert_eq!(Graph::from_pairs(tuples), path);
    assert_eq!(Graph::from_pairs(path.as_ref().unwrap().edges()), path);
    assert_eq!(Graph::from_pairs([[0u16, 1], [2, 1]]), path);
    assert_eq!(Graph::from_pairs([[0u64, 1], [2, 1]].iter()), path);
    assert_eq!(Graph::from_pairs([0usize, 2].map(|v| (v, 1))), path);
    assert_eq!(Graph::from_pairs(Vec::<[i64; 2]>::new()), Ok(Graph::default()));
}

#[test]
fn a_pair_out_of_range_is_an_error() {
    assert_eq!(Graph::from_pairs([(0, 1), (-7, 1), (2, -8)]), Err(GraphError::NegativeNode(-7)));
    assert!(matches!(Graph::from_pairs([[0, 1u64 << 32]]), Err(GraphError::TooManyNodes(_))));
    assert!(matches!(Graph::from_pairs([[0, u128::MAX]]), Err(GraphError::TooManyNodes(_))));
}
