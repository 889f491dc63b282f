//! Matching the brackets of a run within one word, where two in three have their match.
//!
//! The run's own place in both strings is known, so counting bits in the word gives the place of a
//! match, and no index is read.

use super::index::Brackets;
use super::run::Run;
use crate::places::{Number, Paren, Rank, Symbol};
use crate::tree::Tree;
use planarpack_bits::raw::{Cpu, NEAR_BITS, descend_in_word, low_bits};

/// One load of S1 covers the parentheses of this many positions, and one more on either side.
const WIDTH: usize = NEAR_BITS - 1;

/// The symbols just before a run, or just after it.
pub(super) struct Near<const BACK: bool> {
    /// The first position in S2, which may have wrapped below zero.
    start: Symbol,
    marks: u64,
    brackets: u64,
    /// The brackets alone, in the order of the walk, and then steps up.
    steps: u64,
    /// S1 from the last parenthesis before `start`, and the position of that.
    parens: u64,
    first_paren: Paren,
    /// The number of `(` before that parenthesis.
    opens: Number,
    /// That of the first `]` from the run's edge on.
    rank: Rank,
}

/// A bracket, and the parenthesis whose run holds it.
pub(crate) struct Match {
    pub(crate) position: Symbol,
    pub(crate) paren: Paren,
    /// The number of `(` before the parenthesis.
    pub(crate) opens: Number,
    /// That of the `]` of the pair.
    pub(crate) rank: Rank,
}

impl<const BACK: bool> Near<BACK> {
    /// The symbols before a low run or after a high one, whose parenthesis has `opens` of `(` before it.
    #[inline(always)]
    pub(crate) fn new<B: AsRef<[u8]>>(
        cpu: impl Cpu,
        code: &Brackets<B>,
        tree: &Tree<B>,
        run: &Run,
        opens: Number,
        rank: Rank,
    ) -> Self {
        let start = if BACK { Symbol(run.mark.0.wrapping_sub(WIDTH)) } else { run.end() };
        let marks = code.marks.bits().near(start.0) & low_bits(WIDTH);
        let passed = if BACK { marks.count_ones() as usize + 1 } else { 0 };
        let first_paren = Paren(run.paren.0.wrapping_sub(passed));
        let parens = tree.parens().near(first_paren.0);
        let opens = Number(opens.0.wrapping_sub((parens & low_bits(passed)).count_ones() as usize));
        let (brackets, opening) =
            code.implied.decode(cpu, marks, [parens, parens >> 1, parens >> 2]);
        let brackets = brackets & low_bits(WIDTH);
        let steps = match BACK {
            true => cpu.extract(opening, brackets).wrapping_shl(brackets.count_zeros()),
            false => !cpu.extract(!opening, brackets),
        };
        Self { start, marks, brackets, steps, parens, first_paren, opens, rank }
    }

    /// The match of the bracket that is `depth`th from this end of the run, if it is here.
    #[inline(always)]
    pub(crate) fn reach(&self, cpu: impl Cpu, depth: usize) -> Option<Match> {
        let step = descend_in_word::<BACK>(cpu, self.steps, depth);
        if step >= WIDTH {
            return None;
        }
        let rank =
            if BACK { (self.brackets.count_ones() as usize).wrapping_add(!step) } else { step };
        let offset = cpu.select_in_word(self.brackets, rank);
        let passed = (self.marks & low_bits(offset + 1)).count_ones() as usize;
        // Only damage makes these wrap, and the `u32`s keep them small then.
        let opens = self.opens + (self.parens & low_bits(passed)).count_ones() as usize;
        let closings =
            if BACK { depth - 1 } else { (!self.steps & low_bits(step)).count_ones() as usize };
        Some(Match {
            position: self.start + offset,
            paren: Paren((self.first_paren + passed).0 as u32 as usize),
            opens: Number(opens.0 as u32 as usize),
            rank: self.rank + closings,
        })
    }
}
