//! The state of a file that is being read.

use crate::bytes::source::Source;
use crate::format::Format;
use crate::options::Header;

/// What a parser works with.
pub(crate) struct Context<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) header: Header,
    /// The format, if the caller chose it.
    pub(crate) chosen: Option<Format>,
    /// The graphs read so far.
    pub(crate) graphs: u64,
    /// The byte order that a header has declared.
    pub(crate) big_endian: Option<bool>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(source: Source<'a>, header: Header) -> Self {
        Self { source, header, chosen: None, graphs: 0, big_endian: None }
    }
}
