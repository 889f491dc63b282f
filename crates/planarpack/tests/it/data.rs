//! Columns and directions, against the rows that went in.

use crate::generate;
use planarpack::columns::Decimal;
use planarpack::{
    Columns, Error, Graph, NodeNames, Of, PackOptions, Packed, PackedEdge, PackedFile,
};
use planarpack::{Scheme, Value, Values, pack, pack_edges, pack_embedded};
use proptest::prelude::*;

type Row = (usize, usize, Vec<String>);

/// A value as text that differs wherever the bits do.
fn exact(value: Option<Value>) -> String {
    match value {
        Some(Value::F32(float)) => float.to_bits().to_string(),
        Some(Value::F64(float)) => float.to_bits().to_string(),
        other => format!("{other:?}"),
    }
}

fn sorted(rows: impl IntoIterator<Item = Row>) -> Vec<Row> {
    let mut rows = Vec::from_iter(rows);
    rows.sort();
    rows
}

/// A column of each kind, whose values are drawn from few, so that an arc often equals its reverse.
pub(crate) fn columns(rows: usize, seed: u64) -> Columns {
    fn draw<T: Copy>(pool: &[T], rows: usize, rng: &mut fastrand::Rng) -> Vec<Option<T>> {
        let pool = &pool[rng.usize(..pool.len())..];
        (0..rows).map(|_| pool.get(rng.usize(..=pool.len())).copied()).collect()
    }
    let rng = &mut fastrand::Rng::with_seed(seed);
    let decimals = [i64::MIN, 5, -250].map(|units| Decimal::new(units, 3));
    Columns::new()
        .with("integer", Values::from_iter(draw(&[i64::MIN, i64::MAX, 0, 7], rows, rng)))
        .with("decimal", Values::from_iter(draw(&decimals, rows, rng)))
        .with("f32", Values::from_iter(draw(&[f32::NAN, f32::MAX, 0.1], rows, rng)))
        .with("f64", Values::from_iter(draw(&[5e-324, -0.0, f64::INFINITY, 0.0], rows, rng)))
        .with("", Values::from_iter(draw(&["", "\0\n", "Zürich"], rows, rng)))
}

#[track_caller]
fn assert_comes_back(packed: &Packed, graph: &Graph, directed: bool, data: [&Columns; 2]) {
    let file = PackedFile::from_bytes(&packed.bytes).unwrap();
    assert_holds(&file, &packed.order, graph, directed, data);
}

/// `order[i]` is the node of `graph` that has packed number `i`.
#[track_caller]
pub(crate) fn assert_holds(
    file: &PackedFile,
    order: &[u32],
    graph: &Graph,
    directed: bool,
    data: [&Columns; 2],
) {
    file.verify().unwrap();
    assert_eq!(file.is_directed(), directed);
    let cells =
        |columns: &Columns, row| Vec::from_iter(columns.iter().map(|c| exact(c.1.get(row))));
    let nodes = file.unpack_node_data().unwrap();
    let mut number = vec![0; order.len()];
    for (v, &input) in order.iter().enumerate() {
        assert_eq!(cells(&nodes, v), cells(data[0], input as usize));
        number[input as usize] = v;
    }

    let given = graph.edges().iter().map(|ends| ends.map(|v| number[v as usize]));
    let given = sorted(given.enumerate().map(|(row, [u, v])| (u, v, cells(data[1], row))));
    let edges = file.unpack_edge_data().unwrap().unwrap();
    let rows =
        file.rows().enumerate().map(|(row, arc)| (arc.tail(), arc.head(), cells(&edges, row)));
    assert_eq!(sorted(rows), given);

    let Ok(queries) = file.graph() else { return };
    let columns = Vec::from_iter(data[1].iter().map(|(name, _)| file.edge_column(name).unwrap()));
    let row = |arc: PackedEdge| {
        (arc.tail(), arc.head(), columns.iter().map(|c| exact(c.along(arc))).collect())
    };
    let reverses = given.iter().filter(|row| !directed && row.0 != row.1);
    let arcs = sorted(reverses.map(|(u, v, cells)| (*v, *u, cells.clone())).chain(given.clone()));
    let nodes = 0..file.node_count();
    assert_eq!(sorted(nodes.clone().flat_map(|v| queries.outgoing(v)).map(row)), arcs);
    assert_eq!(sorted(nodes.clone().flat_map(|v| queries.incoming(v)).map(row)), arcs);
    assert!(nodes.clone().all(|v| queries.outgoing(v).all(|arc| arc.tail() == v)));
    assert!(nodes.clone().all(|v| queries.incoming(v).all(|arc| arc.head() == v)));
}

