//! Where the parts of a whole start.

use crate::{EliasFano, LayoutError, PackedInts, Role, Sections};
use std::ops::Range;

/// Up to so many entries, the sections and the index of an Elias-Fano list take more than it saves.
const FEW: usize = 96;

/// An ascending list from 0 to a total that the reader knows. It is an [`EliasFano`] list, or if it is
/// short, [`PackedInts`] as wide as the total and at least 1 bit.
#[derive(Clone, Debug)]
pub struct Starts<'a> {
    list: List<'a>,
    total: usize,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a file has only a few")]
enum List<'a> {
    Short(PackedInts<&'a [u8]>),
    Long(EliasFano<&'a [u8]>),
}

fn width(total: u64) -> usize {
    PackedInts::width_of(total).max(1)
}

impl<'a> Starts<'a> {
    /// Adds the sections of a list that starts with 0 and ends with the total.
    pub fn write(sections: &mut Sections, name: &str, role: Role, starts: &[u64]) {
        match starts {
            &[.., total] if starts.len() <= FEW => {
                PackedInts::with_width(width(total), starts.iter().copied())
                    .write(sections, name, role);
            }
            _ => EliasFano::new(starts).write(sections, name, role),
        }
    }

    /// Borrows a list, in constant time.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        total: usize,
    ) -> Result<Self, LayoutError> {
        let list = if sections.contains(&crate::layout::index_name(name)) {
            List::Long(EliasFano::open(sections, name)?)
        } else {
            let len = sections.get(name)?.bits / width(total as u64);
            LayoutError::at_most(name, "entries without an index", FEW, len)?;
            List::Short(PackedInts::open(sections, name, len)?)
        };
        let starts = Self { list, total };
        let last = starts.get(starts.count());
        let last = last.ok_or_else(|| LayoutError::expecting(name, "an entry", "none"))?;
        LayoutError::check(name, "the last entry", total as u64, last)?;
        Ok(starts)
    }

    #[inline]
    fn get(&self, index: usize) -> Option<u64> {
        match &self.list {
            List::Short(list) => (index < list.len()).then(|| list.get(index)),
            List::Long(list) => list.get(index),
        }
    }

    /// The number of parts.
    #[inline]
    pub fn count(&self) -> usize {
        match &self.list {
            List::Short(list) => list.len(),
            List::Long(list) => list.len(),
        }
        .saturating_sub(1)
    }

    /// The items of a part, unless there is no such part or the list is damaged.
    #[inline]
    pub fn range(&self, part: usize) -> Option<Range<usize>> {
        let (start, end) = (self.get(part)?, self.get(part.checked_add(1)?)?);
        (start <= end && end <= self.total as u64).then_some(start as usize..end as usize)
    }

    /// The part that has an item.
    #[inline]
    pub fn owner(&self, item: usize) -> usize {
        match &self.list {
            List::Short(list) => list.lower_bound(0..list.len(), item as u64 + 1),
            List::Long(list) => list.rank(item as u64 + 1),
        }
        .saturating_sub(1)
    }

    /// Checks the list in linear time.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        match &self.list {
            List::Short(list) => LayoutError::sorted(name, list.iter())?,
            List::Long(list) => list.validate(name)?,
        }
        LayoutError::check(name, "the first entry", 0, self.get(0).unwrap_or(1))
    }
}
