//! The bytes around one block, whose bounds are checked once and not at each read.

use super::bin::Bin;
use planarpack_bits::raw::low_bits;

/// A block of 32 selectors and 32 offsets of 64 bits takes 276 bytes. As this is a power of two,
/// a mask shows the compiler that a read is in range.
const REACH: usize = 512;

/// With room for a read of 16 bytes from any byte within reach.
type Bytes = [u8; REACH + 16];

#[derive(Clone, Copy)]
pub(super) struct Window<'w>(&'w Bytes);

impl<'w> Window<'w> {
    /// The bytes from `at` on. Near their end, `spare` takes a copy that is filled up with zeros.
    #[inline(always)]
    pub(super) fn new(bytes: &'w [u8], at: usize, spare: &'w mut Option<Bytes>) -> Self {
        let rest = bytes.get(at..).unwrap_or_default();
        Self(rest.first_chunk().unwrap_or_else(|| {
            let copy = spare.insert([0; _]);
            copy[..rest.len()].copy_from_slice(rest);
            copy
        }))
    }

    #[inline(always)]
    fn load<const N: usize>(self, at: usize) -> [u8; N] {
        *self.0[at / 8 % REACH..].first_chunk().expect("there is room for 16 bytes")
    }

    /// At least 57 bits from the bit `at` on.
    #[inline(always)]
    pub(super) fn near(self, at: usize) -> u64 {
        u64::from_le_bytes(self.load(at)) >> (at % 8)
    }

    /// The number whose offset in `bin` starts at the bit `at`. Unless `WIDE`, it has at most 57 bits.
    #[inline(always)]
    pub(super) fn number<const WIDE: bool>(self, bin: Bin, at: usize) -> i64 {
        let offset = if WIDE {
            ((u128::from_le_bytes(self.load(at)) >> (at % 8)) & ((1 << bin.width) - 1)) as u64
        } else {
            self.near(at) & low_bits(bin.width.into())
        };
        bin.base.wrapping_add_unsigned(offset)
    }
}
