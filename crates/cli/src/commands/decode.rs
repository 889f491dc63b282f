//! `decode`: from a packed file to one of the users' formats.

use crate::args::Decode;
use crate::console::Console;
use crate::failure::{About, Result, fail};
use crate::graph_file::GraphFile;
use crate::output::Targets;
use crate::source;
use planarpack::load::{Cost, name_of};
use planarpack::{Error, NodeNames, Of, PackedFile, load};
use planarpack_io::{Format, WriteError, Writer};

pub(super) fn run(args: &Decode, console: &mut Console) -> Result {
    let mut targets = Targets::new([&*args.file]);
    let wants_graph =
        args.nodes.is_none() || args.data || args.to.output.is_some() || args.to.format.is_some();
    let usual = if args.data { Format::Csv } else { Format::EdgeList };
    let is_offered = |format: Format| format.can_write() || format.holds_faces();
    let output = wants_graph
        .then(|| GraphFile::among(&mut targets, args.to.path(), args.to.format, usual, is_offered));
    let output = output.transpose()?;
    let table =
        args.nodes.as_ref().map(|path| GraphFile::new(&mut targets, path, None, Format::Csv));
    let table = table.transpose()?;
    let format = output.as_ref().map(|output| output.format);
    if args.binary && !matches!(format, Some(Format::Ply | Format::Stl)) {
        return fail("--binary is for PLY and STL");
    }
    // GeoJSON and meshes have nothing to show without the positions.
    let with_data = args.data || format.is_some_and(|f| f == Format::GeoJson || f.holds_faces());

    let (file, name) = (source::open_packed(&args.file)?, name_of(&args.file));
    if let Some(format) = format.filter(|f| f.holds_faces() && file.mesh_face_count().is_none()) {
        let refusal = WriteError::ReadOnly(format);
        return fail(format!("{name}: {refusal}; `encode --keep all` keeps those of a mesh"));
    }
    let cost = output.as_ref().map_or(Cost::NOTHING, GraphFile::cost);
    if with_data || table.is_some() { cost.with_data_of(&file) } else { cost }
        .check_packed("decode", &file)?;
    source::verify(&file, &name, &console.progress)?;
    let names = file.names().unpack();
    let node_data = (with_data || table.is_some()).then(|| file.unpack_node_data());
    let node_data = node_data.transpose().about(&name)?.unwrap_or_default();

    match &output {
        None => {}
        Some(output) if output.format.holds_faces() => {
            let (faces, lines) = load::unpack_faces(&file).about(&name)?;
            let writer = writer(output.format, &names, args).node_data(&node_data).faces(&faces);
            output.write(&writer, lines.into_iter(), &mut targets, console)?;
        }
        Some(output) if with_data => {
            let edge_data = load::unpack_edge_data(&file).about(&name)?;
            let writer = writer(output.format, &names, args)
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
            write_graph(&file, &names, args, output, &mut targets, console)?;
            if file.is_directed() || file.column_names(Of::Edge).next().is_some() {
                console.note("the file has data or directions too, which --data writes");
            }
        }
    }
    if file.mesh_face_count().is_some() && format.is_some_and(|format| !format.holds_faces()) {
        console.note("the file has faces too, which -o OUT.ply, .obj, .off or .stl writes");
    }
    if let Some(table) = table {
        let writer = writer(table.format, &names, args).node_data(&node_data);
        table.write_with(|out| writer.write_nodes(out), &mut targets, console)?;
    }
    targets.commit()
}

fn writer<'a>(format: Format, names: &'a NodeNames, args: &Decode) -> Writer<'a> {
    let writer =
        Writer::new(format, names.len()).names(|v| names.get(v)).exact_text(args.exact_text);
    if args.binary || args.ascii { writer.binary(args.binary) } else { writer }
}

fn write_graph(
    file: &PackedFile,
    names: &NodeNames,
    args: &Decode,
    output: &GraphFile,
    targets: &mut Targets,
    console: &mut Console,
) -> Result {
    let graph = file.graph();
    let plane;
    let writer = writer(output.format, names, args);
    let writer = match &graph {
        _ if output.format != Format::PlanarCode => writer,
        Ok(graph) if graph.embedding().is_ok() => writer.rotation(|v| graph.neighbors(v)),
        Err(Error::NoQueries(_)) => {
            plane = file.to_plane_graph().about(output.target.name())?;
            writer.rotation(|v| plane.neighbors(v as u32).iter().map(|&w| w as usize))
        }
        _ => writer,
    };
    output.write(&writer, file.edges(), targets, console)
}
