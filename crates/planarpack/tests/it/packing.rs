use crate::{complete, generate, pack_as};
use planarpack::conformance::{check_edges, check_embedding, check_queries};
use planarpack::plane::{NotTriconnected, embed};
use planarpack::{
    Error, Graph, Inapplicable, Obstacle, PackOptions, PackedFile, PackedGraph, Scheme,
};
use planarpack::{Phase, pack, pack_edges, pack_plane};
use planarpack_families::{Family, small_graphs, with_repeats};
use std::sync::Mutex;

fn refusal(graph: &Graph, options: &PackOptions) -> Inapplicable {
    match pack(graph.clone(), options) {
        Err(Error::Inapplicable(why)) => why,
        other => panic!("expected a refusal, got {other:?}"),
    }
}

#[test]
fn each_scheme_gives_the_graph_back_or_names_one_that_does() {
    let simple = Family::ALL.iter().map(|family| family.generate(60, 1).unwrap());
    let tiny = (0..4).map(complete).chain([Graph::new(3, vec![]).unwrap()]);
    let graphs = simple.chain(tiny).flat_map(|g| [with_repeats(&g, 5, 3, 1).unwrap(), g]);
    for (graph, &scheme) in graphs.flat_map(|g| Scheme::ALL.iter().map(move |s| (g.clone(), s))) {
        let packed = match pack(graph.clone(), &PackOptions::new().scheme(scheme).multi(true)) {
            Err(Error::Inapplicable(why)) => pack_as(&graph, why.alternative),
            packed => packed.inspect(|packed| assert_eq!(packed.scheme, scheme)).unwrap(),
        };
        let file = PackedFile::from_bytes(&packed.bytes).unwrap();
        file.verify().unwrap();
        check_edges(&file, &graph, &packed.order).unwrap();
        let report = file.size_report();
        assert!(report.bound.is_none_or(|bound| report.bits.payload <= bound));
        assert!(report.bits.total - report.bits.payload - report.bits.index < 8 * 2048);
        let Ok(queried) = file.graph() else {
            assert_eq!(packed.scheme, Scheme::Ternary);
            continue;
        };
        check_queries(&queried, &graph, &packed.order).unwrap();
        match queried.embedding() {
            Ok(plane) => {
                check_embedding(&plane, &graph).unwrap();
                let simple_edges = graph.clone().into_simple().0.edge_count();
                assert_eq!(file.to_plane_graph().unwrap().edge_count(), simple_edges);
            }
            Err(_) => {
                assert!(!packed.scheme.keeps_embedding() || !planarpack::plane::is_planar(&graph))
            }
        }
    }
}

#[test]
fn auto_takes_the_most_special_scheme_that_applies() {
    let cases = [
        ("sphere", Scheme::Triangulated),
        ("voronoi", Scheme::Triconnected),
        ("roads", Scheme::Orderly),
        ("bridges", Scheme::NearPlanar),
    ];
    for (family, scheme) in cases {
        assert_eq!(pack_as(&generate(family, 5000), Scheme::Auto).scheme, scheme, "{family}");
    }
}

#[test]
fn auto_is_never_much_larger_than_its_rivals_on_small_graphs() {
    for graph in small_graphs().into_iter().step_by(7).chain([
        complete(6),
        complete(30),
        generate("wheel", 20),
    ]) {
        let auto = pack_as(&graph, Scheme::Auto);
        let rivals = match auto.scheme.needs_planar() {
            true => &[Scheme::Orderly][..],
            false => &[Scheme::NearPlanar, Scheme::Separable],
        };
        for &rival in rivals {
            let len = pack_as(&graph, rival).bytes.len();
            let slack = if rival == Scheme::Separable { len / 4 } else { 0 };
            assert!(auto.bytes.len() <= len + slack, "{rival}: {graph:?}");
        }
    }
}

#[test]
fn auto_gives_up_speed_only_for_a_fifth_of_the_size() {
    let mut chosen = std::collections::HashSet::new();
    for graph in [
        generate("grid3d", 1000),
        generate("grid3d", 8000),
        generate("random", 3000),
        complete(100),
    ] {
        let bits = |scheme| {
            let bits = pack_as(&graph, scheme).graph().unwrap().size_report().bits;
            bits.payload + bits.index
        };
        let saves_much = 5 * bits(Scheme::Separable) <= 4 * bits(Scheme::NearPlanar);
        assert_eq!(pack_as(&graph, Scheme::Auto).scheme == Scheme::Separable, saves_much);
        chosen.insert(saves_much);
    }
    assert_eq!(chosen.len(), 2);
}

#[test]
fn a_refusal_names_the_cause() {
    let with = |scheme| PackOptions::new().scheme(scheme).multi(true);
    let k5 = refusal(&complete(5), &with(Scheme::Orderly));
    assert_eq!((k5.obstacle, k5.alternative), (Obstacle::NotPlanar, Scheme::NearPlanar));

    let k4 = complete(4).into_edges();
    let shifted = k4.iter().map(|ends| ends.map(|v| v + 3));
    let bow = Graph::new(7, k4.iter().copied().chain(shifted).collect()).unwrap();
    let cut = refusal(&bow, &with(Scheme::Triconnected));
    assert!(cut.describe(|v| ["a", "b", "c", "knot", "e", "f", "g"][v as usize]).contains("knot"));

    let doubled = with_repeats(&complete(4), 1, 0, 1).unwrap();
    let repeat = refusal(&doubled, &with(Scheme::Ternary));
    assert_eq!(repeat.obstacle, Obstacle::NotTriconnected(NotTriconnected::NotSimple));

    let wheel = refusal(&generate("wheel", 6), &with(Scheme::Triangulated));
    assert_eq!(wheel.obstacle, Obstacle::NotTriangulated { nodes: 6, edges: 10 });
    assert_eq!(wheel.alternative, Scheme::Triconnected);
    assert!(matches!(pack(bow, &with(Scheme::General).k(0)), Err(Error::ZeroK)));
}

