//! Counts that are mostly or all zero, such as the loops at each node.

use crate::{EliasFano, LayoutError, Role, Sections, Unary};
use std::ops::Range;

/// So many *items* for each of some *owners*, numbered in the order of those. They are in unary,
/// or a list of each item's owner. They take no section if there is no item.
#[derive(Clone, Debug)]
pub struct Tallies<'a>(Form<'a>);

#[derive(Clone, Debug)]
enum Form<'a> {
    Nothing,
    Counts(Unary<&'a [u8]>),
    Owners(EliasFano<&'a [u8]>),
}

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
            return Ok(Self(Form::Nothing));
        }
        let counts = Unary::open(sections, name)?;
        LayoutError::check(name, "the number of counts", owners, counts.len())?;
        LayoutError::check(name, "the sum of the counts", items, counts.total())?;
        Ok(Self(Form::Counts(counts)))
    }

    /// Adds the owner of each item, in ascending order. That is the smaller form if items are few.
    pub fn write_owners(sections: &mut Sections, name: &str, role: Role, owners: &[u64]) {
        if !owners.is_empty() {
            EliasFano::new(owners).write(sections, name, role);
        }
    }

    /// Borrows the owners of so many items.
    pub fn open_owners(
        sections: &Sections<&'a [u8]>,
        name: &str,
        items: usize,
    ) -> Result<Self, LayoutError> {
        if items == 0 {
            return Ok(Self(Form::Nothing));
        }
        let owners = EliasFano::open(sections, name)?;
        LayoutError::check(name, "the number of items", items, owners.len())?;
        Ok(Self(Form::Owners(owners)))
    }

    /// Checks the structure in full.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        match &self.0 {
            Form::Nothing => Ok(()),
            Form::Counts(counts) => counts.validate(name),
            Form::Owners(owners) => owners.validate(name),
        }
    }

    /// The number of items.
    #[inline]
    pub fn total(&self) -> usize {
        match &self.0 {
            Form::Nothing => 0,
            Form::Counts(counts) => counts.total(),
            Form::Owners(owners) => owners.len(),
        }
    }

    /// The items of an owner.
    #[inline]
    pub fn range(&self, owner: usize) -> Range<usize> {
        match &self.0 {
            Form::Nothing => 0..0,
            Form::Counts(counts) => counts.range(owner),
            Form::Owners(owners) => match owners.search(owner as u64) {
                (first, true) => first..owners.rank(owner as u64 + 1).max(first),
                (first, false) => first..first,
            },
        }
    }

    /// The number of those.
    #[inline]
    pub fn get(&self, owner: usize) -> usize {
        self.range(owner).len()
    }

    /// The owner of an item, or 0 if there is no such item. Damage may give any `u32`.
    #[inline]
    pub fn owner(&self, item: usize) -> usize {
        let owner = match &self.0 {
            Form::Nothing => None,
            Form::Counts(counts) => counts.owner(item),
            Form::Owners(owners) => owners.get(item).map(|owner| owner as u32 as usize),
        };
        owner.unwrap_or(0)
    }
}
