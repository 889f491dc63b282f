//! Words and numbers in a line, and the fast path for lines that are two integers.

use crate::bytes::source::Source;
use crate::error::{Limit, Result, unexpected};

/// The words of a line, between ASCII white space.
#[derive(Clone)]
pub(crate) struct Words<'a>(pub(crate) &'a [u8]);

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        Some(self.word()).filter(|word| !word.is_empty())
    }
}

impl<'a> Words<'a> {
    /// The words before the first `#`.
    pub(crate) fn before_comment(line: &'a [u8]) -> Self {
        Self(&line[..memchr::memchr(b'#', line).unwrap_or(line.len())])
    }

    /// The next word, which is empty at the end of the line.
    #[inline]
    pub(crate) fn word(&mut self) -> &'a [u8] {
        let rest = self.0.trim_ascii_start();
        let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.0 = &rest[length..];
        &rest[..length]
    }

    #[inline]
    pub(crate) fn integer(&mut self, what: &str) -> Result<u64> {
        let word = self.word();
        integer(word).ok_or_else(|| unexpected(what, word))
    }

    pub(crate) fn real(&mut self, what: &str) -> Result<f64> {
        let word = self.word();
        real(word).ok_or_else(|| unexpected(what, word))
    }

    pub(crate) fn node_count(&mut self) -> Result<usize> {
        Limit::NODES.declared(self.integer("the number of nodes")?)
    }

    pub(crate) fn edge_count(&mut self) -> Result<u64> {
        Limit::EDGES.declared(self.integer("the number of edges")?).map(|m| m as u64)
    }

    pub(crate) fn end(mut self) -> Result<()> {
        self.next().map_or(Ok(()), |word| Err(unexpected("the end of the line", word)))
    }
}

/// Decimal digits that fit in 64 bits.
#[inline]
pub(crate) fn integer(word: &[u8]) -> Option<u64> {
    let append = |value: u64, byte: &u8| {
        let digit = byte.is_ascii_digit().then(|| u64::from(byte - b'0'))?;
        value.checked_mul(10)?.checked_add(digit)
    };
    word.iter().try_fold(0, append).filter(|_| !word.is_empty())
}

pub(crate) fn is_integer(word: &[u8]) -> bool {
    !word.is_empty() && word.iter().all(u8::is_ascii_digit)
}

/// A real number, with a decimal point or a decimal comma.
pub(crate) fn real(word: &[u8]) -> Option<f64> {
    let text = str::from_utf8(word).ok()?;
    text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok()
}

pub(crate) fn is_number(field: &[u8]) -> bool {
    field.iter().any(u8::is_ascii_digit) && real(field).is_some()
}

/// The number that these bytes of binary data are.
#[inline]
pub(crate) fn unsigned(bytes: &[u8], big_endian: bool) -> u64 {
    let append = |value, &byte| value << 8 | u64::from(byte);
    if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
}

/// The first words of a line. Those that it lacks are empty.
pub(crate) fn first_words<const N: usize>(line: &[u8]) -> [&[u8]; N] {
    let mut words = Words(line);
    std::array::from_fn(|_| words.word())
}

/// Nodes that a file numbers in a row.
#[derive(Clone, Copy)]
pub(crate) struct Numbering {
    pub(crate) first: u64,
    pub(crate) count: usize,
}

impl Numbering {
    #[inline]
    pub(crate) fn get(self, number: u64) -> Option<u32> {
        number.checked_sub(self.first).filter(|&v| v < self.count as u64).map(|v| v as u32)
    }

    #[inline]
    pub(crate) fn parse(self, word: &[u8]) -> Result<u32> {
        integer(word).and_then(|v| self.get(v)).ok_or_else(|| unexpected(self.expected(), word))
    }

    #[cold]
    pub(crate) fn expected(self) -> String {
        match self.count as u64 {
            0 => "no edge, as there are no nodes".into(),
            count => format!("a node from {} to {}", self.first, self.first + count - 1),
        }
    }
}

/// The lines that [`Pairs::read`] takes: a prefix, two integers without leading zeros, and maybe
/// more columns without quotes.
pub(crate) struct Pairs {
    pub(crate) prefix: &'static [u8],
    /// The bytes that may stand, singly, between columns.
    pub(crate) separators: [u8; 2],
    /// Whether a line has had more columns.
    pub(crate) more_columns: bool,
}

impl Pairs {
    pub(crate) fn spaced() -> Self {
        Self { prefix: b"", separators: *b" \t", more_columns: false }
    }

    /// Passes lines to `take` until one has another shape, is not whole in the buffer, or is
    /// refused. That line stays unread, for the format's full parser.
    #[inline]
    pub(crate) fn read(&mut self, source: &mut Source, mut take: impl FnMut(u64, u64) -> bool) {
        let whole = source.buffered();
        let (mut rest, mut lines) = (whole, 0);
        while let Some((u, v, after)) = self.line(rest)
            && take(u, v)
        {
            (rest, lines) = (after, lines + 1);
        }
        source.advance_lines(whole.len() - rest.len(), lines);
    }

    #[inline(always)]
    fn line<'a>(&mut self, mut text: &'a [u8]) -> Option<(u64, u64, &'a [u8])> {
        if !self.prefix.is_empty() {
            text = text.strip_prefix(self.prefix)?;
        }
        let is_separator = |byte: &u8| self.separators[0] == *byte || self.separators[1] == *byte;
        let (u, text) = leading_integer(text)?;
        let (_, text) = text.split_first().filter(|(byte, _)| is_separator(byte))?;
        let (v, mut text) = leading_integer(text)?;
        if let [b'\n', rest @ ..] = text {
            return Some((u, v, rest));
        }
        if is_separator(text.first()?) {
            let length = text.iter().position(|byte| matches!(byte, b'\n' | b'\r' | b'"'))?;
            self.more_columns = self.more_columns || !text[..length].iter().all(is_separator);
            text = &text[length..];
        }
        match text {
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => Some((u, v, rest)),
            [b'\r', _, ..] => Some((u, v, &text[1..])),
            _ => None,
        }
    }
}

/// Splits an integer off `text`, reading its first eight bytes at once.
#[inline(always)]
fn leading_integer(text: &[u8]) -> Option<(u64, &[u8])> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*text.first_chunk()?) ^ (0x30 * EACH);
    // Adding 0x76 sets the top bit of a byte above 9. Only such a byte can carry into the next, so
    // the lowest flag is exact.
    let others = (digits | digits.wrapping_add(0x76 * EACH)) & (0x80 * EACH);
    let mut length = others.trailing_zeros() as usize / 8;
    if length == 0 || length > 1 && text[0] == b'0' {
        return None;
    }
    // The shift pads with leading zeros. Each product joins neighbours: digits, pairs, then fours.
    let digits = digits << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let mut value = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
    if others == 0 {
        while let digit @ b'0'..=b'9' = *text.get(length)? {
            value = value.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
            length += 1;
        }
    }
    Some((value, &text[length..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_integer_agrees_with_the_standard_parser() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let digits: String = (0..rng.usize(..23)).map(|_| rng.digit(10)).collect();
            let stop = Some(rng.u8(..)).filter(|byte| !byte.is_ascii_digit()).unwrap_or(b' ');
            let rest: Vec<u8> = [stop].into_iter().chain((0..8).map(|_| rng.u8(..))).collect();
            let text = [digits.as_bytes(), &rest].concat();
            let value = digits.parse::<u64>().ok().filter(|value| value.to_string() == digits);
            assert_eq!(leading_integer(&text), value.map(|value| (value, &rest[..])), "{digits}");
        }
    }
}
