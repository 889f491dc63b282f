//! The kernels in NEON. A vector has a lane for each nibble of one word.
//!
//! Every `unsafe` block here rests on one fact: this module is compiled only for targets with NEON.
//! Memory is read through references to arrays of the right size, never by pointer.
#![allow(unsafe_code)]

use super::steps::{TOO_DEEP, descend_in_byte, nibble_tables};
use super::{Cpu, Lanes, Steps};
use std::arch::aarch64::*;
use std::mem::transmute;

/// The kernels for AArch64.
#[derive(Clone, Copy, Debug)]
pub struct Neon;

/// The first half of a table.
#[inline(always)]
fn vector(bytes: [u8; 32]) -> int8x16_t {
    // SAFETY: any 32 bytes are two valid vectors.
    unsafe { transmute::<[u8; 32], [int8x16_t; 2]>(bytes)[0] }
}

/// The nibbles of a word in the order of a walk, and the height before each.
#[inline(always)]
fn profile<const BACK: bool>(bytes: u64) -> (uint8x16_t, int8x16_t) {
    let [rises, ..] = const { nibble_tables(BACK) };
    // SAFETY: the target has NEON.
    unsafe {
        let bytes = vreinterpretq_u8_u64(vdupq_n_u64(bytes));
        let (low, high) = (vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8::<4>(bytes));
        let nibbles = if BACK { vzip1q_u8(high, low) } else { vzip1q_u8(low, high) };
        let zero = vdupq_n_s8(0);
        let mut before = vextq_s8::<15>(zero, vqtbl1q_s8(vector(rises), nibbles));
        before = vaddq_s8(before, vextq_s8::<15>(zero, before));
        before = vaddq_s8(before, vextq_s8::<14>(zero, before));
        before = vaddq_s8(before, vextq_s8::<12>(zero, before));
        (nibbles, vaddq_s8(before, vextq_s8::<8>(zero, before)))
    }
}

/// Two bits for each lane: that of `even`, and that of `odd`. Their lanes are all ones or all zeros.
#[inline(always)]
fn gather(even: uint8x16_t, odd: uint8x16_t) -> u32 {
    // SAFETY: the target has NEON.
    unsafe {
        let weights = vreinterpretq_u8_u32(vdupq_n_u32(0xc030_0c03));
        let bits = vandq_u8(vbslq_u8(vdupq_n_u8(0x55), even, odd), weights);
        let halves = vpaddq_u8(bits, bits);
        vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(halves, halves)))
    }
}

/// The set of the 16-bit lanes that are all ones.
#[inline(always)]
fn lanes_of([low, high]: [uint16x8_t; 2]) -> Lanes {
    // SAFETY: the target has NEON.
    let bytes = unsafe { vcombine_u8(vmovn_u16(low), vmovn_u16(high)) };
    Lanes { mask: gather(bytes, bytes), shift: 1 }
}

/// Walks word by word, counting the touches one level above the goal in the first `counted` bytes.
#[inline(always)]
fn walk<const BACK: bool>(
    steps: &Steps<BACK>,
    depth: usize,
    counted: usize,
) -> (Option<usize>, usize) {
    let [_, mins, min_counts] = const { nibble_tables(BACK) };
    let (mut touches, mut counted_touches) = (0, 0);
    for (k, word) in steps.words.into_iter().enumerate() {
        let height = depth.min(TOO_DEEP) as isize + steps.start(k);
        let (nibbles, before) = profile::<BACK>(word);
        // SAFETY: the target has NEON, and a vector is 16 valid bytes.
        unsafe {
            // A word falls by 64 at most, so one that starts higher cannot seem to reach the goal.
            let heights = vqaddq_s8(before, vdupq_n_s8(height.min(127) as i8));
            let lowest = vqaddq_s8(heights, vqtbl1q_s8(vector(mins), nibbles));
            let counts = vreinterpretq_u8_s8(vqtbl1q_s8(vector(min_counts), nibbles));
            let counts = vandq_u8(counts, vceqq_s8(lowest, vdupq_n_s8(1)));
            let byte_of_lane =
                transmute::<[u8; 16], uint8x16_t>(std::array::from_fn(|i| i as u8 / 2));
            let in_first = |bytes: usize| {
                let wanted = vcltq_u8(byte_of_lane, vdupq_n_u8(bytes.min(8) as u8));
                usize::from(vaddvq_u8(vandq_u8(counts, wanted)))
            };
            let landed = vclezq_s8(lowest);
            let at = gather(landed, landed).trailing_zeros() as usize / 4;
            if at < 8 {
                let height = transmute::<int8x16_t, [u8; 16]>(heights)[2 * at].into();
                let (step, last) = descend_in_byte::<BACK>(word.to_le_bytes()[at], height);
                return (Some(64 * k + 8 * at + step), touches + in_first(at) + last);
            }
            counted_touches += in_first(counted.saturating_sub(8 * k));
            touches += in_first(8);
        }
    }
    (None, counted_touches)
}

impl Cpu for Neon {
    fn name(self) -> &'static str {
        "NEON"
    }

    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        let address = bytes.as_ptr().wrapping_add(at);
        // SAFETY: a prefetch reads nothing, and cannot fault at any address.
        unsafe {
            std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags))
        }
    }

    #[inline(always)]
    fn at_most_wrapping(self, lanes: &[u8; 32], limit: u16) -> Lanes {
        // SAFETY: the target has NEON, and any 32 bytes are two valid vectors.
        lanes_of(unsafe {
            let halves: [int16x8_t; 2] = transmute(*lanes);
            halves.map(|half| vclezq_s16(vsubq_s16(half, vdupq_n_s16(limit as i16))))
        })
    }

    #[inline(always)]
    fn at_most(self, lanes: &[u8; 64], limit: i32) -> Lanes {
        // SAFETY: the target has NEON, and any 64 bytes are four valid vectors.
        lanes_of(unsafe {
            let halves: [[int32x4_t; 2]; 2] = transmute(*lanes);
            let holds = |quarter| vmovn_u32(vcleq_s32(quarter, vdupq_n_s32(limit)));
            halves.map(|[low, high]| vcombine_u16(holds(low), holds(high)))
        })
    }

    #[inline(always)]
    fn level_hits<const BACK: bool>(self, word: u64, pairs: usize) -> u32 {
        let [rises, ..] = const { nibble_tables(BACK) };
        let (nibbles, before) = profile::<BACK>(if BACK { word.swap_bytes() } else { word });
        // SAFETY: the target has NEON.
        unsafe {
            // The first pair of a nibble rises as the nibble would if its second pair were level.
            let first_pair = vdupq_n_u8(if BACK { 0b1100 } else { 0b0011 });
            let first_pairs = vbslq_u8(first_pair, nibbles, vdupq_n_u8(0b0101));
            let needed = vsubq_s8(vdupq_n_s8(-2 * (pairs % 32) as i8), before);
            let hits = |nibbles| vceqq_s8(vqtbl1q_s8(vector(rises), nibbles), needed);
            gather(hits(first_pairs), hits(nibbles))
        }
    }

    #[inline(always)]
    fn descend<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Option<usize> {
        walk(steps, depth, 0).0
    }

    #[inline(always)]
    fn descend_counting(
        self,
        steps: &Steps<false>,
        depth: usize,
        bytes: usize,
    ) -> (Option<usize>, usize) {
        walk(steps, depth, bytes)
    }
}
