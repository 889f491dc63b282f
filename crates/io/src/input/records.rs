//! The records of a format that has edges, arcs or both, with their data.

use crate::data::cells::Cells;
use crate::error::Result;
use crate::grow::{extend, push};
use crate::input::Input;
use crate::input::edges::{Edges, fold_arcs, push_edge};
use crate::note::Note;
use crate::options::ReadOptions;

pub(crate) struct Records {
    edges: Edges,
    /// The arcs, if they are to be folded.
    arcs: Edges,
    /// If they are not, `edges` has all records in their order, and this says which are arcs.
    is_arc: Option<Vec<bool>>,
    /// Whether the caller has said that all are arcs.
    are_arcs: bool,
    pub(crate) has_arcs: bool,
    pub(crate) cells: Cells,
}

/// What is left to do once the edges have become a graph.
pub(crate) struct Rest {
    directed: bool,
    cells: Cells,
    records: usize,
    /// The edges among arcs, each of which has got a reverse at the end.
    mirrored: Vec<usize>,
}

impl Records {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        let (edges, arcs, has_arcs) = Default::default();
        let is_arc = options.keeps_arcs().then(Vec::new);
        Self { edges, arcs, is_arc, are_arcs: options.directed, has_arcs, cells: options.cells() }
    }

    pub(crate) fn len(&self) -> usize {
        self.edges.len() + self.arcs.len()
    }

    /// Adds a record, and returns its row in [`cells`](Self::cells).
    #[inline]
    pub(crate) fn add(&mut self, ends: [u32; 2], is_arc: bool) -> Result<usize> {
        self.has_arcs |= is_arc;
        match &mut self.is_arc {
            Some(flags) => push(flags, is_arc).and_then(|()| push_edge(&mut self.edges, ends))?,
            None => push_edge(if is_arc { &mut self.arcs } else { &mut self.edges }, ends)?,
        }
        Ok(self.len() - 1)
    }

    /// The list for a fast path to add more of the last kind to, unless their order is kept.
    pub(crate) fn list(&mut self, is_arc: bool) -> Option<&mut Edges> {
        self.is_arc.is_none().then_some(if is_arc { &mut self.arcs } else { &mut self.edges })
    }

    pub(crate) fn ends(&mut self) -> impl Iterator<Item = &mut u32> {
        self.edges.iter_mut().chain(&mut self.arcs).flatten()
    }

    /// The edges of the graph, and whether some arc had no reverse.
    pub(crate) fn finish(mut self) -> Result<(Edges, bool, Rest)> {
        let one_way = fold_arcs(&mut self.arcs)?;
        if self.edges.is_empty() {
            self.edges = self.arcs;
        } else {
            extend(&mut self.edges, &self.arcs)?;
        }
        let (records, mut mirrored) = (self.edges.len(), Vec::new());
        let is_arc = self.is_arc.filter(|_| self.has_arcs && !self.are_arcs);
        for (row, _) in is_arc.iter().flatten().enumerate().filter(|(_, is_arc)| !**is_arc) {
            let [u, v] = self.edges[row];
            if u != v {
                push_edge(&mut self.edges, [v, u])?;
                push(&mut mirrored, row)?;
            }
        }
        let rest = Rest { directed: is_arc.is_some(), cells: self.cells, records, mirrored };
        Ok((self.edges, one_way, rest))
    }
}

impl Rest {
    pub(crate) fn add_to(self, input: Input) -> Result<Input> {
        let Self { directed, cells, records, mirrored } = self;
        let count = mirrored.len();
        let text = format_args!("edges among arcs became an arc each way: there are {count}");
        let note = Note::irregular_if(count > 0, text);
        let row = |edge: usize| edge.checked_sub(records).map_or(edge, |extra| mirrored[extra]);
        let rows = (0..records + count).map(row);
        Input { directed, ..input }.noting(note).with_edge_data(cells, rows)
    }
}
