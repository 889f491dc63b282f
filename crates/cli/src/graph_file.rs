//! Writing a graph in one of the users' formats, for `decode`, `generate` and `check --witness`.

use crate::console::Console;
use crate::failure::{Result, fail};
use crate::output::{Target, Targets};
use flate2::write::GzEncoder;
use planarpack_io::{Compression, Format, WriteError, Writer};
use std::io::{self, Write};
use std::path::Path;

/// A checked target, with the format and compression that it is to have.
pub(crate) struct GraphFile {
    pub(crate) target: Target,
    pub(crate) format: Format,
    gzip: bool,
}

pub(crate) fn has_packed_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("plp"))
}

impl GraphFile {
    /// Without a `format`, the extension names one, or else it is an edge list.
    pub(crate) fn new(targets: &mut Targets, path: &Path, format: Option<Format>) -> Result<Self> {
        let target = targets.add(path)?;
        let name = target.name();
        if format.is_none() && has_packed_extension(path) {
            return fail(format!(
                "{name}: .plp is for packed graphs, which `planarpack encode` makes"
            ));
        }
        let format = format.or(Format::from_path(path)).unwrap_or(Format::EdgeList);
        if !format.can_write() {
            let written = Vec::from_iter(
                Format::ALL.iter().copied().filter(|f| f.can_write()).map(Format::name),
            );
            let refusal = WriteError::ReadOnly(format);
            return fail(format!("{refusal}; the formats to write are {}", written.join(", ")));
        }
        match Compression::from_path(path) {
            None => Ok(Self { target, format, gzip: false }),
            Some(Compression::Gzip) => Ok(Self { target, format, gzip: true }),
            Some(_) => fail(format!(
                "{name}: only .gz is written compressed; for the others, pipe `-o -` to a compressor"
            )),
        }
    }

    /// Writes the graph, and notes what the format changed.
    pub(crate) fn write(
        &self,
        writer: &Writer,
        edges: impl Iterator<Item = (usize, usize)>,
        targets: &mut Targets,
        console: &mut Console,
    ) -> Result {
        let mut notes = Vec::new();
        let plain = |out: &mut dyn Write| {
            notes = writer.write(edges, out).map_err(|error| match error {
                WriteError::Io(error) => error,
                refusal => io::Error::other(refusal),
            })?;
            Ok(())
        };
        targets.write(&self.target, console, |out| {
            if !self.gzip {
                return plain(out);
            }
            let mut gzip = GzEncoder::new(out, flate2::Compression::default());
            plain(&mut gzip)?;
            gzip.finish().map(drop)
        })?;
        notes.iter().for_each(|note| console.note(note));
        Ok(())
    }
}
