//! The edges outside the tree: the string S2, and the brackets that it stands for.
//!
//! S2 has a one for each parenthesis of S1 and a zero for each stored bracket. The brackets after a
//! parenthesis are its *run*: `]` after `(`, and `[` after `)`. Where every node of some kind is
//! known to have a bracket in both its runs, that first bracket is *implied*: it takes no bit, and
//! its position is that of the parenthesis. The edges here are numbered in the order of their `]`.
//!
//! In a code with implied brackets, the root and its first child have no `]`, nor the root and its
//! last child a `[`. Treating them like all others puts *phantom* brackets at the two ends of the
//! string, where they match nothing and disturb no search.

// Each module imports only from those above it.
mod symbols;

mod index;

mod run;

mod near;
mod search;

mod matching;

pub(crate) use index::Brackets;
pub(crate) use run::Run;
