#![doc = include_str!("../README.md")]

mod layout;

pub use layout::{Encoded, LayoutError, Role, Section, Sections};
