//! `planar_subgraph`: planar, maximal, and with few edges left out whatever the numbering.

use fastrand::Rng;
use planarpack_families::{Family, with_repeats};
use planarpack_plane::{Graph, PlanarSubgraph, is_planar, planar_subgraph};

/// Checks that the parts make up the graph, and that the kept one is planar.
fn split(graph: &Graph) -> PlanarSubgraph {
    let split = planar_subgraph(graph);
    assert!(is_planar(&split.kept));
    assert_eq!(split.kept.component_count(), graph.component_count());
    let mut parts = [split.kept.edges(), &split.left_out].concat();
    let mut whole = graph.edges().to_vec();
    parts.sort_unstable();
    whole.sort_unstable();
    assert_eq!(parts, whole);
    split
}

fn check_maximal(graph: &Graph) {
    let split = split(graph);
    for &edge in &split.left_out {
        let more = Graph::new(graph.node_count(), [split.kept.edges(), &[edge]].concat()).unwrap();
        assert!(!is_planar(&more), "{edge:?} fits in {graph:?}");
    }
}

fn shuffled(graph: &Graph) -> Graph {
    let rng = &mut Rng::with_seed(3);
    let mut numbers: Vec<u32> = (0..graph.node_count() as u32).collect();
    rng.shuffle(&mut numbers);
    let mut edges: Vec<_> = graph.edges().iter().map(|e| e.map(|v| numbers[v as usize])).collect();
    rng.shuffle(&mut edges);
    Graph::new(graph.node_count(), edges).unwrap()
}

/// A triangulated square in which 25 pairs of far triangles are joined by tubes of `rings` rings.
fn square_with_tubes(rings: u32) -> Graph {
    const SIDE: u32 = 52;
    let mut edges = Vec::new();
    for v in (0..SIDE * (SIDE - 1)).filter(|v| v % SIDE != SIDE - 1) {
        edges.extend([1, SIDE, SIDE + 1].map(|step| [v, v + step]));
    }
    let mut feet: Vec<u32> = (0..50).map(|i| (3 + i / 8 * 7) * SIDE + 3 + i % 8 * 6).collect();
    Rng::with_seed(4).shuffle(&mut feet);
    let mut n = SIDE * SIDE;
    for pair in feet.chunks(2) {
        let foot = |v: u32| [v, v + 1, v + SIDE + 1];
        let mut tube = vec![foot(pair[0])];
        for _ in 1..rings {
            tube.push([n, n + 1, n + 2]);
            edges.extend([[n, n + 1], [n + 1, n + 2], [n + 2, n]]);
            n += 3;
        }
        tube.push(foot(pair[1]));
        for (ring, next) in tube.iter().zip(&tube[1..]) {
            edges.extend((0..6).map(|i| [ring[i / 2], next[i.div_ceil(2) % 3]]));
        }
    }
    Graph::new(n as usize, edges).unwrap()
}

#[test]
fn is_maximal_in_every_graph_of_six_nodes() {
    let pairs = Family::Complete.generate(6, 0).unwrap().into_edges();
    for chosen in 0..1u32 << pairs.len() {
        let edges = (0..pairs.len()).filter(|i| chosen >> i & 1 == 1).map(|i| pairs[i]);
        check_maximal(&Graph::new(6, edges.collect()).unwrap());
    }
}

#[test]
fn is_maximal_in_each_family_with_stray_edges_repeats_and_loops() {
    let rng = &mut Rng::with_seed(5);
    for &family in Family::ALL {
        for n in [7, 20, if family == Family::Complete { 30 } else { 150 }] {
            let mut edges = family.generate(n as usize, 1).unwrap().into_edges();
            edges.extend((0..n / 3).map(|_| [rng.u32(..n), rng.u32(..n)]));
            let graph = Graph::new(n as usize, edges).unwrap();
            check_maximal(&with_repeats(&graph, 10, 3, 1).unwrap());
        }
    }
}

#[test]
fn a_planar_graph_stays_whole() {
    for &family in Family::ALL.iter().filter(|family| family.is_planar()) {
        let graph = family.generate(3000, 1).unwrap();
        assert_eq!(planar_subgraph(&graph).kept, graph, "{family}");
    }
}

#[test]
fn leaves_out_about_as_many_edges_as_were_added() {
    let bridges = Family::Bridges.generate(10_000, 2).unwrap();
    let cases = [
        ("bridges", bridges.edge_count() / 100, bridges),
        ("torus", 2 * 50, Family::Torus.generate(2500, 0).unwrap()),
        ("short tubes", 6 * 25, square_with_tubes(1)),
        ("long tubes", 6 * 25, square_with_tubes(4)),
    ];
    for (name, enough, graph) in cases {
        for graph in [shuffled(&graph), graph] {
            let found = split(&graph).left_out.len();
            assert!(4 * found <= 5 * enough, "{name}: {found} left out where {enough} would do");
        }
    }
}

#[test]
fn is_repeatable() {
    let graph = Family::Random.generate(500, 1).unwrap();
    assert_eq!(planar_subgraph(&graph), planar_subgraph(&graph));
}

#[test]
fn the_random_search_keeps_its_answer() {
    let torus = Family::Torus.generate(30, 0).unwrap();
    assert_eq!(
        planar_subgraph(&torus).left_out,
        [
            [0, 5],
            [5, 6],
            [6, 11],
            [11, 12],
            [12, 17],
            [17, 18],
            [18, 23],
            [23, 24],
            [24, 29],
            [29, 0]
        ]
    );
}
