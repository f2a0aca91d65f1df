//! Tests of the measures: reference values, the claims made for them, and awkward input.

mod adjusted;
mod cluster_claims;
mod inputs;
mod partition_claims;
mod reference;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
