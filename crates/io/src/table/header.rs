//! The rows above the first edge of a table: a title, a header and a row of units.

use crate::error::shown;
use crate::note::{Note, NoteKind};
use crate::options::Header;
use crate::table::headings::{is_usual_start, named_columns, paired_columns};
use crate::table::rows::Rows;
use crate::text::fields::Fields;
use crate::text::quoting::needs_quotes;
use crate::text::scan::{integer, is_number};

/// How many rows are looked at.
const ROWS: usize = 200;

/// How many rows may come before the first edge.
pub(crate) const PREAMBLE_ROWS: usize = 12;

/// The top of a table.
pub(crate) struct Top<'a> {
    rows: &'a [Fields],
    spaced: bool,
    /// The columns that are taken as the ends while no header names others.
    ends: [usize; 2],
}

/// The rows of a header.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    /// The row of the headings.
    pub(crate) at: usize,
    /// The row after the last.
    pub(crate) end: usize,
    /// The headings that name the ends.
    pub(crate) named: Option<[usize; 2]>,
}

impl<'a> Top<'a> {
    pub(crate) fn new(rows: &'a Rows, ends: [usize; 2]) -> Self {
        Self { rows: &rows.all[..rows.all.len().min(ROWS)], spaced: rows.delimiter.is_none(), ends }
    }

    /// The number of rows of the title, and the header.
    pub(crate) fn find(&self, header: Header) -> (usize, Option<Found>) {
        match header {
            Header::No => (0, None),
            Header::Auto if self.starts_with_literal() => (0, None),
            Header::Auto => (self.title(), self.header()),
            Header::Yes => (0, self.header().or_else(|| self.ending(self.promised_header()))),
        }
    }

    /// The first row of the top in which `columns` finds the ends.
    pub(crate) fn search(&self, columns: impl Fn(usize) -> Option<[usize; 2]>) -> Option<Found> {
        let mut top = 0..self.rows.len().min(PREAMBLE_ROWS);
        let (at, named) = top.find_map(|at| Some((at, columns(at)?)))?;
        let is_units = |row: &Fields| {
            let is_unit = |column| {
                row.get(column)
                    .is_none_or(|cell| cell.is_empty() || is_unit(cell) && !row.is_quoted(column))
            };
            row.len() >= 2 && named.into_iter().all(is_unit)
        };
        let end = at + 1 + usize::from(self.rows.get(at + 1).is_some_and(is_units));
        Some(Found { at, end, named: Some(named) })
    }

    /// A header that ends here, and names no ends.
    fn ending(&self, end: usize) -> Option<Found> {
        let top = || self.rows.iter().take(end);
        let has_headings = |row: &Fields| !row.iter().all(|cell| cell.is_empty() || is_unit(cell));
        let at = top().rposition(has_headings).or(top().rposition(|row| row.len() > 0))?;
        Some(Found { at, end, named: None })
    }

