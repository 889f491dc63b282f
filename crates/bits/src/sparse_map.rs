//! A table for the few keys that need one.

use crate::words::chunk;
use crate::{LayoutError, Role, Sections};

/// Keys that agree above this many bits share a bucket.
const BUCKET_SHIFT: usize = 14;

/// A map from a few keys below 2⁴⁸ to `N` values below 2⁴⁸ each.
///
/// A directory gives the entries of each bucket of 2¹⁴ keys, so a look-up is one read and a binary
/// search of at most 14 steps. An entry takes 16 + 48·`N` bits, and the directory 48 bits for each
/// bucket up to the greatest key. An empty map takes nothing.
///
/// ```
/// let map = planarpack_bits::SparseMap::new(&[(7, [70, 700]), (90_000, [1, 2])]);
/// assert_eq!((map.get(7), map.get(8)), (Some([70, 700]), None));
/// ```
// The bytes are 48-bit numbers: the count of buckets, then the first entry of each bucket and the
// count of entries. The entries follow, each the low bits of its key in a `u16`, and its values.
#[derive(Clone, Debug)]
pub struct SparseMap<const N: usize, B = Vec<u8>> {
    bytes: B,
    buckets: usize,
}

const NUMBER_BYTES: usize = 6;

#[inline(always)]
fn number(bytes: &[u8], at: usize) -> usize {
    let &[a, b, c, d, e, f] = chunk(bytes, at);
    u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) as usize
}

fn push_number(bytes: &mut Vec<u8>, number: usize) {
    assert!((number as u64) < 1 << 48, "{number} is too large for a sparse map");
    bytes.extend(&(number as u64).to_le_bytes()[..NUMBER_BYTES]);
}

impl<const N: usize> SparseMap<N> {
    /// The map of these entries.
    ///
    /// # Panics
    /// If the keys do not ascend strictly, or a number is too large.
    pub fn new(entries: &[(usize, [usize; N])]) -> Self {
        assert!(entries.is_sorted_by(|a, b| a.0 < b.0), "the keys of a sparse map must ascend");
        let mut bytes = Vec::new();
        let buckets = entries.last().map_or(0, |(key, _)| (key >> BUCKET_SHIFT) + 1);
        if buckets > 0 {
            push_number(&mut bytes, buckets);
            for bucket in 0..=buckets {
                let first = entries.partition_point(|(key, _)| key >> BUCKET_SHIFT < bucket);
                push_number(&mut bytes, first);
            }
        }
        for (key, values) in entries {
            bytes.extend(((key % (1 << BUCKET_SHIFT)) as u16).to_le_bytes());
            values.iter().for_each(|&value| push_number(&mut bytes, value));
        }
        Self { bytes, buckets }
    }
}

impl<'a, const N: usize> SparseMap<N, &'a [u8]> {
    /// Borrows the section `name`.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        let bytes = sections.get(name)?.bytes;
        let map = Self { bytes, buckets: number(bytes, 0) };
        let entries = map.first_entry(map.buckets);
        let expected = if map.buckets == 0 { 0 } else { map.entry_at(entries) };
        LayoutError::check(name, "the length in bytes", expected, bytes.len())?;
        Ok(map)
    }
}

impl<const N: usize, B: AsRef<[u8]>> SparseMap<N, B> {
    /// The values of `key`.
    #[inline]
    pub fn get(&self, key: usize) -> Option<[usize; N]> {
        let (bucket, low) = (key >> BUCKET_SHIFT, (key % (1 << BUCKET_SHIFT)) as u16);
        if bucket >= self.buckets {
            return None;
        }
        let bytes = self.bytes.as_ref();
        let key_of = |entry: usize| u16::from_le_bytes(*chunk(bytes, self.entry_at(entry)));
        let end = self.first_entry(bucket + 1);
        let entry =
            crate::words::bisect(self.first_entry(bucket)..end, |entry| key_of(entry) < low);
        let value = |i: usize| number(bytes, self.entry_at(entry) + 2 + NUMBER_BYTES * i);
        (entry < end && key_of(entry) == low).then(|| std::array::from_fn(value))
    }

    /// The size of the map.
    pub fn size_bits(&self) -> usize {
        8 * self.bytes.as_ref().len()
    }

    /// Adds the map as the section `name`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        sections.push(name, role, self.size_bits(), self.bytes.as_ref().to_vec());
    }

    /// Checks that this is the map of `entries`.
    pub fn validate(&self, name: &str, entries: &[(usize, [usize; N])]) -> Result<(), LayoutError> {
        LayoutError::check_index(name, &SparseMap::new(entries).bytes, self.bytes.as_ref())
    }

    #[inline(always)]
    fn first_entry(&self, bucket: usize) -> usize {
        number(self.bytes.as_ref(), NUMBER_BYTES * (1 + bucket))
    }

    #[inline(always)]
    fn entry_at(&self, entry: usize) -> usize {
        NUMBER_BYTES * (self.buckets + 2) + entry * (2 + NUMBER_BYTES * N)
    }
}
