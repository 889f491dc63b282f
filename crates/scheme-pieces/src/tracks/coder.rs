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

/// For the number 0, and then for each class: its first bits, and how many follow.
const CLASSES: [[u8; 2]; 1 + LONG] = {
    let (mut classes, mut class) = ([[0; 2]; 1 + LONG], 0);
    while class < LONG as u8 {
        classes[1 + class as usize] =
            if class < EXACT as u8 { [class, 0] } else { [2 + class % 2, class / 2 - 2] };
        class += 1;
    }
    classes
};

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
        let symbol = self.code(context, symbol);
        // No branch but this one depends on the symbol, as none could be predicted.
        let (least, bits) = if let Some(&[least, bits]) = CLASSES.get(symbol.div_ceil(2)) {
            (u64::from(least) << bits << shift, (u32::from(bits) + shift) * u32::from(symbol > 0))
        } else {
            let bits = self.code(LENGTHS, (size | 1).ilog2() as usize) as u32 % 64;
            (1 << bits, bits)
        };
        let size = (least | self.code_bits(size, bits.min(64))).wrapping_add((symbol > 0).into());
        (size as i64).wrapping_mul(2 * (symbol as i64 % 2) - 1)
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
