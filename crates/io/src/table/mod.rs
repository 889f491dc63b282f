//! The shape of an edge list, from its first rows: separator, title, header and columns.

pub(crate) mod headings;

use crate::bytes::source::Source;
use crate::format::Format;
use crate::options::Header;
use crate::table::headings::{is_usual_start, named_columns};
use crate::text::fields::{DELIMITERS, Fields, needs_quotes};
use crate::text::sample::Sample;
use crate::text::scan::{Words, is_integer, real};

/// How many rows are looked at.
const ROWS: usize = 200;

/// How many rows may come before the first edge.
const PREAMBLE_ROWS: usize = 12;

#[derive(Debug, PartialEq)]
pub(crate) struct Table {
    /// The byte between columns, or `None` for white space.
    pub(crate) delimiter: Option<u8>,
    /// The rows before the first edge, empty ones included.
    pub(crate) skip: usize,
    /// Whether a header is among those rows.
    pub(crate) has_header: bool,
    /// The columns of the two ends.
    pub(crate) columns: [usize; 2],
}

impl Table {
    pub(crate) const PLAIN: Self =
        Self { delimiter: None, skip: 0, has_header: false, columns: [0, 1] };

    pub(crate) fn guess(sample: &Sample, header: Header, chosen: Option<Format>) -> Self {
        let (delimiter, declared) = match sample.lines().next().unwrap_or_default() {
            [b's', b'e', b'p', b'=', byte] => (Some(*byte), 1),
            b"sep=" => (Some(b'\t'), 1),
            _ => (find_delimiter(sample, chosen), 0),
        };
        let rows = first_rows(sample, delimiter);
        let rows =
            Rows { rows: rows.get(declared..).unwrap_or_default(), spaced: delimiter.is_none() };
        let (title, found) = match header {
            Header::No => (0, None),
            Header::Auto if rows.starts_with_literal() => (0, None),
            Header::Auto => (rows.title(), rows.header()),
            Header::Yes => (0, rows.header().or(Some((rows.promised_header(), None)))),
        };
        let (skip, columns) = found.unwrap_or((title, None));
        let columns = columns.unwrap_or_else(|| rows.unnamed_columns(skip));
        Self { delimiter, skip: declared + skip, has_header: found.is_some(), columns }
    }

    /// The number of cells in a line. It is 0 where white space separates, as it does in prose.
    pub(crate) fn cells_in(&self, line: &[u8]) -> usize {
        self.delimiter.map_or(0, |delimiter| {
            1 + outside_quotes(line).flatten().filter(|&&byte| byte == delimiter).count()
        })
    }
}

/// The delimiter that the chosen format has, or else the one that the rows show.
fn find_delimiter(sample: &Sample, chosen: Option<Format>) -> Option<u8> {
    let shown = || header_delimiter(sample).or_else(|| common_delimiter(sample));
    let rows = |test: fn(&[u8]) -> bool| {
        sample.content(b"#%").take(ROWS).filter(|line| test(line)).count()
    };
    match chosen {
        Some(Format::Tsv) => Some(b'\t'),
        Some(Format::Csv) if rows(has_semicolon) > rows(has_comma) => Some(b';'),
        Some(Format::Csv) => Some(b','),
        Some(Format::EdgeList) if 2 * rows(is_spaced) > rows(|_| true) => {
            shown().filter(|&delimiter| delimiter == b'\t')
        }
        _ => shown(),
    }
}

fn has_semicolon(line: &[u8]) -> bool {
    outside_quotes(line).any(|part| part.contains(&b';'))
}

/// Whether a line has a comma that can't be a decimal one among semicolons.
fn has_comma(line: &[u8]) -> bool {
    let mut cells = outside_quotes(line).flat_map(|part| part.split(|&byte| byte == b';'));
    cells.any(|cell| cell.contains(&b',') && !(is_number(cell.trim_ascii()) && has_semicolon(line)))
}

