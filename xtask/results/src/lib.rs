//! What `cargo xtask compare` and `cargo xtask verify` share: above all their results, as JSON and
//! as Markdown tables.
//!
//! The `benches` package and the `xtask` binary both write them, and `cargo xtask report` reads them.
#![forbid(unsafe_code)]

mod cells;
mod compare;
mod run;
mod scheme_list;
mod table;
mod verify;

pub use cells::Relative;
pub use compare::*;
pub use run::Results;
pub use scheme_list::SchemeList;
pub use table::{Table, grouped};
pub use verify::*;
