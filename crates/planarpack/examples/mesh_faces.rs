//! Packs a mesh with its embedding, and reads its faces back from the packed bits.
//!
//! `cargo run -p planarpack --example mesh_faces -- [MESH.off|.obj|.ply|.stl]`

use planarpack::{Embedding, PackOptions};
use planarpack_io::{ReadOptions, Reader};

/// A pyramid on a square, for when no file is given.
const PYRAMID: &str = "OFF
5 5 0
0 0 0\n2 0 0\n2 2 0\n0 2 0\n1 1 1
4 3 2 1 0\n3 0 1 4\n3 1 2 4\n3 2 3 4\n3 3 0 4
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reader = match std::env::args_os().nth(1) {
        Some(path) => Reader::open(path, &ReadOptions::default())?,
        None => Reader::new(PYRAMID.as_bytes(), "pyramid", &ReadOptions::default())?,
    };
    let mesh = reader.only()?;
    let packed =
        planarpack::pack_plane(mesh.plane_graph()?, &PackOptions::new().keep_embedding(true))?;
    eprintln!(
        "{} edges in {} bytes as {}",
        mesh.graph.edge_count(),
        packed.bytes.len(),
        packed.scheme
    );

    // A hole in the mesh is a face of the plane graph too.
    let graph = packed.graph()?;
    let plane = graph.embedding()?;
    for first in plane.faces() {
        let corners: Vec<u32> =
            plane.face(first).map(|dart| packed.order[plane.tail(dart)]).collect();
        println!("{corners:?}");
    }
    Ok(())
}
