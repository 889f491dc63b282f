//! The evidence that rows are lists of neighbours.

use crate::table::rows::Cell;
use hashbrown::HashSet;

/// Rows that are taken as a node and its neighbours.
pub(crate) struct Neighbors<'a> {
    heads: HashSet<Cell<'a>>,
    arcs: Vec<[Cell<'a>; 2]>,
}

impl<'a> Neighbors<'a> {
    /// Takes the first cell of each row as its node, unless two rows have the same.
    pub(crate) fn headed(rows: &[Vec<Cell<'a>>]) -> Option<Self> {
        let lists = rows.iter().filter_map(|row| row.split_first());
        let lists = Self::new(lists.map(|(head, list)| (*head, list)));
        (lists.heads.len() == rows.len()).then_some(lists)
    }

    fn new<'r>(lists: impl Iterator<Item = (Cell<'a>, &'r [Cell<'a>])>) -> Self
    where
        'a: 'r,
    {
        let (mut heads, mut arcs) = (HashSet::new(), Vec::new());
        for (head, list) in lists {
            heads.insert(head);
            arcs.extend(list.iter().map(|&neighbor| [head, neighbor]));
        }
        arcs.sort_unstable();
        Self { heads, arcs }
    }

    /// Whether every neighbour has a row.
    pub(crate) fn are_closed(&self) -> bool {
        self.arcs.iter().all(|[_, v]| self.heads.contains(v))
    }

    pub(crate) fn are_simple(&self) -> bool {
        self.arcs.iter().all(|[u, v]| u != v) && self.arcs.windows(2).all(|pair| pair[0] != pair[1])
    }

    fn known(&self) -> impl Iterator<Item = &[Cell<'a>; 2]> {
        self.arcs.iter().filter(|[_, v]| self.heads.contains(v))
    }

    /// The share of the neighbours that have a row.
    pub(crate) fn share_known(&self) -> f64 {
        self.known().count() as f64 / self.arcs.len().max(1) as f64
    }

    /// Whether each neighbour that has a row lists the node in turn.
    pub(crate) fn are_symmetric(&self) -> bool {
        self.known().all(|&[u, v]| self.arcs.binary_search(&[v, u]).is_ok())
    }

    /// Whether the lists are those of a simple graph. A part of a file must show enough of it.
    pub(crate) fn are_mutual(&self, complete: bool) -> bool {
        let enough = if complete { self.arcs.len().max(1) } else { 16 };
        self.are_simple() && self.known().count() >= enough && self.are_symmetric()
    }
}

/// Whether the rows are the neighbours of nodes that count from 0 or 1, and are not written.
pub(crate) fn are_bare_lists(rows: &[Vec<Cell>], complete: bool) -> bool {
    [0, 1].into_iter().any(|first| {
        let lists = (first..).map(Cell::Whole).zip(rows.iter().map(Vec::as_slice));
        Neighbors::new(lists).are_mutual(complete)
    })
}
