//! Tests of the public interface.

mod plain;
mod queries;
mod ternary;
