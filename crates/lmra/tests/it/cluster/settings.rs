//! Settings, solvers and null models of one's own, and work that is shared out.

use std::sync::Mutex;

use lmra::multires::Cluster;
use lmra::potts::{PairEnergy, PottsOptions};
use lmra::{Error, Level, NullChoice, NullModel};

use crate::graphs::{blocks, ring_of_cliques};

#[test]
fn conflicting_settings_are_refused_before_any_work() {
    let ring = ring_of_cliques(8, 6);
    let cluster = || lmra::cluster(&ring);
    assert!(matches!(cluster().samples(2).check(), Err(Error::TooFewSamples(2))));
    let unused = lmra::scan(&ring).null_model(NullChoice::Rewired).samples(50).run();
    assert!(matches!(unused, Err(Error::UnusedSamples(NullChoice::Rewired))));
    assert!(
        cluster().min_size(9).max_size(8).run().unwrap_err().to_string().contains("9, is above")
    );
    assert!(cluster().about(0).check().is_err() && cluster().about(1).check().is_ok());
}

#[test]
fn the_result_carries_its_settings() {
    let ring = ring_of_cliques(8, 6);
    let found = lmra::cluster(&ring).max_size(6).seed(3).run().unwrap();
    assert!(found.settings().eq([("model", "modularity"), ("max_size", "6"), ("seed", "3")]));
}

#[test]
fn progress_ends_complete() {
    let (ring, reports) = (ring_of_cliques(8, 6), Mutex::new(Vec::new()));
    let report = |it: lmra::Progress| reports.lock().unwrap().push((it.done(), it.planned()));
    lmra::cluster(&ring).progress(report).run().unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports.iter().map(|it| it.0).eq(1..=reports.len()));
    assert!(
        reports[0].1 > reports.len() && reports.last() == Some(&(reports.len(), reports.len()))
    );
}

/// The constant Potts model, with γ in other units.
struct Scaled(f64);

impl PairEnergy for Scaled {
    fn attraction(&self, _: u32, _: u32, weight: f64) -> f64 {
        self.0 * weight
    }
}

#[test]
fn the_range_finds_its_own_ends_for_an_energy_of_ones_own() {
    let ring = ring_of_cliques(8, 6);
    for factor in [1e-6, 1.0, 1e5] {
        let solver = PottsOptions::new().trials(1).prepare_energy(&ring, &Scaled(factor)).unwrap();
        let found = lmra::cluster(&ring).solver(&solver).replicas(2).run().unwrap();
        assert_eq!(found.recommended().map(Level::partition), Some(blocks(48, 6)), "{factor}");
        let scan =
            lmra::scan(&ring).model(lmra::Model::Cpm).solver(&solver).replicas(2).run().unwrap();
        assert_eq!(
            scan.scales().first().map(|it| it.partition()),
            Some(&blocks(48, 6)),
            "{factor}"
        );
    }
}

/// Explains every cluster of at most so many nodes.
struct Small(usize);

impl NullModel for Small {
    fn name(&self) -> &str {
        "small"
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        if cluster.indices().len() <= self.0 { 0.5 } else { 0.0 }
    }
}

#[test]
fn a_null_model_of_ones_own_gives_its_figure_and_can_fail_the_best_level() {
    let ring = ring_of_cliques(8, 6);
    let [passed, failed] =
        [5, 6].map(|size| lmra::cluster(&ring).against(Small(size)).run().unwrap());
    assert!(passed.recommended().is_some() && failed.recommended().is_none());
    assert_eq!(failed.best().partition(), blocks(48, 6));
    assert_eq!(failed.leaf(0).unwrap().p_values().last(), Some(("small", 0.5)));
}

#[cfg(feature = "io")]
#[test]
fn shards_of_independent_solves_at_the_first_defaults_still_open() {
    let ring = ring_of_cliques(200, 10);
    // These were the defaults of a clustering before it had descents, and the same solves.
    let stored = lmra::scan(&ring).auto_model().replicas(4).trials(3).shard_bytes(0, 8).unwrap();
    let found = lmra::cluster(&ring).run_from_shards([stored]).unwrap();
    assert_eq!(found.recommended().map(Level::partition), Some(blocks(2000, 10)));
    assert!(found.scan().advice().is_some_and(|it| it.starts_with("Kept ")));
}
