//! Cases from real files, which a `MANIFEST.tsv` lists with their figures.
//!
//! | Graphs | Go through |
//! |---|---|
//! | all | `auto` with their names, as the simple graph and with any repeats and loops |
//! | a planar one that is alone in its file | `orderly` and `book` |
//! | one with data or directions | `auto`, with all of them |
//! | a mesh | `auto` with its faces, and then each format that holds it |
//! | those in planar_code | every scheme, which keeps the rotation if it can |
//! | triangulations in planar_code | the book embedding, from every outer face |

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use planarpack::{PlaneGraph, Scheme};
use planarpack_graph::Adjacency;
use planarpack_io::{Format, Input, Keep, ReadOptions, Reader};
use planarpack_plane::is_triangulation;
use planarpack_scheme_book::BookEmbedding;
use rayon::prelude::*;
use results::{CorpusRow, SchemeList};

use super::case::{Case, Facts};
use super::check::{Measured, check, check_rows, pack};
use super::{Rows, Tally, meshes, structure, without_panic};

/// Formats that the reader must refuse, rather than take for something else.
const REFUSED: [&str; 2] = ["topojson", "census-adjacency"];

/// One line of a table, by the names of its columns.
pub(super) struct Entry(BTreeMap<String, String>);

impl Entry {
    pub(super) fn get(&self, column: &str) -> Result<&str> {
        Ok(self.0.get(column).with_context(|| format!("the table has no `{column}`"))?)
    }

    pub(super) fn check(&self, column: &str, found: &str) -> Result<()> {
        let listed = self.get(column)?;
        ensure!(listed == found, "the table gives `{column}` as {listed}, but it is {found}");
        Ok(())
    }
}

pub(super) fn entries(path: &Path) -> Result<Vec<Entry>> {
    let text =
        std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut lines =
        text.lines().filter(|line| !line.is_empty()).map(|line| line.split('\t').map(String::from));
    let columns = Vec::from_iter(lines.next().into_iter().flatten());
    let entries =
        Vec::from_iter(lines.map(|cells| Entry(columns.iter().cloned().zip(cells).collect())));
    ensure!(!entries.is_empty(), "{} lists no files", path.display());
    Ok(entries)
}

/// What came of one graph of a file.
struct Checked {
    tally: Tally,
    facts: Facts,
    max_degree: usize,
    auto: Option<Measured>,
}

pub(super) fn verify(folder: &Path) -> Result<Tally> {
    let entries = entries(&folder.join("MANIFEST.tsv"))?;
    let check_entry = |entry: &Entry| {
        let mut tally = Tally::default();
        let outcome = without_panic(|| check_file(folder, entry, &mut tally));
        let row = tally.passes(entry.get("path").unwrap_or("a file"), outcome);
        tally.results.corpus.extend(row);
        tally
    };
    Ok(entries.par_iter().with_max_len(1).map(check_entry).collect())
}

fn check_file(folder: &Path, entry: &Entry, tally: &mut Tally) -> Result<CorpusRow> {
    let file = entry.get("path")?;
    let path = folder.join(file);
    ensure!(path.is_file(), "there is no such file");
    let (format, inputs) = match (read(&path), REFUSED.contains(&entry.get("format")?)) {
        (Ok((format, _)), true) => bail!("it should be refused, but was read as {format}"),
        (Err(_), true) => return Ok(CorpusRow { auto: "refused".into(), ..row(file, &[]) }),
        (outcome, false) => outcome?,
    };
    let alone = inputs.len() == 1;
    let check_one = |(index, input): (usize, Input)| {
        check_graph(format!("{file}, graph {}", index + 1), input, format, alone)
    };
    let mut graphs: Vec<Checked> = inputs.into_par_iter().enumerate().map(check_one).collect();
    let tallies = graphs.iter_mut().map(|graph| std::mem::take(&mut graph.tally));
    *tally = tallies.fold(Tally::default(), Tally::merged);
    check_figures(entry, &graphs)?;
    if alone {
        check_data(&path).context("with its data")?;
    }
    Ok(row(file, &graphs))
}

fn read(path: &Path) -> Result<(Format, Vec<Input>)> {
    let reader = Reader::open(path, &ReadOptions::default())?;
    Ok((reader.format(), reader.collect::<Result<_, _>>()?))
}

