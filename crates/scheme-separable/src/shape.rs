//! The *shape* of a micro-graph: one entry of the look-up table.
//!
//! Labels are breadth-first, so the parents of the labels ascend, and two bits per node give the
//! whole search forest. Each of the other edges, the *extras*, is its low end, in unary too, and
//! the short *gap* to its high end. Both unary strings fit a `u128`, so a query is a few selects
//! in words. Edges are numbered from 0: the forest's by child, then the extras.
//!
//! A square 0-1-3-2 with a tail 3-4 has the parents 0, 0, 1, 3 and the extra edge 2-3.

use planarpack_bits::raw::{Cpu, Portable, low_bits};
use planarpack_bits::{BitString, BitWriter, LayoutError, PackedInts};

pub(crate) const MAX_NODES: usize = 64;
pub(crate) const MAX_EDGES: usize = 128;

/// The widths of the fields that start a shape: nodes less one, extras, gap width, turn width.
const HEAD: [usize; 4] = [6, 8, 3, 4];

/// A shape before it is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Outline {
    pub(crate) node_count: usize,
    /// The parent of each label after the roots.
    pub(crate) parents: Vec<u8>,
    /// The low and the high end of each extra edge, sorted.
    pub(crate) extras: Vec<[u8; 2]>,
    /// In a map: label by label and counterclockwise, the rank of each dart in its [`Star`].
    pub(crate) turns: Vec<u8>,
}

impl Outline {
    pub(crate) fn edge_count(&self) -> usize {
        self.parents.len() + self.extras.len()
    }

    pub(crate) fn fits(&self) -> bool {
        lows_len(self.node_count, self.extras.len()) <= 128
    }

    pub(crate) fn write(&self, out: &mut BitWriter) {
        let gaps = || self.extras.iter().map(|[low, high]| high - low);
        let width = |greatest: Option<u8>| PackedInts::width_of(greatest.unwrap_or(0).into());
        let (gap_width, turn_width) =
            (width(gaps().max()), width(self.turns.iter().copied().max()));
        let (nodes, extras) = (self.node_count, self.extras.len());
        for (field, width) in [nodes - 1, extras, gap_width, turn_width].into_iter().zip(HEAD) {
            out.push_bits(field as u64, width);
        }
        let roots = std::iter::repeat_n(0, nodes - self.parents.len());
        push_unary(out, roots.chain(self.parents.iter().map(|parent| parent + 1)), 2 * nodes - 1);
        push_unary(out, self.extras.iter().map(|ends| ends[0]), lows_len(nodes, extras));
        gaps().for_each(|gap| out.push_bits(gap.into(), gap_width));
        self.turns.iter().for_each(|&turn| out.push_bits(turn.into(), turn_width));
    }
}

fn lows_len(nodes: usize, extras: usize) -> usize {
    if extras == 0 { 0 } else { extras + nodes - 1 }
}

/// Writes `len` bits in which one number `i` has `values[i]` zeros before it.
fn push_unary(out: &mut BitWriter, values: impl Iterator<Item = u8>, len: usize) {
    let ones = values.enumerate().map(|(i, value)| 1u128 << (i + usize::from(value)));
    let string: u128 = ones.sum();
    out.push_bits(string as u64, len.min(64));
    out.push_bits((string >> 64) as u64, len.saturating_sub(64));
}

/// The lowest `count` bits; all of them from 128 on.
#[inline(always)]
fn below(count: usize) -> u128 {
    if count < 128 { (1 << count) - 1 } else { u128::MAX }
}

/// The position of the one that has `rank` ones below it, if there is one.
#[inline(always)]
fn select(cpu: impl Cpu, string: u128, rank: usize) -> usize {
    let in_low = (string as u64).count_ones() as usize;
    let skipped = if rank < in_low { 0 } else { 64 };
    let rank = if rank < in_low { rank } else { rank - in_low };
    skipped + cpu.select_in_word((string >> skipped) as u64, rank)
}

/// The value at `index` of a unary string.
#[inline(always)]
fn value_at(cpu: impl Cpu, string: u128, index: usize) -> usize {
    select(cpu, string, index).saturating_sub(index)
}

/// How many values of a unary string are below `value`.
#[inline(always)]
fn count_below(cpu: impl Cpu, string: u128, value: usize) -> usize {
    value.checked_sub(1).map_or(0, |zeros| select(cpu, !string, zeros).saturating_sub(zeros))
}

