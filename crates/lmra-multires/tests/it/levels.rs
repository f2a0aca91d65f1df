//! The nested levels of a clustering.

use std::collections::BTreeSet;

use lmra_multires::{Clustering, Level, ScanError};
use proptest::prelude::*;
use rand::Rng;

use crate::script::{options, scripted, seeded, two_levels};

fn counts(clustering: &Clustering) -> Vec<usize> {
    clustering.levels().iter().map(Level::community_count).collect()
}

#[test]
fn the_longest_plateau_is_recommended_below_the_coarser_one() {
    let clustering = options().cluster(&scripted(two_levels), None).unwrap();
    assert_eq!(counts(&clustering)[..2], [2, 12]);
    assert_eq!(clustering.recommended_position(), Some(1));
    assert!(clustering.levels()[..2].iter().all(Level::is_significant));
    assert!(!clustering.levels()[2..].iter().any(Level::is_significant));
    assert_eq!(clustering.summary(), "Found 12 communities. Not tested against chance.");
}

#[test]
fn each_branch_is_divided_at_its_own_resolution() {
    // No one resolution has both the left half's quarters and the right half's sixths.
    let solver = scripted(|gamma, node, rng| match (gamma, node < 48) {
        (..0.003, _) => 0,
        (..0.11, _) | (..1.1, false) => node / 48,
        (..0.5, true) => 10 + node / 12,
        (..5.1, false) => 20 + node / 8,
        (_, is_left) => rng.random_range(30..40) + 10 * usize::from(is_left),
    });
    let clustering = options().cluster(&solver, None).unwrap();
    let stable = || clustering.tree().filter(|it| it.is_stable());
    let found = [48, 12, 8].map(|size| stable().filter(|it| it.indices().len() == size).count());
    assert_eq!((found, stable().count()), ([2, 4, 6], 12));
}

#[test]
fn the_test_against_chance_does_not_choose_the_best_level() {
    let options = options().chance(|it| if it.indices().len() < 10 { f64::INFINITY } else { 0.0 });
    let clustering = options.cluster(&scripted(two_levels), None).unwrap();
    assert_eq!((clustering.best().community_count(), clustering.recommended()), (12, None));
    assert!(clustering.levels()[0].is_significant());
}

#[test]
fn a_coarser_level_is_no_mere_version_of_the_best() {
    let solver = scripted(|gamma, node, _| match gamma {
        0.09.. => node / 8,
        0.02.. => node.saturating_sub(usize::from(node == 8)) / 8,
        0.005.. => node / 48,
        _ => 0,
    });
    assert_eq!(counts(&options().cluster(&solver, None).unwrap()), [2, 12]);
}

#[test]
fn a_node_that_changes_sides_nearby_has_less_confidence() {
    let solver =
        scripted(|_, node, rng| if node == 0 { rng.random_range(0..4) } else { node / 24 });
    let clustering = options().cluster(&solver, None).unwrap();
    let level = clustering.recommended().unwrap();
    assert!(level.confidence()[0] < 0.7 && level.confidence()[1..].iter().all(|&it| it > 0.9));
    assert_eq!(level.members(level.labels()[0]).last(), Some(&0));
}

#[test]
fn noise_has_levels_but_none_to_recommend() {
    let clustering =
        options().cluster(&scripted(|_, _, rng| rng.random_range(0..6)), None).unwrap();
    assert_eq!(clustering.recommended(), None);
    assert!(!clustering.levels().is_empty());
    assert!(clustering.summary().starts_with("No communities to recommend: no division persists"));
}

#[test]
fn a_limit_on_size_divides_what_no_resolution_does_and_cannot_be_zero() {
    let solver = scripted(|_, node, _| node / 48);
    let clustering = options().cluster(&solver, Some(3)).unwrap();
    let finest = clustering.levels().last().unwrap();
    assert_eq!((finest.community_count(), finest.is_significant()), (32, false));
    assert!(matches!(options().cluster(&solver, Some(0)), Err(ScanError::ZeroMaxSize)));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, ..seeded() })]

    #[test]
    fn levels_nest_strictly_whatever_the_solver_gives(
        sizes in [1..60_usize, 1..60, 1..60, 1..60],
        noise in 0.0..0.2,
        most in 1..50_usize,
    ) {
        let solver = scripted(|gamma, node, rng| {
            let node = if rng.random_bool(noise) { rng.random_range(0..96) } else { node };
            node / sizes[((gamma.log10() + 3.0) as usize).min(3)]
        });
        let clustering = options().replicas(3).cluster(&solver, Some(most))?;
        for pair in clustering.levels().windows(2) {
            let nested: BTreeSet<_> = pair[0].labels().iter().zip(pair[1].labels()).collect();
            prop_assert_eq!(nested.len(), pair[1].community_count());
            prop_assert!(pair[0].community_count() < pair[1].community_count());
        }
        for level in clustering.levels() {
            prop_assert!(level.communities().is_sorted_by(|a, b| a.len() >= b.len()));
            prop_assert!(level.confidence().iter().all(|it| (0.0..=1.0).contains(it)));
        }
        prop_assert!(clustering.levels().last().unwrap().members(0).len() <= most);
    }
}
