//! What a list starts with.
//!
//! | Bits | Field |
//! |---|---|
//! | 48 | the number of values |
//! | 1 | whether the list is chained |
//! | 3 | the width k ≤ 5 of a selector |
//! | 6, 12, 48 | the directory's width of an entry, stride and drop |
//! | a bin | if chained: the bin of the anchors |
//! | 2ᵏ bins | each is a step (2 bits), a width (7), a number b (7), and a zigzagged base of b bits |

use super::bin::{Bin, MAX_BINS, MAX_SELECTOR_BITS, Step};
use crate::{unzigzag, zigzag};
use planarpack_bits::{BitString, BitWriter, LayoutError, PackedInts};

#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    pub(super) len: usize,
    pub(super) chained: bool,
    pub(super) selector_bits: usize,
    pub(super) entry_bits: usize,
    /// Block b starts `b * stride - drop` bits after the first, plus its entry in the directory.
    pub(super) stride: usize,
    pub(super) drop: usize,
    pub(super) anchors: Bin,
    pub(super) bins: [Bin; MAX_BINS],
}

/// The widths of the fields before the bins.
const FIELD_BITS: [usize; 6] = [48, 1, 3, 6, 12, 48];
const BIN_FIELD_BITS: [usize; 3] = [2, 7, 7];

impl Header {
    pub(super) fn write(&self, writer: &mut BitWriter) {
        let Self { len, chained, selector_bits, entry_bits, stride, drop, .. } = *self;
        let fields = [len, chained.into(), selector_bits, entry_bits, stride, drop];
        write_fields(writer, fields, FIELD_BITS);
        let anchors = chained.then_some(&self.anchors);
        for bin in anchors.into_iter().chain(&self.bins[..1 << selector_bits]) {
            let base = zigzag(bin.base);
            let base_bits = PackedInts::width_of(base);
            write_fields(writer, [bin.step as usize, bin.width.into(), base_bits], BIN_FIELD_BITS);
            writer.push_bits(base, base_bits);
        }
    }

    /// The header and where it ends, unless a field is out of range.
    pub(super) fn read(bits: &BitString<&[u8]>, name: &str) -> Result<(Self, usize), LayoutError> {
        let mut at = 0;
        let mut take = |width: usize| {
            at += width;
            bits.get_bits(at - width, width)
        };
        let [len, chained, selector_bits, entry_bits, stride, drop] =
            FIELD_BITS.map(|width| take(width) as usize);
        LayoutError::at_most(name, "bits in a selector", MAX_SELECTOR_BITS, selector_bits)?;
        LayoutError::at_most(name, "bits in an entry", 48, entry_bits)?;
        let chained = chained == 1;
        let mut header =
            Self { len, chained, selector_bits, entry_bits, stride, drop, ..Self::default() };
        let anchors = chained.then_some(&mut header.anchors);
        for bin in anchors.into_iter().chain(&mut header.bins[..1 << selector_bits]) {
            let [step, width, base_bits] = BIN_FIELD_BITS.map(|width| take(width) as usize);
            LayoutError::at_most(name, "as a step", 2, step)?;
            LayoutError::at_most(name, "bits in a bin", 64, width.max(base_bits))?;
            let step = [Step::Near, Step::Away, Step::Back][step];
            *bin = Bin { base: unzigzag(take(base_bits)), width: width as u8, step };
        }
        Ok((header, at))
    }
}

fn write_fields<const N: usize>(writer: &mut BitWriter, fields: [usize; N], widths: [usize; N]) {
    fields.into_iter().zip(widths).for_each(|(field, width)| writer.push_bits(field as u64, width));
}

/// What a bin adds to the header.
pub(super) fn bin_bits(base: i64) -> usize {
    BIN_FIELD_BITS.iter().sum::<usize>() + PackedInts::width_of(zigzag(base))
}
