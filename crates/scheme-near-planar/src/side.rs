//! The edges outside the planar part: a filter, and behind it a list.
//!
//! Each of the k edges is two *darts*, which are each other's *mate*. Dart e leaves the lower end
//! of edge e. A short list holds just the tail of each dart, with the mate of dart e at k + e, and
//! is scanned. A longer one is worth the index of [`Runs`], which starts at about 1,000 bits.

use super::runs::{self, Runs};
use planarpack_bits::raw::Sieve;
use planarpack_bits::{LayoutError, PackedInts, Role, Sections};
use planarpack_graph::raw::sorted_set;
use std::ops::Range;

const COUNTS: &str = "near";
const FILTER: &str = "near.filter";
const TAILS: &str = "near.tails";

/// The most edges in a short list.
const SHORT: usize = 64;

/// A shift that puts all nodes in one group.
const MAX_SHIFT: usize = 30;

/// Each filter bit stands for `1 << shift` consecutive nodes, of which `marked` have an edge.
fn filter_shift(node_count: usize, edge_count: usize, marked: usize) -> usize {
    if marked == 0 || 2 * marked > node_count {
        return MAX_SHIFT;
    }
    // The filter has from this many bits for each marked node to twice as many, up to one for each
    // node. On a graph so small that a short list is a good part of it, size matters more.
    let bits = if edge_count <= SHORT && node_count < SHORT * SHORT { 2 } else { 4 };
    let shift = |bits: usize| (node_count / marked / bits).checked_ilog2().unwrap_or(0) as usize;
    // Four times as many spare most nodes a search, if they are only a bit for eight nodes.
    if bits == 4 { shift(4).min(shift(16).max(3)) } else { shift(bits) }
}

/// Adds the sections for these edges, none of them a loop.
pub(super) fn write(sections: &mut Sections, node_count: usize, mut edges: Vec<[u32; 2]>) {
    edges.iter_mut().for_each(|ends| ends.sort_unstable());
    edges.sort_unstable();
    let tails = || (0..2).flat_map(|end| edges.iter().map(move |ends| u64::from(ends[end])));
    let marked = sorted_set(tails());
    let shift = filter_shift(node_count, edges.len(), marked.len());
    sections.push_counts(COUNTS, [edges.len(), shift]);
    Sieve::write(sections, FILTER, node_count, shift, &marked);
    if edges.len() <= SHORT {
        tails().collect::<PackedInts>().write(sections, TAILS, Role::Payload);
    } else {
        runs::write(sections, &edges, &marked);
    }
}

/// A lower bound on the payload of so many edges, or of more, beyond two bits for each.
pub(super) fn least_bits(edge_count: usize) -> usize {
    if edge_count <= SHORT { 0 } else { runs::mate_bits(edge_count) }
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "opening must not allocate, and there is only one")]
enum List<'a> {
    Short(PackedInts<&'a [u8]>),
    Long(Runs<'a>),
}

/// The darts that leave one node.
#[derive(Clone, Debug)]
pub(super) struct Darts<'s> {
    pub(super) side: &'s SideEdges<'s>,
    v: usize,
    candidates: [Range<usize>; 2],
}

impl Iterator for Darts<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        loop {
            let dart = self.candidates[0].next().or_else(|| self.candidates[1].next())?;
            if !matches!(&self.side.list, List::Short(tails) if tails.get(dart) != self.v as u64) {
                return Some(dart);
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct SideEdges<'a> {
    node_count: usize,
    edge_count: usize,
    /// The nodes that may have an edge.
    filter: Sieve<'a>,
    list: List<'a>,
}

impl<'a> SideEdges<'a> {
    /// `room` is the most edges that there may be.
    pub(super) fn open(
        sections: &Sections<&'a [u8]>,
        node_count: usize,
        room: usize,
    ) -> Result<Self, LayoutError> {
        let [edge_count, shift] = sections.counts(COUNTS)?;
        LayoutError::at_most(COUNTS, "as the shift", MAX_SHIFT, shift)?;
        LayoutError::at_most(COUNTS, "edges", if node_count < 2 { 0 } else { room }, edge_count)?;
        let filter = Sieve::open(sections, FILTER, node_count, shift)?;
        let list = if edge_count <= SHORT {
            List::Short(PackedInts::open(sections, TAILS, 2 * edge_count)?)
        } else {
            List::Long(Runs::open(sections, edge_count)?)
        };
        Ok(Self { node_count, edge_count, filter, list })
    }

    pub(super) fn validate(&self) -> Result<(), LayoutError> {
        let marked = match &self.list {
            List::Long(runs) => runs.validate(self.node_count)?,
            List::Short(tails) => {
                let ends = tails.iter().zip(tails.iter().skip(self.edge_count));
                let ascend = |(lower, upper)| lower < upper && upper < self.node_count as u64;
                LayoutError::every(TAILS, "a lower and an upper node", ends, ascend)?;
                sorted_set(tails.iter())
            }
        };
        self.filter.validate(FILTER, &marked)
    }

    #[inline]
    pub(super) fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether `v` may have an edge, by one bit.
    #[inline(always)]
    pub(super) fn passes(&self, v: usize) -> bool {
        self.filter.passes(v)
    }

    #[inline(always)]
    pub(super) fn degree(&self, v: usize) -> usize {
        if self.passes(v) { self.count_darts(v) } else { 0 }
    }

    fn count_darts(&self, v: usize) -> usize {
        match &self.list {
            List::Short(tails) => tails.iter().filter(|&tail| tail == v as u64).count(),
            List::Long(runs) => runs.at(v).iter().map(Range::len).sum(),
        }
    }

    /// The darts that leave `v`.
    #[inline(always)]
    pub(super) fn darts(&self, v: usize) -> Darts<'_> {
        let candidates = if self.passes(v) { self.candidates(v) } else { [0..0, 0..0] };
        Darts { side: self, v, candidates }
    }

    fn candidates(&self, v: usize) -> [Range<usize>; 2] {
        match &self.list {
            List::Short(tails) => [0..tails.len(), 0..0],
            List::Long(runs) => runs.at(v),
        }
    }

    #[inline(always)]
    pub(super) fn joins(&self, lower: usize, upper: usize) -> bool {
        self.passes(lower) && self.passes(upper) && self.has_edge(lower, upper)
    }

    fn has_edge(&self, lower: usize, upper: usize) -> bool {
        match &self.list {
            List::Short(_) => self.darts(lower).any(|dart| self.head(dart) == upper),
            List::Long(runs) => runs.joins(lower, upper),
        }
    }

    /// The node that `dart` enters.
    pub(super) fn head(&self, dart: usize) -> usize {
        self.tail(self.mate(dart))
    }

    /// The edge of `dart`, from 0.
    pub(super) fn edge(&self, dart: usize) -> usize {
        dart.min(self.mate(dart))
    }

    /// The lower and the upper end.
    pub(super) fn endpoints(&self, edge: usize) -> (usize, usize) {
        (self.tail(edge), self.head(edge))
    }

    fn tail(&self, dart: usize) -> usize {
        let tail = match &self.list {
            List::Short(tails) => tails.get(dart),
            List::Long(runs) => runs.tail(dart),
        };
        tail.min(self.node_count as u64 - 1) as usize
    }

    fn mate(&self, dart: usize) -> usize {
        match &self.list {
            List::Short(_) => dart.checked_sub(self.edge_count).unwrap_or(dart + self.edge_count),
            List::Long(runs) => runs.mate(dart),
        }
    }
}
