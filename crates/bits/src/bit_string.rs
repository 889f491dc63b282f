//! Strings of bits with no index.

use crate::kernels::Cpu;
use crate::words::{BLOCK_BITS, Block, NEAR_BITS, block_of, chunk, holds, low_bits};
use crate::{LayoutError, Role, Section, Sections};

const WINDOW_BYTES: usize = BLOCK_BITS / 8;

/// A fixed string of bits in owned or borrowed bytes. It reads as zeros past its end.
///
/// ```
/// let bits: planarpack_bits::BitString = [true, false, true].into_iter().collect();
/// assert_eq!((bits.len(), bits.get(2), bits.get_bits(0, 3)), (3, true, 0b101));
/// ```
#[derive(Clone, Debug)]
pub struct BitString<B = Vec<u8>> {
    bytes: B,
    len: usize,
    /// The first and the last bytes, with zeros outside the string, for windows that overhang it.
    edges: [[u8; 2 * WINDOW_BYTES]; 2],
}

impl<B: AsRef<[u8]>> BitString<B> {
    /// The first `len` bits of `bytes`, from the lowest bit of each byte. The bits that fill the
    /// last byte may be anything. `None` unless `bytes` is just long enough.
    pub fn from_raw(bytes: B, len: usize) -> Option<Self> {
        let slice = bytes.as_ref();
        if slice.len() != len.div_ceil(8) {
            return None;
        }
        let clean = |at: usize| match slice.get(at) {
            Some(&byte) if at == len / 8 => byte & low_bits(len % 8) as u8,
            other => other.map_or(0, |&byte| byte),
        };
        let around =
            |middle: usize| std::array::from_fn(|i| clean((middle + i).wrapping_sub(WINDOW_BYTES)));
        let edges = [around(0), around(slice.len())];
        Some(Self { bytes, len, edges })
    }

    /// The number of bits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bit at `position`.
    #[inline(always)]
    pub fn get(&self, position: usize) -> bool {
        self.load(position / 8) >> (position % 8) & 1 == 1
    }

    /// The `width ≤ 64` bits from `position` on, the first of them lowest.
    #[inline(always)]
    pub fn get_bits(&self, position: usize, width: usize) -> u64 {
        match width {
            ..=NEAR_BITS => self.load(position / 8) >> (position % 8) & low_bits(width),
            _ => self.word_at(position) & u64::MAX >> 64usize.saturating_sub(width),
        }
    }

    /// The 64 bits from `position` on.
    #[inline(always)]
    pub fn word_at(&self, position: usize) -> u64 {
        let [low, high, ..] = self.window(position / 8);
        ((u128::from(high) << 64 | u128::from(low)) >> (position % 8)) as u64
    }

    /// The bits in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> + DoubleEndedIterator + Clone + '_ {
        (0..self.len).map(|position| self.get(position))
    }

    /// The positions of the ones, in order.
    pub fn ones(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        (0..self.len).step_by(64).flat_map(|start| {
            let mut word = self.word_at(start);
            std::iter::from_fn(move || {
                let found = (word != 0).then(|| start + word.trailing_zeros() as usize);
                word &= word.wrapping_sub(1);
                found
            })
        })
    }

    /// Adds the string as the section `name`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        let mut bytes = self.bytes.as_ref().to_vec();
        if let Some(last) = bytes.last_mut() {
            *last = self.edges[1][WINDOW_BYTES - 1];
        }
        sections.push(name, role, self.len, bytes);
    }

    /// At least 57 bits from `position` on, and zeros above them. It may have wrapped below zero.
    #[doc(hidden)]
    #[inline(always)]
    pub fn near(&self, position: usize) -> u64 {
        self.load(position / 8) >> (position % 8)
    }

    /// The 64 bits from the byte `at` on.
    #[inline(always)]
    fn load(&self, at: usize) -> u64 {
        u64::from_le_bytes(*self.bytes_at(at))
    }

    /// The 256 bits from the byte `at` on. `at` may have wrapped below zero.
    #[doc(hidden)]
    #[inline(always)]
    pub fn window(&self, at: usize) -> Block {
        block_of(self.bytes_at(at))
    }

    /// Asks the cache for some lines from that of `block` on, and returns `block`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn prefetch(&self, cpu: impl Cpu, block: usize, lines: usize) -> usize {
        for line in 0..lines {
            cpu.prefetch(self.bytes.as_ref(), block * WINDOW_BYTES + 64 * line);
        }
        block
    }

    /// The bits of a block.
    #[doc(hidden)]
    #[inline(always)]
    pub fn block(&self, block: usize) -> Block {
        self.window(block * WINDOW_BYTES)
    }

    /// Up to 32 bytes from `at` on, with zeros outside the string.
    #[inline(always)]
    fn bytes_at<const N: usize>(&self, at: usize) -> &[u8; N] {
        // One byte more than is read, so that the last byte always comes from the clean copy.
        let bytes = self.bytes.as_ref();
        if holds(bytes, at, N + 1) {
            return bytes[at..at + N + 1].first_chunk().expect("it is longer than N");
        }
        // A position that has wrapped below zero loses its sign in the division by 8.
        let at = ((at << 3) as isize >> 3) as usize;
        let (edge, middle) =
            if (at as isize) < 0 { (0, 0) } else { (1, self.bytes.as_ref().len()) };
        chunk(&self.edges[edge], at.wrapping_add(WINDOW_BYTES).wrapping_sub(middle))
    }
}

