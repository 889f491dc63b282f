//! The first rows of a table, split into cells.

use crate::bytes::source::Source;
use crate::format::Format;
use crate::table::separator::find_delimiter;
use crate::text::fields::Fields;
use crate::text::sample::Sample;
use crate::text::scan::{integer, is_number, real};

/// How many rows are kept.
pub(crate) const ROWS: usize = 2048;

pub(crate) struct Rows {
    /// All but the comments. An empty row has no fields.
    pub(crate) all: Vec<Fields>,
    /// The byte between columns, or `None` for white space.
    pub(crate) delimiter: Option<u8>,
    /// The number of rows that only declare the delimiter, as Excel's `sep=;` does.
    pub(crate) declared: usize,
    /// Whether the file has no other rows.
    pub(crate) complete: bool,
}

impl Rows {
    pub(crate) fn take(sample: &Sample, chosen: Option<Format>) -> Self {
        let (delimiter, declared) = match sample.lines().next().unwrap_or_default() {
            [b's', b'e', b'p', b'=', byte] => (Some(*byte), 1),
            b"sep=" => (Some(b'\t'), 1),
            _ => (find_delimiter(sample, chosen), 0),
        };
        let (mut source, mut fields) = (Source::new(sample.text()), Fields::default());
        let mut all = Vec::new();
        let complete = loop {
            match fields.read(&mut source, delimiter) {
                Ok(true) if all.len() < ROWS => all.push(fields.clone()),
                outcome => break sample.complete && matches!(outcome, Ok(false)),
            }
        };
        all.drain(..declared.min(all.len()));
        Self { all, delimiter, declared, complete }
    }

    /// The rows from `start` on that are not empty.
    pub(crate) fn filled(&self, start: usize) -> Vec<&Fields> {
        self.all.iter().skip(start).filter(|row| row.len() > 0).collect()
    }
}

/// What a cell holds. `3` and `3.0` are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Cell<'a> {
    Whole(i64),
    Fraction(&'a [u8]),
    Word(&'a [u8]),
}

impl<'a> Cell<'a> {
    pub(crate) fn new(text: &'a [u8]) -> Self {
        let exact = integer(text).and_then(|number| i64::try_from(number).ok());
        match real(text).filter(|_| is_number(text)) {
            Some(number) if number.fract() == 0.0 => Self::Whole(exact.unwrap_or(number as i64)),
            Some(_) => Self::Fraction(text),
            None => Self::Word(text),
        }
    }

    pub(crate) fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }

    pub(crate) fn is_whole(&self) -> bool {
        matches!(self, Self::Whole(_))
    }
}

/// The cells of a row that are not empty, up to a dictionary such as networkx puts after an edge.
pub(crate) fn cells_of(row: &Fields) -> Vec<Cell<'_>> {
    let before = row.iter().enumerate().take_while(|(at, text)| *at < 2 || !text.starts_with(b"{"));
    before.filter(|(_, text)| !text.is_empty()).map(|(_, text)| Cell::new(text)).collect()
}

pub(crate) fn are_distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> bool {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.windows(2).all(|pair| pair[0] != pair[1])
}
