//! What stands between the columns of a table.

use crate::format::Format;
use crate::table::headings::named_columns;
use crate::text::fields::{DELIMITERS, Fields};
use crate::text::sample::Sample;
use crate::text::scan::{Words, is_integer, is_number};
use hashbrown::HashSet;

/// How many rows are looked at.
const ROWS: usize = 200;

/// The delimiter that the chosen format has, or else the one that the rows show. `None` is white
/// space.
pub(crate) fn find_delimiter(sample: &Sample, chosen: Option<Format>) -> Option<u8> {
    let shown = || header_delimiter(sample).or_else(|| steadiest(sample));
    let rows = |test: fn(&[u8]) -> bool| lines(sample).filter(|line| test(line)).count();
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

/// The first rows. networkx follows the ends with a dictionary, whose commas separate nothing.
fn lines<'a>(sample: &Sample<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let before_dictionary = |line: &'a [u8]| {
        let opens =
            |at: &usize| line[*at - 1] == b' ' || matches!(line[*at..], [_, b'\'' | b'}', ..]);
        let start = memchr::memchr_iter(b'{', line).filter(|&at| at > 0).find(opens);
        line[..start.unwrap_or(line.len())].trim_ascii_end()
    };
    sample.content(b"#%").take(ROWS).map(before_dictionary)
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
pub(crate) fn outside_quotes(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b'"').step_by(2)
}

/// The delimiter between the headings of a first row that names its columns.
fn header_delimiter(sample: &Sample) -> Option<u8> {
    let (line, next) = (sample.first(b"#%"), sample.content(b"#%").nth(1));
    DELIMITERS.into_iter().find(|&delimiter| {
        outside_quotes(line).any(|part| part.contains(&delimiter))
            && Fields::of_line(line, Some(delimiter)).is_ok_and(|row| named_columns(&row).is_some())
            && next.is_none_or(|next| next.contains(&delimiter) || next.contains(&b'"'))
    })
}

/// What a separator makes of the rows. The greater is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Whether a name in one column comes again in the next, as names do in a graph.
    recurs: bool,
    /// The rows that have the commonest number of cells.
    steady: usize,
}

fn fit(sample: &Sample, delimiter: Option<u8>) -> Fit {
    let rows = lines(sample).filter_map(|line| Fields::of_line(line, delimiter).ok());
    let rows = Vec::from_iter(rows.filter(|row| row.cells() >= 2));
    let mut widths = Vec::from_iter(rows.iter().map(Fields::cells));
    widths.sort_unstable();
    let commonest = widths.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
    let column = |at: usize| rows.iter().filter_map(move |row| row.get(at));
    let firsts: HashSet<&[u8]> = column(0).filter(|name| !name.is_empty()).collect();
    Fit {
        recurs: column(1).any(|name| firsts.contains(name)),
        // Cells hardly ever hold a tab, so its rows may differ in width.
        steady: if delimiter == Some(b'\t') { rows.len() } else { commonest },
    }
}

/// Of the delimiters that split half of the rows with several fields, the one that fits best.
fn steadiest(sample: &Sample) -> Option<u8> {
    let (mut rows, mut counts, mut spaced_numbers, mut tabbed_numbers) = (0, [0; 4], 0, 0);
    let two_integers = |fields: &mut dyn Iterator<Item = &[u8]>| {
        usize::from(fields.take(2).filter(|field| is_integer(field.trim_ascii())).count() == 2)
    };
    for line in lines(sample) {
        // A quote at the start that is never closed is an inch mark.
        let is_open = memchr::memchr_iter(b'"', line).count() == 1 && line.contains(&b'\t');
        let outside = || outside_quotes(line).chain(is_open.then_some(line));
        let has = DELIMITERS.map(|delimiter| outside().any(|part| part.contains(&delimiter)));
        counts.iter_mut().zip(has).for_each(|(count, has)| *count += usize::from(has));
        rows += usize::from(has.contains(&true) || outside().any(|part| part.contains(&b' ')));
        spaced_numbers += two_integers(&mut Words(line));
        tabbed_numbers += two_integers(&mut line.split(|&b| b == b'\t'));
    }
    let has_header = sample.first(b"#%").iter().any(u8::is_ascii_alphabetic);
    let is_headed_tsv = has_header && 2 * tabbed_numbers > rows;
    // Integers between spaces, or between both spaces and tabs, need no delimiter.
    if 2 * spaced_numbers > rows && spaced_numbers > tabbed_numbers && !is_headed_tsv {
        return None;
    }
    let common = DELIMITERS.into_iter().zip(counts).filter(|&(delimiter, count)| {
        count > 0 && 2 * count >= rows && (delimiter != b',' || lines(sample).any(has_comma))
    });
    // A comma with a space after it is more often prose than the comma of CSV.
    let is_prose = lines(sample).any(|line| memchr::memmem::find(line, b", ").is_some());
    let extension = match sample.hint {
        Some(Format::Csv) if !is_prose => Some(b','),
        Some(Format::Tsv) => Some(b'\t'),
        _ => None,
    };
    let rank =
        |(delimiter, _)| (fit(sample, Some(delimiter)), extension == Some(delimiter), delimiter);
    let (best, _, delimiter) =
        common.map(rank).rev().max_by_key(|&(fit, named, _)| (fit, named))?;
    let spaced = fit(sample, None);
    let is_spaced = spaced.recurs && !best.recurs && spaced.steady >= best.steady;
    (!is_spaced || delimiter == b'\t' || sample.hint == Some(Format::Csv)).then_some(delimiter)
}
