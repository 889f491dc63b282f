//! Meshes, which must come back with their faces.

#[path = "../../../crates/planarpack/tests/it/face_oracle.rs"]
mod oracle;

use anyhow::{Context, Result, ensure};
use planarpack::plane::embed;
use planarpack::{Error, Graph, PackOptions, PackedFile, Scheme};
use planarpack_families::Family;
use planarpack_io::{Format, Input, Lists, ReadOptions, Reader, Writer};
use rayon::prelude::*;

use super::{Tally, without_panic};
use oracle::{Polygons, assert_faces, polygons, spoiled, torus};

/// A torus and the faces of some planar families, each as it is and with odd faces among them.
pub(crate) fn made_up(side: u32) -> Result<Vec<(String, Graph, Polygons)>> {
    let nodes = (side * side) as usize;
    let mut clean = vec![("torus".to_owned(), torus(side, side))];
    for family in [Family::Sphere, Family::Voronoi, Family::Wheel, Family::Components] {
        clean.push((family.to_string(), polygons(&embed(&family.generate(nodes, 1)?)?)));
    }
    let mut all = Vec::new();
    for (name, faces) in clean {
        let (name, vertices) =
            (format!("the {name} of {nodes} vertices"), Graph::new(nodes, vec![])?);
        all.push((format!("{name}, spoiled"), vertices.clone(), spoiled(&faces, nodes, 9, 1)));
        all.push((name, vertices, faces));
    }
    Ok(all)
}

pub(super) fn verify(schemes: &[Scheme]) -> Tally {
    let check_side = |&side: &u32| {
        let mut tally = Tally::default();
        for (name, vertices, faces) in tally.passes("the meshes", made_up(side)).unwrap_or_default()
        {
            for &scheme in schemes {
                let options = PackOptions::new().scheme(scheme);
                let outcome = without_panic(|| check(vertices.clone(), &faces, &options).map(drop));
                tally.passes(format_args!("{scheme} on {name}"), outcome);
            }
        }
        tally
    };
    [3, 8, 32].par_iter().map(check_side).collect()
}

/// The file and the order of its vertices, unless the scheme does not take the graph.
fn check(
    graph: Graph,
    faces: &Polygons,
    options: &PackOptions,
) -> Result<Option<(PackedFile<'static>, Vec<u32>)>> {
    let packed = match planarpack::pack_mesh(graph, faces, options) {
        Err(Error::Inapplicable(why)) if why.scheme != Scheme::Auto => return Ok(None),
        outcome => outcome?,
    };
    let file = PackedFile::from_vec(packed.bytes)?;
    file.verify()?;
    assert_faces(&file, &packed.order, faces);
    Ok(Some((file, packed.order)))
}

/// Packs a mesh that was read with these options, and reads it back from each format that holds it.
pub(super) fn check_file(input: &Input, faces: &Lists, options: &ReadOptions) -> Result<()> {
    let packing = PackOptions::new().node_data(&input.node_data);
    let given = faces.iter().map(Vec::from).collect();
    let (file, order) = check(input.graph.clone(), &given, &packing)?.context("it was refused")?;
    let (faces, columns) = (Lists::from_iter(file.faces()?), file.unpack_node_data()?);
    let point = |of: &Input, v: u32| {
        ["x", "y", "z"].map(|axis| of.node_data.get(axis)?.get(v as usize)?.to_f64())
    };
    let has_triangles = faces.iter().all(|face| face.len() == 3);
    let formats = [Format::Ply, Format::Obj, Format::Off];
    for format in formats.into_iter().chain(has_triangles.then_some(Format::Stl)) {
        let mut bytes = Vec::new();
        let writer = Writer::new(format, order.len()).faces(&faces).node_data(&columns);
        writer.write([], &mut bytes)?;
        let again = Reader::new(&bytes[..], format.name(), options)?.only()?;
        let found = again.faces().context("it is no mesh")?;
        let expected = faces.iter().flatten().map(|&v| point(input, order[v as usize]));
        let is_same = found.iter().flatten().map(|&v| point(&again, v)).eq(expected);
        ensure!(is_same && (format == Format::Stl || *found == faces), "it differs as {format}");
    }
    Ok(())
}
