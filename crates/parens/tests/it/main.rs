//! Tests of every type against naive oracles.

mod parens;
