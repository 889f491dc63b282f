//! The kernels in plain integer arithmetic.

use super::steps::{TOO_DEEP, byte_effect, descend_in_byte};
use super::{Cpu, Lanes, Steps};

/// The kernels for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// By the nibble of a mask and a nibble of bits: the bits deposited, and the bits extracted.
static NIBBLE_MOVES: [[(u8, u8); 16]; 16] = {
    let mut table = [[(0, 0); 16]; 16];
    let mut entry = 0;
    while entry < 256 {
        let (mask, bits) = (entry as u8 / 16, entry as u8 % 16);
        let (mut deposited, mut extracted, mut taken, mut i) = (0, 0, 0, 0);
        while i < 4 {
            if mask >> i & 1 == 1 {
                deposited |= (bits >> taken & 1) << i;
                extracted |= (bits >> i & 1) << taken;
                taken += 1;
            }
            i += 1;
        }
        table[entry / 16][entry % 16] = (deposited, extracted);
        entry += 1;
    }
    table
};

/// The number of ones in each nibble.
#[inline(always)]
fn nibble_counts(word: u64) -> u64 {
    let pairs = word - (word >> 1 & 0x5555_5555_5555_5555);
    (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333)
}

/// The number of ones up to the end of each byte.
#[inline(always)]
fn byte_sums(word: u64) -> u64 {
    let counts = nibble_counts(word);
    ((counts + (counts >> 4)) & (15 * EACH_BYTE)).wrapping_mul(EACH_BYTE)
}

#[inline(always)]
fn nibble(word: u64, shift: u32) -> usize {
    (word >> shift & 15) as usize
}

/// Walks byte by byte, counting the touches one level above the goal in the first `counted` bytes.
#[inline(always)]
fn walk<const BACK: bool>(
    steps: &Steps<BACK>,
    depth: usize,
    counted: usize,
) -> (Option<usize>, usize) {
    let (mut touches, mut counted_touches) = (0, 0);
    for (k, word) in steps.words.into_iter().enumerate() {
        let mut height = depth.min(TOO_DEEP) as isize + steps.start(k);
        for (at, byte) in (8 * k..).zip(word.to_le_bytes()) {
            let effect = byte_effect::<BACK>(byte);
            let lowest = height + isize::from(effect.min);
            if lowest <= 0 {
                let (step, last_touches) = descend_in_byte::<BACK>(byte, height as usize);
                return (Some(8 * at + step), touches + last_touches);
            }
            touches += if lowest == 1 { effect.min_count as usize } else { 0 };
            if at < counted {
                counted_touches = touches;
            }
            height += isize::from(effect.rise);
        }
    }
    (None, counted_touches)
}

impl Cpu for Portable {
    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn prefetch(self, _: &[u8], _: usize) {}

    fn deposit(self, mut bits: u64, mask: u64) -> u64 {
        let (counts, mut out) = (nibble_counts(mask), 0);
        for shift in (0..16).map(|i| 4 * i) {
            out |= u64::from(NIBBLE_MOVES[nibble(mask, shift)][nibble(bits, 0)].0) << shift;
            bits >>= nibble(counts, shift);
        }
        out
    }

    fn extract(self, bits: u64, mask: u64) -> u64 {
        let (counts, mut out) = (nibble_counts(mask), 0);
        for shift in (0..16).rev().map(|i| 4 * i) {
            out <<= nibble(counts, shift);
            out |= u64::from(NIBBLE_MOVES[nibble(mask, shift)][nibble(bits, shift)].1);
        }
        out
    }

    #[inline]
    fn select_in_word(self, word: u64, rank: usize) -> usize {
        let sums = byte_sums(word);
        // A byte keeps its high bit exactly if the ones up to its end are at most `rank`.
        let rank = rank as u64 % 64;
        let passed = ((rank | 128) * EACH_BYTE - sums) >> 7 & EACH_BYTE;
        let skipped = 8 * (passed.wrapping_mul(EACH_BYTE) >> 56);
        if skipped == 64 {
            return 64;
        }
        let mut rest = word >> skipped;
        for _ in (sums << 8 >> skipped & 255)..rank {
            rest &= rest - 1;
        }
        skipped as usize + rest.trailing_zeros() as usize
    }

    #[inline]
    fn at_most_wrapping(self, lanes: &[u8; 32], limit: u16) -> Lanes {
        let holds = |&lane: &[u8; 2]| u16::from_le_bytes(lane).wrapping_sub(limit) as i16 <= 0;
        let lanes = lanes.as_chunks().0.iter().enumerate();
        Lanes { mask: lanes.map(|(i, lane)| u32::from(holds(lane)) << i).sum(), shift: 0 }
    }

    #[inline]
    fn at_most(self, lanes: &[u8; 64], limit: i32) -> Lanes {
        let holds = |&lane: &[u8; 4]| i32::from_le_bytes(lane) <= limit;
        let lanes = lanes.as_chunks().0.iter().enumerate();
        Lanes { mask: lanes.map(|(i, lane)| u32::from(holds(lane)) << i).sum(), shift: 0 }
    }

    #[inline]
    fn level_hits<const BACK: bool>(self, word: u64, pairs: usize) -> u32 {
        let word = if BACK { !word.reverse_bits() } else { word };
        // A lane for each byte holds 64 and half the height above the goal, which a pair of steps
        // changes by its number of ones, less 1.
        let before = byte_sums(word) << 8;
        let mut lanes = before + (64 + pairs as u64 % 32) * EACH_BYTE - 0x1c18_1410_0c08_0400;
        let (ones, mut hits) = (word - (word >> 1 & 0x5555_5555_5555_5555), 0);
        for pair in 0..4 {
            lanes = lanes + (ones >> (2 * pair) & (3 * EACH_BYTE)) - EACH_BYTE;
            let away = (lanes ^ (64 * EACH_BYTE)) + 127 * EACH_BYTE;
            hits |= (!away & (128 * EACH_BYTE)) >> (7 - pair);
        }
        hits = (hits | hits >> 4) & 0x00ff_00ff_00ff_00ff;
        hits = (hits | hits >> 8) & 0x0000_ffff_0000_ffff;
        (hits | hits >> 16) as u32
    }

    fn descend<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Option<usize> {
        walk(steps, depth, 0).0
    }

    fn descend_counting(
        self,
        steps: &Steps<false>,
        depth: usize,
        bytes: usize,
    ) -> (Option<usize>, usize) {
        walk(steps, depth, bytes)
    }
}