#[test]
fn a_rotation_is_kept_or_the_error_says_why_not() {
    let keep = PackOptions::new().keep_embedding(true);
    for family in ["sphere", "voronoi", "roads", "k2n"] {
        let plane = embed(&generate(family, 80)).unwrap().mirrored();
        for &scheme in [Scheme::Auto].iter().chain(Scheme::ALL) {
            let packed = match pack_plane(plane.clone(), &keep.scheme(scheme)) {
                Err(Error::Inapplicable(why)) => {
                    assert_eq!(why.obstacle == Obstacle::LosesEmbedding, !scheme.keeps_embedding());
                    pack_plane(plane.clone(), &keep.scheme(why.alternative)).unwrap()
                }
                packed => packed.unwrap(),
            };
            let stored = PackedFile::from_bytes(&packed.bytes).unwrap().to_plane_graph().unwrap();
            for (v, &node) in (0..).zip(&packed.order) {
                let found =
                    Vec::from_iter(stored.neighbors(v).iter().map(|&w| packed.order[w as usize]));
                let given = plane.neighbors(node).repeat(2);
                assert!(found.is_empty() || given.windows(found.len()).any(|turn| turn == found));
            }
        }
    }
    assert!(matches!(pack(complete(4), &keep), Err(Error::EmbeddingNotGiven)));
    let looped = embed(&Graph::from_edges([(0, 0)]).unwrap()).unwrap();
    assert!(matches!(pack_plane(looped, &keep), Err(Error::EmbeddingNotSimple)));
}

#[test]
fn each_input_edge_learns_its_id() {
    let graph = with_repeats(&generate("sphere", 50), 40, 9, 1).unwrap();
    for (&scheme, multi) in Scheme::ALL.iter().flat_map(|scheme| [(scheme, false), (scheme, true)])
    {
        if multi && scheme == Scheme::Ternary {
            continue;
        }
        let options = PackOptions::new().scheme(scheme).multi(multi).edge_ids(true);
        let packed = pack(graph.clone(), &options).unwrap();
        assert_eq!(
            (packed.merged_repeats, packed.dropped_loops),
            if multi { (0, 0) } else { (40, 9) }
        );
        let stored = Vec::from_iter(PackedFile::from_bytes(&packed.bytes).unwrap().edges());
        let mut uses = vec![0; stored.len()];
        assert_eq!(packed.edge_ids.len(), graph.edge_count());
        for (&[u, v], id) in graph.edges().iter().zip(&packed.edge_ids) {
            assert_eq!(id.is_none(), !multi && u == v);
            let Some(id) = id.map(|id| id as usize) else { continue };
            let ends = [stored[id].0, stored[id].1].map(|end| packed.order[end]);
            assert!(ends == [u, v] || ends == [v, u]);
            uses[id] += 1;
        }
        assert!(uses.iter().all(|&count| count == 1 || (!multi && count > 1)), "{scheme}");
    }
}

#[test]
fn a_ternary_file_opens_only_without_queries() {
    let bytes = pack_as(&complete(4), Scheme::Ternary).bytes;
    let error = PackedGraph::from_bytes(&bytes).unwrap_err();
    assert!(matches!(error, Error::NoQueries(Scheme::Ternary)));
    assert!(error.to_string().contains("takes no queries"));
}

#[test]
fn a_graph_opens_in_every_way_and_outlives_its_clones() {
    let input = generate("roads", 300);
    let packed = pack_as(&input, Scheme::Auto);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &packed.bytes).unwrap();
    let unaligned = [&[0][..], &packed.bytes].concat();
    let graphs = [
        PackedGraph::open(&file),
        PackedGraph::open_without_checksums(&file),
        PackedGraph::from_vec(packed.bytes.clone()),
        PackedFile::from_reader(&packed.bytes[..]).and_then(|file| file.graph()),
        PackedGraph::from_bytes(&unaligned[1..]),
        PackedGraph::from_bytes_without_checksums(&unaligned[1..]),
    ];
    for graph in graphs.map(|graph| graph.unwrap().clone()) {
        assert_eq!(graph.as_bytes(), packed.bytes);
        std::thread::scope(|threads| {
            threads.spawn(|| check_queries(&graph, &input, &packed.order).unwrap());
        });
    }
}

#[test]
fn progress_hears_of_each_phase() {
    let phases = Mutex::new(Vec::new());
    let hear = |phase| phases.lock().unwrap().push(phase);
    pack_edges([(0, 1)], &PackOptions::new().scheme(Scheme::Orderly).progress(&hear)).unwrap();
    let expected = [Phase::Simplifying, Phase::Embedding, Phase::Encoding(Scheme::Orderly)];
    assert_eq!(*phases.lock().unwrap(), expected);
}

#[test]
#[should_panic(expected = "node 2 is out of range")]
fn a_node_out_of_range_panics() {
    pack_edges([(0, 1)], &PackOptions::new()).unwrap().graph().unwrap().degree(2);
}
