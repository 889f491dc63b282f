//! Elias's gamma codes, in which models and their parameters are stored.

use crate::{BitString, BitWriter};

/// Writes a number below 2²⁴ as the length of its successor in unary, and then that one's other bits.
pub fn push(out: &mut BitWriter, number: u64) {
    let bits = (number + 1).ilog2() as usize;
    out.push_zeros(bits);
    out.push_bits(((number + 1 - (1 << bits)) << 1) | 1, bits + 1);
}

/// Writes 0, −1, 1, −2, … as 0, 1, 2, 3, ….
pub fn push_signed(out: &mut BitWriter, number: i32) {
    push(out, (((number << 1) ^ (number >> 31)) as u32).into());
}

/// The bytes of what was written, and the number of its bits.
pub fn finish(out: BitWriter) -> (Vec<u8>, usize) {
    let bits = out.finish();
    ((0..bits.len()).step_by(8).map(|at| bits.get_bits(at, 8) as u8).collect(), bits.len())
}

/// A place in a string of codes. An error is the position of the bit by which it has gone wrong.
#[derive(Debug)]
pub struct Reader<'a> {
    bits: BitString<&'a [u8]>,
    at: usize,
}

impl<'a> Reader<'a> {
    /// The start of the first `len` bits, which must reach into the last byte.
    pub fn new(bytes: &'a [u8], len: usize) -> Self {
        Self { bits: BitString::from_raw(bytes, len).expect("the bytes are just enough"), at: 0 }
    }

    /// The next number, if it is below a bound.
    pub fn below(&mut self, bound: usize) -> Result<usize, usize> {
        let Self { bits, at } = self;
        let len = bits.word_at(bits.len().min(*at)).trailing_zeros().min(24) as usize;
        *at += 2 * len + 1;
        let number = (*at <= bits.len()).then(|| (1 << len) + bits.get_bits(*at - len, len) - 1);
        number.map(|number| number as usize).filter(|&number| number < bound).ok_or(*at)
    }

    /// What [`push_signed`] wrote, if it is no further from 0 than `most`.
    pub fn signed(&mut self, most: usize) -> Result<i32, usize> {
        self.below(2 * most + 1).map(|code| (code >> 1) as i32 ^ -((code & 1) as i32))
    }

    /// What `read` finds at the start of the next 57 bits or more. It also says how many bits that took.
    #[inline]
    pub fn take<T>(&mut self, read: impl FnOnce(u64) -> Option<(T, usize)>) -> Result<T, usize> {
        let (found, len) = read(self.bits.near(self.bits.len().min(self.at))).ok_or(self.at)?;
        self.at += len;
        if self.at <= self.bits.len() { Ok(found) } else { Err(self.at) }
    }

    /// Checks that no more than so many bits are left.
    pub fn finish(self, padding: usize) -> Result<(), usize> {
        if self.at + padding >= self.bits.len() { Ok(()) } else { Err(self.at) }
    }
}
