//! Fitting bins to numbers, in one pass over them and without a sort.
//!
//! A histogram counts the numbers in *cells*, which are narrow near a centre and wider away from it:
//! eight to each doubling of the distance. A bin is a row of cells, and dynamic programming finds the
//! rows that take the fewest bits.

use super::bin::{Bin, MAX_BINS, MAX_SELECTOR_BITS, Step};
use super::header::bin_bits;

/// The cells on either side of the centre: 16 for the distances below 16, and 8 for each doubling.
const SIDE: usize = 16 + 8 * 60;

/// Each of the three steps has two sides.
const CELLS: usize = 6 * SIDE;

/// About what the directory takes for a block, unless there is one bin and all are equally long.
const LIKELY_ENTRY_BITS: usize = 12;

#[derive(Clone, Copy, Debug)]
struct Cell {
    count: u64,
    least: i64,
    greatest: i64,
    step: Step,
}

/// The cell of a number. Cells ascend with the step, and then with the number.
#[inline]
fn cell_of(centre: i64, step: Step, number: i64) -> usize {
    let centre = if step == Step::Near { centre } else { 0 };
    let distance = number.abs_diff(centre);
    let shift = (distance | 8).ilog2() as usize - 3;
    let out = 8 * shift + (distance >> shift) as usize;
    (2 * step as usize + 1) * SIDE + out - if number < centre { 2 * out } else { 0 }
}

/// The counts of the numbers that a list has to write.
pub(super) struct Histogram {
    centre: i64,
    cells: Vec<Cell>,
}

/// Bins, and which of them takes each number.
pub(super) struct Fit {
    centre: i64,
    selectors: Vec<u8>,
    pub(super) selector_bits: usize,
    pub(super) bins: [Bin; MAX_BINS],
    /// The bins, the selectors, the offsets, and a guess for the directory.
    pub(super) likely_bits: u64,
}

impl Fit {
    /// The selector of a number that the histogram counted.
    #[inline]
    pub(super) fn selector(&self, step: Step, number: i64) -> usize {
        self.selectors[cell_of(self.centre, step, number)].into()
    }
}

impl Histogram {
    /// An empty histogram for [`Step::Near`] numbers that lie around `centre`, and others around 0.
    pub(super) fn new(centre: i64) -> Self {
        let empty = Cell { count: 0, least: i64::MAX, greatest: i64::MIN, step: Step::Near };
        Self { centre, cells: vec![empty; CELLS] }
    }

    #[inline]
    pub(super) fn add(&mut self, step: Step, number: i64) {
        let cell = &mut self.cells[cell_of(self.centre, step, number)];
        let (least, greatest) = (cell.least.min(number), cell.greatest.max(number));
        *cell = Cell { count: cell.count + 1, least, greatest, step };
    }

    /// The bins with which a list takes the fewest bits, if each of its blocks has `slots` selectors.
    pub(super) fn fit(self, blocks: usize, slots: usize) -> Fit {
        let (places, cells): (Vec<usize>, Vec<Cell>) =
            self.cells.iter().copied().enumerate().filter(|(_, cell)| cell.count > 0).unzip();
        let best = best_rows(&cells);
        let bits = |&k: &usize| {
            let per_block = if k == 0 { 0 } else { k * slots + LIKELY_ENTRY_BITS };
            best[cells.len()][1 << k].bits() + (blocks * per_block) as u64
        };
        let selector_bits = (0..=MAX_SELECTOR_BITS).min_by_key(bits).unwrap_or(0);

        let (mut selectors, mut bins) = (vec![0; self.cells.len()], [Bin::default(); MAX_BINS]);
        let mut end = cells.len();
        for selector in (0..1 << selector_bits).rev() {
            if end > 0 {
                let first = best[end][selector + 1].first_cell();
                bins[selector] = bin_of(&cells[first..end]);
                places[first..end].iter().for_each(|&place| selectors[place] = selector as u8);
                end = first;
            }
        }
        Fit {
            centre: self.centre,
            selectors,
            selector_bits,
            bins,
            likely_bits: bits(&selector_bits),
        }
    }
}

fn bin_of(row: &[Cell]) -> Bin {
    Bin::covering(row[0].least, row[row.len() - 1].greatest, row[0].step)
}

/// A count of bits above the number of a cell, so that one comparison picks among choices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice(u64);

impl Choice {
    const CELL_BITS: u32 = CELLS.ilog2() + 1;
    const IMPOSSIBLE: Self = Self(1 << 62);

    fn new(bits: u64, first_cell: usize) -> Self {
        Self(bits << Self::CELL_BITS | first_cell as u64)
    }

    fn bits(self) -> u64 {
        self.0 >> Self::CELL_BITS
    }

    fn first_cell(self) -> usize {
        (self.0 % (1 << Self::CELL_BITS)) as usize
    }
}

/// Entry `[end][most]` has the fewest bits for the first `end` cells in at most `most` bins, and the
/// first cell of the last of those bins.
fn best_rows(cells: &[Cell]) -> Vec<[Choice; MAX_BINS + 1]> {
    let mut best = vec![[Choice::new(0, 0); MAX_BINS + 1]];
    for (end, last) in (1..).zip(cells) {
        let (mut here, mut count) = ([Choice::IMPOSSIBLE; MAX_BINS + 1], 0);
        for first in (0..end).rev().take_while(|&first| cells[first].step == last.step) {
            count += cells[first].count;
            let bin = bin_of(&cells[first..end]);
            let bits = count * u64::from(bin.width) + bin_bits(bin.base) as u64;
            for (here, before) in here[1..].iter_mut().zip(&best[first]) {
                *here = Choice::new(before.bits() + bits, first).min(*here);
            }
        }
        best.push(here);
    }
    best
}
