//! `decode`: from a packed file to one of the users' formats.

use crate::args::Decode;
use crate::console::Console;
use crate::failure::{About, Result};
use crate::graph_file::GraphFile;
use crate::output::Targets;
use crate::source;
use planarpack::Error;
use planarpack_io::{Format, Writer};

pub(super) fn run(args: &Decode, console: &mut Console) -> Result {
    let mut targets = Targets::new(Some(&args.file));
    let output = GraphFile::new(&mut targets, &args.to.output, args.to.format)?;
    let (file, name) = (source::open_packed(&args.file)?, source::name_of(&args.file));
    output.cost().check_packed("decode", &file)?;
    source::verify(&file, &name, &console.progress)?;

    let (names, graph) = (file.names().unpack(), file.graph());
    let plane;
    let mut writer = Writer::new(output.format, file.node_count()).names(|v| names.get(v));
    match &graph {
        _ if output.format != Format::PlanarCode => {}
        Ok(graph) if graph.embedding().is_ok() => writer = writer.rotation(|v| graph.neighbors(v)),
        Err(Error::NoQueries(_)) => {
            plane = file.to_plane_graph().about(&name)?;
            writer = writer.rotation(|v| plane.neighbors(v as u32).iter().map(|&w| w as usize));
        }
        _ => {}
    }
    output.write(&writer, file.edges(), &mut targets, console)?;
    targets.commit()
}
