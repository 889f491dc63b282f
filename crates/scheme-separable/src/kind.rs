//! What differs between the formats of `separable` and `map`.

/// The level between the graph and its mini-graphs.
pub(crate) const MINI: u8 = 1;
/// The level between each mini-graph and its micro-graphs.
pub(crate) const MICRO: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Separable,
    Map,
}

impl Kind {
    pub(crate) fn section(self, part: &str) -> String {
        match self {
            Self::Separable => format!("sep.{part}"),
            Self::Map => format!("map.{part}"),
        }
    }

    pub(crate) fn level_section(self, level: u8, part: &str) -> String {
        self.section(&format!("{level}.{part}"))
    }

    /// The low bits of a guest's number that a list of duplicates leaves to a short search. The
    /// search needs ascending lists, and those of a map are counterclockwise instead.
    #[inline(always)]
    pub(crate) fn block_shift(self) -> usize {
        match self {
            Self::Separable => 5,
            Self::Map => 0,
        }
    }
}
