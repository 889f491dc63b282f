//! The kernels in plain integer arithmetic.

use super::steps::{TOO_DEEP, byte_effect, descend_in_byte};
use super::{Cpu, Lanes, Steps};

/// The kernels for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// A mask and the bits under it are a number in base 3, with a digit of 0 outside the mask, and 1 or 2
/// for a bit. There are so many for a byte.
const MASKED_BYTES: usize = 6561;

/// Tables for moving bits a byte at a time.
struct Moves {
    /// By mask: where its results start in `deposited`, its ones, and a mask of as many low bits.
    masks: [(u16, u8, u8); 256],
    deposited: [u8; MASKED_BYTES.next_power_of_two()],
    /// A byte's bits as digits in base 3.
    digits: [u16; 256],
    /// By the digits of the mask, plus those of the bits under it.
    extracted: [u8; MASKED_BYTES.next_power_of_two()],
    /// By byte and rank: the position of that one.
    selected: [[u8; 8]; 256],
}

static MOVES: Moves = {
    let (masks, digits, selected) = ([(0, 0, 0); _], [0; _], [[0; _]; _]);
    let mut moves = Moves { masks, deposited: [0; _], digits, extracted: [0; _], selected };
    let (mut mask, mut start) = (0usize, 0);
    while mask < 256 {
        moves.digits[mask] = 3 * moves.digits[mask / 2] + mask as u16 % 2;
        let count = mask.count_ones();
        moves.masks[mask] = (start as u16, count as u8, ((1 << count) - 1) as u8);
        // The bytes under the mask come in ascending order, as the bits that they hold do.
        let (mut bits, mut spread) = (0usize, 0);
        while bits < 1 << count {
            moves.deposited[start + bits] = spread as u8;
            moves.extracted[(moves.digits[mask] + moves.digits[spread]) as usize] = bits as u8;
            if bits.is_power_of_two() {
                moves.selected[mask][bits.ilog2() as usize] = spread.ilog2() as u8;
            }
            (bits, spread) = (bits + 1, spread.wrapping_sub(mask) & mask);
        }
        (mask, start) = (mask + 1, start + (1 << count));
    }
    moves
};

/// The number of ones up to the end of each byte.
#[inline(always)]
fn byte_sums(word: u64) -> u64 {
    let pairs = word - (word >> 1 & 0x5555_5555_5555_5555);
    let counts = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
    ((counts + (counts >> 4)) & (15 * EACH_BYTE)).wrapping_mul(EACH_BYTE)
}

/// The low nibbles of the bytes, whose high ones are 0.
#[inline(always)]
fn gather_nibbles(mut bytes: u64) -> u32 {
    bytes = (bytes | bytes >> 4) & 0x00ff_00ff_00ff_00ff;
    bytes = (bytes | bytes >> 8) & 0x0000_ffff_0000_ffff;
    (bytes | bytes >> 16) as u32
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
    fn name(self) -> &'static str {
        "portable"
    }

    #[inline(always)]
    fn prefetch(self, _: &[u8], _: usize) {}

    fn deposit(self, mut bits: u64, mask: u64) -> u64 {
        u64::from_le_bytes(mask.to_le_bytes().map(|mask| {
            let (start, count, low) = MOVES.masks[usize::from(mask)];
            let entry = usize::from(start) + usize::from(bits as u8 & low);
            bits = bits.wrapping_shr(count.into());
            MOVES.deposited[entry % MOVES.deposited.len()]
        }))
    }

    fn extract(self, bits: u64, mask: u64) -> u64 {
        let bytes = mask.to_be_bytes().into_iter().zip((bits & mask).to_be_bytes());
        bytes.fold(0, |out: u64, (mask, bits)| {
            let entry = MOVES.digits[usize::from(mask)] + MOVES.digits[usize::from(bits)];
            let byte = MOVES.extracted[usize::from(entry) % MOVES.extracted.len()];
            out.wrapping_shl(MOVES.masks[usize::from(mask)].1.into()) | u64::from(byte)
        })
    }

    #[inline(always)]
    fn even_bits(self, word: u64) -> u32 {
        let mut bits = word & 0x5555_5555_5555_5555;
        bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
        bits = (bits | bits >> 2) & (15 * EACH_BYTE);
        gather_nibbles(bits)
    }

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

    #[inline(always)]
    fn select_pair(self, word: u64, rank: usize) -> Option<[usize; 2]> {
        let first = self.select_in_word(word, rank);
        let later = word.checked_shr(first as u32 + 1).filter(|&later| later != 0)?;
        Some([first, first + 1 + later.trailing_zeros() as usize])
    }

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
