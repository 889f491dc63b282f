//! The data on a packed graph: columns of its nodes and edges, and the way that each edge goes.
//!
//! A *row* is an edge as the input listed it, or in a directed graph an arc. An arc and its reverse
//! are two rows on one edge. The row that goes from the lower packed number to the higher goes *up*.
//!
//! | Section | Content |
//! |---|---|
//! | `data` | counts: the kind of [`Rows`], and the numbers of node columns and of edge columns |
//! | `data.ways` | a column by edge id, unless there are no rows: see [`Rows`] |
//! | `data.names` | a column of text: the names of the node columns, and then of the edge columns |
//! | `data.columns` | the *parts* of the columns, end to end: one of a node column, three of an edge column |
//! | `data.ends` | where each part ends, as packed integers |
//! | `data.boxes` | see [`boxes`](super::boxes) |
//! | `data.lengths` | nothing: it says that each edge is as long as its ends are apart |
//! | `metadata` | a text about the whole graph |
//!
//! The first part of an edge column has the value of each edge's first row, which is the one that
//! goes up if there are two. The second has the value of the other row where that differs, and the
//! third a 0 where the other row alone has a gap. Those two are empty if they would be all gaps.

use crate::{Error, LayoutError, Of, PackedEdge};
use planarpack_bits::{PackedInts, Sections};
use planarpack_columns::{Column, Item, Kind, Value};
use std::{any::type_name, collections::HashSet};

pub const COUNTS: &str = "data";
pub const WAYS: &str = "data.ways";
pub const NAMES: &str = "data.names";
pub const PARTS: &str = "data.columns";
pub const ENDS: &str = "data.ends";
pub const LENGTHS: &str = "data.lengths";
pub const METADATA: &str = "metadata";

/// The name of the column that the positions give.
pub const LENGTH: &str = "length";

/// What `data.ways` holds for an edge with one row, which goes up or down.
pub const UP: i64 = 0;
pub const DOWN: i64 = 1;

/// What the rows are, and what a gap in `data.ways` stands for. A loop always has a gap, and one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// The file has no order of ends, and no edge columns.
    None = 0,
    /// Arcs. A gap is an arc each way.
    Arcs = 1,
    /// Edges. A gap is a row that goes up.
    Edges = 2,
    /// The same, with up and down in the order of the names.
    EdgesByName = 3,
}

/// A column in the file. It is opened when it is asked for, as an open one takes some KiB.
pub(crate) struct Entry<'a> {
    pub(crate) name: &'a str,
    pub(crate) of: Of,
    pub(crate) kind: Kind,
    pub(crate) parts: [&'a [u8]; 3],
    rows: usize,
}

/// An open column.
#[derive(Clone)]
pub(crate) struct Parts<'a, T = Value<'a>> {
    pub(crate) first: Column<'a, T>,
    /// The values of arcs that go down, where they differ from those of their reverses.
    pub(crate) second: Option<Box<Column<'a, T>>>,
    /// It is filled where such an arc has a gap instead.
    second_gaps: Option<Box<Column<'a, i64>>>,
}

pub(crate) struct Data<'a> {
    pub(crate) rows: Rows,
    ways: Option<Column<'a, i64>>,
    pub(crate) entries: Vec<Entry<'a>>,
}

/// Opens a column that must have this many rows. An error names the section that it lies in.
fn open_column<'a, T: Item<'a>>(
    section: &str,
    bytes: &'a [u8],
    rows: usize,
) -> Result<Column<'a, T>, LayoutError> {
    let column = Column::from_bytes(bytes).map_err(|error| error.inside(section))?;
    LayoutError::check(section, "the number of rows", rows, column.len())?;
    let kind = column.kind();
    column.typed().ok_or_else(|| LayoutError::expecting(section, type_name::<T>(), kind))
}

