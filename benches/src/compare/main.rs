//! `cargo xtask compare`: races planarpack against other crates, in one run.
#![forbid(unsafe_code)]

mod bits;
mod columns;
mod contestant;
mod dijkstra;
mod encoding;
mod first_query;
mod hubs;
mod meshes;
mod misses;
mod names;
mod packed;
mod packing;
mod parens;
mod peers;
mod queries;
mod routes;
mod timing;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};
use planarpack::Scheme;
use planarpack_bits::raw::Dispatch;
use planarpack_families::Family;
use results::{Results, SchemeList};

use contestant::Style;
use packed::Subject;
use queries::Query;
use timing::Effort;

/// Races planarpack against tuned webgraph, petgraph, a u32 CSR, vers-vecs, sux and sucds.
///
/// Times move from run to run, so only ratios within one run count. With a FILE or a --family it
/// runs the queries on those. With neither it runs them on roads, sphere and voronoi, and then the
/// sections `parens` and `hubs`. PLANARPACK_PORTABLE=1 times the portable path, and =no-pdep that of
/// AMD's CPUs before Zen 3.
#[derive(Debug, Parser)]
#[command(name = "cargo xtask compare", bin_name = "cargo xtask compare")]
struct Options {
    /// Graphs in any format that planarpack reads; repeats and loops are left out
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Families to generate, with commas between
    #[arg(long, value_delimiter = ',')]
    family: Vec<Family>,
    /// The size of generated graphs
    #[arg(long, default_value_t = 1_000_000)]
    nodes: usize,
    /// Schemes, with commas between, or `all` [default: auto; all for `packing`]
    #[arg(long)]
    scheme: Option<SchemeList>,
    /// What to measure, with commas between
    #[arg(long, value_delimiter = ',')]
    section: Vec<Section>,
    /// The queries of the section `queries` [default: all]
    #[arg(long, value_delimiter = ',')]
    query: Vec<Query>,
    /// How neighbours and edges are consumed
    #[arg(long, value_enum, default_value_t = Style::For)]
    style: Style,
    #[command(flatten)]
    effort: Effort,
    /// Print JSON, for `cargo xtask report`
    #[arg(long)]
    json: bool,
    /// Pack the graph on standard input: the section `packing` starts a process for each turn
    #[arg(long, hide = true)]
    pack_stdin: Option<Scheme>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Size and query times, against webgraph, petgraph and a CSR
    Queries,
    /// Dijkstra's algorithm through `incident` and through petgraph, against a CSR and petgraph's graph
    Dijkstra,
    /// Rank and select, against sucds
    Bits,
    /// find_close and enclose, against vers-vecs and sux
    Parens,
    /// Searches in parentheses, from 2·10⁴ to 2·10⁸ of them
    Flatness,
    /// Degree and adjacency at the hubs of star, wheel and k2n, against other nodes
    Hubs,
    /// Queries on `pieces` that miss its cache, on a sphere, one of ten times its size, a wheel and roads
    Misses,
    /// Time and peak memory of packing, against `orderly`
    Packing,
    /// The time of `auto` on each graph against the first, and against Debian's `planarity` if it is installed
    Encoding,
    /// Each graph with 1% of bridges, against the same without
    Bridges,
    /// Threads that share one graph
    Threads,
    /// The size and look-up times of names
    Names,
    /// The size and read times of columns
    Columns,
    /// Routes, nearest nodes and a first query on each FILE, which is a PBF extract of OpenStreetMap; not part of `all`
    Routes,
    /// Each FILE, or a globe, against xz, Draco and meshoptimizer, which need Python; not part of `all`
    Meshes,
    /// Every section
    All,
}

impl Options {
    fn names_a_graph(&self) -> bool {
        !self.files.is_empty() || !self.family.is_empty()
    }

    fn runs(&self, section: Section) -> bool {
        let chosen: &[Section] = match (self.section.is_empty(), self.names_a_graph()) {
            (false, _) => &self.section,
            (true, true) => &[Section::Queries],
            (true, false) => &[Section::Queries, Section::Parens, Section::Hubs],
        };
        chosen.contains(&section) || chosen.contains(&Section::All)
    }

