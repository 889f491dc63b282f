//! Counts in unary.

use crate::{BitVector, BitWriter, LayoutError, Role, Sections, dispatch};
use std::ops::Range;

/// A list of counts, each written as a one and then that many zeros.
///
/// Think of the zeros as items `0..total`, dealt out in order: entry `i` owns
/// [`range(i)`](Self::range). Every query takes constant time. The string has `len + total` bits,
/// with the index of a [`BitVector`].
///
/// ```
/// let counts: planarpack_bits::Unary = [2, 0, 3].into_iter().collect();
/// assert_eq!((counts.get(2), counts.range(2), counts.owner(4)), (3, 2..5, Some(2)));
/// ```
#[derive(Clone, Debug)]
pub struct Unary<B = Vec<u8>>(BitVector<B>);

impl<'a> Unary<&'a [u8]> {
    /// Borrows what [`write`](Self::write) wrote.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        BitVector::open(sections, name).map(Self)
    }
}

impl<B: AsRef<[u8]>> Unary<B> {
    /// The number of counts.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.count_ones()
    }

    /// Whether there are no counts.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of the counts.
    #[inline]
    pub fn total(&self) -> usize {
        self.0.count_zeros()
    }

    /// The count at `index`; 0 past the end.
    #[inline]
    pub fn get(&self, index: usize) -> usize {
        self.range(index).len()
    }

    /// The sum of the counts before `index`.
    #[inline]
    pub fn sum_before(&self, index: usize) -> usize {
        let sum = self.0.select1(index).map(|position| position.saturating_sub(index));
        sum.unwrap_or(usize::MAX).min(self.total())
    }

    /// From the sum of the counts before `index` to the sum with it.
    #[inline]
    pub fn range(&self, index: usize) -> Range<usize> {
        let total = self.total();
        if index >= self.len() {
            return total..total;
        }
        dispatch!(self.0.path(), |cpu| {
            let position = self.0.select_inline::<true>(cpu, index);
            let start = position.saturating_sub(index).min(total);
            start..total.min(start + self.0.zeros_after(cpu, position, index))
        })
    }

    /// The index whose [`range`](Self::range) holds `item`.
    #[inline]
    pub fn owner(&self, item: usize) -> Option<usize> {
        self.0.select0(item)?.checked_sub(item + 1).filter(|&index| index < self.len())
    }

    /// The counts in order, in one pass over the string.
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        let mut ones = self.0.bits().ones().peekable();
        let next = move || {
            let start = ones.next()? + 1;
            Some(ones.peek().map_or(self.0.len(), |&end| end) - start)
        };
        std::iter::from_fn(next).take(self.len())
    }

    /// The size of the index.
    pub fn index_bits(&self) -> usize {
        self.0.index_bits()
    }

    /// Adds the string as the section `name`, and the index as `name.ix`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        self.0.write(sections, name, role);
    }

    /// Checks the string and its index, in linear time.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        self.0.validate_unary(name)
    }
}

impl FromIterator<usize> for Unary {
    fn from_iter<I: IntoIterator<Item = usize>>(counts: I) -> Self {
        let mut writer = BitWriter::new();
        for count in counts {
            writer.push(true);
            writer.push_zeros(count);
        }
        Self(BitVector::new(writer.finish()))
    }
}
