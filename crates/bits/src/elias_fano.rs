//! Sorted lists in the Elias-Fano code.

use crate::words::low_bits;
use crate::{LayoutError, PackedInts, Role, Sections, Unary};
use std::ops::Range;

/// A sorted list of integers, which may repeat, in about 2.2 + log2(greatest / len) bits each.
///
/// Values fall into buckets by their high bits. The size of each bucket is stored in unary, and
/// the low bits of each value as they are. [`get`](Self::get) takes constant time, and
/// [`rank`](Self::rank) a binary search within one bucket, which holds one or two values on average.
///
/// ```
/// let list = planarpack_bits::EliasFano::new(&[3, 3, 40, 1000]);
/// assert_eq!((list.get(2), list.rank(41), list.index_of(1000)), (Some(40), 3, Some(3)));
/// ```
#[derive(Clone, Debug)]
pub struct EliasFano<B = Vec<u8>> {
    buckets: Unary<B>,
    lows: PackedInts<B>,
}

fn lows_name(name: &str) -> String {
    format!("{name}.lo")
}

impl EliasFano {
    /// Packs `values`.
    ///
    /// # Panics
    /// If they are not in ascending order.
    pub fn new(values: &[u64]) -> Self {
        assert!(values.is_sorted(), "the values of an Elias-Fano list must be sorted");
        let mean_gap = values.last().map_or(0, |last| last / values.len() as u64);
        let width = mean_gap.checked_ilog2().unwrap_or(0) as usize;
        let mut sizes = vec![0; values.last().map_or(0, |last| (last >> width) as usize + 1)];
        values.iter().for_each(|value| sizes[(value >> width) as usize] += 1);
        let lows =
            PackedInts::with_width(width, values.iter().map(|value| value & low_bits(width)));
        Self { buckets: sizes.into_iter().collect(), lows }
    }
}

impl<'a> EliasFano<&'a [u8]> {
    /// Borrows what [`write`](Self::write) wrote.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        let buckets = Unary::open(sections, name)?;
        let lows = PackedInts::open(sections, &lows_name(name), buckets.total())?;
        let last_bucket = buckets.len().saturating_sub(1) as u64;
        LayoutError::at_most(name, "low bits", 63, lows.width())?;
        let width = lows.width() + PackedInts::width_of(last_bucket);
        LayoutError::at_most(name, "bits in a value", 64, width)?;
        Ok(Self { buckets, lows })
    }
}

impl<B: AsRef<[u8]>> EliasFano<B> {
    /// The number of values.
    #[inline]
    pub fn len(&self) -> usize {
        self.lows.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.lows.is_empty()
    }

    /// The value at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<u64> {
        Some(self.value(self.buckets.owner(index)?, index))
    }

    /// The number of values below `value`.
    #[inline]
    pub fn rank(&self, value: u64) -> usize {
        let (bucket, low) = self.bucket_and_low(value);
        self.lows.lower_bound(bucket, low)
    }

    /// The first index that holds `value`.
    #[inline]
    pub fn index_of(&self, value: u64) -> Option<usize> {
        let (index, found) = self.search(value);
        found.then_some(index)
    }

    /// The [`rank`](Self::rank) of `value`, and whether the list holds it.
    #[doc(hidden)]
    #[inline]
    pub fn search(&self, value: u64) -> (usize, bool) {
        let (bucket, low) = self.bucket_and_low(value);
        let index = self.lows.lower_bound(bucket.clone(), low);
        (index, index < bucket.end && self.lows.get(index) == low)
    }

    /// The values in order, in one pass.
    pub fn iter(&self) -> impl Iterator<Item = u64> + Clone + '_ {
        let sizes = self.buckets.iter().enumerate();
        let buckets = sizes.flat_map(|(bucket, size)| std::iter::repeat_n(bucket, size));
        buckets.zip(0..self.len()).map(|(bucket, index)| self.value(bucket, index))
    }

    /// The size of the list, with its index.
    pub fn size_bits(&self) -> usize {
        self.buckets.len() + self.len() + self.buckets.index_bits() + self.lows.size_bits()
    }

    /// Adds the sections `name` (the buckets), `name.ix` and `name.lo`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        self.buckets.write(sections, name, role);
        self.lows.write(sections, &lows_name(name), role);
    }

    /// Checks the index and the order of the values, in linear time.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        self.buckets.validate(name)?;
        LayoutError::sorted(&lows_name(name), self.iter())
    }

    #[inline]
    fn value(&self, bucket: usize, index: usize) -> u64 {
        (bucket as u64) << self.lows.width() | self.lows.get(index)
    }

    #[inline]
    fn bucket_and_low(&self, value: u64) -> (Range<usize>, u64) {
        let bucket = usize::try_from(value >> self.lows.width()).unwrap_or(usize::MAX);
        (self.buckets.range(bucket), value & low_bits(self.lows.width()))
    }
}

impl FromIterator<u64> for EliasFano {
    /// As [`EliasFano::new`], so it panics if the values are not in ascending order.
    fn from_iter<I: IntoIterator<Item = u64>>(values: I) -> Self {
        Self::new(&Vec::from_iter(values))
    }
}