/// Whether white space, with no delimiter next to it, follows the first word.
fn is_spaced(line: &[u8]) -> bool {
    let mut words = Words(line);
    let sides = [words.word().last(), words.word().first()];
    sides.iter().all(|side| side.is_some_and(|byte| !DELIMITERS.contains(byte)))
}

/// The parts of a line that lie outside quotes.
fn outside_quotes(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b'"').step_by(2)
}

/// The delimiter between the headings of a first row that names its columns.
fn header_delimiter(sample: &Sample) -> Option<u8> {
    let line = sample.first(b"#%");
    DELIMITERS.into_iter().find(|&delimiter| {
        let mut row = Fields::default();
        outside_quotes(line).any(|part| part.contains(&delimiter))
            && row.read(&mut Source::new(line), Some(delimiter)).is_ok()
            && named_columns(&row).is_some()
            && sample
                .content(b"#%")
                .nth(1)
                .is_none_or(|next| next.contains(&delimiter) || next.contains(&b'"'))
    })
}

/// The delimiter that most rows have outside quotes, if half of those with several fields do.
fn common_delimiter(sample: &Sample) -> Option<u8> {
    let (mut rows, mut counts, mut spaced_numbers, mut tabbed_numbers) = (0, [0; 4], 0, 0);
    let two_integers = |fields: &mut dyn Iterator<Item = &[u8]>| {
        usize::from(fields.take(2).filter(|field| is_integer(field.trim_ascii())).count() == 2)
    };
    for line in sample.content(b"#%").take(ROWS) {
        // NetworkX follows the ends with a dictionary, whose commas separate nothing.
        let line = &line[..memchr::memmem::find(line, b" {").unwrap_or(line.len())];
        let outside = || outside_quotes(line);
        let has = DELIMITERS.map(|delimiter| outside().any(|part| part.contains(&delimiter)));
        counts.iter_mut().zip(has).for_each(|(count, has)| *count += usize::from(has));
        rows += usize::from(has.contains(&true) || outside().any(|part| part.contains(&b' ')));
        spaced_numbers += two_integers(&mut Words(line));
        tabbed_numbers += two_integers(&mut line.split(|&b| b == b'\t'));
    }
    let (count, delimiter) = counts.into_iter().zip(DELIMITERS).rev().max_by_key(|pair| pair.0)?;
    let has_header = sample.first(b"#%").iter().any(u8::is_ascii_alphabetic);
    // Integers between spaces, or between both spaces and tabs, need no delimiter.
    let spaced = 2 * spaced_numbers > rows
        && (spaced_numbers > tabbed_numbers && !(has_header && 2 * tabbed_numbers > rows));
    (count > 0 && 2 * count >= rows && !spaced).then_some(delimiter)
}

fn first_rows(sample: &Sample, delimiter: Option<u8>) -> Vec<Fields> {
    let (mut source, mut fields) = (Source::new(sample.text()), Fields::default());
    let next = || matches!(fields.read(&mut source, delimiter), Ok(true)).then(|| fields.clone());
    std::iter::from_fn(next).take(ROWS).collect()
}

struct Rows<'a> {
    rows: &'a [Fields],
    spaced: bool,
}

