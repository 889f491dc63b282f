//! Reads any bytes as a file of graphs.
#![no_main]

#[path = "../../../crates/planarpack/tests/it/face_oracle.rs"]
#[expect(dead_code, reason = "only its check is of use here")]
mod face_oracle;

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use planarpack::{Columns, Value};
use planarpack_io::{Format, Header, Input, Keep, NodeTable, ReadOptions, Reader, Writer};

/// A few bytes can declare more nodes than this, and work on each of them would stall the fuzzer.
const MOST_ITEMS: usize = 5000;

static ONLY: LazyLock<Option<Format>> =
    LazyLock::new(|| Some(std::env::var("FUZZ_ONLY").ok()?.parse().unwrap()));

fuzz_target!(|bytes: &[u8]| {
    let mut options = ReadOptions::default();
    options.format = *ONLY;
    options.header = [Header::Auto, Header::Yes, Header::No][bytes.len() % 3];
    match (bytes.len() % 7, *ONLY) {
        (0, Some(Format::Gml | Format::GraphMl | Format::Dot)) => {
            options.names = Some("label".into())
        }
        (0, Some(Format::EdgeList | Format::Csv | Format::Tsv)) => {
            options.ends = "3,1".parse().ok()
        }
        (1, Some(Format::EdgeList | Format::Csv | Format::Tsv)) => {
            options.ends = "to,2".parse().ok()
        }
        _ => {}
    }
    options.max_decompressed_bytes = 1 << 20;
    if bytes.len() % 2 == 1 {
        options.keep = Keep::All;
        options.position_bits = (bytes.len() % 11 == 0).then_some(9);
        // Now and then the bytes are their own table of nodes.
        options.nodes =
            NodeTable::read(bytes, "input", &options).ok().filter(|_| bytes[0] % 4 == 0);
    }
    let inputs = Reader::new(bytes, "input", &options)
        .and_then(|mut reader| reader.try_for_each(|input| input.map(|input| check(&input))));
    if let Err(error) = inputs {
        assert!(error.to_string().starts_with("input"));
    }
});

fn check(input: &Input) {
    let (n, m) = (input.graph.node_count(), input.graph.edge_count());
    assert_eq!(input.names.len(), n);
    if n + m > MOST_ITEMS {
        return;
    }
    match input.plane_graph() {
        Ok(plane) => assert_eq!((plane.node_count(), plane.edge_count()), (n, m)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    let mut text = Vec::new();
    let edges = input.graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
    let writer = Writer::new(Format::EdgeList, n).names(|v| input.names.get(v));
    if writer.write(edges, &mut text).is_ok() {
        let again = Reader::new(&text[..], "output", &ReadOptions::default())
            .and_then(Reader::only)
            .unwrap();
        assert_eq!(by_name(&again), by_name(input));
    }
    assert!(input.node_data.iter().all(|(_, values)| values.len() == n));
    if let Some(faces) = input.faces() {
        let packed = planarpack::pack_mesh(input.graph.clone(), faces.iter(), &Default::default());
        let packed = packed.unwrap();
        let file = planarpack::PackedFile::from_bytes(&packed.bytes).unwrap();
        file.verify().unwrap();
        face_oracle::assert_faces(&file, &packed.order, &Vec::from_iter(faces.iter().map(Vec::from)));
        for format in [Format::Ply, Format::Obj, Format::Off, Format::Stl] {
            let writer = Writer::new(format, n).faces(faces).node_data(&input.node_data);
            drop(writer.write([], std::io::sink()));
        }
    }
    if let Some(columns) = input.edge_data.as_ref().filter(|_| m > 0) {
        check_rows(input, columns);
    }
}

/// The rows, written as CSV, are read back with the same ends and values.
fn check_rows(input: &Input, columns: &Columns) {
    let mut text = Vec::new();
    let edges = input.graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
    let writer = Writer::new(Format::Csv, input.names.len()).names(|v| input.names.get(v));
    if writer.edge_data(columns).write(edges, &mut text).is_ok() {
        let mut options = ReadOptions::default();
        options.keep = Keep::All;
        let again = Reader::new(&text[..], "output.csv", &options).and_then(Reader::only).unwrap();
        assert_eq!(rows(&again), rows(input));
    }
}

fn rows(input: &Input) -> Vec<Vec<Option<String>>> {
    let row = |(row, ends): (usize, &[u32; 2])| {
        let ends = ends.map(|v| Some(input.names.get(v as usize).to_string()));
        let columns = input.edge_data.iter().flat_map(Columns::iter);
        // A float of few digits comes back as a decimal.
        let cells = columns.map(|(_, values)| match values.get(row)? {
            Value::Decimal(decimal) => {
                Some(Value::F64(decimal.to_string().parse().ok()?).to_string())
            }
            value => Some(value.to_string()),
        });
        ends.into_iter().chain(cells).collect()
    };
    input.graph.edges().iter().enumerate().map(row).collect()
}

/// The names and the edges between them, sorted.
fn by_name(input: &Input) -> (Vec<String>, Vec<[String; 2]>) {
    let mut names: Vec<String> = input.names.iter().map(|name| name.to_string()).collect();
    let named = |edge: &[u32; 2]| edge.map(|v| names[v as usize].clone());
    let mut edges: Vec<[String; 2]> = input.graph.edges().iter().map(named).collect();
    edges.iter_mut().for_each(|ends| ends.sort());
    edges.sort();
    names.sort();
    (names, edges)
}
