//! The kernels in plain integer arithmetic.

use super::moves::{EACH_BYTE, byte_sums, gather_nibbles};
use super::steps::{TOO_DEEP, byte_effect, descend_in_byte};
use super::{Cpu, Lanes, Steps};

/// The kernels for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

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
    fn name(self) -> &'static str {
        "portable"
    }

    #[inline(always)]
    fn prefetch(self, _: &[u8], _: usize) {}

    #[inline(always)]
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

    #[inline(always)]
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
        gather_nibbles(hits)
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
