//! Opening what a command reads: a graph file in any format, or a packed one.

use crate::args;
use crate::console::{Console, Progress};
use crate::failure::{About, Result, fail};
use crate::graph_file::has_packed_extension;
use crate::memory::{Cost, check_room};
use crate::output::is_dash;
use planarpack::{Error, Face, Graph, MAGIC, Of, PackedFile, PlaneGraph, Space};
use planarpack_io::{Compression, Input, Keep, Lists, NodeTable, NoteKind, ReadOptions, Reader};
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

/// What messages call an input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Reads a packed file and checks its checksums. That takes all of its bytes anyway, and a copy,
/// unlike a mapping, stays as it was when another program writes over the file.
pub(crate) fn open_packed(path: &Path) -> Result<PackedFile<'static>> {
    let name = name_of(path);
    let stream = Stream::open(path).about(&name)?;
    if !stream.is_packed() {
        return fail(format!("{name}: {}", why_not_packed(&stream.start)));
    }
    let length = stream.length;
    read_packed(stream.whole(), length, &name)
}

fn read_packed(
    mut input: impl Read,
    length: Option<u64>,
    name: &str,
) -> Result<PackedFile<'static>> {
    // The spare bytes let the file be aligned where it is.
    let (length, mut bytes) = (length.unwrap_or(0).saturating_add(128), Vec::new());
    check_room(length, || format!("read {name}"))?;
    bytes.try_reserve_exact(length as usize).about(name)?;
    input.read_to_end(&mut bytes).about(name)?;
    PackedFile::from_vec(bytes).about(name)
}

pub(crate) fn read_nodes(path: &Path, options: &ReadOptions) -> Result<NodeTable> {
    let name = name_of(path);
    Ok(NodeTable::read(Stream::open(path).about(&name)?.whole(), &name, options)?)
}

/// Whether a file starts as a packed one does, but for one byte.
fn has_damaged_magic(start: &[u8]) -> bool {
    start.len() == MAGIC.len() && start.iter().zip(&MAGIC).filter(|(a, b)| a != b).count() == 1
}

fn why_not_packed(start: &[u8]) -> String {
    if start.is_empty() {
        "this is not a packed graph: it is empty".into()
    } else if has_damaged_magic(start) {
        "the file is damaged: one of the bytes that mark it as a packed graph is wrong".into()
    } else if Compression::from_magic(start).is_some() {
        "this is not a packed graph: it is compressed; if it holds one, decompress it first".into()
    } else {
        format!("{}; `planarpack encode` makes one", Error::NotPacked)
    }
}

/// Checks the structure of a packed file, as any command does that reads all of it anyway.
pub(crate) fn verify(file: &PackedFile, name: &str, progress: &Progress) -> Result {
    Cost::VERIFYING.check_packed("verify", file)?;
    progress.phase(format_args!("verifying {name}"));
    file.verify().about(name)
}

/// An open input, told apart by its first bytes.
pub(crate) enum Source {
    Packed(PackedFile<'static>),
    Other(Box<Reader<'static>>),
}

impl Source {
    pub(crate) fn open(
        input: &args::Input,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Self> {
        let name = name_of(&input.path);
        let stream = Stream::open(&input.path).about(&name)?;
        let (start, length, is_packed) = (stream.start.clone(), stream.length, stream.is_packed());
        let named_packed =
            has_packed_extension(&input.path) && Compression::from_magic(&start).is_none();
        let not_packed = || fail(format!("{name}: {}", why_not_packed(&start)));
        if has_damaged_magic(&start) || named_packed && start.is_empty() {
            return not_packed();
        }
        let stream = progress.reading(&name, stream.whole(), length);
        if is_packed {
            let has_text = !options.text.is_empty() && options.nodes.is_none();
            if input.ends.is_some() || input.names.is_some() || input.network.is_some() || has_text
            {
                return fail(format!(
                    "{name}: --ends, --names, --network and --text don't apply to a packed graph"
                ));
            }
            return Ok(Self::Packed(read_packed(stream, length, &name)?));
        }
        match Reader::new(stream, &name, options) {
            Err(_) if named_packed => not_packed(),
            reader => Ok(Self::Other(Box::new(reader?))),
        }
    }

    /// The only graph, or the one that `--graph` picks. Notes on it go to the console.
    pub(crate) fn one_graph(self, input: &args::Input, console: &mut Console) -> Result<Loaded> {
        self.one_graph_noting(input, console, |_| true)
    }

    /// The same with only some kinds of notes.
    pub(crate) fn one_graph_noting(
        self,
        input: &args::Input,
        console: &mut Console,
        is_said: fn(NoteKind) -> bool,
    ) -> Result<Loaded> {
        let name = name_of(&input.path);
        let read = match (self, input.graph.map(u64::from)) {
            (Self::Packed(file), None | Some(1)) => return unpack(file, &name, &console.progress),
            (Self::Packed(_), Some(k)) => {
                return fail(format!("{name}: there is no graph {k}: the file holds 1"));
            }
            (Self::Other(reader), None) => reader.only()?,
            (Self::Other(reader), Some(k)) => reader.pick(k)?,
        };
        read.notes.iter().filter(|note| is_said(note.kind())).for_each(|note| console.note(note));
        Ok(Loaded { input: read, file: None })
    }
}

/// A file or standard input, whose first bytes have been read.
struct Stream {
    start: Vec<u8>,
    rest: Box<dyn Read>,
    /// The length, if it is a regular file.
    length: Option<u64>,
}

impl Stream {
    fn open(path: &Path) -> io::Result<Self> {
        let (mut rest, length): (Box<dyn Read>, _) = if is_dash(path) {
            (Box::new(io::stdin()), None)
        } else {
            let file = File::open(path)?;
            let metadata = file.metadata()?;
            match metadata.is_file() {
                true => (Box::new(Steady { file, opened: stamp(&metadata) }), Some(metadata.len())),
                false => (Box::new(file), None),
            }
        };
        let mut start = Vec::new();
        rest.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start)?;
        Ok(Self { start, rest, length })
    }

    /// Whether it is a packed file, or what is left of one that was cut short.
    fn is_packed(&self) -> bool {
        !self.start.is_empty() && MAGIC.starts_with(&self.start)
    }

    fn whole(self) -> impl Read {
        io::Cursor::new(self.start).chain(self.rest)
    }
}

/// A file whose end is an error if it was written to while it was read, as the bytes may then be
/// of two graphs.
struct Steady {
    file: File,
    opened: (u64, Option<SystemTime>),
}

fn stamp(metadata: &Metadata) -> (u64, Option<SystemTime>) {
    (metadata.len(), metadata.modified().ok())
}

impl Read for Steady {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(out)?;
        if count == 0 && stamp(&self.file.metadata()?) != self.opened {
            return Err(io::Error::other("the file changed while it was read"));
        }
        Ok(count)
    }
}

fn unpack(file: PackedFile<'static>, name: &str, progress: &Progress) -> Result<Loaded> {
    Cost::UNPACKING.check_packed("unpack", &file)?;
    verify(&file, name, progress)?;
    let edges = file.edges().map(|(u, v)| [u as u32, v as u32]).collect();
    let graph = Graph::new(file.node_count(), edges).about(name)?;
    Ok(Loaded { input: Input::from_parts(graph, file.names().unpack()), file: Some(file) })
}

/// The faces of a packed file, and the edges that border none.
pub(crate) fn unpack_faces(file: &PackedFile) -> Result<(Lists, Vec<(usize, usize)>), Error> {
    let mut is_side = vec![false; file.edge_count()];
    let mark = |face: &Face| face.edges().flatten().for_each(|edge| is_side[edge] = true);
    let faces = file.faces()?.inspect(mark).collect();
    Ok((faces, file.edges().zip(is_side).filter(|edge| !edge.1).map(|edge| edge.0).collect()))
}

/// One graph in memory.
pub(crate) struct Loaded {
    pub(crate) input: Input,
    /// The packed file that it came from, if any.
    pub(crate) file: Option<PackedFile<'static>>,
}

impl Loaded {
    pub(crate) fn open(
        input: &args::Input,
        options: &ReadOptions,
        console: &mut Console,
    ) -> Result<Self> {
        Source::open(input, options, &console.progress)?.one_graph(input, console)
    }

