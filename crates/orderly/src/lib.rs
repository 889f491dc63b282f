#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod check;
mod embedding;
mod realizer;
mod traversal;

pub use check::{NotOrderly, check_orderly};
pub use embedding::orderly_embedding;
pub use realizer::{Realizer, RealizerError, densest_forest};
#[doc(hidden)]
pub use traversal::orderly_steps;
pub use traversal::{orderly_forest, orderly_forest_from};

pub use planarpack_plane::{self as plane, CanonicalOrdering, Graph, PlaneGraph, SpanningForest};
