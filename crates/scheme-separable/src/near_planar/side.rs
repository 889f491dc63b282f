//! The edges outside the planar part.
//!
//! The t nodes that have such edges are *marked*. Each of the k edges is two *darts*. Darts `0..k`
//! leave the lower ends, sorted by (lower, upper) end, so a dart's number is its edge's. Darts
//! `k..2k` leave the upper ends, sorted by (upper, lower). The darts that leave one node in one
//! direction are a *run*: run i leads up from marked node i, and run t + i leads down from it.
//! Each dart stores the place of its *mate*, the other dart of its edge, in the other half.

use planarpack_bits::{
    BitString, BitWriter, EliasFano, LayoutError, PackedInts, Role, Sections, Unary,
};
use std::ops::Range;

const COUNTS: &str = "near";
const FILTER: &str = "near.filter";
const NODES: &str = "near.nodes";
const RUNS: &str = "near.runs";
const MATES: &str = "near.mates";

/// The filter has from this many bits for each marked node to twice as many, but at most one for
/// each node. So an unmarked node passes it at most once in about this many times.
const FILTER_BITS: usize = 4;

/// A shift that puts all nodes in one group.
const MAX_SHIFT: usize = 30;

/// Each filter bit stands for `1 << shift` consecutive nodes.
fn filter_shift(node_count: usize, marked: usize) -> usize {
    if marked == 0 || 2 * marked > node_count {
        return MAX_SHIFT;
    }
    (node_count / marked / FILTER_BITS).checked_ilog2().unwrap_or(0) as usize
}

fn filter(node_count: usize, shift: usize, marked: impl Iterator<Item = u64>) -> BitString {
    let mut writer = BitWriter::new();
    for group in marked.map(|v| v as usize >> shift) {
        if let Some(gap) = group.checked_sub(writer.len()) {
            writer.push_zeros(gap);
            writer.push(true);
        }
    }
    writer.push_zeros(node_count.div_ceil(1 << shift) - writer.len());
    writer.finish()
}

/// The bits of the mates of `edge_count` edges.
pub(super) fn mate_bits(edge_count: usize) -> usize {
    2 * edge_count * PackedInts::width_of(edge_count.saturating_sub(1) as u64)
}

/// Adds the sections for these edges, none of them a loop.
pub(super) fn write(sections: &mut Sections, node_count: usize, mut edges: Vec<[u32; 2]>) {
    edges.iter_mut().for_each(|ends| ends.sort_unstable());
    edges.sort_unstable();
    let mut by_upper: Vec<(u32, u32)> = edges.iter().map(|ends| ends[1]).zip(0..).collect();
    by_upper.sort_unstable();
    let mut mates = vec![0; 2 * edges.len()];
    for (place, &(_, edge)) in by_upper.iter().enumerate() {
        (mates[edge as usize], mates[edges.len() + place]) = (place as u64, u64::from(edge));
    }
    let mut degrees = vec![[0u32; 2]; node_count];
    for &[lower, upper] in &edges {
        degrees[lower as usize][0] += 1;
        degrees[upper as usize][1] += 1;
    }
    let marked: Vec<u64> =
        (0..).zip(&degrees).filter(|(_, d)| **d != [0, 0]).map(|d| d.0).collect();
    let degrees = &degrees;
    let runs = |half: usize| marked.iter().map(move |&v| degrees[v as usize][half] as usize);

    let shift = filter_shift(node_count, marked.len());
    sections.push_counts(COUNTS, [edges.len(), shift]);
    filter(node_count, shift, marked.iter().copied()).write(sections, FILTER, Role::Index);
    EliasFano::new(&marked).write(sections, NODES, Role::Payload);
    runs(0).chain(runs(1)).collect::<Unary>().write(sections, RUNS, Role::Payload);
    mates.into_iter().collect::<PackedInts>().write(sections, MATES, Role::Payload);
}

#[derive(Clone, Debug)]
pub(super) struct SideEdges<'a> {
    node_count: usize,
    edge_count: usize,
    shift: usize,
    /// Whether each group of nodes has a marked one.
    filter: BitString<&'a [u8]>,
    marked: EliasFano<&'a [u8]>,
    runs: Unary<&'a [u8]>,
    mates: PackedInts<&'a [u8]>,
}

