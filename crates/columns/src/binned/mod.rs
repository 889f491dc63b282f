//! The code under every column: integers in blocks of 32, each as a bin and an offset in it.
//!
//! A *bin* is an interval of 2ʷ numbers from a *base* on. A list has up to 32, fitted to its values,
//! and writes each number as a *selector* that names a bin and an *offset* of w bits. With the bins
//! 0..4 and 0..1024, the numbers 3, 700, 1 take 1 + 2, 1 + 10 and 1 + 2 bits. One bin alone makes a
//! list of fixed width.
//!
//! In a *chained* list those numbers are differences, and each block starts with a whole value, its
//! *anchor*. Values often leave a neighbourhood and come back, as in 500, 501, 9000, 9002, 503. So
//! the reader remembers where it last left one, and each bin says which [`Step`](bin::Step) it stands for:
//! here +1 near, +8499 away, +2 near and +2 back.
//!
//! A list is one string of bits:
//!
//! | Part | Content |
//! |---|---|
//! | [`Header`] | the length, the widths of what follows, and the bins |
//! | directory | for each block, how far its start lies above a straight line |
//! | blocks | each has its anchor if chained, then all its selectors, then its offsets |
//!
//! As the selectors lie apart from the offsets, no read has to wait for the one before it.

mod bin;
mod fit;
mod header;
mod window;
mod write;

pub use bin::BLOCK;
pub use write::write_binned;

use bin::{Bin, Chain, MAX_BINS};
use header::Header;
use planarpack_bits::raw::{Cpu, Dispatch, NEAR_BITS, low_bits};
use planarpack_bits::{BitString, LayoutError, Sections, dispatch};
use window::Window;

/// A list of integers in the code that the module describes. [`write_binned`] writes one.
#[derive(Clone, Debug)]
pub struct Binned<'a> {
    bits: BitString<&'a [u8]>,
    bytes: &'a [u8],
    header: Header,
    /// Whether some offset is too wide for one load.
    wide: bool,
    directory_at: usize,
    blocks_at: usize,
    path: Dispatch,
}

