//! From bytes to text, and from text to words and fields.

pub(crate) mod encoding;
pub(crate) mod fields;
pub(crate) mod quoting;
pub(crate) mod sample;
pub(crate) mod scan;
pub(crate) mod xml;
