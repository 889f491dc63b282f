//! How fast `auto` packs: one graph against another, and a whole file against Edge Addition.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use planarpack::PackOptions;
use planarpack_graph::Adjacency;
use planarpack_io::{Format, ReadOptions, Reader, Writer};
use results::{EncodingRow, Relative};

use crate::Options;
use crate::packed::Subject;
use crate::timing::timed;

/// What `planarpack encode` does with an edge list.
fn encode(folder: &Path) -> Result<()> {
    let input = Reader::open(folder.join("graph.edges"), &ReadOptions::default())?.only()?;
    let packed = planarpack::pack(input.graph, &PackOptions::new().names(&input.names))?;
    Ok(std::fs::write(folder.join("graph.plp"), packed.bytes)?)
}

fn edge_addition(folder: &Path) -> Result<()> {
    let mut command = Command::new("planarity");
    command.args(["-s", "-q", "-p", "graph.txt", "embedding.txt"]).current_dir(folder);
    ensure!(command.stdout(Stdio::null()).status()?.success(), "it is not planar");
    Ok(())
}

/// The milliseconds from text to a file, relative to Edge Addition's.
fn against_edge_addition(subject: &Subject, options: &Options) -> Result<Relative> {
    let (folder, graph) = (tempfile::tempdir()?, &subject.graph);
    let edges = graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
    let list = File::create(folder.path().join("graph.edges"))?;
    Writer::new(Format::EdgeList, graph.node_count()).write(edges, list)?;
    let mut out = BufWriter::new(File::create(folder.path().join("graph.txt"))?);
    let lists = Adjacency::new(graph);
    writeln!(out, "N={}", graph.node_count())?;
    for v in 0..graph.node_count() as u32 {
        write!(out, "{v}:")?;
        lists.neighbors(v).iter().try_for_each(|w| write!(out, " {w}"))?;
        writeln!(out, " -1")?;
    }
    out.flush()?;
    let jobs: [fn(&Path) -> Result<()>; 2] = [edge_addition, encode];
    jobs.iter().try_for_each(|job| job(folder.path()))?;
    let ms =
        options.effort.for_long_turns().race(&jobs, |job| timed(|| job(folder.path())).1 / 1e6);
    Ok(Relative::to(ms[0], ms[1]))
}

/// The files, and then each family at a tenth of its size and in full.
pub(crate) fn race(options: &Options) -> Result<Vec<EncodingRow>> {
    let sizes = |&family| [options.nodes / 10, options.nodes].map(|n| Subject::generate(family, n));
    let files = options.files.iter().map(|path| Subject::read(path));
    let subjects =
        files.chain(options.family.iter().flat_map(sizes)).collect::<Result<Vec<_>>>()?;
    let ns = options.effort.race(&subjects, |subject| {
        let graph = subject.graph.clone();
        timed(|| planarpack::pack(graph, &PackOptions::new())).1 / subject.graph.edge_count() as f64
    });
    let row = |(subject, &own): (&Subject, _)| {
        let whole = against_edge_addition(subject, options);
        let skipped = |why: &_| eprintln!("{}: no race with `planarity`: {why}", subject.label);
        let whole = whole.inspect_err(skipped).ok();
        EncodingRow { graph: subject.label.clone(), ns_per_edge: Relative::to(ns[0], own), whole }
    };
    Ok(subjects.iter().zip(&ns).map(row).collect())
}
