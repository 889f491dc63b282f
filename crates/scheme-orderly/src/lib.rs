#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod all_real;
mod brackets;
mod code;
mod encode;
mod partly_real;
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
    pub use crate::all_real::encode_tree;
    pub use crate::brackets::Implied;
    pub use crate::partly_real::encode_partly_real;
}
