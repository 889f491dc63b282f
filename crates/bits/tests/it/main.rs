//! Tests of the bit structures against naive twins and sucds.

mod bytes;
mod kernels;
mod layout;
mod permutation;
mod rank_select;
mod sequences;
