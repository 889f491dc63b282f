//! Which columns a caller wants.

use crate::error::Result;
use crate::format::UnknownOption;
use crate::text::encoding::decoded;
use crate::text::fields::Fields;
use std::str::FromStr;

/// Which columns of a file are read. It parses from `all`, or from names with commas between, which
/// may be in double quotes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// None. An arc and its reverse are then one edge.
    #[default]
    Nothing,
    /// Every column of the nodes and of the edges.
    All,
    /// The columns with these names. One that the file lacks is an error, whose remedy has
    /// [`Setting::Keep`](crate::Setting::Keep) at fault.
    Named(Vec<String>),
}

impl Keep {
    pub(crate) fn wants(&self, column: &str) -> bool {
        match self {
            Self::Nothing => false,
            Self::All => true,
            Self::Named(names) => names.iter().any(|name| name == column),
        }
    }
}

impl FromStr for Keep {
    type Err = UnknownOption;

    fn from_str(text: &str) -> Result<Self, UnknownOption> {
        let names = Fields::of_line(text.as_bytes(), Some(b',')).unwrap_or_default();
        let names = Vec::from_iter(names.iter().map(|name| decoded(name).into()));
        match text {
            "all" => Ok(Self::All),
            _ if !names.is_empty() => Ok(Self::Named(names)),
            _ => Err(UnknownOption::new("`all`, or columns `A,B`", text)),
        }
    }
}
