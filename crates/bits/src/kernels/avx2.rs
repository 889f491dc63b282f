//! The kernels in AVX2 and BMI2.
//!
//! Every `unsafe` block here rests on one fact: an [`Avx2`] value exists only if the CPU has the
//! extensions. Memory is read through references to arrays of the right size, never by pointer.
#![allow(unsafe_code)]

use super::steps::{EACH_LANE, TOO_DEEP, descend_in_byte, nibble_tables};
use super::{Cpu, Lanes, Portable, Steps};
use std::arch::x86_64::*;
use std::mem::transmute;

/// The kernels for x86-64 with AVX2, and with a fast `pdep` or not.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const PDEP: bool>(());

impl<const PDEP: bool> Avx2<PDEP> {
    /// `Some` if this CPU has the extensions, and runs `pdep` in hardware if that is to be used.
    pub fn detect() -> Option<Self> {
        let capable = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        (capable && !(PDEP && has_microcoded_pdep())).then_some(Self(()))
    }

    /// Where the walk stands in each byte of `steps`, if it starts at the height `depth`.
    #[inline(always)]
    fn profile<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Profile {
        let [rises, mins, _] = const { nibble_tables(BACK) };
        // SAFETY: `self` proves AVX2.
        unsafe {
            let [a, b, c, d] = steps.words;
            let bytes = _mm256_set_epi64x(d as i64, c as i64, b as i64, a as i64);
            let low = _mm256_and_si256(bytes, _mm256_set1_epi8(15));
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
            let nibbles = if BACK { [high, low] } else { [low, high] };

            let first_rise = _mm256_shuffle_epi8(vector(rises), nibbles[0]);
            let rise = _mm256_add_epi8(first_rise, _mm256_shuffle_epi8(vector(rises), nibbles[1]));
            let first_min = _mm256_shuffle_epi8(vector(mins), nibbles[0]);
            let second_min = _mm256_shuffle_epi8(vector(mins), nibbles[1]);

            let mut before = _mm256_slli_epi64::<8>(rise);
            before = _mm256_add_epi8(before, _mm256_slli_epi64::<8>(before));
            before = _mm256_add_epi8(before, _mm256_slli_epi64::<16>(before));
            before = _mm256_add_epi8(before, _mm256_slli_epi64::<32>(before));

            // Heights saturate at 127. A word falls by 64 at most, so one that starts that high
            // cannot seem to reach the goal.
            let starts = steps.starts + depth.min(TOO_DEEP) as u64 * EACH_LANE;
            let bias = _mm256_set1_epi64x(0x00c0_0080_0040_0000);
            let starts = _mm256_sub_epi16(_mm256_set1_epi64x(starts as i64), bias);
            let word_of_byte = const { byte_indexes(8) };
            let starts =
                _mm256_shuffle_epi8(_mm256_packs_epi16(starts, starts), vector(word_of_byte));
            Profile {
                bytes,
                nibbles,
                heights: _mm256_adds_epi8(starts, before),
                mins: [first_min, _mm256_add_epi8(first_rise, second_min)],
            }
        }
    }

    /// The first byte that reaches height 0, or 32.
    #[inline(always)]
    fn landing(self, profile: &Profile) -> usize {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let min = _mm256_min_epi8(profile.mins[0], profile.mins[1]);
            let below_one = _mm256_add_epi8(min, _mm256_set1_epi8(-1));
            let signs = _mm256_movemask_epi8(_mm256_adds_epi8(profile.heights, below_one));
            signs.trailing_zeros() as usize
        }
    }
}

/// A walk, with one lane for each byte of steps.
struct Profile {
    bytes: __m256i,
    /// The nibble that is walked first, and the other.
    nibbles: [__m256i; 2],
    /// The height before the byte.
    heights: __m256i,
    /// The least height in each of the nibbles, above that before the byte.
    mins: [__m256i; 2],
}

impl Profile {
    /// The step that reaches height 0 in the byte `at`, and the byte's touches of height 1.
    #[inline(always)]
    fn finish<const BACK: bool>(&self, at: usize) -> (usize, usize) {
        // SAFETY: any 32 bytes are a valid array.
        let [bytes, heights]: [[u8; 32]; 2] = unsafe { transmute([self.bytes, self.heights]) };
        let (step, touches) = descend_in_byte::<BACK>(bytes[at % 32], heights[at % 32].into());
        (8 * at + step, touches)
    }
}

