//! An edge with a direction, and the values that go with it.

use super::{PARTS, inside, open_column};
use crate::LayoutError;
use planarpack_columns::{Column, Item, Kind, Value, Values};
use std::fmt;

/// An edge, taken from one of its ends to the other. Both ways along an edge have the same id.
///
/// With the feature `petgraph` it is also the edge that petgraph's algorithms see. Unlike petgraph's
/// own graphs, a `&PackedGraph` lists a loop twice at its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedEdge {
    source: usize,
    target: usize,
    id: usize,
}

impl PackedEdge {
    #[inline]
    pub(crate) fn new(source: usize, target: usize, id: usize) -> Self {
        Self { source, target, id }
    }

    /// The packed number of the end that it leaves.
    #[inline]
    pub fn tail(&self) -> usize {
        self.source
    }

    /// The packed number of the end that it reaches.
    #[inline]
    pub fn head(&self) -> usize {
        self.target
    }

    /// The edge id.
    #[inline]
    pub fn edge(&self) -> usize {
        self.id
    }
}

/// A column of the edges, read in place in constant time. The two arcs of an edge may have
/// different values, and only then are both stored.
///
/// ```
/// use planarpack::{Columns, PackOptions};
///
/// let minutes = Columns::new().with("minutes", &[25, 10][..]);
/// let options = PackOptions::new().directed(true).edge_data(&minutes);
/// let packed = planarpack::pack_edges([(0, 1), (1, 0)], &options)?;
/// let (graph, numbers) = (packed.graph()?, packed.numbers());
/// let valley = numbers[0] as usize;
/// assert_eq!(graph.edge_count(), 1);
///
/// let minutes = graph.edge_column::<i64>("minutes")?;
/// assert!(graph.outgoing(valley).map(|arc| minutes.along(arc)).eq([Some(25)]));
/// assert!(graph.incoming(valley).map(|arc| minutes.along(arc)).eq([Some(10)]));
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone)]
pub struct EdgeColumn<'a, T = Value<'a>> {
    pub(crate) first: Column<'a, T>,
    /// The values of arcs that go down, where they differ from those of their reverses.
    second: Option<Box<Column<'a, T>>>,
    /// It is filled where such an arc has a gap instead.
    second_gaps: Option<Box<Column<'a, i64>>>,
}

impl<'a> EdgeColumn<'a> {
    pub(super) fn open(parts: [&'a [u8]; 3], rows: usize) -> Result<Self, LayoutError> {
        fn optional<'a, T: Item<'a>>(
            bytes: &'a [u8],
            rows: usize,
        ) -> Result<Option<Box<Column<'a, T>>>, LayoutError> {
            (!bytes.is_empty()).then(|| open_column(PARTS, bytes, rows).map(Box::new)).transpose()
        }
        let first: Column = open_column(PARTS, parts[0], rows)?;
        let (second, second_gaps) = (optional(parts[1], rows)?, optional(parts[2], rows)?);
        // Decimals of two scales could not be unpacked into one column.
        let of = |column: &Column| (column.kind(), column.scale());
        let are_alike = second.as_deref().is_none_or(|second| of(second) == of(&first));
        LayoutError::check(PARTS, "both arcs having values of one type", true, are_alike)?;
        Ok(Self { first, second, second_gaps })
    }

    pub(super) fn typed<T: Item<'a>>(self) -> Option<EdgeColumn<'a, T>> {
        let second = self.second.and_then(|second| second.typed()).map(Box::new);
        Some(EdgeColumn { first: self.first.typed()?, second, second_gaps: self.second_gaps })
    }

    /// The values of these arcs.
    pub(crate) fn unpack(&self, arcs: impl Iterator<Item = PackedEdge>) -> Values {
        let mut values = Values::new(self.kind());
        values.extend(arcs.map(|arc| self.along(arc)));
        values
    }

    /// Checks the parts, and that only an edge with two rows has a second value or gap.
    pub(super) fn validate(&self, has_two_rows: &[bool]) -> Result<(), LayoutError> {
        fn check<'a, T: Item<'a>>(
            part: &Column<'a, T>,
            allowed: &[bool],
        ) -> Result<(), LayoutError> {
            part.validate().map_err(|error| inside(PARTS, error))?;
            let fits = part.iter().zip(allowed).all(|(value, &allowed)| allowed || value.is_none());
            LayoutError::check(PARTS, "each second value having its arc", true, fits)
        }
        check(&self.first, &[])?;
        self.second.iter().try_for_each(|second| check(second, has_two_rows))?;
        self.second_gaps.iter().try_for_each(|gaps| check(gaps, has_two_rows))
    }
}

impl<'a, T: Item<'a>> EdgeColumn<'a, T> {
    /// The type of the values as they were packed.
    pub fn kind(&self) -> Kind {
        self.first.kind()
    }

    /// The value of an edge, or `None` at a gap. If its two arcs differ, this is the value of the one
    /// from the lower packed number.
    ///
    /// # Panics
    /// If `edge` is out of range.
    #[inline]
    #[track_caller]
    pub fn get(&self, edge: usize) -> Option<T> {
        self.first.get(edge)
    }

    /// The value of an arc, or of an edge of a graph that is not directed.
    #[inline]
    pub fn along(&self, arc: PackedEdge) -> Option<T> {
        if arc.source > arc.target {
            if let Some(value) = self.second.as_ref().and_then(|second| second.get(arc.id)) {
                return Some(value);
            }
            if self.second_gaps.as_ref().is_some_and(|gaps| gaps.get(arc.id).is_some()) {
                return None;
            }
        }
        self.get(arc.id)
    }

    /// The first edge with such a value on either of its arcs, and that value.
    pub(crate) fn find(&self, wanted: impl Fn(T) -> bool) -> Option<(usize, T)>
    where
        T: Copy,
    {
        let mut parts = [&self.first].into_iter().chain(self.second.as_deref());
        parts.find_map(|part| {
            part.iter()
                .enumerate()
                .find_map(|(edge, value)| Some((edge, value.filter(|&value| wanted(value))?)))
        })
    }

    /// What [`get`](Self::get) gives for each edge id in turn, in one pass.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<T>> + Clone {
        self.first.iter()
    }
}

impl<T> fmt::Debug for EdgeColumn<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("EdgeColumn").field(&self.first).finish()
    }
}
