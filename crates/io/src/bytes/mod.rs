//! The bytes of a file: buffered, counted and decompressed.

pub(crate) mod decompress;
pub(crate) mod source;
