#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod general;
pub mod ternary;
pub mod triangulated;
pub mod triconnected;

pub use planarpack_scheme_orderly::TCode;
