#[cfg(feature = "petgraph")]
#[test]
fn petgraph_algorithms_agree_on_the_packed_bits() {
    use petgraph::algo::{astar, connected_components, dijkstra};
    use petgraph::graph::{NodeIndex, UnGraph};
    use petgraph::visit::{Bfs, Dfs, EdgeRef, Walker};

    let roads = planarpack_families::with_repeats(&crate::generate("roads", 500), 9, 3, 1).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let weighted = roads.edges().iter().map(|&[u, v]| (u, v, rng.u32(1..100)));
    let plain = UnGraph::<(), u32>::from_edges(weighted.chain([(501, 502, 1)]));

    let options = planarpack::PackOptions::new().multi(true).edge_ids(true);
    let packed = planarpack::pack_petgraph(&plain, &options).unwrap();
    let mut weights = vec![0; plain.edge_count()];
    for (id, &weight) in packed.edge_ids.iter().zip(plain.edge_weights()) {
        weights[id.unwrap() as usize] = weight;
    }
    let (graph, numbers) = (packed.graph().unwrap(), packed.numbers());
    let (start, weight) = (numbers[0] as usize, |edge: planarpack::PackedEdge| weights[edge.id()]);

    let expected = dijkstra(&plain, NodeIndex::new(0), None, |edge| *edge.weight());
    let found = dijkstra(&graph, start, None, weight);
    assert_eq!(found.len(), expected.len());
    assert!(expected.iter().all(|(v, far)| found[&(numbers[v.index()] as usize)] == *far));
    let (&goal, &far) = found.iter().max_by_key(|&(&v, &far)| (far, v)).unwrap();
    assert_eq!(astar(&graph, start, |v| v == goal, weight, |_| 0).unwrap().0, far);
    assert_eq!(Bfs::new(&graph, start).iter(&graph).count(), found.len());
    assert_eq!(Dfs::new(&graph, start).iter(&graph).count(), found.len());
    assert_eq!(connected_components(&graph), connected_components(&plain));
}

#[cfg(feature = "serde")]
#[test]
fn graphs_and_reports_pass_through_serde() {
    use planarpack::{PackedGraph, Scheme, SizeReport};

    let graph = crate::pack_as(&crate::generate("wheel", 9), Scheme::Book).into_graph().unwrap();
    let text = serde_json::to_string(&graph).unwrap();
    assert_eq!(serde_json::from_str::<PackedGraph>(&text).unwrap().as_bytes(), graph.as_bytes());
    assert!(serde_json::from_str::<PackedGraph>("[1, 2, 3]").is_err());

    let report = serde_json::to_value(graph.size_report()).unwrap();
    assert_eq!((&report["scheme"], &report["nodes"]), (&"book".into(), &9.into()));
    assert_eq!(serde_json::from_value::<SizeReport>(report).unwrap(), graph.size_report());
}
