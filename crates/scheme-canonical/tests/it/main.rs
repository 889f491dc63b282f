//! Tests of the public interface.

mod queries;
mod ternary;