    /// The cells of a row that would be its ends.
    fn ends_of<'r>(&self, row: &'r Fields) -> impl Iterator<Item = &'r [u8]> + use<'r> {
        self.ends.into_iter().filter_map(|column| row.get(column))
    }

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
            !self.spaced && at < PREAMBLE_ROWS && self.ends_of(row).all(is_new)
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
        others.any(|other| self.ends_of(other).any(|field| field == name))
    }

    /// A header `0,1,2` above words, which pandas writes for columns without names.
    fn numbered_header(&self) -> Option<usize> {
        let is_words = |edge| !self.ends_of(edge).any(is_number);
        let is_numbered = self.rows.first().is_some_and(counts_columns);
        (is_numbered && self.edges(1).next().is_some() && self.edges(1).all(is_words)).then_some(1)
    }

    /// The header of a table as pandas prints it: the rows below count from 0 in a column more, and
    /// the name of that column may stand on a line between.
    fn above_row_numbers(&self) -> Option<Found> {
        let row = self.rows.first().filter(|row| self.spaced && row.len() >= 2)?;
        let end = 1 + usize::from(!self.rows.get(1)?.iter().any(is_number));
        let is_numbered = |(edge, k): (&Fields, u64)| {
            edge.len() == row.len() + 1 && edge.get(0).and_then(integer) == Some(k)
        };
        let is_header = counts_columns(row) || !row.iter().any(is_number);
        (is_header && self.edges(end).nth(2).is_some() && self.edges(end).zip(0..).all(is_numbered))
            .then(|| Found { at: 0, end, named: named_columns(row) })
    }

    fn header(&self) -> Option<Found> {
        let words_end = self.words_above_numbers();
        let named = self.search(|at| {
            let is_above = words_end.is_some_and(|end| at < end);
            let paired = || is_above.then(|| paired_columns(&self.rows[at]))?;
            let columns = named_columns(&self.rows[at]).or_else(paired)?;
            (is_above || self.is_header(at, columns)).then_some(columns)
        });
        let unnamed =
            || self.ending(self.above_row_names().or(words_end).or(self.numbered_header())?);
        self.above_row_numbers().or(named).or_else(unnamed)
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
        let is_title = |title: &Fields| {
            let is_end = |name: &[u8]| !name.is_empty() && self.recurs(name, at + 1, title);
            if self.spaced { title.len() != row.len() } else { !self.ends_of(title).any(is_end) }
        };
        let placed = above.last().is_none_or(|last| last.len() == 0) || above.iter().all(is_title);
        placed && !others_alike && !ends.iter().any(|end| self.recurs(end, at + 1, row))
    }

    /// The end of the first rows, if they have words where all later rows have numbers.
    fn words_above_numbers(&self) -> Option<usize> {
        let numeric = |row: &Fields| self.ends_of(row).filter(|end| is_number(end)).count() == 2;
        let start = self.rows.iter().take(PREAMBLE_ROWS).position(numeric);
        let by_ends = start.filter(|&start| {
            let above = &self.rows[..start];
            let mostly = 10 * self.edges(start).filter(|row| numeric(row)).count()
                >= 9 * self.edges(start).count();
            let is_words =
                |row: &Fields| row.len() == 0 || !self.ends_of(row).take(1).any(is_number);
            let Some(last) = above.iter().rfind(|row| row.len() > 0) else { return false };
            // Several edges of words before the numbers are names of two kinds, not a header.
            let stacked = above.iter().rev().take(2).filter(|row| row.len() == 2).count() == 2;
            let is_name = |field| is_number(field) || self.recurs(field, start, last);
            !self.ends_of(last).any(is_name) && above.iter().all(is_words) && mostly && !stacked
        });
        by_ends.or_else(|| self.word_above_weights())
    }

    /// The end of the first rows, if they have words over another column of numbers.
    fn word_above_weights(&self) -> Option<usize> {
        let first = self.after_first(self.title()) - 1;
        let row = self.rows.get(first).filter(|row| row.len() > 2 && !row.iter().any(is_number))?;
        let start = (first + 1..self.rows.len().min(first + 3)).find(|&start| {
            (0..row.len()).any(|column| {
                let mut cells = self.edges(start).filter_map(|edge| edge.get(column)).peekable();
                cells.peek().is_some() && cells.all(|cell| cell.is_empty() || is_number(cell))
            })
        })?;
        let is_new = |row: &Fields| !self.ends_of(row).any(|name| self.recurs(name, start, row));
        self.rows[first..start].iter().all(is_new).then_some(start)
    }
}

/// Whether a cell could stand in a row of units below the header: `(id)`, `[km]` or a rule.
pub(crate) fn is_unit(cell: &[u8]) -> bool {
    let is_rule = cell.starts_with(b"--") || cell.starts_with(b":-") || cell == b"-";
    is_rule && cell.iter().all(|byte| b"-:".contains(byte))
        || matches!(cell, [b'(', .., b')'] | [b'[', .., b']'])
            && !cell.iter().any(u8::is_ascii_digit)
}

/// A name without the digits at its end.
fn stem(name: &[u8]) -> &[u8] {
    &name[..name.len() - name.iter().rev().take_while(|b| b.is_ascii_digit()).count()]
}

/// Whether a row is `0`, `1` and so on.
pub(crate) fn counts_columns(row: &Fields) -> bool {
    row.len() >= 2 && row.iter().zip(0..).all(|(cell, k)| integer(cell) == Some(k))
}

/// The note on a title that starts with this row, if there is one.
pub(crate) fn title_note(first: Option<&Fields>) -> Option<Note> {
    let text = Vec::from_iter(first?.iter()).join(&b' ');
    Some(Note::new(NoteKind::Header, format!("skipped as a title: {}", shown(text))))
}