impl<'a> BitString<&'a [u8]> {
    pub(crate) fn borrowed(&self) -> &'a [u8] {
        self.bytes
    }

    /// Borrows the section `name`.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        let &Section { bytes, bits, .. } = sections.get(name)?;
        let expected = || format!("{} bytes", bits.div_ceil(8));
        Self::from_raw(bytes, bits)
            .ok_or_else(|| LayoutError::expecting(name, expected(), bytes.len()))
    }
}

impl<A: AsRef<[u8]>, B: AsRef<[u8]>> PartialEq<BitString<A>> for BitString<B> {
    fn eq(&self, other: &BitString<A>) -> bool {
        let mut blocks = 0..self.len.div_ceil(BLOCK_BITS);
        self.len == other.len && blocks.all(|block| self.block(block) == other.block(block))
    }
}

impl<B: AsRef<[u8]>> Eq for BitString<B> {}

impl FromIterator<bool> for BitString {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut writer = BitWriter::new();
        bits.into_iter().for_each(|bit| writer.push(bit));
        writer.finish()
    }
}

/// Builds a [`BitString`] from its start to its end.
///
/// ```
/// let mut writer = planarpack_bits::BitWriter::new();
/// writer.push(true);
/// writer.push_zeros(2);
/// writer.push_bits(0b11, 2);
/// assert_eq!(writer.finish().get_bits(0, 5), 0b11001);
/// ```
#[derive(Clone, Debug, Default)]
pub struct BitWriter {
    bytes: Vec<u8>,
    /// The bits after the last whole word.
    pending: u64,
    len: usize,
}

impl BitWriter {
    /// An empty string.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of bits so far.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits yet.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds one bit.
    #[inline]
    pub fn push(&mut self, bit: bool) {
        self.push_bits(u64::from(bit), 1);
    }

    /// Adds the low `width ≤ 64` bits of `bits`, lowest first.
    ///
    /// # Panics
    /// If a higher bit is set.
    #[inline]
    pub fn push_bits(&mut self, bits: u64, width: usize) {
        assert!(width == 64 || (width < 64 && bits >> width == 0), "{bits} is not {width} bits");
        let used = self.len % 64;
        self.pending |= bits << used;
        self.len += width;
        if used + width >= 64 {
            self.bytes.extend(self.pending.to_le_bytes());
            self.pending = bits >> 1 >> (63 - used);
        }
    }

    /// Adds `count` zeros.
    #[inline]
    pub fn push_zeros(&mut self, count: usize) {
        (0..count / 64).for_each(|_| self.push_bits(0, 64));
        self.push_bits(0, count % 64);
    }

    /// The string.
    pub fn finish(mut self) -> BitString {
        self.bytes.extend(self.pending.to_le_bytes());
        self.bytes.truncate(self.len.div_ceil(8));
        self.bytes.shrink_to_fit();
        BitString::from_raw(self.bytes, self.len).expect("the bytes were just cut to length")
    }
}
