//! One record type for each measurement of `cargo xtask compare`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::cells::{Relative, figure, or_blank};
use crate::table::{Row, grouped};

/// One structure's size and query times on one graph, relative to webgraph's.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct QueryRow {
    /// The file or the family.
    pub graph: String,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of edges.
    pub edges: usize,
    /// A scheme or a peer.
    pub structure: String,
    /// Whether the structure is another crate's, or the plain array.
    pub peer: bool,
    /// The whole file, or all that a peer holds.
    pub bits_per_edge: Relative,
    /// The time of each of `degree`, `neighbors`, `adjacent`, `bfs`, `batches`, `own` and `scan` that was run.
    pub ns: BTreeMap<String, Relative>,
}

impl Row for QueryRow {
    const TITLE: &str = "Queries, in ns and as ratios to webgraph. \
        Sizes have every index and no names.";
    const HEADER: &[&str] = &[
        "Graph",
        "Structure",
        "Bits/edge",
        "Degree",
        "Per neighbour",
        "Adjacent",
        "BFS, per edge",
        "BFS in batches",
        "Our `bfs`",
        "Scan, per edge",
    ];
    fn cells(&self) -> Vec<String> {
        let times = ["degree", "neighbors", "adjacent", "bfs", "batches", "own", "scan"]
            .map(|query| or_blank(self.ns.get(query).copied(), Relative::cell));
        let first = [self.graph.clone(), self.structure.clone(), figure(self.bits_per_edge.value)];
        first.into_iter().chain(times).collect()
    }
}

/// One index on one string of parentheses, relative to vers-vecs'.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct ParensRow {
    /// The shape of the tree, or `geometric mean` for the row that sums up the others.
    pub shape: String,
    /// The crate.
    pub structure: String,
    /// All that it holds beyond the string, as a percentage of the string.
    pub index_percent: f64,
    /// The time to find a closing parenthesis.
    pub find_close: Relative,
    /// The time to find the enclosing pair, if the structure can.
    pub enclose: Option<Relative>,
    /// The geometric mean of the two ratios.
    pub mean_ratio: Option<f64>,
}

impl Row for ParensRow {
    const TITLE: &str = "Searches in 2·10⁷ parentheses, in ns and as ratios to vers-vecs.";
    const HEADER: &[&str] = &["Tree", "Structure", "Index", "find_close", "enclose", "Both"];
    fn cells(&self) -> Vec<String> {
        vec![
            self.shape.clone(),
            self.structure.clone(),
            format!("{:.1}%", self.index_percent),
            self.find_close.cell(),
            or_blank(self.enclose, Relative::cell),
            or_blank(self.mean_ratio, |ratio| format!("{ratio:.2}×")),
        ]
    }
}

/// `Parens` at one size, relative to the smallest size.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct FlatnessRow {
    /// The shape of the tree.
    pub shape: String,
    /// The length of the string.
    pub bits: usize,
    /// The time to find a closing parenthesis.
    pub find_close: Relative,
    /// The time to find the enclosing pair.
    pub enclose: Relative,
    /// The time to count a node's children.
    pub child_count: Relative,
}

impl Row for FlatnessRow {
    const TITLE: &str = "`Parens` as the string grows, in ns and as ratios to the shortest string.";
    const HEADER: &[&str] = &["Tree", "Parentheses", "find_close", "enclose", "child_count"];
    fn cells(&self) -> Vec<String> {
        let times = [self.find_close, self.enclose, self.child_count].map(Relative::cell);
        [self.shape.clone(), grouped(self.bits)].into_iter().chain(times).collect()
    }
}

/// Queries at a graph's hubs, relative to the same at its other nodes.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct HubRow {
    /// The family.
    pub graph: String,
    /// The scheme.
    pub scheme: String,
    /// The time of `degree`.
    pub degree: Relative,
    /// The time of `adjacent`, with one of the node's neighbours.
    pub adjacent_to_neighbor: Relative,
    /// The time of `adjacent`, with a random node.
    pub adjacent_to_random: Relative,
}

