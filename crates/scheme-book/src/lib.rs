#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod code;
mod construction;
mod embedding;
mod encode;
mod four_pages;

pub use code::BookCode;
pub use embedding::{BookEmbedding, BookError};
pub use encode::{encode, encode_embedding};
