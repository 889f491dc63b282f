//! Reads any bytes with every reader, and writes each graph as an edge list that must read back.
//!
//! The last byte of the input picks the format or leaves it to detection, and picks the header rule.
//! `FUZZ_FORMAT=ply` keeps a run to one reader.
#![no_main]

use planarpack_io::{Format, Header, Input, ReadOptions, Reader, Writer};
use std::sync::LazyLock;

static ONLY: LazyLock<Option<Format>> =
    LazyLock::new(|| Some(std::env::var("FUZZ_FORMAT").ok()?.parse().unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_last() else { return };
    let mut options = ReadOptions::default();
    options.format = ONLY.or(Format::all().nth(usize::from(choice % 32)));
    options.header = [Header::Auto, Header::Yes, Header::No][usize::from(choice / 32 % 3)];
    options.max_decompressed_bytes = 1 << 20;
    let Ok(reader) = Reader::new(bytes, "input", &options) else { return };
    for input in reader.flatten().filter(|input| input.names.len() <= 1000).take(4) {
        if let Ok(plane) = input.plane_graph() {
            assert_eq!(plane.edge_count(), input.graph.edge_count());
        }
        let copy = through_edge_list(&input);
        assert_eq!(copy.names.len(), input.names.len());
        assert_eq!(named_ends(&copy), named_ends(&input));
    }
});

fn through_edge_list(input: &Input) -> Input {
    let edges = input.graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
    let writer = Writer::new(Format::EdgeList, input.names.len()).names(|v| input.names.get(v));
    let mut text = Vec::new();
    writer.write(edges, &mut text).unwrap();
    Reader::new(&text[..], "copy", &ReadOptions::default()).unwrap().only().unwrap()
}

fn named_ends(input: &Input) -> Vec<planarpack_io::Name<'_>> {
    input.graph.edges().as_flattened().iter().map(|&v| input.names.get(v as usize)).collect()
}
