//! Adjacency lists: a node and its neighbours on each line. networkx writes `a b c`, with each edge
//! at one end only, and people write `a: b, c` or `a -> b c`.

use crate::bytes::source::Source;
use crate::error::{Result, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::input::floats::as_integers;
use crate::input::name_table::NameTable;
use crate::note::Note;
use crate::options::Header;
use crate::table::header::title_note;
use crate::table::headings::is_usual_start;
use crate::table::lists::Neighbors;
use crate::table::rows::{Cell, ROWS, are_distinct, cells_of};
use crate::table::separator::find_delimiter;
use crate::table::shape::is_odd;
use crate::text::fields::Fields;
use crate::text::sample::Sample;

/// How a line is split into a node and its neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Split {
    /// At a colon, and then at this delimiter or else at white space.
    Colon(Option<u8>),
    /// As a table.
    Cells(Option<u8>),
    /// At any punctuation, for the lists that have two kinds of it.
    Loose,
}

/// The colon must stand apart, unless all else is numbers: names such as `chr1:20` have one too.
fn split_at_colon(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let is_numbers = line.iter().all(|byte| b"0123456789:,; \t".contains(byte));
    let colon = memchr::memchr(b':', line)?;
    let (head, list) = (line[..colon].trim_ascii(), &line[colon + 1..]);
    let is_apart = list.first().is_none_or(u8::is_ascii_whitespace);
    let list = list.strip_suffix(b";").unwrap_or(list).trim_ascii();
    let head = head.strip_prefix(b"\"").and_then(|head| head.strip_suffix(b"\"")).unwrap_or(head);
    let is_plain = !list.iter().any(|byte| b"[{".contains(byte));
    (!head.is_empty() && is_plain && (is_apart || is_numbers && !list.contains(&b':')))
        .then_some((head, list))
}

impl Split {
    /// Reads the next row, which may be empty, and returns whether there is one.
    fn read(self, source: &mut Source, row: &mut Fields) -> Result<bool> {
        if let Self::Cells(delimiter) = self {
            return row.read(source, delimiter);
        }
        if !source.next_content(b"#%")? {
            return Ok(false);
        }
        let line = source.line();
        *row = match self {
            Self::Colon(delimiter) => {
                let split = split_at_colon(line);
                let (head, list) = split.ok_or_else(|| unexpected("a node and a colon", line))?;
                let list = Fields::of_line(list, delimiter)?;
                Fields::of_cells([head].into_iter().chain(list.iter()))?
            }
            _ => {
                let words = line.split(|byte| b" \t,;:|[]\"'".contains(byte));
                let is_name = |word: &&[u8]| !matches!(*word, b"" | b"-" | b"--" | b"->" | b"=>");
                Fields::of_cells(words.filter(is_name))?
            }
        };
        Ok(true)
    }
}

/// How to read the lists, and what the first of them show.
struct Layout {
    split: Split,
    /// The rows above the first list that are not empty, and the first of them.
    skip: usize,
    title: Option<Fields>,
    /// Whether each node is followed by the number of its neighbours.
    has_counts: bool,
    /// Whether the rows are unlike those of an edge list.
    is_likely: bool,
    /// Whether they could be lists at all, for a file that says that they are.
    is_possible: bool,
    width: usize,
}

