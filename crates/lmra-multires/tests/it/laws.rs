//! What holds for the result of any scan.

use std::collections::BTreeSet;

use lmra_core::Partition;
use lmra_multires::{Community, Scan, ScanOptions};
use proptest::prelude::*;

use crate::script::{seeded, similar_partitions};

/// Takes the partitions as two replicas for each resolution, coarsest first.
fn analysed(mut runs: Vec<Partition>, factor: f64) -> Scan {
    runs.sort_by_key(Partition::community_count);
    let resolution = |at: usize| factor * 1.3_f64.powi(at as i32 / 2);
    let runs = runs.into_iter().enumerate().map(|(at, run)| (resolution(at), run));
    ScanOptions::new().track([0]).analyze(runs).unwrap()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_catalogue_is_distinct_and_truly_nested(runs in similar_partitions(30)) {
        let scan = analysed(runs, 1.0);
        let all = scan.communities();
        let sets: Vec<BTreeSet<_>> = all.iter().map(|entry| entry.nodes().collect()).collect();
        for (at, (entry, set)) in all.iter().zip(&sets).enumerate() {
            prop_assert!(set.len() >= 3 && (0.0..=1.0).contains(&entry.agreement()));
            let home = scan.steps().iter().find(|step| step.resolution() == entry.resolution());
            prop_assert!(home.unwrap().partition().communities().contains(&entry.indices().into()));
            for other in &sets[..at] {
                prop_assert!(10 * (set & other).len() <= 7 * (set | other).len());
            }
            let around = sets.iter().filter(|other| *other != set && other.is_superset(set));
            let parent = entry.parent().map(|parent| &sets[parent]);
            prop_assert_eq!(parent, around.min_by_key(|other| other.len()));
        }
        let holding = |node| all.iter().filter(move |entry| entry.indices().contains(&node));
        for node in scan.nodes() {
            let highest = holding(node).map(Community::persistence).reduce(f64::max);
            let own = scan.own_community(node).map(|own| own.community());
            prop_assert_eq!(own.map(Community::persistence), highest);
            prop_assert!(own.is_none_or(|own| own.indices().contains(&node)));
        }
        let best = scan.tracked()[0].best();
        prop_assert!(best.is_sorted_by(|a, b| a.persistence() >= b.persistence()));
        prop_assert!(best.len() == holding(0).count() && holding(0).all(|it| best.contains(it)));
    }

    #[test]
    fn scales_are_few_ranked_and_within_their_ranges(runs in similar_partitions(30)) {
        let scan = analysed(runs, 1.0);
        prop_assert!(scan.scales().len() <= 6);
        prop_assert!(scan.scales().is_sorted_by(|a, b| a.score() >= b.score()));
        for scale in scan.scales() {
            prop_assert!((scale.range().0..=scale.range().1).contains(&scale.resolution()));
            prop_assert!(scale.score() > 0.0 && scale.community_count() > 1);
        }
    }
}
