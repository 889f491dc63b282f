//! A string of parentheses with the index that searches need.

use super::Minima;
use super::children::wide_parents;
use planarpack_bits::raw::{
    BLOCK_BITS, Cpu, NEAR_BITS, Sampling, Steps, block_prefix, descend_in_word, low_bits, ones_in,
};
use planarpack_bits::{BitString, BitVector, LayoutError, Role, Sections, SparseMap, outline};
use std::ops::Range;

/// The trade between space and time. A string is opened with the tuning that it was built with.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The samples for select.
    pub sampling: Sampling,
    /// A parenthesis whose children end in this many whole blocks is *wide*: its count is stored.
    pub wide_blocks: usize,
}

/// Parentheses, a one opening, with rank, select, searches and counts of children.
#[derive(Clone, Debug)]
pub struct Matcher<B> {
    pub(super) vector: BitVector<B>,
    pub(super) minima: Minima<B>,
    /// From the position after a wide parenthesis to its count of children, and where they end.
    pub(super) wide: SparseMap<2, B>,
}

fn minima_name(name: &str) -> String {
    format!("{name}.min")
}

fn wide_name(name: &str) -> String {
    format!("{name}.wide")
}

fn block_minima<B: AsRef<[u8]>>(bits: &BitString<B>) -> Vec<isize> {
    let mut excess = 0;
    let lowest = |block: usize| {
        let (words, inside) = (bits.block(block), block_prefix(bits.len() - block * BLOCK_BITS));
        let steps = Steps::<false>::new(std::array::from_fn(|k| words[k] | !inside[k]));
        let lowest = excess + steps.lowest();
        excess += 2 * ones_in(words) as isize - BLOCK_BITS as isize;
        lowest
    };
    (0..bits.len().div_ceil(BLOCK_BITS)).map(lowest).collect()
}

impl Matcher<Vec<u8>> {
    /// Indexes a string, in linear time.
    pub fn new(bits: BitString, tuning: Tuning) -> Self {
        let block_minima = block_minima(&bits);
        let mut matcher = Self {
            vector: BitVector::sampled(bits, tuning.sampling),
            minima: Minima::build(&block_minima),
            wide: SparseMap::new(&[]),
        };
        matcher.wide = SparseMap::new(&wide_parents(&matcher, &block_minima, tuning.wide_blocks));
        matcher
    }
}

impl<'a> Matcher<&'a [u8]> {
    /// Borrows what [`write`](Self::write) wrote.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        tuning: Tuning,
    ) -> Result<Self, LayoutError> {
        let vector = BitVector::open_sampled(sections, name, tuning.sampling)?;
        let minima = Minima::open(sections, &minima_name(name), vector.len().div_ceil(BLOCK_BITS))?;
        Ok(Self { vector, minima, wide: SparseMap::open(sections, &wide_name(name))? })
    }
}

impl<B: AsRef<[u8]>> Matcher<B> {
    /// Adds the string as the section `name`, and the index as `name.ix`, `name.min` and `name.wide`.
    pub fn write(&self, sections: &mut Sections, name: &str) {
        self.vector.write(sections, name, Role::Payload);
        self.minima.write(sections, &minima_name(name));
        self.wide.write(sections, &wide_name(name), Role::Index);
    }

    /// Checks the index against the string, in linear time.
    pub fn validate(&self, name: &str, tuning: Tuning) -> Result<(), LayoutError> {
        self.vector.validate(name)?;
        let block_minima = block_minima(self.vector.bits());
        self.minima.validate(&minima_name(name), &block_minima)?;
        let wide = wide_parents(self, &block_minima, tuning.wide_blocks);
        self.wide.validate(&wide_name(name), &wide)
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        self.vector.index_bits() + self.minima.size_bits() + self.wide.size_bits()
    }

    /// The string, with rank and select.
    #[inline(always)]
    pub fn vector(&self) -> &BitVector<B> {
        &self.vector
    }

    /// The excess at `position ≤ len`.
    #[inline(always)]
    pub fn excess(&self, position: usize) -> isize {
        2 * self.vector.rank_inline(position) as isize - position as isize
    }

    /// The first parenthesis from `start` on that takes the excess `depth ≥ 1` below that at
    /// `start`. `excess` gives that at `start`, and is called only if the answer is far.
    #[inline(always)]
    pub fn forward(
        &self,
        cpu: impl Cpu,
        start: usize,
        depth: usize,
        excess: impl FnOnce() -> isize,
    ) -> Option<usize> {
        let step = descend_in_word::<false>(cpu, self.vector.bits().near(start), depth);
        if step < NEAR_BITS {
            return Some(start + step).filter(|&found| found < self.vector.len());
        }
        outline!(cpu, self.forward_far(cpu, start, depth, excess, |_| ()))
    }

