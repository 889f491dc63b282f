//! Seeded inputs that the criterion benchmarks and the `compare` binary share.
#![forbid(unsafe_code)]

mod shapes;
mod workload;

pub use shapes::{Shape, random_opens};
pub use workload::Workload;
