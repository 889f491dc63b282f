//! What a multigraph has beyond its simple version.

use std::collections::HashMap;

/// The extra copies of edges, and the loops, that [`Graph::into_simple`](crate::Graph::into_simple)
/// took out. The default has none, and stands for a simple graph.
///
/// ```
/// let graph = planarpack_graph::Graph::from_edges([(0, 1), (1, 0), (0, 1), (1, 1)])?;
/// let (_, repeats) = graph.into_simple();
/// assert_eq!((repeats.extra_copies(1, 0), repeats.loop_count()), (2, 1));
/// # Ok::<(), planarpack_graph::GraphError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Repeats {
    copies: HashMap<[u32; 2], u32>,
    loops: HashMap<u32, u32>,
    /// The nodes that may have a loop, or be the lower end of a copy. Most are spared the hashing.
    touched: Vec<bool>,
    copy_count: usize,
    loop_count: usize,
}

impl Repeats {
    pub(crate) fn add(&mut self, u: u32, v: u32) {
        let lower = u.min(v) as usize;
        self.touched.resize(self.touched.len().max(lower + 1), false);
        self.touched[lower] = true;
        if u == v {
            *self.loops.entry(u).or_default() += 1;
            self.loop_count += 1;
        } else {
            *self.copies.entry([u.min(v), u.max(v)]).or_default() += 1;
            self.copy_count += 1;
        }
    }

    /// Takes out the extra copies of an edge, and returns how many they were.
    #[doc(hidden)]
    pub fn take_copies(&mut self, u: u32, v: u32) -> u32 {
        let count = self.copies.remove(&[u.min(v), u.max(v)]).unwrap_or(0);
        self.copy_count -= count as usize;
        count
    }

    /// The extra copies and the loops, in no fixed order.
    #[doc(hidden)]
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        let loops = self.loops.iter().map(|(&v, &count)| ([v, v], count));
        let all = self.copies.iter().map(|(&ends, &count)| (ends, count)).chain(loops);
        all.flat_map(|(ends, count)| std::iter::repeat_n(ends, count as usize))
    }

    /// The same, with the node `order[i]` called `i`.
    #[doc(hidden)]
    #[must_use]
    pub fn renumbered(&self, order: &[u32]) -> Self {
        let mut renumbered = Self::default();
        if !self.is_empty() {
            let numbers = crate::raw::inverse(order);
            self.edges()
                .for_each(|[u, v]| renumbered.add(numbers[u as usize], numbers[v as usize]));
        }
        renumbered
    }

    /// Whether there is neither an extra copy nor a loop.
    pub fn is_empty(&self) -> bool {
        self.copy_count + self.loop_count == 0
    }

    /// The number of copies beyond the first, over all edges. Loops are not counted.
    pub fn copy_count(&self) -> usize {
        self.copy_count
    }

    /// The number of loops.
    pub fn loop_count(&self) -> usize {
        self.loop_count
    }

    /// The copies of the edge between `u` and `v` beyond the first.
    #[inline]
    pub fn extra_copies(&self, u: u32, v: u32) -> u32 {
        if self.touched.get(u.min(v) as usize) != Some(&true) {
            return 0;
        }
        self.copies.get(&[u.min(v), u.max(v)]).map_or(0, |&n| n)
    }

    /// The number of loops at `v`.
    #[inline]
    pub fn loops_at(&self, v: u32) -> u32 {
        if self.touched.get(v as usize) != Some(&true) {
            return 0;
        }
        self.loops.get(&v).map_or(0, |&n| n)
    }
}