fn check_data(path: &Path) -> Result<()> {
    let mut options = ReadOptions::default();
    options.keep = Keep::All;
    let input = Reader::open(path, &options)?.only()?;
    if let Some(faces) = input.faces() {
        return meshes::check_file(&input, faces, &options);
    }
    let Input { graph, directed, node_data, edge_data, names, .. } = input;
    let of_edges = edge_data.unwrap_or_default();
    if !directed && node_data.is_empty() && of_edges.is_empty() {
        return Ok(());
    }
    let rows = Rows { graph, directed, of_nodes: node_data, of_edges };
    check_rows(&rows, Scheme::Auto, Some(&names))
}

fn check_graph(label: String, input: Input, format: Format, alone: bool) -> Checked {
    let mut tally = Tally::default();
    let mut run = |case: &Case, scheme| tally.count(case, scheme, check(case, scheme, &pack));
    let rotation = (format == Format::PlanarCode).then(|| input.plane_graph());
    let mut case = Case::new(label.clone(), input.graph);
    let (facts, (simple, _)) = (case.facts, case.graph.clone().into_simple());
    let lists = Adjacency::new(&simple);
    let degrees = (0..facts.nodes as u32).map(|v| lists.neighbors(v).len());

    case.names = Some(input.names);
    let mut auto = run(&case, Scheme::Auto);
    let names = case.names.take();
    if !facts.is_simple() {
        let mut simple = Case::new(format!("{label}, made simple"), simple);
        simple.names = names;
        auto = run(&simple, Scheme::Auto);
    }

    let schemes = match &rotation {
        Some(_) => SchemeList::default().0,
        None if alone && facts.planar => vec![Scheme::Orderly, Scheme::Book],
        None => Vec::new(),
    };
    let rotation = rotation.filter(|_| facts.is_simple()).transpose();
    case.rotation = rotation.as_ref().ok().cloned().flatten();
    for scheme in schemes {
        run(&case, scheme);
    }
    if let Some(plane) = tally.passes(&label, rotation.map_err(Into::into)).flatten() {
        tally.passes(&label, without_panic(|| check_every_outer_face(&plane)));
    }
    Checked { tally, facts, max_degree: degrees.max().unwrap_or(0), auto }
}

/// Each dart stands for a face and for the corner of it at which the spine starts.
fn check_every_outer_face(plane: &PlaneGraph) -> Result<()> {
    let darts = if is_triangulation(plane) { 2 * plane.edge_count() as u32 } else { 0 };
    (0..darts).try_for_each(|outer| {
        let book = BookEmbedding::from_triangulation(plane, outer)?;
        structure::check_book(&book, plane).with_context(|| format!("the book from dart {outer}"))
    })
}

fn sum(graphs: &[Checked], figure: fn(&Facts) -> usize) -> usize {
    graphs.iter().map(|graph| figure(&graph.facts)).sum()
}

/// The manifest's figures are those of the simple graph, summed over the graphs of a file.
fn check_figures(entry: &Entry, graphs: &[Checked]) -> Result<()> {
    let counts = [
        ("graphs", graphs.len()),
        ("n", sum(graphs, |facts| facts.nodes)),
        ("m", sum(graphs, |facts| facts.links - facts.repeats)),
        ("loops", sum(graphs, |facts| facts.loops)),
        ("repeats", sum(graphs, |facts| facts.repeats)),
        ("components", sum(graphs, |facts| facts.components)),
        ("max_degree", graphs.iter().map(|graph| graph.max_degree).max().unwrap_or(0)),
    ];
    let planar = match sum(graphs, |facts| facts.planar.into()) {
        count if count == graphs.len() => "yes".into(),
        0 => "no".into(),
        count => format!("{count} of {}", graphs.len()),
    };
    counts.iter().try_for_each(|(column, count)| entry.check(column, &count.to_string()))?;
    entry.check("planar", &planar)
}

fn row(file: &str, graphs: &[Checked]) -> CorpusRow {
    let reports = || graphs.iter().filter_map(|graph| Some(&graph.auto.as_ref()?.report));
    let schemes: BTreeSet<&str> = reports().map(|report| report.scheme.name()).collect();
    CorpusRow {
        file: file.into(),
        graphs: graphs.len(),
        nodes: sum(graphs, |facts| facts.nodes),
        edges: sum(graphs, |facts| facts.links - facts.repeats),
        auto: Vec::from_iter(schemes).join(", "),
        bits_per_edge: reports().next().filter(|_| graphs.len() == 1).and_then(|r| r.bits_per_edge),
    }
}
