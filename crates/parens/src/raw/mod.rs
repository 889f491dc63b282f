//! The searches that [`Parens`](crate::Parens) and the graph schemes share. They are no part of the
//! stable API.
//!
//! The *excess* at a position is the number of opening parentheses before it, less the number of
//! closing ones. Every query looks for the nearest position where the excess has fallen by some
//! *depth*: first in the word at hand, then in 256 bits, then in the block that a tree of [`Minima`] points to.

mod children;
mod matcher;
mod minima;

pub use children::{Children, children_in_word};
pub use matcher::{Matcher, Tuning};
pub use minima::Minima;
