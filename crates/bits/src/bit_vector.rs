//! Strings of bits with rank and select.

use crate::kernels::{Cpu, Dispatch};
use crate::layout::index_name;
use crate::rank_index::{RankIndex, Sampling};
use crate::{BitString, LayoutError, Role, Sections, dispatch, inlined};

const SAMPLING: Sampling = Sampling { shift: 10, zeros: true };

/// A string of bits with rank and select in constant time.
///
/// The index takes 9.5% of the string and 60 bytes, and up to 6.3% more over stretches where
/// fewer than one bit in 512 has one of the values. Rank touches three cache lines, all at once;
/// select touches three, one after the other.
///
/// ```
/// let bits: planarpack_bits::BitVector = [true, false, false, true].into_iter().collect();
/// assert_eq!((bits.rank1(3), bits.rank0(3)), (1, 2));
/// assert_eq!((bits.select1(1), bits.select1(2)), (Some(3), None));
/// ```
#[derive(Clone, Debug)]
pub struct BitVector<B = Vec<u8>> {
    bits: BitString<B>,
    index: RankIndex<B>,
    path: Dispatch,
}

impl BitVector {
    /// Indexes a string, in linear time.
    pub fn new(bits: BitString) -> Self {
        Self::sampled(bits, SAMPLING)
    }

    #[doc(hidden)]
    pub fn sampled(bits: BitString, sampling: Sampling) -> Self {
        let index = RankIndex::build(bits.len(), sampling, |block| bits.block(block));
        Self { bits, index, path: Dispatch::detect() }
    }
}

impl<'a> BitVector<&'a [u8]> {
    /// Borrows what [`write`](Self::write) wrote.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        Self::open_sampled(sections, name, SAMPLING)
    }

    #[doc(hidden)]
    pub fn open_sampled(
        sections: &Sections<&'a [u8]>,
        name: &str,
        sampling: Sampling,
    ) -> Result<Self, LayoutError> {
        let bits = BitString::open(sections, name)?;
        let index = RankIndex::open(sections, &index_name(name), bits.len(), sampling)?;
        Ok(Self { bits, index, path: Dispatch::detect() })
    }
}

impl<B: AsRef<[u8]>> BitVector<B> {
    /// The string itself.
    #[inline(always)]
    pub fn bits(&self) -> &BitString<B> {
        &self.bits
    }

    /// The number of bits.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bits.len()
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    /// The bit at `position`; false past the end.
    #[inline(always)]
    pub fn get(&self, position: usize) -> bool {
        self.bits.get(position)
    }

    /// The number of ones.
    #[inline(always)]
    pub fn count_ones(&self) -> usize {
        self.index.ones()
    }

    /// The number of zeros.
    #[inline(always)]
    pub fn count_zeros(&self) -> usize {
        self.len() - self.count_ones()
    }

    /// The number of ones before `position`; all of them if it is past the end.
    #[inline]
    pub fn rank1(&self, position: usize) -> usize {
        let position = position.min(self.len());
        dispatch!(self.path, |_cpu| self.rank_inline(position).min(position))
    }

    /// The number of zeros before `position`; all of them if it is past the end.
    #[inline]
    pub fn rank0(&self, position: usize) -> usize {
        position.min(self.len()) - self.rank1(position)
    }

    /// The position of the one that has `rank` ones before it.
    #[inline]
    pub fn select1(&self, rank: usize) -> Option<usize> {
        let select = || dispatch!(self.path, |cpu| self.select_inline::<true>(cpu, rank));
        (rank < self.count_ones()).then(select).filter(|&position| position < self.len())
    }

    /// The position of the zero that has `rank` zeros before it.
    #[inline]
    pub fn select0(&self, rank: usize) -> Option<usize> {
        let select = || dispatch!(self.path, |cpu| self.select_inline::<false>(cpu, rank));
        (rank < self.count_zeros()).then(select).filter(|&position| position < self.len())
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        self.index.size_bits()
    }

    /// Adds the string as the section `name`, and the index as `name.ix`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        self.bits.write(sections, name, role);
        self.index.write(sections, &index_name(name), role.of_index());
    }

    /// Checks the index against the string, in linear time. Errors name the section `name.ix`.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        self.index.validate(&index_name(name), |block| self.bits.block(block))
    }

    /// Checks a string of unary counts: its index, and that it starts with a one.
    #[doc(hidden)]
    pub fn validate_unary(&self, name: &str) -> Result<(), LayoutError> {
        LayoutError::require(name, self.is_empty() || self.get(0), "1 as the first bit", 0)?;
        self.validate(name)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn index(&self) -> &RankIndex<B> {
        &self.index
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn path(&self) -> Dispatch {
        self.path
    }

    /// `rank1` of a position within the string, for a caller that has chosen its code path.
    #[doc(hidden)]
    #[inline(always)]
    pub fn rank_inline(&self, position: usize) -> usize {
        self.index.rank(position, inlined!(|block| self.bits.block(block)))
    }

    /// Select of a bit that exists, for a caller that has chosen its code path.
    #[doc(hidden)]
    #[inline(always)]
    pub fn select_inline<const ONE: bool>(&self, cpu: impl Cpu, rank: usize) -> usize {
        self.index.select::<ONE>(cpu, rank, inlined!(|block| self.bits.block(block)))
    }

    /// Asks the cache for what a select of about this one will read, if ones are dense, and
    /// returns the block where it will start to look.
    #[doc(hidden)]
    #[inline(always)]
    pub fn anticipate(&self, cpu: impl Cpu, rank: usize) -> usize {
        self.bits.prefetch(cpu, self.index.anticipate(cpu, rank), 3)
    }

    /// The number of zeros that follow the one at `position`, which has `rank` ones before it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn zeros_after(&self, cpu: impl Cpu, position: usize, rank: usize) -> usize {
        let following = self.bits.near(position) >> 1;
        if following != 0 {
            return following.trailing_zeros() as usize;
        }
        std::hint::cold_path();
        let end = match rank + 1 < self.count_ones() {
            true => crate::outline!(cpu, self.select_inline::<true>(cpu, rank + 1)),
            false => self.len(),
        };
        end.min(self.len()).saturating_sub(position + 1)
    }
}

impl FromIterator<bool> for BitVector {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        Self::new(bits.into_iter().collect())
    }
}
