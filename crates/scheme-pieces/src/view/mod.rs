//! Reading a code where it lies.

mod decode;
mod entry;
mod pieces;
mod scan;
mod validate;

pub(crate) use decode::{Code, Decoded, Skeleton};
pub(crate) use pieces::PAGE;
pub use pieces::{DEFAULT_CACHE_BYTES, Pieces};
pub use scan::Edges;
