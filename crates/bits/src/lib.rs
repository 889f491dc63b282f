#![doc = include_str!("../README.md")]

mod bit_string;
mod bit_vector;
mod bytes;
mod elias_fano;
mod error;
#[doc(hidden)]
pub mod gamma;
mod kernels;
mod layout;
mod packed_ints;
mod permutation;
mod rank_index;
#[doc(hidden)]
pub mod raw;
mod shortcut;
mod sieve;
mod sparse_map;
mod starts;
#[cfg(feature = "sucds")]
mod sucds_impls;
mod tallies;
mod unary;
mod words;

pub use bit_string::{BitString, BitWriter};
pub use bit_vector::BitVector;
pub use elias_fano::EliasFano;
pub use error::LayoutError;
pub use layout::{Encoded, Role, Section, Sections};
pub use packed_ints::PackedInts;
pub use permutation::Permutation;
pub use sparse_map::SparseMap;
pub use unary::Unary;
