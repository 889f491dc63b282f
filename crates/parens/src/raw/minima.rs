//! A 16-ary tree of the least excess in each block.
//!
//! The bytes are 64 zeros, the levels from the blocks up to one of at most 16 entries, and 64 zeros;
//! one block or none needs no bytes. A block's entry is the least excess from its start to its end,
//! both included, modulo 2¹⁶: a search compares it only with a target that is known to be near.
//! Entries of higher levels are exact, in 32 bits, or in 64 from 2³¹ positions on.
//!
//! A search reads sixteen entries at a time, from wherever it stands, and so may read past a level
//! into the next. A hit out there means that the level itself has none.

use planarpack_bits::raw::{BLOCK_BITS, Cpu, Lanes, chunk};
use planarpack_bits::{LayoutError, Role, Sections, outline};
use std::ops::Range;

const FAN_OUT: usize = 16;
const MAX_LEVELS: usize = 11;
const PADDING: usize = 64;

/// A target this deep is out of reach of sixteen blocks, and may be too far for their entries.
const BEYOND_A_WINDOW: usize = 2 * FAN_OUT * BLOCK_BITS;

/// The tree that the module describes. It takes 7.1% of the string.
#[derive(Clone, Debug)]
pub struct Minima<B> {
    bytes: B,
    shape: Shape,
}

#[derive(Clone, Debug)]
struct Shape {
    blocks: usize,
    levels: usize,
    /// The size of an entry above the blocks' level.
    entry_bytes: usize,
    /// Where each level starts, and how many entries it has.
    starts: [usize; MAX_LEVELS],
    counts: [usize; MAX_LEVELS],
    total_bytes: usize,
}

impl Shape {
    fn of(blocks: usize) -> Self {
        let entry_bytes = if blocks < (1 << 31) / BLOCK_BITS { 4 } else { 8 };
        let (mut starts, mut counts) = ([0; MAX_LEVELS], [0; MAX_LEVELS]);
        let (mut levels, mut count, mut end) = (0, blocks, PADDING);
        while count > 1 && levels < MAX_LEVELS {
            (starts[levels], counts[levels]) = (end, count);
            end += count * if levels == 0 { 2 } else { entry_bytes };
            (levels, count) = (levels + 1, count.div_ceil(FAN_OUT));
        }
        let total_bytes = if levels == 0 { 0 } else { end + PADDING };
        Self { blocks, levels, entry_bytes, starts, counts, total_bytes }
    }
}

impl Minima<Vec<u8>> {
    /// The tree over the least excess of each block.
    pub fn build(block_minima: &[isize]) -> Self {
        let shape = Shape::of(block_minima.len());
        let mut bytes = vec![0; PADDING];
        bytes.extend(block_minima.iter().flat_map(|&min| (min as u16).to_le_bytes()));
        let parents = |level: &[isize]| -> Vec<isize> {
            level.chunks(FAN_OUT).filter_map(|group| group.iter().copied().min()).collect()
        };
        let mut level = parents(block_minima);
        for _ in 1..shape.levels {
            for &min in &level {
                bytes.extend(&(min as i64).to_le_bytes()[..shape.entry_bytes]);
            }
            level = parents(&level);
        }
        bytes.resize(shape.total_bytes, 0);
        Self { bytes, shape }
    }
}

impl<'a> Minima<&'a [u8]> {
    /// Borrows the tree over `blocks` blocks from the section `name`.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        blocks: usize,
    ) -> Result<Self, LayoutError> {
        let (bytes, shape) = (sections.get(name)?.bytes, Shape::of(blocks));
        LayoutError::check(name, "the length in bytes", shape.total_bytes, bytes.len())?;
        Ok(Self { bytes, shape })
    }
}

impl<B: AsRef<[u8]>> Minima<B> {
    /// Adds the tree as the section `name`.
    pub fn write(&self, sections: &mut Sections, name: &str) {
        sections.push(name, Role::Index, self.size_bits(), self.bytes.as_ref().to_vec());
    }

    /// Checks that this is the tree over `block_minima`.
    pub fn validate(&self, name: &str, block_minima: &[isize]) -> Result<(), LayoutError> {
        LayoutError::check_index(name, &Minima::build(block_minima).bytes, self.bytes.as_ref())
    }

    /// The size of the tree.
    pub fn size_bits(&self) -> usize {
        8 * self.bytes.as_ref().len()
    }

