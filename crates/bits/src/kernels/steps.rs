//! 256 parentheses read as a walk, and tables of what a byte or a nibble of them does.
//!
//! Read forward, a one is a step up and a zero a step down. Read backward, from the highest bit,
//! it is the other way round. Either way, a parenthesis is matched by the first step that takes
//! the walk one level below where it started.

use crate::words::Block;

/// Four words of steps, in the order that they are walked.
#[derive(Clone, Copy, Debug)]
pub struct Steps<const BACK: bool> {
    /// The bytes are in walking order. In a backward walk, the bits of each byte are not.
    pub(super) words: Block,
    /// For each word, in 16 bits: the height at its start, plus 64 for each word before it.
    pub(super) starts: u64,
}

pub(super) const EACH_LANE: u64 = 0x0001_0001_0001_0001;

/// No walk of 256 steps gets this deep, and a lane of `starts` has room for it.
pub(super) const TOO_DEEP: usize = 1024;

impl<const BACK: bool> Steps<BACK> {
    /// A step for each bit. Step `i` is bit `i`, or bit `255 - i` going backward.
    #[inline(always)]
    pub fn new(words: Block) -> Self {
        Self::padded(words, [0; 4])
    }

    /// The least height of the walk, which starts at 0.
    #[inline]
    pub fn lowest(&self) -> isize {
        let mut lowest = 0;
        for (k, word) in self.words.into_iter().enumerate() {
            let mut height = self.start(k);
            for effect in word.to_le_bytes().map(byte_effect::<BACK>) {
                lowest = lowest.min(height + isize::from(effect.min));
                height += isize::from(effect.rise);
            }
        }
        lowest
    }

    /// The height at the start of a word.
    #[inline(always)]
    pub(super) fn start(&self, word: usize) -> isize {
        (self.starts >> (16 * word) & 0xffff) as isize - 64 * word as isize
    }

    #[inline(always)]
    pub(super) fn padded(words: Block, pads: [u32; 4]) -> Self {
        let (mut ordered, mut rises) = (words, 0);
        for (k, word) in ordered.iter_mut().enumerate() {
            let from = if BACK { 3 - k } else { k };
            let ups = if BACK { words[from].count_zeros() } else { words[from].count_ones() };
            *word = if BACK { words[from].swap_bytes() } else { words[from] };
            // A word rises by 2·ups − 64, less its padding. The 64 is left in, so no lane borrows.
            rises |= u64::from(2 * ups - pads[from]) << 16 << (16 * k);
        }
        Self { words: ordered, starts: rises.wrapping_mul(EACH_LANE) }
    }
}

/// What a few steps do.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    /// The height after the last step.
    pub(super) rise: i8,
    /// The least height after any step.
    pub(super) min: i8,
    /// The number of steps that end at that height.
    pub(super) min_count: i8,
}

/// Step `i` of the `width` in `bits`.
const fn step(bits: usize, width: usize, i: usize, back: bool) -> i8 {
    let up = if back { bits >> (width - 1 - i) & 1 == 0 } else { bits >> i & 1 == 1 };
    if up { 1 } else { -1 }
}

pub(super) const fn effect(bits: usize, width: usize, back: bool) -> Effect {
    let mut effect = Effect { rise: 0, min: i8::MAX, min_count: 0 };
    let mut i = 0;
    while i < width {
        effect.rise += step(bits, width, i, back);
        if effect.rise < effect.min {
            (effect.min, effect.min_count) = (effect.rise, 0);
        }
        effect.min_count += (effect.rise == effect.min) as i8;
        i += 1;
    }
    effect
}

/// The rise, the minimum and its count for each nibble, twice over for the halves of a vector.
#[allow(dead_code, reason = "only the vector kernels use it")]
pub(super) const fn nibble_tables(back: bool) -> [[u8; 32]; 3] {
    let mut tables = [[0; 32]; 3];
    let mut i = 0;
    while i < 32 {
        let effect = effect(i % 16, 4, back);
        tables[0][i] = effect.rise as u8;
        tables[1][i] = effect.min as u8;
        tables[2][i] = effect.min_count as u8;
        i += 1;
    }
    tables
}

static BYTE_EFFECTS: [[Effect; 256]; 2] = {
    let mut table = [[effect(0, 8, false); 256]; 2];
    let mut entry = 0;
    while entry < 512 {
        table[entry / 256][entry % 256] = effect(entry % 256, 8, entry >= 256);
        entry += 1;
    }
    table
};

#[inline(always)]
pub(super) fn byte_effect<const BACK: bool>(byte: u8) -> Effect {
    BYTE_EFFECTS[usize::from(BACK)][usize::from(byte)]
}

/// By direction, byte and `depth % 8`: in the low nibble, the first step that is `depth` down; in
/// the high one, how many steps before it end one level higher.
static DESCENTS: [[[u8; 8]; 256]; 2] = {
    let mut table = [[[0; 8]; 256]; 2];
    let mut entry = 0;
    while entry < 2 * 256 * 8 {
        let (back, byte, depth) = (entry / 2048, entry / 8 % 256, entry % 8 + 1);
        let (mut height, mut touches, mut i) = (depth as i8, 0, 0);
        while i < 7 {
            height += step(byte, 8, i, back == 1);
            if height == 0 {
                break;
            }
            touches += (height == 1) as u8;
            i += 1;
        }
        table[back][byte][depth % 8] = i as u8 | touches << 4;
        entry += 1;
    }
    table
};

/// For a byte that goes `depth` down: the step that gets there, and the touches one level higher.
#[inline(always)]
pub(super) fn descend_in_byte<const BACK: bool>(byte: u8, depth: usize) -> (usize, usize) {
    let entry = usize::from(DESCENTS[usize::from(BACK)][usize::from(byte)][depth % 8]);
    (entry % 16, entry / 16)
}
