//! `decode`: from a packed file to one of the users' formats.

use crate::args::Decode;
use crate::console::Console;
use crate::failure::{About, Result};
use crate::graph_file::GraphFile;
use crate::memory::Cost;
use crate::output::Targets;
use crate::source;
use planarpack::{Error, NodeNames, Of, PackedFile, Values};
use planarpack_io::{Format, Writer};

pub(super) fn run(args: &Decode, console: &mut Console) -> Result {
    let mut targets = Targets::new([&*args.file]);
    let wants_graph =
        args.nodes.is_none() || args.data || args.to.output.is_some() || args.to.format.is_some();
    let usual = if args.data { Format::Csv } else { Format::EdgeList };
    let output =
        wants_graph.then(|| GraphFile::new(&mut targets, args.to.path(), args.to.format, usual));
    let output = output.transpose()?;
    let table =
        args.nodes.as_ref().map(|path| GraphFile::new(&mut targets, path, None, Format::Csv));
    let table = table.transpose()?;
    // GeoJSON has nothing to show without the positions.
    let with_data =
        args.data || output.as_ref().is_some_and(|output| output.format == Format::GeoJson);

    let (file, name) = (source::open_packed(&args.file)?, source::name_of(&args.file));
    let cost = output.as_ref().map_or(Cost::NOTHING, GraphFile::cost);
    if with_data || table.is_some() { cost.with_data_of(&file) } else { cost }
        .check_packed("decode", &file)?;
    source::verify(&file, &name, &console.progress)?;
    let names = file.names().unpack();
    let node_data = (with_data || table.is_some()).then(|| file.unpack_node_data());
    let node_data = node_data.transpose().about(&name)?.unwrap_or_default();
    let edge_data = if with_data { file.unpack_edge_data().about(&name)? } else { None };
    let mut edge_data = edge_data.unwrap_or_default();
    if with_data && file.has_lengths() {
        let positions = file.positions().about(&name)?;
        let lengths = file.rows().map(|row| positions.distance(row.tail(), row.head()));
        edge_data.insert("length", Values::from_iter(lengths));
    }
    let writer = |format| {
        Writer::new(format, file.node_count()).names(|v| names.get(v)).exact_text(args.exact_text)
    };

    match &output {
        None => {}
        Some(output) if with_data => {
            let writer = writer(output.format)
                .directed(file.is_directed())
                .node_data(&node_data)
                .edge_data(&edge_data);
            let rows = file.rows().map(|row| (row.tail(), row.head()));
            output.write(&writer, rows, &mut targets, console)?;
            if matches!(output.format, Format::Csv | Format::Tsv) {
                if file.is_directed() {
                    console.note("each row is an arc, which `encode --directed` keeps");
                }
                if table.is_none() && !node_data.is_empty() {
                    console.note("the nodes have columns too, which --nodes OUT writes");
                }
            }
        }
        Some(output) => {
            write_graph(&file, &names, args.exact_text, output, &mut targets, console)?;
            if file.is_directed() || file.column_names(Of::Edge).next().is_some() {
                console.note("the file has data or directions too, which --data writes");
            }
        }
    }
    if let Some(table) = table {
        let writer = writer(table.format).node_data(&node_data);
        table.write_with(|out| writer.write_nodes(out), &mut targets, console)?;
    }
    targets.commit()
}

fn write_graph(
    file: &PackedFile,
    names: &NodeNames,
    exact_text: bool,
    output: &GraphFile,
    targets: &mut Targets,
    console: &mut Console,
) -> Result {
    let graph = file.graph();
    let plane;
    let mut writer = Writer::new(output.format, file.node_count())
        .names(|v| names.get(v))
        .exact_text(exact_text);
    match &graph {
        _ if output.format != Format::PlanarCode => {}
        Ok(graph) if graph.embedding().is_ok() => writer = writer.rotation(|v| graph.neighbors(v)),
        Err(Error::NoQueries(_)) => {
            plane = file.to_plane_graph().about(output.target.name())?;
            writer = writer.rotation(|v| plane.neighbors(v as u32).iter().map(|&w| w as usize));
        }
        _ => {}
    }
    output.write(&writer, file.edges(), targets, console)
}
