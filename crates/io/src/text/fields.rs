//! Splitting a row into fields.

use crate::bytes::source::Source;
use crate::error::{Limit, Result, ended, unexpected};
use crate::grow::{extend, push};

/// The bytes that may separate the columns of a table, in order of preference.
pub(crate) const DELIMITERS: [u8; 4] = *b"\t;,|";

/// How far past its line a quote in TSV may be closed, unless the first row has quotes.
const QUOTE_BYTES: usize = 1 << 16;

/// The escapes inside `e"…"`: the letter after the backslash, and the byte that it stands for.
pub(crate) const ESCAPES: [(u8, u8); 4] = [(b'n', b'\n'), (b'r', b'\r'), (b'0', 0), (b'\\', b'\\')];

/// Whether a row of an edge list is a comment, or the fence of a Markdown code block.
pub(crate) fn is_comment(row: &[u8]) -> bool {
    matches!(row, [b'#' | b'%', ..] | [b'`', b'`', b'`', ..])
}

/// The fields of one row, without their quotes.
#[derive(Clone, Default)]
pub(crate) struct Fields {
    text: Vec<u8>,
    /// Where each field ends, with the spaces around it, and whether it was quoted.
    ends: Vec<(usize, bool)>,
    /// The number of empty fields at the end, which don't count.
    padding: usize,
    /// Whether the first row has quotes, which shows that the file has them on purpose.
    uses_quotes: Option<bool>,
    /// The first line in which a quote that opens a field was taken as a plain character.
    pub(crate) stray_quote: Option<u64>,
}

impl Fields {
    /// The fields of a line that is taken alone.
    pub(crate) fn of_line(line: &[u8], delimiter: Option<u8>) -> Result<Self> {
        let (mut fields, mut source) = (Self::default(), Source::new(line));
        if source.next_line()? {
            fields.split(&mut source, delimiter)?;
        }
        Ok(fields)
    }

