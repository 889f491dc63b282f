//! Opening what a command reads: a graph file in any format, or a packed one.

use crate::args;
use crate::console::{Console, Progress};
use crate::failure::{About, Result, fail};
use crate::memory::Cost;
use crate::output::is_dash;
use planarpack::{Graph, MAGIC, NodeNames, PackedFile, PlaneGraph};
use planarpack_io::{Input, ReadOptions, Reader};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// What messages call an input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Opens a packed file and checks its checksums.
pub(crate) fn open_packed(path: &Path) -> Result<PackedFile<'static>> {
    let file =
        if is_dash(path) { PackedFile::from_reader(io::stdin()) } else { PackedFile::open(path) };
    match file {
        Err(error @ planarpack::Error::NotPacked) => {
            fail(format!("{}: {error}; `planarpack encode` makes one", name_of(path)))
        }
        other => other.about(name_of(path)),
    }
}

/// Checks the structure of a packed file, as any command does that reads all of it anyway.
pub(crate) fn verify(file: &PackedFile, name: &str, progress: &Progress) -> Result {
    Cost::VERIFYING.check("verify", file.node_count(), file.edge_count())?;
    progress.phase(format_args!("verifying {name}"));
    file.verify().about(name)
}

/// An open input, told apart by its first bytes.
pub(crate) enum Source {
    Packed(PackedFile<'static>),
    Other(Box<Reader<'static>>),
}

impl Source {
    pub(crate) fn open(input: &args::Input, progress: &Progress) -> Result<Self> {
        let name = name_of(&input.path);
        let (mut stream, bytes) = open_stream(&input.path).about(&name)?;
        let mut start = Vec::new();
        stream.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start).about(&name)?;
        let is_packed = start == MAGIC;
        let stream = progress.reading(&name, io::Cursor::new(start).chain(stream), bytes);
        if is_packed {
            return Ok(Self::Packed(PackedFile::from_reader(stream).about(&name)?));
        }
        let mut options = ReadOptions::default();
        (options.format, options.header, options.encoding) =
            (input.format, input.header, input.encoding);
        Ok(Self::Other(Box::new(Reader::new(stream, &name, &options)?)))
    }

    /// The only graph, or the one that `--graph` picks. Notes on it go to the console.
    pub(crate) fn one_graph(self, input: &args::Input, console: &mut Console) -> Result<Loaded> {
        let name = name_of(&input.path);
        let read = match (self, input.graph.map(u64::from)) {
            (Self::Packed(file), None | Some(1)) => return unpack(file, &name, &console.progress),
            (Self::Packed(_), Some(k)) => {
                return fail(format!("{name}: there is no graph {k}: the file holds 1"));
            }
            (Self::Other(reader), None) => reader.only()?,
            (Self::Other(reader), Some(k)) => reader.pick(k)?,
        };
        read.notes.iter().for_each(|note| console.note(note));
        Ok(Loaded::Read(read))
    }
}

/// The bytes of a file or of standard input, and how many there are if that is known.
fn open_stream(path: &Path) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    if is_dash(path) {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
}

fn unpack(file: PackedFile<'static>, name: &str, progress: &Progress) -> Result<Loaded> {
    Cost::UNPACKING.check("unpack", file.node_count(), file.edge_count())?;
    verify(&file, name, progress)?;
    let edges = file.edges().map(|(u, v)| [u as u32, v as u32]).collect();
    let graph = Graph::new(file.node_count(), edges).about(name)?;
    Ok(Loaded::Unpacked { graph, names: file.names().unpack(), file })
}

/// One graph in memory.
pub(crate) enum Loaded {
    Read(Input),
    Unpacked { graph: Graph, names: NodeNames, file: PackedFile<'static> },
}

impl Loaded {
    pub(crate) fn open(input: &args::Input, console: &mut Console) -> Result<Self> {
        Source::open(input, &console.progress)?.one_graph(input, console)
    }

    pub(crate) fn graph(&self) -> &Graph {
        match self {
            Self::Read(Input { graph, .. }) | Self::Unpacked { graph, .. } => graph,
        }
    }

    pub(crate) fn names(&self) -> &NodeNames {
        match self {
            Self::Read(Input { names, .. }) | Self::Unpacked { names, .. } => names,
        }
    }

    /// The embedding that the input gives for all of its edges, or why it gives none.
    pub(crate) fn embedding(&self) -> Result<PlaneGraph, String> {
        match self {
            Self::Read(input) => input.plane_graph().map_err(|why| why.to_string()),
            Self::Unpacked { graph, file, .. } => match file.to_plane_graph() {
                Ok(plane) if plane.edge_count() == graph.edge_count() => Ok(plane),
                Ok(_) => Err("the graph has loops or repeated edges".into()),
                Err(why) => Err(why.to_string()),
            },
        }
    }

    /// Frees all else.
    pub(crate) fn into_parts(self) -> (Graph, NodeNames) {
        match self {
            Self::Read(Input { graph, names, .. }) | Self::Unpacked { graph, names, .. } => {
                (graph, names)
            }
        }
    }
}
