//! A buffer over the input that serves lines, bytes and look-ahead, and knows the line number.

use crate::error::{Fault, Limit, Result, through_io, unexpected};
use crate::limits::MAX_LINE_BYTES;
use std::io::{self, BufRead, Read};
use std::ops::Range;

pub(crate) struct Source<'a> {
    inner: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// `buffer[start..end]` is unread.
    start: usize,
    end: usize,
    ended: bool,
    /// The bytes that came before `buffer`.
    passed: u64,
    /// The offset from which the line limit counts.
    mark: u64,
    /// The line breaks that have been read.
    breaks: u64,
    /// The line that an error would blame, or 0 for none.
    line: u64,
    current: Range<usize>,
    /// Whether the last byte that [`BufRead::consume`] took was a CR.
    after_cr: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn new(inner: impl Read + 'a) -> Self {
        let (buffer, start, end, ended, passed, mark, breaks, line, after_cr) = Default::default();
        let (inner, current) = (Box::new(inner), 0..0);
        Self { inner, buffer, start, end, ended, passed, mark, breaks, line, current, after_cr }
    }

    pub(crate) fn line_number(&self) -> u64 {
        self.line
    }

    /// Makes errors name no line, until the next is read.
    pub(crate) fn blame_no_line(&mut self) {
        self.line = 0;
    }

    /// Whether all lines so far have had a line break.
    pub(crate) fn last_line_was_closed(&self) -> bool {
        self.line == self.breaks
    }

    pub(crate) fn offset(&self) -> u64 {
        self.passed + self.start as u64
    }

    /// Starts the count towards the line limit afresh.
    #[inline]
    pub(crate) fn mark(&mut self) {
        self.mark = self.offset();
    }

    /// Reads more, and returns whether there was more.
    #[cold]
    fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        Limit::LINE.check((self.passed + self.end as u64 - self.mark) as usize)?;
        if self.end == self.buffer.len() {
            self.make_room()?;
        }
        let count = loop {
            match self.inner.read(&mut self.buffer[self.end..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.end += count;
        self.ended = count == 0;
        Ok(!self.ended)
    }

    /// Leaves half of the buffer free, so that moving the unread bytes takes linear time in all.
    fn make_room(&mut self) -> Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        self.passed += self.start as u64;
        (self.start, self.end, self.current) = (0, self.end - self.start, 0..0);
        let wanted = (2 * self.end).clamp(4096, MAX_LINE_BYTES + 1);
        if wanted > self.buffer.len() {
            self.buffer.try_reserve_exact(wanted - self.buffer.len())?;
            self.buffer.resize(wanted, 0);
        }
        Ok(())
    }

    /// The unread bytes that are at hand.
    #[inline]
    pub(crate) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The next `count` bytes, or all that are left. They stay unread.
    #[inline]
    pub(crate) fn peek(&mut self, count: usize) -> Result<&[u8]> {
        while self.end - self.start < count && self.fill()? {}
        Ok(&self.buffer[self.start..self.end.min(self.start + count)])
    }

    /// As [`peek`](Self::peek), from the start of the line last moved to, which stays at hand.
    pub(crate) fn peek_from_line(&mut self, count: usize) -> Result<&[u8]> {
        let (read, length) = (self.start - self.current.start, self.current.len());
        self.start = self.current.start;
        let found = self.peek(read + count).map(<[u8]>::len);
        let from = self.start;
        (self.start, self.current) = (from + read, from..from + length);
        Ok(&self.buffer[from..from + found?])
    }

    /// Passes over bytes that are at hand.
    #[inline]
    pub(crate) fn advance(&mut self, count: usize) {
        self.start += count;
    }

    /// Passes over whole lines that are at hand.
    pub(crate) fn advance_lines(&mut self, bytes: usize, lines: u64) {
        self.start += bytes;
        self.breaks += lines;
        self.line = self.breaks;
        self.mark();
    }

    /// The next `count` bytes of binary data, or `None` if fewer are left.
    #[inline]
    pub(crate) fn binary(&mut self, count: usize) -> Result<Option<&[u8]>> {
        self.mark();
        if self.peek(count)?.len() < count {
            return Ok(None);
        }
        self.start += count;
        Ok(Some(&self.buffer[self.start - count..self.start]))
    }

    #[inline]
    pub(crate) fn peek_byte(&mut self) -> Result<Option<u8>> {
        Ok(self.peek(1)?.first().copied())
    }

    /// The next byte of text.
    #[inline]
    pub(crate) fn next_byte(&mut self) -> Result<Option<u8>> {
        let Some(byte) = self.peek_byte()? else { return Ok(None) };
        self.start += 1;
        self.line = self.breaks + 1;
        if byte == b'\n' || byte == b'\r' && self.peek_byte()? != Some(b'\n') {
            self.breaks += 1;
            self.mark();
        }
        Ok(Some(byte))
    }

    /// Moves to the next line, which LF, CRLF or CR ends, and returns whether there is one.
    pub(crate) fn next_line(&mut self) -> Result<bool> {
        self.mark();
        if self.peek_byte()?.is_none() {
            return Ok(false);
        }
        self.line = self.breaks + 1;
        let mut length = 0;
        let ending = loop {
            if let Some(at) = memchr::memchr2(b'\n', b'\r', &self.buffered()[length..]) {
                length += at;
                let crlf = self.buffered()[length] == b'\r'
                    && self.peek(length + 2)?.get(length + 1) == Some(&b'\n');
                break 1 + usize::from(crlf);
            }
            length = self.buffered().len();
            if !self.fill()? {
                break 0;
            }
        };
        self.current = self.start..self.start + length;
        self.start += length + ending;
        self.breaks += u64::from(ending > 0);
        Ok(true)
    }

    /// Moves to the next line that is not blank and starts with none of the bytes in `comments`.
    pub(crate) fn next_content(&mut self, comments: &[u8]) -> Result<bool> {
        while self.next_line()? {
            if self.line().first().is_some_and(|first| !comments.contains(first)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The line that [`next_content`](Self::next_content) moves to, which must be there.
    #[inline]
    pub(crate) fn require(&mut self, comments: &[u8], fault: impl Fn() -> Fault) -> Result<&[u8]> {
        if self.next_content(comments)? { Ok(self.line()) } else { Err(fault()) }
    }

    /// An error if more than comments follow the `count` things that the file has declared.
    pub(crate) fn end_after(&mut self, comments: &[u8], count: u64, what: &str) -> Result<()> {
        let expected = format_args!("the end of the file after {count} {what}");
        if self.next_content(comments)? { Err(unexpected(expected, self.line())) } else { Ok(()) }
    }

    /// The line last moved to, without space at its ends.
    #[inline]
    pub(crate) fn line(&self) -> &[u8] {
        self.raw_line().trim_ascii()
    }

    /// What ends the line last moved to.
    pub(crate) fn line_break(&self) -> &[u8] {
        &self.buffer[self.current.end..self.start]
    }

    #[inline]
    pub(crate) fn raw_line(&self) -> &[u8] {
        &self.buffer[self.current.clone()]
    }
}

impl Read for Source<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.mark();
        let count = self.fill_buf()?.read(out)?;
        self.start += count;
        Ok(count)
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1).map_err(through_io)?;
        Ok(self.buffered())
    }

    /// Counts lines, for a parser that takes its text this way.
    fn consume(&mut self, count: usize) {
        for &byte in &self.buffer[self.start..self.start + count] {
            self.breaks += u64::from(byte == b'\r' || byte == b'\n' && !self.after_cr);
            self.after_cr = byte == b'\r';
        }
        self.line = self.breaks + 1;
        self.start += count;
    }
}
