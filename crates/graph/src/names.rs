//! What an input file calls its nodes.

use std::collections::TryReserveError;
use std::fmt;

/// The name of one node.
///
/// A name is an integer only if printing the integer gives the name back, so `007` and `-7` are
/// text, and differ from `7`.
///
/// ```
/// use planarpack_graph::Name;
///
/// assert_eq!(Name::new("7"), Name::Integer(7));
/// assert_eq!(Name::new("007"), Name::Text("007"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name<'a> {
    /// A number, written in decimal with no sign and no leading zero.
    Integer(u64),
    /// Any other name.
    Text(&'a str),
}

impl<'a> Name<'a> {
    /// The name that is written as `text`.
    #[inline]
    pub fn new(text: &'a str) -> Self {
        match text.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] => text.parse().map_or(Self::Text(text), Self::Integer),
            _ => Self::Text(text),
        }
    }
}

impl<'a> From<&'a str> for Name<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text)
    }
}

impl<'a> From<&'a String> for Name<'a> {
    fn from(text: &'a String) -> Self {
        Self::new(text)
    }
}

impl From<u64> for Name<'_> {
    fn from(number: u64) -> Self {
        Self::Integer(number)
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// The names of the nodes `0..n`, all different. Each is found in constant time.
///
/// ```
/// use planarpack_graph::{Name, NodeNames};
///
/// let numbered = NodeNames::Dense { first: 1, count: 3 };
/// assert_eq!(numbered.get(2), Name::Integer(3));
/// let towns = NodeNames::Text(["Bern", "Chur"].into_iter().collect());
/// assert_eq!(towns.get(1).to_string(), "Chur");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeNames {
    /// Node `v` is named `first + v`. This form takes no space.
    Dense {
        /// The name of node 0.
        first: u64,
        /// The number of nodes.
        count: usize,
    },
    /// One integer per node, in any order.
    Sparse(Vec<u64>),
    /// One string per node.
    Text(TextNames),
}

impl NodeNames {
    /// The number of names.
    pub fn len(&self) -> usize {
        match self {
            Self::Dense { count, .. } => *count,
            Self::Sparse(numbers) => numbers.len(),
            Self::Text(texts) => texts.len(),
        }
    }

    /// Whether there are no names.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of node `v`. A string such as `7` comes as an integer, as from [`Name::new`].
    ///
    /// # Panics
    /// If `v` is out of range.
    #[inline]
    pub fn get(&self, v: usize) -> Name<'_> {
        crate::assert_node(v, self.len());
        match self {
            Self::Dense { first, .. } => Name::Integer(first + v as u64),
            Self::Sparse(numbers) => Name::Integer(numbers[v]),
            Self::Text(texts) => Name::new(texts.get(v)),
        }
    }

    /// The names, from node 0 on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Name<'_>> + Clone {
        (0..self.len()).map(|v| self.get(v))
    }
}

/// Strings kept end to end in one buffer, at one `usize` each beyond their bytes.
///
/// ```
/// let mut names: planarpack_graph::TextNames = ["Bern", "Thun"].into_iter().collect();
/// names.push("Spiez");
/// assert_eq!((names.len(), names.get(2)), (3, "Spiez"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TextNames {
    text: String,
    ends: Vec<usize>,
}

impl TextNames {
    /// The number of strings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no strings.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The string at `index`.
    ///
    /// # Panics
    /// If `index` is out of range.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    /// The strings, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Appends a string.
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    /// Appends a string, or fails if there is no memory for it.
    pub fn try_push(&mut self, name: &str) -> Result<(), TryReserveError> {
        self.text.try_reserve(name.len())?;
        self.ends.try_reserve(1)?;
        self.push(name);
        Ok(())
    }
}

impl<S: AsRef<str>> FromIterator<S> for TextNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut texts = Self::default();
        names.into_iter().for_each(|name| texts.push(name.as_ref()));
        texts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_prints_as_it_was_written() {
        let integers = ["0", "7", "18446744073709551615"];
        let texts = ["", "00", "007", "+7", "-7", "7.0", "7 ", "18446744073709551616", "Zürich"];
        let names = NodeNames::Text(integers.iter().chain(&texts).collect());
        assert_eq!(names.len(), 12);
        for (name, written) in names.iter().zip(integers.iter().chain(&texts)) {
            assert_eq!(name.to_string(), *written);
            assert_eq!(matches!(name, Name::Integer(_)), integers.contains(written));
        }
    }
}
