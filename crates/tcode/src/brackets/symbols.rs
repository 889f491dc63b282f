//! From S1 and S2 to the symbols that they stand for, a block at a time.

use crate::counts::Implied;
use crate::places::{Paren, Symbol};
use planarpack_bits::raw::{BLOCK_BITS, Block, Cpu, block_prefix, ones_in, rank_in_block};
use planarpack_bits::{BitString, BitVector};

impl Implied {
    /// Where the brackets are in a word of S2, and where one would be `[`. The three words of S1
    /// start one before the word's first parenthesis, at it, and one after it.
    #[inline(always)]
    pub(super) fn decode(
        self,
        cpu: impl Cpu,
        marks: u64,
        [before, parens, after]: [u64; 3],
    ) -> (u64, u64) {
        let (opens, stored) = (cpu.deposit(parens, marks), !marks);
        // A one added just after a `(` carries through its run, and clears it. The carry stops at the
        // next parenthesis, where no other one is added, as a bracket comes before it.
        let closing = stored & !stored.wrapping_add(opens << 1 | before & 1);
        let brackets = match self {
            Self::Nowhere => stored,
            Self::Everywhere => u64::MAX,
            Self::AtLeaves => stored | cpu.deposit(parens & !after | before & !parens, marks),
        };
        (brackets, !(opens | closing))
    }
}

/// The symbols at the positions of one block of S2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbols {
    pub(crate) block: usize,
    /// The first parenthesis that is not before the block.
    pub(crate) first_paren: Paren,
    /// Where a parenthesis is.
    pub(crate) marks: Block,
    /// Where a bracket is, stored or implied.
    pub(crate) brackets: Block,
    /// Where a bracket would be `[`: from each `)` up to the next `(`.
    pub(crate) opening: Block,
}

impl Symbols {
    /// Where a `]` is.
    #[inline(always)]
    pub(crate) fn closing(&self) -> Block {
        let closing = |k: usize| self.brackets[k] & !self.opening[k];
        [closing(0), closing(1), closing(2), closing(3)]
    }

    /// The excess of `[` over `]`.
    #[inline(always)]
    pub(super) fn rise(&self) -> isize {
        ones_in(self.brackets) as isize - 2 * ones_in(self.closing()) as isize
    }

    /// Forgets the brackets from `offset` on.
    #[inline(always)]
    pub(crate) fn keep_before(&mut self, offset: usize) {
        let prefix = block_prefix(offset);
        (0..4).for_each(|k| self.brackets[k] &= prefix[k]);
    }

    /// Forgets the brackets before `offset`.
    #[inline(always)]
    pub(crate) fn keep_from(&mut self, offset: usize) {
        let prefix = block_prefix(offset);
        (0..4).for_each(|k| self.brackets[k] &= !prefix[k]);
    }

    /// The position in S1 of the parenthesis whose run holds `position`.
    #[inline(always)]
    pub(crate) fn paren_at(&self, position: Symbol) -> Paren {
        let offset = position.0 % BLOCK_BITS;
        let here = (self.marks[offset / 64] >> (offset % 64) & 1) as usize;
        (self.first_paren + rank_in_block(self.marks, offset) + here).back()
    }
}

/// The two strings, side by side.
#[derive(Debug)]
pub(crate) struct Decoder<'s, B> {
    pub(crate) parens: &'s BitString<B>,
    pub(crate) marks: &'s BitVector<B>,
    pub(crate) implied: Implied,
}

impl<B: AsRef<[u8]>> Decoder<'_, B> {
    /// Chiang, Lin and Lu derive the string S by table look-ups; this is the same by word operations.
    #[inline(always)]
    pub(crate) fn block(&self, cpu: impl Cpu, block: usize) -> Symbols {
        let (marks, parens_before) =
            (self.marks.bits().block(block), self.marks.index().span_rank(block));
        let (brackets, opening) = self.words(cpu, marks, parens_before);
        Symbols { block, first_paren: Paren(parens_before), marks, brackets, opening }
    }

    /// [`Symbols::brackets`] and [`Symbols::opening`] for words of S2 that follow so many parentheses.
    #[inline(always)]
    pub(super) fn words<const N: usize>(
        &self,
        cpu: impl Cpu,
        marks: [u64; N],
        paren: usize,
    ) -> ([u64; N], [u64; N]) {
        let (mut brackets, mut opening) = ([0; N], [0; N]);
        // A `u32` spares the reads their checks for overflow.
        let mut paren = paren as u32 as usize;
        let mut after_open = u64::from(self.parens.get(paren.wrapping_sub(1)));
        for k in 0..N {
            let [low, high, ..] = self.parens.window(paren / 8);
            let wide = u128::from(high) << 64 | u128::from(low);
            let (parens, following) =
                ((wide >> (paren % 8)) as u64, (wide >> (paren % 8 + 1)) as u64);
            (brackets[k], opening[k]) =
                self.implied.decode(cpu, marks[k], [parens << 1 | after_open, parens, following]);
            after_open = !opening[k] >> 63;
            paren += marks[k].count_ones() as usize;
        }
        (brackets, opening)
    }
}
