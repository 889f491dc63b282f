//! What marks a `.plp` file, and its version.

/// The bytes that every `.plp` file starts with.
pub const MAGIC: [u8; 8] = *b"\x89PLP\r\n\x1a\n";

/// The version of the file format that this release writes and reads.
pub const FORMAT_VERSION: u16 = 1;
