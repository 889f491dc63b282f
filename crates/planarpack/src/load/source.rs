//! Opening an input: a graph file in any format, or a packed one.

use super::memory::check_room;
use super::{Loaded, Result, unsuitable};
use crate::{Error, MAGIC, PackedFile};
use planarpack_io::{Compression, NodeTable, ReadOptions, Reader};
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

/// Whether a path stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Whether the extension, before any of a compression, is this one.
pub fn has_extension(path: &Path, wanted: &str) -> bool {
    let plain = Compression::from_path(path).and(path.file_stem()).map_or(path, Path::new);
    plain.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// Reads a packed file and checks its checksums. That takes all of its bytes anyway, and a copy,
/// unlike a mapping, stays as it was when another program writes over the file.
pub fn read_packed(path: &Path) -> Result<PackedFile<'static>> {
    let stream = Stream::open(path)?;
    if !stream.is_packed() {
        return unsuitable(why_not_packed(&stream.start));
    }
    let length = stream.length;
    read_whole(stream.whole(), length, &name_of(path))
}

fn read_whole(
    mut input: impl Read,
    length: Option<u64>,
    name: &str,
) -> Result<PackedFile<'static>> {
    // The spare bytes let the file be aligned where it is.
    let (length, mut bytes) = (length.unwrap_or(0).saturating_add(128), Vec::new());
    check_room(length, || format!("read {name}"))?;
    bytes.try_reserve_exact(length as usize).map_err(io::Error::from)?;
    input.read_to_end(&mut bytes)?;
    PackedFile::from_vec(bytes)
}

pub fn read_nodes(path: &Path, options: &ReadOptions) -> Result<NodeTable> {
    Ok(NodeTable::read(Stream::open(path)?.whole(), &name_of(path), options)?)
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

/// An open input, told apart by its first bytes.
pub enum Source {
    Packed(PackedFile<'static>),
    Other(Box<Reader<'static>>),
}

impl Source {
    /// `watch` gets the bytes and their number, if that is known, to show how far reading has got.
    pub fn open(
        path: &Path,
        options: &ReadOptions,
        watch: impl FnOnce(Box<dyn Read>, Option<u64>) -> Box<dyn Read>,
    ) -> Result<Self> {
        let (name, stream) = (name_of(path), Stream::open(path)?);
        let (start, length, is_packed) = (stream.start.clone(), stream.length, stream.is_packed());
        let named_packed = has_extension(path, "plp") && Compression::from_magic(&start).is_none();
        if has_damaged_magic(&start) || named_packed && start.is_empty() {
            return unsuitable(why_not_packed(&start));
        }
        let stream = watch(Box::new(stream.whole()), length);
        if is_packed {
            let ReadOptions { ends, names, network, text, nodes, .. } = options;
            let has_text = !text.is_empty() && nodes.is_none();
            if ends.is_some() || names.is_some() || network.is_some() || has_text {
                return unsuitable(
                    "--ends, --names, --network and --text don't apply to a packed graph",
                );
            }
            return Ok(Self::Packed(read_whole(stream, length, &name)?));
        }
        match Reader::new(stream, &name, options) {
            Err(_) if named_packed => unsuitable(why_not_packed(&start)),
            reader => Ok(Self::Other(Box::new(reader?))),
        }
    }

    /// The only graph, or the one with this number from 1.
    pub fn one_graph(self, number: Option<u64>) -> Result<Loaded> {
        match (self, number) {
            (Self::Packed(file), None | Some(1)) => Loaded::unpack(file),
            (Self::Packed(_), Some(k)) => {
                unsuitable(format!("there is no graph {k}: the file holds 1"))
            }
            (Self::Other(reader), None) => Ok(reader.only()?.into()),
            (Self::Other(reader), Some(k)) => Ok(reader.pick(k)?.into()),
        }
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