/// Packs the rows with columns, checks them, and returns whether the scheme took the graph.
#[track_caller]
fn round_trip(graph: &Graph, scheme: Scheme, directed: bool, seed: u64) -> bool {
    let data = [columns(graph.node_count(), seed), columns(graph.edge_count(), seed + 1)];
    let names = NodeNames::Dense { first: 1, count: graph.node_count() };
    let options = PackOptions::new()
        .scheme(scheme)
        .directed(directed)
        .node_data(&data[0])
        .edge_data(&data[1]);
    match pack(graph.clone(), &if seed.is_multiple_of(2) { options.names(&names) } else { options })
    {
        Err(Error::Inapplicable(_)) => false,
        packed => {
            assert_comes_back(&packed.unwrap(), graph, directed, data.each_ref());
            true
        }
    }
}

#[test]
fn every_list_of_up_to_four_rows_on_two_nodes_comes_back() {
    for (rows, code) in
        (0..=4).flat_map(|rows| (0..1u32 << (2 * rows)).map(move |code| (rows, code)))
    {
        let edges = (0..rows).map(|row| [0, 1].map(|end| code >> (2 * row + end) & 1));
        let graph = Graph::new(2, edges.collect()).unwrap();
        assert!([false, true].iter().all(|&directed| round_trip(
            &graph,
            Scheme::Auto,
            directed,
            code.into()
        )));
    }
}

#[test]
fn every_scheme_keeps_rows_and_columns() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (&scheme, directed) in Scheme::ALL.iter().flat_map(|s| [(s, false), (s, true)]) {
        let mut rows = generate("sphere", 200).into_edges();
        let reversed = |&[u, v]: &[u32; 2]| [v, u];
        rows.iter_mut().filter(|_| rng.bool()).for_each(|row| *row = reversed(row));
        if directed {
            rows.extend(Vec::from_iter(rows.iter().step_by(2).map(reversed)));
        }
        assert!(round_trip(&Graph::new(200, rows.clone()).unwrap(), scheme, directed, 2));
        rows.extend(Vec::from_iter(rows.iter().step_by(7).copied().chain([
            [3, 3],
            [3, 3],
            [9, 9],
        ])));
        let is_taken = round_trip(&Graph::new(200, rows).unwrap(), scheme, directed, 3);
        assert_eq!(is_taken, scheme != Scheme::Ternary);
    }
}

proptest! {
    #[test]
    fn any_rows_come_back(
        rows in prop::collection::vec([0..7u32, 0..7u32], ..40),
        scheme in prop::sample::select([&[Scheme::Auto; 4][..], Scheme::ALL].concat()),
        directed: bool,
        seed: u32,
    ) {
        let is_taken = round_trip(&Graph::new(8, rows).unwrap(), scheme, directed, seed.into());
        prop_assert!(is_taken || scheme != Scheme::Auto);
    }
}

#[test]
fn an_arc_and_its_reverse_share_an_edge_and_an_equal_value() {
    let roads = generate("roads", 20_000).into_edges();
    let mut rng = fastrand::Rng::with_seed(1);
    let lengths = Vec::from_iter(roads.iter().map(|_| rng.i64(..).rem_euclid(1 << 16)));
    let bits = |rows: Vec<[u32; 2]>, lengths: &[i64], directed| {
        let columns = Columns::new().with("length", lengths);
        let options = PackOptions::new().directed(directed).edge_data(&columns);
        let report = pack(Graph::new(20_000, rows).unwrap(), &options)
            .unwrap()
            .graph()
            .unwrap()
            .size_report();
        assert_eq!(report.edges, roads.len());
        report.bits.data as f64 / roads.len() as f64
    };
    let both = Vec::from_iter(roads.iter().copied().chain(roads.iter().map(|&[u, v]| [v, u])));
    assert!(bits(roads.clone(), &lengths, false) < 17.5);
    assert!(bits(both.clone(), &lengths.repeat(2), true) < 16.5);
    let mut uphill = lengths.repeat(2);
    uphill.iter_mut().step_by(200).for_each(|length| *length /= 2);
    assert!(bits(both, &uphill, true) < 17.0);
}

