//! Adjacency matrices: a row for each node, with or without labels above and on the left.

use crate::bytes::source::Source;
use crate::data::cells::Raw;
use crate::error::{Result, syntax, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::grow::push;
use crate::input::Input;
use crate::input::name_table::NameTable;
use crate::input::records::Records;
use crate::note::Note;
use crate::options::{Header, ReadOptions};
use crate::table::header::{PREAMBLE_ROWS, counts_columns, title_note};
use crate::table::headings::named_columns;
use crate::table::rows::{Cell, Rows, are_distinct};
use crate::text::fields::Fields;
use crate::text::sample::Sample;
use crate::text::scan::{integer, is_integer, is_number, real};
use hashbrown::HashMap;

/// No edge list has as many rows as columns, if those are so many.
const SURELY_WIDE: usize = 9;

/// Whether a cell stands for an edge, or `None` if it is no value.
fn is_edge(cell: &[u8]) -> Option<bool> {
    match cell {
        b"0" | b"" | b"-" | b"." | b"NA" | b"False" | b"FALSE" | b"false" => Some(false),
        b"1" | b"True" | b"TRUE" | b"true" => Some(true),
        // Infinity and NaN are what distance tables have where there is no edge.
        _ => real(cell).map(|weight| weight.is_finite() && weight != 0.0),
    }
}

/// Where the values are among the rows that are not empty.
#[derive(Clone, Copy, Default)]
struct Layout {
    title: usize,
    has_header: bool,
    has_labels: bool,
    /// Whether a row is one word of 0 and 1.
    is_compact: bool,
    size: usize,
}

impl Layout {
    fn values(self, row: &Fields) -> impl Iterator<Item = &[u8]> {
        let cell = if self.is_compact { 1 } else { usize::MAX };
        let cells = row.iter().skip(self.has_labels.into());
        cells.flat_map(move |text| text.chunks(cell).chain(text.is_empty().then_some(text)))
    }

    /// The labels of the columns, which may follow a corner.
    fn labels(self, header: &Fields) -> impl Iterator<Item = &[u8]> + Clone {
        header.iter().skip(header.len().saturating_sub(self.size))
    }

    /// The layouts in which the rows are a square of values, the likeliest first.
    fn candidates(rows: &[&Fields], complete: bool, header: Header) -> impl Iterator<Item = Self> {
        let last = rows.last().filter(|row| row.len() == 1).and_then(|row| row.get(0));
        let compact = last.filter(|word| word.len() > 2 && word.iter().all(|b| b"01".contains(b)));
        let widest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let width = compact.map_or(widest, <[u8]>::len);
        let is_title = |row: &&&Fields| match compact {
            Some(_) => row.len() > 1 || row.get(0).is_some_and(|word| word.len() != width),
            None => {
                row.cells() + 1 < width || row.len() == 1 && row.get(0).and_then(is_edge).is_none()
            }
        };
        let title = rows.iter().take(PREAMBLE_ROWS).take_while(is_title).count();
        let layout = |(has_header, has_labels): (bool, bool)| {
            let size = width.saturating_sub(has_labels.into());
            Self { title, has_header, has_labels, is_compact: compact.is_some(), size }
        };
        let layouts = [(true, true), (true, false), (false, true), (false, false)].map(layout);
        let refused = move |has_header| if has_header { Header::No } else { Header::Yes };
        layouts.into_iter().filter(move |layout| {
            header != refused(layout.has_header) && layout.fits(rows, complete)
        })
    }

    fn body<'r>(self, rows: &'r [&'r Fields]) -> &'r [&'r Fields] {
        rows.get(self.title + usize::from(self.has_header)..).unwrap_or_default()
    }

    fn is_whole(self, row: &Fields) -> bool {
        let length = self.values(row).count();
        length == self.size
            || length < self.size && row.cells() >= self.size + usize::from(self.has_labels)
    }

    fn fits(self, rows: &[&Fields], complete: bool) -> bool {
        let body = self.body(rows);
        let are_labels = |labels: Vec<&[u8]>| !labels.contains(&&[][..]) && are_distinct(labels);
        // In the start of a file, a few different numbers don't make labels.
        let has_labels = || {
            are_labels(body.iter().filter_map(|row| row.get(0)).collect())
                && (complete || self.has_header || body.len() > 2)
        };
        let has_header = || {
            let labels = Vec::from_iter(self.labels(rows[self.title]));
            labels.len() == self.size && are_labels(labels)
        };
        // The reader can say where a slip is.
        let slips =
            body.iter().flat_map(|row| self.values(row)).filter(|v| is_edge(v).is_none()).count();
        (if complete { body.len() == self.size } else { body.len() <= self.size })
            && !body.is_empty()
            && !(self.is_compact && (self.has_header || self.has_labels))
            && body.iter().all(|row| self.is_whole(row))
            && slips <= if self.size > 3 { 2 } else { 0 }
            && (!self.has_labels || has_labels())
            && (!self.has_header || has_header())
    }

    /// Whether the square is more likely a matrix than a table that happens to be square.
    fn is_likely(self, rows: &[&Fields]) -> bool {
        let (body, n) = (self.body(rows), self.size);
        let square = Vec::from_iter(body.iter().map(|row| Vec::from_iter(self.values(row))));
        let at = |u: usize, v: usize| square[u].get(v).copied().unwrap_or_default();
        let is_hollow = (0..body.len()).all(|v| is_edge(at(v, v)) == Some(false));
        let is_symmetric = (0..body.len()).all(|u| (0..u).all(|v| at(u, v) == at(v, u)));
        let is_bit = |cell| is_edge(cell) == Some(false) || real(cell).is_none_or(|x| x == 1.0);
        let is_binary = square.iter().flatten().copied().all(is_bit);
        let has_pattern = is_hollow && (is_symmetric || !self.has_labels) || is_symmetric && n > 3;
        let is_typical = n >= 3 && (is_binary || has_pattern);
        match (self.has_header.then(|| rows[self.title]), self.has_labels) {
            (Some(header), true) => {
                let columns = Heads::new(self.labels(header));
                let corner = header.get(0).filter(|_| header.len() > n);
                // The first row of a symmetric matrix is its first column too, as labels are.
                if corner.is_some_and(is_number) && !(is_binary && counts_columns(header)) {
                    return false;
                }
                // So is a first row that follows an empty diagonal, unless it looks like numbers of nodes.
                let numbers: Option<Vec<u64>> = self.labels(header).map(integer).collect();
                let are_ids = numbers
                    .is_some_and(|ids| ids.is_sorted() || ids.iter().all(|&id| id <= n as u64));
                let is_blank = corner == Some(b"") && (0..body.len()).all(|v| at(v, v).is_empty());
                if is_blank && !are_ids && self.labels(header).all(is_number) {
                    return false;
                }
                let has_words = !self.labels(header).all(is_number);
                let labels = body.iter().map(|row| row.get(0).unwrap_or_default());
                labels.zip(0..).all(|(label, v)| columns.find(label, v).is_some())
                    && (has_words || is_typical || n == 2 && is_hollow && is_symmetric || n > 3)
            }
            (Some(header), false) => {
                let cells = || header.iter();
                let are_ids = cells().is_sorted_by_key(integer) && cells().all(is_integer) && n > 3;
                let are_labels =
                    are_ids || counts_columns(header) || !cells().any(is_number) || is_symmetric;
                is_typical && are_labels && named_columns(header).is_none()
            }
            (None, true) => is_typical,
            (None, false) => {
                let ends = || square.iter().map(|row| row.get(..2).unwrap_or_default());
                let has_edges =
                    are_distinct(ends()) && ends().flatten().all(|end| Cell::new(end).is_whole());
                // Under an empty corner, different numbers are labels, though they don't match.
                let has_corner = !is_number(at(0, 0))
                    && square[0].iter().skip(1).all(|cell| is_number(cell))
                    && are_distinct(&square[0]);
                is_typical || !has_corner && (n >= SURELY_WIDE || n > 4 && !has_edges)
            }
        }
    }
}

/// The labels above the columns.
struct Heads(HashMap<Vec<u8>, u32>);

impl Heads {
    fn new<'l>(labels: impl Iterator<Item = &'l [u8]>) -> Self {
        Self(labels.map(Vec::from).zip(0..).collect())
    }

    /// The column of the row with this label, which is the row numbered `row`. R spells the two
    /// differently: `1` and `X1`, `V1` or `St.Gallen`.
    fn find(&self, label: &[u8], row: u32) -> Option<u32> {
        let dotted =
            Vec::from_iter(label.iter().map(|&b| if b" -".contains(&b) { b'.' } else { b }));
        let column =
            |prefix: &[u8]| self.0.get(&[prefix, &dotted].concat()).filter(|&&at| at == row);
        self.0.get(label).or_else(|| [&b""[..], b"X", b"V"].into_iter().find_map(column)).copied()
    }
}

pub(crate) fn sniff(rows: &Rows, header: Header) -> bool {
    let filled = rows.filled(0);
    Layout::candidates(&filled, rows.complete, header).any(|layout| layout.is_likely(&filled))
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, extension, .. } = context;
    let rows = Rows::take(&Sample::take(source, extension)?, None);
    let filled = rows.filled(0);
    let layouts = Vec::from_iter(Layout::candidates(&filled, rows.complete, options.header));
    let layout = layouts.iter().find(|layout| layout.is_likely(&filled)).or(layouts.last());
    let size = filled.first().map_or(0, |row| row.len());
    let layout = layout.copied().unwrap_or(Layout { size, ..Layout::default() });

    let (mut matrix, mut row) = (Matrix::new(layout, options), Fields::default());
    let mut title = rows.declared + layout.title;
    while row.read(source, rows.delimiter)? {
        match row.len() {
            0 => {}
            _ if title > 0 => title -= 1,
            _ if layout.has_header && matrix.columns.is_none() => matrix.add_header(&row)?,
            _ => matrix.add_row(&row, source)?,
        }
    }
    let (n, found) = (layout.size, matrix.rows.len());
    if found < n {
        return Err(syntax(format_args!("{n} rows, as there are columns"), found));
    }
    source.blame_no_line();
    let skipped = title_note(filled[..layout.title].first().copied());
    let is_sure = options.format.is_some() || layout.has_header && layout.has_labels;
    let words = format_args!("an adjacency matrix, whose rows and columns are the same {n} nodes");
    let guess = (!is_sure).then(|| Note::read_as(Format::AdjacencyMatrix, words));
    Ok(matrix.into_input(options)?.noting(skipped).noting(guess))
}

