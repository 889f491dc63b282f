//! Edge lists, CSV and TSV, and `.cedge`, whose rows are `id u v length`.

use crate::bytes::source::Source;
use crate::error::{Result, shown, syntax, truncated, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::input::Input;
use crate::input::name_table::NamedEdges;
use crate::note::{Note, NoteKind};
use crate::options::Header;
use crate::table::headings::named_columns;
use crate::table::{Table, is_number, is_unit};
use crate::text::fields::{Fields, is_formula, needs_quotes, quote};
use crate::text::sample::{MAX_SAMPLE_BYTES, Sample};
use crate::text::scan::{Pairs, Words, integer, is_integer};
use planarpack_graph::{Name, NodeNames};
use std::io::{self, Write};
use std::ops::RangeInclusive;

/// How many rows of a title may pass for edges, with the row below them still doubted.
const TITLE_EDGES: usize = 3;

/// Whether the first column counts the rows and the fourth is a length.
pub(crate) fn sniff_cedge(sample: &Sample) -> bool {
    let first = integer(Words(sample.first(b"#%")).word()).unwrap_or(2);
    let mut rows = sample.content(b"#%");
    let hinted = sample.hint == Some(Format::Cedge);
    let counted = sample.hint.is_none() && first <= 1 && rows.clone().nth(7).is_some();
    let mut next_id = first;
    (hinted || counted)
        && rows.all(|line| {
            let [id, u, v, length, more] = first_words(line);
            next_id = next_id.wrapping_add(1);
            let counts = integer(id) == Some(next_id.wrapping_sub(1)) && length.contains(&b'.');
            (hinted || counts) && is_integer(u) && is_integer(v) && more.is_empty()
        })
}

fn first_words<const N: usize>(line: &[u8]) -> [&[u8]; N] {
    let mut words = Words(line);
    std::array::from_fn(|_| words.word())
}

pub(crate) fn read_cedge(context: &mut Context) -> Result<Input> {
    let table = Table::guess(&Sample::take(&mut context.source, None)?, context.header, None);
    read_table(context, &Table { columns: [1, 2], ..table })
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let sample = Sample::take(&mut context.source, None)?;
    let table = Table::guess(&sample, context.header, context.chosen);
    read_table(context, &table)
}

fn read_table(context: &mut Context, table: &Table) -> Result<Input> {
    let Context { source, header, .. } = context;
    let mut rows = Rows::default();
    rows.skip(source, table)?;
    let guessing = *header == Header::Auto && !table.has_header && table.columns == [0, 1];
    let mut size_line = None;
    if guessing && table.skip == 0 {
        size_line = SizeLine::find(&Sample::take(source, None)?);
        if let Some(size_line) = &size_line {
            source.next_content(b"#%")?;
            rows.notes.push(size_line.note());
        }
    }
    rows.read(source, table)?;
    if let Some(size_line) = &size_line {
        rows.check_size(size_line)?;
    }
    let mut openers = std::mem::take(&mut rows.openers);
    openers.retain(|_| guessing && size_line.is_none());
    let input = rows.into_input()?;
    let doubts: Vec<Note> = openers.iter().filter_map(|row| row.doubt(&input)).collect();
    Ok(input.noting(doubts))
}

/// A first row `m n n` or `n n m`.
struct SizeLine {
    edge_count: u64,
    line: String,
}

impl SizeLine {
    fn find(sample: &Sample) -> Option<Self> {
        let mut rows = sample.content(b"#%");
        let line = rows.next()?;
        let [Some(a), Some(b), Some(c), None] = first_words(line).map(integer) else { return None };
        let (n, m) = if b == c { (b, a) } else { (a == b).then_some((a, c))? };
        let within =
            |row| first_words::<2>(row).iter().all(|&v| integer(v).is_some_and(|v| v <= n));
        let count = rows.clone().count() as u64;
        // Over rows that have a third column too, only the count tells it from a weighted edge.
        let fits = match rows.clone().all(|row| Words(row).count() == 2) {
            true => count > 0 && count <= m,
            false if sample.complete => count == m && m >= 8,
            false => count < m && m >= n / 2 && m / 64 <= n,
        };
        (fits && rows.all(within)).then(|| Self { edge_count: m, line: shown(line) })
    }

    fn note(&self) -> Note {
        let text =
            format!("{} was taken as a size line; --header no reads it as an edge", self.line);
        Note::new(NoteKind::Header, text)
    }
}

#[derive(Default)]
struct Rows {
    edges: NamedEdges,
    fields: Fields,
    /// The row that names the columns, which a file made by joining files has again.
    header: Option<Fields>,
    /// The number of cells in the header, or else in the first edge; 0 before that.
    width: usize,
    openers: Vec<Opener>,
    after_empty_row: bool,
    more_columns: bool,
    /// The rows with one name.
    lone: Tally,
    /// The comments that have the shape of a row of the table.
    commented: Tally,
    notes: Vec<Note>,
}

/// A number of rows, and what and where the first is.
#[derive(Default)]
struct Tally(u64, String);

impl Tally {
    fn add(&mut self, text: &[u8], source: &Source) {
        if self.0 == 0 {
            self.1 = format!("{} on line {}", shown(text), source.line_number());
        }
        self.0 += 1;
    }
}

impl Rows {
    fn skip(&mut self, source: &mut Source, table: &Table) -> Result<()> {
        let mut skipped = Vec::new();
        for _ in 0..table.skip {
            if self.fields.read(source, table.delimiter)? && self.fields.len() > 0 {
                skipped.push(shown(source.line()));
                if table.has_header {
                    self.width = self.fields.len();
                }
                if named_columns(&self.fields).is_some() {
                    self.header = Some(self.fields.clone());
                }
            }
        }
        if !skipped.is_empty() {
            let mut text = format!("skipped as a title or header: {}", skipped.join(", "));
            if let [u, v] = table.columns.map(|column| column + 1)
                && u.max(v) > 2
            {
                text += &format!("; the ends are in columns {u} and {v}");
            }
            self.notes.push(Note::new(NoteKind::Header, text + "; --header no reads every row"));
        }
        Ok(())
    }

    fn read(&mut self, source: &mut Source, table: &Table) -> Result<()> {
        let mut pairs = Pairs::spaced();
        pairs.separators = table.delimiter.map_or(pairs.separators, |delimiter| [delimiter; 2]);
        while self.next_row(source, table)? {
            self.add_row(source, table)?;
            if table.columns == [0, 1] && !self.openers.is_empty() {
                pairs.read(source, |u, v| self.edges.add_integers(u, v));
            }
        }
        self.more_columns |= pairs.more_columns;
        Ok(())
    }

    fn next_row(&mut self, source: &mut Source, table: &Table) -> Result<bool> {
        self.after_empty_row = self.fields.len() == 0;
        self.fields.read_past(source, table.delimiter, |source| {
            if self.width >= 2 && table.cells_in(source.line()) >= self.width {
                self.commented.add(source.line(), source);
            }
        })
    }

    fn add_row(&mut self, source: &Source, table: &Table) -> Result<()> {
        let row = &self.fields;
        if row.len() == 0 || self.header.as_ref().is_some_and(|header| row.repeats(header)) {
            return Ok(());
        }
        let cell = |column| match (row.get(column)?, table.delimiter) {
            ([], Some(_)) => None,
            ([b'\'', rest @ ..], Some(_)) if is_formula(rest) => Some(rest),
            (name, _) => Some(name),
        };
        let [u, v] = table.columns.map(cell);
        let arrow = table.columns == [0, 2] && table.skip == 0;
        self.more_columns |= row.len() > 2 + usize::from(arrow);
        let Some(name) = u.or(v).or(cell(0).filter(|_| row.len() == 1)) else {
            let expected = format!("a name in column {}", table.columns[0] + 1);
            return Err(unexpected(expected, source.line()));
        };
        let other = u.and(v);
        let edge = self.edges.edge_count();
        if other.is_none() {
            self.lone.add(name, source);
        } else if edge == 0 || edge <= TITLE_EDGES && self.after_empty_row {
            let is_first = edge == 0 && (self.lone.0 == 0 || table.delimiter.is_some());
            self.openers.push(Opener { edge, line: source.line_number(), is_first });
            self.width = if self.width == 0 { row.len() } else { self.width };
        }
        self.edges.add(name, other)
    }

    fn check_size(&self, size_line: &SizeLine) -> Result<()> {
        let (declared, found) = (size_line.edge_count, self.edges.edge_count() as u64);
        match found.cmp(&declared) {
            std::cmp::Ordering::Equal => Ok(()),
            std::cmp::Ordering::Less => Err(truncated("edges", declared, found)),
            std::cmp::Ordering::Greater => Err(syntax(
                format_args!("{declared} edges after the size line {}", size_line.line),
                format_args!("{found}; --header no reads that line as an edge"),
            )),
        }
    }

    fn into_input(mut self) -> Result<Input> {
        let irregular = |text| Note::new(NoteKind::Irregular, text);
        self.notes.extend(Note::left_out(&[(self.more_columns, "the other columns")]));
        self.notes.extend(match self.lone {
            Tally(0, _) => None,
            Tally(1, at) => Some(irregular(format!("{at} stands alone, and is read as a node"))),
            Tally(count, at) => {
                Some(irregular(format!("{count} lone names are read as nodes, first {at}")))
            }
        });
        if let Tally(count @ 1.., at) = self.commented {
            let rows = if count == 1 { "row" } else { "rows" };
            self.notes.push(irregular(format!(
                "skipped {count} {rows} with `#` or `%` in front, first {at}; \
                 a name that starts so needs double quotes"
            )));
        }
        let input = self.edges.into_input()?.noting(self.notes);
        let empty = input.names.is_empty().then(|| irregular("the file has no nodes".into()));
        let odd = odd_name(&input.names).map(irregular);
        Ok(input.noting(empty).noting(odd))
    }
}

/// Points to a name that may be a misspelling of another: names are compared byte for byte.
fn odd_name(names: &NodeNames) -> Option<String> {
    let NodeNames::Text(texts) = names else { return None };
    let mut others = texts.iter().filter(|text| matches!(Name::new(text), Name::Text(_)));
    let (first, count) = (others.next()?, 1 + others.count());
    if count < texts.len() && (count == 1 || count <= texts.len() / 100) {
        return Some(format!(
            "nearly all names are plain integers, but {} is kept as text",
            shown(first)
        ));
    }
    let with = |marks: RangeInclusive<char>| {
        texts.iter().find(|t| !t.is_ascii() && t.contains(|c| marks.contains(&c)))
    };
    let (apart, _) = (with('\u{300}'..='\u{36f}')?, with('\u{c0}'..='\u{24f}')?);
    Some(format!(
        "{} has its accent as a character of its own, unlike other names, and matches only the same bytes",
        shown(apart)
    ))
}

/// A row that was read as an edge, but stands where a header would: first, or under a title.
struct Opener {
    edge: usize,
    line: u64,
    /// Whether it is the row that [`Header::Yes`] skips.
    is_first: bool,
}

impl Opener {
    /// A note, if the row is two words that no other row has, or may be the counts `n m`.
    fn doubt(&self, input: &Input) -> Option<Note> {
        let edges = input.graph.edges();
        let ends = edges[self.edge];
        let names = ends.map(|v| input.names.get(v as usize));
        let may_be_header = match names {
            [Name::Integer(n), Name::Integer(m)] => {
                let last = input.names.get(input.names.len() - 1);
                m == (edges.len() - self.edge - 1) as u64
                    && m > 2
                    && last == Name::Integer(n.max(m))
            }
            [Name::Text(u), Name::Text(v)]
                if !is_number(u.as_bytes()) && !is_number(v.as_bytes()) =>
            {
                let others = || edges.iter().filter(|&&other| other != ends);
                others().next().is_some() && !others().flatten().any(|end| ends.contains(end))
            }
            _ => false,
        };
        may_be_header.then(|| {
            let [u, v] = names.map(|name| shown(name.to_string()));
            let (row, remedy) = match self.is_first {
                true => ("the first row".into(), "use --header yes"),
                false => (format!("line {}", self.line), "remove it"),
            };
            let text = format!("{row} joins {u} and {v}; if it is a header, {remedy}");
            Note::new(NoteKind::Ambiguous, text)
        })
    }
}

/// Calls `row` with each edge, and then with each isolated node.
fn for_each_row<'a>(
    job: &mut Job<'_, 'a>,
    mut row: impl FnMut(&mut Job, Name<'a>, Option<Name<'a>>) -> io::Result<()>,
) -> Written {
    let mut has_edge = vec![false; job.node_count];
    while let Some([u, v]) = job.next_edge()? {
        (has_edge[u as usize], has_edge[v as usize]) = (true, true);
        row(job, job.name(u), Some(job.name(v)))?;
    }
    let mut isolated = (0..).zip(has_edge).filter(|(_, has_edge)| !has_edge);
    Ok(isolated.try_for_each(|(v, _)| row(job, job.name(v), None))?)
}