impl Layout {
    fn new(sample: &Sample, split: Split, header: Header) -> Self {
        let (mut source, mut row) = (Source::new(sample.text()), Fields::default());
        let mut all = Vec::new();
        let outcome = loop {
            match split.read(&mut source, &mut row) {
                Ok(true) if all.len() < ROWS => all.push(row.clone()),
                outcome => break outcome,
            }
        };
        let complete = sample.complete && matches!(outcome, Ok(false));
        let lone = all.iter().take_while(|row| row.len() == 1).count();
        let has_title =
            all.get(lone).is_some_and(|row| row.len() == 0) && all.iter().any(|row| row.len() > 1);
        all.retain(|row| row.get(0).is_some_and(|cell| !cell.starts_with(b"sep=")));
        let mut cells = Vec::from_iter(all.iter().map(cells_of));
        let skip = match header {
            Header::No => 0,
            _ if has_title && lone > 0 => lone,
            Header::Auto if is_marked(sample) => 0,
            _ => usize::from(header == Header::Yes || has_header(&all, &cells, complete)),
        };
        cells.drain(..skip.min(cells.len()));
        let is_counted = |row: &Vec<Cell>| row.get(1) == Some(&Cell::Whole(row.len() as i64 - 2));
        let width = cells.iter().map(Vec::len).max().unwrap_or(0);
        let has_counts =
            cells.len() > 3 && width > 3 && cells.iter().all(is_counted) && !is_marked(sample);
        if has_counts {
            cells.iter_mut().for_each(|row| _ = row.remove(1));
        }
        let is_name = |text: &[u8]| text.is_empty() || !is_odd(text) && !text.starts_with(b"{");
        let are_names = all.iter().skip(skip).flat_map(Fields::iter).all(is_name);
        let lists = Neighbors::headed(&cells).filter(|_| are_names && outcome.is_ok());
        let is_likely = lists.as_ref().is_some_and(|lists| match split {
            Split::Colon(_) => follow_colons(lists, &cells, sample),
            _ => {
                are_lists(lists, &cells, complete)
                    && (skip == 0 || has_title || width > 3)
                    && (complete || split != Split::Loose || lists.share_known() > 0.1)
            }
        });
        let is_possible = lists.is_some_and(|lists| !complete || lists.are_closed());
        let title = all.into_iter().take(skip).next();
        Self { split, skip, title, has_counts, is_likely, is_possible, width }
    }

    /// Each way to split the lines, the likeliest first.
    fn all(sample: &Sample, header: Header) -> impl Iterator<Item = Self> {
        let has_commas = sample.content(b"#%").any(|line| line.contains(&b','));
        let colon =
            split_at_colon(sample.first(b"#%")).map(|_| Split::Colon(has_commas.then_some(b',')));
        let splits =
            colon.into_iter().chain([Split::Cells(find_delimiter(sample, None)), Split::Loose]);
        splits.map(move |split| Self::new(sample, split, header))
    }
}

/// Whether the first row is the number of the others, or words that come nowhere else.
fn has_header(rows: &[Fields], cells: &[Vec<Cell>], complete: bool) -> bool {
    let Some((first, rest)) = cells.split_first() else { return false };
    match first[..] {
        [Cell::Whole(count)] => {
            count == rest.len() as i64 || !complete && count > rest.len() as i64
        }
        _ => {
            let are_new = first.iter().all(Cell::is_word)
                && !rest.iter().flatten().any(|cell| first.contains(cell));
            are_new && !rows[0].iter().any(is_usual_start)
        }
    }
}

/// After a colon, the neighbours are plain numbers or have lines of their own.
fn follow_colons(lists: &Neighbors, rows: &[Vec<Cell>], sample: &Sample) -> bool {
    let are_numbers = rows.iter().flatten().all(|cell| matches!(cell, Cell::Whole(0..)));
    let is_apart = rows.iter().any(|row| row.len() != 2) || sample.contains(": ");
    let has_words = rows.iter().any(|row| row.first().is_some_and(Cell::is_word));
    (lists.are_simple() || lists.are_symmetric())
        && if are_numbers { is_apart } else { has_words && lists.share_known() > 0.0 }
}

