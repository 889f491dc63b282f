//! Tests of the public interface.

mod ternary;
