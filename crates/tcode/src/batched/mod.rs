//! The queries of [`paper`](crate::paper), made fast.
//!
//! Each picks the CPU's code path once, and everything below that is inlined into it. Searches share
//! the words that they have read, and those that do not wait for one another overlap.

mod locate;

mod counts;
mod scan;
mod walk;

pub(crate) use counts::{adjacent, degree};
pub use scan::Edges;
pub use walk::Rest;
pub(crate) use walk::{fill_onward, resume, whole};
