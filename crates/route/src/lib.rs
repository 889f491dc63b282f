#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod atlas;
mod router;

pub use planarpack_file as file;
pub use planarpack_file::{Error, PackedGraph};
pub use router::{Route, Router};
