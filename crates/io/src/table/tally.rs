//! Counting the rows that a note is about.

use crate::bytes::source::Source;
use crate::error::shown;
use crate::note::Note;

/// A number of rows, and what and where the first is.
#[derive(Default)]
pub(crate) struct Tally(pub(crate) u64, pub(crate) String);

impl Tally {
    pub(crate) fn add(&mut self, text: &[u8], source: &Source) {
        if self.0 == 0 {
            self.1 = format!("{} on line {}", shown(text), source.line_number());
        }
        self.0 += 1;
    }

    /// The note on comments that have the shape of a row of the table.
    pub(crate) fn of_comments(self) -> Option<Note> {
        let Self(count @ 1.., at) = self else { return None };
        let rows = if count == 1 { "row" } else { "rows" };
        Some(Note::irregular(format!(
            "skipped {count} {rows} with `#` or `%` in front, first {at}; \
             a name that starts so needs double quotes"
        )))
    }
}
