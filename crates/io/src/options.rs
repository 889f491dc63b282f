//! What a caller may say about a file.

use crate::error::Result;
use crate::format::{Format, UnknownOption};
use crate::limits::MAX_DECOMPRESSED_BYTES;
use crate::text::encoding::Encoding;
use std::str::FromStr;

/// Whether the first row of an edge list is a header. It parses from `auto`, `yes` and `no`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// Tell from the rows, and leave a note.
    #[default]
    Auto,
    /// The first row, after any title, is not an edge.
    Yes,
    /// Every row is an edge or a node.
    No,
}

impl FromStr for Header {
    type Err = UnknownOption;

    fn from_str(word: &str) -> Result<Self, UnknownOption> {
        match word {
            "auto" => Ok(Self::Auto),
            "yes" => Ok(Self::Yes),
            "no" => Ok(Self::No),
            _ => Err(UnknownOption { expected: "auto, yes or no".into(), found: word.into() }),
        }
    }
}

/// How to read a file. The default finds everything out.
///
/// ```
/// let mut options = planarpack_io::ReadOptions::default();
/// options.header = planarpack_io::Header::No;
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detection.
    pub format: Option<Format>,
    /// Whether an edge list has a header.
    pub header: Header,
    /// The encoding of text that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// The most bytes that a compressed file may unpack to.
    pub max_decompressed_bytes: u64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            header: Header::Auto,
            encoding: None,
            max_decompressed_bytes: MAX_DECOMPRESSED_BYTES,
        }
    }
}
