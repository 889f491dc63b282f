//! Book embeddings against a check of every pair of edges, and their code against its input.

mod code;
mod embeddings;
mod triangulations;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
