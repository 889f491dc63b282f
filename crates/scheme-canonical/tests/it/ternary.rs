//! Round trips, sizes and damaged bytes of the ternary code.

use planarpack_bits::{Role, Sections};
use planarpack_families::{Family, shuffled, small_graphs};
use planarpack_graph::{EdgeScan, Graph, conformance};
use planarpack_plane::{NotTriconnected, PlaneGraph, check_triconnected, embed};
use planarpack_scheme_canonical::ternary::{Ternary, encode};

/// Whether the graph has a code.
fn check(plane: &PlaneGraph) -> bool {
    let encoded = match encode(plane) {
        Ok(encoded) => encoded,
        Err(reason) => {
            assert_eq!(check_triconnected(plane), Err(reason));
            return false;
        }
    };
    let bytes = encoded.sections.to_bytes();
    let code = Ternary::open(&Sections::from_bytes(&bytes).unwrap()).unwrap();
    assert_eq!(code.validate(), Ok(()));
    assert_eq!(conformance::check_edges(&code, &plane.to_graph(), &encoded.order), Ok(()));

    let decoded = code.decode().unwrap();
    for (packed, &v) in (0..).zip(&encoded.order) {
        let mut around: Vec<u32> =
            decoded.neighbors(packed).iter().map(|&w| encoded.order[w as usize]).collect();
        let first = around.iter().position(|&w| w == plane.neighbors(v)[0]).unwrap();
        around.rotate_left(first);
        assert_eq!(around, plane.neighbors(v));
    }

    let trits = plane.node_count().min(plane.faces().count()) + plane.edge_count();
    let payload = encoded.sections.bits(Role::Payload);
    assert_eq!((payload, encoded.sections.bits(Role::Index)), ((65 * trits).div_ceil(41), 0));
    assert!(payload as u64 <= code.bound());
    assert!(code.bound() as f64 <= 1.0003 * 3f64.log2() * trits as f64 + 2.0);
    true
}

#[test]
fn every_small_graph_and_its_mirror_image() {
    let mut coded = 0;
    for graph in small_graphs() {
        for plane in (0..5).filter_map(|seed| embed(&shuffled(&graph, seed)).ok()) {
            coded += usize::from(check(&plane) && check(&plane.mirrored()));
        }
    }
    assert_eq!(coded, 5 * (1 + 2 + 7 + 34));
}

#[test]
fn graphs_on_either_side_of_the_choice_of_the_dual() {
    for seed in 0..40 {
        let n = 6 + seed as usize;
        let mut edges = shuffled(&Family::Flipped.generate(n, seed).unwrap(), seed).into_edges();
        for at in (0..edges.len()).rev() {
            let fewer = [&edges[..at], &edges[at + 1..]].concat();
            if check(&embed(&Graph::new(n, fewer.clone()).unwrap()).unwrap()) {
                edges = fewer;
            }
        }
        assert!(n < 20 || edges.len() < 2 * n - 2, "the dual was never the smaller");
    }
}

#[test]
fn large_meshes_hubs_and_nests() {
    for family in [Family::Sphere, Family::Voronoi, Family::Wheel, Family::Nested] {
        assert!(check(&embed(&family.generate(30_000, 1).unwrap()).unwrap()), "{family}");
    }
    let n = 30_000;
    let rungs = (0..n).flat_map(|v| [(v, (v + 1) % n), (v, v + n), (v + n, (v + 1) % n + n)]);
    assert!(check(&embed(&Graph::from_edges(rungs).unwrap()).unwrap()), "prism");
}

#[test]
fn a_triangle_is_too_small() {
    let triangle = PlaneGraph::from_rotations([[1, 2], [2, 0], [0, 1]]).unwrap();
    assert_eq!(encode(&triangle).unwrap_err(), NotTriconnected::TooSmall);
}

#[test]
fn damaged_bytes_give_an_error_or_a_triconnected_graph() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut accepted, mut refused) = (0, 0);
    for family in [Family::Flipped, Family::Voronoi, Family::Wheel] {
        for n in [4, 6, 8, 40] {
            let plane = embed(&family.generate(n, 1).unwrap()).unwrap();
            let intact = encode(&plane).unwrap().sections.to_bytes();
            for _ in 0..5000 {
                let mut bytes = intact.clone();
                for _ in 0..rng.usize(1..4) {
                    // The trits are at the end.
                    let from = if rng.bool() { 0 } else { bytes.len() - 2 - n / 4 };
                    bytes[rng.usize(from..intact.len())] ^= 1 << rng.u8(..8);
                }
                let opened =
                    Sections::from_bytes(&bytes).and_then(|sections| Ternary::open(&sections));
                let Ok(code) = opened else { continue };
                assert!(code.edges().all(|(u, v)| u.max(v) < code.node_count()));
                if code.validate().is_ok() {
                    let graph = code.decode().unwrap();
                    assert_eq!(check_triconnected(&graph), Ok(()));
                    assert_eq!(
                        (graph.node_count(), graph.edge_count()),
                        (code.node_count(), code.edge_count())
                    );
                    accepted += 1;
                } else {
                    refused += 1;
                }
            }
        }
    }
    assert!(accepted > 0 && refused > accepted, "{accepted} accepted, {refused} refused");
}
