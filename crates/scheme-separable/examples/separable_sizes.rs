//! Prints where the bits of `separable` and `map` go, for one generated graph.

use planarpack_families::Family;
use planarpack_graph::Repeats;
use planarpack_scheme_separable::{Map, PartSizes, Separable, SizeSplit};
use planarpack_scheme_separable::{encode_map, encode_separable};
use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (family, nodes, sizes) = match &arguments[..] {
        [family, nodes] => (family, nodes, PartSizes::default()),
        [family, nodes, mini, micro] => {
            (family, nodes, PartSizes::new(mini.parse()?, micro.parse()?)?)
        }
        _ => return Err("usage: separable_sizes FAMILY NODES [MINI MICRO]".into()),
    };
    let graph = family.parse::<Family>()?.generate(nodes.parse()?, 1)?;
    let report = |scheme: &str, SizeSplit { table_indexes, table, bookkeeping, payload, .. }| {
        let [indexes, table, bookkeeping, payload] = [table_indexes, table, bookkeeping, payload]
            .map(|bits| bits as f64 / graph.edge_count() as f64);
        let total = indexes + table + bookkeeping;
        writeln!(
            std::io::stdout(),
            "{scheme}: {indexes:.2} table indexes + {table:.2} table + {bookkeeping:.2} \
             bookkeeping = {total:.2} bits per edge, of which {payload:.2} are payload"
        )
    };

    let sections = encode_separable(&graph, sizes).sections;
    report("separable", Separable::open(&sections.view())?.size_split())?;
    if let Ok(plane) = planarpack_plane::embed(&graph) {
        let sections = encode_map(&plane, &Repeats::default(), sizes)?.sections;
        report("map", Map::open(&sections.view())?.size_split())?;
    }
    Ok(())
}
