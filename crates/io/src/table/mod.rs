//! Text in rows and columns: its separator, its header, and what its shape says that it is.

pub(crate) mod ends;
pub(crate) mod header;
pub(crate) mod headings;
pub(crate) mod layout;
pub(crate) mod lists;
pub(crate) mod rows;
pub(crate) mod separator;
pub(crate) mod shape;
pub(crate) mod tally;
