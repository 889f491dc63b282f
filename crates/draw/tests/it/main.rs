//! Tests of the public interface.

mod even;
mod exact;
mod layouts;
mod svg;
