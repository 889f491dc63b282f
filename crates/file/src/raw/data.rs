//! The data on a packed graph: columns of its nodes and edges, and the way that each edge goes.
//!
//! A *row* is an edge as the input listed it, or in a directed graph an arc. An arc and its reverse
//! are two rows on one edge. The row that goes from the lower packed number to the higher goes *up*.
//!
//! | Section | Content |
//! |---|---|
//! | `data` | counts: the kind of [`Rows`], and the numbers of node columns and of edge columns |
//! | `data.ways` | a column by edge id, unless there are no rows: see [`Rows`] |
//! | `data.ways.lane` | in its place, counts: the lane of a track that has the same numbers |
//! | `data.names` | a column of text: the names of the node columns, and then of the edge columns |
//! | `data.columns` | the *parts* of the columns, end to end: one of a node column, three of an edge column |
//! | `data.ends` | where each part ends, as packed integers |
//! | `data.tokens` | nothing: it says that a [part](super::part) has its strings as tokens |
//! | `data.boxes` | see [`boxes`](super::boxes) |
//! | `data.lengths` | nothing: it says that each edge is as long as its ends are apart |
//! | `metadata` | a text about the whole graph |
//!
//! The first part of an edge column has the value of each edge's first row, which is the one that
//! goes up if there are two. The second has the value of the other row where that differs, and the
//! third a 0 where the other row alone has a gap. Those two are empty if they would be all gaps.

use super::part::{Home, Part, Track};
use crate::{Error, LayoutError, Of, PackedEdge};
use either::Either;
use planarpack_bits::PackedInts;
use planarpack_columns::raw::{Words, scan};
use planarpack_columns::{Column, Item, Kind, Value};
use planarpack_scheme_pieces::raw::Subject;
use std::collections::HashSet;

pub const COUNTS: &str = "data";
pub const WAYS: &str = "data.ways";
pub const WAYS_LANE: &str = "data.ways.lane";
pub const TOKENS: &str = "data.tokens";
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

/// A column in the file.
pub(crate) struct Entry<'a> {
    pub(crate) name: &'a str,
    pub(crate) of: Of,
    pub(crate) kind: Kind,
    first: Part<'a>,
    seconds: [Option<Part<'a>>; 2],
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
    ways: Option<Either<Column<'a, i64>, Track<'a>>>,
    edges: usize,
    /// Those of the columns.
    names: Option<Part<'a>>,
    pub(crate) entries: Vec<Entry<'a>>,
}

impl Entry<'_> {
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Part<'_>> {
        [&self.first].into_iter().chain(self.seconds.iter().flatten())
    }
}

