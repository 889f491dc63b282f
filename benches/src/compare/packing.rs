//! The cost of packing. Each turn is a process of its own, so that the peak memory is its alone.

use std::io::{BufWriter, Read, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use benches::Workload;
use planarpack::{Error, Graph, PackOptions, Scheme};
use planarpack_families::add_bridges;
use results::{BridgesRow, PackingRow, Relative};

use crate::contestant::Contestant;
use crate::packed::Subject;
use crate::queries::{Entry, Query};
use crate::timing::{median, timed};
use crate::{Options, system_figure};

/// What one turn took.
#[derive(Clone, Copy, serde::Deserialize, serde::Serialize)]
struct Cost {
    file_bytes: usize,
    milliseconds: f64,
    peak_bytes: Option<f64>,
}

/// Reads n, m and the ends of each edge as `u32`s, and prints the [`Cost`], or `null` for a refusal.
pub(crate) fn pack_stdin(scheme: Scheme) -> Result<()> {
    let mut input = std::io::stdin().lock();
    let mut pair = || -> std::io::Result<[u32; 2]> {
        let mut bytes = [[0; 4]; 2];
        input.read_exact(bytes.as_flattened_mut())?;
        Ok(bytes.map(u32::from_le_bytes))
    };
    let [n, m] = pair()?;
    let mut edges = Vec::with_capacity(m as usize);
    for _ in 0..m {
        edges.push(pair()?);
    }
    let graph = Graph::new(n as usize, edges)?;
    let cost = match timed(|| planarpack::pack(graph, &PackOptions::new().scheme(scheme))) {
        (Err(Error::Inapplicable(_)), _) => None,
        (packed, ns) => {
            let (file_bytes, milliseconds) = (packed?.bytes.len(), ns / 1e6);
            Some(Cost { file_bytes, milliseconds, peak_bytes: peak_resident_bytes() })
        }
    };
    Ok(serde_json::to_writer(std::io::stdout(), &cost)?)
}

fn peak_resident_bytes() -> Option<f64> {
    let peak = system_figure("/proc/self/status", "VmHWM")?;
    Some(1024.0 * peak.strip_suffix(" kB")?.parse::<f64>().ok()?)
}

fn turn(graph: &Graph, scheme: Scheme) -> Result<Option<Cost>> {
    let mut child = Command::new(std::env::current_exe()?)
        .args(["--pack-stdin", scheme.name()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut pipe = BufWriter::new(child.stdin.take().context("the process has no input")?);
    let counts = [graph.node_count() as u32, graph.edge_count() as u32];
    for number in counts.iter().chain(graph.edges().as_flattened()) {
        pipe.write_all(&number.to_le_bytes())?;
    }
    pipe.flush()?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "packing as `{scheme}` ended with {}", output.status);
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// The cost of each job that is not refused, with the median of its interleaved times.
fn costs(jobs: &[(&Graph, Scheme)], options: &Options) -> Result<Vec<Option<Cost>>> {
    let mut turns = vec![Vec::new(); jobs.len()];
    for round in 0..options.effort.for_long_turns().rounds() {
        for (&(graph, scheme), costs) in jobs.iter().zip(&mut turns) {
            if costs.len() == round {
                costs.extend(turn(graph, scheme)?);
            }
        }
    }
    let typical = |costs: &Vec<Cost>| {
        let times = || costs.iter().map(|cost| cost.milliseconds).collect();
        costs.first().map(|&first| Cost { milliseconds: median(times()), ..first })
    };
    Ok(turns.iter().map(typical).collect())
}

pub(crate) fn race(subject: &Subject, options: &Options) -> Result<Vec<PackingRow>> {
    let mut schemes = options.scheme.clone().unwrap_or_default().0;
    schemes.retain(|&scheme| scheme != Scheme::Orderly);
    schemes.insert(0, Scheme::Orderly);
    let jobs: Vec<_> = schemes.iter().map(|&scheme| (&subject.graph, scheme)).collect();
    let costs = schemes.iter().zip(costs(&jobs, options)?);
    let taken: Vec<_> = costs.filter_map(|(scheme, cost)| Some((scheme, cost?))).collect();
    let per_edge = |cost: &Cost| Some(cost.peak_bytes? / subject.graph.edge_count() as f64);
    let row = |(scheme, cost): &(&Scheme, Cost)| {
        let baseline = &taken[0].1;
        let peaks = per_edge(baseline).zip(per_edge(cost));
        PackingRow {
            graph: subject.label.clone(),
            scheme: scheme.to_string(),
            bits_per_edge: subject.bits_per_edge(cost.file_bytes),
            milliseconds: Relative::to(baseline.milliseconds, cost.milliseconds),
            peak_bytes_per_edge: peaks.map(|(baseline, peak)| Relative::to(baseline, peak)),
        }
    };
    Ok(taken.iter().map(row).collect())
}

/// `auto` on a graph with 1% of bridges, against the same without.
pub(crate) fn bridges(plain: &Subject, options: &Options) -> Result<Vec<BridgesRow>> {
    let bridged = Subject::new(plain.label.clone(), add_bridges(&plain.graph, 1)?)?;
    let subjects = [plain, &bridged];
    let costs = costs(&subjects.map(|subject| (&subject.graph, Scheme::Auto)), options)?;
    let costs: Vec<Cost> = costs.into_iter().collect::<Option<_>>().context("`auto` refused")?;
    let pack = |subject: &Subject| planarpack::pack(subject.graph.clone(), &PackOptions::new());
    let packed = [pack(plain)?, pack(&bridged)?];
    let workload = Workload::new(&plain.graph, options.effort.arguments());
    let entry =
        |i| Entry::new(Contestant::ours(&packed[i])?, subjects[i], &workload, options.style);
    let time = |entry: &Entry| entry.time(Query::Neighbors, options.style).0;
    let ns = options.effort.race(&[entry(0)?, entry(1)?], time);
    let bits = [0, 1].map(|i| subjects[i].bits_per_edge(costs[i].file_bytes));
    Ok(vec![BridgesRow {
        graph: plain.label.clone(),
        scheme: packed[1].scheme.to_string(),
        bits_per_edge: Relative::to(bits[0], bits[1]),
        milliseconds: Relative::to(costs[0].milliseconds, costs[1].milliseconds),
        neighbors: Relative::to(ns[0], ns[1]),
    }])
}
