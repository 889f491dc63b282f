//! From a user's file to a packed graph. The command line and the Python package share these steps, of
//! which only [`pack_file`] is stable.

#![allow(missing_docs, missing_debug_implementations)]

mod loaded;
mod memory;
mod pack;
mod places;
mod source;

pub use loaded::{Loaded, undrawn, unpack_edge_column, unpack_edge_data, unpack_faces};
pub use memory::Cost;
pub use pack::Outcome;
pub use places::{FAR, Places, axes};
pub use source::{Source, has_extension, is_dash, name_of, read_nodes, read_packed};

use crate::{Error, PackOptions, Packed};
use planarpack_io::ReadOptions;
use std::path::Path;

type Result<T = (), E = Error> = std::result::Result<T, E>;

/// Packs a file in any format with its names and data, to the bytes that `planarpack encode` writes. It also
/// returns the notes on what was assumed or left out.
///
/// `read` says what to keep, and the file's names, directions and columns replace any in `options`. On
/// Linux, a graph that would not fit the memory is an [`Error::Io`].
///
/// ```
/// use planarpack::{PackOptions, io::{Keep, ReadOptions}};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("roads.csv");
/// std::fs::write(&path, "from,to,km\nBern,Thun,30\nThun,Spiez,11\n")?;
/// let mut read = ReadOptions::default();
/// read.keep = Keep::All;
/// let (packed, _notes) = planarpack::pack_file(&path, &read, &PackOptions::new())?;
///
/// let graph = packed.into_graph()?;
/// let (bern, km) = (graph.names().node("Bern").unwrap(), graph.edge_column::<i64>("km")?);
/// assert!(graph.outgoing(bern).map(|road| km.along(road)).eq([Some(30)]));
/// # Ok::<(), planarpack::Error>(())
/// ```
pub fn pack_file(
    path: impl AsRef<Path>,
    read: &ReadOptions,
    options: &PackOptions,
) -> Result<(Packed, Vec<String>)> {
    let loaded = Source::open(path.as_ref(), read, |bytes, _| bytes)?.one_graph(None)?;
    let mut notes = Vec::from_iter(loaded.input.notes.iter().map(ToString::to_string));
    let outcome = loaded.pack(read, options, true, &mut |note| notes.push(note.into()))?;
    Ok((outcome.packed, notes))
}

/// The message of an error that came of the input at `path`.
pub fn describe(error: &Error, path: &Path) -> String {
    match error {
        Error::Read(_) => error.to_string(),
        Error::Io(cause) if cause.kind() == std::io::ErrorKind::OutOfMemory => error.to_string(),
        _ => format!("{}: {error}", name_of(path)),
    }
}

fn unsuitable<T>(why: impl Into<String>) -> Result<T> {
    Err(Error::Unsuitable(why.into()))
}

/// `1 edge`, `2 edges`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
