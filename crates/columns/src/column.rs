//! Reading a column.
//!
//! A column is a [`Sections`] of its own. A row finds its value in four steps, of which a column
//! stores only those that it needs:
//!
//! | Section | Content | The step |
//! |---|---|---|
//! | `column` | counts: the rows, the kind, the scale plus 1 or else 0, the entries of `table` | |
//! | `filled` | a [`Subset`] of the rows: those with a value | from a row to the rank of its value |
//! | `runs` | a [`Subset`] of the values: those that start a run | from there to its run |
//! | `values` | a [`Binned`] list | from a run to an integer |
//! | `table` | a dictionary, as [`PackedInts`] | from that integer to the one that it stands for |
//! | `text` | the different strings, end to end | |
//! | `grid` | an origin and a step, as `f64`s, if the kind is [`ON_GRID`] | from an integer to a float |
//!
//! `table` holds zigzagged integers, or for text the end of each string in `text`.

use crate::binned::{BLOCK, Binned};
use crate::floats::{Float, Grid, POWERS};
use crate::subset::Subset;
use crate::{Decimal, Item, Kind, LayoutError, Value, unzigzag};
use planarpack_bits::{PackedInts, Sections};
use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

pub(crate) const COUNTS: &str = "column";
pub(crate) const FILLED: &str = "filled";
pub(crate) const RUNS: &str = "runs";
pub(crate) const VALUES: &str = "values";
pub(crate) const TABLE: &str = "table";
pub(crate) const TEXT: &str = "text";
pub(crate) const GRID: &str = "grid";

/// The kinds, by their numbers in the bytes.
pub(crate) const KINDS: [Kind; 6] =
    [Kind::Integer, Kind::Decimal, Kind::F32, Kind::F64, Kind::Text, Kind::F64];
/// The number of the floats that lie on a grid.
pub(crate) const ON_GRID: usize = 5;

/// A list of *rows*, each with a value or a *gap*, read in place from what a `pack_` function wrote.
///
/// It gives its values as `T`: at first as a [`Value`] of any kind, and after [`typed`](Self::typed)
/// as plain numbers or strings. It borrows the bytes, and holds about 2 KiB beside them.
///
/// ```
/// use planarpack_columns::{Column, Kind, Value, pack_text};
///
/// let bytes = pack_text([Some("primary"), None, Some("")]);
/// let column = Column::from_bytes(&bytes)?;
/// assert_eq!((column.kind(), column.len(), column.gap_count()), (Kind::Text, 3, 1));
/// assert_eq!((column.get(0), column.get(1)), (Some(Value::Text("primary")), None));
/// assert!(column.typed::<i64>().is_none());
/// # Ok::<(), planarpack_columns::LayoutError>(())
/// ```
#[derive(Clone)]
pub struct Column<'a, T = Value<'a>> {
    parts: Parts<'a>,
    item: PhantomData<fn() -> T>,
}

#[derive(Clone)]
struct Parts<'a> {
    rows: usize,
    kind: Kind,
    scale: Option<u8>,
    grid: Option<Grid>,
    filled: Subset<'a>,
    runs: Subset<'a>,
    values: Binned<'a>,
    table: Option<PackedInts<&'a [u8]>>,
    text: &'a [u8],
}

impl<'a> Column<'a> {
    /// Borrows a column at any alignment, in constant time. It checks only the lengths of the parts,
    /// so damaged bytes may give wrong values, but never a panic, a hang or undefined behaviour.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        let sections = Sections::from_bytes(bytes)?;
        let [rows, kind, scale, entries] = sections.counts(COUNTS)?;
        let grid = (kind == ON_GRID).then(|| open_grid(&sections)).transpose()?;
        let (kind, scale) = kind_and_scale(kind, scale)?;
        let filled = Subset::open(&sections, FILLED, rows)?;
        let runs = Subset::open(&sections, RUNS, filled.count())?;
        let values = Binned::open(&sections, VALUES)?;
        LayoutError::check(VALUES, "the number of values", runs.count(), values.len())?;
        LayoutError::at_most(COUNTS, "entries in the table", values.len(), entries)?;
        let has_table = entries > 0 || kind == Kind::Text;
        let table = has_table.then(|| PackedInts::open(&sections, TABLE, entries)).transpose()?;
        let text = if kind == Kind::Text { sections.get(TEXT)?.bytes } else { &[] };
        let parts = Parts { rows, kind, scale, grid, filled, runs, values, table, text };
        Ok(Self { parts, item: PhantomData })
    }
}

