//! The batched queries against the plain ones of the paper, in all five schemes.

use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_graph::{EdgeScan, Graph, Queries};
use planarpack_plane::embed;
use planarpack_scheme_canonical::{general, triangulated, triconnected};
use planarpack_tcode::{TCode, paper};

/// Which of the schemes took the graph.
fn check(graph: Graph) -> [bool; 5] {
    let (simple, repeats) = graph.into_simple();
    let Ok(plane) = embed(&simple) else { return [false; 5] };
    let codes = [
        Some(planarpack_scheme_orderly::encode(&plane, &repeats)),
        triconnected::encode(&plane, &repeats).ok(),
        triangulated::encode(&plane, &repeats).ok(),
        Some(general::encode(&plane, &repeats, 3)),
        Some(general::encode_weak(&plane, &repeats)),
    ];
    for encoded in codes.iter().flatten() {
        let code = TCode::open(&encoded.sections.view()).unwrap();
        let n = code.node_count();
        for v in 0..n {
            assert_eq!(code.degree(v), paper::degree(&code, v));
            assert!(code.neighbors(v).eq(paper::neighbors(&code, v)));
            let two_away = code.neighbors(v).take(6).flat_map(|w| code.neighbors(w).take(6));
            for w in code.neighbors(v).chain(two_away).chain((0..n).step_by(1 + n / 8)) {
                assert_eq!(code.adjacent(v, w), paper::adjacent(&code, v, w), "{v} and {w}");
            }
        }
    }
    codes.map(|code| code.is_some())
}

#[test]
fn they_agree_on_every_small_graph_and_on_every_family() {
    let large = Family::ALL
        .iter()
        .filter(|family| family.is_planar())
        .map(|family| family.generate(1500, 1).unwrap());
    let mut graphs = [0; 5];
    for (graph, seed) in small_graphs().into_iter().chain(large).zip(0..) {
        let multi = with_repeats(&shuffled(&graph, seed), 1 + graph.edge_count() / 9, 3, seed);
        for taken in [graph, multi.unwrap()].map(check) {
            graphs
                .iter_mut()
                .zip(taken)
                .for_each(|(count, is_taken)| *count += usize::from(is_taken));
        }
    }
    assert!(graphs.iter().all(|&count| count > 20), "{graphs:?}");
}
