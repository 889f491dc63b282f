//! Finding the brackets that follow a parenthesis.

use super::Brackets;
use planarpack_bits::raw::{BLOCK_BITS, Cpu};
use std::ops::Range;

/// The brackets after one parenthesis.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// The position of the parenthesis in S1.
    pub(crate) paren: usize,
    /// Its position in S2.
    pub(super) mark: usize,
    /// The positions of the brackets in S2.
    pub(crate) positions: Range<usize>,
}

impl Run {
    /// The number of brackets.
    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.positions.end - self.positions.start
    }
}

impl<B: AsRef<[u8]>> Brackets<B> {
    /// A function that asks the cache for the runs of a block of S1.
    #[inline(always)]
    pub(crate) fn ahead(&self, cpu: impl Cpu) -> impl Fn(usize) + Copy {
        #[inline(always)]
        move |block: usize| {
            self.marks.anticipate(cpu, block * BLOCK_BITS);
        }
    }

    /// The run of the parenthesis at `paren` in S1, which is a leaf's or not.
    #[inline(always)]
    pub(crate) fn run(&self, cpu: impl Cpu, paren: usize, leaf: bool) -> Run {
        let mark = self.marks.select_inline::<true>(cpu, paren);
        self.run_of(paren, leaf, mark, mark + 1 + self.marks.zeros_after(cpu, mark, paren))
    }

    /// The same, without a select if it lies within a word of an `earlier` run.
    #[inline(always)]
    pub(crate) fn run_after(&self, cpu: impl Cpu, earlier: &Run, paren: usize, leaf: bool) -> Run {
        let gap = paren.wrapping_sub(earlier.paren).min(63);
        let both_ends = cpu.deposit(0b11 << gap, self.marks.bits().near(earlier.mark));
        let end = both_ends & both_ends.wrapping_sub(1);
        if end == 0 {
            return self.run(cpu, paren, leaf);
        }
        let position = |bit: u64| earlier.mark + bit.trailing_zeros() as usize;
        self.run_of(paren, leaf, position(both_ends), position(end))
    }

    #[inline(always)]
    fn run_of(&self, paren: usize, leaf: bool, mark: usize, end: usize) -> Run {
        let phantom = paren.wrapping_sub(2) >= self.marks.count_ones().wrapping_sub(4);
        let implied = self.implied.covers(leaf) & !phantom;
        Run { paren, mark, positions: mark + usize::from(!implied)..end }
    }
}