impl<'a> SideEdges<'a> {
    /// `room` is the most edges that there may be.
    pub(super) fn open(
        sections: &Sections<&'a [u8]>,
        node_count: usize,
        room: usize,
    ) -> Result<Self, LayoutError> {
        let [edge_count, shift] = sections.counts(COUNTS)?;
        if shift > MAX_SHIFT || edge_count > if node_count < 2 { 0 } else { room } {
            return Err(LayoutError::new(COUNTS, "no graph has these counts"));
        }
        let filter = BitString::open(sections, FILTER)?;
        let groups = node_count.div_ceil(1 << shift);
        LayoutError::check(FILTER, "the length in bits", groups, filter.len())?;
        let (marked, runs) = (EliasFano::open(sections, NODES)?, Unary::open(sections, RUNS)?);
        LayoutError::check(RUNS, "the number of runs", 2 * marked.len(), runs.len())?;
        LayoutError::check(RUNS, "the number of darts", 2 * edge_count, runs.total())?;
        let mates = PackedInts::open(sections, MATES, 2 * edge_count)?;
        LayoutError::check(MATES, "the length in bits", mate_bits(edge_count), mates.size_bits())?;
        Ok(Self { node_count, edge_count, shift, filter, marked, runs, mates })
    }

    pub(super) fn validate(&self) -> Result<(), LayoutError> {
        self.validate_marked()?;
        self.runs.validate(RUNS)?;
        let upward = self.runs.sum_before(self.marked.len());
        LayoutError::check(RUNS, "the number of upward darts", self.edge_count, upward)?;
        let tails = self.runs.iter().enumerate();
        let tails: Vec<u32> =
            tails.flat_map(|(run, len)| std::iter::repeat_n(run as u32, len)).collect();
        for (dart, &run) in tails.iter().enumerate() {
            let mate = self.mate(dart);
            let paired = self.mates.get(dart) < self.edge_count as u64 && self.mate(mate) == dart;
            let ascends = dart > mate || run as usize + self.marked.len() < tails[mate] as usize;
            let sorted = tails.get(dart + 1) != Some(&run) || mate < self.mate(dart + 1);
            if !(paired && ascends && sorted) {
                return Err(LayoutError::new(MATES, format!("dart {dart} has a wrong mate")));
            }
        }
        Ok(())
    }

    fn validate_marked(&self) -> Result<(), LayoutError> {
        self.marked.validate(NODES)?;
        let ascending =
            self.marked.iter().chain([self.node_count as u64]).is_sorted_by(|a, b| a < b);
        if !ascending {
            return Err(LayoutError::new(NODES, "a node is repeated or out of range"));
        }
        let expected = filter(self.node_count, self.shift, self.marked.iter());
        let exact = expected.iter().eq(self.filter.iter());
        LayoutError::check(FILTER, "agreement with the marked nodes", true, exact)
    }

    #[inline]
    pub(super) fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether `v` may be marked, by one bit.
    #[inline(always)]
    fn passes(&self, v: usize) -> bool {
        self.filter.get(v >> self.shift)
    }

    /// The darts that leave `v` upward, and those that leave it downward.
    #[inline(always)]
    pub(super) fn runs_at(&self, v: usize) -> [Range<usize>; 2] {
        if self.passes(v) { self.look_up_runs(v) } else { [0..0, 0..0] }
    }

    #[inline(never)]
    fn look_up_runs(&self, v: usize) -> [Range<usize>; 2] {
        let Some(index) = self.marked.index_of(v as u64) else { return [0..0, 0..0] };
        [index, self.marked.len() + index].map(|run| self.runs.range(run))
    }

    #[inline(always)]
    pub(super) fn joins(&self, lower: usize, upper: usize) -> bool {
        self.passes(lower) && self.passes(upper) && self.look_up_edge(lower, upper) == Some(true)
    }

    /// The mates of a run ascend, so a bisection tells whether one lies in another run.
    #[inline(never)]
    fn look_up_edge(&self, lower: usize, upper: usize) -> Option<bool> {
        let (lower, upper) =
            (self.marked.index_of(lower as u64)?, self.marked.index_of(upper as u64)?);
        let (up, down) = (self.runs.range(lower), self.runs.range(self.marked.len() + upper));
        let (shorter, longer) = if up.len() <= down.len() { (up, down) } else { (down, up) };
        let dart = self.mates.lower_bound(shorter.clone(), self.place(longer.start) as u64);
        Some(dart < shorter.end && longer.contains(&self.mate(dart)))
    }

    /// The node that `dart` enters.
    #[inline(never)]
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
        let run = self.runs.owner(dart).unwrap_or(0);
        let index = run.checked_sub(self.marked.len()).unwrap_or(run);
        self.marked.get(index).unwrap_or(0).min(self.node_count as u64 - 1) as usize
    }

    /// The place of `dart` in its half.
    fn place(&self, dart: usize) -> usize {
        dart.checked_sub(self.edge_count).unwrap_or(dart)
    }

    fn mate(&self, dart: usize) -> usize {
        let place = (self.mates.get(dart) as usize).min(self.edge_count - 1);
        if dart < self.edge_count { self.edge_count + place } else { place }
    }
}