fn open_grid(sections: &Sections<&[u8]>) -> Result<Grid, LayoutError> {
    let bits = PackedInts::open(sections, GRID, 2)?;
    LayoutError::check(GRID, "the length in bits", 128, bits.size_bits())?;
    Ok(Grid([bits.get(0), bits.get(1)]))
}

fn kind_and_scale(kind: usize, scale: usize) -> Result<(Kind, Option<u8>), LayoutError> {
    LayoutError::at_most(COUNTS, "as the kind", KINDS.len() - 1, kind)?;
    let kind = KINDS[kind];
    let scales = match kind {
        Kind::Integer | Kind::Text => 0..=0,
        Kind::Decimal => 1..=256,
        Kind::F32 | Kind::F64 => 0..=POWERS.len(),
    };
    let expected = format_args!("a stored scale in {scales:?}");
    LayoutError::require(COUNTS, scales.contains(&scale), expected, scale)?;
    Ok((kind, scale.checked_sub(1).map(|scale| scale as u8)))
}

impl<'a, T: Item<'a>> Column<'a, T> {
    /// The same column with values of the type `U`, if that [reads](Item) its kind.
    pub fn typed<U: Item<'a>>(&self) -> Option<Column<'a, U>> {
        U::reads(self.kind()).then(|| Column { parts: self.parts.clone(), item: PhantomData })
    }

    /// The type of the values as they were packed.
    pub fn kind(&self) -> Kind {
        self.parts.kind
    }

    /// The scale of the values, if they are decimals.
    pub fn scale(&self) -> Option<u8> {
        self.parts.scale.filter(|_| self.kind() == Kind::Decimal)
    }

    pub(crate) fn grid(&self) -> Option<Grid> {
        self.parts.grid
    }

    /// The number of rows, with the gaps.
    #[inline]
    pub fn len(&self) -> usize {
        self.parts.rows
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of rows without a value.
    pub fn gap_count(&self) -> usize {
        self.len() - self.parts.filled.count()
    }

    /// The value of a row, or `None` at a gap. It takes constant time, and for a string a pass
    /// that checks its UTF-8.
    ///
    /// # Panics
    /// If `row` is out of range.
    #[inline]
    #[track_caller]
    pub fn get(&self, row: usize) -> Option<T> {
        let parts = &self.parts;
        assert!(row < parts.rows, "row {row} is out of range: there are {} rows", parts.rows);
        let run = parts.runs.rank(parts.filled.index_of(row)? + 1).wrapping_sub(1);
        T::from_value(parts.value(parts.values.get(run)))
    }

    /// What [`get`](Self::get) gives for each row in turn, in one pass that is several times faster.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<T>> + Clone {
        let parts = &self.parts;
        let (mut is_filled, mut starts_run) = (parts.filled.scan(), parts.runs.scan());
        let (mut values, mut rank, mut value) = (parts.values.iter(), 0, None);
        (0..parts.rows).map(move |row| {
            if !is_filled(row) {
                return None;
            }
            if starts_run(rank) {
                value = values.next().and_then(|stored| T::from_value(parts.value(stored)));
            }
            rank += 1;
            value
        })
    }

    /// What [`get`](Self::get) gives for each of these rows in turn. It decodes each block once.
    ///
    /// # Panics
    /// If a row is out of range.
    #[inline]
    #[track_caller]
    pub fn range(&self, rows: Range<usize>) -> impl ExactSizeIterator<Item = Option<T>> + Clone {
        let parts = &self.parts;
        assert!(rows.end <= parts.rows, "{rows:?} is out of range: there are {} rows", parts.rows);
        let (mut rank, mut block, mut codes) =
            (parts.filled.rank(rows.start.min(rows.end)), usize::MAX, [0; BLOCK]);
        let (mut is_filled, mut starts_run) =
            (parts.filled.scan_from(rows.start), parts.runs.scan_from(rank));
        let mut run = parts.runs.rank(rank).wrapping_sub(1);
        rows.map(move |row| {
            if !is_filled(row) {
                return None;
            }
            (run, rank) = (run.wrapping_add(starts_run(rank).into()), rank + 1);
            if block != run / BLOCK {
                block = run / BLOCK;
                parts.values.block(block, &mut codes);
            }
            T::from_value(parts.value(codes[run % BLOCK]))
        })
    }

    /// Checks every part, in time linear in the bytes. After it passes, [`get`](Self::get) and
    /// [`iter`](Self::iter) agree. It is no checksum: a changed value is still a value.
    pub fn validate(&self) -> Result<(), LayoutError> {
        let Parts { kind, scale, filled, runs, values, table, text, .. } = &self.parts;
        filled.validate(FILLED)?;
        runs.validate(RUNS)?;
        let starts_with_run = filled.count() == 0 || runs.index_of(0).is_some();
        LayoutError::require(RUNS, starts_with_run, "a run that starts at value 0", "none")?;
        values.validate(VALUES)?;
        if let Some(table) = table {
            let in_table = |code| (code as u64) < table.len() as u64;
            LayoutError::every(
                VALUES,
                format_args!("codes below {}", table.len()),
                values.iter(),
                in_table,
            )?;
        }
        match (kind, table) {
            (Kind::Text, Some(ends)) => {
                let text =
                    str::from_utf8(text).map_err(|e| LayoutError::expecting(TEXT, "UTF-8", e))?;
                LayoutError::sorted(TABLE, ends.iter())?;
                let cuts = |end| text.is_char_boundary(end as usize);
                LayoutError::every(TABLE, "ends of characters", ends.iter(), cuts)?;
                LayoutError::check(
                    TABLE,
                    "the last end",
                    text.len() as u64,
                    ends.iter().next_back().unwrap_or(0),
                )
            }
            (Kind::F32, _) if scale.is_none() => {
                let integers = values.iter().map(|code| self.parts.integer(code));
                LayoutError::every(VALUES, "32-bit numbers", integers, |n| i32::try_from(n).is_ok())
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Parts<'a> {
    /// What an integer of `values` stands for.
    #[inline(always)]
    fn value(&self, code: i64) -> Value<'a> {
        let scale = self.scale;
        match self.kind {
            Kind::Integer => Value::Integer(self.integer(code)),
            Kind::Decimal => Value::Decimal(Decimal::new(self.integer(code), scale.unwrap_or(0))),
            Kind::F32 => Value::F32(Float::from_stored(self.integer(code), scale)),
            Kind::F64 => Value::F64(match self.grid {
                Some(grid) => grid.at(self.integer(code)),
                None => Float::from_stored(self.integer(code), scale),
            }),
            Kind::Text => Value::Text(self.string(code as usize).unwrap_or_default()),
        }
    }

    #[inline(always)]
    fn integer(&self, code: i64) -> i64 {
        self.table.as_ref().map_or(code, |table| unzigzag(table.get(code as usize)))
    }

    #[inline]
    fn string(&self, entry: usize) -> Option<&'a str> {
        // The table reads as 0 past its end, which is where the entry before the first wraps to.
        let ends = self.table.as_ref()?;
        let [start, end] = [entry.wrapping_sub(1), entry].map(|entry| ends.get(entry) as usize);
        str::from_utf8(self.text.get(start..end)?).ok()
    }
}

impl<T> fmt::Debug for Column<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Parts { kind, rows, .. } = &self.parts;
        f.debug_struct("Column").field("kind", kind).field("len", rows).finish_non_exhaustive()
    }
}
