//! Many edges outside the planar part, with an index by node.
//!
//! The t nodes that have such edges are *marked*. Each of the k edges is two *darts*. Darts `0..k`
//! leave the lower ends, sorted by (lower, upper) end, so a dart's number is its edge's. Darts
//! `k..2k` leave the upper ends, sorted by (upper, lower). The darts that leave one node in one
//! direction are a *run*: run i leads up from marked node i, and run t + i leads down from it.
//! Each dart stores the place of its *mate*, the other dart of its edge, in the other half.

use planarpack_bits::{EliasFano, LayoutError, PackedInts, Role, Sections, Unary};
use std::ops::Range;

const NODES: &str = "near.nodes";
const RUNS: &str = "near.runs";
const MATES: &str = "near.mates";

/// The bits of the mates of `edge_count` edges.
pub(super) fn mate_bits(edge_count: usize) -> usize {
    2 * edge_count * PackedInts::width_of(edge_count.saturating_sub(1) as u64)
}

/// Adds the sections for sorted `edges`, lower end first, whose ends are the sorted `marked`.
pub(super) fn write(sections: &mut Sections, edges: &[[u32; 2]], marked: &[u64]) {
    let mut by_upper: Vec<(u32, u32)> = edges.iter().map(|ends| ends[1]).zip(0..).collect();
    by_upper.sort_unstable();
    let mut mates = vec![0; 2 * edges.len()];
    for (place, &(_, edge)) in by_upper.iter().enumerate() {
        (mates[edge as usize], mates[edges.len() + place]) = (place as u64, u64::from(edge));
    }
    let lowers: Vec<u32> = edges.iter().map(|ends| ends[0]).collect();
    let uppers: Vec<u32> = by_upper.iter().map(|&(upper, _)| upper).collect();
    let runs: Unary = run_lengths(&lowers, marked).chain(run_lengths(&uppers, marked)).collect();
    EliasFano::new(marked).write(sections, NODES, Role::Payload);
    runs.write(sections, RUNS, Role::Payload);
    mates.into_iter().collect::<PackedInts>().write(sections, MATES, Role::Payload);
}

/// How often each of `marked` is among the sorted `tails`.
fn run_lengths(tails: &[u32], marked: &[u64]) -> impl Iterator<Item = usize> {
    let mut tails = tails.iter().peekable();
    marked
        .iter()
        .map(move |&v| std::iter::from_fn(|| tails.next_if(|&&t| u64::from(t) == v)).count())
}

#[derive(Clone, Debug)]
pub(super) struct Runs<'a> {
    edge_count: usize,
    marked: EliasFano<&'a [u8]>,
    runs: Unary<&'a [u8]>,
    mates: PackedInts<&'a [u8]>,
}

impl<'a> Runs<'a> {
    /// `edge_count` is not 0.
    pub(super) fn open(
        sections: &Sections<&'a [u8]>,
        edge_count: usize,
    ) -> Result<Self, LayoutError> {
        let (marked, runs) = (EliasFano::open(sections, NODES)?, Unary::open(sections, RUNS)?);
        LayoutError::check(RUNS, "the number of runs", 2 * marked.len(), runs.len())?;
        LayoutError::check(RUNS, "the number of darts", 2 * edge_count, runs.total())?;
        let mates = PackedInts::open(sections, MATES, 2 * edge_count)?;
        LayoutError::check(MATES, "the length in bits", mate_bits(edge_count), mates.size_bits())?;
        Ok(Self { edge_count, marked, runs, mates })
    }

    /// Checks the structure, and returns the marked nodes.
    pub(super) fn validate(&self, node_count: usize) -> Result<Vec<u64>, LayoutError> {
        self.marked.validate(NODES)?;
        let marked: Vec<u64> = self.marked.iter().collect();
        LayoutError::set(NODES, marked.iter().copied(), node_count)?;
        self.runs.validate(RUNS)?;
        let upward = self.runs.sum_before(marked.len());
        LayoutError::check(RUNS, "the number of upward darts", self.edge_count, upward)?;
        self.validate_mates()?;
        Ok(marked)
    }

    fn validate_mates(&self) -> Result<(), LayoutError> {
        let tails = self.runs.iter().enumerate();
        let tails: Vec<u32> =
            tails.flat_map(|(run, len)| std::iter::repeat_n(run as u32, len)).collect();
        let is_right = |(dart, mate): (usize, usize)| {
            let run = tails[dart];
            let paired = self.mates.get(dart) < self.edge_count as u64 && self.mate(mate) == dart;
            let ascends = dart > mate || run as usize + self.marked.len() < tails[mate] as usize;
            let sorted = tails.get(dart + 1) != Some(&run) || mate < self.mate(dart + 1);
            paired && ascends && sorted
        };
        let pairs = (0..tails.len()).map(|dart| (dart, self.mate(dart)));
        LayoutError::every(MATES, "darts with their mates, in order", pairs, is_right)
    }

    /// The darts that leave `v` upward, and those that leave it downward.
    pub(super) fn at(&self, v: usize) -> [Range<usize>; 2] {
        let Some(index) = self.marked.index_of(v as u64) else { return [0..0, 0..0] };
        [self.runs.range(index), self.runs.range(self.marked.len() + index)]
    }

    /// The mates of a run ascend, so a bisection tells whether one lies in another run.
    pub(super) fn joins(&self, lower: usize, upper: usize) -> bool {
        let ([up, _], [_, down]) = (self.at(lower), self.at(upper));
        let (shorter, longer) = if up.len() <= down.len() { (up, down) } else { (down, up) };
        let first_place = longer.start.checked_sub(self.edge_count).unwrap_or(longer.start);
        let dart = self.mates.lower_bound(shorter.clone(), first_place as u64);
        dart < shorter.end && longer.contains(&self.mate(dart))
    }

    pub(super) fn tail(&self, dart: usize) -> u64 {
        let run = self.runs.owner(dart).unwrap_or(0);
        let index = run.checked_sub(self.marked.len()).unwrap_or(run);
        self.marked.get(index).unwrap_or(0)
    }

    pub(super) fn mate(&self, dart: usize) -> usize {
        let place = (self.mates.get(dart) as usize).min(self.edge_count - 1);
        if dart < self.edge_count { self.edge_count + place } else { place }
    }
}
