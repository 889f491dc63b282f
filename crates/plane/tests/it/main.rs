//! Tests of the public interface.

mod canonical;
mod triangulating;
