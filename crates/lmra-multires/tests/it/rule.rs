//! The choice of scales and stable communities.

use std::convert::Infallible;

use approx::assert_relative_eq;
use lmra_core::{Partition, Run, Solution, solver_fn};
use lmra_multires::{Ending, ScanOptions};
use rand::Rng;

use crate::script::{NODES, counts, options, scripted, two_levels};

#[test]
fn each_level_is_a_scale_with_its_range_and_score() {
    let scan = options().scan(&scripted(two_levels)).unwrap();
    assert_eq!(counts(&scan), [12, 2]);
    assert_eq!(scan.ending(), Ending::Collapsed);
    let fine = &scan.scales()[0];
    assert_relative_eq!(fine.range().0, 0.1);
    assert_relative_eq!(fine.range().1, 1.0);
    assert_relative_eq!(fine.resolution(), 0.1_f64.sqrt());
    assert!(!fine.is_cut_off());
    assert!(1.0 > fine.score() && fine.score() > scan.scales()[1].score());
    assert_eq!(
        scan.summary(),
        "Found 2 scales and 14 stable communities, holding 96 nodes of 96. Not tested against chance."
    );
}

#[test]
fn a_partition_that_never_changes_scores_a_root_of_its_merit() {
    let scan = options().scan(&scripted(|_, node, _| node / 8)).unwrap();
    // Its stability and its ARI with every step are 1. Without data, size says what it explains.
    let explained: f64 = (1.0 - 8.0 / 96.0) * (1.0 - 2.0 / 8.0) * (1.0 - 2.0 / 8.0);
    assert_relative_eq!(scan.scales()[0].score(), explained.powf(0.25), epsilon = 1e-6);
}

#[test]
fn the_open_end_of_the_range_earns_nothing() {
    // The halves never merge, and last three times as long as the blocks only because the scan does.
    let scan = options().scan(&scripted(|gamma, node, _| node / if gamma > 1.1 { 8 } else { 48 }));
    let scan = scan.unwrap();
    assert_eq!(counts(&scan), [12, 2]);
    assert_eq!(scan.own_community(0).unwrap().community().node_count(), 8);
}

#[test]
fn a_node_has_its_communities_ranked_and_nested() {
    let scan = options().track([50]).scan(&scripted(two_levels)).unwrap();
    let [small, large] = scan.tracked()[0].best() else { panic!("expected two communities") };
    assert!(small.nodes().eq(48..56) && large.nodes().eq(48..96));
    assert_eq!(&scan.communities()[small.parent().unwrap()], large);
    assert_eq!(large.parent(), None);
    let own = scan.own_community(50).unwrap();
    assert_eq!((own.community(), own.confidence()), (small, 1.0));
}

#[test]
fn communities_that_cross_get_no_parent() {
    let crossing = scripted(|gamma, node, _| if gamma > 0.1 { node / 8 } else { node % 2 });
    let scan = options().scan(&crossing).unwrap();
    assert_eq!(scan.communities().len(), 14);
    assert!(scan.communities().iter().all(|community| community.parent().is_none()));
}

#[test]
fn a_community_is_found_amid_noise_and_the_rest_stay_alone() {
    let island = scripted(|_, node, rng| if node < 10 { 99 } else { rng.random_range(0..12) });
    let scan = options().scan(&island).unwrap();
    assert_eq!(scan.communities().len(), 1);
    assert!(scan.communities()[0].nodes().eq(0..10));
    assert_eq!(scan.mixed_partition().community_count(), 1 + NODES - 10);
    assert!(scan.own_community(10).is_none());
}

#[test]
fn noise_singletons_pairs_and_a_giant_with_crumbs_are_no_scales() {
    let scans = [
        options().scan(&scripted(|_, _, rng| rng.random_range(0..8))),
        options().scan(&scripted(|_, node, _| node)),
        options().scan(&scripted(|_, node, _| node / 2)),
        options().stop_at_collapse(false).scan(&scripted(|_, node, _| node.min(4))),
        options().scan(&scripted(|_, node, _| usize::from(node < 4))),
    ];
    for scan in scans.map(Result::unwrap) {
        assert_eq!(counts(&scan), [0; 0]);
        assert!(scan.summary().starts_with("No scale"));
    }
}

