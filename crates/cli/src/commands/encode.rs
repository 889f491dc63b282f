//! `encode`: from a graph file to a packed one, with the map of names and the edge ids.

use super::info;
use crate::args::Encode;
use crate::console::{Console, count};
use crate::failure::{About, Result, fail};
use crate::graph_file::{has_packed_extension, note_if_named_as_graph};
use crate::memory::Cost;
use crate::output::Targets;
use crate::source::{Loaded, name_of};
use planarpack::{
    Error, Graph, Name, NodeNames, PackOptions, Packed, PackedFile, PlaneGraph, Scheme,
};
use planarpack_io::{Format, quote};
use std::io::{self, Write};

/// What is packed: the input's embedding where it gives one, as that spares the planarity test.
enum Subject {
    Graph(Graph),
    Plane(PlaneGraph),
}

impl Subject {
    fn edges(&self) -> Vec<[u32; 2]> {
        match self {
            Self::Graph(graph) => graph.edges().to_vec(),
            Self::Plane(plane) => plane.edges().collect(),
        }
    }
}

pub(super) fn run(args: &Encode, console: &mut Console) -> Result {
    if args.k.is_some() && args.scheme != Scheme::General {
        return fail("--k is a parameter of `--scheme general` only");
    }
    let mut targets = Targets::new(Some(&args.input.path));
    let output = targets.add_packed(&args.output)?;
    let map = targets.add_optional(&args.renumber)?;
    let ids = targets.add_optional(&args.edge_ids)?;
    note_extensions(args, console);

    let (subject, names) = load(args, console)?;
    let edges = if ids.is_some() { subject.edges() } else { Vec::new() };
    let packed = pack(subject, &names, args, console)?;
    if packed.merged_repeats + packed.dropped_loops > 0 {
        let (repeats, loops) = (packed.merged_repeats, packed.dropped_loops);
        let (repeats, loops) = (count(repeats, "repeated edge"), count(loops, "loop"));
        console.note(format_args!("merged {repeats} and dropped {loops}; --multi keeps them"));
    }

    targets.write(&output, console, |out| out.write_all(&packed.bytes))?;
    if let Some(map) = map {
        if names.iter().any(has_line_break) {
            console
                .note(format_args!("names with line breaks are written e\"…\" in {}", map.name()));
        }
        targets.write(&map, console, |out| write_map(out, &packed.order, &names))?;
    }
    if let Some(ids) = ids {
        targets
            .write(&ids, console, |out| write_edge_ids(out, &edges, &packed.edge_ids, &names))?;
    }
    let report = PackedFile::from_bytes(&packed.bytes).about(output.name())?.size_report();
    targets.commit()?;
    console.remark(format_args!("{}: {}", output.name(), info::summary(&report)));
    Ok(())
}

fn note_extensions(args: &Encode, console: &mut Console) {
    if !has_packed_extension(&args.output) {
        note_if_named_as_graph(&args.output, "a packed graph", console);
    }
    if let Some(map) = &args.renumber {
        note_if_named_as_graph(map, "one name on each line", console);
    }
    if let Some(ids) = &args.edge_ids
        && Format::from_path(ids) != Some(Format::EdgeList)
    {
        note_if_named_as_graph(ids, "lines `u v id`", console);
    }
}

fn load(args: &Encode, console: &mut Console) -> Result<(Subject, NodeNames)> {
    let loaded = Loaded::open(&args.input, console)?;
    let mut cost = if args.edge_ids.is_some() { Cost::EDGE_IDS } else { Cost::NOTHING };
    if args.renumber.is_none() {
        cost = cost.packing_names(loaded.names());
        if matches!(&loaded, Loaded::Unpacked { file, .. } if !file.names().are_stored()) {
            console.note(
                "the input has no names, so its numbers are stored as names; \
                 --renumber MAP stores none",
            );
        }
    }
    cost.check_packing(args.scheme, loaded.graph())?;
    let embedding = loaded.embedding();
    let (graph, names) = loaded.into_parts();
    match embedding {
        Ok(plane) => Ok((Subject::Plane(plane), names)),
        Err(why) if args.keep_embedding => {
            fail(format!("{}: can't keep the embedding: {why}", name_of(&args.input.path)))
        }
        Err(_) => Ok((Subject::Graph(graph), names)),
    }
}

fn pack(subject: Subject, names: &NodeNames, args: &Encode, console: &Console) -> Result<Packed> {
    let progress = &console.progress;
    let show = |phase| progress.phase(phase);
    let mut options = PackOptions::new()
        .scheme(args.scheme)
        .multi(args.multi)
        .keep_embedding(args.keep_embedding)
        .edge_ids(args.edge_ids.is_some())
        .progress(&show);
    if args.renumber.is_none() {
        options = options.names(names);
    }
    if let Some(k) = args.k {
        options = options.k(k.get());
    }
    let packed = match subject {
        Subject::Graph(graph) => planarpack::pack(graph, &options),
        Subject::Plane(plane) => planarpack::pack_plane(plane, &options),
    };
    let explain = |error| match error {
        Error::Inapplicable(why) => why.describe(|v| quote(names.get(v as usize))),
        other => other.to_string(),
    };
    packed.map_err(explain).about(name_of(&args.input.path))
}

fn has_line_break(name: Name) -> bool {
    matches!(name, Name::Text(text) if text.contains(['\n', '\r']))
}

/// A line is one name, so only a name that would not stay on its line is quoted.
fn write_map(out: &mut dyn Write, order: &[u32], names: &NodeNames) -> io::Result<()> {
    order.iter().map(|&v| names.get(v as usize)).try_for_each(|name| match has_line_break(name) {
        true => writeln!(out, "{}", quote(name)),
        false => writeln!(out, "{name}"),
    })
}

/// A merged edge gets the line of its first copy.
fn write_edge_ids(
    out: &mut dyn Write,
    edges: &[[u32; 2]],
    ids: &[Option<u32>],
    names: &NodeNames,
) -> io::Result<()> {
    let mut written = vec![false; ids.len()];
    for (ends, id) in edges.iter().zip(ids) {
        if let Some(id) = id.filter(|&id| !std::mem::replace(&mut written[id as usize], true)) {
            let [u, v] = ends.map(|v| quote(names.get(v as usize)));
            writeln!(out, "{u} {v} {id}")?;
        }
    }
    Ok(())
}
