//! The even style, and maps.

use crate::exact::check_points;
use crate::layouts::{assert_rotation_kept, point};
use planarpack_draw::{
    DrawError, Drawing, Even, Graph, Shapes, Space, Style, draw, draw_map, draw_plane,
};
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use planarpack_plane::{PlaneGraph, embed, is_planar};

fn points(drawing: &Drawing) -> &[[u32; 2]] {
    let Shapes::Points(points) = drawing.shapes() else { panic!("boxes") };
    points
}

/// Checks that it has every edge, and that only those left out cross. It returns their number.
fn check(graph: &Graph, drawing: &Drawing) -> usize {
    let sorted = |edges: Vec<[u32; 2]>| {
        let mut edges = Vec::from_iter(edges.into_iter().map(|[u, v]| [u.min(v), u.max(v)]));
        edges.sort_unstable();
        edges
    };
    let drawn = sorted(drawing.edges().iter().map(|edge| edge.ends).collect());
    assert_eq!(drawn, sorted(graph.clone().into_simple().0.into_edges()));
    assert_eq!(drawing.node_count(), graph.node_count());
    let plane =
        Vec::from_iter(drawing.edges().iter().filter(|edge| !edge.left_out).map(|edge| edge.ends));
    assert_eq!(check_points(points(drawing), &plane), Ok(()), "{graph:?}");
    drawn.len() - plane.len()
}

/// The least and the median distance from a node to the next, in units of the longer side over √n.
fn spacing(drawing: &Drawing) -> [f64; 2] {
    let points = points(drawing);
    let gap = |a: &[u32; 2], b: &[u32; 2]| {
        f64::from(a[0].abs_diff(b[0])).hypot(a[1].abs_diff(b[1]).into())
    };
    let nearest = |a| points.iter().filter(|&b| b != a).map(|b| gap(a, b)).fold(f64::MAX, f64::min);
    let mut gaps = Vec::from_iter(points.iter().map(nearest));
    gaps.sort_by(f64::total_cmp);
    let unit = f64::from(drawing.width().max(drawing.height())) / (points.len() as f64).sqrt();
    [gaps[0], gaps[gaps.len() / 2]].map(|gap| gap / unit)
}

fn dodecahedron() -> Graph {
    let ring = (0..10).flat_map(|v| [(v, (v + 1) % 10), (v, 10 + v), (10 + v, 10 + (v + 2) % 10)]);
    Graph::from_edges(ring).unwrap()
}

/// The icosahedron with its corners cut off: a node for each dart.
fn c60() -> Graph {
    let band = (0..10).flat_map(|v| [(v, (v + 1) % 10), (v, (v + 2) % 10), (v, 10 + v % 2)]);
    let solid = embed(&Graph::from_edges(band).unwrap()).unwrap();
    let edges = (0..60).flat_map(|dart| [[dart, solid.twin(dart)], [dart, solid.next_dart(dart)]]);
    Graph::new(60, edges.collect()).unwrap().into_simple().0
}

#[test]
fn no_small_graph_has_a_crossing_or_needs_the_fallback() {
    for (seed, graph) in (0..).zip(small_graphs()) {
        let graph = shuffled(&graph, seed);
        let drawing = draw(&graph, Style::Even).unwrap();
        assert_eq!(check(&graph, &drawing) == 0, is_planar(&graph), "{graph:?}");
        assert!(
            graph.node_count() < 2 || drawing.width() > 100 && spacing(&drawing)[0] > 0.2,
            "{graph:?}"
        );
    }
}

#[test]
fn nodes_are_spread_evenly() {
    let generated = [
        (Family::Grid, 400),
        (Family::Delaunay, 200),
        (Family::Tree, 200),
        (Family::Components, 200),
    ];
    let generated = generated.map(|(family, nodes)| family.generate(nodes, 1).unwrap());
    for graph in [c60(), dodecahedron()].into_iter().chain(generated) {
        let drawing = draw(&graph, Style::Even).unwrap();
        assert_eq!(check(&graph, &drawing), 0);
        let [least, median] = spacing(&drawing);
        assert!(least >= 0.2 && median >= 0.45, "{least} and {median} on {graph:?}");
    }
}

