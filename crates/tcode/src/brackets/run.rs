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
    pub(crate) mark: Symbol,
    /// The first bracket, and how many there are.
    pub(crate) start: Symbol,
    pub(crate) len: usize,
}

impl Run {
    #[inline(always)]
    pub(crate) fn new(paren: Paren, mark: Symbol, stored: usize, has_implied: bool) -> Self {
        let implied = usize::from(has_implied);
        Self { paren, mark, start: mark + (1 - implied), len: stored + implied }
    }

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
        dispatch!(self.marks.path(), |cpu| {
            let mark = self.marks.select_inline::<true>(cpu, paren.0);
            let stored = self.marks.zeros_after(cpu, mark, paren.0);
            Run::new(paren, Symbol(mark), stored, self.implies(paren, leaf))
        })
    }

    /// A function that asks the cache for the runs of a block of S1.
    #[inline(always)]
    pub(crate) fn ahead(&self, cpu: impl Cpu) -> impl Fn(usize) + Copy {
        #[inline(always)]
        move |block: usize| {
            self.marks.anticipate(cpu, block * BLOCK_BITS);
        }
    }

    /// Whether a parenthesis has an implied bracket that is no phantom.
    #[inline(always)]
    pub(crate) fn implies(&self, paren: Paren, leaf: bool) -> bool {
        let phantom = paren.0.wrapping_sub(2) >= self.marks.count_ones().wrapping_sub(4);
        self.implied.covers(leaf) & !phantom
    }
}
