//! One record type for each kind of measurement.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::table::{Row, Table, grouped};

/// Declares [`Results`] from one line for each list of records.
macro_rules! results {
    ($($name:ident: $row:ident,)*) => {
        /// All that one run measured. Sizes leave out names, and times are in nanoseconds, unless
        /// a field says otherwise.
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct Results {
            /// The CPU that the times were taken on.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub machine: Option<String>,
            $(
                #[doc = concat!("See [`", stringify!($row), "`].")]
                #[serde(skip_serializing_if = "Vec::is_empty")]
                pub $name: Vec<$row>,
            )*
            /// Each check that failed.
            pub failures: Vec<String>,
        }

        impl Results {
            /// The name of every table that results can give.
            pub const TABLE_NAMES: &[&str] = &[$(stringify!($name)),*];

            /// A table for each list that is not empty.
            pub fn tables(&self) -> Vec<Table> {
                [$(Table::of(stringify!($name), &self.$name)),*].into_iter().flatten().collect()
            }

            /// Adds the records of another run.
            pub fn extend(&mut self, other: Self) {
                self.machine = self.machine.take().or(other.machine);
                $(self.$name.extend(other.$name);)*
                self.failures.extend(other.failures);
            }
        }
    };
}

results! {
    queries: QueryRow,
    dijkstra: DijkstraRow,
    bits: BitsRow,
    parens: ParensRow,
    flatness: FlatnessRow,
    hubs: HubRow,
    packing: PackingRow,
    encoding: EncodingRow,
    bridges: BridgesRow,
    threads: ThreadsRow,
    names: NamesRow,
    columns: ColumnRow,
    routes: RouteRow,
    meshes: MeshRow,
    mesh_times: MeshTimeRow,
    sizes: SizeRow,
    growth: GrowthRow,
    trees: TreeRow,
    corpus: CorpusRow,
    streets: StreetRow,
    schemes: SchemeRow,
}

impl Results {
    /// Cuts the sizes down to what a reader can take in: each scheme on the largest graph of each
    /// family, with repeats and loops on the first family only, and the largest trees.
    #[must_use]
    pub fn abridged(mut self) -> Self {
        let (mut largest, mut first_family) = (BTreeMap::new(), BTreeMap::new());
        let line = |row: &SizeRow| [&row.scheme, &row.graph, &row.variant].map(String::clone);
        for row in &self.sizes {
            let nodes = largest.entry(line(row)).or_insert(0);
            *nodes = row.nodes.max(*nodes);
        }
        self.sizes.retain(|row| {
            let first = first_family.entry(row.scheme.clone()).or_insert(row.graph.clone());
            row.nodes == largest[&line(row)] && (row.graph == *first || row.variant == "simple")
        });
        let most_nodes = self.trees.iter().map(|row| row.nodes).max();
        self.trees.retain(|row| Some(row.nodes) == most_nodes);
        self
    }

    /// Writes all as JSON, or abridged tables, to standard output. A closed pipe is not an error.
    pub fn print(&self, json: bool) -> io::Result<()> {
        let text = if json {
            serde_json::to_string_pretty(self)? + "\n"
        } else {
            let machine = self.machine.iter().map(|machine| format!("{machine}\n"));
            let tables = self.clone().abridged().tables();
            machine.chain(tables.iter().map(Table::to_string)).collect::<Vec<_>>().join("\n")
        };
        match io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        }
    }
}

/// A measurement, beside the same one of the table's baseline.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Relative {
    /// The measurement.
    pub value: f64,
    /// Its ratio to the baseline, from the same run.
    pub ratio: f64,
}

impl Relative {
    /// `value`, measured beside `baseline`.
    pub fn to(baseline: f64, value: f64) -> Self {
        Self { value, ratio: value / baseline }
    }

    fn cell(self) -> String {
        format!("{} ({:.2}×)", figure(self.value), self.ratio)
    }
}

/// A number to about three digits.
fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

fn or_blank<T>(value: Option<T>, show: impl FnOnce(T) -> String) -> String {
    value.map_or_else(String::new, show)
}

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
        [&self.graph, &self.query, &self.method]
            .map(String::clone)
            .into_iter()
            .chain(figures)
            .collect()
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
        vec![
            self.structure.clone(),
            figure(self.index_percent),
            self.rank.cell(),
            self.select.cell(),
        ]
    }
}

/// How a scheme that has no bound grows with the graph.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct GrowthRow {
    /// The scheme.
    pub scheme: String,
    /// The family.
    pub graph: String,
    /// The bits per node at 10⁴ nodes.
    pub small: f64,
    /// Those at 10⁵, and their ratio to that.
    pub large: Relative,
}

