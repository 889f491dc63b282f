//! Opens, queries and verifies any bytes as a packed file.
#![no_main]

#[path = "../../../crates/planarpack/tests/it/face_oracle.rs"]
#[expect(dead_code, reason = "only its check of the queries is of use here")]
mod face_oracle;
#[path = "../../src/verify/reframe.rs"]
mod reframe;
#[path = "../../src/verify/rows.rs"]
#[expect(dead_code, reason = "only its check is of use here")]
mod rows;

use std::sync::LazyLock;

use libfuzzer_sys::{Corpus, fuzz_target};
use planarpack::conformance::{check_edges, check_embedding, check_queries};
use planarpack::{Dart, Embedding, Face, Graph, NodeHandle, Of, Router, Scheme, Value};
use planarpack::{PackedEmbedding, PackedFile, PackedGraph};

static ONLY: LazyLock<Option<Scheme>> =
    LazyLock::new(|| Some(std::env::var("FUZZ_ONLY").ok()?.parse().unwrap()));

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let Ok(file) = PackedFile::from_bytes_without_checksums(bytes) else { return Corpus::Keep };
    if ONLY.is_some_and(|scheme| scheme != file.scheme()) {
        return Corpus::Reject;
    }
    use_unverified(&file);
    let body = reframe::body(bytes).expect("it opened");
    let repaired = reframe::with_body(bytes, body).expect("it opened");
    let file = PackedFile::from_bytes(&repaired).expect("only the checksums have changed");
    match file.verify() {
        Ok(()) => check_consistent(&file),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    Corpus::Keep
});

/// At most about 64 numbers below `count`, spread out, with the first and the last.
fn some_below(count: usize) -> impl Iterator<Item = usize> {
    (0..count).step_by(1 + count / 64).chain(count.checked_sub(1))
}

/// Answers may be wrong, but must come, and be in range.
fn use_unverified(file: &PackedFile) {
    let n = file.node_count();
    assert_eq!(file.size_report().nodes, n);
    assert!(file.edges().all(|(u, v)| u < n && v < n));
    let names = file.names();
    assert_eq!(names.unpack().len(), n);
    for v in some_below(n) {
        assert!(names.node(names.get(v).as_name()).is_none_or(|w| w < n));
    }
    drop(file.to_plane_graph());
    read_data(file);
    read_faces(file);
    if let Ok(graph) = file.graph() {
        query(&graph);
        graph.embedding().iter().for_each(navigate);
    }
}

fn read_data(file: &PackedFile) {
    let (n, m) = (file.node_count(), file.edge_count());
    assert!(file.rows().all(|row| row.tail() < n && row.head() < n && row.edge() < m));
    drop((file.unpack_node_data(), file.unpack_edge_data()));
    for name in file.column_names(Of::Node) {
        let column = file.node_column::<Value>(name).unwrap();
        std::hint::black_box(Vec::from_iter(some_below(n).map(|v| column.get(v))));
    }
    let nearest = file.positions().ok().and_then(|positions| positions.nearest([3.0, 4.0]));
    assert!(nearest.is_none_or(|v| v < n));
    let Ok(graph) = file.graph() else { return };
    if let (Ok(mut router), Some(last)) = (Router::new(&graph, None), n.checked_sub(1)) {
        drop(router.route(0, last));
    }
    for name in file.column_names(Of::Edge) {
        let column = graph.edge_column::<Value>(name).unwrap();
        let arcs = some_below(n).flat_map(|v| graph.outgoing(v).chain(graph.incoming(v)).take(9));
        std::hint::black_box(Vec::from_iter(arcs.map(|arc| column.along(arc))));
    }
}

fn read_faces(file: &PackedFile) {
    let (n, m) = (file.node_count(), file.edge_count());
    let is_in_range = |face: &Face| face.corners().all(|v| v < n) && face.edges().flatten().all(|e| e < m);
    assert!(file.faces().into_iter().flatten().all(|face| is_in_range(&face)));
    let Ok(graph) = file.graph() else { return };
    let Ok(faces) = graph.faces() else { return };
    let along = some_below(m).step_by(8).flat_map(|edge| faces.along(edge).take(3));
    for face in some_below(n).step_by(8).flat_map(|v| faces.at(v).take(9)).chain(along) {
        let across = face.corners().next().and_then(|_| faces.across(&face, 0));
        assert!(is_in_range(&face) && across.iter().all(is_in_range));
    }
    std::hint::black_box(some_below(m).filter(|&edge| faces.is_boundary(edge)).count());
}

fn query(graph: &PackedGraph) {
    let (n, m) = (graph.node_count(), graph.edge_count());
    for v in some_below(n) {
        std::hint::black_box((graph.degree(v), graph.adjacent(v, v), graph.adjacent(v, n - 1 - v)));
        assert!(graph.incident(v).all(|(w, edge)| w < n && edge < m));
        // `for_each` may take another path through an iterator than `all` does.
        graph.neighbors(v).for_each(|w| assert!(w < n));
        let handles: Vec<NodeHandle> = graph.neighbor_handles(NodeHandle::new(v)).take(5).collect();
        graph.visit_neighbors(&handles, |_, neighbor| assert!(neighbor.node() < n));
        for w in graph.neighbors(v).take(8) {
            std::hint::black_box(graph.adjacent(v, w));
        }
    }
    assert!(graph.bfs(0..n).take(200).all(|reached| reached.node < n));
    graph.edges().for_each(|(u, v)| assert!(u < n && v < n));
    assert!(some_below(m).map(|edge| graph.endpoints(edge)).all(|(u, v)| u < n && v < n));
}

fn navigate(plane: &PackedEmbedding) {
    let (n, m) = (plane.graph().node_count(), plane.graph().edge_count());
    assert!(some_below(n).filter_map(|v| plane.first_dart(v)).all(|dart| dart.edge() < m));
    for dart in some_below(m).flat_map(|edge| [Dart::new(edge, false), Dart::new(edge, true)]) {
        assert!(plane.next_dart(dart).edge() < m && plane.prev_dart(dart).edge() < m);
        assert!(plane.tail(dart) < n);
    }
    assert!(plane.faces().count() <= 2 * m);
}

/// After `verify`, all answers must agree with the file's own list of edges.
fn check_consistent(file: &PackedFile) {
    let n = file.node_count();
    let edges = file.edges().map(|(u, v)| [u as u32, v as u32]).collect();
    let own = Graph::new(n, edges).unwrap();
    let identity: Vec<u32> = (0..n as u32).collect();
    check_edges(file, &own, &identity).unwrap();
    if let Ok(graph) = file.graph() {
        check_queries(&graph, &own, &identity).unwrap();
        graph.embedding().iter().for_each(|plane| check_embedding(plane, &own).unwrap());
    }
    if file.mesh_face_count().is_some() {
        face_oracle::assert_queries(file);
    }
    let names = file.names();
    (0..n).for_each(|v| assert_eq!(names.node(names.get(v).as_name()), Some(v)));
    if let Some(of_edges) = file.unpack_edge_data().unwrap() {
        let ends = file.rows().map(|row| (row.tail(), row.head()));
        let graph = Graph::new(n, ends.map(|(u, v)| [u as u32, v as u32]).collect()).unwrap();
        let (directed, of_nodes) = (file.is_directed(), file.unpack_node_data().unwrap());
        rows::Rows { graph, directed, of_nodes, of_edges }.check(file, &identity).unwrap();
    }
}
