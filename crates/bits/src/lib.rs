#![doc = include_str!("../README.md")]

mod bit_string;
mod bit_vector;
mod elias_fano;
mod error;
mod layout;
mod packed_ints;
mod permutation;
#[doc(hidden)]
pub mod raw;
mod sparse_map;
#[cfg(feature = "sucds")]
mod sucds_impls;
mod unary;

pub use bit_string::{BitString, BitWriter};
pub use bit_vector::BitVector;
pub use elias_fano::EliasFano;
pub use error::LayoutError;
pub use layout::{Encoded, Role, Section, Sections};
pub use packed_ints::PackedInts;
pub use permutation::Permutation;
pub use sparse_map::SparseMap;
pub use unary::Unary;