#[test]
fn a_restless_node_makes_no_duplicate_and_has_less_confidence() {
    let restless = scripted(|gamma, node, _| if node == 0 && gamma > 1.0 { 1 } else { node / 24 });
    let scan = options().scan(&restless).unwrap();
    assert_eq!((counts(&scan), scan.communities().len()), (vec![4], 4));
    let [restless, settled] = [0, 1].map(|node| scan.own_community(node).unwrap());
    assert!(restless.community().nodes().eq(0..24));
    assert!(restless.confidence() < 0.8 * settled.confidence());
}

#[test]
fn a_mixture_of_two_scales_is_not_a_third() {
    // The left half coarsens early and the right half late.
    let uneven = scripted(|gamma, node, _| {
        let is_fine = gamma > if node < 48 { 1.0 } else { 0.01 };
        if is_fine { node / 6 } else { 100 + node / 24 }
    });
    assert_eq!(counts(&options().scan(&uneven).unwrap()), [4, 16]);
}

#[test]
fn a_plateau_at_an_end_of_the_range_is_marked() {
    let scan = ScanOptions::new().range(0.2, 0.4).scan(&scripted(two_levels)).unwrap();
    assert_eq!(counts(&scan), [12]);
    assert!(scan.scales()[0].is_cut_off() && scan.communities()[0].is_cut_off());
}

#[test]
fn a_peak_of_vi_is_a_transition() {
    let solver = scripted(|gamma, node, rng| match gamma {
        0.11.. => node / 8,
        0.09.. => rng.random_range(0..5),
        _ => node / 48,
    });
    let scan = options().scan(&solver).unwrap();
    assert_eq!(scan.transitions().len(), 1);
    assert_relative_eq!(scan.transitions()[0].resolution(), 0.1);
}

#[test]
fn a_solver_that_always_agrees_with_itself_is_ranked_by_nearby_resolutions() {
    let solver = scripted(|gamma, node, _| match gamma {
        0.1..0.5 => node / 8,
        _ => node * (1 + gamma.to_bits() as usize % 1009) % 1013 % 11,
    });
    for replicas in [1, 10] {
        assert_eq!(counts(&options().replicas(replicas).scan(&solver).unwrap())[0], 12);
    }
}

#[test]
fn the_resolution_may_be_a_count_or_rise_towards_coarse() {
    let by_count = solver_fn(NODES, |&q: &usize, run: &Run| {
        let random = |node: usize| run.derive(node as u64).seed() as usize % q;
        let labels = (0..NODES).map(|node| if q == 4 { node / 24 } else { random(node) });
        Ok::<_, Infallible>(Solution::new(Partition::from_labels(labels)))
    });
    let scan = ScanOptions::new().range(2.0, 12.0).scan(&by_count).unwrap();
    assert_eq!((scan.steps().len(), scan.resolution_name(), counts(&scan)), (11, "q", vec![4]));

    let by_time = scripted(|time, node, rng| two_levels(1.0 / time, node, rng));
    let scan = ScanOptions::new().range(0.1, 1e3).higher_is_finer(false).scan(&by_time).unwrap();
    assert_eq!((counts(&scan), scan.ending()), (vec![12, 2], Ending::Collapsed));
}

#[test]
fn a_stray_node_does_not_cost_a_community_its_parent() {
    // At most resolutions the last block of the first half also has node 48, of the second.
    let block = |gamma: f64, node| if gamma < 2.0 && node == 48 { 3 } else { node / 12 };
    let script = scripted(|gamma, node, rng| match gamma {
        2.6.. => rng.random_range(0..30),
        0.6.. => block(gamma, node),
        0.002.. => node / 48,
        _ => 0,
    });
    let scan = options().track([40]).scan(&script).unwrap();
    let small = scan.tracked()[0].best().iter().min_by_key(|it| it.node_count()).unwrap();
    assert!(small.nodes().eq(36..48) && small.parent().is_some());
}

#[test]
fn one_step_of_a_coarse_grid_is_worth_no_more_than_one_of_the_default_grid() {
    let runs = [(100.0, 1), (1.0, 8), (0.01, NODES)];
    let runs =
        runs.map(|(gamma, size)| (gamma, Partition::from_labels((0..NODES).map(|it| it / size))));
    let scan = ScanOptions::new().analyze(runs).unwrap();
    assert_relative_eq!(scan.communities()[0].persistence(), 0.1, epsilon = 1e-6);
}

#[test]
fn a_scan_too_narrow_for_the_least_persistence_asks_for_less() {
    let scan = ScanOptions::new().resolutions([0.3, 0.33]).scan(&scripted(two_levels));
    assert_eq!(counts(&scan.unwrap()), [12]);
}
