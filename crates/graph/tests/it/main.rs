//! Tests of the plain graphs and of the conformance checks.

mod conformance;
mod graph;
mod random;
