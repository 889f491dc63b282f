//! What is particular to the scheme `pieces` in a file. The other tests cover it with all schemes.

use crate::generate;
use planarpack::conformance::check_queries;
use planarpack::{
    Columns, Graph, PackOptions, Packed, PackedGraph, Scheme, pack, pack_mesh, pack_plane,
};

fn in_pieces() -> PackOptions<'static> {
    PackOptions::new().scheme(Scheme::Pieces)
}

fn bits_per_edge(packed: &Packed) -> f64 {
    packed.graph().unwrap().size_report().bits_per_edge.unwrap()
}

#[test]
fn small_gives_the_shorter_of_two_files() {
    let (small, mut schemes) = (PackOptions::new().small(true), Vec::new());
    for (family, nodes) in [("sphere", 12), ("sphere", 5000), ("bridges", 5000), ("complete", 150)]
    {
        let graph = generate(family, nodes);
        let files = [PackOptions::new(), in_pieces().small(true)]
            .map(|it| pack(graph.clone(), &it).unwrap().bytes);
        let packed = pack(graph, &small).unwrap();
        assert!(Some(&packed.bytes) == files.iter().min_by_key(|bytes| bytes.len()), "{family}");
        schemes.push(packed.scheme == Scheme::Pieces);
    }
    assert_eq!(schemes, [true, true, true, false]);
    let plane = planarpack::plane::embed(&generate("sphere", 5000)).unwrap();
    assert_eq!(pack_plane(plane.clone(), &small).unwrap().scheme, Scheme::Pieces);
    assert_eq!(pack_plane(plane, &small.scheme(Scheme::Book)).unwrap().scheme, Scheme::Book);
}

#[test]
fn the_size_of_the_pieces_and_of_the_cache_can_be_set() {
    let graph = generate("roads", 4000);
    for (piece_nodes, pieces) in [(0, 4000..4001), (100, 30..60), (usize::MAX, 1..2)] {
        let packed = pack(graph.clone(), &in_pieces().piece_nodes(piece_nodes)).unwrap();
        let count = packed.graph().unwrap().size_report().pieces.unwrap();
        assert!(pieces.contains(&count), "{count}");
    }
    let packed = pack(graph.clone(), &in_pieces().piece_nodes(20)).unwrap();
    for opened in [packed.graph(), PackedGraph::from_vec(packed.bytes.clone())] {
        check_queries(&opened.unwrap().with_cache_bytes(2000), &graph, &packed.order).unwrap();
    }
}

#[test]
fn the_ports_count_as_index() {
    let report =
        pack(generate("sphere", 9000), &in_pieces()).unwrap().graph().unwrap().size_report();
    let bits = |names: &[&str]| -> u64 {
        report.sections.iter().filter(|it| names.contains(&&*it.name)).map(|it| it.bits).sum()
    };
    let ports = bits(&["pieces.model", "pieces.code"]) - report.bits.payload;
    assert!((50..250).contains(&(ports / report.pieces.unwrap() as u64)), "{ports}");
}

/// A grid of 60 by 60 nodes with some more edges, and a position for each node.
fn pack_grid(more: &[[u32; 2]], at: impl Fn(u32) -> [u32; 2]) -> Packed {
    let edges = [generate("grid", 3600).edges(), more].concat();
    let axis = |axis: usize| Vec::from_iter((0..3600).map(|v| at(v)[axis]));
    let places = Columns::new().with("x", axis(0)).with("y", axis(1));
    pack(Graph::new(3600, edges).unwrap(), &in_pieces().node_data(&places)).unwrap()
}

#[test]
fn the_order_of_the_edges_follows_the_positions_if_they_draw_the_graph() {
    let (on_grid, bridge) = (|v| [v % 60, v / 60], [[1830, 1893]]);
    let streets = pack_grid(&bridge, on_grid);
    let graph = streets.graph().unwrap();
    let around =
        Vec::from_iter(graph.neighbors(streets.numbers()[1830] as usize).map(|v| streets.order[v]));
    assert!(
        around.repeat(2).windows(5).any(|turn| turn == [1831, 1893, 1890, 1829, 1770]),
        "{around:?}"
    );
    assert!(graph.embedding().is_err() && graph.faces().is_err());

    // One node is out of place, and the graph is still planar.
    let slipped = pack_grid(&[], |v| on_grid(if v == 1830 { 100 } else { v }));
    assert_eq!(slipped.graph().unwrap().file().faces().unwrap().count(), 59 * 59 + 1);
    let scattered = pack_grid(&bridge, |v| [v * v % 1009, v * 7919 % 1013]);
    assert!(bits_per_edge(&scattered) < 1.2 * bits_per_edge(&streets));
}

#[test]
fn the_faces_of_a_torus_take_no_bits() {
    let at = |x: u32, y: u32| x % 70 + 70 * (y % 70);
    let quads = (0..4900)
        .map(|v| [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| at(v % 70 + x, v / 70 + y)));
    let options = PackOptions::new().small(true);
    let packed = pack_mesh(Graph::new(4900, vec![]).unwrap(), quads, &options).unwrap();
    let graph = packed.graph().unwrap();
    assert_eq!((graph.scheme(), graph.size_report().bits.data), (Scheme::Pieces, 0));
    assert!(graph.file().faces().unwrap().map(|face| face.corners().len()).eq([4; 4900]));
}

#[test]
fn a_planar_mesh_has_an_embedding_though_its_faces_are_no_surface() {
    let fin = [[0, 1, 2], [1, 0, 3], [0, 1, 4]];
    let packed = pack_mesh(Graph::new(5, vec![]).unwrap(), fin, &in_pieces()).unwrap();
    let graph = packed.graph().unwrap();
    assert_eq!(
        (graph.to_plane_graph().unwrap().edge_count(), graph.mesh_face_count()),
        (7, Some(3))
    );
}