/// A shape in the table. On damaged bits its answers are arbitrary, but labels stay below
/// [`MAX_NODES`] and nothing panics.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape<'t> {
    table: &'t BitString<&'t [u8]>,
    /// Each label's parent plus one, in unary; 0 for a root.
    parents: u128,
    /// The low end of each extra, in unary.
    lows: u128,
    gaps_at: usize,
    nodes: u8,
    roots: u8,
    extras: u8,
    gap_width: u8,
    turn_width: u8,
}

/// A dart of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LocalDart {
    pub(crate) edge: usize,
    /// Whether it leaves the high end.
    pub(crate) reversed: bool,
}

/// The darts that leave one label, as sets of edges. Their *ranks* count the forward ones first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Star {
    forward: u128,
    reversed: u128,
    /// The number of darts that leave lower labels.
    darts_before: usize,
    pub(crate) degree: usize,
}

impl<'t> Shape<'t> {
    /// The shape that starts at bit `at`.
    #[inline(always)]
    pub(crate) fn read(table: &'t BitString<&'t [u8]>, mut at: usize) -> Self {
        let mut head = table.word_at(at);
        let mut field = |width: usize| {
            let value = head & low_bits(width);
            (head, at) = (head >> width, at + width);
            value as u8
        };
        let (nodes, extras) = (field(HEAD[0]) + 1, field(HEAD[1]));
        let (gap_width, turn_width) = (field(HEAD[2]), field(HEAD[3]));
        let mut string = |len: usize| {
            let bits = u128::from(table.word_at(at + 64)) << 64 | u128::from(table.word_at(at));
            at += len;
            bits & below(len)
        };
        let parents = string(2 * usize::from(nodes) - 1);
        let lows = string(lows_len(nodes.into(), extras.into()));
        let roots = nodes.min(parents.trailing_ones() as u8);
        Self { table, parents, lows, gaps_at: at, nodes, roots, extras, gap_width, turn_width }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.into()
    }

    #[inline(always)]
    fn tree_edges(&self) -> usize {
        (self.nodes - self.roots).into()
    }

    #[inline(always)]
    pub(crate) fn edge_count(&self) -> usize {
        self.tree_edges() + usize::from(self.extras)
    }

    #[inline(always)]
    fn gap_at(&self, extra: usize) -> usize {
        self.gaps_at + extra * usize::from(self.gap_width)
    }

    #[inline(always)]
    fn gap(&self, extra: usize) -> usize {
        self.table.get_bits(self.gap_at(extra), self.gap_width.into()) as usize
    }

    #[inline(always)]
    fn turn_at(&self, dart: usize) -> usize {
        self.gap_at(self.extras.into()) + dart * usize::from(self.turn_width)
    }

    /// The low and the high end of an edge.
    #[inline(always)]
    pub(crate) fn ends(&self, cpu: impl Cpu, edge: usize) -> [usize; 2] {
        let [low, high] = self.stored_ends(cpu, edge);
        [low % MAX_NODES, high % MAX_NODES]
    }

    #[inline(always)]
    fn stored_ends(&self, cpu: impl Cpu, edge: usize) -> [usize; 2] {
        if let Some(extra) = edge.checked_sub(self.tree_edges()) {
            let low = value_at(cpu, self.lows, extra);
            return [low, low + self.gap(extra)];
        }
        let child = edge + usize::from(self.roots);
        [value_at(cpu, self.parents, child).saturating_sub(1), child]
    }

    /// The darts that leave `label`.
    #[inline(always)]
    pub(crate) fn star(&self, cpu: impl Cpu, label: usize) -> Star {
        let (roots, tree_edges) = (usize::from(self.roots), self.tree_edges());
        let first_child = count_below(cpu, self.parents, label + 1).saturating_sub(roots);
        let end_child = count_below(cpu, self.parents, label + 2).saturating_sub(roots);
        let first_extra = count_below(cpu, self.lows, label);
        let end_extra = count_below(cpu, self.lows, label + 1);
        let (ending_here, ending_before) = self.high_ends(cpu, label, end_extra);

        let children = below(end_child.min(tree_edges)) & !below(first_child);
        let forward = children | (below(end_extra) & !below(first_extra)) << tree_edges;
        let parent = if label < roots { 0 } else { 1 << ((label - roots) % 128) };
        let reversed = parent | ending_here << tree_edges;
        Star {
            forward,
            reversed,
            darts_before: first_child + label.saturating_sub(roots) + first_extra + ending_before,
            degree: (forward.count_ones() + reversed.count_ones()) as usize,
        }
    }