    /// Gives a graph that was packed its rows and columns, as far as the options keep them.
    pub(crate) fn with_data(
        mut self,
        name: &str,
        options: &ReadOptions,
        console: &mut Console,
    ) -> Result<Self> {
        let Some(file) = &self.file else { return Ok(self) };
        Cost::NOTHING.with_data_of(file).check_packed("unpack", file)?;
        let input = &mut self.input;
        (input.node_data, input.edge_data) =
            (file.unpack_node_data().about(name)?, file.unpack_edge_data().about(name)?);
        input.directed = file.is_directed() || options.directed;
        if input.edge_data.is_some() {
            let rows = file.rows().map(|row| [row.tail() as u32, row.head() as u32]);
            input.graph = Graph::new(file.node_count(), rows.collect()).about(name)?;
        } else if options.directed {
            return fail(format!(
                "{name}: --directed does not apply: the file has not kept the order of its ends"
            ));
        }
        // As from the extract itself, the positions stay, and so do the lengths that they give.
        let mut options = options.clone();
        input.has_lengths = file.has_lengths();
        if let (Keep::Named(kept), true) = (&mut options.keep, input.has_lengths) {
            kept.retain(|column| column != "length");
            let columns = Vec::from_iter(file.column_names(Of::Node));
            kept.extend(
                Space::of_columns(&columns).into_iter().flat_map(|found| found.1).map(String::from),
            );
        }
        if file.mesh_face_count().is_some() {
            self.input = self.input.with_faces(unpack_faces(file).about(name)?.0);
        }
        self.input = self.input.apply(&options).about(name)?;
        self.input.notes.iter().for_each(|note| console.note(note));
        Ok(self)
    }

    /// The embedding that the input gives for all of its edges, or why it gives none.
    pub(crate) fn embedding(&self) -> Result<PlaneGraph, String> {
        Ok(self.embedding_and_turned()?.0)
    }

    /// The same, and the number of a mesh's faces that run the other way in it.
    pub(crate) fn embedding_and_turned(&self) -> Result<(PlaneGraph, usize), String> {
        let Some(file) = self.file.as_ref().filter(|_| self.input.faces().is_none()) else {
            return self.input.plane_graph_and_turned().map_err(|why| why.to_string());
        };
        match file.to_plane_graph() {
            Ok(plane) if plane.edge_count() != file.edge_count() => {
                Err("the graph has loops or repeated edges".into())
            }
            Ok(_) if self.input.directed != file.is_directed() => {
                Err("its edges have become arcs".into())
            }
            Ok(_) if self.input.names.len() != file.node_count() => Err("nodes were added".into()),
            outcome => outcome.map(|plane| (plane, 0)).map_err(|why| why.to_string()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_written_to_while_it_is_read_is_an_error() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "1 2\n2 3\n3 4\n4 5\n").unwrap();
        let stream = Stream::open(file.path()).unwrap();
        std::fs::write(&file, "6 7\n7 8\n8 9\n").unwrap();
        let error = io::read_to_string(stream.whole()).unwrap_err();
        assert_eq!(error.to_string(), "the file changed while it was read");
    }
}
