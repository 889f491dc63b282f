//! `encode`: from a graph file to a packed one, with the map of names and the edge ids.

use super::draw::undrawn;
use super::info;
use crate::args::Encode;
use crate::console::{Console, count};
use crate::failure::{About, Result, fail};
use crate::graph_file::{has_packed_extension, note_if_named_as_graph};
use crate::memory::Cost;
use crate::output::{Targets, is_dash};
use crate::source::{Loaded, name_of, read_nodes};
use planarpack::{Error, Name, NodeNames, PackOptions, Packed, PackedFile, PlaneGraph, Scheme};
use planarpack_io::{Format, Input, Lists, quote};
use std::io::{self, Write};

pub(super) fn run(args: &Encode, console: &mut Console) -> Result {
    if args.k.is_some() && args.scheme != Scheme::General {
        return fail("--k is a parameter of `--scheme general` only");
    }
    if is_dash(&args.input.path) && args.data.nodes.as_deref().is_some_and(is_dash) {
        return fail("standard input can't hold both the graph and the nodes");
    }
    let mut targets =
        Targets::new([&*args.input.path].into_iter().chain(args.data.nodes.as_deref()));
    let output = targets.add_packed(&args.output)?;
    let map = targets.add_optional(&args.renumber)?;
    let ids = targets.add_optional(&args.edge_ids)?;
    note_extensions(args, console);

    let (packed, names, edges) = pack(load(args, console)?, args, console)?;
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

fn load(args: &Encode, console: &mut Console) -> Result<Loaded> {
    let (mut options, data) = (args.input.options(), &args.data);
    (options.keep, options.directed) = (data.keep.clone().unwrap_or_default(), data.directed);
    (options.round, options.text) = (data.round.clone(), data.text.clone());
    options.position_bits = data.position_bits;
    options.nodes = data.nodes.as_ref().map(|path| read_nodes(path, &options)).transpose()?;
    let loaded = Loaded::open(&args.input, &options, console)?;
    let loaded = loaded.with_data(&name_of(&args.input.path), &options, console)?;

    let mut cost = if args.edge_ids.is_some() { Cost::EDGE_IDS } else { Cost::NOTHING };
    if args.renumber.is_none() {
        cost = cost.packing_names(&loaded.input.names);
        if loaded.file.as_ref().is_some_and(|file| !file.names().are_stored()) {
            console.note(
                "the input has no names, so its numbers are stored as names; \
                 --renumber MAP stores none",
            );
        }
    }
    if let Some(faces) = kept_faces(&loaded, args) {
        cost = cost.packing_faces(faces);
    }
    cost.packing_data(&loaded.input).check_packing(args.scheme, &loaded.input.graph)?;
    Ok(loaded)
}

/// The faces of a mesh, if they are to be stored.
fn kept_faces<'l>(loaded: &'l Loaded, args: &Encode) -> Option<&'l Lists> {
    let is_asked = args.data.keep.is_some() || args.data.position_bits.is_some();
    loaded.input.faces().filter(|_| is_asked || loaded.file.is_some())
}

/// The embedding to pack the input in. One that it gives spares the planarity test.
fn embedding(loaded: &Loaded, args: &Encode, console: &mut Console) -> Result<Option<PlaneGraph>> {
    let has_faces = kept_faces(loaded, args).is_some();
    if has_faces && args.multi {
        console.note("--multi changes nothing: the faces say how often an edge is used");
    } else if !has_faces && loaded.input.faces().is_some_and(|faces| !faces.is_empty()) {
        console.note(
            "the mesh's faces are not kept, so `faces` and `query` may give others; \
             --keep all keeps them, with the positions",
        );
    }
    if has_faces && !args.keep_embedding {
        return Ok(None);
    }
    let input = &loaded.input;
    let has_own = input.rotation().or(input.faces()).is_some()
        || loaded.file.as_ref().is_some_and(|file| file.scheme().keeps_embedding());
    let is_by_angle = args.keep_embedding
        && !has_faces
        && (args.data.nodes.is_some() || !has_own)
        && loaded.places().is_ok();
    let embedding = match is_by_angle {
        true => {
            loaded.embedding_by_angle().and_then(|plane| match undrawn(input, plane.edge_count()) {
                [0, 0] => Ok((plane, 0)),
                _ => Err("the graph has loops or repeated edges".into()),
            })
        }
        false => loaded.embedding_and_turned(),
    };
    match embedding {
        Err(why) if args.keep_embedding => {
            fail(format!("{}: can't keep the embedding: {why}", name_of(&args.input.path)))
        }
        Ok((plane, turned)) if !has_faces => {
            if args.keep_embedding && turned > 0 {
                let all = loaded.input.faces().map_or(0, Lists::len);
                console.note(format_args!(
                    "turned {turned} of {all} faces over, to agree with their neighbours"
                ));
            }
            Ok(Some(plane))
        }
        _ => Ok(None),
    }
}

/// It also returns the names, and the edges if their ids are to be written.
fn pack(
    loaded: Loaded,
    args: &Encode,
    console: &mut Console,
) -> Result<(Packed, NodeNames, Vec<[u32; 2]>)> {
    let (name, plane) = (name_of(&args.input.path), embedding(&loaded, args, console)?);
    let is_multi = args.multi || args.data.keep.is_some();
    let faces = kept_faces(&loaded, args).cloned();
    // The blocks free all else.
    let Input { graph, names, directed, has_lengths, node_data, edge_data, .. } =
        { { loaded }.input };

    let progress = &console.progress;
    let show = |phase| progress.phase(phase);
    let mut options = PackOptions::new()
        .scheme(args.scheme)
        .multi(is_multi)
        .keep_embedding(args.keep_embedding)
        .edge_ids(args.edge_ids.is_some())
        .directed(directed)
        .lengths(has_lengths)
        .node_data(&node_data)
        .progress(&show);
    if let Some(edge_data) = &edge_data {
        options = options.edge_data(edge_data);
    }
    if args.renumber.is_none() {
        options = options.names(&names);
    }
    if let Some(k) = args.k {
        options = options.k(k.get());
    }
    let edges = match &plane {
        _ if args.edge_ids.is_none() => Vec::new(),
        Some(plane) if edge_data.is_none() => plane.edges().collect(),
        _ => graph.edges().to_vec(),
    };
    let packed = match plane {
        None if let Some(faces) = faces => planarpack::pack_mesh(graph, faces.iter(), &options),
        None => planarpack::pack(graph, &options),
        Some(plane) if edge_data.is_some() => planarpack::pack_embedded(graph, plane, &options),
        Some(plane) => {
            drop(graph);
            planarpack::pack_plane(plane, &options)
        }
    };
    let explain = |error| match error {
        Error::Inapplicable(why) => why.describe(|v| quote(names.get(v as usize))),
        other => other.to_string(),
    };
    Ok((packed.map_err(explain).about(name)?, names, edges))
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
