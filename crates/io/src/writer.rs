//! The writer.

use crate::bytes::source::Source;
use crate::detect::detect;
use crate::error::{Result, WriteError};
use crate::format::Format;
use crate::formats::job::{Job, Names, Rotation, invalid};
use crate::note::Note;
use crate::options::ReadOptions;
use crate::table::layout::Table;
use crate::table::rows::Rows;
use crate::text::sample::Sample;
use planarpack_graph::{Graph, Name};
use std::fmt;
use std::io::{BufWriter, Write};

/// Writes one graph on the nodes `0..n`.
///
/// An edge list streams, with one byte per node. The other formats first collect the edges, so that
/// a refusal comes before any output. A format that numbers its nodes keeps their names if they are
/// just its numbers, in any order, and otherwise gives a note.
///
/// ```
/// use planarpack_io::{Format, Name, Writer};
///
/// let towns = ["Bern", "St. Gallen", "Chur"];
/// let mut out = Vec::new();
/// Writer::new(Format::EdgeList, 3).names(|v| Name::new(towns[v])).write([(0, 1)], &mut out)?;
/// assert_eq!(out, b"Bern \"St. Gallen\"\nChur\n");
/// # Ok::<(), planarpack_io::WriteError>(())
/// ```
pub struct Writer<'a> {
    format: Format,
    node_count: usize,
    names: Option<Names<'a>>,
    rotation: Option<Rotation<'a>>,
}

impl<'a> Writer<'a> {
    /// A writer for a graph without names. Its nodes count from 0, or from 1 if the format does.
    pub fn new(format: Format, node_count: usize) -> Self {
        Self { format, node_count, names: None, rotation: None }
    }

    /// Gives each node a name. No two may have the same.
    #[must_use]
    pub fn names(mut self, name: impl Fn(usize) -> Name<'a> + 'a) -> Self {
        self.names = Some(Box::new(name));
        self
    }

    /// Gives the neighbours around each node, a loop twice. Only planar_code uses them, and without
    /// them it finds an embedding itself.
    #[must_use]
    pub fn rotation<I>(mut self, neighbors: impl Fn(usize) -> I + 'a) -> Self
    where
        I: IntoIterator<Item = usize>,
    {
        self.rotation = Some(Box::new(move |v, visit| neighbors(v).into_iter().for_each(visit)));
        self
    }

    /// Writes the graph with these edges to `out`, which needs no buffer, and returns notes on
    /// what the format changed.
    pub fn write(
        &self,
        edges: impl IntoIterator<Item = (usize, usize)>,
        mut out: impl Write,
    ) -> Result<Vec<Note>, WriteError> {
        let write = self.format.codec().write.ok_or(WriteError::ReadOnly(self.format))?;
        Graph::new(self.node_count, Vec::new()).map_err(invalid)?;
        let mut job = Job {
            node_count: self.node_count,
            format: self.format,
            names: self.names.as_ref(),
            rotation: self.rotation.as_ref(),
            is_plain: is_plain_edge_list,
            edges: &mut edges.into_iter(),
            out: BufWriter::with_capacity(1 << 16, &mut out),
            notes: Vec::new(),
        };
        write(&mut job)?;
        job.out.flush()?;
        Ok(job.notes)
    }
}

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut f = f.debug_struct("Writer");
        f.field("format", &self.format)
            .field("node_count", &self.node_count)
            .finish_non_exhaustive()
    }
}

fn is_plain_edge_list(start: &[u8]) -> bool {
    let options = ReadOptions::default();
    Sample::take(&mut Source::new(start), "").is_ok_and(|sample| {
        matches!(detect(&sample, &options), Ok((Format::EdgeList, _)))
            && Table::guess(&Rows::take(&sample, None), &options).is_ok_and(|t| t.is_plain())
    })
}