#[inline(always)]
fn vector(bytes: [u8; 32]) -> __m256i {
    // SAFETY: any 32 bytes are a valid vector.
    unsafe { transmute(bytes) }
}

/// For each pair of steps: the index of its nibble; a mask that keeps the steps of that nibble after
/// it; and bits that replace the other steps by ones that go up as often as down.
const fn pair_tables(back: bool) -> [[u8; 32]; 3] {
    let (mut masks, mut fillers) = ([0; 32], [0b0101; 32]);
    let mut i = 0;
    while i < 32 {
        masks[i] = if back { 0b0011 } else { 0b1100 };
        fillers[i] &= !masks[i];
        i += 2;
    }
    [byte_indexes(2), masks, fillers]
}

/// Each byte's index, divided by `divisor`.
const fn byte_indexes(divisor: u8) -> [u8; 32] {
    let mut indexes = [0; 32];
    let mut i = 0;
    while i < 32 {
        indexes[i as usize] = i / divisor;
        i += 1;
    }
    indexes
}

/// AMD's families before Zen 3 (19h), and Hygon's copy of Zen, take up to 300 cycles for `pdep`.
#[allow(unused_unsafe, reason = "newer compilers know that `cpuid` is safe")]
fn has_microcoded_pdep() -> bool {
    // SAFETY: every x86-64 CPU has leaves 0 and 1 of `cpuid`.
    let (vendor, version) = unsafe { (__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax) };
    let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
    matches!(&vendor, b"Auth" | b"Hygo") && family < 0x19
}

