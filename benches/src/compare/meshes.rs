//! Meshes at 14 bits, against Draco and meshoptimizer, which `mesh_peers.py` measures.

use std::fmt::Write as _;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use planarpack::{PackOptions, PackedGraph};
use planarpack_io::{Format, Input, Lists, ReadOptions, Reader, Writer};
use results::{MeshRow, MeshTimeRow, Relative};

use crate::Options;
use crate::packed::label_of;
use crate::timing::{time_each, timed};

/// Some work around a vertex.
type Job<'j> = &'j dyn Fn(usize) -> Result<f64>;

const AXES: [&str; 3] = ["x", "y", "z"];

/// A rough globe as OFF: circles of latitude with random diagonals between them, and two poles.
fn globe(nodes: usize) -> String {
    let (side, rng) = (nodes.isqrt().max(3), &mut Rng::with_seed(1));
    let (north, mut text) = (side * side, String::new());
    let mut line = |words: std::fmt::Arguments| writeln!(text, "{words}").expect("it is in memory");
    line(format_args!("OFF\n{} {} 0", north + 2, 2 * north));
    for v in 0..north {
        let mut angle = |step: usize| (step as f64 + 0.7 + 0.6 * rng.f64()) / (side + 1) as f64;
        let (down, round) =
            (angle(v / side) * std::f64::consts::PI, angle(v % side) * std::f64::consts::TAU);
        let [x, y, z] = [down.sin() * round.cos(), down.sin() * round.sin(), down.cos()];
        line(format_args!("{x} {y} {z}"));
    }
    line(format_args!("0 0 1\n0 0 -1"));
    for a in 0..north {
        let b = a - a % side + (a + 1) % side;
        let (c, d) = (a + side, b + side);
        match (c < north, rng.bool()) {
            (true, true) => line(format_args!("3 {a} {c} {d}\n3 {a} {d} {b}")),
            (true, false) => line(format_args!("3 {a} {c} {b}\n3 {b} {c} {d}")),
            (false, _) => {
                line(format_args!("3 {a} {} {b}\n3 {north} {} {}", north + 1, a % side, b % side))
            }
        }
    }
    text
}

/// The bytes of Draco and of meshoptimizer, and Draco's time to decode.
fn peers(input: &Input, faces: &Lists) -> Result<[f64; 3]> {
    ensure!(faces.iter().all(|face| face.len() == 3), "the peers take only triangles");
    let coordinate =
        |v, axis| Some((input.node_data.get(axis)?.get(v)?.to_f64()? as f32).to_bits());
    let points =
        (0..input.names.len()).flat_map(|v| AXES.map(|axis| coordinate(v, axis).unwrap_or(0)));
    let words = [input.names.len() as u32, faces.len() as u32].into_iter().chain(points);
    let words = words.chain(faces.iter().flatten().copied());
    let mut mesh = tempfile::tempfile()?;
    mesh.write_all(&Vec::from_iter(words.flat_map(u32::to_le_bytes)))?;
    mesh.rewind()?;
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("../../mesh_peers.py")]).stdin(mesh).stderr(Stdio::inherit());
    let figures = python.output().ok().and_then(|output| {
        let figures = str::from_utf8(&output.stdout).ok()?.split_whitespace().map(str::parse);
        figures.collect::<Result<Vec<f64>, _>>().ok()?.try_into().ok()
    });
    figures.context("this needs python3, after `pip install DracoPy meshoptimizer numpy`")
}

/// The sum of the coordinates of a vertex's neighbours, from opening the columns on.
fn ring(graph: &PackedGraph, v: usize) -> Result<f64> {
    let sum = |axis| {
        let column = graph.node_column::<f64>(axis)?;
        Ok(graph.neighbors(v).filter_map(|w| column.get(w)).sum::<f64>())
    };
    AXES.into_iter().map(sum).sum()
}

fn write_ply(graph: &PackedGraph) -> Result<f64> {
    let faces = Lists::from_iter(graph.file().faces()?);
    let columns = graph.file().unpack_node_data()?;
    let writer = Writer::new(Format::Ply, graph.node_count()).faces(&faces).node_data(&columns);
    Ok(writer.write([], io::sink())?.len() as f64)
}

/// Measures a file, or else a globe.
pub(crate) fn race(path: Option<&Path>, options: &Options) -> Result<(MeshRow, Vec<MeshTimeRow>)> {
    let mut reading = ReadOptions::default();
    reading.position_bits = Some(14);
    let input = match path {
        Some(path) => Reader::open(path, &reading)?.only()?,
        None => Reader::new(globe(options.nodes).as_bytes(), "globe", &reading)?.only()?,
    };
    let (mesh, n) = (path.map_or("globe".into(), label_of), input.names.len());
    let faces = input.faces().with_context(|| format!("{mesh} is no mesh"))?;
    let packing = PackOptions::new().node_data(&input.node_data);
    let graph = planarpack::pack_mesh(input.graph.clone(), faces.iter(), &packing)?.into_graph()?;
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, graph.as_bytes())?;
    let [draco, meshoptimizer, decoding] = peers(&input, faces)?;

    let jobs: [(&str, Job); 3] = [
        ("open, and one ring with positions", &|v| ring(&PackedGraph::open(&file)?, v)),
        ("the same without checksums", &|v| ring(&PackedGraph::open_without_checksums(&file)?, v)),
        ("open, and all as binary PLY", &|_| write_ply(&PackedGraph::open(&file)?)),
    ];
    jobs.iter().try_for_each(|(_, job)| job(0).map(drop))?;
    let rng = &mut Rng::with_seed(1);
    let times = options.effort.race(&jobs, |(_, job)| {
        let v = rng.usize(..n);
        timed(|| job(v).is_ok()).1
    });
    let (at, vertices) = (graph.faces()?, Vec::from_iter((0..20_000).map(|_| rng.usize(..n))));
    let faces_at = time_each(&vertices, |&v| at.at(v).count());
    let times = [("Draco: decode all", decoding)]
        .into_iter()
        .chain(jobs.iter().map(|job| job.0).zip(times));
    let row = |(job, ns): (&str, f64)| MeshTimeRow {
        mesh: mesh.clone(),
        job: job.into(),
        time: Relative::to(decoding / 1000.0, ns / 1000.0),
    };
    let times = times.chain([("the faces at a vertex, once open", faces_at)]).map(row).collect();

    let report = graph.size_report();
    let of_faces = report.sections.iter().filter(|section| section.name.starts_with("faces"));
    let whole = graph.as_bytes().len() as f64;
    let per_vertex = |bytes: f64| 8.0 * bytes / n as f64;
    let faces = per_vertex(of_faces.map(|section| section.bits as f64 / 8.0).sum());
    let [whole, draco, meshoptimizer] = [whole, draco, meshoptimizer].map(per_vertex);
    Ok((MeshRow { mesh, vertices: n, faces, whole, draco, meshoptimizer }, times))
}
