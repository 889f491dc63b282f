//! The terms of the code, which its reader and its writer share.

use planarpack_bits::PackedInts;
use std::hint::select_unpredictable;

/// The values in a block.
pub const BLOCK: usize = 32;

pub(super) const MAX_SELECTOR_BITS: usize = 5;
pub(super) const MAX_BINS: usize = 1 << MAX_SELECTOR_BITS;

/// What a difference in a chained list is added to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Step {
    /// To the last value.
    #[default]
    Near = 0,
    /// To the last value, which is then remembered.
    Away = 1,
    /// To the remembered value, whose place the last value takes.
    Back = 2,
}

/// The numbers from `base` on that are less than 2 to the `width` above it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bin {
    pub(super) base: i64,
    pub(super) width: u8,
    pub(super) step: Step,
}

impl Bin {
    /// The narrowest bin for the numbers from `least` to `greatest`.
    pub(super) fn covering(least: i64, greatest: i64, step: Step) -> Self {
        Self { base: least, width: PackedInts::width_of(greatest.abs_diff(least)) as u8, step }
    }
}

/// What the reader of a chained block knows. All sums wrap.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) last: i64,
    pub(super) remembered: i64,
}

impl Chain {
    #[inline(always)]
    pub(super) fn new(anchor: i64) -> Self {
        Self { last: anchor, remembered: anchor }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, step: Step, difference: i64) -> i64 {
        let from = select_unpredictable(step == Step::Back, self.remembered, self.last);
        self.remembered = select_unpredictable(step == Step::Near, self.remembered, self.last);
        self.last = from.wrapping_add(difference);
        self.last
    }
}
