//! Tests of the public interface.

mod by_angle;
mod canonical;
mod constructors;
mod planarity;
#[cfg(feature = "serde")]
mod serialization;
mod subgraph;
mod triangulating;