impl<'a, T: Item<'a>> Parts<'a, T> {
    fn open(Entry { first, seconds, .. }: &'a Entry) -> Result<Self, LayoutError> {
        fn optional<'a, T: Item<'a>>(
            part: &'a Option<Part>,
        ) -> Result<Option<Box<Column<'a, T>>>, LayoutError> {
            part.as_ref().map(|part| part.open().map(Box::new)).transpose()
        }
        let (first, second, second_gaps) =
            (first.open()?, optional(&seconds[0])?, optional(&seconds[1])?);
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
        home: Home<'_, 'a>,
        nodes: usize,
        edges: usize,
    ) -> Result<Self, LayoutError> {
        let sections = home.sections;
        if !sections.contains(COUNTS) {
            return Ok(Self {
                rows: Rows::None,
                ways: None,
                edges,
                names: None,
                entries: Vec::new(),
            });
        }
        let [rows, of_nodes, of_edges] = sections.counts(COUNTS)?;
        let kinds = [Rows::None, Rows::Arcs, Rows::Edges, Rows::EdgesByName];
        let least = usize::from(of_edges > 0);
        let expected = format_args!("a kind of rows from {least} to 3");
        LayoutError::require(COUNTS, (least..kinds.len()).contains(&rows), expected, rows)?;
        let rows = kinds[rows];
        let alone =
            |name, rows| Part::new(home, name, sections.get(name)?.bytes, (rows, Subject::Edges));
        let ways = (rows != Rows::None).then(|| {
            match home.track(sections, WAYS_LANE, Subject::Edges)? {
                Some(track) => Ok(Either::Right(track)),
                None => alone(WAYS, edges)?.open_alone().map(Either::Left),
            }
        });
        let names = alone(NAMES, of_nodes + of_edges)?;
        let ends = PackedInts::open(sections, ENDS, of_nodes + 3 * of_edges)?;
        let (bytes, mut ends, mut start) = (sections.get(PARTS)?.bytes, ends.iter(), 0);
        let mut next = || {
            let end = ends.next().unwrap_or(0) as usize;
            let misplaced = || LayoutError::expecting(ENDS, "ascending ends of parts", end);
            bytes.get(std::mem::replace(&mut start, end)..end).ok_or_else(misplaced)
        };

        let mut entries = Vec::new();
        for (index, name) in names.open_alone::<&str>()?.iter().enumerate() {
            let (of, rows) = if index < of_nodes {
                (Of::Node, (nodes, Subject::Nodes))
            } else {
                (Of::Edge, (edges, Subject::Edges))
            };
            let (first, mut seconds) = (Part::new(home, PARTS, next()?, rows)?, [None, None]);
            for second in seconds.iter_mut().filter(|_| of == Of::Edge) {
                let bytes = Some(next()?).filter(|bytes| !bytes.is_empty());
                *second = bytes.map(|bytes| Part::new(home, PARTS, bytes, rows)).transpose()?;
            }
            let name = name.ok_or_else(|| LayoutError::expecting(NAMES, "a name", "a gap"))?;
            let entry = Entry { name, of, kind: Kind::Integer, first, seconds };
            entries.push(Entry { kind: Parts::<Value>::open(&entry)?.first.kind(), ..entry });
        }
        LayoutError::check(ENDS, "the end of the last part", bytes.len(), start)?;
        let has_tokens =
            entries.iter().flat_map(Entry::parts).any(|part| part.token_bytes().is_some());
        LayoutError::check(
            TOKENS,
            "whether a column has tokens",
            has_tokens,
            sections.contains(TOKENS),
        )?;
        Ok(Self { rows, ways: ways.transpose()?, edges, names: Some(names), entries })
    }

    pub(crate) fn entries(&self, of: Of) -> impl Iterator<Item = &Entry<'a>> + Clone {
        self.entries.iter().filter(move |entry| entry.of == of)
    }

    /// The column of this name, with values of the type `T`. An error lists the `known` names.
    pub(crate) fn column<'s, 'n, T: Item<'s>>(
        &'s self,
        of: Of,
        wanted: &str,
        known: impl Iterator<Item = &'n str>,
    ) -> Result<Parts<'s, T>, Error> {
        let name = || wanted.to_owned();
        match self.entries(of).find(|entry| entry.name == wanted) {
            Some(entry) if T::reads(entry.kind) => Ok(Parts::open(entry)?),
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
                let way = ways.as_ref().either(|own| own.get(edge), |track| track.get(edge));
                way.is_none_or(|way| (way == UP) == (tail < head))
            }
            _ => true,
        }
    }

    fn ways(&self) -> impl Iterator<Item = Option<i64>> + Clone {
        let all = |ways| {
            Either::map_either(ways, Column::iter, |track: &'_ Track| scan(track, 0..self.edges))
        };
        self.ways.iter().map(Either::as_ref).flat_map(all)
    }

    /// The rows on these edges, which are all, by id. `precedes` compares the names of two nodes.
    pub(crate) fn rows_on(
        &self,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
        precedes: impl Fn(usize, usize) -> bool + Clone,
    ) -> impl Iterator<Item = PackedEdge> + Clone {
        let mut ways = self.ways();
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
        edges: impl Iterator<Item = (usize, usize)>,
    ) -> Result<(), LayoutError> {
        let Some(names) = &self.names else { return Ok(()) };
        names.open_alone::<&str>()?.validate().map_err(|error| error.inside(NAMES))?;
        let mut names = HashSet::new();
        let are_new = self.entries.iter().map(|e| names.insert((e.of == Of::Node, e.name)));
        LayoutError::each(NAMES, "different names", are_new)?;

        let mut has_two_rows = Vec::new();
        if let Some(ways) = &self.ways {
            either::for_both!(ways, ways => ways.validate()).map_err(|error| error.inside(WAYS))?;
            let fits = self.ways().zip(edges).map(|(way, (u, v))| {
                has_two_rows.push(self.rows == Rows::Arcs && way.is_none() && u != v);
                way.is_none_or(|way| u != v && (way == UP || way == DOWN))
            });
            LayoutError::each(WAYS, "ways that fit their edges", fits)?;
        }
        let check = |e: &Entry| Parts::<Value>::open(e)?.validate(&has_two_rows);
        self.entries.iter().try_for_each(check)
    }
}
