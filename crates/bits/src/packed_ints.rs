//! Integers of one width.

use crate::{BitString, BitWriter, LayoutError, Role, Sections};

/// A list of integers, each in as many bits as the greatest needs.
///
/// ```
/// let ints: planarpack_bits::PackedInts = [5, 0, 7].into_iter().collect();
/// assert_eq!((ints.get(0), ints.width(), ints.size_bits()), (5, 3, 9));
/// ```
#[derive(Clone, Debug)]
pub struct PackedInts<B = Vec<u8>> {
    bits: BitString<B>,
    len: usize,
    width: usize,
}

impl PackedInts {
    /// Packs each value in `width ≤ 64` bits.
    ///
    /// # Panics
    /// If a value does not fit.
    pub fn with_width(width: usize, values: impl IntoIterator<Item = u64>) -> Self {
        let mut writer = BitWriter::new();
        let len = values.into_iter().map(|value| writer.push_bits(value, width)).count();
        Self { bits: writer.finish(), len, width }
    }

    /// The bits that it takes to write `value`: none for 0.
    pub fn width_of(value: u64) -> usize {
        (u64::BITS - value.leading_zeros()) as usize
    }
}

impl<'a> PackedInts<&'a [u8]> {
    /// Borrows a list of `len` integers from the section `name`, whose length gives their width.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        len: usize,
    ) -> Result<Self, LayoutError> {
        let bits = BitString::open(sections, name)?;
        let width = bits.len().checked_div(len).unwrap_or(0).min(64);
        LayoutError::check(name, "the length in bits", len * width, bits.len())?;
        Ok(Self { bits, len, width })
    }
}

impl<B: AsRef<[u8]>> PackedInts<B> {
    /// The number of integers.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits in each integer.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The integer at `index`; 0 past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u64 {
        self.bits.get_bits(index.min(self.len) * self.width, self.width)
    }

    /// The integers in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + Clone + '_ {
        (0..self.len).map(|index| self.get(index))
    }

    /// The first index in `range` whose integer is at least `value`, if that stretch is sorted;
    /// otherwise the end of `range`.
    #[inline]
    pub fn lower_bound(&self, range: std::ops::Range<usize>, value: u64) -> usize {
        crate::words::bisect(range, |index| self.get(index) < value)
    }

    /// The size of the list.
    pub fn size_bits(&self) -> usize {
        self.bits.len()
    }

    /// Adds the list as the section `name`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        self.bits.write(sections, name, role);
    }
}

impl FromIterator<u64> for PackedInts {
    fn from_iter<I: IntoIterator<Item = u64>>(values: I) -> Self {
        let values: Vec<u64> = values.into_iter().collect();
        Self::with_width(Self::width_of(values.iter().fold(0, |all, value| all | value)), values)
    }
}
