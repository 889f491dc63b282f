//! Choosing the smallest way to write a list, and writing it.

use super::bin::{BLOCK, Bin, Chain, Step};
use super::fit::{Fit, Histogram};
use super::header::{Header, bin_bits};
use planarpack_bits::{BitString, BitWriter, PackedInts};

/// A difference counts as a step away if it is over this many times the usual one.
const AWAY_FACTOR: u64 = 32;

/// A step goes back only if that makes its difference this many times smaller.
const BACK_FACTOR: u64 = 8;

/// How many numbers a median is taken from.
const SAMPLES: usize = 255;

/// Which numbers stand for the values.
#[derive(Clone, Copy, Debug)]
enum Numbers {
    Values,
    /// Differences, all of them near.
    Differences,
    /// Differences that are near up to this size.
    Steps(u64),
}

impl Numbers {
    fn are_chained(self) -> bool {
        !matches!(self, Self::Values)
    }

    /// The selectors in a block. The last block has as many as any other.
    fn slots(self) -> usize {
        BLOCK - usize::from(self.are_chained())
    }

    /// Visits the numbers of a block.
    #[inline]
    fn each(self, block: &[i64], mut visit: impl FnMut(Step, i64)) {
        let mut chain = Chain::new(block[0]);
        for &value in &block[usize::from(self.are_chained())..] {
            let (on, back) = (value.wrapping_sub(chain.last), value.wrapping_sub(chain.remembered));
            let (step, number) = match self {
                Self::Values => (Step::Near, value),
                Self::Steps(_) if back.unsigned_abs() < on.unsigned_abs() / BACK_FACTOR => {
                    (Step::Back, back)
                }
                Self::Steps(near) if on.unsigned_abs() > near => (Step::Away, on),
                _ => (Step::Near, on),
            };
            chain.advance(step, number);
            visit(step, number);
        }
    }
}

/// The bits of a [`Binned`](super::Binned) list, to be stored as one section. It takes linear time.
pub fn write_binned(values: &[i64]) -> BitString {
    let pairs = values.len().saturating_sub(1);
    let difference = |i: usize| values[i + 1].wrapping_sub(values[i]);
    let (usual, usual_size) =
        (median(pairs, difference), median(pairs, |i| difference(i).unsigned_abs()));
    let ways = [
        (Numbers::Values, median(values.len(), |i| values[i])),
        (Numbers::Differences, usual),
        (Numbers::Steps(usual_size.max(1).saturating_mul(AWAY_FACTOR)), usual),
    ];
    let plans = ways.into_iter().map(|(numbers, centre)| Plan::new(values, numbers, centre));
    plans.min_by_key(Plan::likely_bits).expect("there are three").write()
}

/// One way to write a list.
struct Plan<'v> {
    values: &'v [i64],
    numbers: Numbers,
    fit: Fit,
    anchors: Bin,
}

impl<'v> Plan<'v> {
    fn new(values: &'v [i64], numbers: Numbers, centre: i64) -> Self {
        let (blocks, mut histogram) = (values.chunks(BLOCK), Histogram::new(centre));
        for block in blocks.clone() {
            numbers.each(block, |step, number| histogram.add(step, number));
        }
        let fit = histogram.fit(blocks.len(), numbers.slots());
        let anchors = blocks.map(|block| block[0]).filter(|_| numbers.are_chained());
        let (least, greatest) = (anchors.clone().min().unwrap_or(0), anchors.max().unwrap_or(0));
        Self { values, numbers, fit, anchors: Bin::covering(least, greatest, Step::Near) }
    }

    /// The size, with a guess for the directory and without the fields that all ways have.
    fn likely_bits(&self) -> u64 {
        let anchors = self.values.len().div_ceil(BLOCK) * usize::from(self.anchors.width);
        let their_bin = if self.numbers.are_chained() { bin_bits(self.anchors.base) } else { 0 };
        self.fit.likely_bits + (anchors + their_bin) as u64
    }

    fn write(&self) -> BitString {
        let (blocks, starts) = self.blocks();
        let header = Header {
            len: self.values.len(),
            chained: self.numbers.are_chained(),
            selector_bits: self.fit.selector_bits,
            anchors: self.anchors,
            bins: self.fit.bins,
            ..directory(&starts)
        };
        let mut writer = BitWriter::new();
        header.write(&mut writer);
        for (block, start) in starts.into_iter().enumerate() {
            let entry = start + header.drop - block * header.stride;
            writer.push_bits(entry as u64, header.entry_bits);
        }
        for at in (0..blocks.len()).step_by(64) {
            writer.push_bits(blocks.word_at(at), (blocks.len() - at).min(64));
        }
        writer.finish()
    }

