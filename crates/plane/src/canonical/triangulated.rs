//! Canonical orderings of triangulations.
//!
//! A contour node can be peeled off when it has no *chord*: no edge to a contour node other than
//! the two beside it.

use super::ordering::CanonicalOrdering;
use crate::PlaneGraph;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inside,
    Contour,
    Peeled,
}

struct Peeling<'a> {
    graph: &'a PlaneGraph,
    places: Vec<Place>,
    /// For each contour node, the number of its neighbours on the contour, chords included.
    touching: Vec<u32>,
    /// For each contour node, its dart along the contour toward `v1`.
    left: Vec<u32>,
    /// Contour nodes that had no chord when they were listed. Taking the earliest first peels in
    /// layers. The latest would lead round the graph in a spiral, whose deep tree shows in drawings
    /// and puts matching parentheses far apart.
    candidates: VecDeque<u32>,
    ordering: CanonicalOrdering,
}

/// The ordering of a graph whose components are triangulations, edges and single nodes. It starts with
/// the dart `base`, if there is one.
pub(crate) fn peel(graph: &PlaneGraph, base: Option<u32>) -> CanonicalOrdering {
    let n = graph.node_count();
    let (places, touching, left) = (vec![Place::Inside; n], vec![0; n], vec![0; n]);
    let (candidates, ordering) = (VecDeque::new(), CanonicalOrdering::empty(n));
    let mut peeling = Peeling { graph, places, touching, left, candidates, ordering };
    base.inspect(|&base| peeling.peel_component(base));
    for v in 0..n as u32 {
        if peeling.places[v as usize] == Place::Inside {
            match graph.darts(v).next() {
                Some(base) => peeling.peel_component(base),
                None => peeling.ordering.push(v, v, false),
            }
        }
    }
    peeling.ordering
}

impl Peeling<'_> {
    /// Peels the component of `base`, which goes from `v1` to `v2`.
    fn peel_component(&mut self, base: u32) {
        let (graph, start) = (self.graph, self.ordering.order.len());
        let (v1, v2) = (graph.tail(base), graph.head(base));
        let to_last = graph.prev_dart(base);
        self.expose(v1, base);
        self.expose(v2, graph.next_dart(graph.twin(base)));
        if to_last != base {
            self.expose(graph.head(to_last), graph.twin(to_last));
        }
        while let Some(v) = self.candidates.pop_front() {
            let free = self.places[v as usize] == Place::Contour && self.touching[v as usize] == 2;
            if free && v != v1 && v != v2 {
                self.peel(v);
            }
        }
        self.ordering.finish_component(v1, v2, start);
    }

    /// Puts `v` on the contour.
    fn expose(&mut self, v: u32, left: u32) {
        let mut touching = 0;
        for &w in self.graph.neighbors(v) {
            if self.places[w as usize] == Place::Contour {
                self.touching[w as usize] += 1;
                touching += 1;
            }
        }
        self.places[v as usize] = Place::Contour;
        self.touching[v as usize] = touching;
        self.left[v as usize] = left;
        if touching <= 2 {
            self.candidates.push_back(v);
        }
    }

    /// Replaces `v` on the contour by the neighbours beneath it.
    fn peel(&mut self, v: u32) {
        let graph = self.graph;
        let darts = graph.darts(v);
        let mut dart = self.left[v as usize];
        let parent = graph.head(dart);
        self.places[v as usize] = Place::Peeled;
        self.ordering.push(v, parent, false);
        self.lose_neighbor(parent);
        loop {
            dart = if dart + 1 == darts.end { darts.start } else { dart + 1 };
            let (w, back) = (graph.head(dart), graph.twin(dart));
            let around = graph.darts(w);
            let left = if back + 1 == around.end { around.start } else { back + 1 };
            if self.places[w as usize] == Place::Contour {
                self.left[w as usize] = left;
                return self.lose_neighbor(w);
            }
            self.expose(w, left);
        }
    }

    fn lose_neighbor(&mut self, v: u32) {
        self.touching[v as usize] -= 1;
        if self.touching[v as usize] <= 2 {
            self.candidates.push_back(v);
        }
    }
}
