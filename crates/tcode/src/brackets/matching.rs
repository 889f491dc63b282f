//! Matching brackets: in the word beside a run where they are [`Near`], and else by a [`Search`].
//!
//! `BACK` says that the brackets are `]`, whose matches lie before them.

use super::index::Brackets;
use super::near::{Match, Near};
use super::run::Run;
use super::search::Search;
use crate::places::{Number, Rank, Symbol};
use crate::tree::Tree;
use planarpack_bits::raw::{BLOCK_BITS, Cpu};
use planarpack_bits::{dispatch, outline};
use std::ops::Range;

const HALF: usize = BLOCK_BITS / 2;

impl<B: AsRef<[u8]>> Brackets<B> {
    /// The `[` that matches a `]`: the paper's match(S, `closing`).
    pub(crate) fn opening_match(&self, tree: &Tree<B>, closing: Symbol) -> Symbol {
        self.partner::<true>(tree, closing)
    }

    /// The `]` that matches a `[`.
    pub(crate) fn closing_match(&self, tree: &Tree<B>, opening: Symbol) -> Symbol {
        self.partner::<false>(tree, opening)
    }

    fn partner<const BACK: bool>(&self, tree: &Tree<B>, bracket: Symbol) -> Symbol {
        let start = bracket + usize::from(!BACK);
        dispatch!(tree.path(), |cpu| Search::<BACK>::new(cpu, self, tree, start)
            .reach(cpu, self, tree, 1))
    }

    /// The rank of the first `]` from `position` on.
    pub(crate) fn rank_of(&self, tree: &Tree<B>, position: Symbol) -> Rank {
        dispatch!(tree.path(), |cpu| self.rank_in(cpu, tree, position))
    }

    /// It decodes the half of a block that the position is in, and counts from that end of the block.
    #[inline(always)]
    fn rank_in(&self, cpu: impl Cpu, tree: &Tree<B>, Symbol(position): Symbol) -> Rank {
        let (half, offset) = (position / HALF, position % HALF);
        let (end, is_upper) = (half.div_ceil(2), half % 2);
        let [first, second, ..] = self.marks.bits().window(half * HALF / 8);
        let ones = (first.count_ones() + second.count_ones()) as usize;
        let paren = self.marks.index().span_rank(end).wrapping_sub(is_upper * ones);
        let (brackets, opening) = self.decoder(tree).words(cpu, [first, second], paren);
        let closing = |k: usize| u128::from(brackets[k] & !opening[k]) << (64 * k);
        let closing = closing(0) | closing(1);
        let below = (closing & ((1 << offset) - 1)).count_ones() as usize;
        let rank = self.closing.span_rank(end) + below;
        Rank(
            rank.saturating_sub(is_upper * closing.count_ones() as usize + self.implied.phantoms()),
        )
    }

    /// The match that is furthest from a run.
    #[inline(always)]
    pub(crate) fn outermost_match<const BACK: bool>(
        &self,
        cpu: impl Cpu,
        tree: &Tree<B>,
        run: &Run,
    ) -> Symbol {
        match Near::<BACK>::new(cpu, self, tree, run, Number(0), Rank(0)).reach(cpu, run.len) {
            Some(found) => found.position,
            None => Search::<BACK>::new(cpu, self, tree, run.edge::<BACK>())
                .reach(cpu, self, tree, run.len),
        }
    }

    /// Visits the matches of the brackets that are `taken` from a run, nearest first, each with the
    /// index of its bracket. `opens` counts the `(` before the run's parenthesis. Ranks are right only
    /// if they are wanted.
    #[inline(always)]
    pub(crate) fn match_run<const BACK: bool>(
        &self,
        cpu: impl Cpu,
        tree: &Tree<B>,
        (run, opens): (&Run, Number),
        (taken, wants_ranks): (Range<usize>, bool),
        mut visit: impl FnMut(usize, Match),
    ) {
        let (len, edge) = (run.len, run.edge::<BACK>());
        let index = move |depth: usize| if BACK { depth - 1 } else { len - depth };
        let depths = match BACK {
            true => taken.start + 1..taken.end + 1,
            false => len - taken.end + 1..len - taken.start + 1,
        };
        let rank = if wants_ranks { self.rank_in(cpu, tree, edge) } else { Rank(0) };
        let near = Near::<BACK>::new(cpu, self, tree, run, opens, rank);
        for depth in depths.clone() {
            if let Some(found) = near.reach(cpu, depth) {
                visit(index(depth), found);
                continue;
            }
            return outline!(cpu, {
                let mut search = Search::<BACK>::new(cpu, self, tree, edge);
                for depth in depth..depths.end {
                    let position = search.reach(cpu, self, tree, depth);
                    let paren = search.symbols.paren_at(position);
                    let rank = if BACK || !wants_ranks {
                        rank + (depth - 1)
                    } else {
                        search.rank_at(self, position)
                    };
                    visit(
                        index(depth),
                        Match { position, paren, opens: tree.opens_before(paren), rank },
                    );
                }
            });
        }
    }
}