    fn schemes(&self) -> Vec<Scheme> {
        self.scheme.clone().map_or(vec![Scheme::Auto], |list| list.0)
    }

    fn queries(&self) -> Vec<Query> {
        if self.query.is_empty() { Query::value_variants().to_vec() } else { self.query.clone() }
    }

    /// The rows of one section over the graphs that were asked for, or else over its own families.
    fn on_graphs<R>(
        &self,
        section: Section,
        own_families: &[Family],
        measure: fn(&Subject, &Self) -> Result<Vec<R>>,
    ) -> Result<Vec<R>> {
        let mut rows = Vec::new();
        if self.runs(section) {
            let families = if self.names_a_graph() { &self.family } else { own_families };
            let files = self.files.iter().map(|path| Subject::read(path));
            let generated = families.iter().map(|&family| Subject::generate(family, self.nodes));
            for subject in files.chain(generated) {
                let subject = subject?;
                eprintln!("{section:?}: {subject}");
                rows.extend(measure(&subject, self)?);
            }
        }
        Ok(rows)
    }

    /// The rows of a section that makes its own inputs.
    fn alone<R>(&self, section: Section, measure: fn(&Self) -> Result<Vec<R>>) -> Result<Vec<R>> {
        if !self.runs(section) {
            return Ok(Vec::new());
        }
        eprintln!("{section:?}");
        measure(self)
    }
}

fn main() -> Result<()> {
    use Family::{Nested, Roads, Sphere, Voronoi, Wheel};
    let options = Options::parse();
    if let Some(scheme) = options.pack_stdin {
        return packing::pack_stdin(scheme);
    }
    let extracts = options.files.iter().filter(|_| options.section.contains(&Section::Routes));
    let files = options.files.iter().map(|path| Some(&**path));
    let meshes = files.chain(options.files.is_empty().then_some(None));
    let meshes = meshes.filter(|_| options.section.contains(&Section::Meshes));
    let to_pack = [Roads, Sphere, Nested, Wheel];
    let mut results = Results {
        machine: Some(machine()),
        queries: options.on_graphs(Section::Queries, &[Roads, Sphere, Voronoi], queries::race)?,
        dijkstra: options.on_graphs(Section::Dijkstra, &[Roads], dijkstra::race)?,
        bits: options.alone(Section::Bits, |options| bits::race(options.effort))?,
        parens: options.alone(Section::Parens, |options| parens::race(options.effort))?,
        flatness: options
            .alone(Section::Flatness, |options| Ok(parens::flatness(options.effort)))?,
        hubs: options.alone(Section::Hubs, hubs::race)?,
        misses: options.alone(Section::Misses, misses::race)?,
        packing: options.on_graphs(Section::Packing, &to_pack, packing::race)?,
        encoding: options.alone(Section::Encoding, encoding::race)?,
        bridges: options.on_graphs(Section::Bridges, &[Roads], packing::bridges)?,
        threads: options.on_graphs(Section::Threads, &[Roads], queries::threads)?,
        names: options.on_graphs(Section::Names, &[Roads], names::measure)?,
        columns: options.on_graphs(Section::Columns, &[Roads], columns::measure)?,
        ..Results::default()
    };
    let races = extracts.map(|path| routes::race(path, &options));
    for more in races.chain(meshes.map(|path| meshes::race(path, &options))) {
        results.extend(more?);
    }
    Ok(results.print(options.json)?)
}

fn machine() -> String {
    let cpu = system_figure("/proc/cpuinfo", "model name");
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let path = Dispatch::detect().name();
    let cpu = cpu.as_deref().unwrap_or(std::env::consts::ARCH);
    let cache = std::fs::read_to_string("/sys/devices/system/cpu/cpu0/cache/index2/size");
    let cache = cache.map_or(String::new(), |size| format!(" with {}iB of L2 cache", size.trim()));
    format!("{cpu}{cache}, {threads} threads, the {path} path, a plain release build.")
}

/// The value on a `key: value` line of a file that Linux provides. Other systems give `None`.
fn system_figure(file: &str, key: &str) -> Option<String> {
    let text = std::fs::read_to_string(file).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(key))?.split_once(':')?;
    Some(value.trim().to_owned())
}
