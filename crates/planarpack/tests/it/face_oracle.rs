//! Meshes to try, and a naive check of the faces of a packed file, which panics. `cargo xtask verify`
//! and the fuzzer have this module too.

use planarpack::{Face, PackedFile, PlaneGraph};
use std::collections::{HashMap, HashSet};

pub(crate) type Polygons = Vec<Vec<u32>>;

pub(crate) fn polygons(plane: &PlaneGraph) -> Polygons {
    plane.faces().map(|start| plane.face(start).map(|dart| plane.tail(dart)).collect()).collect()
}

/// A grid of triangles whose opposite borders are glued.
pub(crate) fn torus(width: u32, height: u32) -> Polygons {
    let at = |x: u32, y: u32| x % width + y % height * width;
    let square = |(x, y)| [at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
    let squares = (0..width * height).map(|v| square((v % width, v / width)));
    squares.flat_map(|[a, b, c, d]| [vec![a, b, c], vec![a, c, d]]).collect()
}

/// The faces with about one in `rarity` removed, turned, repeated, or given another corner.
pub(crate) fn spoiled(faces: &[Vec<u32>], nodes: usize, rarity: usize, seed: u64) -> Polygons {
    let (mut rng, mut all) = (fastrand::Rng::with_seed(seed), Vec::new());
    for mut face in faces.iter().cloned() {
        match rng.usize(..5 * rarity) {
            0 => continue,
            1 => face.reverse(),
            2 => all.push(face.clone()),
            3 => all.push(face.iter().rev().copied().collect()),
            4 if !face.is_empty() => face[0] = rng.u32(..nodes as u32),
            _ => {}
        }
        all.push(face);
    }
    rng.shuffle(&mut all);
    all
}

/// Each face from the corner that makes it least, and the faces in order.
fn canonical(faces: impl Iterator<Item = Vec<u32>>) -> Polygons {
    let least = |face: Vec<u32>| {
        let corner = face.iter().min();
        let starts = (0..face.len()).filter(|&i| Some(&face[i]) == corner);
        starts.map(|i| [&face[i..], &face[..i]].concat()).min().unwrap_or_default()
    };
    let mut faces = Vec::from_iter(faces.map(least));
    faces.sort_unstable();
    faces
}

/// The file has these faces, running the same way. `order[i]` is the vertex with packed number `i`.
pub(crate) fn assert_faces(file: &PackedFile, order: &[u32], given: &[Vec<u32>]) {
    let found = file.faces().unwrap().map(|face| face.corners().map(|v| order[v]).collect());
    assert!(canonical(found) == canonical(given.iter().cloned()), "the faces differ");
    assert_queries(file);
}

/// Each query gives what a pass over all faces does.
pub(crate) fn assert_queries(file: &PackedFile) {
    let (all, ends) = (Vec::from_iter(file.faces().unwrap()), Vec::from_iter(file.edges()));
    let place: HashMap<&Face, usize> = all.iter().zip(0..).collect();
    assert_eq!(place.len(), file.mesh_face_count().unwrap_or(all.len()), "the number of faces");
    let (mut at, mut along) = (vec![Vec::new(); file.node_count()], vec![Vec::new(); ends.len()]);
    for (index, face) in all.iter().enumerate() {
        for ((u, v), edge) in face.corners().zip(face.corners().cycle().skip(1)).zip(face.edges()) {
            let fits = edge.map_or(u == v, |edge| [(u, v), (v, u)].contains(&ends[edge]));
            assert!(fits, "{face:?} has the wrong edge from {u} to {v}");
            at[u].push(index);
            edge.inspect(|&edge| along[edge].push(index));
        }
    }
    let Ok(graph) = file.graph() else { return };
    let faces = graph.faces().unwrap();
    // A long face is found again from each of its corners, so a sample of those has to do.
    let is_cheap = |index: usize, of: &[usize]| {
        index.is_multiple_of(
            1 + of.iter().map(|&face| all[face].corners().len() / 64).max().unwrap_or(0),
        )
    };
    let is_each_once = |found: &mut dyn Iterator<Item = Face>, expected: &[usize]| {
        let mut expected: HashSet<_> = expected.iter().collect();
        found.map(|face| place[&face]).all(|face| expected.remove(&face)) && expected.is_empty()
    };
    for (v, at) in at.iter().enumerate().filter(|(v, at)| is_cheap(*v, at)) {
        assert!(is_each_once(&mut faces.at(v), at), "the faces at {v}");
    }
    for (edge, along) in along.iter().enumerate() {
        assert_eq!(faces.is_boundary(edge), along.len() == 1, "is_boundary({edge})");
        if is_cheap(edge, along) {
            assert!(is_each_once(&mut faces.along(edge), along), "the faces along {edge}");
        }
    }
    for (index, face) in all.iter().enumerate() {
        for (side, edge) in face.edges().enumerate() {
            let along = edge.map_or(&[][..], |edge| &along[edge]);
            if is_cheap(side + index, along) {
                let is_right = match faces.across(face, side).map(|other| place[&other]) {
                    Some(other) => other != index && along.contains(&other),
                    None => along.iter().all(|&other| other == index),
                };
                assert!(is_right, "the face across side {side} of {face:?}");
            }
        }
    }
}
