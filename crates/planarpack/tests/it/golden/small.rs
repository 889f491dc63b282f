//! The files with feature bits 4 and 5. They hold the predictors of the tracks to their arithmetic.

use super::open;
use crate::face_oracle::{assert_faces, torus};
use crate::small::Town;
use planarpack::Name;

/// One has tracks, tokens and the short layout, and the other only tokens.
pub(super) const TOWNS: [&str; 2] = ["v1-small-town.plp", "v1-tokens.plp.gz"];
pub(super) const MESH: &str = "v1-small-mesh.plp";

/// A rough surface.
fn position(v: u32) -> [f32; 3] {
    let [x, y, noise] = [v % 30, v / 30, v * v % 5].map(|number| number as f32);
    [x * 40.0 + y * y, y * 50.0 - x * noise / 8.0, x * y + noise]
}

#[test]
fn the_towns_give_their_names_rows_and_columns_back() {
    for (name, features) in TOWNS.into_iter().zip([0b11_0011, 0b01_0011]) {
        assert_eq!(open(name).as_bytes()[12], features);
        Town::new(30).assert_in(&open(name));
    }
}

#[test]
fn the_mesh_gives_its_faces_and_positions_back() {
    let file = open(MESH);
    file.verify().unwrap();
    let vertex =
        |name| if let Name::Integer(vertex) = name { vertex as u32 } else { panic!("{name}") };
    let order = Vec::from_iter(file.names().unpack().iter().map(vertex));
    assert_faces(&file, &order, &torus(30, 20));
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        let given = order.iter().map(|&v| Some(f64::from(position(v)[axis])));
        assert!(file.node_column::<f64>(name).unwrap().iter().eq(given));
    }
}
