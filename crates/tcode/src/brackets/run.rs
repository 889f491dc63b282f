//! Finding the brackets that follow a parenthesis.

use super::index::Brackets;
use crate::places::{Paren, Symbol};
use planarpack_bits::dispatch;
use planarpack_bits::raw::{BLOCK_BITS, Cpu};

/// The brackets after one parenthesis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) paren: Paren,
    /// That parenthesis in S2.
    pub(super) mark: Symbol,
    /// The first bracket, and how many there are.
    pub(crate) start: Symbol,
    pub(crate) len: usize,
}

impl Run {
    #[inline(always)]
    pub(crate) fn end(&self) -> Symbol {
        self.start + self.len
    }

    #[inline(always)]
    pub(crate) fn contains(&self, position: Symbol) -> bool {
        (self.start..self.end()).contains(&position)
    }

    /// Where a search for its matches starts, going back or forward.
    #[inline(always)]
    pub(super) fn edge<const BACK: bool>(&self) -> Symbol {
        if BACK { self.start } else { self.end() }
    }
}

impl<B: AsRef<[u8]>> Brackets<B> {
    /// The run of a parenthesis, which is a leaf's or not: the zeros from select(S2, `paren`) on.
    pub(crate) fn run(&self, paren: Paren, leaf: bool) -> Run {
        dispatch!(self.marks.path(), |cpu| self.run_in(cpu, paren, leaf))
    }

    /// A function that asks the cache for the runs of a block of S1.
    #[inline(always)]
    pub(crate) fn ahead(&self, cpu: impl Cpu) -> impl Fn(usize) + Copy {
        #[inline(always)]
        move |block: usize| {
            self.marks.anticipate(cpu, block * BLOCK_BITS);
        }
    }

    /// [`run`](Self::run), for a caller that has chosen its code path.
    #[inline(always)]
    pub(crate) fn run_in(&self, cpu: impl Cpu, paren: Paren, leaf: bool) -> Run {
        let mark = self.marks.select_inline::<true>(cpu, paren.0);
        self.run_of(paren, leaf, Symbol(mark), self.marks.zeros_after(cpu, mark, paren.0))
    }

    /// The same, without a select if it lies within a word of an `earlier` run.
    #[inline(always)]
    pub(crate) fn run_after(&self, cpu: impl Cpu, earlier: &Run, paren: Paren, leaf: bool) -> Run {
        let gap = paren.0.wrapping_sub(earlier.paren.0).min(63);
        let both_ends = cpu.deposit(0b11 << gap, self.marks.bits().near(earlier.mark.0));
        let end = both_ends & both_ends.wrapping_sub(1);
        if end == 0 {
            return self.run_in(cpu, paren, leaf);
        }
        let (mark, end) = (both_ends.trailing_zeros() as usize, end.trailing_zeros() as usize);
        self.run_of(paren, leaf, earlier.mark + mark, end - mark - 1)
    }

    #[inline(always)]
    fn run_of(&self, paren: Paren, leaf: bool, mark: Symbol, stored: usize) -> Run {
        let phantom = paren.0.wrapping_sub(2) >= self.marks.count_ones().wrapping_sub(4);
        let implied = usize::from(self.implied.covers(leaf) & !phantom);
        Run { paren, mark, start: mark + (1 - implied), len: stored + implied }
    }
}