pub(crate) fn write(job: &mut Job) -> Written {
    // The first rows are held back, to see how they would be read.
    let mut start = Some(Vec::new());
    for_each_row(job, |job, u, v| {
        let Some(held) = &mut start else { return write_spaced(&mut job.out, u, v) };
        write_spaced(held, u, v)?;
        let full = start.take_if(|held| held.len() > MAX_SAMPLE_BYTES);
        full.map_or(Ok(()), |held| write_start(job, &held))
    })?;
    Ok(start.map_or(Ok(()), |held| write_start(job, &held))?)
}

#[inline]
fn write_spaced(out: &mut impl Write, u: Name, v: Option<Name>) -> io::Result<()> {
    write_name(out, u)?;
    if let Some(v) = v {
        out.write_all(b" ")?;
        write_name(out, v)?;
    }
    out.write_all(b"\n")
}

#[inline]
fn write_name(out: &mut impl Write, name: Name) -> io::Result<()> {
    match name {
        Name::Integer(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) if !needs_quotes(text) => out.write_all(text.as_bytes()),
        Name::Text(_) => write!(out, "{}", quote(name)),
    }
}

/// Writes the first rows. If they look like a header or another format, it quotes the first name.
fn write_start(job: &mut Job, rows: &[u8]) -> io::Result<()> {
    let out = &mut job.out;
    if (job.is_plain)(rows) || rows.starts_with(b"\"") || rows.starts_with(b"e\"") {
        return out.write_all(rows);
    }
    let (name, rest) = rows.split_at(Words(rows).word().len());
    [b"\"", name, b"\"", rest].iter().try_for_each(|part| out.write_all(part))
}