struct Matrix {
    layout: Layout,
    columns: Option<Heads>,
    /// The label of each node, if there are any.
    labels: Vec<Vec<u8>>,
    /// The node of each row that has been read.
    rows: Vec<u32>,
    arcs: Records,
    /// The numbers of arcs below and above the diagonal.
    sides: [usize; 2],
    weights: bool,
}

impl Matrix {
    fn new(layout: Layout, options: &ReadOptions) -> Self {
        let (columns, labels, rows, sides, weights) = Default::default();
        let mut arcs = Records::new(options);
        arcs.cells.decimal_comma = true;
        Self { layout, columns, labels, rows, arcs, sides, weights }
    }

    fn add_header(&mut self, row: &Fields) -> Result<()> {
        self.columns = Some(Heads::new(self.layout.labels(row)));
        self.layout.labels(row).try_for_each(|label| push(&mut self.labels, label.into()))
    }

    fn add_row(&mut self, row: &Fields, source: &Source) -> Result<()> {
        let (n, mut u) = (self.layout.size, self.rows.len() as u32);
        if self.rows.len() == n {
            return Err(syntax(format_args!("{n} rows, as there are columns"), "more"));
        }
        if !self.layout.is_whole(row) {
            return Err(syntax(format_args!("{n} values"), self.layout.values(row).count()));
        }
        match (row.get(0).filter(|_| self.layout.has_labels), &self.columns) {
            (None, _) => {}
            (Some(label), None) => push(&mut self.labels, label.into())?,
            (Some(label), Some(columns)) => {
                let column = columns.find(label, u);
                u = column.ok_or_else(|| unexpected("the label of a column", label))?;
                self.labels[u as usize] = label.into();
            }
        }
        push(&mut self.rows, u)?;
        for (cell, v) in self.layout.values(row).zip(0..) {
            if is_edge(cell).ok_or_else(|| unexpected("a number", cell))? {
                self.weights |= real(cell).is_some_and(|weight| weight != 1.0);
                self.sides[usize::from(u < v)] += usize::from(u != v);
                let arc = self.arcs.add([u, v], true)?;
                self.arcs.cells.set(b"weight", arc, Raw::number(cell, source))?;
            }
        }
        Ok(())
    }

    fn into_input(self, options: &ReadOptions) -> Result<Input> {
        let mut table = NameTable::default();
        self.labels.iter().try_for_each(|label| table.node(label).map(drop))?;
        if table.len() < self.labels.len() || !are_distinct(&self.rows) {
            return Err(syntax("a different label on every row", "one that comes twice"));
        }
        let n = self.layout.size;
        let is_full = self.weights && n > 4 && self.sides[0] + self.sides[1] == n * (n - 1);
        let text = "every two nodes are joined: only 0, infinity or an empty cell means no edge";
        let full = Note::irregular_if(is_full, text);
        let (edges, one_way, rest) = self.arcs.finish()?;
        // One triangle of a matrix names each edge once.
        let left_out =
            options.left_out(&[(self.weights, "weights")], one_way && !self.sides.contains(&0));
        let input = match self.labels.is_empty() {
            true => Input::numbered(0, n, edges)?,
            false => table.into_input(edges)?,
        };
        Ok(rest.add_to(input)?.noting(full).noting(left_out))
    }
}
