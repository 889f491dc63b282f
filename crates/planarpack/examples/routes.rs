//! Shortest routes on a mapped file, which holds the roads' lengths.
//!
//! `cargo run -p planarpack --features petgraph --example routes -- Basel Lugano`

use planarpack::{Columns, NodeNames, PackOptions, PackedGraph, Values};
use std::error::Error;
use std::path::Path;

const TOWNS: [&str; 7] = ["Basel", "Bern", "Zürich", "Lucerne", "Brig", "Chur", "Lugano"];

/// Two towns, and a rough distance in kilometres.
const ROADS: [(usize, usize, u32); 10] = [
    (0, 1, 95),
    (0, 2, 85),
    (0, 3, 100),
    (1, 3, 110),
    (1, 4, 110),
    (2, 3, 50),
    (2, 5, 120),
    (3, 6, 170),
    (4, 6, 150),
    (5, 6, 150),
];

fn save(path: &Path) -> Result<(), Box<dyn Error>> {
    let names = NodeNames::Text(TOWNS.into_iter().collect());
    let columns = Columns::new().with("km", Values::from_iter(ROADS.map(|(_, _, km)| km)));
    let options = PackOptions::new().names(&names).edge_data(&columns);
    let packed = planarpack::pack_edges(ROADS.map(|(u, v, _)| (u, v)), &options)?;
    Ok(std::fs::write(path, &packed.bytes)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("roads.plp");
    save(&path)?;

    let graph = PackedGraph::open(&path)?;
    let town = |argument: usize, default: &str| {
        let name = std::env::args().nth(argument).unwrap_or(default.into());
        graph.names().node(name.as_str()).ok_or(format!("{name} is not among {TOWNS:?}"))
    };
    let (from, to) = (town(1, "Basel")?, town(2, "Lugano")?);
    let km = graph.edge_column::<f64>("km")?;
    let length = |road| km.along(road).unwrap_or(f64::INFINITY);
    let route = petgraph::algo::astar(graph.digraph(), from, |v| v == to, length, |_| 0.0);
    let (length, towns) = route.ok_or("there is no route")?;
    let towns: Vec<String> = towns.into_iter().map(|v| graph.names().get(v).to_string()).collect();
    println!("{length} km: {}", towns.join(", "));
    Ok(())
}
