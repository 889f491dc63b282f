//! The writer, and what the formats' own code shares.

use crate::edges::{Edges, undirected};
use crate::error::shown;
use crate::{Format, Graph, Lists, Name, Note, NoteKind, WriteError};
use std::fmt;
use std::io::{BufWriter, Write};

type Names<'a> = Box<dyn Fn(usize) -> Name<'a> + 'a>;
type Rotation<'a> = Box<dyn Fn(usize, &mut dyn FnMut(usize)) + 'a>;
pub(crate) type Written<T = ()> = Result<T, WriteError>;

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
        let write = self.format.spec().write.ok_or(WriteError::ReadOnly(self.format))?;
        Graph::new(self.node_count, Vec::new()).map_err(invalid)?;
        let mut job = Job {
            node_count: self.node_count,
            writer: self,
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

pub(crate) fn invalid(why: impl fmt::Display) -> WriteError {
    WriteError::InvalidGraph(why.to_string())
}

/// One call of [`Writer::write`].
pub(crate) struct Job<'j, 'a> {
    pub(crate) node_count: usize,
    writer: &'j Writer<'a>,
    edges: &'j mut dyn Iterator<Item = (usize, usize)>,
    pub(crate) out: BufWriter<&'j mut dyn Write>,
    notes: Vec<Note>,
}

impl<'a> Job<'_, 'a> {
    #[inline]
    pub(crate) fn name(&self, v: u32) -> Name<'a> {
        self.writer.names.as_ref().map_or(Name::Integer(v.into()), |name| name(v as usize))
    }

    fn node(&self, v: usize) -> Written<u32> {
        match v < self.node_count {
            true => Ok(v as u32),
            false => Err(invalid(format_args!("there is no node {v} among {}", self.node_count))),
        }
    }

    #[inline]
    pub(crate) fn next_edge(&mut self) -> Written<Option<[u32; 2]>> {
        self.edges.next().map(|(u, v)| Ok([self.node(u)?, self.node(v)?])).transpose()
    }

    pub(crate) fn collect_edges(&mut self) -> Written<Edges> {
        std::iter::from_fn(|| self.next_edge().transpose()).collect()
    }

    /// The rotation that the caller gave, if any.
    pub(crate) fn rotation(&self) -> Written<Option<Lists>> {
        let Some(rotation) = &self.writer.rotation else { return Ok(None) };
        let (mut lists, mut around) = (Lists::default(), Vec::new());
        for v in 0..self.node_count {
            rotation(v, &mut |w| around.push(w));
            for w in around.drain(..) {
                lists.push(self.node(w)?).map_err(invalid)?;
            }
            lists.close().map_err(invalid)?;
        }
        Ok(Some(lists))
    }

    pub(crate) fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note::new(NoteKind::Changed, text));
    }

    pub(crate) fn cannot_hold(&self, what: impl fmt::Display) -> WriteError {
        WriteError::CannotHold { format: self.writer.format, what: what.to_string() }
    }

    /// Refuses the first name that is `bad`, for the reason given.
    pub(crate) fn refuse_names(&self, reason: &str, bad: impl Fn(&str) -> bool) -> Written {
        (0..self.node_count as u32).try_for_each(|v| match self.name(v) {
            Name::Text(text) if bad(text) => {
                Err(self.cannot_hold(format_args!("the name {}, {reason}", shown(text))))
            }
            _ => Ok(()),
        })
    }

    /// For a format that numbers nodes from `first`: the place of each node in the order of names.
    pub(crate) fn places(&mut self, first: u64) -> Vec<u32> {
        let nodes = 0..self.node_count as u32;
        if self.writer.names.is_none() {
            return nodes.collect();
        }
        let mut order: Vec<(Name, u32)> = nodes.map(|v| (self.name(v), v)).collect();
        order.sort_unstable();
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&(_, v), place)| places[v as usize] = place);
        let changed = order.iter().zip(first..).find(|&(&(name, _), k)| name != Name::Integer(k));
        if let Some(((name, _), number)) = changed {
            self.note(format!(
                "{} has no names: nodes are numbered from {first} in the order of their names, \
                 so {} becomes {number}",
                self.writer.format,
                shown(name.to_string()),
            ));
        }
        places
    }

    /// The edges, with each node replaced by its [place](Self::places).
    pub(crate) fn placed_edges(&mut self, first: u64) -> Written<Edges> {
        let (mut edges, places) = (self.collect_edges()?, self.places(first));
        edges.as_flattened_mut().iter_mut().for_each(|v| *v = places[*v as usize]);
        Ok(edges)
    }

    /// Sorts the edges, and refuses loops and repeats.
    pub(crate) fn require_simple(&self, edges: &mut Edges) -> Written {
        let (loops, repeats) = (edges.iter().filter(|[u, v]| u == v).count(), sort_repeats(edges));
        if loops + repeats == 0 {
            return Ok(());
        }
        Err(self.cannot_hold(format_args!(
            "loops or repeated edges, and the graph has {loops} and {repeats}; \
             an edge list and sparse6 can"
        )))
    }

    /// Writes a number and the byte after it.
    #[inline]
    pub(crate) fn number(&mut self, number: u32, after: u8) -> Written {
        self.out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        Ok(self.out.write_all(&[after])?)
    }
}

/// Sorts the edges by their lower and then their higher ends, and counts the repeats.
pub(crate) fn sort_repeats(edges: &mut Edges) -> usize {
    edges.sort_unstable_by_key(undirected);
    edges.windows(2).filter(|pair| undirected(&pair[0]) == undirected(&pair[1])).count()
}
