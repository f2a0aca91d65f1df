//! Generated graphs with planted communities.

use lmra::potts::Potts;
use lmra::{Ending, Partition, Run, ScanOptions, Solver, solver_fn};
use lmra_generate::{Hierarchy, Lfr, Planted};

use crate::graphs::{blocks, by_pair, coin};
use crate::score::{assert_flat_recovery, assert_hierarchy_recovery, best_nmi};
use crate::score::{is_planted_around, planted_match};

fn lfr(mixing: f64) -> Planted {
    let lfr = Lfr::new().node_count(600).mean_degree(20.0).max_degree(30).community_sizes(25..=50);
    lfr.mixing(mixing).generate().unwrap()
}

#[test]
fn every_level_of_the_hierarchy_is_found() {
    let planted = Hierarchy::new().seed(1).generate().unwrap();
    assert_hierarchy_recovery(&lmra::scan(planted.graph()).run().unwrap(), planted.levels());
}

#[test]
fn an_lfr_graph_has_its_planted_scale_and_no_other() {
    for planted in [0.2, 0.5].map(lfr) {
        let scan = lmra::scan(planted.graph()).trials(1).run().unwrap();
        assert_flat_recovery(&scan, planted.partition());
        assert_eq!((scan.scales().len(), scan.ending()), (1, Ending::Collapsed));
    }
}

#[test]
fn a_solver_that_ignores_its_seed_still_ranks_the_planted_scale_first() {
    let planted = lfr(0.5);
    let potts = Potts::new(planted.graph()).unwrap();
    let fixed = solver_fn(600, |gamma: &f64, _: &Run| potts.solve(gamma, &Run::new(0)));
    let scan = ScanOptions::new().range(1e-4, 100.0).replicas(2).scan(&fixed).unwrap();
    assert!(scan.steps().iter().all(|step| step.vi().mean() == 0.0));
    assert!(best_nmi(&scan, 1, planted.partition()) >= 0.99);
}

#[test]
fn two_dense_groups_are_found_in_a_random_graph() {
    let group = |node: u32| if node < 50 { node / 25 } else { node };
    let graph =
        by_pair(500, 1, |a, b, rng| coin(if group(a) == group(b) { 0.8 } else { 0.02 }, rng));
    let scan = lmra::scan(&graph).trials(1).run().unwrap();
    let truth = Partition::from_labels((0..500).map(group));
    assert_eq!(scan.communities().len(), 2);
    assert!(scan.communities().iter().all(|found| planted_match(found, &truth).is_some()));
}

#[test]
fn nested_blocks_give_their_two_levels_and_no_by_products() {
    let density = |a: u32, b: u32| match (a / 16 == b / 16, a / 64 == b / 64) {
        (true, _) => 0.8,
        (_, true) => 0.12,
        _ => 0.01,
    };
    let graph = by_pair(256, 1, |a, b, rng| coin(density(a, b), rng));
    let scan = lmra::scan(&graph).trials(2).run().unwrap();
    assert!([16, 64].iter().all(|&size| best_nmi(&scan, 2, &blocks(256, size)) == 1.0));
    assert_eq!((scan.scales().len(), scan.communities().len()), (2, 20));
    assert_eq!(scan.communities().iter().filter_map(|found| found.parent()).count(), 16);
}

#[test]
fn a_local_scan_ranks_the_planted_community_first() {
    let planted = lfr(0.4);
    let local = lmra::local(planted.graph()).track([0, 200, 400]).budget(120).replicas(3);
    for tracked in local.run().unwrap().tracked() {
        assert!(is_planted_around(tracked.index(), &tracked.best()[0], planted.partition()));
        assert_eq!(tracked.ending(), Ending::BudgetExhausted);
    }
}

#[test]
fn the_result_depends_on_the_seed_and_not_on_the_threads() {
    let planted = lfr(0.5);
    let scan = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let scan = lmra::scan(planted.graph()).trials(1).replicas(3).seed(seed).track([5]);
        pool.install(|| scan.run().unwrap())
    };
    let first = scan(1, 7);
    assert!(first == scan(2, 7) && first == scan(8, 7) && first != scan(2, 8));
}
