//! Each family has the size and the shape that its description promises.

use planarpack_families::{Family, add_bridges, with_repeats};
use planarpack_graph::{Adjacency, Graph, GraphError};

fn generate(family: Family, n: usize) -> Graph {
    family.generate(n, n as u64).unwrap()
}

fn sizes() -> impl Iterator<Item = usize> {
    (0..70).chain([100, 257, 1001])
}

fn nodes_of_degree(graph: &Graph, degree: usize) -> usize {
    let adjacency = Adjacency::new(graph);
    (0..graph.node_count() as u32).filter(|&v| adjacency.neighbors(v).len() == degree).count()
}

#[test]
fn every_size_gives_a_simple_graph_of_that_size() {
    use Family::*;
    for &family in Family::ALL {
        for n in sizes() {
            let graph = generate(family, n);
            assert_eq!(graph.node_count(), n, "{family}");
            if n > 2 && !matches!(family, Thinned | Components | Random) {
                assert_eq!(graph.component_count(), 1, "{family} {n}");
            }
            assert!(graph.into_simple().1.is_empty(), "{family} {n}");
        }
    }
}

#[test]
fn edge_counts_follow_their_formulas() {
    use Family::*;
    for n in sizes().filter(|&n| n >= 7) {
        let expected: [(&[Family], usize); 9] = [
            (&[Sphere, Stacked, Nested, Flipped, Uniform], 3 * n - 6),
            (&[Voronoi], 3 * n / 2),
            (&[Outerplanar], 2 * n - 3),
            (&[Tree, Path, Star], n - 1),
            (&[Wheel], 2 * n - 2),
            (&[K2n], 2 * n - 4),
            (&[Torus], 3 * n),
            (&[Handles], 3 * n - 6 + 6 * (n / 100)),
            (&[Complete], n * (n - 1) / 2),
        ];
        for (families, m) in expected {
            for &family in families {
                assert_eq!(generate(family, n).edge_count(), m, "{family} {n}");
            }
        }
        assert_eq!(nodes_of_degree(&generate(Voronoi, n), 3), n - n % 2);
    }
    assert_eq!(generate(Grid, 100).edge_count(), 2 * 9 * 10);
    assert_eq!(generate(Grid3d, 1000).edge_count(), 3 * 9 * 100);
}

#[test]
fn roads_are_sparse_with_dead_ends_and_chains() {
    let roads = generate(Family::Roads, 20_000);
    assert!((24_000..26_000).contains(&roads.edge_count()), "{}", roads.edge_count());
    assert!(nodes_of_degree(&roads, 1) > 3000 && nodes_of_degree(&roads, 2) > 3000);
}

#[test]
fn broken_families_have_isolated_nodes_and_larger_components() {
    for family in [Family::Thinned, Family::Components] {
        let graph = generate(family, 5000);
        let isolated = nodes_of_degree(&graph, 0);
        assert!(isolated > 0 && graph.component_count() > isolated + 1, "{family}");
    }
}

#[test]
fn bridges_span_four_to_eight_steps() {
    let path = generate(Family::Path, 5001);
    let bridged = add_bridges(&path, 3).unwrap();
    let (own, bridges) = bridged.edges().split_at(5000);
    assert_eq!((own, bridges.len()), (path.edges(), 50));
    assert!(bridges.iter().all(|&[u, v]| (4..=8).contains(&u.abs_diff(v))));

    let star = generate(Family::Star, 10_000);
    assert_eq!(add_bridges(&star, 3).unwrap(), star);
}

#[test]
fn repeats_need_something_to_repeat() {
    assert_eq!(with_repeats(&Graph::default(), 5, 5, 0).unwrap(), Graph::default());
    let one_node = generate(Family::Path, 1);
    assert_eq!(with_repeats(&one_node, 5, 2, 0).unwrap().edges(), [[0, 0]; 2]);
}

#[test]
fn sizes_beyond_the_limits_are_errors() {
    assert!(matches!(Family::Path.generate(usize::MAX, 0), Err(GraphError::TooManyNodes(_))));
    assert!(matches!(Family::Complete.generate(100_000, 0), Err(GraphError::TooManyEdges(_))));
    let repeated = with_repeats(&generate(Family::Path, 2), usize::MAX, 1, 0);
    assert!(matches!(repeated, Err(GraphError::TooManyEdges(_))));
}

#[test]
fn names_parse_back() {
    for &family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(family));
    }
    let message = "spere".parse::<Family>().unwrap_err().to_string();
    assert!(message.contains("\"spere\"") && message.contains("sphere, voronoi"), "{message}");
}

/// A measurement on a seeded graph must stay reproducible, whatever the platform or the
/// versions of the dependencies.
#[test]
fn seeds_keep_their_graphs() {
    let hash = |families: &[Family]| {
        let graphs = families.iter().map(|family| family.generate(300, 42).unwrap());
        let ends = graphs.flat_map(Graph::into_edges).flatten();
        ends.fold(0u64, |hash, v| (hash ^ u64::from(v)).wrapping_mul(0x100_0000_01b3))
    };
    assert_eq!(hash(&Family::ALL[..23]), 7_257_484_060_573_774_592);
    assert_eq!(hash(&Family::ALL[23..]), 4_466_509_430_798_629_998);
    assert_ne!(Family::Sphere.generate(300, 42), Family::Sphere.generate(300, 43));
}

#[test]
fn seeds_keep_their_shuffles_and_repeats() {
    let path = generate(Family::Path, 5);
    assert_eq!(planarpack_families::shuffled(&path, 1).edges(), [[4, 0], [2, 1], [2, 3], [4, 1]]);
    assert_eq!(
        with_repeats(&path, 3, 2, 1).unwrap().edges(),
        [[0, 1], [1, 2], [2, 3], [3, 4], [2, 3], [0, 1], [0, 1], [0, 0], [0, 0]]
    );
}

/// Tutte counts 68 rooted triangulations with 7 nodes. They are five graphs, which differ in their degrees,
/// and each has 60 roots divided by the number of its symmetries.
#[test]
fn uniform_triangulations_come_as_often_as_they_have_roots() {
    let mut counts = std::collections::BTreeMap::new();
    for seed in 0..68_000 {
        let graph = Family::Uniform.generate(7, seed).unwrap();
        *counts.entry([3, 4, 5, 6].map(|degree| nodes_of_degree(&graph, degree))).or_insert(0.0) +=
            0.001;
    }
    let mut roots = Vec::from_iter(counts.into_values());
    roots.sort_by(f64::total_cmp);
    assert_eq!(roots.len(), 5);
    let are_near = |(found, wanted): (&f64, f64)| (found - wanted).abs() < 0.4;
    assert!(roots.iter().zip([3.0, 10.0, 10.0, 15.0, 30.0]).all(are_near), "{roots:?}");
}
