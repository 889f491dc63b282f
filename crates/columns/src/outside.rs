//! What a file can hold for a column, in a form that this crate need not know.

use crate::LayoutError;
use std::ops::Range;
use std::panic::RefUnwindSafe;

/// The most rows that a pass asks for at a time. A longer one starts with few, in case it is cut short.
pub(crate) const STRETCH: usize = 1 << 16;
const FIRST_STRETCH: usize = 1 << 8;

/// A *word* for each row that is no gap: an integer, the units of a decimal, the place on a grid, the bits
/// of any other float, or the number of a string.
pub trait Words: Sync + RefUnwindSafe {
    /// The word of a row.
    fn get(&self, row: usize) -> Option<i64>;

    /// Writes the words of the rows from `first` on.
    fn fill(&self, first: usize, out: &mut [Option<i64>]);

    /// Checks all that holds them.
    fn validate(&self) -> Result<(), LayoutError>;
}

/// The different strings of a column.
pub trait Strings: Sync + RefUnwindSafe {
    /// The string with this number, unless it is damaged or there is none.
    fn get(&self, entry: usize) -> Option<&str>;

    /// Checks all that holds them.
    fn validate(&self) -> Result<(), LayoutError>;
}

/// The words of these rows in turn.
pub fn scan(
    words: &dyn Words,
    rows: Range<usize>,
) -> impl ExactSizeIterator<Item = Option<i64>> + Clone {
    let (mut first, end, mut stretch) = (rows.start, rows.end, Vec::new());
    let least = if rows.len() > STRETCH { FIRST_STRETCH } else { STRETCH };
    rows.map(move |row| {
        if row.wrapping_sub(first) >= stretch.len() {
            first = row;
            stretch.resize((4 * stretch.len()).clamp(least, STRETCH).min(end - row), None);
            words.fill(row, &mut stretch);
        }
        stretch[row - first]
    })
}