    /// [`forward`](Self::forward), for a caller that has looked at the first word. It tells `ahead`
    /// the block of a far answer before it reads that block.
    #[inline(always)]
    pub fn forward_far(
        &self,
        cpu: impl Cpu,
        start: usize,
        depth: usize,
        excess: impl FnOnce() -> isize,
        ahead: impl Fn(usize),
    ) -> Option<usize> {
        let (steps, lead) = self.steps_from(start);
        let found = match cpu.descend(&steps, depth + lead) {
            Some(step) => start - lead + step,
            None => {
                let target = excess() - depth as isize;
                let block = self.minima.nearest::<false>(cpu, start / BLOCK_BITS, target, depth)?;
                ahead(block);
                let steps = Steps::<false>::new(self.vector.bits().block(block));
                block * BLOCK_BITS + cpu.descend(&steps, self.height_at(block, target))?
            }
        };
        (found < self.vector.len()).then_some(found)
    }

    /// The last position before `end` whose excess is `depth ≥ 1` below that at `end`. `excess`
    /// gives that at `end`, and is called only if the answer is far.
    #[inline(always)]
    pub fn backward(
        &self,
        cpu: impl Cpu,
        end: usize,
        depth: usize,
        excess: impl FnOnce() -> isize,
    ) -> Option<usize> {
        let word = self.vector.bits().near(end.wrapping_sub(NEAR_BITS)) << (64 - NEAR_BITS);
        let step = descend_in_word::<true>(cpu, word, depth);
        if step < NEAR_BITS {
            return Some(end - 1 - step);
        }
        outline!(cpu, self.backward_far(cpu, end, depth, excess))
    }

    #[inline(always)]
    fn backward_far(
        &self,
        cpu: impl Cpu,
        end: usize,
        depth: usize,
        excess: impl FnOnce() -> isize,
    ) -> Option<usize> {
        // The window ends on a byte. The bits from `end` to there become steps down, and the goal
        // is that much deeper.
        let lead = end.wrapping_neg() % 8;
        let mut words = self.vector.bits().window(((end + lead) / 8).wrapping_sub(BLOCK_BITS / 8));
        words[3] |= !(u64::MAX >> lead);
        if let Some(step) = cpu.descend(&Steps::<true>::new(words), depth + lead) {
            return Some(end + lead - 1 - step);
        }
        let target = excess() - depth as isize;
        let block =
            self.minima.nearest::<true>(cpu, end.checked_sub(1)? / BLOCK_BITS, target, depth)?;
        let steps = Steps::<true>::new(self.vector.bits().block(block));
        let step = cpu.descend(&steps, self.height_at(block + 1, target))?;
        Some((block + 1) * BLOCK_BITS - 1 - step)
    }

    /// The least excess at the positions from `range.start` to `range.end ≤ len`, both included.
    pub fn lowest(&self, range: Range<usize>) -> isize {
        let within_a_block = |start: usize, end: usize| {
            let inside = block_prefix(end - start);
            let word = |k: usize| self.vector.bits().word_at(start + 64 * k) | !inside[k];
            self.excess(start) + Steps::<false>::new(std::array::from_fn(word)).lowest()
        };
        if range.len() <= BLOCK_BITS {
            return within_a_block(range.start, range.end);
        }
        let whole = range.start.div_ceil(BLOCK_BITS)..range.end / BLOCK_BITS;
        let excess_before = |block: usize| {
            2 * self.vector.index().span_rank(block) as isize - (block * BLOCK_BITS) as isize
        };
        within_a_block(range.start, whole.start * BLOCK_BITS)
            .min(within_a_block(whole.end * BLOCK_BITS, range.end))
            .min(self.minima.lowest(whole, excess_before))
    }

    /// The steps from the byte that holds `start`, and the number of those before `start`. They
    /// are made steps down, so a search must go that much deeper.
    #[inline(always)]
    pub(super) fn steps_from(&self, start: usize) -> (Steps<false>, usize) {
        let mut words = self.vector.bits().window(start / 8);
        words[0] &= !low_bits(start % 8);
        (Steps::new(words), start % 8)
    }

    /// How far the start of `block` is above a `target` that is near.
    #[inline(always)]
    pub(super) fn height_at(&self, block: usize, target: isize) -> usize {
        let twice_opens = self.vector.index().wrapped_rank(block).wrapping_mul(2);
        twice_opens.wrapping_sub((block * BLOCK_BITS) as u16).wrapping_sub(target as u16).into()
    }
}
