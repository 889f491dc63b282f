//! Files of format version 1, one for each scheme. Every later release must open them as they are,
//! so they are never written again: a new version of the format adds files beside them.
//!
//! Between them they have the three forms of names, repeats, loops, and strings of several blocks.

use planarpack::{Graph, NodeNames, PackedFile, Scheme, conformance};
use planarpack_families::{Family, with_repeats};

/// Each file's scheme, the family and nodes of its graph, its extra copies and loops, and a digest
/// of its answers, which holds its numbering and the order of its neighbours.
const FILES: [(Scheme, Family, usize, [usize; 2], u32); 10] = [
    (Scheme::Orderly, Family::Thinned, 2500, [40, 9], 0x7627_b82e),
    (Scheme::Triconnected, Family::Wheel, 900, [0, 0], 0x7621_07c5),
    (Scheme::Triangulated, Family::Sphere, 400, [0, 3], 0x4f3f_acbb),
    (Scheme::General, Family::Tree, 400, [30, 0], 0x4451_ce64),
    (Scheme::GeneralWeak, Family::Components, 400, [0, 0], 0xf071_f317),
    (Scheme::Ternary, Family::Voronoi, 200, [0, 0], 0x4e84_e276),
    (Scheme::Book, Family::Delaunay, 300, [10, 4], 0x517b_78ca),
    (Scheme::Separable, Family::K2n, 2200, [5, 5], 0xb8d8_494c),
    (Scheme::Map, Family::Stacked, 300, [10, 4], 0x962e_55f3),
    (Scheme::NearPlanar, Family::Torus, 2000, [5, 5], 0x3f5a_a58a),
];

fn input(family: Family, nodes: usize, [copies, loops]: [usize; 2]) -> Graph {
    with_repeats(&family.generate(nodes, 1).unwrap(), copies, loops, 1).unwrap()
}

fn names(scheme: Scheme, count: usize) -> NodeNames {
    match scheme {
        Scheme::Triangulated => NodeNames::Text((0..count).map(|v| format!("café {v}")).collect()),
        Scheme::Book => NodeNames::Sparse((0..count as u64).map(|v| (v * v) << 30).collect()),
        _ => NodeNames::Dense { first: 1, count },
    }
}

fn digest(file: &PackedFile) -> u32 {
    let mut answers = format!("{:?}", file.edges().collect::<Vec<_>>());
    if let Ok(graph) = file.graph() {
        let lists = (0..graph.node_count()).map(|v| graph.incident(v).collect::<Vec<_>>());
        answers += &format!("{:?}", lists.collect::<Vec<_>>());
    }
    crc32fast::hash(answers.as_bytes())
}

#[test]
fn files_of_version_1_open_and_answer() {
    assert!(FILES.map(|(scheme, ..)| scheme).iter().eq(Scheme::ALL));
    for (scheme, family, nodes, repeats, expected) in FILES {
        let path = format!("{}/tests/golden/v1-{scheme}.plp", env!("CARGO_MANIFEST_DIR"));
        let (file, input) = (PackedFile::open(path).unwrap(), input(family, nodes, repeats));
        file.verify().unwrap();
        assert_eq!((file.scheme(), digest(&file)), (scheme, expected));

        let mut order = vec![u32::MAX; nodes];
        for (node, name) in (0..).zip(names(scheme, nodes).iter()) {
            let v = file.names().node(name).unwrap();
            assert_eq!(file.names().get(v).as_name(), name);
            order[v] = node;
        }
        match file.graph() {
            Ok(graph) => conformance::check_queries(&graph, &input, &order).unwrap(),
            Err(_) => conformance::check_edges(&file, &input, &order).unwrap(),
        }
    }
}