pub(crate) fn write_csv(job: &mut Job) -> Written {
    write_delimited(job, ',')
}

pub(crate) fn write_tsv(job: &mut Job) -> Written {
    write_delimited(job, '\t')
}

fn write_delimited(job: &mut Job, delimiter: char) -> Written {
    job.refuse_names("which is empty or has a carriage return or a zero byte", |name| {
        name.is_empty() || name.contains(['\r', '\0'])
    })?;
    writeln!(job.out, "source{delimiter}target")?;
    let mut guarded = false;
    for_each_row(job, |job, u, v| {
        guarded |= write_cell(&mut job.out, u)?;
        job.out.write_all(&[delimiter as u8])?;
        guarded |= v.map_or(Ok(false), |v| write_cell(&mut job.out, v))?;
        job.out.write_all(b"\n")
    })?;
    if guarded {
        job.note("names that a spreadsheet would run as formulas start with an apostrophe");
    }
    Ok(())
}

/// Writes a name, and returns whether it took an apostrophe to keep it text.
fn write_cell(out: &mut impl Write, name: Name) -> io::Result<bool> {
    // Quotes also tell a row from a repeated header and from a row of units.
    let is_special =
        |text: &str| needs_quotes(text) || text == "source" || is_unit(text.as_bytes());
    match name {
        Name::Text(text) if is_special(text) || is_formula(text.as_bytes()) => {
            let guard = if is_formula(text.as_bytes()) { "'" } else { "" };
            write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))?;
            Ok(!guard.is_empty())
        }
        _ => write_name(out, name).map(|()| false),
    }
}
