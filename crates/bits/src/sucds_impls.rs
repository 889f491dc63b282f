//! Conversions to and from sucds's bit vectors, and its traits.

use crate::{BitString, BitVector, BitWriter};
use sucds::bit_vectors::{self as theirs, Access, Rank, Select};

impl From<&theirs::BitVector> for BitString {
    fn from(bits: &theirs::BitVector) -> Self {
        let mut writer = BitWriter::new();
        for start in (0..bits.len()).step_by(64) {
            let width = (bits.len() - start).min(64);
            writer.push_bits(bits.get_bits(start, width).expect("they are inside"), width);
        }
        writer.finish()
    }
}

impl From<&theirs::BitVector> for BitVector {
    fn from(bits: &theirs::BitVector) -> Self {
        Self::new(bits.into())
    }
}

impl<B: AsRef<[u8]>> From<&BitString<B>> for theirs::BitVector {
    fn from(bits: &BitString<B>) -> Self {
        let mut copy = Self::with_capacity(bits.len());
        for start in (0..bits.len()).step_by(64) {
            copy.push_bits(bits.word_at(start), (bits.len() - start).min(64)).expect("a word fits");
        }
        copy
    }
}

impl<B: AsRef<[u8]>> From<&BitVector<B>> for theirs::BitVector {
    fn from(vector: &BitVector<B>) -> Self {
        vector.bits().into()
    }
}

impl<B: AsRef<[u8]>> Access for BitVector<B> {
    #[inline]
    fn access(&self, position: usize) -> Option<bool> {
        (position < self.len()).then(|| self.get(position))
    }
}

impl<B: AsRef<[u8]>> Rank for BitVector<B> {
    #[inline]
    fn rank1(&self, position: usize) -> Option<usize> {
        (position <= self.len()).then(|| self.rank1(position))
    }

    #[inline]
    fn rank0(&self, position: usize) -> Option<usize> {
        (position <= self.len()).then(|| self.rank0(position))
    }
}

impl<B: AsRef<[u8]>> Select for BitVector<B> {
    #[inline]
    fn select1(&self, rank: usize) -> Option<usize> {
        self.select1(rank)
    }

    #[inline]
    fn select0(&self, rank: usize) -> Option<usize> {
        self.select0(rank)
    }
}
