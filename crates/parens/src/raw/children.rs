//! Counting children in constant time (Chiang, Lin and Lu, Lemma 5.3).
//!
//! A child ends where the excess comes back to the level just inside its parent. One kernel counts
//! those returns in a whole block, and the tree of minima skips the blocks that have none. That
//! leaves the *wide* parents, whose children end in many blocks. Each such block has its least
//! excess at that parent's level and serves no other, so wide parents are few, and a table holds them.

use super::Matcher;
use planarpack_bits::dispatch;
use planarpack_bits::raw::{BLOCK_BITS, Cpu, NEAR_BITS, Steps};

/// With fewer children than this so far, one more block is cheaper than a look in the table.
const WORTH_A_LOOK: usize = 4;

/// With this many children in its first word, a parent is looked up before any block is read.
const CROWDED: u32 = 12;

/// The pairs that follow one another from some position, up to a closing parenthesis of no pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Children {
    /// The number of pairs.
    pub count: usize,
    /// The position of that closing parenthesis, or the length of the string if there is none.
    pub end: usize,
}

/// The children that start in the first 56 bits of a word, as a mask whose bit `i` stands for bit `2i`;
/// and the pairs of bits before their end, if that is as near.
#[inline(always)]
pub fn children_in_word(cpu: impl Cpu, word: u64) -> (u32, Option<usize>) {
    let on_level = (cpu.level_hits::<false>(word, 0) << 1 | 1) & ((1 << (NEAR_BITS / 2)) - 1);
    let opening = cpu.even_bits(word);
    let closing = on_level & !opening;
    let starts = on_level & opening & (closing.wrapping_sub(1) & !closing);
    (starts, (closing != 0).then_some(closing.trailing_zeros() as usize))
}

impl<B: AsRef<[u8]>> Matcher<B> {
    /// The children of the parenthesis before `start`. `excess` gives the excess at `start`, and is
    /// called only if they end far away.
    #[inline(always)]
    pub fn children(
        &self,
        cpu: impl Cpu,
        start: usize,
        excess: impl FnOnce() -> isize,
    ) -> Children {
        match self.near_children(cpu, start) {
            (starts, Some(end)) => Children { count: starts.count_ones() as usize, end },
            (starts, None) => self.far_children(cpu, start, starts, excess, |_| ()),
        }
    }

    /// The same for a caller that has found `starts` in the first word. `ahead` is told each far block before
    /// it is read.
    #[inline(always)]
    pub fn far_children(
        &self,
        cpu: impl Cpu,
        start: usize,
        starts: u32,
        excess: impl FnOnce() -> isize,
        ahead: impl Fn(usize),
    ) -> Children {
        if starts.count_ones() >= CROWDED
            && let Some(wide) = self.stored(start)
        {
            return wide;
        }
        self.count::<true>(cpu, start, excess, ahead)
    }

    /// The children that start within a word of `start`, as a mask whose bit `i` stands for the
    /// position `start + 2i`; and where the children end, if that is as near.
    #[inline(always)]
    pub fn near_children(&self, cpu: impl Cpu, start: usize) -> (u32, Option<usize>) {
        let (starts, pairs) = children_in_word(cpu, self.vector.bits().near(start));
        (starts, pairs.map(|pairs| start + 2 * pairs).filter(|&end| end < self.vector.len()))
    }

    /// The entry of a wide parent.
    #[inline(always)]
    fn stored(&self, start: usize) -> Option<Children> {
        let ([count, end], len) = (self.wide.get(start)?, self.vector.len());
        Some(Children { count: count.min(len), end: end.max(start).min(len) })
    }

    #[inline(always)]
    fn count<const TABLE: bool>(
        &self,
        cpu: impl Cpu,
        start: usize,
        excess: impl FnOnce() -> isize,
        ahead: impl Fn(usize),
    ) -> Children {
        let (steps, lead) = self.steps_from(start);
        let (step, touches) = cpu.descend_counting(&steps, 1 + lead, 32 - start / 8 % 32);
        // The last of the leading steps down lands on the level too, and is no child.
        let mut count = touches.saturating_sub(usize::from(lead > 0));
        let len = self.vector.len();
        let end = match step {
            Some(step) => start - lead + step,
            None => {
                let (level, mut block, mut looked) = (excess(), start / BLOCK_BITS, !TABLE);
                loop {
                    if count >= WORTH_A_LOOK
                        && !std::mem::replace(&mut looked, true)
                        && let Some(wide) = self.stored(start)
                    {
                        return wide;
                    }
                    let Some(next) = self.minima.nearest::<false>(cpu, block, level, 0) else {
                        // The next zero would end the children if the last one was a return.
                        let next = (block + 1) * BLOCK_BITS;
                        let returned = next > len && self.height_at(block + 1, level) == 0;
                        break if returned { next } else { len };
                    };
                    block = next;
                    ahead(block);
                    let steps = Steps::new(self.vector.bits().block(block));
                    let depth = self.height_at(block, level - 1);
                    let (step, touches) = cpu.descend_counting(&steps, depth, 32);
                    count += touches;
                    if let Some(step) = step {
                        break block * BLOCK_BITS + step;
                    }
                }
            }
        };
        // If the zeros past the end had to close a last child, that was no pair.
        Children { count: count.saturating_sub(usize::from(end > len)), end: end.min(len) }
    }
}

/// The entries of the table of wide parents.
pub(super) fn wide_parents<B: AsRef<[u8]>>(
    matcher: &Matcher<B>,
    block_minima: &[isize],
    wide_blocks: usize,
) -> Vec<(usize, [usize; 2])> {
    let mut entries = Vec::new();
    // The levels that no later block has gone below, each with its number of blocks.
    let mut open_levels: Vec<(isize, usize)> = Vec::new();
    for (block, &level) in block_minima.iter().enumerate() {
        while open_levels.pop_if(|(higher, _)| *higher > level).is_some() {}
        let blocks = 1 + open_levels.pop_if(|(same, _)| *same == level).map_or(0, |(_, n)| n);
        open_levels.push((level, blocks));
        if blocks == wide_blocks {
            entries.push(wide_entry(matcher, block * BLOCK_BITS, level));
        }
    }
    entries.sort_unstable();
    entries
}

/// The entry of the parent at `level` whose children reach over `inside`.
fn wide_entry<B: AsRef<[u8]>>(
    matcher: &Matcher<B>,
    inside: usize,
    level: isize,
) -> (usize, [usize; 2]) {
    dispatch!(matcher.vector.path(), |cpu| {
        let excess = matcher.excess(inside);
        let parent = matcher.backward(cpu, inside, (excess - level) as usize + 1, || excess);
        // Pairs with no parent start the string, or follow the closing parenthesis that got this low.
        let before = match parent {
            None if level < 0 => matcher.forward(cpu, 0, level.unsigned_abs(), || 0),
            parent => parent,
        };
        let start = before.map_or(0, |position| position + 1);
        let Children { count, end } = matcher.count::<false>(cpu, start, || level, |_| ());
        (start, [count, end])
    })
}
