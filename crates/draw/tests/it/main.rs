//! Tests of the public interface.

mod exact;
mod layouts;
mod svg;
