//! What each CPU must provide, and the searches that are built on that.

use super::Steps;
use super::moves::{self, EACH_BYTE, MOVES, byte_sums, gather_nibbles};
use crate::words::Block;

/// One implementation of the kernels. Holding a value proves that this CPU can run it.
pub trait Cpu: Copy {
    /// What a benchmark calls it.
    fn name(self) -> &'static str;

    /// Calls `body` in a function of its own that is compiled for this CPU.
    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    /// Asks for the cache line of the byte `at`, which need not exist.
    fn prefetch(self, bytes: &[u8], at: usize);

    /// Spreads the low bits of `bits` over the ones of `mask`.
    #[inline(always)]
    fn deposit(self, bits: u64, mask: u64) -> u64 {
        moves::deposit(bits, mask)
    }

    /// Gathers the bits of `bits` under the ones of `mask` into the low bits.
    #[inline(always)]
    fn extract(self, bits: u64, mask: u64) -> u64 {
        moves::extract(bits, mask)
    }

    /// The bits at the even positions.
    #[inline(always)]
    fn even_bits(self, word: u64) -> u32 {
        let mut bits = word & 0x5555_5555_5555_5555;
        bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
        bits = (bits | bits >> 2) & (15 * EACH_BYTE);
        gather_nibbles(bits)
    }

    /// The position of the one that has `rank % 64` ones below it, or 64.
    #[inline(always)]
    fn select_in_word(self, word: u64, rank: usize) -> usize {
        let sums = byte_sums(word);
        // A byte keeps its high bit exactly if the ones up to its end are at most `rank`.
        let rank = rank as u64 % 64;
        let passed = ((rank | 128) * EACH_BYTE - sums) >> 7 & EACH_BYTE;
        let skipped = 8 * (passed.wrapping_mul(EACH_BYTE) >> 56);
        if skipped == 64 {
            return 64;
        }
        let rest = rank.wrapping_sub(sums << 8 >> skipped) as usize % 8;
        skipped as usize + usize::from(MOVES.selected[usize::from((word >> skipped) as u8)][rest])
    }

    /// The positions of that one and the next, if there are both.
    #[inline(always)]
    fn select_pair(self, word: u64, rank: usize) -> Option<[usize; 2]> {
        let first = self.select_in_word(word, rank);
        let later = word.checked_shr(first as u32 + 1).filter(|&later| later != 0)?;
        Some([first, first + 1 + later.trailing_zeros() as usize])
    }

    /// Which of sixteen 16-bit lanes are at most `limit`, given that they are within 2¹⁵ of it:
    /// the comparison wraps, so only the low bits of both need be known.
    fn at_most_wrapping(self, lanes: &[u8; 32], limit: u16) -> Lanes;

    /// Which of sixteen signed 32-bit lanes are at most `limit`.
    fn at_most(self, lanes: &[u8; 64], limit: i32) -> Lanes;

    /// Bit `i` says whether the first `i + 1` pairs of the steps in `word` go `2 * pairs` down in all,
    /// for `pairs < 32`. Going backward, the steps start at the highest bit.
    fn level_hits<const BACK: bool>(self, word: u64, pairs: usize) -> u32;

    /// The index of the first step after which the walk is `depth ≥ 1` below its start.
    fn descend<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Option<usize>;

    /// What [`descend`](Self::descend) gives, and how many steps before that one end just one level
    /// higher. If there is no such step, those in the first `bytes` bytes are counted.
    fn descend_counting(
        self,
        steps: &Steps<false>,
        depth: usize,
        bytes: usize,
    ) -> (Option<usize>, usize);
}

/// A set of the lanes `0..16`, as a mask with `1 << shift` bits per lane.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    pub(super) mask: u32,
    pub(super) shift: u32,
}

impl Lanes {
    /// The lowest lane in the set.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.mask != 0).then_some((self.mask.trailing_zeros() >> self.shift) as usize)
    }

    /// The highest lane in the set.
    #[inline(always)]
    pub fn last(self) -> Option<usize> {
        self.mask.checked_ilog2().map(|bit| (bit >> self.shift) as usize)
    }

    /// The lowest lane that is not in the set, or 16.
    #[inline(always)]
    pub fn first_absent(self) -> usize {
        (self.mask.trailing_ones() >> self.shift) as usize
    }
}

impl<const BACK: bool> Steps<BACK> {
    /// A step for each bit of `words` under a one of `masks`. The steps of each word start at a
    /// multiple of 64; [`position`](Self::position) finds the bit of a step.
    #[inline(always)]
    pub fn masked(cpu: impl Cpu, words: Block, masks: Block) -> Self {
        let (mut packed, mut pads) = ([0; 4], [0; 4]);
        for k in 0..4 {
            // Steps up fill the end of each word: they cannot be the answer to a search.
            pads[k] = masks[k].count_zeros();
            packed[k] = match BACK {
                true => cpu.extract(words[k], masks[k]).wrapping_shl(pads[k]),
                false => !cpu.extract(!words[k], masks[k]),
            };
        }
        Self::padded(packed, pads)
    }

    /// The position in the block of a step of [`masked`](Self::masked).
    #[inline(always)]
    pub fn position(cpu: impl Cpu, masks: &Block, step: usize) -> usize {
        let word = if BACK { !step / 64 % 4 } else { step / 64 % 4 };
        let count = masks[word].count_ones() as usize;
        let rank = if BACK { count.wrapping_add(!step) } else { step };
        64 * word + cpu.select_in_word(masks[word], rank) % 64
    }
}

/// The index of the first step in `word` that ends `depth ≥ 1` down, or at least 60 if none of the
/// first 60 does. Most matches are this near, and it costs a third of a search in a block.
#[inline(always)]
pub fn descend_in_word<const BACK: bool>(cpu: impl Cpu, word: u64, depth: usize) -> usize {
    // After an even number of steps the height is even. One more step down, first, makes `depth` so.
    let odd = depth % 2;
    let word = if BACK { !(!word >> odd) } else { word << odd };
    let hits = cpu.level_hits::<BACK>(word, (depth / 2 + odd).min(31));
    2 * hits.trailing_zeros() as usize + 1 - odd
}
