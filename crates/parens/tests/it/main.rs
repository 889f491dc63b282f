//! Tests of every type against naive oracles.

mod parens;
mod storage;
mod trees;
mod typed;

use proptest::prelude::*;

/// Lengths within two of the end of a word, a block, a stretch between samples, or a group of blocks.
fn boundary_lengths() -> impl Strategy<Value = usize> {
    let boundaries = vec![64, 256, 512, 1024, 2048, 4096, 8192, 16_384, 65_536];
    (prop::sample::select(boundaries), 0..5usize).prop_map(|(at, offset)| at + offset - 2)
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = prop::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}
