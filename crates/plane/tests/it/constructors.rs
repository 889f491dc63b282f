//! Plane graphs from rotations and from faces, and forests from a preorder.

use planarpack_families::{Family, shuffled, with_repeats};
use planarpack_plane::EmbeddingError::{self, *};
use planarpack_plane::{GraphError, PlaneGraph, SpanningForest, embed};

fn from_lists(lists: &[&[u32]]) -> Result<PlaneGraph, EmbeddingError> {
    PlaneGraph::from_rotations(lists)
}

fn polygons(plane: &PlaneGraph) -> Vec<Vec<u32>> {
    plane.faces().map(|start| plane.face(start).map(|dart| plane.tail(dart)).collect()).collect()
}

/// Each node's neighbours from the smallest on.
fn rotations(plane: &PlaneGraph) -> Vec<Vec<u32>> {
    let rotation = |v| {
        let mut around = plane.neighbors(v).to_vec();
        let first = (0..around.len()).min_by_key(|&i| around[i]);
        around.rotate_left(first.unwrap_or(0));
        around
    };
    (0..plane.node_count() as u32).map(rotation).collect()
}

/// A grid of 3 by 4 squares whose opposite borders are glued.
fn torus() -> impl Iterator<Item = [u32; 4]> {
    let node = |x: u32, y: u32| x % 3 + y % 4 * 3;
    let square = move |x, y| [node(x, y), node(x + 1, y), node(x + 1, y + 1), node(x, y + 1)];
    (0..12).map(move |i| square(i % 3, i / 3))
}

#[test]
fn rotations_come_back_as_given() {
    for family in Family::ALL.iter().filter(|family| family.is_planar()) {
        for n in [0, 1, 2, 100] {
            let plane = embed(&family.generate(n, 1).unwrap()).unwrap();
            let lists = (0..n as u32).map(|v| plane.neighbors(v));
            assert_eq!(PlaneGraph::from_rotations(lists).as_ref(), Ok(&plane));
        }
    }
}

#[test]
fn bad_rotations_name_their_fault() {
    let stray = GraphError::NoSuchNode { node: 2, node_count: 2 };
    assert_eq!(from_lists(&[&[1], &[0, 2]]), Err(Graph(stray)));
    assert_eq!(from_lists(&[&[], &[1, 1]]), Err(Loop { node: 1 }));
    assert_eq!(from_lists(&[&[1, 1], &[0, 0]]), Err(Repeat { node: 0, neighbor: 1 }));
    assert_eq!(from_lists(&[&[1, 2], &[0], &[]]), Err(OneSided { node: 0, neighbor: 2 }));
    assert_eq!(from_lists(&[&[1], &[0], &[1]]), Err(OneSided { node: 2, neighbor: 1 }));
}

#[test]
fn other_components_do_not_hide_a_handle() {
    let lists: [&[u32]; 7] = [&[1, 2, 3], &[0, 2, 3], &[0, 1, 3], &[0, 1, 2], &[], &[6], &[5]];
    assert_eq!(from_lists(&lists), Err(NotPlane { genus: 1 }));
}

#[test]
fn a_mirror_reverses_every_rotation() {
    let graph = with_repeats(&Family::Thinned.generate(80, 1).unwrap(), 20, 5, 1).unwrap();
    let plane = embed(&graph).unwrap();
    let mirror = plane.mirrored();
    assert!((0..80).all(|v| mirror.neighbors(v).iter().eq(plane.neighbors(v).iter().rev())));
    assert_eq!(mirror.faces().count(), plane.faces().count());
    assert_eq!(mirror.mirrored(), plane);
}

#[test]
fn the_first_face_sets_the_orientation() {
    for (seed, family) in (0..).zip([Family::Sphere, Family::Voronoi, Family::Grid, Family::Wheel])
    {
        let plane = embed(&shuffled(&family.generate(100, seed).unwrap(), seed)).unwrap();
        let mut faces = polygons(&plane);
        faces.iter_mut().skip(1).step_by(3).for_each(|face| face.reverse());
        assert_eq!(rotations(&PlaneGraph::from_faces(100, &faces).unwrap()), rotations(&plane));
        faces[0].reverse();
        let mirror = PlaneGraph::from_faces(100, &faces).unwrap();
        assert_eq!(rotations(&mirror), rotations(&plane.mirrored()));
    }
}

#[test]
fn holes_become_faces() {
    let plane = embed(&Family::Voronoi.generate(200, 1).unwrap()).unwrap();
    let mut on_a_hole = [false; 200];
    let mut faces = polygons(&plane);
    faces.retain(|face| {
        let kept = face.iter().any(|&v| on_a_hole[v as usize]);
        face.iter().for_each(|&v| on_a_hole[v as usize] |= !kept);
        kept
    });
    assert!(faces.len() + 10 < plane.faces().count());
    assert_eq!(rotations(&PlaneGraph::from_faces(200, &faces).unwrap()), rotations(&plane));
}

