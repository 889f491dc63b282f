//! Rank and select at the grain of blocks, over bits that may be stored or computed.
//!
//! The bits are cut into *spans* of `BLOCKS` blocks. The index is one string of bytes:
//!
//! | Array | Entries | Content |
//! |---|---|---|
//! | ranks | spans + 17, `u16` | the ones before each span, modulo 2¹⁶ |
//! | anchors | one per 2¹⁶ bits, `u64` | the ones before that bit |
//! | samples of ones | one per 2ˢ ones and a last, `u32` | the span of that one; the last span |
//! | samples of zeros | the same | only if asked for |
//! | spill | the rest, `u32` | the span of every one (or zero) of a sparse stretch |
//!
//! A sample whose stretch covers more than 2ˢ⁺¹ spans has its top bit set, and points into the
//! spill. So select never searches more than 2ˢ⁺¹ spans, and nearly always just sixteen, at once.

use crate::kernels::Cpu;
use crate::words::{BLOCK_BITS, Block, chunk, low_bits};
use crate::{LayoutError, Role, Sections, outline};
use std::hint::select_unpredictable;

const ANCHOR_BITS: usize = 1 << 16;
pub(crate) const WINDOW: usize = 16;
const SPILLED: usize = 1 << 31;

/// How often select has a sample: once in `1 << shift` ones, and likewise for zeros or not at all.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    /// At most 13.
    pub shift: u32,
    /// Whether zeros can be selected.
    pub zeros: bool,
}

/// The index that the module describes.
#[derive(Clone, Debug)]
pub struct RankIndex<B, const BLOCKS: usize = 1> {
    bytes: B,
    len: usize,
    ones: usize,
    sampling: Sampling,
    anchors_at: usize,
    /// Where the samples of zeros and of ones start.
    samples_at: [usize; 2],
    spill_at: usize,
}

/// The ones among the first `count < 256` bits.
#[inline(always)]
pub fn rank_in_block(block: Block, count: usize) -> usize {
    let [a, b, c, d] = block;
    let (upper, odd) = (count & 128 != 0, count & 64 != 0);
    let first = select_unpredictable(upper, c, a);
    let last = select_unpredictable(odd, select_unpredictable(upper, d, b), first);
    let whole = select_unpredictable(upper, a.count_ones() + b.count_ones(), 0)
        + select_unpredictable(odd, first.count_ones(), 0);
    (whole + (last & low_bits(count)).count_ones()) as usize
}

/// The position of the one that has `rank` ones before it. It is at most 256 whatever `rank` is.
#[inline(always)]
pub fn select_in_block(cpu: impl Cpu, block: Block, rank: usize) -> usize {
    let [a, b, c, d] = block;
    let half = (a.count_ones() + b.count_ones()) as usize;
    let upper = rank >= half;
    let rank = select_unpredictable(upper, rank.wrapping_sub(half), rank);
    let (first, second) = (select_unpredictable(upper, c, a), select_unpredictable(upper, d, b));
    let odd = rank >= first.count_ones() as usize;
    let rank = select_unpredictable(odd, rank.wrapping_sub(first.count_ones() as usize), rank);
    let word = select_unpredictable(odd, second, first);
    128 * usize::from(upper) + 64 * usize::from(odd) + cpu.select_in_word(word, rank)
}

/// The ones in a block.
#[inline(always)]
pub fn ones_in(block: Block) -> usize {
    let [a, b, c, d] = block;
    (a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones()) as usize
}

impl<const BLOCKS: usize> RankIndex<Vec<u8>, BLOCKS> {
    /// Indexes `len` bits. `block` gives each block in turn, with zeros past the end.
    pub fn build(len: usize, sampling: Sampling, mut block: impl FnMut(usize) -> Block) -> Self {
        let (blocks, spans) = (len.div_ceil(BLOCK_BITS), len.div_ceil(Self::SPAN_BITS));
        assert!(spans < SPILLED, "{len} bits are too many to index");
        let mut ranks = vec![0; spans + 1];
        for span in 0..spans {
            let inside = span * BLOCKS..blocks.min((span + 1) * BLOCKS);
            ranks[span + 1] = ranks[span] + inside.map(|b| ones_in(block(b))).sum::<usize>();
        }
        let padded = (0..=spans + WINDOW).map(|span| ranks[span.min(spans)] as u16);
        let mut bytes: Vec<u8> = padded.flat_map(u16::to_le_bytes).collect();
        let anchors = ranks.iter().step_by(Self::SPANS_PER_ANCHOR);
        bytes.extend(anchors.flat_map(|&rank| (rank as u64).to_le_bytes()));

        let mut spill = Vec::new();
        let mut entries = samples(&ranks, sampling.shift, &mut spill);
        if sampling.zeros {
            for (span, rank) in ranks.iter_mut().enumerate() {
                *rank = len.min(span * Self::SPAN_BITS) - *rank;
            }
            entries.extend(samples(&ranks, sampling.shift, &mut spill));
        }
        bytes.extend(entries.into_iter().chain(spill).flat_map(u32::to_le_bytes));
        Self::over(bytes, len, sampling)
    }
}

