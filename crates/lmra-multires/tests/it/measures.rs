//! The fast analysis against `lmra-measures`, pair by pair.

use lmra_core::Partition;
use lmra_measures::{ClusterPair, entropy, mutual_information, nmi, vi};
use lmra_multires::{ScanOptions, Spread};
use proptest::prelude::*;

use crate::script::{seeded, similar_partitions};

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

#[track_caller]
fn assert_spread(spread: Spread, values: impl Iterator<Item = f64>) {
    let values: Vec<_> = values.collect();
    let squares: Vec<_> = values.iter().map(|value| (value - mean(&values)).powi(2)).collect();
    approx::assert_abs_diff_eq!(spread.mean(), mean(&values), epsilon = 1e-9);
    approx::assert_abs_diff_eq!(spread.std_dev(), mean(&squares).sqrt(), epsilon = 1e-9);
}

fn around(node: usize, a: &Partition, b: &Partition) -> ClusterPair {
    let with = |p: &Partition, other: usize| p.labels()[other] == p.labels()[node];
    let nodes = 0..a.node_count();
    let sizes = [a, b].map(|p| nodes.clone().filter(|&other| with(p, other)).count());
    let shared = nodes.filter(|&other| with(a, other) && with(b, other)).count();
    ClusterPair::new(sizes[0], sizes[1], shared, a.node_count()).unwrap()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_step_averages_over_all_pairs_of_replicas(replicas in similar_partitions(24)) {
        let nodes = replicas[0].node_count();
        let runs = replicas.iter().map(|replica| (1.0, replica.clone()));
        let scan = ScanOptions::new().track(0..nodes as u32).analyze(runs).unwrap();
        let all = &replicas;
        let pairs = || (0..all.len()).flat_map(|a| (0..a).map(move |b| (&all[a], &all[b])));

        let step = &scan.steps()[0];
        assert_spread(step.entropy(), all.iter().map(entropy));
        assert_spread(step.community_count(), all.iter().map(|p| p.community_count() as f64));
        assert_spread(step.vi(), pairs().map(|(a, b)| vi(a, b).unwrap()));
        assert_spread(step.nmi(), pairs().map(|(a, b)| nmi(a, b).unwrap()));
        let shared = pairs().map(|(a, b)| mutual_information(a, b).unwrap());
        assert_spread(step.mutual_information(), shared);
        for (node, tracked) in scan.tracked().iter().enumerate() {
            let local = &tracked.profile()[0];
            let clusters = || pairs().map(|(a, b)| around(node, a, b));
            assert_spread(local.cvi(), clusters().map(|pair| pair.cvi()));
            assert_spread(local.cnmi(), clusters().map(|pair| pair.cnmi()));
            assert_spread(local.mutual_information(), clusters().map(|p| p.mutual_information()));
            assert_spread(local.size(), all.iter().map(|p| around(node, p, p).overlap() as f64));
            let hundredths = f64::from(step.node_cnmi()[node]);
            prop_assert!((hundredths - 100.0 * local.cnmi().mean()).abs() < 0.501);
        }
    }

    #[test]
    fn nearby_measures_compare_neighbouring_resolutions(runs in similar_partitions(6)) {
        let numbered = runs.iter().enumerate().map(|(at, run)| (1.0 / (at + 1) as f64, run.clone()));
        let scan = ScanOptions::new().track([0]).analyze(numbered).unwrap();
        for (at, step) in scan.steps().iter().enumerate() {
            let nearby = || [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| runs.get(at));
            assert_spread(step.nearby_vi(), nearby().map(|other| vi(&runs[at], other).unwrap()));
            let cvi = nearby().map(|other| around(0, &runs[at], other).cvi());
            assert_spread(scan.tracked()[0].profile()[at].nearby_cvi(), cvi);
        }
    }
}

/// Blocks of 60 that are shifted by one of `kinds` amounts, with like ones side by side.
fn shifted_blocks(replicas: usize, kinds: usize) -> Vec<Partition> {
    let shifted = |shift| Partition::from_labels((0..6000).map(|node| (node + shift) % 6000 / 60));
    (0..replicas).map(|replica| shifted(replica * kinds / replicas * 60 / kinds)).collect()
}

#[test]
fn large_and_many_replicas_give_the_mean_over_all_pairs() {
    for (replicas, kinds, tolerance) in [(10, 2, 1e-12), (60, 5, 1e-12), (60, 30, 0.03)] {
        let all = shifted_blocks(replicas, kinds);
        let pairs = (0..replicas).flat_map(|a| (0..a).map(move |b| (a, b)));
        let plain: Vec<_> = pairs.map(|(a, b)| vi(&all[a], &all[b]).unwrap()).collect();
        let scan = ScanOptions::new().analyze(all.into_iter().map(|run| (1.0, run))).unwrap();
        let found = scan.steps()[0].vi().mean();
        approx::assert_relative_eq!(found, mean(&plain), max_relative = tolerance);
    }
}
