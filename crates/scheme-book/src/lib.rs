#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod construction;
mod embedding;
mod four_pages;

pub use embedding::{BookEmbedding, BookError};
