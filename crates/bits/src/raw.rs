//! Building blocks for the other planarpack crates. They are no part of the stable API.
//!
//! A query picks its code path once, with [`dispatch!`](crate::dispatch), and then runs functions
//! that are generic over [`Cpu`]. Those must be `#[inline(always)]`: only code that is inlined into
//! [`Cpu::run`] is compiled with the CPU's extensions.

pub use crate::kernels::*;
pub use crate::layout::{index_name, leb128};
pub use crate::rank_index::{RankIndex, Sampling, ones_in, rank_in_block, select_in_block};
pub use crate::shortcut::{Sample, Shortcut};
pub use crate::sieve::Sieve;
pub use crate::starts::Starts;
pub use crate::tallies::Tallies;
pub use crate::words::{BLOCK_BITS, Block, NEAR_BITS, bisect, block_prefix, chunk, log2, low_bits};
