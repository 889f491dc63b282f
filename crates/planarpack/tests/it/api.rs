//! What the iterators, handles and panics promise, in every scheme.

use crate::{complete, generate, pack_as};
use planarpack::{Embedding, NodeHandle, PackOptions, PackedGraph, Queries, Scheme};
use planarpack_families::with_repeats;
use std::collections::HashSet;
use std::fmt::Debug;
use std::iter::FusedIterator;

fn graphs() -> Vec<PackedGraph<'static>> {
    let multi = |graph| with_repeats(&graph, 30, 40, 1).unwrap();
    let planar = multi(generate("stacked", 200));
    let schemes = Scheme::ALL.iter().filter(|scheme| scheme.has_queries());
    let dense = [8, 30].map(|nodes| pack_as(&multi(complete(nodes)), Scheme::NearPlanar));
    let all = schemes.map(|&scheme| pack_as(&planar, scheme)).chain(dense);
    all.map(|packed| packed.into_graph().unwrap()).collect()
}

/// From every point on, a clone folds to what is left, and the hint counts that.
fn check<T: PartialEq + Debug>(mut items: impl FusedIterator<Item = T> + Clone, is_exact: bool) {
    let all = Vec::from_iter(items.clone());
    for left in (0..=all.len()).map(|taken| &all[taken..]) {
        let (least, most) = items.size_hint();
        assert!(least <= left.len() && most >= Some(left.len()));
        assert!(!is_exact || Some(least) == most);
        let mut folded = Vec::new();
        items.clone().for_each(|item| folded.push(item));
        assert_eq!(folded, left);
        assert_eq!(items.next().as_ref(), left.first());
    }
    assert!(items.next().is_none());
}

#[test]
fn iterators_are_clone_fused_and_know_their_length() {
    for graph in graphs() {
        check(graph.edges(), true);
        for v in 0..graph.node_count() {
            check(graph.neighbors(v), true);
            check(graph.incident(v), true);
            check(graph.neighbor_handles(NodeHandle::new(v)), true);
            check(graph.outgoing(v), false);
            let loops = graph.neighbors(v).filter(|&w| w == v).count() / 2;
            assert_eq!(graph.incoming(v).count(), graph.degree(v) - loops);
        }
    }
}

#[test]
fn handles_are_equal_if_their_nodes_are() {
    for graph in graphs() {
        let found = HashSet::<NodeHandle>::from_iter(graph.neighbor_handles(NodeHandle::new(0)));
        assert_eq!(found, graph.neighbors(0).map(NodeHandle::new).collect());
    }
    assert!(NodeHandle::new(1) < NodeHandle::new(2));
}

#[test]
fn checked_queries_give_none_out_of_range() {
    let graph =
        planarpack::pack_edges([(0, 1)], &PackOptions::new()).unwrap().into_graph().unwrap();
    for (v, exists) in [(1, true), (2, false), (usize::MAX, false)] {
        assert_eq!(graph.checked_degree(v), exists.then_some(1));
        assert_eq!(graph.checked_neighbors(v).and_then(Iterator::last), exists.then_some(0));
        assert_eq!(graph.checked_incident(v).and_then(Iterator::last), exists.then_some((0, 0)));
        assert_eq!(graph.checked_adjacent(v, 0), exists.then_some(true));
        assert_eq!(graph.checked_endpoints(v - 1), exists.then_some((0, 1)));
    }
}

#[test]
fn panics_point_at_the_caller() {
    thread_local!(static PLACE: std::cell::Cell<Option<String>> = const { std::cell::Cell::new(None) });
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        PLACE.set(panic.location().map(|place| place.file().into()));
        usual(panic);
    }));
    let queries: [fn(&PackedGraph); 10] = [
        |graph| _ = graph.degree(9999),
        |graph| _ = graph.neighbors(9999),
        |graph| _ = graph.incident(9999),
        |graph| _ = graph.outgoing(9999),
        |graph| _ = graph.adjacent(0, 9999),
        |graph| _ = graph.endpoints(9999),
        |graph| _ = graph.names().get(9999),
        |graph| _ = Queries::degree(graph, 9999),
        |graph| graph.visit_neighbors(&[NodeHandle::new(9999)], |_, _| ()),
        |graph| _ = graph.embedding().unwrap().first_dart(9999),
    ];
    for graph in graphs() {
        for (index, query) in queries.into_iter().enumerate() {
            assert!(std::panic::catch_unwind(|| query(&graph)).is_err());
            assert_eq!(
                PLACE.take().as_deref(),
                Some(file!()),
                "query {index} in {}",
                graph.scheme()
            );
        }
    }
}

/// It compiles only if a graph need not be dropped before its bytes change, as in the first release.
#[test]
fn a_borrowed_graph_ends_with_its_last_use() {
    let mut bytes = pack_as(&complete(3), Scheme::Auto).bytes;
    let graph = PackedGraph::from_bytes(&bytes).unwrap();
    assert_eq!(graph.degree(0), 2);
    bytes.clear();
}