impl<'a, T: Item<'a>> Parts<'a, T> {
    fn open(parts: [&'a [u8]; 3], rows: usize) -> Result<Self, LayoutError> {
        fn optional<'a, T: Item<'a>>(
            bytes: &'a [u8],
            rows: usize,
        ) -> Result<Option<Box<Column<'a, T>>>, LayoutError> {
            (!bytes.is_empty()).then(|| open_column(PARTS, bytes, rows).map(Box::new)).transpose()
        }
        let first = open_column(PARTS, parts[0], rows)?;
        let (second, second_gaps) = (optional(parts[1], rows)?, optional(parts[2], rows)?);
        // Decimals of two scales could not be unpacked into one column.
        if let Some(second) = &second {
            LayoutError::check(PARTS, "the second arcs' type", first.kind(), second.kind())?;
            let [first, second] = [first.scale(), second.scale()].map(Option::unwrap_or_default);
            LayoutError::check(PARTS, "the second arcs' scale", first, second)?;
        }
        Ok(Self { first, second, second_gaps })
    }

    #[inline]
    pub(crate) fn along(&self, arc: PackedEdge) -> Option<T> {
        if arc.tail() > arc.head() {
            if let Some(value) = self.second.as_ref().and_then(|second| second.get(arc.edge())) {
                return Some(value);
            }
            if self.second_gaps.as_ref().is_some_and(|gaps| gaps.get(arc.edge()).is_some()) {
                return None;
            }
        }
        self.first.get(arc.edge())
    }

    /// Checks the parts, and that only an edge with two rows has a second value or gap.
    fn validate(&self, has_two_rows: &[bool]) -> Result<(), LayoutError> {
        fn check<'a, T: Item<'a>>(part: &Column<'a, T>, may: &[bool]) -> Result<(), LayoutError> {
            part.validate().map_err(|error| error.inside(PARTS))?;
            let fits = part.iter().zip(may).map(|(value, &may)| may || value.is_none());
            LayoutError::each(PARTS, "second values only on edges with two arcs", fits)
        }
        check(&self.first, &[])?;
        self.second.iter().try_for_each(|second| check(second, has_two_rows))?;
        self.second_gaps.iter().try_for_each(|gaps| check(gaps, has_two_rows))
    }
}