    /// The blocks, and where each starts.
    fn blocks(&self) -> (BitString, Vec<usize>) {
        let Self { values, numbers, fit, anchors } = self;
        let (mut writer, mut starts, mut offsets) = (BitWriter::new(), Vec::new(), Vec::new());
        for block in values.chunks(BLOCK) {
            starts.push(writer.len());
            if numbers.are_chained() {
                push_offset(&mut writer, *anchors, block[0]);
            }
            numbers.each(block, |step, number| {
                let selector = fit.selector(step, number);
                writer.push_bits(selector as u64, fit.selector_bits);
                offsets.push((fit.bins[selector], number));
            });
            writer.push_zeros((BLOCK - block.len()) * fit.selector_bits);
            offsets.drain(..).for_each(|(bin, number)| push_offset(&mut writer, bin, number));
        }
        (writer.finish(), starts)
    }
}

#[inline]
fn push_offset(writer: &mut BitWriter, bin: Bin, number: i64) {
    writer.push_bits(number.abs_diff(bin.base), bin.width.into());
}

/// A header with just the directory's fields, for blocks that start at these places.
fn directory(starts: &[usize]) -> Header {
    let stride = starts.last().and_then(|last| last.checked_div(starts.len() - 1)).unwrap_or(0);
    let places = || starts.iter().enumerate().map(|(block, &start)| (block * stride, start));
    let drop = places().map(|(line, start)| line.saturating_sub(start)).max().unwrap_or(0);
    let greatest = places().map(|(line, start)| start + drop - line).max().unwrap_or(0);
    // A reader refuses a list with more blocks than bits.
    let entry_bits = PackedInts::width_of(greatest as u64).max(usize::from(stride == 0));
    Header { entry_bits, stride, drop, ..Header::default() }
}

/// The median of some of the items `0..count`, evenly spread.
fn median<T: Ord + Copy + Default>(count: usize, item: impl Fn(usize) -> T) -> T {
    let mut sample: Vec<T> = (0..count).step_by((count / SAMPLES) | 1).map(item).collect();
    sample.sort_unstable();
    sample.get(sample.len() / 2).copied().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::super::Binned;
    use super::*;
    use planarpack_bits::{Role, Sections};

    /// Short lists are smallest as plain values, so only here do they meet the other ways.
    fn check_each_way(values: &[i64]) {
        for numbers in [Numbers::Values, Numbers::Differences, Numbers::Steps(1)] {
            let (plan, mut sections) = (Plan::new(values, numbers, -1), Sections::new());
            plan.write().write(&mut sections, "list", Role::Payload);
            let list = Binned::open(&sections.view(), "list").unwrap();
            list.validate("list").unwrap();
            assert!(list.iter().eq(values.iter().copied()), "{numbers:?} of {values:?}");
            let blocks = Vec::from_iter(0..=(values.len() / BLOCK) as i64);
            for (index, &value) in values.iter().enumerate() {
                assert_eq!(list.get(index), value);
                for wanted in [value, value.wrapping_add(1)] {
                    assert_eq!(
                        list.find(&blocks, wanted),
                        values.iter().position(|&v| v == wanted)
                    );
                }
            }
        }
    }

    #[test]
    fn every_short_list_comes_back_each_way() {
        const VALUES: [i64; 5] = [0, 1, 1000, i64::MIN, i64::MAX];
        for len in 0..=5 {
            for case in 0..5usize.pow(len) {
                check_each_way(&Vec::from_iter((0..len).map(|i| VALUES[case / 5usize.pow(i) % 5])));
            }
        }
    }

    #[test]
    fn every_width_comes_back_at_the_ends_of_blocks() {
        let mut rng = fastrand::Rng::with_seed(1);
        for shift in 0..64 {
            for len in [31, 32, 33, 64, 65, 200] {
                let value = |_| rng.i64(..) >> if rng.bool() { shift } else { rng.u32(shift..64) };
                check_each_way(&Vec::from_iter((0..len).map(value)));
            }
        }
    }
}
