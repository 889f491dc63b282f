//! One function both writes and reads. It hands each value to a [`Coder`], and goes on with the one that
//! comes back. A writer notes the value and returns it. A reader ignores it, and returns the stream's.

use crate::model::{DETAILS, Stream, Tokens};

/// The group of contexts of the lengths of long numbers, and that of what [floats](super::floats) add.
const LENGTHS: usize = 0;
pub(super) const FLOATS: usize = DETAILS;
/// Where the contexts of a predictor can start.
pub(super) const OWN: usize = 2 * DETAILS;

/// A size below this is a class of its own. Above it, each power of two has two classes.
const EXACT: u64 = 8;
/// The class of all sizes from 2³⁰ on.
const LONG: usize = 62;

pub(super) trait Coder {
    const WRITES: bool;

    fn code(&mut self, context: usize, symbol: usize) -> usize;

    /// The lowest bits of a value.
    fn code_bits(&mut self, value: u64, bits: u32) -> u64;

    /// Any number: a symbol with its sign and the class of its size, and then plain bits. The class is
    /// that of the size without its last `shift` bits, so one table serves numbers of any scale.
    #[inline(always)]
    fn code_number(&mut self, context: usize, number: i64, shift: u32) -> i64 {
        let size = number.unsigned_abs().wrapping_sub(1);
        let symbol =
            if number == 0 { 0 } else { 1 + 2 * class(size >> shift) + usize::from(number < 0) };
        let Some(symbol) = self.code(context, symbol).checked_sub(1) else { return 0 };
        let (least, bits) = if symbol / 2 < LONG {
            let (class, is_exact) = (symbol as u64 / 2, symbol < 2 * EXACT as usize);
            let bits = if is_exact { 0 } else { class as u32 / 2 - 2 };
            ((if is_exact { class } else { 2 + class % 2 }) << bits << shift, bits + shift)
        } else {
            let bits = self.code(LENGTHS, (size | 1).ilog2() as usize) as u32 % 64;
            (1 << bits, bits)
        };
        let size = (least | self.code_bits(size, bits.min(64))).wrapping_add(1) as i64;
        if symbol % 2 == 1 { size.wrapping_neg() } else { size }
    }
}

/// It ascends with the size.
#[inline(always)]
pub(super) fn class(size: u64) -> usize {
    let bits = (size | EXACT).ilog2() - 1;
    if size < EXACT {
        size as usize
    } else {
        LONG.min(2 * bits as usize + 2 + (size >> bits) as usize)
    }
}

impl Coder for Tokens {
    const WRITES: bool = true;

    #[inline]
    fn code(&mut self, context: usize, symbol: usize) -> usize {
        self.symbol(context, symbol);
        symbol
    }

    #[inline]
    fn code_bits(&mut self, value: u64, bits: u32) -> u64 {
        self.plain(value, bits);
        value & u64::MAX.checked_shr(64 - bits).unwrap_or(0)
    }
}

impl Coder for Stream<'_> {
    const WRITES: bool = false;

    #[inline(always)]
    fn code(&mut self, context: usize, _: usize) -> usize {
        self.symbol(context)
    }

    #[inline(always)]
    fn code_bits(&mut self, _: u64, bits: u32) -> u64 {
        self.plain(bits)
    }
}