    /// The nearest block after `block` (or before it) whose excess falls to `target`, given that
    /// somewhere in `block` the excess is `depth` above `target`, and stays above it to that end.
    #[inline(always)]
    pub fn nearest<const BACK: bool>(
        &self,
        cpu: impl Cpu,
        block: usize,
        target: isize,
        depth: usize,
    ) -> Option<usize> {
        // The window of the sixteen entries beside `entry`, and the hit nearest to it.
        let beside = |entry: usize| if BACK { entry.wrapping_sub(FAN_OUT) } else { entry + 1 };
        let pick = |lanes: Lanes| if BACK { lanes.last() } else { lanes.first() };

        if depth < BEYOND_A_WINDOW
            && let Some(lane) = pick(self.blocks_at_most(cpu, beside(block), target))
        {
            return Some(beside(block).wrapping_add(lane))
                .filter(|&hit| hit < self.shape.counts[0]);
        }
        let (mut level, mut entry) = (0, block);
        entry = loop {
            (level, entry) = (level + 1, entry / FAN_OUT);
            if level >= self.shape.levels.min(MAX_LEVELS) {
                return None;
            }
            if let Some(lane) = pick(self.entries_at_most(cpu, level, beside(entry), target)) {
                break beside(entry).wrapping_add(lane);
            }
        };
        if entry >= self.shape.counts[level] {
            return None;
        }
        for level in (1..level).rev() {
            entry =
                FAN_OUT * entry + pick(self.entries_at_most(cpu, level, FAN_OUT * entry, target))?;
        }
        let hit = FAN_OUT * entry + pick(self.blocks_at_most(cpu, FAN_OUT * entry, target))?;
        Some(hit).filter(|&hit| hit < self.shape.blocks)
    }

    /// The least excess in some blocks, given the excess at the start of any block.
    pub fn lowest(&self, blocks: Range<usize>, excess_before: impl Fn(usize) -> isize) -> isize {
        let value = |level: usize, entry: usize| match level {
            0 => {
                let wrapped = u16::from_le_bytes(*chunk(self.bytes.as_ref(), PADDING + 2 * entry));
                let start = excess_before(entry);
                start - (start as u16).wrapping_sub(wrapped) as isize
            }
            _ => self.entry(level, entry),
        };
        let (mut start, mut end, mut lowest) = (blocks.start, blocks.end, isize::MAX);
        for level in 0..self.shape.levels {
            let whole = start.div_ceil(FAN_OUT)..end / FAN_OUT;
            let last = whole.is_empty() || level + 1 == self.shape.levels;
            let covered = if last { end..end } else { FAN_OUT * whole.start..FAN_OUT * whole.end };
            let fringe = (start..covered.start).chain(covered.end..end);
            lowest = fringe.fold(lowest, |lowest, entry| lowest.min(value(level, entry)));
            if last {
                break;
            }
            (start, end) = (whole.start, whole.end);
        }
        lowest
    }

    #[inline(always)]
    fn blocks_at_most(&self, cpu: impl Cpu, first: usize, target: isize) -> Lanes {
        let at = PADDING.wrapping_add(first.wrapping_mul(2));
        cpu.at_most_wrapping(chunk(self.bytes.as_ref(), at), target as u16)
    }

    #[inline(always)]
    fn entries_at_most(&self, cpu: impl Cpu, level: usize, first: usize, target: isize) -> Lanes {
        if self.shape.entry_bytes == 8 {
            return outline!(cpu, {
                let mut signs = [0; 4 * FAN_OUT];
                for (lane, sign) in signs.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                    let above = self.entry(level, first.wrapping_add(lane)) > target;
                    *sign = i32::from(above).to_le_bytes();
                }
                cpu.at_most(&signs, 0)
            });
        }
        let at = self.shape.starts[level].wrapping_add(first.wrapping_mul(4));
        cpu.at_most(chunk(self.bytes.as_ref(), at), target as i32)
    }

    fn entry(&self, level: usize, entry: usize) -> isize {
        let at = self.shape.starts[level].wrapping_add(entry.wrapping_mul(self.shape.entry_bytes));
        match self.shape.entry_bytes {
            4 => i32::from_le_bytes(*chunk(self.bytes.as_ref(), at)) as isize,
            // The shift keeps damaged entries small enough to add to.
            _ => (i64::from_le_bytes(*chunk(self.bytes.as_ref(), at)) << 14 >> 14) as isize,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_bits::dispatch;
    use planarpack_bits::raw::Dispatch;

    /// Enough blocks for 64-bit entries, with an excess that climbs past 2³¹ and comes back.
    #[test]
    fn finds_targets_past_32_bits() {
        let half = (1 << 23) + 1000;
        let minima: Vec<isize> = (0..2 * half).map(|b| 256 * b.min(2 * half - 1 - b)).collect();
        let tree = Minima::build(&minima);
        let (tree, half) = (&tree, half as usize);
        for path in Dispatch::all() {
            for left in [0, 17, 70_000, half - 500, half - 40] {
                let (right, target) = (2 * half - 1 - left, minima[left]);
                let depth = (minima[half] - target) as usize;
                let found = dispatch!(path, |cpu| {
                    let back = tree.nearest::<true>(cpu, half, target, depth);
                    (back, tree.nearest::<false>(cpu, half, target, depth))
                });
                assert_eq!(found, (Some(left), Some(right)));
                let start = |b: usize| 256 * b.min(2 * half - b) as isize;
                assert_eq!(tree.lowest(left..right, start), target);
            }
        }
    }
}