impl Row for HubRow {
    const TITLE: &str = "Queries at a hub, in ns and as ratios to the same at other nodes. \
        Each query is repeated, so both are in the cache.";
    const HEADER: &[&str] =
        &["Graph", "Scheme", "Degree", "Adjacent to a neighbour", "Adjacent to a random node"];
    fn cells(&self) -> Vec<String> {
        let times = [self.degree, self.adjacent_to_neighbor, self.adjacent_to_random];
        let first = [self.graph.clone(), self.scheme.clone()];
        first.into_iter().chain(times.map(Relative::cell)).collect()
    }
}

/// The times of queries on `pieces` with no cache, relative to those on the first graph.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct MissRow {
    /// The file or the family.
    pub graph: String,
    /// The microseconds of `degree`, which decodes one piece.
    pub degree: Relative,
    /// The microseconds of a list of neighbours that starts from an empty cache.
    pub neighbors: Relative,
}

impl Row for MissRow {
    const TITLE: &str =
        "Queries on `pieces` that miss the cache, in µs and as ratios to the first graph.";
    const HEADER: &[&str] = &["Graph", "Degree", "Neighbours"];
    fn cells(&self) -> Vec<String> {
        vec![self.graph.clone(), self.degree.cell(), self.neighbors.cell()]
    }
}

/// The cost of packing one graph in one scheme, relative to `orderly` or, if that refuses the
/// graph, to the first scheme that takes it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct PackingRow {
    /// The file or the family.
    pub graph: String,
    /// The scheme.
    pub scheme: String,
    /// The whole file.
    pub bits_per_edge: f64,
    /// The time from a list of edges in memory to the bytes of the file.
    pub milliseconds: Relative,
    /// The peak resident memory of a process that holds the list and packs it, on Linux.
    pub peak_bytes_per_edge: Option<Relative>,
}

impl Row for PackingRow {
    const TITLE: &str =
        "Packing a list of edges without names, and ratios to each graph's first row.";
    const HEADER: &[&str] =
        &["Graph", "Scheme", "Bits/edge", "Time, ms", "Peak memory, bytes/edge"];
    fn cells(&self) -> Vec<String> {
        let costs = [self.milliseconds.cell(), or_blank(self.peak_bytes_per_edge, Relative::cell)];
        let first = [self.graph.clone(), self.scheme.clone(), figure(self.bits_per_edge)];
        first.into_iter().chain(costs).collect()
    }
}

/// A graph with 1% of bridges added, relative to the graph without them.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct BridgesRow {
    /// The file or the family.
    pub graph: String,
    /// The scheme that `auto` picks for the graph with bridges.
    pub scheme: String,
    /// The whole file.
    pub bits_per_edge: Relative,
    /// The time of packing.
    pub milliseconds: Relative,
    /// The time per neighbour of random nodes.
    pub neighbors: Relative,
}

impl Row for BridgesRow {
    const TITLE: &str = "`auto` with 1% of bridges added, and ratios to the graph without them. \
        Sizes have the index and no names.";
    const HEADER: &[&str] = &["Graph", "Scheme", "Bits/edge", "Packing, ms", "Per neighbour, ns"];
    fn cells(&self) -> Vec<String> {
        let figures = [self.bits_per_edge, self.milliseconds, self.neighbors].map(Relative::cell);
        [self.graph.clone(), self.scheme.clone()].into_iter().chain(figures).collect()
    }
}

/// The throughput of threads that share one structure, relative to one thread.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct ThreadsRow {
    /// The file or the family.
    pub graph: String,
    /// A scheme or a peer.
    pub structure: String,
    /// The number of threads.
    pub threads: usize,
    /// Neighbours of random nodes, over all threads.
    pub million_neighbors_per_second: Relative,
}

