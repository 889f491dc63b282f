//! Checked reads of bytes, and masks and searches in words and blocks.

/// The bits in a block, the unit of every index.
pub const BLOCK_BITS: usize = 256;

/// The bits that one load gives from any position on, with one to spare.
pub const NEAR_BITS: usize = 56;

/// The words of a block, or of any 256 bits in a row.
pub type Block = [u64; 4];

/// The `N` bytes from `at` on, or zeros if they are not all there.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> &[u8; N] {
    if holds(bytes, at, N) {
        bytes[at..at + N].as_array().expect("it is N long")
    } else {
        &const { [0; N] }
    }
}

/// Whether `bytes` has `count` bytes from `at` on. Every read of a query asks this.
#[inline(always)]
pub(crate) fn holds(bytes: &[u8], at: usize, count: usize) -> bool {
    if at.checked_add(count).is_some_and(|end| end <= bytes.len()) {
        return true;
    }
    std::hint::cold_path();
    // This keeps the check a branch, which is predicted. The compiler would rather make it a
    // conditional move, which the load has to wait for.
    std::hint::black_box(());
    false
}

/// The word whose lowest `count` bits are set, for `count < 64`.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    (1 << (count % 64)) - 1
}

/// The block whose first `count` bits are set: all of them from 256 on.
#[inline(always)]
pub fn block_prefix(count: usize) -> Block {
    /// The 32 bytes that end `count / 8` bytes past the ones are the mask, to the bit.
    static RAMPS: [[u8; 64]; 8] = {
        let mut ramps = [[0; 64]; 8];
        let mut i = 0;
        while i < 8 * 33 {
            ramps[i / 33][i % 33] = if i % 33 < 32 { 0xff } else { (1 << (i / 33)) - 1 };
            i += 1;
        }
        ramps
    };
    let count = count.min(BLOCK_BITS);
    block_of(chunk(&RAMPS[count % 8], 32 - count / 8))
}

/// The words that these little-endian bytes spell.
#[inline(always)]
pub(crate) fn block_of(bytes: &[u8; 32]) -> Block {
    let (words, _) = bytes.as_chunks::<8>();
    let word = |k: usize| u64::from_le_bytes(words[k]);
    [word(0), word(1), word(2), word(3)]
}

/// The first number of `range` that is not `is_before`, or its end, by bisection. Those that are
/// must come first.
#[inline(always)]
pub fn bisect(range: std::ops::Range<usize>, mut is_before: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (range.start, range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        if is_before(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// 65,536 times the logarithm. That of floats could differ between machines, and with it the file.
pub fn log2(number: u64) -> u64 {
    // The mantissa has 31 bits after its point. Squaring it doubles its logarithm.
    let (mut log, mut mantissa) =
        (u64::from(number.ilog2()), number << number.leading_zeros() >> 32);
    for _ in 0..16 {
        let square = (mantissa * mantissa) >> 31;
        (log, mantissa) = (2 * log + (square >> 32), square >> (square >> 32));
    }
    log
}
