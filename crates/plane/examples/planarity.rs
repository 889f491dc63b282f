//! Tests a graph for planarity, and prints its embedding or the proof that it has none.
//!
//! Give the edges as arguments, or none for two examples:
//!
//! ```text
//! cargo run -p planarpack-plane --example planarity -- 0-1 1-2 2-0 2-3
//! ```

use planarpack_plane::{Graph, embed, kuratowski};
use std::process::ExitCode;

const CUBE: &str = "0-1 1-2 2-3 3-0 4-5 5-6 6-7 7-4 0-4 1-5 2-6 3-7";
const PETERSEN: &str = "0-1 1-2 2-3 3-4 4-0 0-5 1-6 2-7 3-8 4-9 5-7 7-9 9-6 6-8 8-5";

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1)).join(" ");
    let lists = if arguments.is_empty() { vec![CUBE, PETERSEN] } else { vec![&arguments[..]] };
    for list in lists {
        match parse(list) {
            Ok(graph) => report(&graph),
            Err(message) => {
                eprintln!("error: {message}");
                return ExitCode::from(2);
            }
        }
    }
    ExitCode::SUCCESS
}

fn parse(list: &str) -> Result<Graph, String> {
    let edge = |word: &str| {
        let ends = word.split_once('-').and_then(|(u, v)| u.parse().ok().zip(v.parse().ok()));
        ends.ok_or_else(|| format!("expected an edge such as 0-1, found {word:?}"))
    };
    let edges: Vec<_> = list.split_whitespace().map(edge).collect::<Result<_, _>>()?;
    Graph::from_edges(edges).map_err(|error| error.to_string())
}

fn report(graph: &Graph) {
    if let Ok(plane) = embed(graph) {
        println!("planar");
        for v in 0..plane.node_count() as u32 {
            println!("  around {v}: {:?}", plane.neighbors(v));
        }
        for start in plane.faces() {
            println!("  face {:?}", Vec::from_iter(plane.face(start).map(|dart| plane.tail(dart))));
        }
    } else if let Some(proof) = kuratowski(graph) {
        println!("not planar: {} on the nodes {:?}", proof.kind(), proof.branch_nodes());
        proof.paths().for_each(|path| println!("  path {path:?}"));
    }
}
