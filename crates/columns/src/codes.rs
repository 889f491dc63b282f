//! The integer of each row, as a column holds it itself: the first three steps to a value.

use crate::LayoutError;
use crate::binned::{BLOCK, Binned};
use crate::subset::Subset;
use planarpack_bits::Sections;
use std::ops::Range;

pub(crate) const FILLED: &str = "filled";
pub(crate) const RUNS: &str = "runs";
pub(crate) const VALUES: &str = "values";

#[derive(Clone)]
pub(crate) struct Codes<'a> {
    pub(crate) filled: Subset<'a>,
    runs: Subset<'a>,
    pub(crate) values: Binned<'a>,
}

impl<'a> Codes<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, rows: usize) -> Result<Self, LayoutError> {
        let filled = Subset::open(sections, FILLED, rows)?;
        let runs = Subset::open(sections, RUNS, filled.count())?;
        let values = Binned::open(sections, VALUES)?;
        LayoutError::check(VALUES, "the number of values", runs.count(), values.len())?;
        Ok(Self { filled, runs, values })
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> Option<i64> {
        Some(self.values.get(self.runs.rank(self.filled.index_of(row)? + 1).wrapping_sub(1)))
    }

    /// What `read` makes of each row. It is called once for a run.
    pub(crate) fn iter<T: Copy>(
        &self,
        rows: usize,
        read: impl Fn(i64) -> Option<T> + Clone,
    ) -> impl ExactSizeIterator<Item = Option<T>> + Clone {
        let (mut is_filled, mut starts_run) = (self.filled.scan(), self.runs.scan());
        let (mut values, mut rank, mut value) = (self.values.iter(), 0, None);
        (0..rows).map(move |row| {
            if !is_filled(row) {
                return None;
            }
            if starts_run(rank) {
                value = values.next().and_then(&read);
            }
            rank += 1;
            value
        })
    }

    #[inline]
    pub(crate) fn range(
        &self,
        rows: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Option<i64>> + Clone {
        let (mut rank, mut block, mut codes) =
            (self.filled.rank(rows.start.min(rows.end)), usize::MAX, [0; BLOCK]);
        let (mut is_filled, mut starts_run) =
            (self.filled.scan_from(rows.start), self.runs.scan_from(rank));
        let mut run = self.runs.rank(rank).wrapping_sub(1);
        rows.map(move |row| {
            if !is_filled(row) {
                return None;
            }
            (run, rank) = (run.wrapping_add(starts_run(rank).into()), rank + 1);
            if block != run / BLOCK {
                block = run / BLOCK;
                self.values.block(block, &mut codes);
            }
            Some(codes[run % BLOCK])
        })
    }

    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.filled.validate(FILLED)?;
        self.runs.validate(RUNS)?;
        let starts_with_run = self.filled.count() == 0 || self.runs.index_of(0).is_some();
        LayoutError::require(RUNS, starts_with_run, "a run that starts at value 0", "none")?;
        self.values.validate(VALUES)
    }
}
