//! Packing: from a graph to the bytes of a file. Each phase frees what the one before it made.

mod edge_ids;
mod encode;
mod options;

pub use options::{PackOptions, Phase};

use crate::file::Content;
use crate::frame::{self, Header};
use crate::{Error, Graph, PackedFile, PackedGraph, PlaneGraph, Scheme, names};
use encode::Job;
use planarpack_bits::Encoded;
use planarpack_graph::Repeats;

/// The result of packing: the file, and how its nodes and edges relate to the input's.
///
/// ```
/// let edges = [(0, 1), (1, 2), (2, 1)];
/// let packed = planarpack::pack_edges(edges, &planarpack::PackOptions::new())?;
/// assert_eq!(packed.merged_repeats, 1);
/// assert_eq!(packed.graph()?.degree(packed.numbers()[1] as usize), 2);
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Packed {
    /// The `.plp` file. The same input and options always give the same bytes.
    pub bytes: Vec<u8>,
    /// The scheme that was used, which is never [`Scheme::Auto`].
    pub scheme: Scheme,
    /// `order[i]` is the input node that got packed number `i`.
    pub order: Vec<u32>,
    /// The id of each input edge, if [`PackOptions::edge_ids`] asked for them, and otherwise empty.
    /// Merged copies of an edge share its id, and a dropped loop has none.
    pub edge_ids: Vec<Option<u32>>,
    /// How many repeated edges were merged into their first copies.
    pub merged_repeats: usize,
    /// How many loops were dropped.
    pub dropped_loops: usize,
}

impl Packed {
    /// The packed number of each input node: the inverse of [`order`](Self::order).
    pub fn numbers(&self) -> Vec<u32> {
        let mut numbers = vec![0; self.order.len()];
        self.order.iter().zip(0..).for_each(|(&node, number)| numbers[node as usize] = number);
        numbers
    }

    /// The graph, borrowed from [`bytes`](Self::bytes), or [`Error::NoQueries`].
    pub fn graph(&self) -> Result<PackedGraph<'_>, Error> {
        PackedGraph::from_bytes(&self.bytes)
    }

    /// The graph, which then owns the bytes, or [`Error::NoQueries`].
    pub fn into_graph(self) -> Result<PackedGraph<'static>, Error> {
        PackedGraph::from_vec(self.bytes)
    }
}

/// Packs a graph, planar or not. It takes the graph so that it can free it early.
///
/// A planar graph takes linear time in all schemes but `separable` and `map`.
///
/// ```
/// use planarpack::{Graph, PackOptions};
///
/// let with_an_isolated_node = Graph::new(3, vec![[0, 1]])?;
/// let packed = planarpack::pack(with_an_isolated_node, &PackOptions::new())?;
/// assert_eq!(packed.graph()?.node_count(), 3);
/// # Ok::<(), planarpack::Error>(())
/// ```
pub fn pack(graph: Graph, options: &PackOptions) -> Result<Packed, Error> {
    check(options, graph.node_count())?;
    if options.keep_embedding {
        return Err(Error::EmbeddingNotGiven);
    }
    let input_edges = options.edge_ids.then(|| graph.edges().to_vec());
    (options.progress)(Phase::Simplifying);
    let (simple, repeats) = graph.into_simple();
    let (kept, lost) =
        if options.multi { (repeats, Repeats::default()) } else { (Repeats::default(), repeats) };
    let (merged_repeats, dropped_loops) = (lost.copy_count(), lost.loop_count());
    drop(lost);
    let (scheme, encoded) = Job { options, repeats: kept }.graph(simple)?;
    Ok(Packed { merged_repeats, dropped_loops, ..finish(scheme, encoded, input_edges, options)? })
}

/// Packs the graph with these edges, whose last node is the greatest that they mention.
pub fn pack_edges(
    edges: impl IntoIterator<Item = (usize, usize)>,
    options: &PackOptions,
) -> Result<Packed, Error> {
    pack(Graph::from_edges(edges)?, options)
}

/// Packs a graph that has an embedding already, which saves the planarity test. The file is sure
/// to have that embedding only with [`PackOptions::keep_embedding`]. The input's edges are those
/// of [`PlaneGraph::edges`].
///
/// ```
/// use planarpack::{PackOptions, PlaneGraph};
///
/// let star = PlaneGraph::from_rotations([&[3, 1, 4, 2][..], &[0], &[0], &[0], &[0]])?;
/// let packed = planarpack::pack_plane(star, &PackOptions::new().keep_embedding(true))?;
/// let graph = packed.graph()?;
/// let hub = packed.numbers()[0] as usize;
/// let around: Vec<u32> = graph.neighbors(hub).map(|v| packed.order[v]).collect();
/// assert!(around.repeat(2).windows(4).any(|turn| turn == [3, 1, 4, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pack_plane(plane: PlaneGraph, options: &PackOptions) -> Result<Packed, Error> {
    check(options, plane.node_count())?;
    if !plane.is_simple() {
        if options.keep_embedding {
            return Err(Error::EmbeddingNotSimple);
        }
        let graph = plane.to_graph();
        drop(plane);
        return pack(graph, options);
    }
    let input_edges = options.edge_ids.then(|| plane.edges().collect());
    let (scheme, encoded) = Job { options, repeats: Repeats::default() }.plane(plane)?;
    finish(scheme, encoded, input_edges, options)
}

/// Packs any of petgraph's graphs, without directions or weights. Input node `i` is item `i` of
/// `node_identifiers()`, and the input's edges are those of `edge_references()`.
///
/// ```
/// let path = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
/// let graph = planarpack::pack_petgraph(&path, &planarpack::PackOptions::new())?.into_graph()?;
/// assert_eq!(petgraph::algo::connected_components(&graph), 1);
/// # Ok::<(), planarpack::Error>(())
/// ```
#[cfg(feature = "petgraph")]
pub fn pack_petgraph(
    graph: impl planarpack_plane::petgraph::Petgraph,
    options: &PackOptions,
) -> Result<Packed, Error> {
    pack(Graph::from_petgraph(graph)?, options)
}

/// Refuses what can be refused before the work starts.
fn check(options: &PackOptions, nodes: usize) -> Result<(), Error> {
    match options.names.map(|names| names.len()) {
        Some(names) if names != nodes => Err(Error::NameCount { names, nodes }),
        _ if options.k == Some(0) => Err(Error::ZeroK),
        _ => Ok(()),
    }
}

/// Adds the names and the frame, and matches the edges.
fn finish(
    scheme: Scheme,
    Encoded { mut sections, order, .. }: Encoded,
    input_edges: Option<Vec<[u32; 2]>>,
    options: &PackOptions,
) -> Result<Packed, Error> {
    let (nodes, edges) = Content::open(scheme, &sections.view())?.counts();
    if let Some(names) = options.names {
        (options.progress)(Phase::Naming);
        names::write(&mut sections, names, &order)?;
    }
    let bytes = frame::write(Header { scheme, nodes: nodes as u64, edges: edges as u64 }, sections);
    let mut packed =
        Packed { bytes, scheme, order, edge_ids: Vec::new(), merged_repeats: 0, dropped_loops: 0 };
    if let Some(input) = input_edges {
        (options.progress)(Phase::MatchingEdges);
        let (numbers, file) = (packed.numbers(), PackedFile::from_bytes(&packed.bytes)?);
        let input = input.into_iter().map(|ends| ends.map(|v| numbers[v as usize]));
        let stored = file.edges().map(|(u, v)| [u as u32, v as u32]);
        packed.edge_ids = edge_ids::match_edges(nodes, input, stored);
    }
    Ok(packed)
}
