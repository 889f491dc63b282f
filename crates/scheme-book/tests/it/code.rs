//! The k-page code: its size, its answers, and what it does with damaged bytes.

use fastrand::Rng;
use planarpack_bits::{Encoded, Role, Sections};
use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::check_queries;
use planarpack_graph::{EdgeScan, Graph, Queries};
use planarpack_parens::Parens;
use planarpack_scheme_book::{BookCode, BookEmbedding, encode, encode_embedding};

use crate::embeddings::all_graphs;

/// Checks every query and the exact size, and returns the number of pages.
fn check(graph: &Graph, encoded: &Encoded) -> usize {
    let bytes = encoded.sections.to_bytes();
    let code = BookCode::open(&Sections::from_bytes(&bytes).unwrap()).unwrap();
    code.validate().unwrap();
    check_queries(&code, graph, &encoded.order).unwrap();

    let (n, m, k) = (graph.node_count(), graph.edge_count(), code.page_count());
    let loops = graph.edges().iter().filter(|[u, v]| u == v).count();
    assert_eq!(code.bound() as usize, 2 * m + 2 * k * n + if loops > 0 { n } else { 0 });
    assert_eq!(encoded.sections.bits(Role::Payload), code.bound() as usize - loops);
    k
}

/// The nodes in their own order, and each edge on the page of its lower end.
fn one_star_per_page(graph: &Graph) -> BookEmbedding {
    let pages: Vec<u16> = graph.edges().iter().map(|&[u, v]| u.min(v) as u16).collect();
    BookEmbedding::new(graph, (0..graph.node_count() as u32).collect(), &pages).unwrap()
}

#[test]
fn every_small_graph_answers_in_any_book() {
    for graph in (0..=5).flat_map(all_graphs) {
        check(&graph, &encode_embedding(&one_star_per_page(&graph)));
        if graph.edge_count() < 10 {
            check(&graph, &encode(&graph).unwrap());
        }
    }
}

#[test]
fn planar_families_answer_within_four_pages() {
    for family in Family::ALL.iter().filter(|family| family.is_planar()) {
        for n in [1, 2, 9, 120, 3000] {
            let simple = family.generate(n, 5).unwrap();
            for (copies, loops) in [(0, 0), (n, 0), (n / 2, n)] {
                let graph = with_repeats(&simple, copies, loops, 5).unwrap();
                assert!(check(&graph, &encode(&graph).unwrap()) <= 4, "{family} {n}");
            }
        }
    }
}

#[test]
fn graphs_that_are_not_planar_answer_in_many_pages() {
    let complete = with_repeats(&Family::Complete.generate(40, 0).unwrap(), 200, 9, 0).unwrap();
    assert_eq!(check(&complete, &encode_embedding(&one_star_per_page(&complete))), 39);
}

#[test]
fn the_index_is_a_fifth_of_the_payload() {
    let sections = encode(&Family::Delaunay.generate(20_000, 0).unwrap()).unwrap().sections;
    assert!(5 * sections.bits(Role::Index) <= sections.bits(Role::Payload));
}

/// Asks every query, and returns the edges, after checking that all numbers are in range.
fn ask_everything(code: &BookCode) -> Graph {
    let (n, m) = (code.node_count(), code.edge_count());
    for v in 0..n {
        assert!(code.neighbors(v).all(|w| w < n));
        assert!(code.incident(v).all(|(w, edge)| w < n && edge < m));
        std::hint::black_box((code.degree(v), code.adjacent(v, (7 * v + 1) % n)));
    }
    assert!((0..m).map(|edge| code.endpoints(edge)).all(|(u, v)| u < n && v < n));
    Graph::new(n, code.edges().map(|(u, v)| [u as u32, v as u32]).collect()).unwrap()
}

/// If the sections open, nothing panics. If they validate too, all answers agree.
fn survives(sections: &Sections<&[u8]>) -> bool {
    let Ok(code) = BookCode::open(sections) else { return false };
    let graph = ask_everything(&code);
    let valid = code.validate().is_ok();
    if valid {
        check_queries(&code, &graph, &Vec::from_iter(0..graph.node_count() as u32)).unwrap();
    }
    valid
}

#[test]
fn damaged_bytes_cause_no_panic() {
    let mut rng = Rng::with_seed(1);
    let graph = with_repeats(&Family::Thinned.generate(70, 1).unwrap(), 20, 9, 1).unwrap();
    let bytes = encode(&graph).unwrap().sections.to_bytes();
    let mut refused = 0;
    for _ in 0..3000 {
        let mut damaged = bytes.clone();
        for _ in 0..rng.u32(1..4) {
            damaged[rng.usize(..bytes.len())] ^= 1 << rng.u32(..8);
        }
        refused += usize::from(!Sections::from_bytes(&damaged).is_ok_and(|read| survives(&read)));
    }
    assert!(refused > 2000, "{refused}");
}

#[test]
fn of_all_short_strings_just_the_books_validate() {
    // Two edges fit on one page of three nodes in 6 ways, and on two pages of two nodes in 3.
    for (counts, expected) in [([3, 1, 2, 0], 6), ([2, 2, 2, 0], 3)] {
        let len = 2 * (counts[0] * counts[1] + counts[2]);
        let valid = |string: &u32| {
            let mut sections = Sections::new();
            sections.push_counts("book.counts", counts);
            let parens: Parens = (0..len).map(|i| string >> i & 1 == 1).collect();
            parens.write(&mut sections, "book.pages");
            survives(&sections.view())
        };
        assert_eq!((0..1 << len).filter(valid).count(), expected);
    }
}
