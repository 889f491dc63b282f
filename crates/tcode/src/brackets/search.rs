//! Matching brackets at any distance.

use super::index::Brackets;
use super::symbols::Symbols;
use crate::places::{Rank, Symbol};
use crate::tree::Tree;
use planarpack_bits::raw::{BLOCK_BITS, Cpu, Steps, ones_in, rank_in_block};

/// A walk over the brackets from one position, forward or back, to ever greater depths.
///
/// The brackets of a run are nested, so the further one is from the end of the run, the further is
/// its match. One walk finds them all, and decodes a block once however many matches lie in it.
pub(super) struct Search<const BACK: bool> {
    /// The block that the walk is in, without the brackets that lie behind its start.
    pub(crate) symbols: Symbols,
    steps: Steps<BACK>,
    /// How far the walk had come down when it entered that block.
    descent: isize,
}

impl<const BACK: bool> Search<BACK> {
    /// A walk over the brackets from `position` on, or back over those before it.
    #[inline(always)]
    pub(crate) fn new<B: AsRef<[u8]>>(
        cpu: impl Cpu,
        brackets: &Brackets<B>,
        tree: &Tree<B>,
        Symbol(position): Symbol,
    ) -> Self {
        let mut symbols = brackets.decoder(tree).block(cpu, position / BLOCK_BITS);
        match BACK {
            true => symbols.keep_before(position % BLOCK_BITS),
            false => symbols.keep_from(position % BLOCK_BITS),
        }
        Self { steps: Steps::masked(cpu, symbols.opening, symbols.brackets), symbols, descent: 0 }
    }

    /// The position of the bracket that first takes the walk `depth` below its start. `depth` must
    /// be at least 1, and at least that of the call before. Damage gives some other position.
    #[inline(always)]
    pub(crate) fn reach<B: AsRef<[u8]>>(
        &mut self,
        cpu: impl Cpu,
        brackets: &Brackets<B>,
        tree: &Tree<B>,
        depth: usize,
    ) -> Symbol {
        let mut jumped = false;
        let step = loop {
            let left = depth as isize - self.descent;
            match cpu.descend(&self.steps, left as usize) {
                Some(step) => break step,
                None if jumped => break 0,
                None => jumped = true,
            }
            let (block, rise) = (self.symbols.block, self.symbols.rise());
            // The excess where the walk leaves this block, and how much further it has to go.
            let exit = brackets.excess_before(block + usize::from(!BACK));
            let left = if BACK { left - rise } else { left + rise };
            let target = exit - left;
            let block =
                brackets.minima.nearest::<BACK>(cpu, block, target, left as usize).unwrap_or(block);
            self.symbols = brackets.decoder(tree).block(cpu, block);
            self.steps = Steps::masked(cpu, self.symbols.opening, self.symbols.brackets);
            // It is at most a block's length, unless the index is damaged.
            let height = (brackets.excess_before(block + usize::from(BACK)) - target) as u16;
            self.descent = depth as isize - height as isize;
        };
        Symbol(self.symbols.block * BLOCK_BITS)
            + Steps::<BACK>::position(cpu, &self.symbols.brackets, step)
    }

    /// The rank of the `]` at `position`: which a walk forward has just reached.
    #[inline(always)]
    pub(crate) fn rank_at<B: AsRef<[u8]>>(&self, brackets: &Brackets<B>, position: Symbol) -> Rank {
        // Count from the end of the block that the walk is heading for, as nothing is missing there.
        let closing = self.symbols.closing();
        let before_block =
            brackets.closing.span_rank(self.symbols.block + 1).saturating_sub(ones_in(closing));
        let rank = before_block + rank_in_block(closing, position.0 % BLOCK_BITS);
        Rank(rank.saturating_sub(brackets.implied.phantoms()))
    }
}
