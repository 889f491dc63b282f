//! The bytes of a file: buffered, counted and decompressed.

pub(crate) mod decompress;
#[cfg(feature = "gzip")]
mod gzip;
pub(crate) mod source;
#[cfg(feature = "zstd")]
mod zstd;
