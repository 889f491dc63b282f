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
//! | `data.boxes`, `data.lengths` | see [`positions`](crate::positions) |
//!
//! The first part of an edge column has the value of each edge's first row, which is the one that
//! goes up if there are two. The second has the value of the other row where that differs, and the
//! third a 0 where the other row alone has a gap. Those two are empty if they would be all gaps.

mod edge;
mod fold;
mod write;

pub use edge::{EdgeColumn, PackedEdge};
pub(crate) use fold::fold;
pub(crate) use write::write;

use crate::{Error, LayoutError};
use planarpack_bits::{PackedInts, Sections};
use planarpack_columns::{Column, Item, Kind};
use std::fmt;

pub(crate) const COUNTS: &str = "data";
const WAYS: &str = "data.ways";
const NAMES: &str = "data.names";
const PARTS: &str = "data.columns";
const ENDS: &str = "data.ends";

/// What `data.ways` holds for an edge with one row, which goes up or down.
const UP: i64 = 0;
const DOWN: i64 = 1;

/// What the rows are, and what a gap in `data.ways` stands for. A loop always has a gap, and one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    /// The file has no order of ends, and no edge columns.
    None = 0,
    /// Arcs. A gap is an arc each way.
    Arcs = 1,
    /// Edges. A gap is a row that goes up.
    Edges = 2,
    /// The same, with up and down in the order of the names.
    EdgesByName = 3,
}

/// Whether a column has a row for each node or for each edge. It prints as `node` or `edge`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Of {
    /// By packed number.
    Node,
    /// By edge id.
    Edge,
}

impl fmt::Display for Of {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Node { "node" } else { "edge" })
    }
}

/// A column in the file. It is opened when it is asked for, as an open one takes some KiB.
pub(crate) struct Entry<'a> {
    pub(crate) name: &'a str,
    pub(crate) of: Of,
    pub(crate) kind: Kind,
    pub(crate) parts: [&'a [u8]; 3],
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
    let column = Column::from_bytes(bytes).map_err(|error| inside(section, error))?;
    LayoutError::check(section, "the number of rows", rows, column.len())?;
    column.typed().ok_or_else(|| LayoutError::new(section, "its values have the wrong type"))
}

fn inside(section: &str, error: LayoutError) -> LayoutError {
    LayoutError::new(section, format!("in a column, {error}"))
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
        let rows = kinds.get(rows).copied().filter(|&rows| rows != Rows::None || of_edges == 0);
        let rows = rows.ok_or_else(|| LayoutError::new(COUNTS, "the kind of rows is wrong"))?;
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
                *part = bytes
                    .get(range)
                    .ok_or_else(|| LayoutError::new(ENDS, "a part is out of place"))?;
            }
            let kind = EdgeColumn::open(parts, rows)?.kind();
            let name = name.ok_or_else(|| LayoutError::new(NAMES, "a column has no name"))?;
            entries.push(Entry { name, of, kind, parts });
        }
        LayoutError::check(ENDS, "the end of the last part", bytes.len(), start)?;
        Ok(Self { rows, ways: ways.transpose()?, entries })
    }

    pub(crate) fn entries(&self, of: Of) -> impl Iterator<Item = &Entry<'a>> + Clone {
        self.entries.iter().filter(move |entry| entry.of == of)
    }

    /// The column of this name, which has this many rows, with values of the type `T`.
    pub(crate) fn column<T: Item<'a>>(
        &self,
        of: Of,
        name: &str,
        rows: usize,
    ) -> Result<EdgeColumn<'a, T>, Error> {
        let Some(entry) = self.entries(of).find(|entry| entry.name == name) else {
            let columns = self.entries(of).map(|entry| entry.name.to_owned()).collect();
            return Err(Error::NoColumn { of, name: name.into(), columns });
        };
        let column = EdgeColumn::open(entry.parts, rows)?.typed();
        column.ok_or_else(|| Error::ColumnType { name: name.into(), kind: entry.kind })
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
        nodes: usize,
        edges: impl Iterator<Item = (usize, usize)>,
    ) -> Result<(), LayoutError> {
        if !sections.contains(COUNTS) {
            return Ok(());
        }
        let names =
            Column::from_bytes(sections.get(NAMES)?.bytes).and_then(|names| names.validate());
        names.map_err(|error| inside(NAMES, error))?;
        let names: std::collections::HashSet<_> =
            self.entries.iter().map(|entry| (entry.of == Of::Node, entry.name)).collect();
        LayoutError::check(
            NAMES,
            "the number of different names",
            self.entries.len(),
            names.len(),
        )?;

        let mut has_two_rows = Vec::new();
        if let Some(ways) = &self.ways {
            ways.validate().map_err(|error| inside(WAYS, error))?;
            for (way, (u, v)) in ways.iter().zip(edges) {
                let fits = way.is_none_or(|way| u != v && (way == UP || way == DOWN));
                LayoutError::check(WAYS, "each way fitting its edge", true, fits)?;
                has_two_rows.push(self.rows == Rows::Arcs && way.is_none() && u != v);
            }
        }
        self.entries.iter().try_for_each(|entry| {
            let rows = if entry.of == Of::Node { nodes } else { has_two_rows.len() };
            EdgeColumn::open(entry.parts, rows)?.validate(&has_two_rows)
        })
    }
}
