//! Shortest paths on the packed bits.

use crate::atlas::Atlas;
use planarpack_file::{Error, Of, PackedGraph};
use planarpack_graph::{assert_node, chord};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

/// A router forgets what it has decoded before a search, once that is more nodes than this.
const REMEMBERED_NODES: usize = 1 << 20;

/// A shortest path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The sum of its weights.
    pub cost: f64,
    /// Its nodes, from the start to the end.
    pub nodes: Vec<usize>,
}

/// Finds shortest paths along the arcs of a graph: by A* on [lengths](planarpack_file::PackedFile::has_lengths),
/// and by Dijkstra's algorithm on other weights.
///
/// A search takes O(r log r) time for the r arcs that it reaches, whatever the size of the graph.
/// Keep the router for the next one: it remembers the arcs and positions that it has decoded, at
/// about 80 bytes for each node, and starts afresh once it has over a million nodes.
///
/// ```
/// use planarpack::{Columns, PackOptions, Router};
///
/// let minutes = Columns::new().with("minutes", &[5, 5, 30][..]);
/// let options = PackOptions::new().directed(true).edge_data(&minutes);
/// let packed = planarpack::pack_edges([(0, 1), (1, 2), (0, 2)], &options)?;
/// let (graph, number) = (packed.graph()?, packed.numbers());
/// let (home, work) = (number[0] as usize, number[2] as usize);
///
/// let mut router = Router::new(&graph, Some("minutes"))?;
/// assert_eq!(router.route(home, work)?.map(|route| route.cost), Some(10.0));
/// assert_eq!(router.route(work, home)?, None);
/// # Ok::<(), planarpack::Error>(())
/// ```
pub struct Router<'g> {
    atlas: Atlas<'g>,
    weight: Option<String>,
    /// What the search knows of each node of the atlas.
    labels: Vec<Label>,
    /// The labels that it has changed.
    reached: Vec<u32>,
    /// The bits of an estimate of the whole cost, which ascend as it does, and a node of the atlas.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

#[derive(Clone, Copy)]
struct Label {
    cost: f64,
    parent: u32,
    is_final: bool,
}

const UNREACHED: Label = Label { cost: f64::INFINITY, parent: 0, is_final: false };

impl<'g> Router<'g> {
    /// A router on the edge column `weight`. Without one it takes `length`, or else `weight`, or
    /// else 1 for each edge.
    ///
    /// It reads a column once, as a negative weight anywhere would make routes wrong.
    ///
    /// # Errors
    /// [`Error::NoColumn`], [`Error::ColumnType`] if the column holds text, or [`Error::Weight`].
    pub fn new(graph: &'g PackedGraph, weight: Option<&str>) -> Result<Self, Error> {
        let exists = |name: &&str| graph.all_column_names(Of::Edge).any(|other| other == *name);
        let weight = weight.or(["length", "weight"].into_iter().find(exists));
        let weights = weight.map(|name| graph.edge_column(name)).transpose()?;
        let (atlas, (labels, reached, queue)) = (Atlas::new(graph, weights)?, Default::default());
        Ok(Self { atlas, weight: weight.map(String::from), labels, reached, queue })
    }

    /// The name of the weight, unless each edge counts 1.
    pub fn weight(&self) -> Option<&str> {
        self.weight.as_deref()
    }

    /// A shortest path, if there is any. It fails if it reaches an arc that has no weight.
    ///
    /// # Panics
    /// If a node is out of range.
    #[track_caller]
    pub fn route(&mut self, from: usize, to: usize) -> Result<Option<Route>, Error> {
        let Self { atlas, labels, reached, queue, .. } = self;
        [from, to].into_iter().for_each(|v| assert_node(v, atlas.node_count()));
        reached.drain(..).for_each(|slot| labels[slot as usize] = UNREACHED);
        queue.clear();
        if atlas.len() > REMEMBERED_NODES {
            atlas.clear();
        }
        let [start, end] = [from, to].map(|v| atlas.slot(v));
        let goal = atlas.point(end);
        labels.resize(atlas.len(), UNREACHED);
        labels[start as usize].cost = 0.0;
        reached.push(start);
        queue.push(Reverse((0, start)));
        while let Some(Reverse((_, slot))) = queue.pop() {
            let Label { cost, is_final, .. } = labels[slot as usize];
            if is_final {
                continue;
            } else if slot == end {
                let back = |&slot: &u32| (slot != start).then(|| labels[slot as usize].parent);
                let slots = std::iter::successors(Some(end), back);
                let mut nodes = Vec::from_iter(slots.map(|slot| atlas.node(slot)));
                nodes.reverse();
                return Ok(Some(Route { cost, nodes }));
            }
            labels[slot as usize].is_final = true;
            if !atlas.has_arcs_of(slot) {
                atlas.decode_arcs(slot)?;
                labels.resize(atlas.len(), UNREACHED);
            }
            for &(head, weight) in atlas.arcs(slot) {
                let (label, cost) = (&mut labels[head as usize], cost + weight);
                if cost < label.cost && !label.is_final {
                    reached.push(head);
                    (label.cost, label.parent) = (cost, slot);
                    // No path is shorter than the straight line. Without lengths, all points are one.
                    queue.push(Reverse(((cost + chord(atlas.point(head), goal)).to_bits(), head)));
                }
            }
        }
        Ok(None)
    }
}

impl fmt::Debug for Router<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Router").field("weight", &self.weight).finish_non_exhaustive()
    }
}
