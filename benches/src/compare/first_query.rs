//! What the races on meshes and on streets share: both kinds of file, and the time of a first query.

use std::io::{Seek, Write};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use planarpack::{Columns, PackOptions, Packed, PackedGraph, Values};
use results::FirstQueryRow;
use tempfile::NamedTempFile;

use crate::timing::{median, timed};

/// The labels of our two files.
pub(crate) const OURS: [&str; 2] = ["default", "--small"];

/// A packed graph, and the same on disk.
pub(crate) struct Saved {
    pub(crate) packed: Packed,
    pub(crate) file: NamedTempFile,
}

/// The default file and the small one, each checked against the columns of the nodes.
pub(crate) fn save_both(
    columns: &Columns,
    pack: impl Fn(PackOptions) -> Result<Packed>,
) -> Result<[Saved; 2]> {
    let save = |small| {
        let (packed, file) =
            (pack(PackOptions::new().node_data(columns).small(small))?, NamedTempFile::new()?);
        std::fs::write(&file, &packed.bytes)?;
        let unpacked = PackedGraph::open(&file)?.unpack_node_data()?;
        for (name, values) in columns.iter() {
            let is_same = |found: &Values| {
                found.iter().eq(packed.order.iter().map(|&v| values.get(v as usize)))
            };
            ensure!(unpacked.get(name).is_some_and(is_same), "the column {name} did not come back");
        }
        Ok(Saved { packed, file })
    };
    Ok([save(false)?, save(true)?])
}

/// The sum of the coordinates of a node's neighbours, from opening the columns on.
pub(crate) fn ring(graph: &PackedGraph, axes: &[&str], v: usize) -> Result<f64> {
    let sum = |axis: &&str| {
        let column = graph.node_column::<f64>(axis)?;
        Ok(graph.neighbors(v).filter_map(|w| column.get(w)).sum::<f64>())
    };
    axes.iter().map(sum).sum()
}

/// The size of some bytes under `xz -9`, and the nanoseconds that it takes to give them back.
pub(crate) fn xz(bytes: &[u8]) -> Result<[f64; 2]> {
    let run = |flag, input: &[u8]| -> Result<(Vec<u8>, f64)> {
        let mut file = tempfile::tempfile()?;
        file.write_all(input)?;
        file.rewind()?;
        let (output, ns) = timed(|| Command::new("xz").args([flag, "-T1"]).stdin(file).output());
        let output = output.ok().filter(|output| output.status.success());
        Ok((output.context("this needs the command xz")?.stdout, ns))
    };
    let (packed, _) = run("-9", bytes)?;
    let times = (0..3).map(|_| Ok(run("-d", &packed)?.1)).collect::<Result<_>>()?;
    Ok([packed.len() as f64, median(times)])
}

/// The rows of our files with their nanoseconds, and of the peers with their bytes and nanoseconds.
pub(crate) fn rows(
    input: &str,
    ours: &[Saved; 2],
    times: [f64; 2],
    peers: &[(&str, [f64; 2])],
) -> Vec<FirstQueryRow> {
    let ours = [0, 1].map(|at| (OURS[at], [ours[at].packed.bytes.len() as f64, times[at]]));
    let row = |&(format, [bytes, ns]): &(&str, [f64; 2])| FirstQueryRow {
        input: input.into(),
        format: format.into(),
        peer: !OURS.contains(&format),
        bytes: bytes as usize,
        microseconds: ns / 1000.0,
    };
    ours.iter().chain(peers).map(row).collect()
}
