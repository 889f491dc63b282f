#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod all_real;
mod brackets;
mod code;
mod encode;
mod rotation;
mod scan;
mod sums;
mod tree;
mod tree_edges;
mod walk;

pub use code::TCode;
pub use encode::encode;

/// What the codes of `planarpack-scheme-canonical` need to share the queries of [`TCode`]. It is no
/// part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::all_real::{AllReal, encode_tree};
    pub use crate::brackets::Implied;
    pub use crate::code::Counts;
    pub use crate::encode::Draft;
    pub use crate::tree::{Node, Tree};
    pub use crate::tree_edges::{Bundle, EdgeList, TreeEdges};
}
