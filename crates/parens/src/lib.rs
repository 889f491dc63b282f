#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod parens;
#[doc(hidden)]
pub mod raw;

pub use parens::{Parens, ParseError};
pub use planarpack_bits::LayoutError;