impl<'a> Binned<'a> {
    /// Borrows the section `name`, in constant time.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        let bits = BitString::open(sections, name)?;
        let (header, directory_at) = Header::read(&bits, name)?;
        let blocks = header.len.div_ceil(BLOCK);
        let blocks_at = directory_at + blocks * header.entry_bits;
        // Every block takes a bit, so that the bytes bound the time of a pass over the list.
        let least = blocks_at.max(blocks);
        LayoutError::require(
            name,
            least <= bits.len(),
            format_args!("at least {least} bits"),
            bits.len(),
        )?;
        let bytes = sections.get(name)?.bytes;
        let wide = header.bins.iter().any(|bin| usize::from(bin.width) > NEAR_BITS);
        Ok(Self { bits, bytes, header, wide, directory_at, blocks_at, path: Dispatch::detect() })
    }

    /// The number of values.
    #[inline]
    pub fn len(&self) -> usize {
        self.header.len
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value at `index`; any number past the end.
    #[inline]
    pub fn get(&self, index: usize) -> i64 {
        dispatch!(self.path, |cpu| {
            let (start, place) = (self.start(index / BLOCK), index % BLOCK);
            if self.header.selector_bits == 0 && !self.header.chained {
                let (Bin { base, width, .. }, bits) = (self.header.bins[0], &self.bits);
                let offset = bits.get_bits(start + place * usize::from(width), width.into());
                return base.wrapping_add_unsigned(offset);
            }
            // The offsets can't be found before the selectors have come, but their lines can.
            let likely_end = start + self.header.stride * (place + 1) / BLOCK;
            cpu.prefetch(self.bytes, likely_end / 8);
            self.walk(start, |i, _| i == place).value
        })
    }

    /// The values of a block, decoded into `buffer`; none past the end.
    #[inline]
    pub fn block<'b>(&self, block: usize, buffer: &'b mut [i64; BLOCK]) -> &'b [i64] {
        let values = &mut *buffer;
        let keep = move |i: usize, value| {
            values[i] = value;
            false
        };
        dispatch!(self.path, |_cpu| self.walk(self.start(block), keep));
        &buffer[..self.count_in(block)]
    }

    /// The index of `value` in the first of these blocks that holds it. They are at most [`BLOCK`].
    pub fn find(&self, blocks: &[i64], value: i64) -> Option<usize> {
        dispatch!(self.path, |cpu| {
            let mut starts = [0; BLOCK];
            for (start, &block) in starts.iter_mut().zip(blocks) {
                *start = self.start(block as usize);
                cpu.prefetch(self.bytes, *start / 8);
            }
            for (&start, &block) in starts.iter().zip(blocks) {
                let place = self.walk(start, |_, other| other == value).place;
                if place < self.count_in(block as usize) {
                    return Some(block as usize * BLOCK + place);
                }
            }
            None
        })
    }

    /// The values in order, in one pass.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = i64> + Clone + '_ {
        let mut buffer = [0; BLOCK];
        (0..self.len()).map(move |index| {
            if index % BLOCK == 0 {
                self.block(index / BLOCK, &mut buffer);
            }
            buffer[index % BLOCK]
        })
    }

    /// Checks that the blocks follow each other to the end of the section, in linear time.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        let mut end = self.blocks_at;
        for block in 0..self.len().div_ceil(BLOCK) {
            LayoutError::check(name, "the start of a block", end, self.start(block))?;
            end = self.walk(end, |i, _| i + 1 == self.count_in(block)).end;
        }
        LayoutError::check(name, "the length in bits", end, self.bits.len())
    }

    #[inline(always)]
    fn count_in(&self, block: usize) -> usize {
        self.len().saturating_sub(block.saturating_mul(BLOCK)).min(BLOCK)
    }

    /// Where a block starts. It is below 2⁵⁶ on any bytes, so sums with it do not overflow.
    #[inline(always)]
    fn start(&self, block: usize) -> usize {
        let Header { entry_bits, stride, drop, .. } = self.header;
        let at = self.directory_at.wrapping_add(block.wrapping_mul(entry_bits));
        let line = block.wrapping_mul(stride).wrapping_sub(drop).wrapping_add(self.blocks_at);
        let entry = self.bits.near(at) & low_bits(entry_bits);
        (entry.wrapping_add(line as u64) & low_bits(56)) as usize
    }

    /// Reads the block at `start` until `stops(place, value)`. The last block of a list has all its
    /// selectors too, so it takes the same code, and gives any numbers for the values that it lacks.
    #[inline(always)]
    fn walk(&self, start: usize, stops: impl FnMut(usize, i64) -> bool) -> Stop {
        let mut spare = None;
        let (window, at) = (Window::new(self.bytes, start / 8, &mut spare), start % 8);
        let stop = match (self.header.chained, self.wide) {
            (false, false) => self.walk_window::<false, false>(window, at, stops),
            (false, true) => self.walk_window::<false, true>(window, at, stops),
            (true, false) => self.walk_window::<true, false>(window, at, stops),
            (true, true) => self.walk_window::<true, true>(window, at, stops),
        };
        Stop { end: start - at + stop.end, ..stop }
    }

    #[inline(always)]
    fn walk_window<const CHAINED: bool, const WIDE: bool>(
        &self,
        window: Window,
        start: usize,
        mut stops: impl FnMut(usize, i64) -> bool,
    ) -> Stop {
        let Header { anchors, ref bins, selector_bits, .. } = self.header;
        let (first, mask) = (usize::from(CHAINED), low_bits(selector_bits) as usize % MAX_BINS);
        let selectors_at = start + first * usize::from(anchors.width);
        let mut end = selectors_at + (BLOCK - first) * selector_bits;
        let mut chain = Chain::new(window.number::<true>(anchors, start));
        if CHAINED && stops(0, chain.last) {
            return Stop { place: 0, value: chain.last, end };
        }
        // One load has the selectors of eight values.
        for group in 0..BLOCK / 8 {
            let mut selectors = window.near(selectors_at + 8 * group * selector_bits);
            for place in (0..8).map(|i| first + 8 * group + i).take_while(|&place| place < BLOCK) {
                let bin = bins[selectors as usize & mask];
                let number = window.number::<WIDE>(bin, end);
                let value = if CHAINED { chain.advance(bin.step, number) } else { number };
                selectors >>= selector_bits;
                end += usize::from(bin.width);
                if stops(place, value) {
                    return Stop { place, value, end };
                }
            }
        }
        Stop { place: BLOCK, value: 0, end }
    }
}

/// Where a walk through a block has stopped: at the `place` [`BLOCK`] if nothing stopped it.
struct Stop {
    place: usize,
    value: i64,
    /// The position after the last offset that was read.
    end: usize,
}
