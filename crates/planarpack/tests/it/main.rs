//! Tests of the umbrella through its public API.

mod damage;
mod features;
mod golden;
mod names;
mod packing;

use planarpack::{Graph, PackOptions, Packed, Scheme};
use planarpack_families::Family;

fn generate(family: &str, nodes: usize) -> Graph {
    family.parse::<Family>().unwrap().generate(nodes, 1).unwrap()
}

fn pack_as(graph: &Graph, scheme: Scheme) -> Packed {
    planarpack::pack(graph.clone(), &PackOptions::new().scheme(scheme).multi(true)).unwrap()
}

fn complete(nodes: usize) -> Graph {
    Graph::from_edges((0..nodes).flat_map(|v| (0..v).map(move |u| (u, v)))).unwrap()
}
