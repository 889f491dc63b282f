//! Counts that are mostly or all zero, such as the loops at each node.

use crate::{LayoutError, Role, Sections, Unary};
use std::ops::Range;

/// So many *items* for each of some *owners*, numbered in the order of those. They are in unary, and
/// take no section if there is no item.
#[derive(Clone, Debug)]
pub struct Tallies<'a>(Option<Unary<&'a [u8]>>);

impl<'a> Tallies<'a> {
    /// Adds the count of each owner as payload. They sum to `items`.
    pub fn write(
        sections: &mut Sections,
        name: &str,
        items: usize,
        counts: impl Iterator<Item = usize>,
    ) {
        if items > 0 {
            Unary::from_iter(counts).write(sections, name, Role::Payload);
        }
    }

    /// Borrows the counts of so many owners and items.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        owners: usize,
        items: usize,
    ) -> Result<Self, LayoutError> {
        if items == 0 {
            return Ok(Self(None));
        }
        let counts = Unary::open(sections, name)?;
        LayoutError::check(name, "the number of counts", owners, counts.len())?;
        LayoutError::check(name, "the sum of the counts", items, counts.total())?;
        Ok(Self(Some(counts)))
    }

    /// Checks the structure in full.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        self.0.iter().try_for_each(|counts| counts.validate(name))
    }

    /// The number of items.
    #[inline]
    pub fn total(&self) -> usize {
        self.0.as_ref().map_or(0, Unary::total)
    }

    /// The items of an owner.
    #[inline]
    pub fn range(&self, owner: usize) -> Range<usize> {
        self.0.as_ref().map_or(0..0, |counts| counts.range(owner))
    }

    /// The number of those.
    #[inline]
    pub fn get(&self, owner: usize) -> usize {
        self.range(owner).len()
    }

    /// The owner of an item, or 0 if there is no such item.
    #[inline]
    pub fn owner(&self, item: usize) -> usize {
        self.0.as_ref().and_then(|counts| counts.owner(item)).unwrap_or(0)
    }
}