impl Rows<'_> {
    /// Whether quotes mark the first row as data. Programs that quote a header quote all of it.
    fn starts_with_literal(&self) -> bool {
        let Some(row) = self.rows.first().filter(|_| self.spaced) else { return false };
        let quoted = (0..row.len()).filter(|&i| row.is_quoted(i)).count();
        let needed = row.iter().any(|field| str::from_utf8(field).is_ok_and(needs_quotes));
        let before_blank = self.rows.get(1).is_some_and(|next| next.len() == 0);
        quoted > 0 && row.len() <= 2 && !before_blank && (quoted == 1 || needed)
    }

    /// The rows from `start` on that could be edges.
    fn edges(&self, start: usize) -> impl Iterator<Item = &Fields> {
        self.rows.iter().skip(start).filter(|row| row.len() >= 2)
    }

    fn after_first(&self, start: usize) -> usize {
        start + self.rows[start..].iter().take_while(|row| row.len() == 0).count() + 1
    }

    /// The end of a header that is known to be there. Between delimiters, single cells above a row
    /// of words that occur nowhere else are a title even with no empty row after them.
    fn promised_header(&self) -> usize {
        let title = self.title();
        let wide = self.rows.iter().enumerate().skip(title).find(|(_, row)| row.len() >= 2);
        let heading = wide.filter(|&(at, row)| {
            let is_new = |name| !is_number(name) && !self.recurs(name, at + 1, row);
            !self.spaced && at < PREAMBLE_ROWS && row.iter().take(2).all(is_new)
        });
        heading.map_or(self.after_first(title), |(at, _)| at + 1)
    }

    /// The end of a header whose first cell is empty, as R and pandas write it above row names.
    fn above_row_names(&self) -> Option<usize> {
        let end = self.after_first(self.title());
        let is_unnamed = |row: &Fields| row.get(0) == Some(b"");
        let heading = self.rows.get(end - 1)?;
        (heading.len() >= 3 && is_unnamed(heading) && !self.edges(end).any(is_unnamed))
            .then_some(end)
    }

    /// The number of rows of a title: they end in an empty row, and are no edges like the next.
    fn title(&self) -> usize {
        let first = self.after_first(0);
        let top = self.rows.iter().take(PREAMBLE_ROWS).enumerate().skip(first);
        let Some((blank, _)) = top.into_iter().find(|(_, row)| row.len() == 0) else { return 0 };
        let Some(width) = self.edges(blank).next().map(Fields::len) else { return 0 };
        let is_title = |row: &Fields| {
            let is_text = |field| !is_number(field) && !self.recurs(field, blank, row);
            row.len() == 0 || row.len() != width && row.get(0).is_some_and(is_text)
        };
        if self.rows[..blank].iter().all(is_title) { blank } else { 0 }
    }

    /// Whether a row from `start` on, which is no copy of `row`, has `name` as an end.
    fn recurs(&self, name: &[u8], start: usize, row: &Fields) -> bool {
        let mut others = self.edges(start).filter(|other| !other.iter().eq(row.iter()));
        others.any(|other| other.iter().take(2).any(|field| field == name))
    }

    /// The number of rows up to the end of a header, and the columns that it names.
    fn header(&self) -> Option<(usize, Option<[usize; 2]>)> {
        let words_end = self.words_above_numbers();
        let named = (0..self.rows.len().min(PREAMBLE_ROWS)).find_map(|at| {
            let columns = named_columns(&self.rows[at])?;
            (words_end.is_some_and(|end| at < end) || self.is_header(at, columns))
                .then_some((at, columns))
        });
        let Some((at, columns)) = named else {
            let shifted = self.above_row_names().map(|end| (end, Some([1, 2])));
            return shifted.or(words_end.map(|end| (end, None)));
        };
        let is_units = |row: &Fields| {
            let is_unit = |column| {
                row.get(column)
                    .is_none_or(|cell| cell.is_empty() || is_unit(cell) && !row.is_quoted(column))
            };
            row.len() >= 2 && columns.into_iter().all(is_unit)
        };
        let (row, end) =
            (&self.rows[at], at + 1 + usize::from(self.rows.get(at + 1).is_some_and(is_units)));
        // R writes row names in a first column that has no heading.
        let shifted = row.is_quoted(0)
            && self.edges(end).all(|edge| edge.len() == row.len() + 1 && edge.is_quoted(0));
        Some((end, Some(columns.map(|column| column + usize::from(shifted)))))
    }

    /// Whether a row of header words is not just an edge between nodes with such names.
    fn is_header(&self, at: usize, columns: [usize; 2]) -> bool {
        let row = &self.rows[at];
        let ends = columns.map(|column| row.get(column).unwrap_or_default());
        let above = &self.rows[..at];
        let is_first = above.iter().all(|row| row.len() == 0);
        if is_first && is_usual_start(ends[0]) && !self.spaced {
            return true;
        }
        let but_last = |name: &[u8]| name.split_last().map(|(_, start)| start.to_vec());
        let alike =
            |other: &[u8]| but_last(other) == but_last(ends[0]) || stem(other) == stem(ends[0]);
        let others_alike = self
            .edges(at + 1)
            .any(|edge| !edge.iter().eq(row.iter()) && edge.get(columns[0]).is_some_and(alike));
        let is_title = |title: &Fields| match self.spaced {
            true => title.len() != row.len(),
            false => !title
                .iter()
                .take(2)
                .any(|name| !name.is_empty() && self.recurs(name, at + 1, title)),
        };
        let placed = above.last().is_none_or(|last| last.len() == 0) || above.iter().all(is_title);
        placed && !others_alike && !ends.iter().any(|end| self.recurs(end, at + 1, row))
    }

    /// The end of the first rows, if they have words where all later rows have numbers.
    fn words_above_numbers(&self) -> Option<usize> {
        let numeric = |row: &Fields| row.len() >= 2 && row.iter().take(2).all(is_number);
        let start = self.rows.iter().take(PREAMBLE_ROWS).position(numeric);
        let by_ends = start.filter(|&start| {
            let above = &self.rows[..start];
            let mostly = 10 * self.edges(start).filter(|row| numeric(row)).count()
                >= 9 * self.edges(start).count();
            let is_words = |row: &Fields| row.len() == 0 || !row.iter().take(1).any(is_number);
            let last = above.iter().rfind(|row| row.len() > 0);
            // Several edges of words before the numbers are names of two kinds, not a header.
            let stacked = above.iter().rev().take(2).filter(|row| row.len() == 2).count() == 2;
            last.is_some_and(|last| {
                !last
                    .iter()
                    .take(2)
                    .any(|field| is_number(field) || self.recurs(field, start, last))
            }) && above.iter().all(is_words)
                && mostly
                && !stacked
        });
        by_ends.or_else(|| self.word_above_weights())
    }

    /// The end of the first rows, if they have words over a later column of numbers.
    fn word_above_weights(&self) -> Option<usize> {
        let first = self.after_first(self.title()) - 1;
        let row = self.rows.get(first).filter(|row| !row.iter().any(is_number))?;
        let start = (first + 1..self.rows.len().min(first + 3)).find(|&start| {
            let mut numbers = (2..row.len()).filter(|&column| {
                let mut cells = self.edges(start).filter_map(|edge| edge.get(column)).peekable();
                cells.peek().is_some() && cells.all(|cell| cell.is_empty() || is_number(cell))
            });
            numbers.next().is_some()
        })?;
        let is_new = |row: &Fields| !row.iter().take(2).any(|name| self.recurs(name, start, row));
        self.rows[first..start].iter().all(is_new).then_some(start)
    }

    /// The first two columns, or the first and third around an arrow.
    fn unnamed_columns(&self, start: usize) -> [usize; 2] {
        let is_arrow = |row: &Fields| {
            row.len() >= 3 && matches!(row.get(1), Some(b"-" | b"--" | b"->" | b"<->" | b"=>"))
        };
        let mut edges = self.edges(start).peekable();
        if edges.peek().is_some() && edges.all(is_arrow) { [0, 2] } else { [0, 1] }
    }
}

pub(crate) fn is_number(field: &[u8]) -> bool {
    field.iter().any(u8::is_ascii_digit) && real(field).is_some()
}

/// Whether a cell could stand in a row of units below the header: `-`, `(id)` or `[km]`.
pub(crate) fn is_unit(cell: &[u8]) -> bool {
    matches!(cell, [b'-'] | [b'(', .., b')'] | [b'[', .., b']'])
        && !cell.iter().any(u8::is_ascii_digit)
}

/// A name without the digits at its end.
fn stem(name: &[u8]) -> &[u8] {
    &name[..name.len() - name.iter().rev().take_while(|b| b.is_ascii_digit()).count()]
}
