//! The schemes of this crate against the graphs that they were made from.

mod separable;
mod separable_damage;
