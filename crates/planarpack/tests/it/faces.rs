use crate::face_oracle::{Polygons, assert_faces, assert_queries, polygons, spoiled, torus};
use crate::{generate, pack_as};
use planarpack::plane::embed;
use planarpack::{
    Columns, Embedding, Error, Graph, PackOptions, Packed, PackedFile, Scheme, pack_mesh,
};
use planarpack_families::{Family, with_repeats};
use proptest::prelude::*;

pub(crate) fn faces_of(family: &str, nodes: usize) -> Polygons {
    polygons(&embed(&generate(family, nodes)).unwrap())
}

pub(crate) fn pack(nodes: usize, faces: &Polygons, scheme: Scheme) -> Result<Packed, Error> {
    pack_mesh(Graph::new(nodes, Vec::new())?, faces, &PackOptions::new().scheme(scheme))
}

/// Checks the file, if the scheme takes the graph, and returns what it spends on faces.
fn round_trip(nodes: usize, faces: &Polygons, scheme: Scheme) -> Option<u64> {
    let packed = match pack(nodes, faces, scheme) {
        Err(Error::Inapplicable(_)) if scheme != Scheme::Auto => return None,
        outcome => outcome.unwrap(),
    };
    let file = PackedFile::from_bytes(&packed.bytes).unwrap();
    file.verify().unwrap();
    assert_faces(&file, &packed.order, faces);
    let sections = file.size_report().sections;
    Some(sections.iter().filter(|s| s.name.starts_with("faces")).map(|s| s.bits).sum())
}

fn any_scheme() -> impl Strategy<Value = Scheme> {
    prop_oneof![Just(Scheme::Auto), prop::sample::select(Scheme::ALL)]
}

#[test]
fn every_soup_of_two_small_faces_comes_back() {
    let face = |len: u32, code: u32| Vec::from_iter((0..len).map(|i| code >> (2 * i) & 3));
    let all = Vec::from_iter((0..4).flat_map(|len| (0..1 << (2 * len)).map(move |c| face(len, c))));
    for (first, second) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        round_trip(4, &vec![first.clone(), second.clone()], Scheme::Auto);
    }
}

#[test]
fn every_choice_among_the_faces_of_an_octahedron_comes_back() {
    let face = |i: u32| match (i & 1, 2 + (i >> 1 & 1), 4 + (i >> 2)) {
        (a, b, c) if i.count_ones().is_multiple_of(2) => [a, b, c],
        (a, b, c) => [a, c, b],
    };
    for choice in 0..3u32.pow(8) {
        let chosen = (0..8).filter_map(|i| match (choice / 3u32.pow(i) % 3, face(i)) {
            (0, _) => None,
            (1, face) => Some(face.to_vec()),
            (_, [a, b, c]) => Some(vec![c, b, a]),
        });
        round_trip(6, &chosen.collect(), Scheme::Auto);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(400))]

    #[test]
    fn random_soups_come_back(
        (nodes, faces) in (1..25u32).prop_flat_map(|nodes| {
            (Just(nodes), prop::collection::vec(prop::collection::vec(0..nodes, 0..6), 0..60))
        }),
        scheme in any_scheme(),
    ) {
        round_trip(nodes as usize, &faces, scheme);
    }

    #[test]
    fn spoiled_spheres_and_tori_come_back(
        family in prop::sample::select(&["sphere", "voronoi", "wheel", "components", "tree", "torus"]),
        side in 3..12u32,
        rarity in 1..60usize,
        seed: u64,
        scheme in any_scheme(),
    ) {
        let nodes = (side * side) as usize;
        let faces = if family == "torus" { torus(side, side) } else { faces_of(family, nodes) };
        round_trip(nodes, &spoiled(&faces, nodes, rarity, seed), scheme);
    }
}

