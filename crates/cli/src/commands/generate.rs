//! `generate`: a graph of a family, in one of the users' formats or packed.

use crate::args::Generate;
use crate::console::Console;
use crate::failure::{About, Result};
use crate::graph_file::GraphFile;
use crate::output::Targets;
use planarpack::load::cost::{self, Cost};
use planarpack::load::raw::has_extension;
use planarpack::{Graph, NodeNames, PackOptions};
use planarpack_families::{Family, with_repeats};
use planarpack_io::{Format, Writer};

pub(super) fn run(args: &Generate, console: &mut Console) -> Result {
    let mut targets = Targets::new(None);
    if args.to.format.is_none() && has_extension(args.to.path(), "plp") {
        let target = targets.add_packed(args.to.path())?;
        let bytes = pack(generate(args, console)?, console)?;
        targets.write(&target, console, |out| out.write_all(&bytes))?;
    } else {
        let output =
            GraphFile::chosen(&mut targets, &args.to, Format::EdgeList, Format::can_write)?;
        let graph = generate(args, console)?;
        cost::writing(output.format).check("write", graph.node_count(), graph.edge_count())?;
        let edges = graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
        output.write(&Writer::new(output.format, args.nodes), edges, &mut targets, console)?;
    }
    targets.commit()
}

/// The cost per node covers the edges of every family but the complete graphs. Theirs go into a
/// list that grows by doubling, and that is copied if repeats or loops are added.
fn cost(args: &Generate) -> Cost {
    let nodes = if args.family == Family::Complete { args.nodes as u64 } else { 0 };
    let lists = if args.repeats == 0 && args.loops == 0 { 1 } else { 2 };
    let edges = nodes * nodes.saturating_sub(1) / 2;
    cost::GENERATING.plus_bytes(edges.saturating_mul(lists * 2 * size_of::<[u32; 2]>() as u64))
}

fn generate(args: &Generate, console: &mut Console) -> Result<Graph> {
    let family = args.family;
    Graph::new(args.nodes, Vec::new()).about(family)?;
    cost(args).check("generate", args.nodes, args.repeats.saturating_add(args.loops))?;
    console.progress.phase(format_args!("generating {family}"));
    let graph = family.generate(args.nodes, args.seed).about(family)?;
    if args.repeats == 0 && args.loops == 0 {
        return Ok(graph);
    }
    if args.repeats > 0 && graph.edge_count() == 0 {
        console.note("--repeats adds nothing: the graph has no edge to repeat");
    }
    if args.loops > 0 && graph.node_count() == 0 {
        console.note("--loops adds nothing: the graph has no node");
    }
    with_repeats(&graph, args.repeats, args.loops, args.seed).about(family)
}

/// The file that `encode --multi` would make of the edge list, with the same names.
fn pack(graph: Graph, console: &Console) -> Result<Vec<u8>> {
    let names = NodeNames::Dense { first: 0, count: graph.node_count() };
    let progress = &console.progress;
    let show = |phase| progress.phase(phase);
    let options = PackOptions::new().multi(true).names(&names).progress(&show);
    Ok(planarpack::pack(graph, &options)?.bytes)
}
