//! What opening and validating find wrong.

use std::fmt::{Debug, Display};
use std::mem::replace;

/// Bytes that are not the structure that they should be. It says in which section, what was
/// expected there, and what was found.
///
/// ```
/// let error = planarpack_bits::Sections::from_bytes(&[1, 2, 3]).unwrap_err();
/// assert_eq!(error.section(), "section table");
/// assert_eq!((error.expected(), error.found()), (Some("at least 8 bytes"), "3"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("section `{section}`: {}{found}",
    expected.as_ref().map_or(String::new(), |expected| format!("expected {expected}, found ")))]
pub struct LayoutError {
    section: Box<str>,
    expected: Option<Box<str>>,
    found: Box<str>,
}

impl LayoutError {
    /// An error in the section of this name, which says only what was found.
    pub fn new(section: &str, problem: impl Into<String>) -> Self {
        Self { section: section.into(), expected: None, found: problem.into().into() }
    }

    /// An error in the section of this name, which says what was expected too.
    #[cold]
    pub fn expecting(section: &str, expected: impl Display, found: impl Display) -> Self {
        let expected = Some(expected.to_string().into());
        Self { expected, ..Self::new(section, found.to_string()) }
    }

    /// Passes if a figure of a section, such as its length, is what the rest implies.
    pub fn check<T>(section: &str, what: &str, expected: T, found: T) -> Result<(), Self>
    where
        T: PartialEq + Display,
    {
        Self::require(section, expected == found, format_args!("{what} to be {expected}"), found)
    }

    /// Passes if a figure of a section is no more than `most`.
    #[doc(hidden)]
    pub fn at_most(section: &str, what: &str, most: usize, found: usize) -> Result<(), Self> {
        Self::require(section, found <= most, format_args!("at most {most} {what}"), found)
    }

    /// Passes if what is expected of a section `holds`.
    #[doc(hidden)]
    pub fn require(
        section: &str,
        holds: bool,
        expected: impl Display,
        found: impl Display,
    ) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::expecting(section, expected, found)) }
    }

    /// Passes if what is expected holds for each entry of a section.
    #[doc(hidden)]
    pub fn each(
        section: &str,
        expected: &str,
        holds: impl IntoIterator<Item = bool>,
    ) -> Result<(), Self> {
        let Some(at) = holds.into_iter().position(|holds| !holds) else { return Ok(()) };
        Err(Self::expecting(section, expected, format_args!("that entry {at} breaks this")))
    }

    /// The same for entries that can be shown.
    #[doc(hidden)]
    pub fn every<T: Copy + Debug>(
        section: &str,
        expected: impl Display,
        entries: impl IntoIterator<Item = T>,
        mut holds: impl FnMut(T) -> bool,
    ) -> Result<(), Self> {
        let mut entries = entries.into_iter().enumerate();
        let Some((at, entry)) = entries.find(|&(_, entry)| !holds(entry)) else { return Ok(()) };
        Err(Self::expecting(section, expected, format_args!("{entry:?} at entry {at}")))
    }

    /// Passes if no entry is less than the one before it.
    #[doc(hidden)]
    pub fn sorted(section: &str, list: impl IntoIterator<Item = u64>) -> Result<(), Self> {
        let mut last = 0;
        Self::every(section, "a sorted list", list, |next| replace(&mut last, next) <= next)
    }

    /// Passes if the entries ascend strictly, and stay below `end`.
    #[doc(hidden)]
    pub fn set(section: &str, list: impl Iterator<Item = u64>, end: usize) -> Result<(), Self> {
        let mut last = None;
        let holds = |next| last.replace(next) < Some(next) && next < end as u64;
        Self::every(section, format_args!("ascending numbers below {end}"), list, holds)
    }

    /// Passes if a stored list is the one that the rest implies.
    #[doc(hidden)]
    pub fn same<T: PartialEq + Display>(
        section: &str,
        rebuilt: impl IntoIterator<Item = T>,
        stored: impl IntoIterator<Item = T>,
    ) -> Result<(), Self> {
        let (mut rebuilt, mut stored) = (rebuilt.into_iter(), stored.into_iter());
        let pairs = (0u64..).map(|at| (at, rebuilt.next(), stored.next()));
        let mut pairs = pairs.take_while(|(_, a, b)| a.is_some() || b.is_some());
        let Some((at, a, b)) = pairs.find(|(_, a, b)| a != b) else { return Ok(()) };
        let [a, b] = [a, b].map(|entry| entry.map_or("the end".into(), |entry| entry.to_string()));
        Err(Self::expecting(section, format_args!("{a} at entry {at}"), b))
    }

    /// Passes if a stored index is, byte for byte, the one built anew from what it indexes.
    pub fn check_index(section: &str, rebuilt: &[u8], stored: &[u8]) -> Result<(), Self> {
        if rebuilt == stored { Ok(()) } else { Self::same(section, rebuilt, stored) }
    }

    /// The same error, where its section lies inside another.
    #[doc(hidden)]
    #[must_use]
    pub fn inside(self, section: &str) -> Self {
        let found = format!("{} in its part `{}`", self.found, self.section).into();
        Self { section: section.into(), found, ..self }
    }

    /// The name of the section at fault.
    pub fn section(&self) -> &str {
        &self.section
    }

    /// What the section should hold. Only an error from [`new`](Self::new) does not say.
    pub fn expected(&self) -> Option<&str> {
        self.expected.as_deref()
    }

    /// What it does hold.
    pub fn found(&self) -> &str {
        &self.found
    }
}
