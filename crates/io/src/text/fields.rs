//! Splitting a row into fields, and the quoting that keeps a name in one piece.

use crate::bytes::source::Source;
use crate::error::{Result, ended, over_limit, unexpected};
use crate::grow::{extend, push};
use crate::limits::MAX_LINE_BYTES;
use planarpack_graph::Name;
use std::fmt::{self, Write};

/// The bytes that may separate the columns of a table, in order of preference.
pub(crate) const DELIMITERS: [u8; 4] = *b"\t;,|";

/// The escapes inside `e"…"`: the letter after the backslash, and the byte that it stands for.
const ESCAPES: [(u8, u8); 4] = [(b'n', b'\n'), (b'r', b'\r'), (b'0', 0), (b'\\', b'\\')];

/// A name as an edge list writes it. [`split_names`] reads it back.
///
/// A name is put in double quotes, with its own doubled, if it is empty, starts like a comment,
/// or holds white space, a control character or one of `",;|`. One with a line break or a zero byte
/// is written `e"…"` with `\n`, `\r`, `\0` and `\\` inside, so every name stays on one line.
///
/// ```
/// use planarpack_io::{Name, quote, split_names};
///
/// let line = format!("{} {}", quote(Name::new("St. Gallen")), quote(Name::new("Chur")));
/// assert_eq!(line, r#""St. Gallen" Chur"#);
/// assert_eq!(split_names(&line)?, ["St. Gallen", "Chur"]);
/// # Ok::<(), planarpack_io::QuoteError>(())
/// ```
pub fn quote(name: Name<'_>) -> Quoted<'_> {
    Quoted(name)
}

/// The result of [`quote`], to print.
#[derive(Clone, Copy, Debug)]
pub struct Quoted<'a>(Name<'a>);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self.0 {
            Name::Text(text) if needs_quotes(text) => text,
            name => return name.fmt(f),
        };
        let escaped = text.contains(['\n', '\r', '\0']);
        f.write_str(if escaped { "e\"" } else { "\"" })?;
        for c in text.chars() {
            match ESCAPES.iter().find(|escape| escaped && char::from(escape.1) == c) {
                Some(&(letter, _)) => write!(f, "\\{}", char::from(letter))?,
                None if c == '"' => f.write_str("\"\"")?,
                None => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

pub(crate) fn needs_quotes(text: &str) -> bool {
    let special = |c: char| {
        c.is_whitespace() || c.is_control() || matches!(c, '"' | ',' | ';' | '|' | '\u{feff}')
    };
    text.is_empty() || is_comment(text.as_bytes()) || text.contains(special)
}

/// Whether a row of an edge list is a comment, or the fence of a Markdown code block.
pub(crate) fn is_comment(row: &[u8]) -> bool {
    matches!(row, [b'#' | b'%', ..] | [b'`', b'`', b'`', ..])
}

/// A quote that is not closed, or is followed by more than white space.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct QuoteError(String);

/// The names in a line, between white space, with the quoting of [`quote`] undone.
pub fn split_names(line: &str) -> Result<Vec<String>, QuoteError> {
    let mut fields = Fields::default();
    let split = fields.split_spaced(line.as_bytes(), usize::MAX);
    split.map_err(|fault| QuoteError(fault.to_string()))?;
    Ok(fields.iter().map(|field| String::from_utf8_lossy(field).into_owned()).collect())
}

/// Whether a spreadsheet would run `text`, or would once the apostrophes before it are gone.
pub(crate) fn is_formula(text: &[u8]) -> bool {
    match &text[text.iter().take_while(|&&b| b == b'\'').count()..] {
        [b'+' | b'-', rest @ ..] => !rest.iter().all(|&b| b.is_ascii_digit() || b == b'.'),
        rest => matches!(rest, [b'=' | b'@' | b'\t' | b'\r', ..]),
    }
}

/// The fields of one row, without their quotes.
#[derive(Clone, Default)]
pub(crate) struct Fields {
    text: Vec<u8>,
    /// Where each field ends, and whether it was quoted.
    ends: Vec<(usize, bool)>,
}

impl Fields {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<&[u8]> {
        let end = self.ends.get(index)?.0;
        Some(&self.text[index.checked_sub(1).map_or(0, |before| self.ends[before].0)..end])
    }

    pub(crate) fn is_quoted(&self, index: usize) -> bool {
        self.ends[index].1
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> {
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
        while source.next_line()? {
            match delimiter {
                _ if is_comment(source.line()) => {
                    comment(source);
                    continue;
                }
                Some(delimiter) => self.read_delimited(source, delimiter)?,
                None => self.split_spaced(source.line(), 2)?,
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn end_field(&mut self, quoted: bool) -> Result<()> {
        push(&mut self.ends, (self.text.len(), quoted))
    }

    /// Bad quotes are an error in the first `strict` fields, and plain characters after them.
    fn split_spaced(&mut self, line: &[u8], strict: usize) -> Result<()> {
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

    /// Reads a record as RFC 4180 has it, but trims the fields and drops empty ones at the end.
    fn read_delimited(&mut self, source: &mut Source, delimiter: u8) -> Result<()> {
        let mut at = 0;
        while let Some(rest) = source.raw_line().get(at..) {
            let spaces = rest.iter().take_while(|&&b| b == b' ').count();
            let quoted = rest.get(spaces) == Some(&b'"');
            if quoted {
                at = self.read_quoted(source, at + spaces + 1)?;
            }
            let rest = &source.raw_line()[at..];
            let length = rest.iter().position(|&b| b == delimiter).unwrap_or(rest.len());
            let bare = rest[..length].trim_ascii();
            if quoted && !bare.is_empty() {
                return Err(unexpected("a separator after the closing quote", bare));
            }
            extend(&mut self.text, bare)?;
            self.end_field(quoted)?;
            at += length + 1;
        }
        while self.len() > 0 && self.get(self.len() - 1) == Some(b"") {
            self.ends.pop();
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
            if self.text.len() > MAX_LINE_BYTES {
                return Err(over_limit("bytes in a record", MAX_LINE_BYTES as u64));
            }
            if !source.next_line()? {
                return Err(ended(format_args!("the end of the quote that line {opened} opens")));
            }
            push(&mut self.text, b'\n')?;
            at = 0;
        }
    }
}