impl<'a> Data<'a> {
    /// Takes constant time for each column.
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        nodes: usize,
        edges: usize,
    ) -> Result<Self, LayoutError> {
        if !sections.contains(COUNTS) {
            return Ok(Self { rows: Rows::None, ways: None, entries: Vec::new() });
        }
        let [rows, of_nodes, of_edges] = sections.counts(COUNTS)?;
        let kinds = [Rows::None, Rows::Arcs, Rows::Edges, Rows::EdgesByName];
        let least = usize::from(of_edges > 0);
        let expected = format_args!("a kind of rows from {least} to 3");
        LayoutError::require(COUNTS, (least..kinds.len()).contains(&rows), expected, rows)?;
        let rows = kinds[rows];
        let ways =
            (rows != Rows::None).then(|| open_column(WAYS, sections.get(WAYS)?.bytes, edges));
        let names = open_column::<&str>(NAMES, sections.get(NAMES)?.bytes, of_nodes + of_edges)?;
        let ends = PackedInts::open(sections, ENDS, of_nodes + 3 * of_edges)?;
        let (bytes, mut ends, mut start) = (sections.get(PARTS)?.bytes, ends.iter(), 0);

        let mut entries = Vec::new();
        for (index, name) in names.iter().enumerate() {
            let (of, rows, count) =
                if index < of_nodes { (Of::Node, nodes, 1) } else { (Of::Edge, edges, 3) };
            let mut parts = [&[][..]; 3];
            for (part, end) in parts.iter_mut().zip(ends.by_ref().take(count)) {
                let range = std::mem::replace(&mut start, end as usize)..end as usize;
                let misplaced = || LayoutError::expecting(ENDS, "ascending ends of parts", end);
                *part = bytes.get(range).ok_or_else(misplaced)?;
            }
            let kind = Parts::<Value>::open(parts, rows)?.first.kind();
            let name = name.ok_or_else(|| LayoutError::expecting(NAMES, "a name", "a gap"))?;
            entries.push(Entry { name, of, kind, parts, rows });
        }
        LayoutError::check(ENDS, "the end of the last part", bytes.len(), start)?;
        Ok(Self { rows, ways: ways.transpose()?, entries })
    }

    pub(crate) fn entries(&self, of: Of) -> impl Iterator<Item = &Entry<'a>> + Clone {
        self.entries.iter().filter(move |entry| entry.of == of)
    }

    /// The column of this name, with values of the type `T`. An error lists the `known` names.
    pub(crate) fn column<'n, T: Item<'a>>(
        &self,
        of: Of,
        wanted: &str,
        known: impl Iterator<Item = &'n str>,
    ) -> Result<Parts<'a, T>, Error> {
        let name = || wanted.to_owned();
        match self.entries(of).find(|entry| entry.name == wanted) {
            Some(entry) if T::reads(entry.kind) => Ok(Parts::open(entry.parts, entry.rows)?),
            Some(entry) => Err(Error::ColumnType { name: name(), kind: entry.kind }),
            None => {
                Err(Error::NoColumn { of, name: name(), columns: known.map(Into::into).collect() })
            }
        }
    }

    /// Whether an edge has an arc from `tail` to `head`, which are its ends.
    #[inline]
    pub(crate) fn leads(&self, tail: usize, head: usize, edge: usize) -> bool {
        match &self.ways {
            Some(ways) if self.rows == Rows::Arcs && tail != head => {
                ways.get(edge).is_none_or(|way| (way == UP) == (tail < head))
            }
            _ => true,
        }
    }

    /// The rows on these edges, which are all, by id. `precedes` compares the names of two nodes.
    pub(crate) fn rows_on(
        &self,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
        precedes: impl Fn(usize, usize) -> bool + Clone,
    ) -> impl Iterator<Item = PackedEdge> + Clone {
        let mut ways = self.ways.iter().flat_map(Column::iter);
        edges.enumerate().flat_map(move |(id, (u, v))| {
            let is_up = match self.rows {
                Rows::None => true,
                Rows::Arcs | Rows::Edges => u < v,
                Rows::EdgesByName => precedes(u, v),
            };
            let (low, high) = if is_up { (u, v) } else { (v, u) };
            let way = ways.next().flatten();
            let is_both = way.is_none() && self.rows == Rows::Arcs && u != v;
            let up = way.is_none_or(|way| way == UP).then_some(PackedEdge::new(low, high, id));
            up.into_iter()
                .chain((up.is_none() || is_both).then_some(PackedEdge::new(high, low, id)))
        })
    }

    pub(crate) fn validate(
        &self,
        sections: &Sections<&[u8]>,
        edges: impl Iterator<Item = (usize, usize)>,
    ) -> Result<(), LayoutError> {
        if !sections.contains(COUNTS) {
            return Ok(());
        }
        let names =
            Column::from_bytes(sections.get(NAMES)?.bytes).and_then(|names| names.validate());
        names.map_err(|error| error.inside(NAMES))?;
        let mut names = HashSet::new();
        let are_new = self.entries.iter().map(|e| names.insert((e.of == Of::Node, e.name)));
        LayoutError::each(NAMES, "different names", are_new)?;

        let mut has_two_rows = Vec::new();
        if let Some(ways) = &self.ways {
            ways.validate().map_err(|error| error.inside(WAYS))?;
            let fits = ways.iter().zip(edges).map(|(way, (u, v))| {
                has_two_rows.push(self.rows == Rows::Arcs && way.is_none() && u != v);
                way.is_none_or(|way| u != v && (way == UP || way == DOWN))
            });
            LayoutError::each(WAYS, "ways that fit their edges", fits)?;
        }
        let check = |e: &Entry| Parts::<Value>::open(e.parts, e.rows)?.validate(&has_two_rows);
        self.entries.iter().try_for_each(check)
    }
}
