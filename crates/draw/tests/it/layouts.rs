//! The coordinates of both styles.

use crate::exact::{check, turn};
use planarpack_draw::{DrawError, Drawing, Style, draw, draw_plane, draw_plane_from};
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_graph::Graph;
use planarpack_plane::{PlaneGraph, embed, is_planar};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) const STYLES: [Style; 2] = [Style::Straight, Style::Visibility];

fn check_styles(graph: &Graph) {
    for style in STYLES {
        match draw(graph, style) {
            Ok(drawing) => assert_eq!(check(graph, &drawing), Ok(()), "{graph:?}"),
            Err(error) => assert!(matches!(error, DrawError::NotPlanar(_)) && !is_planar(graph)),
        }
    }
}

pub(crate) fn point(drawing: &Drawing, v: u32) -> [i64; 2] {
    [0, 1].map(|axis| i64::from(drawing.coordinates(v as usize)[axis]))
}

/// Going counterclockwise around a node, the directions of its edges pass east just once.
pub(crate) fn assert_rotation_kept(plane: &PlaneGraph, drawing: &Drawing) {
    for v in (0..plane.node_count() as u32).filter(|&v| plane.degree(v) > 2) {
        let center = point(drawing, v);
        let is_below = |at: [i64; 2]| [at[1], at[0]] < [center[1], center[0]];
        let passes_east = |&dart: &u32| {
            let [a, b] = [dart, plane.next_dart(dart)].map(|dart| point(drawing, plane.head(dart)));
            if is_below(a) == is_below(b) { turn(center, a, b) < 0 } else { is_below(a) }
        };
        assert_eq!(plane.darts(v).filter(passes_east).count(), 1);
    }
}

#[test]
fn every_small_graph() {
    for graph in small_graphs() {
        (0..10).for_each(|seed| check_styles(&shuffled(&graph, seed)));
    }
}

#[test]
fn any_face_can_be_outside_and_the_rotation_stays() {
    for graph in small_graphs() {
        let Ok(plane) = embed(&graph) else { continue };
        assert_rotation_kept(&plane, &draw_plane(&plane, Style::Straight));
        for dart in 0..2 * plane.edge_count() as u32 {
            let drawings = STYLES.map(|style| draw_plane_from(&plane, style, dart));
            drawings.iter().for_each(|drawing| assert_eq!(check(&graph, drawing), Ok(())));
            assert_rotation_kept(&plane, &drawings[0]);
            let cross = |dart| {
                let [a, b] = [plane.tail(dart), plane.head(dart)].map(|v| point(&drawings[0], v));
                a[0] * b[1] - a[1] * b[0]
            };
            // An inner face goes counterclockwise, and has a positive area.
            assert!(plane.face(plane.twin(dart)).map(cross).sum::<i64>() <= 0);
        }
    }
}

#[test]
fn repeats_and_loops_are_left_out() {
    for (seed, graph) in (0..).zip(small_graphs()).filter(|(_, graph)| graph.edge_count() > 0) {
        let multigraph = with_repeats(&graph, 4, 2, seed).unwrap();
        check_styles(&multigraph);
        let Ok(plane) = embed(&multigraph) else { continue };
        for dart in plane.darts(0) {
            assert_eq!(check(&graph, &draw_plane_from(&plane, Style::Straight, dart)), Ok(()));
        }
    }
}

#[test]
fn a_triangulation_shows_its_trees_in_full() {
    for style in STYLES {
        let drawing = draw(&Family::Flipped.generate(50, 1).unwrap(), style).unwrap();
        let tree = drawing.edges().iter().filter(|edge| edge.in_orderly_tree);
        let tree = Graph::new(50, tree.map(|edge| edge.ends).collect()).unwrap();
        assert_eq!((tree.edge_count(), tree.component_count()), (49, 1));
        for number in 0..3 {
            let edges = drawing.edges().iter().filter(|edge| edge.realizer_tree == Some(number));
            let mut children: Vec<u32> = edges.map(|edge| edge.ends[0]).collect();
            children.dedup();
            assert_eq!(children.len(), 47);
        }
        for edge in drawing.edges().iter().filter(|_| style == Style::Visibility) {
            let [child, parent] = edge.ends.map(|v| drawing.coordinates(v as usize));
            assert_eq!(edge.in_orderly_tree, child[3] == parent[1]);
        }
    }
}

#[test]
fn hubs_and_deep_nests_stay_within_the_grids() {
    let n = 100_000;
    for family in [Family::Star, Family::Path, Family::K2n, Family::Nested, Family::Components] {
        let graph = family.generate(n as usize, 1).unwrap();
        let [points, boxes] = STYLES.map(|style| draw(&graph, style).unwrap());
        assert_eq!((points.width(), points.height()), (n - 2, n - 2));
        assert!(boxes.width() <= (2 * n + 1) / 3 && boxes.height() < n);
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_gives_a_drawing_back_and_refuses_a_broken_one() {
    let drawing = draw(&Graph::from_edges([(0, 1)]).unwrap(), Style::Visibility).unwrap();
    let json = serde_json::to_string(&drawing).unwrap();
    assert_eq!(serde_json::from_str::<Drawing>(&json).unwrap(), drawing);
    for (good, bad) in
        [("[1,0]", "[1,2]"), ("null", "3"), (":1,", ":5,"), ("[0,0,1,1]", "[1,0,1,1]")]
    {
        assert!(serde_json::from_str::<Drawing>(&json.replace(good, bad)).is_err(), "{bad}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default()
    })]

    #[test]
    fn random_graphs(family in prop::sample::select(Family::ALL), n in 0..120usize, seed: u64) {
        check_styles(&shuffled(&family.generate(n, seed).unwrap(), seed));
    }
}
