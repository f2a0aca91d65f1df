//! The representative, the consensus and the best matches.

use lmra_core::{Partition, Solution};
use lmra_measures::vi;
use lmra_multires::{ScanOptions, best_matches, consensus, representative};
use proptest::prelude::*;

use crate::script::{seeded, similar_partitions};

/// The number of pairs of nodes on which `labels` and a replica differ, over all replicas.
fn disagreement(labels: &[u32], replicas: &[Partition]) -> usize {
    let pairs = || (0..labels.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let differing = |other: &[u32]| {
        pairs().filter(|&(a, b)| (labels[a] == labels[b]) != (other[a] == other[b])).count()
    };
    replicas.iter().map(|replica| differing(replica.labels())).sum()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_representative_is_lowest_in_energy_and_then_closest(all in similar_partitions(8)) {
        let solution = |(at, p): (usize, &Partition)| Solution::new(p.clone()).with_energy((at % 2) as f64);
        let replicas: Vec<_> = all.iter().enumerate().map(solution).collect();
        let distance = |p: &Partition| all.iter().map(|other| vi(p, other).unwrap()).sum::<f64>();
        let chosen = representative(&replicas).unwrap();
        prop_assert_eq!(chosen.energy(), Some(0.0));
        prop_assert!(all.iter().step_by(2).all(|p| distance(chosen.partition()) < distance(p) + 1e-9));
    }

    #[test]
    fn nothing_depends_on_the_order_of_replicas(
        (given, shuffled) in similar_partitions(40)
            .prop_flat_map(|all| (Just(all.clone()), Just(all).prop_shuffle()))
    ) {
        let results = |replicas: &[Partition]| {
            let runs = [0.1, 1.0].map(|gamma| replicas.iter().map(move |p| (gamma, p.clone())));
            let scan = ScanOptions::new().track([0]).analyze(runs.into_iter().flatten()).unwrap();
            let solutions: Vec<_> = replicas.iter().cloned().map(Solution::new).collect();
            let chosen = representative(&solutions).unwrap().clone();
            (scan, chosen, consensus(replicas).unwrap(), best_matches(replicas, 3).unwrap())
        };
        prop_assert_eq!(results(&given), results(&shuffled));
    }

    #[test]
    fn no_move_of_one_node_improves_the_consensus(replicas in similar_partitions(5)) {
        let found = consensus(&replicas).unwrap();
        let lowest = disagreement(found.labels(), &replicas);
        for node in 0..found.node_count() {
            let mut moved = found.labels().to_vec();
            for label in 0..=found.community_count() as u32 {
                moved[node] = label;
                prop_assert!(disagreement(&moved, &replicas) >= lowest);
            }
        }
    }

    #[test]
    fn deeper_matches_are_rarer_and_copies_match_fully(replicas in similar_partitions(5)) {
        let shares = [0, 1, 2, 9].map(|depth| best_matches(&replicas, depth).unwrap().mutual_share());
        prop_assert!(shares[0] == 1.0 && shares.is_sorted_by(|a, b| a >= b));
        let copies = best_matches(&vec![replicas[0].clone(); 3], 2).unwrap();
        prop_assert_eq!((copies.cvi().mean(), copies.mutual_share()), (0.0, 1.0));
    }
}

#[test]
fn missing_or_uneven_replicas_are_errors() {
    let uneven = [Partition::singletons(2), Partition::singletons(3)];
    assert!(consensus(&[]).is_err() && consensus(&uneven).is_err());
    assert!(best_matches(&[], 1).is_err() && best_matches(&uneven, 1).is_err());
    assert!(representative(&[]).is_err() && representative(&uneven.map(Solution::new)).is_err());
}