impl Row for ThreadsRow {
    const TITLE: &str = "Threads on one shared graph, and ratios to one thread.";
    const HEADER: &[&str] = &["Graph", "Structure", "Threads", "Million neighbours/s"];
    fn cells(&self) -> Vec<String> {
        let rate = self.million_neighbors_per_second.cell();
        vec![self.graph.clone(), self.structure.clone(), self.threads.to_string(), rate]
    }
}

/// What one kind of names adds to a file.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct NamesRow {
    /// The file or the family.
    pub graph: String,
    /// The kind of names.
    pub names: String,
    /// The growth of the file.
    pub bits_per_node: f64,
    /// The whole file, with the names.
    pub bits_per_edge: f64,
    /// The time from a packed number to its name.
    pub name_of_node: Relative,
    /// The time from a name to its packed number.
    pub node_of_name: Relative,
}

impl Row for NamesRow {
    const TITLE: &str =
        "The cost of names. Times are in ns, and as ratios to one whole `neighbors` call.";
    const HEADER: &[&str] = &[
        "Graph",
        "Names",
        "Bits/node added",
        "File with names, bits/edge",
        "Node to name",
        "Name to node",
    ];
    fn cells(&self) -> Vec<String> {
        let sizes = [self.bits_per_node, self.bits_per_edge].map(figure);
        let times = [self.name_of_node, self.node_of_name].map(Relative::cell);
        [[self.graph.clone(), self.names.clone()], sizes, times].concat()
    }
}

/// The size and the read times of one column with a row for each node.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct ColumnRow {
    /// The file or the family.
    pub graph: String,
    /// The kind of values.
    pub values: String,
    /// All the column's bytes.
    pub bits_per_row: f64,
    /// The time to read a random row.
    pub get: Relative,
    /// The time for each row of a pass over all.
    pub scan: f64,
}

impl Row for ColumnRow {
    const TITLE: &str = "Columns with a row for each node. Times are in ns, and as ratios to one \
        whole `neighbors` call.";
    const HEADER: &[&str] = &["Graph", "Values", "Bits/row", "Random row", "Scan, per row"];
    fn cells(&self) -> Vec<String> {
        let figures = [figure(self.bits_per_row), self.get.cell(), figure(self.scan)];
        [self.graph.clone(), self.values.clone()].into_iter().chain(figures).collect()
    }
}

/// The time of one way to find a route or a node.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct RouteRow {
    /// The extract.
    pub graph: String,
    /// What is found.
    pub query: String,
    /// How it is found.
    pub method: String,
    /// The mean time in µs.
    pub time: Relative,
}

impl Row for RouteRow {
    const TITLE: &str = "Routes between random nodes, and nodes nearest to points among the streets, \
        in µs and as percent of the first row of each.";
    const HEADER: &[&str] = &["Graph", "Query", "Method", "Time", "Percent"];
    fn cells(&self) -> Vec<String> {
        let figures = [figure(self.time.value), figure(100.0 * self.time.ratio)];
        let labels = [&self.graph, &self.query, &self.method].map(String::clone);
        labels.into_iter().chain(figures).collect()
    }
}

/// Dijkstra's algorithm on one graph, in ns per edge.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct DijkstraRow {
    /// The file or the family.
    pub graph: String,
    /// Through `incident`, relative to the same code on a CSR.
    pub incident: Relative,
    /// petgraph's, relative to the same on its own graph.
    pub petgraph: Relative,
}

impl Row for DijkstraRow {
    const TITLE: &str = "Dijkstra's algorithm from one node to all, in ns per edge, \
        and as ratios to the same code on a CSR and on petgraph's own graph.";
    const HEADER: &[&str] = &["Graph", "Through `incident`", "petgraph's `dijkstra`"];
    fn cells(&self) -> Vec<String> {
        vec![self.graph.clone(), self.incident.cell(), self.petgraph.cell()]
    }
}

/// The time that `auto` takes on one graph.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct EncodingRow {
    /// The file or the family.
    pub graph: String,
    /// From a list of edges to the bytes, without names, relative to the first graph.
    pub ns_per_edge: Relative,
    /// The milliseconds from a text file to a packed one with names, relative to Edge Addition.
    pub whole: Option<Relative>,
}

