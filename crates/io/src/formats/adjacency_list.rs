//! Adjacency lists: a node and its neighbours on each line. networkx writes `a b c`, with each edge
//! at one end only, and people write `a: b, c`.

use crate::error::{Result, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::input::floats::as_integers;
use crate::input::name_table::NameTable;
use crate::note::{Note, NoteKind};
use crate::options::Header;
use crate::table::header::title_note;
use crate::table::lists::Neighbors;
use crate::table::rows::{Cell, Rows, are_distinct, cells_of};
use crate::text::fields::Fields;
use crate::text::sample::Sample;
use crate::text::scan::is_integer;

/// How the lines with a colon are split.
#[derive(Clone, Copy)]
struct Colons {
    delimiter: Option<u8>,
}

impl Colons {
    /// The colon must stand apart, unless all else is numbers: names such as `chr1:20` have one too.
    fn split(line: &[u8]) -> Option<(&[u8], &[u8])> {
        let is_numbers = line.iter().all(|byte| b"0123456789:,; \t".contains(byte));
        let colon = memchr::memchr(b':', line)?;
        let (head, list) = (line[..colon].trim_ascii(), &line[colon + 1..]);
        let is_apart = list.first().is_none_or(u8::is_ascii_whitespace);
        let list = list.strip_suffix(b";").unwrap_or(list).trim_ascii();
        let list = list.strip_prefix(b"[").and_then(|list| list.strip_suffix(b"]")).unwrap_or(list);
        let head =
            head.strip_prefix(b"\"").and_then(|head| head.strip_suffix(b"\"")).unwrap_or(head);
        (!head.is_empty() && (is_apart || is_numbers && !list.contains(&b':')))
            .then_some((head, list))
    }

    /// The way to split the lines, if they all have a colon after a different name.
    fn find(sample: &Sample) -> Option<Self> {
        let lines: Vec<_> = sample.content(b"#%").map(Self::split).collect::<Option<_>>()?;
        let delimiter = lines.iter().any(|(_, list)| list.contains(&b',')).then_some(b',');
        (!lines.is_empty() && are_distinct(lines.iter().map(|line| line.0)))
            .then_some(Self { delimiter })
    }
}

/// Lists with colons, in which the neighbours are plain numbers or have lines of their own.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let Some(colons) = Colons::find(sample) else { return false };
    let lines = || sample.content(b"#%").filter_map(Colons::split);
    let lists = Vec::from_iter(
        lines().map(|(_, list)| Fields::of_line(list, colons.delimiter).unwrap_or_default()),
    );
    let heads: hashbrown::HashSet<&[u8]> = lines().map(|(head, _)| head).collect();
    let names = || lists.iter().flat_map(Fields::iter);
    let is_plain =
        |name: &[u8]| !name.iter().any(|byte| b"[]{}:'".contains(byte)) || heads.contains(name);
    let are_numbers = heads.iter().copied().chain(names()).all(is_integer);
    match are_numbers {
        true => lists.iter().any(|list| list.len() != 1) || sample.contains(": "),
        false => {
            names().all(is_plain)
                && names().any(|name| heads.contains(name))
                && !heads.iter().copied().all(is_integer)
        }
    }
}

/// Whether the comments are those of networkx's `write_adjlist`.
fn is_marked(sample: &Sample) -> bool {
    sample.hint == Some(Format::AdjacencyList)
        || sample.lines().nth(1).is_some_and(|line| line.starts_with(b"# GMT "))
}

/// The number of rows that are one text each, above an empty row.
fn title(rows: &Rows) -> usize {
    let top = rows.all.iter().take_while(|row| row.len() == 1).count();
    let has_rows = rows.all.iter().skip(top).any(|row| row.len() > 1);
    if has_rows && rows.all.get(top).is_some_and(|row| row.len() == 0) { top } else { 0 }
}

/// Lists without colons. Each node has one row, and the rows are unlike those of an edge list.
pub(crate) fn sniff_rows(sample: &Sample, rows: &Rows) -> bool {
    let filled = rows.filled(title(rows));
    if filled.iter().any(|row| {
        row.iter()
            .any(|cell| cell.starts_with(b"{") || cell.starts_with(b"(") && !cell.ends_with(b")"))
    }) {
        return false;
    }
    let cells = Vec::from_iter(filled.iter().map(|row| cells_of(row)));
    let Some(lists) = Neighbors::headed(&cells) else {
        return is_marked(sample) && !cells.is_empty() && sample.hint.is_some();
    };
    let widths = || cells.iter().map(Vec::len);
    let (low, high) = (
        widths().skip(usize::from(widths().next() == Some(1))).min().unwrap_or(0),
        widths().max().unwrap_or(0),
    );
    let words = cells.iter().flatten().filter(|cell| cell.is_word()).count();
    let is_wide = high > 3 || high == 3 && (words > 0 || widths().next_back() == Some(1));
    let is_mutual = lists.are_mutual(rows.complete) && (is_wide || high == 3 && low < high);
    let is_alike = words == widths().sum() || cells.iter().flatten().all(Cell::is_whole);
    is_marked(sample)
        || is_mutual
        || low < high
            && is_wide
            && if rows.complete {
                lists.are_closed()
            } else {
                high > 3 && is_alike && lists.are_simple()
            }
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, extension, .. } = context;
    let sample = Sample::take(source, extension)?;
    let (colons, rows) = (Colons::find(&sample), Rows::take(&sample, None));
    let title = if colons.is_some() { 0 } else { title(&rows) };
    let is_sure = options.format.is_some() || colons.is_some() || is_marked(&sample);
    let (mut table, mut arcs, mut heads) = (NameTable::default(), Vec::new(), Vec::new());
    let mut add = |head: &[u8], list: &mut dyn Iterator<Item = &[u8]>| {
        let u = table.node(head)?;
        push(&mut heads, u)?;
        list.filter(|name| !name.is_empty())
            .try_for_each(|name| push_edge(&mut arcs, [u, table.node(name)?]))
    };
    if let Some(colons) = colons {
        while source.next_content(b"#%")? {
            let split = Colons::split(source.line());
            let (head, list) =
                split.ok_or_else(|| unexpected("a node and a colon", source.line()))?;
            add(head, &mut Fields::of_line(list, colons.delimiter)?.iter())?;
        }
    } else {
        let (mut row, mut skip) =
            (Fields::default(), rows.declared + title + usize::from(options.header == Header::Yes));
        while row.read(source, rows.delimiter)? {
            match row.get(0) {
                None => {}
                Some(_) if skip > 0 => skip -= 1,
                Some([]) => return Err(unexpected("a node in the first column", source.line())),
                Some(head) => add(head, &mut row.iter().skip(1))?,
            }
        }
    }
    heads.sort_unstable();
    heads.dedup();
    let rowless = table.undeclared(heads)?.map(|name| {
        Note::new(
            NoteKind::Irregular,
            format!("some neighbours have no row of their own, first {name}"),
        )
    });
    let guess = (!is_sure).then(|| {
        let text = "read as lists of neighbours; if it is an edge list, use --format edgelist";
        Note::new(NoteKind::Ambiguous, text)
    });
    let mut input = table.into_input(arcs)?;
    if !options.exact_names {
        input = as_integers(input, false)?;
    }
    Ok(input.folded()?.noting(title_note(rows.all[..title].first())).noting(guess).noting(rowless))
}
