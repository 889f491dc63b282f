//! Meshes at 14 bits, against xz, and against Draco and meshoptimizer, which `mesh_peers.py` measures.

use std::fmt::Write as _;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use planarpack::{Columns, PackedGraph, Values};
use planarpack_io::{Format, Input, Lists, ReadOptions, Reader, Writer};
use results::{MeshRow, MeshTimeRow, Relative, Results};

use crate::Options;
use crate::first_query::{self, OURS, Saved, ring};
use crate::packed::label_of;
use crate::timing::{time_each, timed};

/// Some work on a file, around a vertex.
type Job = fn(&Path, usize) -> Result<f64>;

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

const PEERS: [&str; 3] = ["Draco 7", "Draco 10", "meshoptimizer"];

/// The bytes of each peer's file, and a function from a peer to its nanoseconds for decoding that once more.
fn peers(input: &Input, faces: &Lists) -> Result<([f64; 3], impl FnMut(usize) -> Option<f64>)> {
    ensure!(faces.iter().all(|face| face.len() == 3), "the peers take only triangles");
    let coordinate =
        |v, axis| Some((input.node_data.get(axis)?.get(v)?.to_f64()? as f32).to_bits());
    let points =
        (0..input.names.len()).flat_map(|v| AXES.map(|axis| coordinate(v, axis).unwrap_or(0)));
    let words = [input.names.len() as u32, faces.len() as u32].into_iter().chain(points);
    let words = words.chain(faces.iter().flatten().copied());
    let mut mesh = tempfile::NamedTempFile::new()?;
    mesh.write_all(&Vec::from_iter(words.flat_map(u32::to_le_bytes)))?;
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("../../mesh_peers.py")]).arg(mesh.path());
    let mut start = || {
        let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
        let (mut questions, mut answers) =
            (child.stdin.take()?, BufReader::new(child.stdout.take()?).lines());
        let mut answer = move || answers.next()?.ok()?.parse().ok();
        Some(([answer()?, answer()?, answer()?], move |peer| {
            writeln!(questions, "{peer}").ok().and_then(|()| answer())
        }))
    };
    start().context("this needs python3, after `pip install DracoPy meshoptimizer numpy`")
}

/// The positions as 16-bit steps of their grid, axis by axis, and then the corners as 32-bit numbers.
fn as_arrays(input: &Input, faces: &Lists) -> Vec<u8> {
    let axis = |axis| {
        input.node_data.get(axis).into_iter().flat_map(Values::iter).filter_map(|x| x?.to_f64())
    };
    let least = |name| axis(name).fold(f64::MAX, f64::min);
    let side = AXES
        .map(|name| axis(name).fold(f64::MIN, f64::max) - least(name))
        .into_iter()
        .fold(0.0, f64::max);
    let steps = |name| {
        let least = least(name);
        axis(name).flat_map(move |x| (((x - least) / side * 16383.0).round() as u16).to_le_bytes())
    };
    AXES.into_iter()
        .flat_map(steps)
        .chain(faces.iter().flatten().flat_map(|v| v.to_le_bytes()))
        .collect()
}

fn unpack(path: &Path) -> Result<(Lists, Columns)> {
    Ok(PackedGraph::open(path)?.unpack_mesh()?)
}

fn write_ply(path: &Path) -> Result<f64> {
    let (faces, columns) = unpack(path)?;
    let vertices = columns.get("x").map_or(0, Values::len);
    let writer = Writer::new(Format::Ply, vertices).faces(&faces).node_data(&columns);
    Ok(writer.write([], io::sink())?.len() as f64)
}

/// Checks that a file has these faces, each from any of its corners.
fn check_faces(Saved { packed, file }: &Saved, faces: &Lists) -> Result<()> {
    let sorted = |faces: &Lists, number: &dyn Fn(u32) -> u32| {
        let least = |face: &[u32]| {
            (0..3).map(|first| [0, 1, 2].map(|at| number(face[(first + at) % 3]))).min()
        };
        let mut all = Vec::from_iter(faces.iter().map(least));
        all.sort_unstable();
        all
    };
    let found = sorted(&unpack(file.path())?.0, &|v| packed.order[v as usize]);
    ensure!(found == sorted(faces, &|v| v), "the faces did not come back");
    Ok(())
}