#[test]
fn repeated_arcs_are_paired_by_their_values() {
    let columns = Columns::new().with("w", &[1, 2, 3, 3, 1, 2][..]);
    let rows = [(0, 1), (0, 1), (0, 1), (1, 0), (1, 0), (1, 0)];
    let options = PackOptions::new().directed(true).edge_data(&columns).edge_ids(true);
    let ids = pack_edges(rows, &options).unwrap().edge_ids;
    assert_eq!([ids[0], ids[1], ids[2]], [ids[4], ids[5], ids[3]]);
}

#[test]
fn directions_alone_merge_repeats_as_usual() {
    let rows = [(0, 1), (0, 1), (1, 2), (2, 1), (2, 2)];
    let packed = pack_edges(rows, &PackOptions::new().directed(true)).unwrap();
    assert_eq!((packed.merged_repeats, packed.dropped_loops), (1, 1));
    let file = PackedFile::from_bytes(&packed.bytes).unwrap();
    let rows = file.rows().map(|arc| [arc.tail(), arc.head()].map(|v| packed.order[v]));
    let mut rows = Vec::from_iter(rows);
    rows.sort_unstable();
    assert_eq!(rows, [[0, 1], [1, 2], [2, 1]]);
}

#[test]
fn rows_may_come_with_an_embedding() {
    let plane = planarpack::plane::embed(&generate("thinned", 100)).unwrap().mirrored();
    let arcs = plane.edges().flat_map(|[u, v]| [[v, u], [u, v]]).skip(1);
    let graph = Graph::new(100, arcs.collect()).unwrap();
    let data = [Columns::new(), columns(graph.edge_count(), 1)];
    let options = PackOptions::new().directed(true).edge_data(&data[1]).keep_embedding(true);
    let packed = pack_embedded(graph.clone(), plane.clone(), &options).unwrap();
    assert_comes_back(&packed, &graph, true, data.each_ref());
    let other = pack_embedded(generate("path", 100), plane, &PackOptions::new());
    assert!(matches!(other, Err(Error::OtherEmbedding)));
}

#[test]
fn wrong_columns_are_errors_that_say_what_there_is() {
    let columns = Columns::new().with("km", &[1.5][..]);
    let error = pack_edges([(0, 1)], &PackOptions::new().node_data(&columns)).unwrap_err();
    assert_eq!(error.to_string(), "the column \"km\" has 1 rows for 2 nodes");
    let graph = pack_edges([(0, 1)], &PackOptions::new().edge_data(&columns))
        .unwrap()
        .into_graph()
        .unwrap();
    assert!(graph.edge_column::<f64>("m").unwrap_err().to_string().ends_with("has [\"km\"]"));
    assert!(matches!(graph.node_column::<f64>("km"), Err(Error::NoColumn { of: Of::Node, .. })));
    assert!(matches!(graph.edge_column::<i64>("km"), Err(Error::ColumnType { .. })));
}

#[cfg(feature = "petgraph")]
#[test]
fn dijkstra_on_stored_weights_and_directions_agrees_with_petgraph() {
    use petgraph::algo::{dijkstra, kosaraju_scc};
    let mut rng = fastrand::Rng::with_seed(1);
    let arcs = generate("roads", 2000).into_edges().into_iter().flat_map(|[u, v]| [(u, v), (v, u)]);
    let arcs = Vec::from_iter(arcs.map(|(u, v)| (u, v, rng.i64(-4..99))).filter(|arc| arc.2 > 0));
    let columns = Columns::new().with("w", Values::from_iter(arcs.iter().map(|arc| arc.2)));
    let plain = petgraph::graph::DiGraph::<(), i64>::from_edges(&arcs);
    let options = PackOptions::new().directed(true).edge_data(&columns);
    let packed = planarpack::pack_petgraph(&plain, &options).unwrap();
    let (graph, number) = (packed.graph().unwrap(), packed.numbers());
    let weights = graph.edge_column::<i64>("w").unwrap();
    let parts = kosaraju_scc(&plain);
    let start = parts.iter().max_by_key(|part| part.len()).unwrap()[0];
    let from = number[start.index()] as usize;
    let found = dijkstra(graph.digraph(), from, None, |arc| weights.along(arc).unwrap());
    let expected = dijkstra(&plain, start, None, |arc| *arc.weight());
    assert!(found.len() > 1000 && found.len() == expected.len());
    assert!(expected.iter().all(|(v, cost)| found[&(number[v.index()] as usize)] == *cost));
    assert_eq!(kosaraju_scc(graph.digraph()).len(), parts.len());
}