    /// Among the first `end` extras: the set whose high end is `label`, and how many end below it.
    #[inline(always)]
    fn high_ends(&self, cpu: impl Cpu, label: usize, end: usize) -> (u128, usize) {
        // Extras that start more than the widest gap below the label all end below it.
        let nearest = label.saturating_sub(low_bits(self.gap_width.into()) as usize);
        let first = count_below(cpu, self.lows, nearest);
        let mut ones = self.lows & !below(first + nearest);
        let (mut here, mut before) = (0, first);
        let width = usize::from(self.gap_width);
        // Eight gaps fit one word, and a fixed eight steps spare the branches.
        for start in (first..end.min(MAX_EDGES)).step_by(8) {
            let (mut gaps, mut batch) = (self.table.word_at(self.gap_at(start)), 0u8);
            for i in 0..8 {
                let reach = ones.trailing_zeros() as usize + (gaps & low_bits(width)) as usize;
                let (goal, real) = (label + start + i, start + i < end);
                batch |= u8::from(real & (reach == goal)) << i;
                before += usize::from(real & (reach < goal));
                (ones, gaps) = (ones & ones.wrapping_sub(1), gaps >> width);
            }
            here |= u128::from(batch) << start;
        }
        (here, before)
    }

    /// The rank of the dart at `position` around a star.
    #[inline(always)]
    fn rank_at(&self, star: &Star, position: usize) -> usize {
        match self.turn_width.into() {
            0 => position,
            width => {
                self.table.get_bits(self.turn_at(star.darts_before + position), width) as usize
            }
        }
    }

    /// The dart at `position` around a star.
    #[inline(always)]
    pub(crate) fn dart(&self, cpu: impl Cpu, star: &Star, position: usize) -> LocalDart {
        let rank = self.rank_at(star, position);
        let reversed_rank = rank.checked_sub(star.forward.count_ones() as usize);
        let edges = if reversed_rank.is_some() { star.reversed } else { star.forward };
        let edge = select(cpu, edges, reversed_rank.unwrap_or(rank));
        LocalDart { edge, reversed: reversed_rank.is_some() }
    }

    /// The position of a dart around the star of its tail.
    #[inline(always)]
    pub(crate) fn position(&self, star: &Star, dart: LocalDart) -> usize {
        let rank = match dart.reversed {
            false => (star.forward & below(dart.edge)).count_ones(),
            true => star.forward.count_ones() + (star.reversed & below(dart.edge)).count_ones(),
        };
        (0..star.degree)
            .find(|&position| self.rank_at(star, position) == rank as usize)
            .unwrap_or(0)
    }

    /// Checks all that queries rely on, and gives the bit at which the shape ends.
    pub(crate) fn validate(&self, name: &str) -> Result<usize, LayoutError> {
        let (nodes, extras) = (self.node_count(), usize::from(self.extras));
        LayoutError::at_most(name, "bits of low ends in a shape", 128, lows_len(nodes, extras))?;
        LayoutError::check(
            name,
            "the parents in a shape",
            nodes,
            self.parents.count_ones() as usize,
        )?;
        LayoutError::check(name, "the extras in a shape", extras, self.lows.count_ones() as usize)?;
        for edge in 0..self.edge_count() {
            let [low, high] = self.stored_ends(Portable, edge);
            let holds = high < nodes && (low < high || edge >= self.tree_edges());
            let expected = format_args!("ascending ends below {nodes}");
            LayoutError::require(name, holds, expected, format_args!("{low} and {high}"))?;
        }
        for star in (0..nodes).map(|label| self.star(Portable, label)) {
            let mut ranks: Vec<usize> = (0..star.degree).map(|i| self.rank_at(&star, i)).collect();
            ranks.sort_unstable();
            // Each node has a dart, and its turns are a permutation.
            LayoutError::same(name, 0..star.degree.max(1), ranks)?;
        }
        Ok(self.turn_at(2 * self.edge_count()))
    }
}
