//! Tests of the public interface.

mod canonical;
mod constructors;
mod planarity;
#[cfg(feature = "serde")]
mod serialization;
mod subgraph;
mod triangulating;
