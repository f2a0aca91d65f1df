//! What must not mislead a scan: separate edges, one huge weight, and small tight groups.

use crate::graphs::{blocks, by_pair, coin, faintly_joined_triangles, planted_blocks};
use crate::graphs::{with_huge_weight, with_separate_edges};
use crate::score::assert_flat_recovery;

#[test]
fn separate_edges_do_not_make_the_main_component_a_community() {
    let graph = with_separate_edges(&planted_blocks(600, 50, [0.3, 0.01]), 80);
    let scan = lmra::scan(&graph).trials(1).replicas(4).run().unwrap();
    assert_flat_recovery(&scan, &blocks(600, 50));
    assert!(scan.communities().iter().all(|found| found.node_count() < 600));
}

#[test]
fn one_huge_weight_adds_no_scale() {
    let graph = with_huge_weight(&planted_blocks(150, 30, [0.4, 0.02]));
    let scan = lmra::scan(&graph).trials(2).run().unwrap();
    assert_flat_recovery(&scan, &blocks(150, 30));
    assert_eq!(scan.scales().len(), 1);
}

#[test]
fn a_signed_matrix_brings_the_advice_to_try_the_constant_potts_model() {
    let graph = faintly_joined_triangles();
    assert!(lmra::scan(&graph).run().unwrap().advice().unwrap().contains("cpm"));
    assert_eq!(
        lmra::scan(&graph).auto_model().run().unwrap().scales()[0].partition(),
        &blocks(9, 3)
    );
}

#[test]
fn large_groups_rank_before_small_cliques_that_last_longer() {
    let group = |node: u32| if node < 200 { node / 100 } else { node / 5 };
    let graph = by_pair(220, 1, |a, b, rng| match (group(a) == group(b), b < 200) {
        (true, is_large) => coin(if is_large { 0.15 } else { 1.0 }, rng),
        (false, is_large) => coin(if is_large { 0.02 } else { 0.003 }, rng),
    });
    let scan = lmra::scan(&graph).null_model(lmra::NullChoice::Rewired).trials(2).run().unwrap();
    let [first, second, third, ..] = scan.communities() else { panic!("{}", scan.summary()) };
    assert!(first.node_count().min(second.node_count()) > 90 && third.node_count() == 5);
    assert!(third.persistence() > first.persistence());
}
