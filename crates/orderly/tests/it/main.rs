//! Tests of the public interface.

mod pair;
mod realizer;
