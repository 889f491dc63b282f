//! What serde writes comes back, and what is not plane or not a proof does not.

use planarpack_families::{Family, with_repeats};
use planarpack_plane::{Kuratowski, PlaneGraph, embed, kuratowski};
use serde_json::{from_value, json, to_value};

#[test]
fn a_plane_multigraph_comes_back() {
    let graph = with_repeats(&Family::Components.generate(60, 1).unwrap(), 9, 4, 1).unwrap();
    let plane = embed(&graph).unwrap();
    assert_eq!(from_value::<PlaneGraph>(to_value(&plane).unwrap()).unwrap(), plane);
}

#[test]
fn a_bad_plane_graph_is_refused() {
    let fault = |degrees: &[u32], neighbors: &[u32], twins: &[u32]| {
        let value = json!({ "degrees": degrees, "neighbors": neighbors, "twins": twins });
        from_value::<PlaneGraph>(value).unwrap_err().to_string()
    };
    assert!(fault(&[1, 1], &[2, 0], &[1, 0]).contains("node 2"));
    assert!(fault(&[u32::MAX, 3], &[1, 0], &[1, 0]).contains("add up"));
    assert!(fault(&[1, 1], &[1, 0], &[1]).contains("add up"));
    assert!(fault(&[1, 1], &[1, 0], &[7, 0]).contains("not the reverse"));
    assert!(fault(&[1, 1], &[0, 1], &[1, 0]).contains("not the reverse"));
    assert!(fault(&[1], &[0], &[0]).contains("not the reverse"));
    assert!(fault(&[4], &[0; 4], &[2, 3, 0, 1]).contains("genus 1"));
}

#[test]
fn a_proof_comes_back_only_if_it_is_one() {
    let proof = kuratowski(&Family::Complete.generate(5, 0).unwrap()).unwrap();
    let value = to_value(&proof).unwrap();
    assert_eq!(from_value::<Kuratowski>(value.clone()).unwrap(), proof);

    let first = proof.paths().next().unwrap();
    let changes = [
        ("/kind", json!("K33")),
        ("/branch_nodes/0", json!(9)),
        ("/paths/0", json!([])),
        ("/paths/1", json!(first)),
        ("/paths/0", json!([first[0], 8, 9, 8, first[1]])),
    ];
    for (pointer, part) in changes {
        let mut value = value.clone();
        *value.pointer_mut(pointer).unwrap() = part;
        assert!(from_value::<Kuratowski>(value).is_err(), "{pointer}");
    }
}
