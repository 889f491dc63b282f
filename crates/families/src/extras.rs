//! Edges added to a finished graph: repeats, loops, bridges and handles.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use planarpack_graph::raw::Rng;
use planarpack_graph::{Adjacency, Graph, GraphError, MAX_EDGES};

use crate::Edges;
use crate::mesh::Mesh;

/// How many steps apart the ends of a bridge or a handle are.
const SPAN: RangeInclusive<u32> = 4..=8;

/// The most edges that one search for a far end looks at, so that hubs cost no more than that.
const SEARCH_LIMIT: usize = 4096;

/// The graph with `copies` more copies of random edges and `loops` loops at random nodes, after
/// its own edges. Some edges and nodes get several. A graph without edges gets no copies, and one
/// without nodes no loops.
///
/// ```
/// use planarpack_families::{Family, with_repeats};
///
/// let grid = Family::Grid.generate(100, 0)?;
/// let (simple, repeats) = with_repeats(&grid, 30, 4, 1)?.into_simple();
/// assert_eq!((simple, repeats.copy_count(), repeats.loop_count()), (grid, 30, 4));
/// # Ok::<(), planarpack_families::GraphError>(())
/// ```
pub fn with_repeats(
    graph: &Graph,
    copies: usize,
    loops: usize,
    seed: u64,
) -> Result<Graph, GraphError> {
    let (n, m) = (graph.node_count(), graph.edge_count());
    let (copies, loops) = (if m == 0 { 0 } else { copies }, if n == 0 { 0 } else { loops });
    let total = m.saturating_add(copies).saturating_add(loops);
    if total > MAX_EDGES {
        return Err(GraphError::TooManyEdges(total as u64));
    }
    let rng = &mut Rng::new(seed);
    let mut edges = graph.edges().to_vec();
    edges.extend(indices_in_runs(m, rng).take(copies).map(|edge| graph.edges()[edge]));
    edges.extend(indices_in_runs(n, rng).take(loops).map(|v| [v as u32; 2]));
    Graph::new(n, edges)
}

/// Random indices below `len`, of which one in three repeats the one before.
fn indices_in_runs(len: usize, rng: &mut Rng) -> impl Iterator<Item = usize> {
    let mut last = None;
    std::iter::repeat_with(move || {
        last = last.filter(|_| rng.below(3) == 0);
        *last.get_or_insert_with(|| rng.index(len))
    })
}

/// The graph with 1% more edges (rounded up), after its own, in linear time. Each joins a new pair
/// of nodes that are 4 to 8 steps apart, as an overpass does.
///
/// It adds fewer where such pairs are rare or lie beyond large hubs. A star gets none.
///
/// ```
/// use planarpack_families::{Family, add_bridges};
///
/// let path = Family::Path.generate(1001, 0)?;
/// assert_eq!(add_bridges(&path, 1)?.edge_count(), 1010);
/// # Ok::<(), planarpack_families::GraphError>(())
/// ```
pub fn add_bridges(graph: &Graph, seed: u64) -> Result<Graph, GraphError> {
    let rng = &mut Rng::new(seed);
    let wanted = graph.edge_count().div_ceil(100);
    let mut search = Search::new(graph);
    let mut taken = HashSet::new();
    let bridges = (0..attempts(wanted)).filter_map(|_| {
        let u = graph.edges()[rng.index(graph.edge_count())][usize::from(rng.coin())];
        let v = search.far_end(u, rng)?;
        taken.insert([u.min(v), u.max(v)]).then_some([u, v])
    });
    let edges = graph.edges().iter().copied().chain(bridges.take(wanted)).collect();
    Graph::new(graph.node_count(), edges)
}

/// The mesh's edges, and for each 100 of its `n` nodes a tube of six triangles between two faces.
pub(crate) fn with_handles(mesh: &Mesh, n: usize, rng: &mut Rng) -> Result<Edges, GraphError> {
    let graph = Graph::new(n, mesh.edges())?;
    let mut search = Search::new(&graph);
    let mut face_at = vec![[0; 3]; n];
    for &face in mesh.triangles() {
        face.iter().for_each(|&v| face_at[v as usize] = face);
    }
    let mut on_handle = vec![false; n];
    // Faces at nodes four steps apart share no node, and no edge joins them.
    let face_pairs = (0..attempts(n / 100)).filter_map(|_| {
        let u = rng.below(n as u32);
        let faces = [u, search.far_end(u, rng)?].map(|v| face_at[v as usize]);
        if faces.as_flattened().iter().any(|&v| on_handle[v as usize]) {
            return None;
        }
        faces.as_flattened().iter().for_each(|&v| on_handle[v as usize] = true);
        Some(faces)
    });
    let mut edges = graph.into_edges();
    for [[a, b, c], [x, y, z]] in face_pairs.take(n / 100) {
        edges.extend([[a, x], [a, z], [b, z], [b, y], [c, y], [c, x]]);
    }
    Ok(edges)
}

/// How often to try for `wanted` bridges or handles before doing with fewer.
fn attempts(wanted: usize) -> usize {
    4 * wanted + 64
}

/// Short breadth-first searches that share their working space.
struct Search {
    adjacency: Adjacency,
    seen: Vec<bool>,
    /// The nodes reached, each with its distance.
    queue: Vec<(u32, u32)>,
}

impl Search {
    fn new(graph: &Graph) -> Self {
        let seen = vec![false; graph.node_count()];
        Self { adjacency: Adjacency::new(graph), seen, queue: Vec::new() }
    }

    /// A random node whose distance from `start` is in [`SPAN`], if the search reaches one.
    fn far_end(&mut self, start: u32, rng: &mut Rng) -> Option<u32> {
        self.explore(start, SPAN.start() + rng.below(SPAN.count() as u32));
        let &(_, reached) = self.queue.last()?;
        let farthest = &self.queue[self.queue.partition_point(|&(_, steps)| steps < reached)..];
        SPAN.contains(&reached).then(|| farthest[rng.index(farthest.len())].0)
    }

    fn explore(&mut self, start: u32, radius: u32) {
        self.queue.drain(..).for_each(|(v, _)| self.seen[v as usize] = false);
        self.queue.push((start, 0));
        self.seen[start as usize] = true;
        let (mut done, mut budget) = (0, SEARCH_LIMIT);
        while let Some(&(v, steps)) = self.queue.get(done) {
            let neighbors = self.adjacency.neighbors(v);
            if steps == radius || neighbors.len() > budget {
                return;
            }
            for &w in neighbors {
                if !std::mem::replace(&mut self.seen[w as usize], true) {
                    self.queue.push((w, steps + 1));
                }
            }
            (done, budget) = (done + 1, budget - neighbors.len());
        }
    }
}