#[test]
fn holes_may_touch_in_a_node() {
    for seed in 0..20 {
        let plane = embed(&shuffled(&Family::Wheel.generate(11, 0).unwrap(), seed)).unwrap();
        let hub = (0..11).find(|&v| plane.degree(v) == 10).unwrap();
        let holes =
            Vec::from_iter(plane.neighbors(hub).chunks(2).map(|pair| [hub, pair[0], pair[1]]));
        let mut faces = polygons(&plane);
        faces.retain(|face| !holes.iter().any(|hole| hole.iter().all(|v| face.contains(v))));
        assert_eq!(faces.len(), 6);
        assert_eq!(rotations(&PlaneGraph::from_faces(11, &faces).unwrap()), rotations(&plane));
    }
}

#[test]
fn pieces_may_be_apart_or_touch_at_their_borders() {
    let plane = PlaneGraph::from_faces(9, [[0, 1, 2], [0, 3, 4], [7, 6, 5]]).unwrap();
    assert_eq!((plane.neighbors(0), plane.degree(8)), (&[1, 2, 3, 4][..], 0));
    assert_eq!(plane.faces().count(), 5);
}

#[test]
fn the_order_of_the_faces_does_not_decide_whether_they_are_plane() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..300 {
        let family = [Family::Sphere, Family::Voronoi, Family::Grid][seed as usize % 3];
        let mut faces = polygons(&embed(&family.generate(40, seed).unwrap()).unwrap());
        faces.retain(|face| face.len() < 8 && rng.u8(..5) < 2);
        faces.iter_mut().filter(|_| rng.bool()).for_each(|face| face.reverse());
        rng.shuffle(&mut faces);
        let turns =
            |face: &[u32]| Vec::from_iter(face.repeat(2).windows(face.len()).map(Vec::from));
        let found = polygons(&PlaneGraph::from_faces(40, &faces).unwrap());
        let found = Vec::from_iter(found.iter().flat_map(|face| turns(face)));
        assert!(found.contains(&faces[0]));
        for face in faces {
            assert!(found.contains(&face) || found.contains(&face.into_iter().rev().collect()));
        }
    }
    // A triangle along each edge of a K3,3.
    let across = (0..9).map(|i| [i / 3, 3 + i % 3, 6 + i]);
    assert!(matches!(PlaneGraph::from_faces(15, across), Err(PinchedNode { .. })));
}

#[test]
fn bad_meshes_name_their_fault() {
    let fault = |faces: &[&[u32]]| PlaneGraph::from_faces(7, faces).unwrap_err();
    assert_eq!(fault(&[&[0, 1, 7]]), Graph(GraphError::NoSuchNode { node: 7, node_count: 7 }));
    assert_eq!(fault(&[&[0, 1, 2], &[3, 4]]), DegenerateFace { face: 1 });
    assert_eq!(fault(&[&[0, 1, 2, 0]]), DegenerateFace { face: 0 });
    assert_eq!(fault(&[&[0, 1, 2], &[1, 0, 3], &[0, 1, 4]]), CrowdedEdge { ends: [0, 1] });
    assert!(matches!(fault(&[&[0, 1, 4, 3], &[1, 2, 5, 4], &[2, 3, 0, 5]]), NotOrientable { .. }));
    assert_eq!(fault(&[&[0, 1, 2], &[2, 1, 0], &[2, 3, 4]]), PinchedNode { node: 2 });
    assert_eq!(PlaneGraph::from_faces(12, torus()), Err(NotPlane { genus: 1 }));
    assert_eq!(PlaneGraph::from_faces(12, torus().skip(1)), Err(NotPlane { genus: 1 }));
}

#[test]
fn a_forest_needs_a_true_preorder() {
    let forest = |preorder: &[u32]| SpanningForest::new(preorder.to_vec(), vec![1, 1, 1, 0, 4]);
    let good = forest(&[4, 1, 0, 3, 2]).unwrap();
    assert_eq!((good.parent(3), good.parent(1)), (Some(0), None));
    assert_eq!(good.preorder_numbers(), [2, 1, 4, 3, 0]);
    let bad: [&[u32]; 5] =
        [&[4, 1, 0, 2, 3], &[4, 0, 3, 1, 2], &[1, 0, 3, 2], &[1, 0, 3, 2, 2], &[1, 0, 3, 2, 5]];
    assert!(bad.iter().all(|preorder| forest(preorder).is_none()));
}
