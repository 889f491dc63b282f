//! The schemes of this crate against the graphs that they were made from.

mod near_planar;
mod separable;
mod separable_damage;
