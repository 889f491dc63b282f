//! Breadth-first search.

use crate::{NodeHandle, Queries, assert_node};
use std::fmt;
use std::iter::{Fuse, FusedIterator};

/// A node that a [`Bfs`] has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reached {
    /// Its packed number.
    pub node: usize,
    /// The node that it was reached from. A root has itself.
    pub parent: usize,
    /// The number of edges from its root.
    pub distance: usize,
}

/// A breadth-first search from each of some roots in turn, which ignores directions. It gives each node
/// once, and passes over a root that it has reached before.
///
/// It takes a bit for each node, two for each edge, and 24 bytes for each node of its widest level. On the
/// planar codes it is faster than a loop over [`Queries::neighbors`], as it follows most edges just once.
pub struct Bfs<'g, G, R> {
    graph: &'g G,
    roots: Fuse<R>,
    seen: Vec<u64>,
    /// The scheme's notes on the edges that have been followed.
    met: Vec<u64>,
    /// The nodes at `distance` with their parents, and how many of them have been given.
    level: Vec<(NodeHandle, u32)>,
    given: usize,
    distance: usize,
    /// The level before, for its memory.
    spare: Vec<(NodeHandle, u32)>,
}

/// Marks a node, and returns whether it had no mark.
#[inline(always)]
fn mark(seen: &mut [u64], v: usize) -> bool {
    let (word, bit) = (&mut seen[v / 64], 1 << (v % 64));
    std::mem::replace(word, *word | bit) & bit == 0
}

impl<'g, G: Queries, R: Iterator<Item = usize>> Bfs<'g, G, R> {
    /// A search that panics when it comes to a root that is out of range.
    pub fn new(graph: &'g G, roots: impl IntoIterator<IntoIter = R>) -> Self {
        let (seen, roots) = (vec![0; graph.node_count().div_ceil(64)], roots.into_iter().fuse());
        let (met, level, given, distance, spare) = Default::default();
        Self { graph, roots, seen, met, level, given, distance, spare }
    }

    /// Finds the next level, or else the next root.
    fn advance(&mut self) -> Option<()> {
        let Self { graph, seen, met, level, spare: next, .. } = self;
        next.clear();
        for &(handle, _) in &*level {
            graph.visit_onward(handle, met, |neighbor| {
                if mark(seen, neighbor.node()) {
                    next.push((neighbor, handle.node() as u32));
                }
            });
        }
        std::mem::swap(level, next);
        (self.given, self.distance) = (0, self.distance + 1);
        while level.is_empty() {
            let root = self.roots.next()?;
            assert_node(root, graph.node_count());
            level.extend(mark(seen, root).then_some((NodeHandle::new(root), root as u32)));
            self.distance = 0;
        }
        Some(())
    }
}

impl<G: Queries, R: Iterator<Item = usize>> Iterator for Bfs<'_, G, R> {
    type Item = Reached;

    #[inline]
    fn next(&mut self) -> Option<Reached> {
        if self.given == self.level.len() {
            self.advance()?;
        }
        let (handle, parent) = self.level[self.given];
        self.given += 1;
        Some(Reached { node: handle.node(), parent: parent as usize, distance: self.distance })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.level.len() - self.given, Some(self.graph.node_count()))
    }
}

impl<G: Queries, R: Iterator<Item = usize>> FusedIterator for Bfs<'_, G, R> {}

impl<G, R: Clone> Clone for Bfs<'_, G, R> {
    fn clone(&self) -> Self {
        let (roots, seen, level) = (self.roots.clone(), self.seen.clone(), self.level.clone());
        Self { roots, seen, met: self.met.clone(), level, spare: Vec::new(), ..*self }
    }
}

impl<G, R> fmt::Debug for Bfs<'_, G, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bfs").field("distance", &self.distance).finish_non_exhaustive()
    }
}
