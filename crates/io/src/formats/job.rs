//! The state of a graph that is being written, and what the formats' writers share.

use crate::error::{Result, WriteError, shown};
use crate::format::Format;
use crate::input::edges::{Edges, undirected};
use crate::input::lists::Lists;
use crate::note::{Note, NoteKind};
use planarpack_graph::Name;
use std::fmt;
use std::io::{BufWriter, Write};

pub(crate) type Names<'a> = Box<dyn Fn(usize) -> Name<'a> + 'a>;
pub(crate) type Rotation<'a> = Box<dyn Fn(usize, &mut dyn FnMut(usize)) + 'a>;
pub(crate) type Written<T = ()> = Result<T, WriteError>;

pub(crate) fn invalid(why: impl fmt::Display) -> WriteError {
    WriteError::InvalidGraph(why.to_string())
}

/// One call of [`Writer::write`](crate::Writer::write).
pub(crate) struct Job<'j, 'a> {
    pub(crate) node_count: usize,
    pub(crate) format: Format,
    pub(crate) names: Option<&'j Names<'a>>,
    pub(crate) rotation: Option<&'j Rotation<'a>>,
    /// Whether a file that starts with these bytes is taken for a plain edge list.
    pub(crate) is_plain: fn(&[u8]) -> bool,
    pub(crate) edges: &'j mut dyn Iterator<Item = (usize, usize)>,
    pub(crate) out: BufWriter<&'j mut dyn Write>,
    pub(crate) notes: Vec<Note>,
}

impl<'a> Job<'_, 'a> {
    #[inline]
    pub(crate) fn name(&self, v: u32) -> Name<'a> {
        self.names.map_or(Name::Integer(v.into()), |name| name(v as usize))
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
        let Some(rotation) = self.rotation else { return Ok(None) };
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
        WriteError::CannotHold { format: self.format, what: what.to_string() }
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
        if self.names.is_none() {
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
                self.format,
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
