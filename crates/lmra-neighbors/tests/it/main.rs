//! Tests of the public interface, against plain code and published values.

mod points;
mod search;
mod variables;

use lmra_core::support::scramble;

/// Standard normal draws, by the Box-Muller transform.
fn normals(seed: u64) -> impl FnMut() -> f64 {
    let mut counter = scramble(seed);
    move || {
        let [a, b] = [(); 2].map(|()| {
            counter = counter.wrapping_add(1);
            ((scramble(counter) >> 11) + 1) as f64 / (1_u64 << 53) as f64
        });
        (-2.0 * a.ln()).sqrt() * (std::f64::consts::TAU * b).cos()
    }
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// A few dozen cases, the same in every run.
fn quick() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 48,
        rng_seed: proptest::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..Default::default()
    }
}
