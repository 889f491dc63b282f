//! Every small graph, for exhaustive tests, and other ways to write the same graph.

use planarpack_graph::Graph;
use planarpack_graph::raw::Rng;

/// Every simple graph of 0 to 7 nodes, one from each isomorphism class: 1,253 graphs, of which
/// 1,016 are planar. Pass them through [`shuffled`] for other numberings.
///
/// ```
/// let graphs = planarpack_families::small_graphs();
/// let counts = (0..=7).map(|n| graphs.iter().filter(|graph| graph.node_count() == n).count());
/// assert!(counts.eq([1, 1, 2, 4, 11, 34, 156, 1044]));
/// ```
pub fn small_graphs() -> Vec<Graph> {
    (0..=7).flat_map(isomorphism_classes).collect()
}

/// The same graph with its nodes renumbered, and its edges reordered and reversed, at random.
pub fn shuffled(graph: &Graph, seed: u64) -> Graph {
    let mut rng = Rng::new(seed);
    let mut numbers: Vec<u32> = (0..graph.node_count() as u32).collect();
    shuffle(&mut numbers, &mut rng);
    let renumber = |&[u, v]: &[u32; 2]| {
        (if rng.coin() { [u, v] } else { [v, u] }).map(|v| numbers[v as usize])
    };
    let mut edges: Vec<_> = graph.edges().iter().map(renumber).collect();
    shuffle(&mut edges, &mut rng);
    Graph::new(graph.node_count(), edges).expect("a permutation keeps every end in range")
}

fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|i| items.swap(i, rng.index(i + 1)));
}

/// Goes through the sets of edges as bit masks. Each new one strikes out all its renumberings.
fn isomorphism_classes(n: u32) -> Vec<Graph> {
    let pairs: Vec<[u32; 2]> = (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    let bit = |[u, v]: [u32; 2]| 1usize << (u.max(v) * (u.max(v) - 1) / 2 + u.min(v));
    let image = |order: Vec<u32>| pairs.iter().map(move |p| bit(p.map(|v| order[v as usize])));
    let images: Vec<Vec<usize>> = permutations(n).into_iter().map(|p| image(p).collect()).collect();
    let mut seen = vec![false; 1 << pairs.len()];
    let mut classes = Vec::new();
    for mask in 0..seen.len() {
        if !seen[mask] {
            let chosen: Vec<usize> = (0..pairs.len()).filter(|i| mask >> i & 1 == 1).collect();
            for image in &images {
                seen[chosen.iter().fold(0, |mask, &i| mask | image[i])] = true;
            }
            let edges = chosen.into_iter().map(|i| pairs[i]).collect();
            classes.push(Graph::new(n as usize, edges).expect("every end is below n"));
        }
    }
    classes
}

fn permutations(n: u32) -> Vec<Vec<u32>> {
    (0..n).fold(vec![Vec::new()], |shorter, v| {
        let insert = |order: &[u32], at| [&order[..at], &[v], &order[at..]].concat();
        let everywhere = |order: Vec<u32>| (0..=order.len()).map(move |at| insert(&order, at));
        shorter.into_iter().flat_map(everywhere).collect()
    })
}
