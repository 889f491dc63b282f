//! A quick way to rule out most numbers that are not in a small set.

use crate::{BitString, BitWriter, LayoutError, Role, Sections};

/// A bit for each `1 << shift` consecutive numbers, set if one of them is *marked*.
#[derive(Clone, Debug)]
pub struct Sieve<'a> {
    bits: BitString<&'a [u8]>,
    shift: u32,
}

fn bits_of(groups: usize, shift: usize, marked: &[u64]) -> BitString {
    let mut writer = BitWriter::new();
    for group in marked.iter().map(|&number| number as usize >> shift) {
        if let Some(gap) = group.checked_sub(writer.len()).filter(|_| group < groups) {
            writer.push_zeros(gap);
            writer.push(true);
        }
    }
    writer.push_zeros(groups - writer.len());
    writer.finish()
}

impl<'a> Sieve<'a> {
    /// Adds the sieve of the numbers below `len`, of which the `marked` ones are in ascending order.
    pub fn write(sections: &mut Sections, name: &str, len: usize, shift: usize, marked: &[u64]) {
        bits_of(len.div_ceil(1 << shift), shift, marked).write(sections, name, Role::Index);
    }

    /// Borrows it.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        len: usize,
        shift: usize,
    ) -> Result<Self, LayoutError> {
        LayoutError::at_most(name, "as the shift", 30, shift)?;
        let bits = BitString::open(sections, name)?;
        LayoutError::check(name, "the length in bits", len.div_ceil(1 << shift), bits.len())?;
        Ok(Self { bits, shift: shift as u32 })
    }

    /// Checks that it is the sieve of these.
    pub fn validate(&self, name: &str, marked: &[u64]) -> Result<(), LayoutError> {
        let exact = bits_of(self.bits.len(), self.shift as usize, marked);
        LayoutError::same(name, exact.iter().map(u8::from), self.bits.iter().map(u8::from))
    }

    /// Whether a number may be marked.
    #[inline(always)]
    pub fn passes(&self, number: usize) -> bool {
        self.bits.get(number >> self.shift)
    }
}
