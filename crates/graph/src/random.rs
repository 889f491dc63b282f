//! Seeded random numbers. Files and generated graphs depend on this stream, so it never changes.

/// Wang Yi's generator wyrand.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The stream of this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// 64 bits: the two halves of a product of the counter, folded into one.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x2d35_8dcc_aa6c_78a5);
        let product = u128::from(self.0) * u128::from(self.0 ^ 0x8bb8_4b93_962e_acc9);
        product as u64 ^ (product >> 64) as u64
    }

    /// A fair toss.
    #[inline]
    pub fn coin(&mut self) -> bool {
        self.word() & 1 == 0
    }

    /// A number below `bound ≥ 1`, from 32 bits of a word.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        self.scaled::<32>(bound.into()) as u32
    }

    /// An index into a list that is not empty, from all 64 bits whatever the width of `usize` is.
    #[inline]
    pub fn index(&mut self, len: usize) -> usize {
        self.scaled::<64>(len as u64) as usize
    }

    /// Lemire's method: a random fraction of `BITS` bits times `bound`, rounded down. Refusing the
    /// 2^`BITS` mod `bound` least remainders leaves each result with equally many fractions.
    #[inline]
    fn scaled<const BITS: u32>(&mut self, bound: u64) -> u64 {
        let mask = u64::MAX >> (64 - BITS);
        loop {
            let product = u128::from(self.word() & mask) * u128::from(bound);
            let remainder = product as u64 & mask;
            // The first comparison nearly always spares the division.
            if remainder >= bound || remainder >= (bound.wrapping_neg() & mask) % bound {
                return (product >> BITS) as u64;
            }
        }
    }
}
