//! Bytes that a packed file owns: a mapping or a buffer. The crate's one `unsafe` call is here.

#![allow(unsafe_code)]

use crate::{Error, MAGIC};
use memmap2::Mmap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Long sections start at multiples of this in the file.
const CACHE_LINE: usize = 64;

pub(crate) enum Storage {
    Mapped(Mmap),
    Buffer { bytes: Vec<u8>, start: usize },
}

impl Storage {
    /// Maps a regular file, and reads anything else, such as a pipe.
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            // SAFETY: the mapping is read-only, and `PackedFile::open` tells callers that the file
            // must not be written in place or cut short while it is open.
            match unsafe { Mmap::map(&file) } {
                Ok(mapping) => return Ok(Self::Mapped(mapping)),
                Err(error) if error.kind() == std::io::ErrorKind::OutOfMemory => Err(error)?,
                // Some file systems have no mappings.
                Err(_) => {}
            }
        }
        Self::read(file)
    }

    /// Reads to the end, unless the first bytes show that this is some other, maybe endless, stream.
    pub(crate) fn read(mut input: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
        if bytes == MAGIC {
            input.read_to_end(&mut bytes)?;
        }
        Ok(Self::aligned(bytes))
    }

    /// Moves the bytes within their buffer, so that they start on a cache line as a mapping does.
    pub(crate) fn aligned(mut bytes: Vec<u8>) -> Self {
        let len = bytes.len();
        bytes.reserve_exact(CACHE_LINE - 1);
        let start = bytes.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        bytes.resize(start + len, 0);
        bytes.copy_within(..len, start);
        Self::Buffer { bytes, start }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::Mapped(mapping) => mapping,
            Self::Buffer { bytes, start } => &bytes[*start..],
        }
    }
}
