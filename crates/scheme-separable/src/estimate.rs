//! A quick estimate of the size of `separable`, from a sample of the graph.

use crate::kind::Kind;
use crate::{PartSizes, encode_separable};
use planarpack_bits::Role;
use planarpack_graph::raw::NONE;
use planarpack_graph::{Adjacency, Graph};

const BALLS: usize = 8;
const BALL_EDGES: usize = 4096;

/// The share of the sample's bits per edge that the estimate counts on, in percent.
const SHARE: u64 = 90;

/// A low estimate of the bits, payload and index, that [`encode_separable`] gives with the default
/// sizes. If another scheme takes fewer, there is no point in building this one.
///
/// It packs eight breadth-first balls of 4,096 edges, spread over the graph, and scales 90% of
/// their size to the whole. That takes a pass over the edges and about a tenth of a second. A graph
/// no larger than the balls is packed whole. If most shapes in the balls repeat, their size does
/// not scale, and the answer is the one bit that every node takes.
///
/// It is an estimate and no bound: a graph that is simpler outside the balls may take less.
///
/// ```
/// use planarpack_scheme_separable::estimate_separable_bits;
///
/// let grid = planarpack_families::Family::Grid3d.generate(27_000, 0)?;
/// assert!(estimate_separable_bits(&grid) > 5 * grid.edge_count());
/// # Ok::<(), planarpack_scheme_separable::GraphError>(())
/// ```
pub fn estimate_separable_bits(graph: &Graph) -> usize {
    let pack = |graph: &Graph| {
        let sections = encode_separable(graph, PartSizes::default()).sections;
        (sections.bits(Role::Payload) + sections.bits(Role::Index), sections)
    };
    if graph.edge_count() <= BALLS * BALL_EDGES {
        return pack(graph).0;
    }
    let sample = sample(graph);
    let (bits, sections) = pack(&sample);
    let counts = sections.counts(&Kind::Separable.section("counts"));
    let [_, _, _, _, micros, shapes] = counts.expect("the encoder wrote the counts");
    if 2 * shapes < micros {
        return graph.node_count();
    }
    let scaled = bits as u64 * graph.edge_count() as u64 / sample.edge_count() as u64;
    (scaled * SHARE / 100) as usize
}

/// Balls that share no edge, around edges spread evenly over the list. A ball that uses up its
/// component goes on from the next edge.
fn sample(graph: &Graph) -> Graph {
    let lists = Adjacency::new(graph);
    let mut numbers = vec![NONE; graph.node_count()];
    let mut searched = vec![false; graph.node_count()];
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for stretch in graph.edges().chunks(graph.edge_count().div_ceil(BALLS)) {
        let (mut next, full) = (nodes.len(), edges.len() + BALL_EDGES);
        let mut seeds = stretch.as_flattened().iter().copied();
        while edges.len() < full {
            let queued = nodes.get(next).copied().inspect(|_| next += 1);
            let Some(v) = queued.or_else(|| seeds.next()) else { break };
            if searched[v as usize] {
                continue;
            }
            let mut number = |v: u32| {
                if numbers[v as usize] == NONE {
                    numbers[v as usize] = nodes.len() as u32;
                    nodes.push(v);
                }
                numbers[v as usize]
            };
            let fresh = lists.neighbors(v).iter().filter(|&&w| !searched[w as usize]);
            edges.extend(fresh.take(full - edges.len()).map(|&w| [number(v), number(w)]));
            searched[v as usize] = true;
        }
    }
    Graph::new(nodes.len(), edges).expect("each end was given a number")
}