/// The samples for the counts before each span.
fn samples(ranks: &[usize], shift: u32, spill: &mut Vec<u32>) -> Vec<u32> {
    let (total, rate) = (ranks[ranks.len() - 1], 1 << shift);
    let advance = |span: &mut usize, rank: usize| {
        while ranks[*span + 1] <= rank {
            *span += 1;
        }
        Some(*span as u32)
    };
    let mut samples: Vec<u32> = (0..total).step_by(rate).scan(0, advance).collect();
    samples.push(ranks.len().saturating_sub(2) as u32);
    for i in 0..samples.len() - 1 {
        let first = samples[i] as usize;
        if samples[i + 1] as usize - first > 2 * rate {
            samples[i] = (SPILLED + spill.len()) as u32;
            spill.extend((i * rate..total.min((i + 1) * rate)).scan(first, advance));
        }
    }
    samples
}

impl<'a, const BLOCKS: usize> RankIndex<&'a [u8], BLOCKS> {
    /// Borrows the index of `len` bits from the section `name`.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        len: usize,
        sampling: Sampling,
    ) -> Result<Self, LayoutError> {
        let index = Self::over(sections.get(name)?.bytes, len, sampling);
        let (least, found) = (index.spill_at, index.bytes.len());
        LayoutError::require(name, least <= found, format_args!("at least {least} bytes"), found)?;
        Ok(index)
    }

    /// All the bytes, which start with the ranks, and the samples of ones with their shift.
    pub(crate) fn parts(&self) -> (&'a [u8], &'a [[u8; 4]], u32) {
        let samples = &self.bytes[self.samples_at[1]..self.samples_at[0]];
        (self.bytes, samples.as_chunks().0, self.sampling.shift)
    }
}

impl<B: AsRef<[u8]>, const BLOCKS: usize> RankIndex<B, BLOCKS> {
    const SPAN_BITS: usize = BLOCKS * BLOCK_BITS;
    const SPANS_PER_ANCHOR: usize = ANCHOR_BITS / Self::SPAN_BITS;

    fn over(bytes: B, len: usize, sampling: Sampling) -> Self {
        let spans = len.div_ceil(Self::SPAN_BITS);
        let anchors_at = 2 * (spans + 1 + WINDOW);
        let mut index =
            Self { bytes, len, ones: 0, sampling, anchors_at, samples_at: [0; 2], spill_at: 0 };
        index.ones = index.span_rank(spans).min(len);
        let sample_bytes = |count: usize| 4 * (count.div_ceil(1 << sampling.shift) + 1);
        let ones_at = anchors_at + 8 * (spans / Self::SPANS_PER_ANCHOR + 1);
        let zeros_at = ones_at + sample_bytes(index.ones);
        index.samples_at = [zeros_at, ones_at];
        index.spill_at = zeros_at + if sampling.zeros { sample_bytes(len - index.ones) } else { 0 };
        index
    }