    pub(crate) fn of_cells<'c>(cells: impl IntoIterator<Item = &'c [u8]>) -> Result<Self> {
        let mut fields = Self::default();
        for cell in cells {
            extend(&mut fields.text, cell)?;
            fields.end_field(false)?;
        }
        Ok(fields)
    }

    /// The number of fields, with the empty ones at the end.
    pub(crate) fn cells(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn has_quotes(&self) -> bool {
        self.ends[..self.len()].iter().any(|end| end.1)
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len() - self.padding
    }

    /// A field without the spaces around it.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&[u8]> {
        let (text, is_quoted) = (index < self.len()).then(|| self.raw(index))?;
        Some(if is_quoted { text } else { text.trim_ascii() })
    }

    /// One of the [`cells`](Self::cells) with its spaces, and whether it was quoted.
    #[inline]
    pub(crate) fn raw(&self, index: usize) -> (&[u8], bool) {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].0);
        (&self.text[start..self.ends[index].0], self.ends[index].1)
    }

    pub(crate) fn is_quoted(&self, index: usize) -> bool {
        self.ends[index].1
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Whether this row is `header` again, with no quotes of its own to mark it as data.
    pub(crate) fn repeats(&self, header: &Self) -> bool {
        self.iter().eq(header.iter())
            && (0..self.len()).all(|i| header.is_quoted(i) || !self.is_quoted(i))
    }

    /// Reads the next row that is not a comment, and returns whether there is one. An empty row has
    /// no fields. Without a delimiter, white space separates.
    pub(crate) fn read(&mut self, source: &mut Source, delimiter: Option<u8>) -> Result<bool> {
        self.read_past(source, delimiter, |_| {})
    }

    /// As [`read`](Self::read), and calls `comment` at each comment on the way.
    pub(crate) fn read_past(
        &mut self,
        source: &mut Source,
        delimiter: Option<u8>,
        mut comment: impl FnMut(&Source),
    ) -> Result<bool> {
        self.text.clear();
        self.ends.clear();
        self.padding = 0;
        while source.next_line()? {
            if !is_comment(source.line()) {
                return self.split(source, delimiter).map(|()| true);
            }
            comment(source);
        }
        Ok(false)
    }

    fn split(&mut self, source: &mut Source, delimiter: Option<u8>) -> Result<()> {
        match delimiter {
            Some(delimiter) => self.read_delimited(source, delimiter)?,
            None => self.split_spaced(source.line(), 2)?,
        }
        while delimiter.is_some() && self.len() > 0 && self.get(self.len() - 1) == Some(b"") {
            self.padding += 1;
        }
        if self.uses_quotes.is_none() && self.len() > 0 {
            self.uses_quotes = Some(self.has_quotes());
        }
        Ok(())
    }

    fn end_field(&mut self, quoted: bool) -> Result<()> {
        push(&mut self.ends, (self.text.len(), quoted))
    }

    /// Bad quotes are an error in the first `strict` fields, and plain characters after them.
    pub(crate) fn split_spaced(&mut self, line: &[u8], strict: usize) -> Result<()> {
        let mut rest = line.trim_ascii();
        while !rest.is_empty() {
            let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
            let start = self.text.len();
            let after_quotes = match rest {
                [b'"', inside @ ..] => Some(self.spaced_quote(inside, false)),
                [b'e', b'"', inside @ ..] => Some(self.spaced_quote(inside, true)),
                [b'#', ..] if length == 1 && strict != usize::MAX => break,
                _ => None,
            };
            let after = match after_quotes {
                Some(Err(fault)) if self.len() < strict => return Err(fault),
                other => other.and_then(Result::ok),
            };
            if after.is_none() {
                self.text.truncate(start);
                extend(&mut self.text, &rest[..length])?;
            }
            self.end_field(after.is_some())?;
            rest = after.unwrap_or(&rest[length..]).trim_ascii_start();
        }
        Ok(())
    }

    fn spaced_quote<'l>(&mut self, inside: &'l [u8], escaped: bool) -> Result<&'l [u8]> {
        match self.unquote(inside, escaped)? {
            None => Err(unexpected("a closing quote", b"")),
            Some(after) if after.first().is_none_or(u8::is_ascii_whitespace) => Ok(after),
            Some(after) => Err(unexpected("a space after the closing quote", after)),
        }
    }

    /// Copies up to the closing quote, and returns what follows it, or `None` if there is none.
    fn unquote<'l>(&mut self, mut rest: &'l [u8], escaped: bool) -> Result<Option<&'l [u8]>> {
        loop {
            let (byte, length) = match rest {
                [] => return Ok(None),
                [b'"', b'"', ..] => (b'"', 2),
                [b'"', after @ ..] => return Ok(Some(after)),
                [b'\\', letter, ..] if escaped => {
                    ESCAPES.iter().find(|e| e.0 == *letter).map_or((b'\\', 1), |e| (e.1, 2))
                }
                [byte, ..] => (*byte, 1),
            };
            push(&mut self.text, byte)?;
            rest = &rest[length..];
        }
    }

    /// Reads a record as RFC 4180 has it.
    fn read_delimited(&mut self, source: &mut Source, delimiter: u8) -> Result<()> {
        let mut at = 0;
        while let Some(rest) = source.raw_line().get(at..) {
            let spaces = rest.iter().take_while(|&&b| b == b' ').count();
            let mut quoted = rest.get(spaces) == Some(&b'"');
            if quoted && delimiter == b'\t' && self.uses_quotes != Some(true) {
                quoted = opens_field(source, at + spaces)?;
                self.stray_quote = self.stray_quote.or((!quoted).then_some(source.line_number()));
            }
            if quoted {
                at = self.read_quoted(source, at + spaces + 1)?;
            }
            let rest = &source.raw_line()[at..];
            let length = rest.iter().position(|&b| b == delimiter).unwrap_or(rest.len());
            let bare = rest[..length].trim_ascii();
            if quoted && !bare.is_empty() {
                return Err(unexpected("a separator after the closing quote", bare));
            }
            extend(&mut self.text, if quoted { bare } else { &rest[..length] })?;
            self.end_field(quoted)?;
            at += length + 1;
        }
        Ok(())
    }

    /// Reads from `at` to the closing quote, and returns the position after it in the line it is on.
    fn read_quoted(&mut self, source: &mut Source, mut at: usize) -> Result<usize> {
        let opened = source.line_number();
        loop {
            if let Some(after) = self.unquote(&source.raw_line()[at..], false)? {
                return Ok(source.raw_line().len() - after.len());
            }
            Limit::RECORD.check(self.text.len())?;
            extend(&mut self.text, source.line_break())?;
            if !source.next_line()? {
                return Err(ended(format_args!("the end of the quote that line {opened} opens")));
            }
            at = 0;
        }
    }
}

/// Whether the quote at `at` in a line of TSV opens a field. Plain TSV has no quoting, and a name
/// in it may start with an inch mark: that one is never closed, or only after it has taken in rows.
fn opens_field(source: &mut Source, at: usize) -> Result<bool> {
    let line = source.raw_line().len();
    let text = &source.peek_from_line(QUOTE_BYTES)?[at + 1..];
    let mut end = 0;
    loop {
        let Some(quote) = memchr::memchr(b'"', &text[end..]) else { return Ok(false) };
        end += quote + 1;
        if text.get(end) != Some(&b'"') {
            break;
        }
        end += 1;
    }
    let next = text[end..].iter().find(|&&byte| byte != b' ');
    let takes_rows = at + end >= line || at == 0 && next != Some(&b'\t');
    Ok(matches!(next, None | Some(b'\t' | b'\n' | b'\r'))
        && !(takes_rows && text[..end].contains(&b'\t')))
}
