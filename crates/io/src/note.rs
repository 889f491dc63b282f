//! Remarks on what was left out, assumed or changed.

use std::fmt;

/// Something that a user should hear about, though the work succeeded. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: NoteKind,
    text: String,
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoteKind {
    /// Weights, coordinates, directions or attributes were left out.
    LeftOut,
    /// Rows were skipped as a title, a header or a size line.
    Header,
    /// The file has a second reading, which an option selects.
    Ambiguous,
    /// Names or values that are not UTF-8 were read as Windows-1252.
    Encoding,
    /// The file is unusual, in a way that may be a mistake.
    Irregular,
    /// The output differs from the graph, as its format demands.
    Changed,
}

impl Note {
    pub(crate) fn new(kind: NoteKind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into() }
    }

    /// The one note that lists the things marked `true`, if there are any, and how to keep them.
    pub(crate) fn left_out(things: &[(bool, &str)], remedy: &str) -> Option<Self> {
        let things: Vec<&str> = things.iter().filter(|t| t.0).map(|t| t.1).collect();
        let text = format!("left out: {}{remedy}", things.join(", "));
        (!things.is_empty()).then(|| Self::new(NoteKind::LeftOut, text))
    }

    pub(crate) fn legacy(what: &str, example: &str) -> Self {
        let text = format!(
            "{what} that are not UTF-8 were read as Windows-1252, such as {example}; \
             --encoding chooses another code page"
        );
        Self::new(NoteKind::Encoding, text)
    }

    /// What the note is about.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
