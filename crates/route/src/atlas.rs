//! The part of a graph that searches have reached, in plain arrays.
//!
//! Nodes come into it a *page* at a time, as their positions are decoded that way. A node's place in
//! the arrays is its *slot*. Its arcs are decoded when a search first leaves it.

use planarpack_file::{EdgeColumn, Error, PackedEdge, PackedGraph};
use planarpack_graph::chord;

const PAGE: usize = 32;

/// Without a column, each edge counts 1.
type Weights<'g> = Option<EdgeColumn<'g, f64>>;

#[derive(Clone, Copy)]
struct Entry {
    point: [f64; 3],
    /// Where its arcs start and end. The start is the greater until they are decoded.
    arcs: [u32; 2],
}

pub(crate) struct Atlas<'g> {
    graph: &'g PackedGraph<'g>,
    weights: Weights<'g>,
    /// For each page of the graph, 0 or else 1 more than its place in `pages`.
    places: Vec<u32>,
    pages: Vec<usize>,
    entries: Vec<Entry>,
    /// The slot of each arc's head, and its weight.
    arcs: Vec<(u32, f64)>,
}

fn bad_weight(graph: &PackedGraph, arc: PackedEdge, weight: Option<f64>) -> Error {
    let [from, to] = [arc.tail(), arc.head()].map(|v| graph.names().get(v).to_string());
    Error::Weight { from, to, weight }
}

impl<'g> Atlas<'g> {
    pub(crate) fn new(graph: &'g PackedGraph, weights: Weights<'g>) -> Result<Self, Error> {
        if let Some(column) = &weights
            && let Some((edge, weight)) = column.find(|weight| weight < 0.0)
        {
            let (u, v) = graph.endpoints(edge);
            let mut arcs = graph.outgoing(u).chain(graph.outgoing(v));
            let arc = arcs.find(|&arc| arc.edge() == edge && column.along(arc) == Some(weight));
            let arc = arc.unwrap_or(PackedEdge::new(u, v, edge));
            return Err(bad_weight(graph, arc, Some(weight)));
        }
        let places = vec![0; graph.node_count().div_ceil(PAGE)];
        let (pages, entries, arcs) = Default::default();
        Ok(Self { graph, weights, places, pages, entries, arcs })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of slots.
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn clear(&mut self) {
        self.pages.drain(..).for_each(|page| self.places[page] = 0);
        self.entries.clear();
        self.arcs.clear();
    }

    /// The slot of a node, which gets one if it has none.
    #[inline]
    pub(crate) fn slot(&mut self, v: usize) -> u32 {
        if self.places[v / PAGE] == 0 {
            self.add_page(v / PAGE);
        }
        (self.places[v / PAGE] - 1) * PAGE as u32 + (v % PAGE) as u32
    }

    fn add_page(&mut self, page: usize) {
        let entry = |point| Entry { point, arcs: [1, 0] };
        if let Some(positions) = self.weights.as_ref().and_then(EdgeColumn::positions) {
            let nodes = page * PAGE..self.node_count().min((page + 1) * PAGE);
            let point = |at: Option<_>| at.map_or([f64::NAN; 3], |at| positions.space().point(at));
            self.entries.extend(positions.block(nodes).map(point).map(entry));
        }
        self.pages.push(page);
        self.places[page] = self.pages.len() as u32;
        self.entries.resize(self.pages.len() * PAGE, entry([0.0; 3]));
    }

    pub(crate) fn node(&self, slot: u32) -> usize {
        self.pages[slot as usize / PAGE] * PAGE + slot as usize % PAGE
    }

    #[inline]
    pub(crate) fn point(&self, slot: u32) -> [f64; 3] {
        self.entries[slot as usize].point
    }

    #[inline]
    pub(crate) fn has_arcs_of(&self, slot: u32) -> bool {
        self.entries[slot as usize].arcs.is_sorted()
    }

    #[inline]
    pub(crate) fn arcs(&self, slot: u32) -> &[(u32, f64)] {
        let [start, end] = self.entries[slot as usize].arcs;
        &self.arcs[start as usize..end as usize]
    }

    pub(crate) fn decode_arcs(&mut self, slot: u32) -> Result<(), Error> {
        let (graph, start) = (self.graph, self.arcs.len());
        for arc in graph.outgoing(self.node(slot)) {
            let head = self.slot(arc.head());
            let weight = match &self.weights {
                None => Some(1.0),
                // The points are at hand, which saves decoding both positions again.
                Some(column) if let Some(positions) = column.positions() => {
                    let chord =
                        Some(chord(self.point(slot), self.point(head))).filter(|c| !c.is_nan());
                    chord.map(|chord| positions.space().length_of_chord(chord))
                }
                Some(column) => column.along(arc),
            };
            let Some(weight) = weight.filter(|&weight| weight >= 0.0) else {
                self.arcs.truncate(start);
                return Err(bad_weight(graph, arc, weight));
            };
            self.arcs.push((head, weight));
        }
        self.entries[slot as usize].arcs = [start as u32, self.arcs.len() as u32];
        Ok(())
    }
}
