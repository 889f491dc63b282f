//! The quoting that keeps a name in one piece.

use crate::error::Result;
use crate::text::fields::{ESCAPES, Fields, is_comment};
use planarpack_graph::Name;
use std::fmt::{self, Write};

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