impl<const PDEP: bool> Cpu for Avx2<PDEP> {
    fn name(self) -> &'static str {
        if PDEP { "AVX2 and BMI2" } else { "AVX2 without pdep" }
    }

    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[inline(never)]
        fn with_extensions<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves the extensions.
        unsafe { with_extensions(body) }
    }

    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        // SAFETY: a prefetch reads nothing, and cannot fault at any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
    }

    #[inline(always)]
    fn deposit(self, bits: u64, mask: u64) -> u64 {
        // SAFETY: `self` proves BMI2.
        if PDEP { unsafe { _pdep_u64(bits, mask) } } else { Portable.deposit(bits, mask) }
    }

    #[inline(always)]
    fn extract(self, bits: u64, mask: u64) -> u64 {
        // SAFETY: `self` proves BMI2.
        if PDEP { unsafe { _pext_u64(bits, mask) } } else { Portable.extract(bits, mask) }
    }

    #[inline(always)]
    fn even_bits(self, word: u64) -> u32 {
        if PDEP {
            self.extract(word, 0x5555_5555_5555_5555) as u32
        } else {
            Portable.even_bits(word)
        }
    }

    #[inline(always)]
    fn select_in_word(self, word: u64, rank: usize) -> usize {
        if !PDEP {
            return Portable.select_in_word(word, rank);
        }
        self.deposit(1 << (rank % 64), word).trailing_zeros() as usize
    }

    #[inline(always)]
    fn select_pair(self, word: u64, rank: usize) -> Option<[usize; 2]> {
        if !PDEP {
            return Portable.select_pair(word, rank);
        }
        let both = self.deposit(0b11 << (rank % 64), word);
        let next = both & both.wrapping_sub(1);
        (next != 0).then(|| [both.trailing_zeros() as usize, next.trailing_zeros() as usize])
    }

    #[inline(always)]
    fn at_most_wrapping(self, lanes: &[u8; 32], limit: u16) -> Lanes {
        // SAFETY: `self` proves AVX2.
        let mask = unsafe {
            let above = _mm256_sub_epi16(vector(*lanes), _mm256_set1_epi16(limit as i16));
            _mm256_movemask_epi8(_mm256_cmpgt_epi16(_mm256_set1_epi16(1), above))
        };
        Lanes { mask: mask as u32, shift: 1 }
    }

    #[inline(always)]
    fn at_most(self, lanes: &[u8; 64], limit: i32) -> Lanes {
        // SAFETY: `self` proves AVX2, and any 64 bytes are two valid vectors.
        let above = unsafe {
            let [low, high]: [__m256i; 2] = transmute(*lanes);
            let limit = _mm256_set1_epi32(limit);
            _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(low, limit)))
                | _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(high, limit))) << 8
        };
        Lanes { mask: above as u32 ^ 0xffff, shift: 0 }
    }

    #[inline(always)]
    fn level_hits<const BACK: bool>(self, word: u64, pairs: usize) -> u32 {
        let [rises, ..] = const { nibble_tables(BACK) };
        let [nibble_of, pair_mask, pair_bias] = const { pair_tables(BACK) };
        let word = if BACK { word.swap_bytes() } else { word };
        // SAFETY: `self` proves AVX2.
        unsafe {
            let bytes = _mm256_set1_epi64x(word as i64);
            let low = _mm256_and_si256(bytes, _mm256_set1_epi8(15));
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
            let [first, second] = if BACK { [high, low] } else { [low, high] };
            let first_rise = _mm256_shuffle_epi8(vector(rises), first);
            let rise = _mm256_add_epi8(first_rise, _mm256_shuffle_epi8(vector(rises), second));
            let mut after = _mm256_add_epi8(rise, _mm256_slli_epi64::<8>(rise));
            after = _mm256_add_epi8(after, _mm256_slli_epi64::<16>(after));
            after = _mm256_add_epi8(after, _mm256_slli_epi64::<32>(after));

            // A lane for each pair: the height after its nibble, less the rise of the nibble's
            // second pair if it is the first.
            let middle = _mm256_add_epi8(_mm256_sub_epi8(after, rise), first_rise);
            let ends = _mm256_shuffle_epi8(_mm256_unpacklo_epi8(middle, after), vector(nibble_of));
            let nibbles =
                _mm256_shuffle_epi8(_mm256_unpacklo_epi8(first, second), vector(nibble_of));
            let second_pair =
                _mm256_or_si256(_mm256_and_si256(nibbles, vector(pair_mask)), vector(pair_bias));
            let heights = _mm256_sub_epi8(ends, _mm256_shuffle_epi8(vector(rises), second_pair));
            let goal = _mm256_set1_epi8(-2 * (pairs % 32) as i8);
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(heights, goal)) as u32
        }
    }

    #[inline(always)]
    fn descend<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Option<usize> {
        let profile = self.profile(steps, depth);
        let at = self.landing(&profile);
        if at < 32 { Some(profile.finish::<BACK>(at).0) } else { None }
    }

    #[inline(always)]
    fn descend_counting(
        self,
        steps: &Steps<false>,
        depth: usize,
        bytes: usize,
    ) -> (Option<usize>, usize) {
        let [_, _, min_counts] = const { nibble_tables(false) };
        let profile = self.profile(steps, depth);
        let at = self.landing(&profile);
        let counted = if at < 32 { at } else { bytes.min(32) };
        // SAFETY: `self` proves AVX2.
        let touches = unsafe {
            let mut counts = _mm256_setzero_si256();
            for half in 0..2 {
                let lowest = _mm256_adds_epi8(profile.heights, profile.mins[half]);
                let touching = _mm256_cmpeq_epi8(lowest, _mm256_set1_epi8(1));
                let count = _mm256_shuffle_epi8(vector(min_counts), profile.nibbles[half]);
                counts = _mm256_add_epi8(counts, _mm256_and_si256(touching, count));
            }
            let indexes = vector(const { byte_indexes(1) });
            let wanted = _mm256_cmpgt_epi8(_mm256_set1_epi8(counted as i8), indexes);
            let sums = _mm256_sad_epu8(_mm256_and_si256(counts, wanted), _mm256_setzero_si256());
            let sums =
                _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
            _mm_cvtsi128_si64(_mm_add_epi64(sums, _mm_unpackhi_epi64(sums, sums))) as usize
        };
        if at == 32 {
            return (None, touches);
        }
        let (step, last_touches) = profile.finish::<false>(at);
        (Some(step), touches + last_touches)
    }
}
