//! Computes the normal at each vertex of a packed mesh, and unpacks nothing for it.
//!
//! `cargo run -p planarpack --example vertex_normals -- [MESH.plp]`

use planarpack::{Columns, Error, Graph, PackOptions, PackedGraph};

/// A pyramid on a square, for when no file is given.
fn pyramid() -> Result<PackedGraph<'static>, Error> {
    let faces: [&[u32]; 5] = [&[3, 2, 1, 0], &[0, 1, 4], &[1, 2, 4], &[2, 3, 4], &[3, 0, 4]];
    let positions = Columns::new()
        .with("x", &[0, 2, 2, 0, 1][..])
        .with("y", &[0, 0, 2, 2, 1][..])
        .with("z", &[0, 0, 0, 0, 1][..]);
    let options = PackOptions::new().node_data(&positions);
    planarpack::pack_mesh(Graph::new(5, Vec::new())?, faces, &options)?.into_graph()
}

fn main() -> Result<(), Error> {
    let graph = std::env::args_os().nth(1).map_or_else(pyramid, PackedGraph::open)?;
    let axis = |name| graph.node_column::<f64>(name);
    let (axes, faces) = ([axis("x")?, axis("y")?, axis("z")?], graph.faces()?);
    let position = |v: usize| axes.each_ref().map(|axis| axis.get(v).unwrap_or(0.0));

    for v in 0..graph.node_count() {
        // Over the sides of a face, these cross products add up to its normal, times twice its area.
        let mut sum = [0.0; 3];
        for face in faces.at(v) {
            let corners = Vec::from_iter(face.corners().map(position));
            for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                for (i, j, k) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
                    sum[i] += a[j] * b[k] - a[k] * b[j];
                }
            }
        }
        let length = sum.iter().map(|x| x * x).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        let [x, y, z] = sum.map(|x| x / length);
        println!("{} {x:.6} {y:.6} {z:.6}", graph.names().get(v));
    }
    Ok(())
}