/// Whether the rows are too wide for an edge list or too uneven, and their neighbours have rows.
fn are_lists(lists: &Neighbors, rows: &[Vec<Cell>], complete: bool) -> bool {
    let widths = || rows.iter().map(Vec::len);
    let low = widths().skip(usize::from(widths().next() == Some(1))).min().unwrap_or(0);
    let high = widths().max().unwrap_or(0);
    let words = rows.iter().flatten().filter(|cell| cell.is_word()).count();
    let is_alike = words == widths().sum() || rows.iter().flatten().all(Cell::is_whole);
    // Third cells that are all different, and have rows, are no weights.
    let thirds = || rows.iter().filter_map(|row| row.get(2));
    let has_thirds = || !complete && are_distinct(thirds()) && lists.share_known() > 0.5;
    let is_wide =
        high > 3 || high == 3 && (words > 0 || widths().next_back() == Some(1) || has_thirds());
    lists.are_mutual(complete) && (is_wide || high == 3 && low < high)
        || low < high
            && is_wide
            && if complete { lists.are_closed() } else { is_alike && lists.are_simple() }
}

/// Whether the extension or the comments are those of networkx's `write_adjlist`.
fn is_marked(sample: &Sample) -> bool {
    sample.hint == Some(Format::AdjacencyList)
        || sample.lines().nth(1).is_some_and(|line| line.starts_with(b"# GMT "))
}

fn find_layout(sample: &Sample, header: Header) -> Option<Layout> {
    let layouts = Vec::from_iter(Layout::all(sample, header));
    let is_possible = |layout: &Layout| layout.is_possible && is_marked(sample);
    let possible = || layouts.iter().enumerate().filter(|(_, layout)| is_possible(layout));
    let at = layouts.iter().position(|layout| layout.is_likely);
    let at = at.or_else(|| Some(possible().min_by_key(|(_, layout)| layout.width < 2)?.0))?;
    layouts.into_iter().nth(at)
}

pub(crate) fn sniff(sample: &Sample, header: Header) -> bool {
    find_layout(sample, header).is_some()
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, extension, .. } = context;
    let sample = Sample::take(source, extension)?;
    let layout = find_layout(&sample, options.header).unwrap_or_else(|| {
        let header = if options.header == Header::Yes { Header::Yes } else { Header::No };
        let mut layouts = Layout::all(&sample, header);
        let first = layouts.next().expect("any text splits into cells");
        let is_narrow = first.width <= 2 && !matches!(first.split, Split::Colon(_));
        layouts.last().filter(|loose| is_narrow && loose.width > 2).unwrap_or(first)
    });
    let is_sure =
        options.format.is_some() || matches!(layout.split, Split::Colon(_)) || is_marked(&sample);
    let (mut table, mut arcs, mut heads) = (NameTable::default(), Vec::new(), Vec::new());
    let (mut row, mut skip) = (Fields::default(), layout.skip);
    while layout.split.read(source, &mut row)? {
        match row.get(0) {
            None => {}
            Some(cell) if cell.starts_with(b"sep=") && source.line_number() == 1 => {}
            Some(_) if skip > 0 => skip -= 1,
            Some([]) => return Err(unexpected("a node in the first column", source.line())),
            Some(head) => {
                let u = table.node(head)?;
                push(&mut heads, u)?;
                let list = row.iter().skip(1 + usize::from(layout.has_counts));
                let mut list = list.filter(|name| !name.is_empty());
                list.try_for_each(|name| push_edge(&mut arcs, [u, table.node(name)?]))?;
            }
        }
    }
    heads.sort_unstable();
    heads.dedup();
    let rowless = table.undeclared(heads)?.map(|name| {
        Note::irregular(format!("some neighbours have no row of their own, first {name}"))
    });
    let guess = (!is_sure).then(|| Note::read_as(Format::AdjacencyList, "lists of neighbours"));
    let counts = "the number after each node was taken as its degree";
    let counts = layout.has_counts.then(|| Note::ambiguous(counts));
    let mut input = table.into_input(arcs)?;
    if !options.exact_names {
        input = as_integers(input, false)?;
    }
    let notes = [title_note(layout.title.as_ref()), guess, counts, rowless];
    Ok(input.folded(options)?.noting(notes.into_iter().flatten()))
}
