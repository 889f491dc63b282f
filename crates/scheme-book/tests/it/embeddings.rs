//! The check on construction, and the constructions for planar graphs.

use planarpack_families::{Family, with_repeats};
use planarpack_graph::Graph;
use planarpack_plane::embed;
use planarpack_scheme_book::{BookEmbedding, BookError};
use proptest::prelude::*;

use crate::triangulations::all_rooted;

fn sorted([u, v]: [u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}

fn cross(spine: &[u32], edges: &[[u32; 2]]) -> bool {
    let place = |v: u32| spine.iter().position(|&w| w == v).unwrap() as u32;
    let arcs: Vec<[u32; 2]> = edges.iter().map(|edge| sorted(edge.map(place))).collect();
    arcs.iter().any(|[a, b]| arcs.iter().any(|[c, d]| a < c && c < b && b < d))
}

/// Checks by the definition, with none of the crate's own code.
fn assert_embeds(book: &BookEmbedding, graph: &Graph, most_pages: usize) {
    assert!(book.page_count() <= most_pages, "{} pages for {graph:?}", book.page_count());
    let mut spine = book.spine().to_vec();
    spine.sort_unstable();
    assert!(spine.into_iter().eq(0..graph.node_count() as u32));

    let mut found: Vec<[u32; 2]> = book.loops().map(|v| [v, v]).collect();
    for page in 0..book.page_count() {
        let edges: Vec<[u32; 2]> = book.page(page).collect();
        assert!(!cross(book.spine(), &edges), "page {page} of {graph:?}");
        assert!(!edges.is_empty() || book.page_count() == 1);
        found.extend(edges.into_iter().map(sorted));
    }
    let mut expected: Vec<[u32; 2]> = graph.edges().iter().copied().map(sorted).collect();
    expected.sort_unstable();
    found.sort_unstable();
    assert_eq!(found, expected);
}

/// Every simple graph on `n` nodes.
pub(crate) fn all_graphs(n: usize) -> impl Iterator<Item = Graph> {
    let pairs = Family::Complete.generate(n, 0).unwrap().into_edges();
    (0..1u32 << pairs.len()).map(move |chosen| {
        let edges = (0..pairs.len()).filter(|i| chosen >> i & 1 == 1).map(|i| pairs[i]);
        Graph::new(n, edges.collect()).unwrap()
    })
}

#[test]
fn every_small_triangulation_fits_four_pages_from_every_dart() {
    // Tutte's counts of rooted triangulations.
    for (n, expected) in (3..).zip([1, 1, 3, 13, 68, 399, 2530, 16_965, 118_668]) {
        let check = |graph| {
            let book = BookEmbedding::from_triangulation(&graph, 0).unwrap();
            assert_embeds(&book, &graph.to_graph(), 4);
            assert_eq!([book.spine()[0], book.spine()[n as usize - 1]], [1, 0]);
        };
        assert_eq!(all_rooted(n).map(check).count(), expected);
    }
}

#[test]
fn one_page_goes_to_exactly_the_outerplanar_graphs() {
    // The counts of labelled outerplanar and planar graphs.
    let counts = [(1, 1), (1, 1), (2, 2), (8, 8), (63, 64), (893, 1023), (19_714, 32_071)];
    for (n, expected) in counts.into_iter().enumerate() {
        let (mut outerplanar, mut planar) = (0, 0);
        for graph in all_graphs(n) {
            match BookEmbedding::from_planar(&graph) {
                Ok(book) => {
                    assert_embeds(&book, &graph, 4);
                    outerplanar += usize::from(book.page_count() == 1);
                    planar += 1;
                }
                Err(error) => assert!(matches!(error, BookError::NotPlanar(_)), "{error}"),
            }
        }
        assert_eq!((outerplanar, planar), expected);
    }
}

#[test]
fn a_page_is_refused_exactly_if_two_edges_cross() {
    let spine = [3, 0, 5, 1, 4, 2];
    for graph in all_graphs(6) {
        match BookEmbedding::new(&graph, spine.to_vec(), &vec![7; graph.edge_count()]) {
            Ok(book) => assert_embeds(&book, &graph, 1),
            Err(BookError::Crossing { first, second, page: 7 }) => {
                assert!(cross(&spine, &[first, second]));
                assert!([first, second].iter().all(|&edge| graph.edges().contains(&sorted(edge))));
            }
            Err(other) => panic!("{other}"),
        }
    }
}

#[test]
fn malformed_arguments_are_named() {
    use BookError::*;
    let path = Family::Path.generate(3, 0).unwrap();
    let error = |spine: &[u32], pages| BookEmbedding::new(&path, spine.into(), pages).unwrap_err();
    assert_eq!(error(&[0, 1], &[0, 0]), SpineLength { expected: 3, found: 2 });
    assert_eq!(error(&[0, 1, 3], &[0, 0]), NoSuchNode(3));
    assert_eq!(error(&[0, 1, 1], &[0, 0]), RepeatedNode(1));
    assert_eq!(error(&[0, 1, 2], &[0]), PagesLength { expected: 2, found: 1 });
    assert_eq!(BookEmbedding::from_triangulation(&embed(&path).unwrap(), 0), Err(NotTriangulated));
}

#[test]
fn deep_graphs_and_hubs_need_no_deep_stack() {
    for family in [Family::Nested, Family::Wheel, Family::K2n, Family::Path] {
        let graph = family.generate(100_000, 0).unwrap();
        assert!(BookEmbedding::from_planar(&graph).unwrap().page_count() <= 4);
    }
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn triangulations_fit_four_pages_from_any_dart(n in 3..300usize, seed: u64, dart: u32) {
        for family in [Family::Flipped, Family::Stacked, Family::Nested, Family::Sphere] {
            let graph = family.generate(n, seed).unwrap();
            let outer = dart % (2 * graph.edge_count() as u32);
            let book = BookEmbedding::from_triangulation(&embed(&graph).unwrap(), outer).unwrap();
            assert_embeds(&book, &graph, 4);
        }
    }

    #[test]
    fn planar_multigraphs_fit_four_pages(n in 0..200usize, seed: u64, repeats in 0..20usize) {
        for family in Family::ALL.iter().filter(|family| family.is_planar()) {
            let simple = family.generate(n, seed).unwrap();
            let graph = with_repeats(&simple, repeats, repeats / 2, seed).unwrap();
            assert_embeds(&BookEmbedding::from_planar(&graph).unwrap(), &graph, 4);
        }
    }

    #[test]
    fn outerplanar_graphs_in_pieces_fit_one_page(n in 0..200usize, seed: u64, kept in 1..=8u8) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut edges = Family::Outerplanar.generate(n, seed).unwrap().into_edges();
        edges.retain(|_| rng.u8(..8) < kept);
        let graph = with_repeats(&Graph::new(n, edges).unwrap(), n, 3, seed).unwrap();
        assert_embeds(&BookEmbedding::from_planar(&graph).unwrap(), &graph, 1);
    }
}
