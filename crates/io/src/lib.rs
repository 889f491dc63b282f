#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod compression;
mod detect;
mod edges;
mod encoding;
mod error;
mod fields;
mod format;
mod formats;
mod input;
pub mod limits;
mod name_table;
mod note;
mod reader;
mod scan;
mod source;
mod writer;

pub use compression::Compression;
pub use encoding::Encoding;
pub use error::{ErrorKind, PlaneGraphError, ReadError, UnknownOption, WriteError};
pub use fields::{QuoteError, Quoted, quote, split_names};
pub use format::Format;
pub use input::{Input, Lists};
pub use note::{Note, NoteKind};
pub use planarpack_graph::{Graph, GraphError, Name, NodeNames, Repeats, TextNames};
pub use planarpack_plane::PlaneGraph;
pub use reader::{Header, ReadOptions, Reader};
pub use writer::Writer;
