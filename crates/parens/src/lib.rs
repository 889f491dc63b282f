#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod equality;
mod parens;
#[doc(hidden)]
pub mod raw;
#[cfg(feature = "serde")]
mod serde_impls;
#[cfg(feature = "sucds")]
mod sucds_impls;
mod tree;
mod typed;

pub use parens::{Parens, ParseError};
pub use planarpack_bits::{BitString, LayoutError, Role, Section, Sections};
pub use tree::{BinaryTree, MultiTree, Node, OrderedTree, Side, TreeError};
pub use typed::{KindError, Paren, TypedParens};
