//! Writing a graph in one of the users' formats, for `decode`, `generate` and `check --witness`.

use crate::console::Console;
use crate::failure::{Result, fail};
use crate::flags::flag;
use crate::output::{Target, Targets};
use planarpack::Error;
use planarpack::load::raw::has_extension;
use planarpack_io::{Format, Note, WriteError, Writer};
use std::io::{self, Write};
use std::path::Path;

/// A checked target, with the format that it is to have.
pub(crate) struct GraphFile {
    pub(crate) target: Target,
    pub(crate) format: Format,
}

/// Notes that a file gets `content`, if its extension promises a graph.
pub(crate) fn note_if_named_as_graph(path: &Path, content: &str, console: &mut Console) {
    if has_extension(path, "plp") || Format::from_path(path).is_some() {
        console.note(format_args!("{} gets {content}, despite its extension", path.display()));
    }
}

impl GraphFile {
    /// Without a `format`, the extension names one, or else it is the `usual` one.
    pub(crate) fn new(
        targets: &mut Targets,
        path: &Path,
        format: Option<Format>,
        usual: Format,
    ) -> Result<Self> {
        Self::among(targets, path, format, usual, Format::can_write)
    }

    /// The same, where the formats to write are those that `is_offered`.
    pub(crate) fn among(
        targets: &mut Targets,
        path: &Path,
        format: Option<Format>,
        usual: Format,
        is_offered: fn(Format) -> bool,
    ) -> Result<Self> {
        let target = targets.add(path)?;
        let name = target.name();
        if format.is_none() && has_extension(path, "plp") {
            return fail(format!(
                "{name}: .plp is for packed graphs, which `planarpack encode` makes"
            ));
        }
        let format = format.or(Format::from_path(path)).unwrap_or(usual);
        if !is_offered(format) {
            let written = Vec::from_iter(
                Format::ALL.iter().copied().filter(|&f| is_offered(f)).map(Format::name),
            );
            let refusal = WriteError::ReadOnly(format);
            return fail(format!("{refusal}; the formats to write are {}", written.join(", ")));
        }
        Ok(Self { target, format })
    }

    /// Writes the graph, and notes what the format changed.
    pub(crate) fn write(
        &self,
        writer: &Writer,
        edges: impl Iterator<Item = (usize, usize)>,
        targets: &mut Targets,
        console: &mut Console,
    ) -> Result {
        self.write_with(|out| Ok(writer.write(edges, out)?), targets, console)
    }

    pub(crate) fn write_with(
        &self,
        write: impl FnOnce(&mut dyn Write) -> Result<Vec<Note>, Error>,
        targets: &mut Targets,
        console: &mut Console,
    ) -> Result {
        let mut notes = Vec::new();
        targets.write(&self.target, console, |out| {
            notes = write(out).map_err(|error| match error {
                Error::Write(WriteError::Io(error)) => error,
                refusal => io::Error::other(refusal.worded(flag)),
            })?;
            Ok(())
        })?;
        console.notes(notes, self.target.name());
        Ok(())
    }
}
