//! The streets of an OpenStreetMap extract.
//!
//! [`pbf`] and [`xml`] turn their files into batches of nodes and of the ways that a network
//! takes. [`streets`] makes the graph of those. A file has its nodes before its ways, so they wait in
//! a [`spool`] until it is known which are on a street.

mod batch;
pub(crate) mod pbf;
mod spool;
mod streets;
pub(crate) mod xml;