    /// Adds the index as the section `name`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        sections.push(name, role, self.size_bits(), self.bytes.as_ref().to_vec());
    }

    /// Checks that this is the index of the bits that `block` gives.
    pub fn validate(
        &self,
        name: &str,
        block: impl FnMut(usize) -> Block,
    ) -> Result<(), LayoutError> {
        let rebuilt = RankIndex::<_, BLOCKS>::build(self.len, self.sampling, block);
        LayoutError::check_index(name, &rebuilt.bytes, self.bytes.as_ref())
    }

    /// The size of the index.
    pub fn size_bits(&self) -> usize {
        8 * self.bytes.as_ref().len()
    }

    /// The number of ones.
    #[inline(always)]
    pub fn ones(&self) -> usize {
        self.ones
    }

    /// The ones before a span, modulo 2¹⁶.
    #[inline(always)]
    pub fn wrapped_rank(&self, span: usize) -> u16 {
        u16::from_le_bytes(*chunk(self.bytes.as_ref(), 2 * span))
    }

    /// The ones before a span. It is below 2⁴⁹ on any bytes.
    #[inline(always)]
    pub fn span_rank(&self, span: usize) -> usize {
        let at = self.anchors_at + 8 * (span / Self::SPANS_PER_ANCHOR);
        let anchor = u64::from_le_bytes(*chunk(self.bytes.as_ref(), at)) & low_bits(48);
        anchor as usize + usize::from(self.wrapped_rank(span).wrapping_sub(anchor as u16))
    }

    /// The ones before `position ≤ len`.
    #[inline(always)]
    pub fn rank(&self, position: usize, block: impl Fn(usize) -> Block) -> usize {
        let (span, last) = (position / Self::SPAN_BITS, position / BLOCK_BITS);
        let mut rank = self.span_rank(span);
        for whole in span * BLOCKS..last {
            rank += ones_in(block(whole));
        }
        rank + rank_in_block(block(last), position % BLOCK_BITS)
    }

    /// The position of the one (or zero) that has `rank` of its kind before it, which must exist.
    #[inline(always)]
    pub fn select<const ONE: bool>(
        &self,
        cpu: impl Cpu,
        rank: usize,
        block: impl Fn(usize) -> Block,
    ) -> usize {
        // A `u32` spares the reads below their checks for overflow.
        let span = self.find_span::<ONE>(cpu, rank) as u32 as usize;
        let mut rest = usize::from((rank as u16).wrapping_sub(self.wrapped_count::<ONE>(span)));
        let mut at = span * BLOCKS;
        loop {
            let [a, b, c, d] = block(at);
            let words = if ONE { [a, b, c, d] } else { [!a, !b, !c, !d] };
            if (at + 1).is_multiple_of(BLOCKS) || rest < ones_in(words) {
                return at * BLOCK_BITS + select_in_block(cpu, words, rest);
            }
            (at, rest) = (at + 1, rest - ones_in(words));
        }
    }

    /// The span at which a select of this one starts to look, whose ranks it asks the cache for.
    #[inline(always)]
    pub fn anticipate(&self, cpu: impl Cpu, rank: usize) -> usize {
        let span = self.entry(self.samples_at[1], rank >> self.sampling.shift);
        cpu.prefetch(self.bytes.as_ref(), 2 * span + WINDOW);
        span
    }

    #[inline(always)]
    fn wrapped_count<const ONE: bool>(&self, span: usize) -> u16 {
        let ones = self.wrapped_rank(span);
        if ONE { ones } else { ((span * Self::SPAN_BITS) as u16).wrapping_sub(ones) }
    }

    #[inline(always)]
    fn entry(&self, array_at: usize, i: usize) -> usize {
        u32::from_le_bytes(*chunk(self.bytes.as_ref(), array_at + 4 * i)) as usize
    }

    /// How many of the sixteen spans after `span` start at or before the wanted bit.
    #[inline(always)]
    fn spans_passed<const ONE: bool>(&self, cpu: impl Cpu, span: usize, rank: usize) -> usize {
        let mut lanes: [u8; 32] = *chunk(self.bytes.as_ref(), 2 * (span + 1));
        if !ONE {
            let first = ((span + 1) * Self::SPAN_BITS) as u16;
            for (i, lane) in lanes.as_chunks_mut::<2>().0.iter_mut().enumerate() {
                let start = first.wrapping_add((i * Self::SPAN_BITS) as u16);
                *lane = start.wrapping_sub(u16::from_le_bytes(*lane)).to_le_bytes();
            }
        }
        cpu.at_most_wrapping(&lanes, rank as u16).first_absent()
    }

    #[inline(always)]
    fn find_span<const ONE: bool>(&self, cpu: impl Cpu, rank: usize) -> usize {
        let sample = self.entry(self.samples_at[usize::from(ONE)], rank >> self.sampling.shift);
        if sample >= SPILLED {
            std::hint::cold_path();
            let offset = rank & low_bits(self.sampling.shift as usize) as usize;
            return self.entry(self.spill_at, sample - SPILLED + offset);
        }
        match self.spans_passed::<ONE>(cpu, sample, rank) {
            WINDOW => {
                std::hint::cold_path();
                outline!(cpu, self.find_far_span::<ONE>(cpu, sample + WINDOW, rank))
            }
            passed => sample + passed,
        }
    }

    /// Bisects from `span` to the next sample, until one window covers what is left.
    #[inline(always)]
    fn find_far_span<const ONE: bool>(&self, cpu: impl Cpu, mut span: usize, rank: usize) -> usize {
        let next = self.entry(self.samples_at[usize::from(ONE)], (rank >> self.sampling.shift) + 1);
        let last = if next >= SPILLED { self.entry(self.spill_at, next - SPILLED) } else { next };
        let mut candidates = last.saturating_sub(span) + 1;
        while candidates > WINDOW {
            let middle = span + candidates / 2;
            let passed = self.wrapped_count::<ONE>(middle).wrapping_sub(rank as u16) as i16 <= 0;
            span = select_unpredictable(passed, middle, span);
            candidates -= candidates / 2;
        }
        span + self.spans_passed::<ONE>(cpu, span, rank)
    }
}
