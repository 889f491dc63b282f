//! Conversions to and from sucds's bit vectors, and its traits. A one opens.

use crate::Parens;
use sucds::bit_vectors::{Access, BitVector, Rank, Select};

impl From<&BitVector> for Parens {
    fn from(bits: &BitVector) -> Self {
        Self::new(bits.into())
    }
}

impl<B: AsRef<[u8]>> From<&Parens<B>> for BitVector {
    fn from(parens: &Parens<B>) -> Self {
        parens.bits().into()
    }
}

impl<B: AsRef<[u8]>> Access for Parens<B> {
    #[inline]
    fn access(&self, position: usize) -> Option<bool> {
        self.get(position)
    }
}

impl<B: AsRef<[u8]>> Rank for Parens<B> {
    #[inline]
    fn rank1(&self, position: usize) -> Option<usize> {
        (position <= self.len()).then(|| self.rank_open(position))
    }

    #[inline]
    fn rank0(&self, position: usize) -> Option<usize> {
        (position <= self.len()).then(|| self.rank_close(position))
    }
}

impl<B: AsRef<[u8]>> Select for Parens<B> {
    #[inline]
    fn select1(&self, rank: usize) -> Option<usize> {
        self.select_open(rank)
    }

    #[inline]
    fn select0(&self, rank: usize) -> Option<usize> {
        self.select_close(rank)
    }
}
