//! The bytes of an input.

use crate::words::is_dash;
use planarpack_file::MAGIC;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

/// A file or standard input, whose first bytes have been read.
pub(crate) struct Stream {
    pub(crate) start: Vec<u8>,
    rest: Box<dyn Read>,
    /// The length, if it is a regular file.
    pub(crate) length: Option<u64>,
}

impl Stream {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        if is_dash(path) {
            return Self::new(Box::new(io::stdin()), None);
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        match metadata.is_file() {
            true => {
                Self::new(Box::new(Steady { file, opened: stamp(&metadata) }), Some(metadata.len()))
            }
            false => Self::new(Box::new(file), None),
        }
    }

    pub(crate) fn new(mut rest: Box<dyn Read>, length: Option<u64>) -> io::Result<Self> {
        let mut start = Vec::new();
        rest.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start)?;
        Ok(Self { start, rest, length })
    }

    /// Whether it is a packed file, or what is left of one that was cut short.
    pub(crate) fn is_packed(&self) -> bool {
        !self.start.is_empty() && MAGIC.starts_with(&self.start)
    }

    pub(crate) fn whole(self) -> impl Read {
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