impl Row for GrowthRow {
    const TITLE: &str =
        "Bits per node of the schemes that have no bound, with the index and without names.";
    const HEADER: &[&str] = &["Scheme", "Graph", "10⁴ nodes", "10⁵ nodes"];
    fn cells(&self) -> Vec<String> {
        vec![self.scheme.clone(), self.graph.clone(), figure(self.small), self.large.cell()]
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
    /// Draco's file.
    pub draco: f64,
    /// meshoptimizer's two buffers.
    pub meshoptimizer: f64,
}

impl Row for MeshRow {
    const TITLE: &str = "Whole files in bits per vertex, with faces, positions at 14 bits and every \
        index, and without names. In brackets: our size as a multiple of the peer's.";
    const HEADER: &[&str] =
        &["Mesh", "Vertices", "planarpack", "Of that, faces", "meshoptimizer", "Draco"];
    fn cells(&self) -> Vec<String> {
        let peer = |value| Relative { value, ratio: self.whole / value }.cell();
        let own = [
            self.mesh.clone(),
            grouped(self.vertices),
            figure(self.whole),
            format!("{:.3}", self.faces),
        ];
        own.into_iter().chain([self.meshoptimizer, self.draco].map(peer)).collect()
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

/// One extract of OpenStreetMap that passed.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct StreetRow {
    /// Its name.
    pub file: String,
    /// The number of nodes on its streets.
    pub nodes: usize,
    /// The number of routes that were checked.
    pub routes: usize,
    /// The whole file, with ids, positions, directions and `highway`.
    pub bytes: usize,
    /// The same streets as a PBF.
    pub pbf_bytes: usize,
    /// The whole file without the ids.
    pub renumbered_bits_per_node: f64,
}

impl Row for StreetRow {
    const TITLE: &str =
        "Whole files of streets, with every index, ids, positions, directions and `highway`.";
    const HEADER: &[&str] = &[
        "Extract",
        "Nodes",
        "Routes checked",
        "Bytes",
        "PBF, bytes",
        "Ratio",
        "Without ids, bits/node",
    ];
    fn cells(&self) -> Vec<String> {
        let counts = [self.nodes, self.routes, self.bytes, self.pbf_bytes].map(grouped);
        let figures =
            [self.bytes as f64 / self.pbf_bytes as f64, self.renumbered_bits_per_node].map(figure);
        [self.file.clone()].into_iter().chain(counts).chain(figures).collect()
    }
}

/// The size of one graph in one scheme, in bits.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct SizeRow {
    /// The scheme.
    pub scheme: String,
    /// The file or the family.
    pub graph: String,
    /// `simple`, `repeats`, `loops` or `both`.
    pub variant: String,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of edges, with every copy and loop.
    pub edges: usize,
    /// The paper's bound, if it gives one.
    pub bound: Option<usize>,
    /// Our own bound, where that is tighter.
    pub tight_bound: Option<usize>,
    /// The strings that the bounds count.
    pub payload: usize,
    /// All else that queries need.
    pub index: usize,
}

impl SizeRow {
    /// Payload and index over edges.
    pub fn bits_per_edge(&self) -> f64 {
        (self.payload + self.index) as f64 / self.edges.max(1) as f64
    }
}

impl Row for SizeRow {
    const TITLE: &str = "Sizes in bits. Bits per edge have the index and no names.";
    const HEADER: &[&str] = &[
        "Scheme",
        "Graph",
        "Variant",
        "Nodes",
        "Edges",
        "Paper's bound",
        "Our bound",
        "Payload",
        "Index",
        "Bits/edge",
    ];
    fn cells(&self) -> Vec<String> {
        let (n, m) = (Some(self.nodes), Some(self.edges));
        let counts = [n, m, self.bound, self.tight_bound, Some(self.payload), Some(self.index)];
        let labels = [&self.scheme, &self.graph, &self.variant].map(String::clone);
        let counts = counts.map(|count| or_blank(count, grouped));
        labels.into_iter().chain(counts).chain([figure(self.bits_per_edge())]).collect()
    }
}

/// The size of one tree in one representation, in bits.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct TreeRow {
    /// The representation.
    pub structure: String,
    /// The shape of the tree.
    pub shape: String,
    /// The number of nodes.
    pub nodes: usize,
    /// The paper's bound.
    pub bound: usize,
    /// The strings that the bound counts.
    pub payload: usize,
    /// All else that queries need.
    pub index: usize,
}

impl Row for TreeRow {
    const TITLE: &str = "Sizes of trees in bits.";
    const HEADER: &[&str] = &["Structure", "Tree", "Nodes", "Bound", "Payload", "Index"];
    fn cells(&self) -> Vec<String> {
        let counts = [self.nodes, self.bound, self.payload, self.index].map(grouped);
        [self.structure.clone(), self.shape.clone()].into_iter().chain(counts).collect()
    }
}

/// One file of a corpus.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct CorpusRow {
    /// The path within the corpus.
    pub file: String,
    /// The number of graphs in it.
    pub graphs: usize,
    /// The nodes of all its graphs.
    pub nodes: usize,
    /// The edges of all its graphs, without repeats and loops.
    pub edges: usize,
    /// The schemes that `auto` picked, or `refused` for a format that is not read.
    pub auto: String,
    /// Payload and index under `auto`, for a file of one graph.
    pub bits_per_edge: Option<f64>,
}

impl Row for CorpusRow {
    const TITLE: &str = "The corpus under `auto`. Bits per edge have the index and no names.";
    const HEADER: &[&str] = &["File", "Graphs", "Nodes", "Edges", "Scheme", "Bits/edge"];
    fn cells(&self) -> Vec<String> {
        let counts = [self.graphs, self.nodes, self.edges].map(grouped);
        let last = [self.auto.clone(), or_blank(self.bits_per_edge, figure)];
        [self.file.clone()].into_iter().chain(counts).chain(last).collect()
    }
}

/// How one scheme did over all the graphs that it was given.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct SchemeRow {
    /// The scheme.
    pub scheme: String,
    /// The graphs that passed every check.
    pub passed: usize,
    /// The graphs that it rightly refused.
    pub refused: usize,
    /// The graphs on which a check failed.
    pub failed: usize,
    /// The least that a payload stayed under its tightest bound, in bits.
    pub least_slack: Option<usize>,
}

impl Row for SchemeRow {
    const TITLE: &str = "Graphs checked in each scheme.";
    const HEADER: &[&str] =
        &["Scheme", "Passed", "Rightly refused", "Failed", "Least bits under the bound"];
    fn cells(&self) -> Vec<String> {
        let counts = [Some(self.passed), Some(self.refused), Some(self.failed), self.least_slack];
        [self.scheme.clone()].into_iter().chain(counts.map(|c| or_blank(c, grouped))).collect()
    }
}
