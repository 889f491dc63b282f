//! The short layout, for files in which each byte counts. It has no padding, and its numbers are [`leb128`].
//!
//! The table has the number of sections, and for each of them: a byte that is 16 times the number of
//! characters that its name shares with the one before, plus the number that follow; those characters;
//! and 8 times its length in bits, plus its role. A [`Role::Header`] section must be counts, and holds
//! them as such numbers too.

use super::{Layout, MAX_SECTIONS, Role, Section, Sections, TABLE, check_entry, leb128, plausible};
use crate::LayoutError;

impl Sections {
    /// The table and the sections in the short layout.
    #[doc(hidden)]
    pub fn to_short_bytes(&self) -> Vec<u8> {
        let (mut table, mut rest, mut before) = (Vec::new(), Vec::new(), "");
        leb128::push(&mut table, self.0.len() as u64);
        for Section { name, role, bits, bytes } in self.iter() {
            let start = rest.len();
            let bits = if *role == Role::Header {
                bytes
                    .as_chunks()
                    .0
                    .iter()
                    .for_each(|&count| leb128::push(&mut rest, u64::from_le_bytes(count)));
                8 * (rest.len() - start)
            } else {
                rest.extend(bytes);
                *bits
            };
            let shared = name.bytes().zip(before.bytes()).take_while(|(a, b)| a == b).count();
            table.push((16 * shared + name.len() - shared) as u8);
            table.extend(&name.as_bytes()[shared..]);
            leb128::push(&mut table, 8 * bits as u64 + *role as u64);
            before = name;
        }
        rest.splice(..0, table);
        rest
    }
}

impl<'a> Sections<&'a [u8]> {
    /// As [`from_bytes`](Self::from_bytes), from the short layout.
    #[doc(hidden)]
    pub fn from_short_bytes(mut bytes: &'a [u8]) -> Result<Self, LayoutError> {
        let cut = |section: &str| LayoutError::expecting(section, "more bytes", "their end");
        let count = plausible(TABLE, leb128::read(&mut bytes).ok_or_else(|| cut(TABLE))?)?;
        LayoutError::at_most(TABLE, "sections", MAX_SECTIONS, count)?;
        let (mut sections, mut stored) = (Vec::with_capacity(count), Vec::new());
        for _ in 0..count {
            let mut entry = || {
                let lengths = usize::from(*bytes.split_off_first()?);
                stored.resize(lengths / 16, 0);
                stored.extend(bytes.split_off(..lengths % 16)?);
                leb128::read(&mut bytes)
            };
            let number = entry().ok_or_else(|| cut(TABLE))?;
            let (name, role, bits) = check_entry(&stored, number as usize % 8, number / 8)?;
            sections.push(Section { name, role, bits, bytes: &[][..] });
        }
        for section in &mut sections {
            section.bytes =
                bytes.split_off(..section.bits.div_ceil(8)).ok_or_else(|| cut(&section.name))?;
        }
        LayoutError::check(TABLE, "the number of bytes after all sections", 0, bytes.len())?;
        Ok(Self(sections, Layout::Short))
    }

    /// Whether it was read from the short layout.
    #[doc(hidden)]
    pub fn is_short(&self) -> bool {
        self.1 == Layout::Short
    }
}
