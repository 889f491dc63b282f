//! The start of a file, from which its format and layout are told.

use crate::bytes::source::Source;
use crate::error::Result;
use crate::format::Format;
use memchr::memmem;

const SAMPLE_BYTES: usize = 1 << 16;

/// The size of the sample when comments fill the usual one. Detection never looks further.
pub(crate) const MAX_SAMPLE_BYTES: usize = 1 << 20;

/// The start of a file.
pub(crate) struct Sample<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether this is all of the file.
    pub(crate) complete: bool,
    /// The format that the extension names.
    pub(crate) hint: Option<Format>,
    /// The extension, in lower case.
    pub(crate) extension: &'a str,
}

impl<'a> Sample<'a> {
    pub(crate) fn take(source: &'a mut Source, extension: &'a str) -> Result<Self> {
        let hint = Format::from_extension(extension);
        let short = Sample { bytes: source.peek(SAMPLE_BYTES)?, complete: false, hint, extension };
        let size =
            if short.content(b"#%c").nth(8).is_some() { SAMPLE_BYTES } else { MAX_SAMPLE_BYTES };
        let bytes = source.peek(size)?;
        Ok(Self { bytes, complete: bytes.len() < size, hint, extension })
    }

    /// The bytes without a last line that is cut off, unless it is the only one.
    pub(crate) fn text(&self) -> &'a [u8] {
        let last_break = memchr::memrchr2(b'\n', b'\r', self.bytes).filter(|_| !self.complete);
        last_break.map_or(self.bytes, |at| &self.bytes[..=at])
    }

    /// The lines, without space at their ends.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let mut rest = self.text();
        std::iter::from_fn(move || {
            rest.first()?;
            let (line, after) =
                rest.split_at(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
            rest = after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default();
            Some(line.trim_ascii())
        })
    }

    /// The lines that are not blank and start with none of the bytes in `comments`.
    pub(crate) fn content(
        &self,
        comments: &'static [u8],
    ) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        self.lines().filter(move |line| line.first().is_some_and(|first| !comments.contains(first)))
    }

    /// The first line of [`content`](Self::content), or an empty one.
    pub(crate) fn first(&self, comments: &'static [u8]) -> &'a [u8] {
        self.content(comments).next().unwrap_or_default()
    }

    pub(crate) fn contains(&self, text: &str) -> bool {
        memmem::find(self.bytes, text.as_bytes()).is_some()
    }

    pub(crate) fn has_zero_byte(&self) -> bool {
        memchr::memchr(0, self.bytes).is_some()
    }
}
