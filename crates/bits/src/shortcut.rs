//! Select and reads in the common case, for the innermost code of a query.
//!
//! The general methods have an answer at the ends of a string and in its sparse stretches too, and carry
//! that code along. These give `None` there, which takes half the instructions.

use crate::BitVector;
use crate::kernels::Cpu;
use crate::rank_index::{WINDOW, select_in_block};
use crate::words::{BLOCK_BITS, block_of};

/// A bit vector with a sample for each `1 << SHIFT` ones.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut<'a, const SHIFT: u32> {
    /// The string, without its last byte, whose spare bits may be anything.
    bytes: &'a [u8],
    blocks: &'a [[u8; 32]],
    ranks: &'a [[u8; 2]],
    samples: &'a [[u8; 4]],
}

/// The block from which a select looks for its one.
#[derive(Clone, Copy, Debug)]
pub struct Sample(usize);

impl<'a, const SHIFT: u32> Shortcut<'a, SHIFT> {
    /// # Panics
    /// If the vector is sampled otherwise.
    pub fn new(vector: &BitVector<&'a [u8]>) -> Self {
        let (index, samples, shift) = vector.index().parts();
        assert_eq!(shift, SHIFT);
        let bytes = vector.bits().borrowed().split_last().map_or(&[][..], |(_, bytes)| bytes);
        // A sample that points into the spill is then out of range.
        let ranks = &index[..index.len().min(u32::MAX as usize)];
        Self { bytes, blocks: bytes.as_chunks().0, ranks: ranks.as_chunks().0, samples }
    }

    /// The sample for this rank, which serves all with the same `rank >> SHIFT`.
    #[inline(always)]
    pub fn sample(&self, rank: usize) -> Option<Sample> {
        Some(Sample(u32::from_le_bytes(*self.samples.get(rank >> SHIFT)?) as usize))
    }

    /// Asks the cache for the bits after a sample.
    #[inline(always)]
    pub fn prefetch(&self, cpu: impl Cpu, Sample(block): Sample) {
        (0..3).for_each(|line| cpu.prefetch(self.bytes, 32 * block + 64 * line));
    }

    /// The block of the one that has `rank` ones before it, and how many of those are in that block.
    #[inline(always)]
    pub fn block(
        &self,
        cpu: impl Cpu,
        Sample(first): Sample,
        rank: usize,
    ) -> Option<(usize, usize)> {
        let ranks: &[_; WINDOW + 1] = self.ranks.get(first..first + WINDOW + 1)?.as_array()?;
        let passed =
            cpu.at_most_wrapping(ranks[1..].as_flattened().as_array()?, rank as u16).first_absent();
        let before = u16::from_le_bytes(*ranks[..WINDOW].get(passed)?);
        Some((first + passed, (rank as u16).wrapping_sub(before).into()))
    }

    /// The position of that one.
    #[inline(always)]
    pub fn select(&self, cpu: impl Cpu, (block, rank): (usize, usize)) -> Option<usize> {
        Some(block * BLOCK_BITS + select_in_block(cpu, block_of(self.blocks.get(block)?), rank))
    }

    /// At least 57 bits from `position` on, and zeros above them.
    #[inline(always)]
    pub fn near(&self, position: usize) -> Option<u64> {
        let bytes = self.bytes.get(position / 8..position / 8 + 8)?;
        Some(u64::from_le_bytes(*bytes.as_array()?) >> (position % 8))
    }
}