const JOBS: [(&str, Job); 4] = [
    ("open, and one ring with positions", |path, v| ring(&PackedGraph::open(path)?, &AXES, v)),
    ("the same without checksums", |path, v| {
        ring(&PackedGraph::open_without_checksums(path)?, &AXES, v)
    }),
    ("open, and all as arrays", |path, _| Ok(unpack(path)?.0.len() as f64)),
    ("open, and all as binary PLY", |path, _| write_ply(path)),
];

/// Measures a file, or else a globe.
pub(crate) fn race(path: Option<&Path>, options: &Options) -> Result<Results> {
    let mut reading = ReadOptions::default();
    reading.position_bits = Some(14);
    let input = match path {
        Some(path) => Reader::open(path, &reading)?.only()?,
        None => Reader::new(globe(options.nodes).as_bytes(), "globe", &reading)?.only()?,
    };
    let (mesh, n) = (path.map_or("globe".into(), label_of), input.names.len());
    let faces = input.faces().with_context(|| format!("{mesh} is no mesh"))?;
    let (sizes, mut decode) = peers(&input, faces)?;
    let files = first_query::save_both(&input.node_data, |options| {
        Ok(planarpack::pack_mesh(input.graph.clone(), faces.iter(), &options)?)
    })?;
    files.iter().try_for_each(|saved| check_faces(saved, faces))?;

    let (rng, turns) =
        (&mut Rng::with_seed(1), [0, 1].map(|file| JOBS.map(|job| (file, job))).concat());
    turns.iter().try_for_each(|&(file, (_, job))| job(files[file].file.path(), 0).map(drop))?;
    let times = options.effort.race(&Vec::from_iter(0..turns.len() + PEERS.len()), |&turn| {
        let Some(&(file, (_, job))) = turns.get(turn) else {
            return decode(turn - turns.len()).unwrap_or(f64::NAN);
        };
        let v = rng.usize(..n);
        timed(|| job(files[file].file.path(), v).is_ok()).1
    });
    let peers = [0, 1, 2].map(|peer| (PEERS[peer], [sizes[peer], times[turns.len() + peer]]));
    let (_, draco) = peers[0];
    let graph = files[0].packed.graph()?;
    let (at, vertices) = (graph.faces()?, Vec::from_iter((0..20_000).map(|_| rng.usize(..n))));
    let faces_at = (
        "default: the faces at a vertex, once open".into(),
        time_each(&vertices, |&v| at.at(v).count()),
    );
    let jobs = turns
        .iter()
        .map(|&(file, (job, _))| format!("{}: {job}", OURS[file]))
        .zip(times.iter().copied());
    let row = |(job, ns): (String, f64)| MeshTimeRow {
        mesh: mesh.clone(),
        job,
        time: Relative::to(draco[1] / 1000.0, ns / 1000.0),
    };
    let mesh_times = [("Draco: decode all".into(), draco[1])]
        .into_iter()
        .chain(jobs)
        .chain([faces_at])
        .map(row)
        .collect();

    let xz = first_query::xz(&as_arrays(&input, faces))?;
    let peers = [&peers[..], &[("xz of arrays", xz)]].concat();
    let first_queries = first_query::rows(&mesh, &files, [times[0], times[JOBS.len()]], &peers);

    let report = graph.size_report();
    let of_faces = report.sections.iter().filter(|section| section.name.starts_with("faces"));
    let per_vertex = |bytes: f64| 8.0 * bytes / n as f64;
    let faces = per_vertex(of_faces.map(|section| section.bits as f64 / 8.0).sum());
    let [whole, small] = files.each_ref().map(|saved| per_vertex(saved.packed.bytes.len() as f64));
    let [draco, draco_10, meshoptimizer] = sizes.map(per_vertex);
    let meshes =
        vec![MeshRow { mesh, vertices: n, faces, whole, small, draco, draco_10, meshoptimizer }];
    Ok(Results { meshes, mesh_times, first_queries, ..Results::default() })
}
