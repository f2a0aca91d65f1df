//! Tests of partitions, runs, solutions and the solver traits.

mod contract;
mod local_contract;
mod partition;
mod run;
mod solver;
#[cfg(feature = "proptest")]
mod strategies;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
