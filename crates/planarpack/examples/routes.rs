//! Shortest routes on a mapped file, with the roads' lengths in a plain array by edge id.
//!
//! `cargo run -p planarpack --features petgraph --example routes -- Basel Lugano`

use petgraph::visit::EdgeRef;
use planarpack::{NodeNames, PackOptions, PackedGraph};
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

/// Packs the roads into a file, and returns their lengths by edge id.
fn save(path: &Path) -> Result<Vec<u32>, Box<dyn Error>> {
    let names = NodeNames::Text(TOWNS.into_iter().collect());
    let options = PackOptions::new().names(&names).edge_ids(true);
    let packed = planarpack::pack_edges(ROADS.map(|(u, v, _)| (u, v)), &options)?;
    std::fs::write(path, &packed.bytes)?;

    let mut lengths = vec![0; ROADS.len()];
    for (id, (_, _, length)) in packed.edge_ids.iter().zip(ROADS) {
        lengths[id.ok_or("a loop has no id")? as usize] = length;
    }
    Ok(lengths)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("roads.plp");
    let lengths = save(&path)?;

    let graph = PackedGraph::open(&path)?;
    let town = |argument: usize, default: &str| {
        let name = std::env::args().nth(argument).unwrap_or(default.into());
        graph.names().node(name.as_str()).ok_or(format!("{name} is not among {TOWNS:?}"))
    };
    let (from, to) = (town(1, "Basel")?, town(2, "Lugano")?);
    let route = petgraph::algo::astar(&graph, from, |v| v == to, |road| lengths[road.id()], |_| 0);
    let (length, towns) = route.ok_or("there is no route")?;
    let towns: Vec<String> = towns.into_iter().map(|v| graph.names().get(v).to_string()).collect();
    println!("{length} km: {}", towns.join(", "));
    Ok(())
}
