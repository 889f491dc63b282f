//! Tests of the public interface.

mod realizer;