#[test]
fn a_mesh_pays_only_for_what_is_odd_about_it() {
    let per_vertex =
        |faces: &Polygons| round_trip(10_000, faces, Scheme::Auto).unwrap() as f64 / 1e4;
    let sphere = faces_of("sphere", 10_000);
    let turned = |faces: &Polygons, count: usize| {
        let mut faces = faces.clone();
        faces[..count].iter_mut().for_each(|face| face.reverse());
        faces
    };
    let half = faces_of("sphere", 5000);
    let shifted =
        |by: u32| half.iter().map(move |face| Vec::from_iter(face.iter().map(|v| v + by)));
    let apart = Vec::from_iter(turned(&half, half.len()).into_iter().chain(shifted(5000)));
    for clean in [&sphere, &turned(&sphere, sphere.len()), &faces_of("voronoi", 10_000), &apart] {
        assert_eq!(per_vertex(clean), 0.0064);
    }
    let mut disc = faces_of("delaunay", 10_000);
    disc.retain(|face| face.len() == 3);
    let pinched = Vec::from_iter(shifted(0).chain(shifted(4999)));
    for (faces, most) in [
        (turned(&sphere, 1), 0.06),
        (sphere[5..].to_vec(), 0.07),
        (disc, 0.15),
        (pinched, 0.15),
        (torus(250, 40), 0.25),
    ] {
        assert!(per_vertex(&faces) < most, "{} is over {most}", per_vertex(&faces));
    }
}

/// A walk round the hub or the border for each rim vertex would take hours.
#[test]
fn hubs_and_long_borders_cost_what_any_vertex_does() {
    let fan = Vec::from_iter((1..100_000).map(|v| vec![0, v, v % 99_999 + 1]));
    assert!(round_trip(100_000, &fan, Scheme::Auto).unwrap() < 60_000);
    let book = Vec::from_iter((2..300).map(|v| vec![0, 1, v]));
    round_trip(300, &book, Scheme::Auto);
}

#[test]
fn any_other_graph_has_the_faces_of_its_embedding() {
    for &family in Family::ALL.iter().filter(|family| family.is_planar()) {
        let graph = with_repeats(&family.generate(60, 1).unwrap(), 9, 4, 1).unwrap();
        for scheme in [Scheme::Orderly, Scheme::General, Scheme::Map] {
            let graph = pack_as(&graph, scheme).into_graph().unwrap();
            let plane = graph.embedding().unwrap();
            let corners = |start| plane.face(start).map(|dart| plane.tail(dart) as u32).collect();
            let identity = Vec::from_iter(0..60);
            assert_faces(graph.file(), &identity, &Vec::from_iter(plane.faces().map(corners)));
        }
    }
    let sphere = generate("sphere", 30);
    assert_queries(&PackedFile::from_vec(pack_as(&sphere, Scheme::Ternary).bytes).unwrap());
    let book = pack_as(&sphere, Scheme::Book).into_graph().unwrap();
    assert!(matches!((book.faces(), book.file().faces()), (Err(_), Err(Error::NoEmbedding(_)))));
}

#[test]
fn edges_without_a_face_stay_and_bad_requests_are_refused() {
    let graph = || Graph::new(5, vec![[3, 4], [1, 0], [4, 4]]).unwrap();
    let packed = pack_mesh(graph(), [[0, 1, 2]], &PackOptions::new().edge_ids(true)).unwrap();
    let file = packed.graph().unwrap();
    let is_boundary = |id: &Option<u32>| Some(file.faces().unwrap().is_boundary((*id)? as usize));
    assert!(packed.edge_ids.iter().map(is_boundary).eq([Some(false), Some(true), None]));
    assert_eq!(file.edge_count(), 4);

    let (none, options) = (Columns::new(), PackOptions::new());
    let error = |face, options| pack_mesh(graph(), [face], &options).unwrap_err();
    assert!(matches!(error([0, 1, 5], options), Error::Graph(_)));
    assert!(matches!(error([0, 1, 2], options.edge_data(&none)), Error::MeshRows));
    assert!(matches!(error([0, 1, 1], options.keep_embedding(true)), Error::EmbeddingNotGiven));
}
