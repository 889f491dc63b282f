//! Where each part begins in a numbering that runs through the parts in order.

use planarpack_bits::{EliasFano, LayoutError, Role, Sections};
use std::ops::Range;

/// The first item of each part, and then the number of items. Answers never pass that number.
#[derive(Clone, Debug)]
pub(crate) struct Boundaries<'a> {
    starts: EliasFano<&'a [u8]>,
    total: usize,
}

impl<'a> Boundaries<'a> {
    /// `starts` ends with the number of items.
    pub(crate) fn write(sections: &mut Sections, name: &str, starts: &[u64]) {
        EliasFano::new(starts).write(sections, name, Role::Index);
    }

    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        parts: usize,
        total: usize,
    ) -> Result<Self, LayoutError> {
        let starts = EliasFano::open(sections, name)?;
        LayoutError::check(name, "the number of boundaries", parts + 1, starts.len())?;
        Ok(Self { starts, total })
    }

    pub(crate) fn parts(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn total(&self) -> usize {
        self.total
    }

    #[inline]
    pub(crate) fn start(&self, part: usize) -> usize {
        self.starts.get(part).unwrap_or(u64::MAX).min(self.total as u64) as usize
    }

    #[inline]
    pub(crate) fn range(&self, part: usize) -> Range<usize> {
        self.start(part)..self.start(part + 1)
    }

    /// The part whose range holds `item`.
    #[inline]
    pub(crate) fn part_of(&self, item: usize) -> usize {
        self.starts.rank(item as u64 + 1).saturating_sub(1)
    }

    pub(crate) fn validate(&self, name: &str) -> Result<(), LayoutError> {
        self.starts.validate(name)?;
        let stored = |part| self.starts.get(part).unwrap_or(u64::MAX);
        LayoutError::check(name, "the first boundary", 0, stored(0))?;
        LayoutError::check(name, "the last boundary", self.total as u64, stored(self.parts()))
    }
}
