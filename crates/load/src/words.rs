//! Paths and counts, as messages put them.

use planarpack_file::Error;
use planarpack_io::{Compression, Fact, Note, NoteKind, Setting, worded};
use std::path::Path;

/// Whether a path stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Whether the extension, before any of a compression, is this one.
pub fn has_extension(path: &Path, wanted: &str) -> bool {
    let plain = Compression::from_path(path).and(path.file_stem()).map_or(path, Path::new);
    plain.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// The message of an error that came of the input at `path`, with options in the words of `spell`.
pub fn describe(error: &Error, path: &Path, spell: fn(&Setting) -> Option<String>) -> String {
    match matches!(error, Error::Read(_)) || error.shortage().is_some() {
        true => error.worded(spell),
        false => format!("{}: {}", name_of(path), error.worded(spell)),
    }
}

/// A note for programs that get only its text, and tell notes apart by how they start.
pub fn with_file_last(note: &Note, spell: fn(&Setting) -> Option<String>) -> String {
    let file = note.file().map_or(String::new(), |file| format!(" (in {file})"));
    worded(note.text(), note.remedies(), spell) + &file
}

/// `1 edge`, `2 edges`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The note that a graph was made simple, unless it was so already.
pub fn merged(repeats: usize, loops: usize) -> Option<Note> {
    let text = [count(repeats, "repeated edge"), count(loops, "loop")].join(" and dropped ");
    let note = Note::new(NoteKind::Changed, format!("merged {text}"));
    (repeats + loops > 0).then(|| note.stating(Fact::Merged { repeats, loops }))
}
