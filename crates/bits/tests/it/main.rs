//! Tests of the bit structures against naive twins and sucds.

mod kernels;
mod layout;
mod rank_select;
mod sequences;
