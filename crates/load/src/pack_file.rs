//! From a file to a packed graph in one call.

use crate::words::with_file_last;
use crate::{Plan, Source};
use planarpack_io::ReadOptions;
use planarpack_pack::{Error, PackOptions, Packed};
use std::path::Path;

/// Packs a file in any format with its names and data, to the bytes that the command line writes.
/// It also returns the notes on what was assumed or left out, as text with the file's name last.
/// A [`Plan`] does the same in steps, and gives the notes as values.
///
/// `read` says what to keep, and the file's names, directions and columns replace any in `options`.
///
/// # Errors
/// Those of [`Source::open`], [`Source::one_graph`], [`Plan::new`] and [`Plan::pack`].
///
/// # Examples
///
/// ```
/// use planarpack_load::{Keep, PackOptions, ReadOptions, pack_file};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("roads.csv");
/// std::fs::write(&path, "from,to,km\nBern,Thun,30\nThun,Spiez,11\n")?;
/// let mut read = ReadOptions::default();
/// read.keep = Keep::All;
/// let (packed, _notes) = pack_file(&path, &read, &PackOptions::new())?;
///
/// let graph = packed.into_graph()?;
/// let (bern, km) = (graph.names().node("Bern").unwrap(), graph.edge_column::<i64>("km")?);
/// assert!(graph.outgoing(bern).map(|road| km.along(road)).eq([Some(30)]));
/// # Ok::<(), planarpack_load::Error>(())
/// ```
pub fn pack_file(
    path: impl AsRef<Path>,
    read: &ReadOptions,
    options: &PackOptions,
) -> Result<(Packed, Vec<String>), Error> {
    let outcome = Plan::new(Source::open(path, read)?.one_graph(None)?, options)?.pack()?;
    let line = |note| with_file_last(note, |setting| Some(setting.to_string()));
    Ok((outcome.packed, outcome.notes.iter().map(line).collect()))
}