impl Row for EncodingRow {
    const TITLE: &str = "Packing with `auto`: a list of edges, and ratios to the first graph; \
        and a text file with its names, and ratios to Edge Addition.";
    const HEADER: &[&str] = &["Graph", "List, ns per edge", "File, ms"];
    fn cells(&self) -> Vec<String> {
        vec![self.graph.clone(), self.ns_per_edge.cell(), or_blank(self.whole, Relative::cell)]
    }
}

/// One index of a string of bits.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct BitsRow {
    /// The structure.
    pub structure: String,
    /// Its size beside the bits, as percent of those.
    pub index_percent: f64,
    /// The time of a rank.
    pub rank: Relative,
    /// The time of a select.
    pub select: Relative,
}

impl Row for BitsRow {
    const TITLE: &str = "Rank and select in 2·10⁷ random bits, in ns and as ratios to sucds.";
    const HEADER: &[&str] = &["Structure", "Index, %", "Rank", "Select"];
    fn cells(&self) -> Vec<String> {
        let [rank, select] = [self.rank, self.select].map(Relative::cell);
        vec![self.structure.clone(), figure(self.index_percent), rank, select]
    }
}

/// The sizes of one mesh, in bits per vertex.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct MeshRow {
    /// The mesh.
    pub mesh: String,
    /// Its vertices.
    pub vertices: usize,
    /// The sections of its faces.
    pub faces: f64,
    /// The whole file, without names.
    pub whole: f64,
    /// The same with `small`.
    #[serde(default)]
    pub small: f64,
    /// Draco's file at level 7.
    pub draco: f64,
    /// The same at level 10.
    #[serde(default)]
    pub draco_10: f64,
    /// meshoptimizer's two buffers.
    pub meshoptimizer: f64,
}

impl Row for MeshRow {
    const TITLE: &str = "Whole files in bits per vertex, with faces, positions at 14 bits and every \
        index, and without names. In brackets: `--small` as a multiple of that size.";
    const HEADER: &[&str] =
        &["Mesh", "Vertices", "`--small`", "Default", "Draco 7", "Draco 10", "meshoptimizer"];
    fn cells(&self) -> Vec<String> {
        let other = |value| Relative { value, ratio: self.small / value }.cell();
        let others = [self.whole, self.draco, self.draco_10, self.meshoptimizer].map(other);
        [self.mesh.clone(), grouped(self.vertices), figure(self.small)]
            .into_iter()
            .chain(others)
            .collect()
    }
}

/// The time of one job on a mesh.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct MeshTimeRow {
    /// The mesh.
    pub mesh: String,
    /// What is done.
    pub job: String,
    /// The time in µs.
    pub time: Relative,
}

impl Row for MeshTimeRow {
    const TITLE: &str = "Reading a mesh, in µs and as percent of Draco's time.";
    const HEADER: &[&str] = &["Mesh", "Job", "Time", "Percent"];
    fn cells(&self) -> Vec<String> {
        let percent = format!("{:.3}", 100.0 * self.time.ratio);
        vec![self.mesh.clone(), self.job.clone(), figure(self.time.value), percent]
    }
}

/// The size of one file, and the time from opening it to the neighbours of a node with their positions.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct FirstQueryRow {
    /// The mesh or the extract.
    pub input: String,
    /// The kind of file.
    pub format: String,
    /// Whether it is another tool's, which has to be decoded whole.
    pub peer: bool,
    /// The whole file.
    pub bytes: usize,
    /// The time.
    pub microseconds: f64,
}

impl Row for FirstQueryRow {
    const TITLE: &str = "Whole files, and the time from opening each to the neighbours of a node with their positions.";
    const HEADER: &[&str] = &["Input", "File", "Bytes", "First query, µs"];
    fn cells(&self) -> Vec<String> {
        vec![
            self.input.clone(),
            self.format.clone(),
            grouped(self.bytes),
            figure(self.microseconds),
        ]
    }
}