#[test]
fn deep_nests_and_every_family_have_no_crossing() {
    let nests = [Family::Nested.generate(1500, 1).unwrap()];
    let families = Family::ALL.iter().map(|family| family.generate(40, 2).unwrap());
    for graph in families.map(|graph| with_repeats(&graph, 3, 2, 1).unwrap()).chain(nests) {
        assert_eq!(check(&graph, &draw(&graph, Style::Even).unwrap()) == 0, is_planar(&graph));
    }
}

#[test]
fn a_given_embedding_stays_and_any_face_can_be_outside() {
    // An inner face goes counterclockwise, and has a positive area.
    let is_outside = |plane: &PlaneGraph, drawing: &Drawing, dart: u32| {
        let ends =
            |dart| [plane.tail(dart), plane.head(dart)].map(|v| point(drawing, v).map(i128::from));
        plane.face(dart).map(ends).map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<i128>() <= 0
    };
    for graph in small_graphs().into_iter().step_by(9) {
        let Ok(plane) = embed(&graph) else { continue };
        let drawing = draw_plane(&plane, Style::Even);
        assert_rotation_kept(&plane, &drawing);
        let longest = plane.faces().map(|dart| plane.face(dart).count()).max();
        let mut longest =
            plane.faces().filter(|&dart| Some(plane.face(dart).count()) == longest).peekable();
        assert!(longest.peek().is_none() || longest.any(|dart| is_outside(&plane, &drawing, dart)));
        for dart in plane.faces() {
            let drawing = Even::default()
                .outer(plane.tail(dart), plane.head(dart))
                .draw_plane(&plane)
                .unwrap();
            check(&graph, &drawing);
            assert_rotation_kept(&plane, &drawing);
            assert!(is_outside(&plane, &drawing, dart));
        }
    }
    assert_eq!(Even::default().outer(0, 5).draw(&dodecahedron()), Err(DrawError::NoOuterEdge));
}

#[test]
fn progress_ascends_to_the_whole() {
    let last = std::cell::Cell::new(0.0);
    let progress = |share: f64| assert!(last.replace(share) < share);
    Even::default().progress(&progress).draw(&c60()).unwrap();
    assert!((last.get() - 1.0).abs() < 1e-9);
}

#[test]
fn a_map_keeps_its_angles_and_stays_whole_across_longitude_180() {
    let path = Graph::from_edges([(0, 1), (1, 2)]).unwrap();
    for west in [10.0, 179.99] {
        // At 60° north, a degree of longitude is half as long as one of latitude.
        let east = (west + 0.02 + 180.0) % 360.0 - 180.0;
        let map =
            draw_map(&path, &[[west, 60.0], [east, 60.0], [east, 60.01]], Space::Earth).unwrap();
        assert_eq!(map.coordinates(0), [0, 0]);
        assert!(map.width().abs_diff(map.height()) < map.width() / 1000);
    }
    let missing = draw_map(&path, &[[0.0; 2], [f64::NAN, 1.0], [2.0; 2]], Space::Plane);
    assert_eq!(missing, Err(DrawError::NoPosition(1)));
}

#[test]
fn a_wide_map_is_cut_where_no_edge_passes() {
    for longitudes in
        [[115.3, 151.0, -179.7, -170.0], [-118.2, -74.0, -0.1, 139.7], [0.0, 170.0, -90.0, -10.0]]
    {
        let path = Graph::from_edges([(0, 1), (1, 2), (2, 3)]).unwrap();
        let map = draw_map(&path, &longitudes.map(|lon| [lon, 10.0]), Space::Earth).unwrap();
        assert!((0..4).map(|v| map.coordinates(v)[0]).is_sorted_by(|a, b| a < b), "{longitudes:?}");
    }
    let edge = Graph::from_edges([(0, 1)]).unwrap();
    let swapped = draw_map(&edge, &[[37.8, -80.0], [37.8, -122.3]], Space::Earth);
    assert_eq!(swapped, Err(DrawError::NoPosition(1)));
}
