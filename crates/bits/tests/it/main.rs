//! Tests of the bit structures against naive twins and sucds.

mod kernels;
mod layout;
mod permutation;
mod rank_select;
mod sequences;
