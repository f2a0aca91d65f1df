//! Signs, similarities, counts of communities, and advice on the model.

use lmra::Model;
use rand::Rng;

use crate::graphs::{blocks, by_pair, coin, ring_of_cliques, with_hubs};

#[test]
fn a_similarity_matrix_needs_the_constant_potts_model_and_says_so() {
    let similarity = |a: u32, b: u32| if a / 20 == b / 20 { 0.45..0.85 } else { 0.1..0.5 };
    let graph = by_pair(60, 1, |a, b, rng| rng.random_range(similarity(a, b)));
    let [absolute, constant] = [Model::Apm, Model::Cpm]
        .map(|model| lmra::scan(&graph).model(model).trials(2).run().unwrap());
    assert!(absolute.scales().is_empty() && absolute.advice().unwrap().contains("cpm"));
    assert_eq!((constant.scales()[0].partition(), constant.advice()), (&blocks(60, 20), None));
}

#[test]
fn a_core_of_hubs_brings_the_advice_to_try_modularity() {
    let graph = with_hubs(400, 1);
    let scan = lmra::scan(&graph).trials(1).replicas(2).run().unwrap();
    assert!(scan.advice().unwrap().contains("modularity"));
}

#[test]
fn signs_alone_can_mark_communities() {
    let sign = |a: u32, b: u32| if a / 25 == b / 25 { 1.0 } else { -1.0 };
    let graph = by_pair(75, 1, |a, b, rng| coin(0.4, rng) * sign(a, b));
    assert_eq!(
        lmra::scan(&graph).trials(3).run().unwrap().scales()[0].partition(),
        &blocks(75, 25)
    );
}

#[test]
fn a_scan_over_counts_finds_the_number_of_cliques() {
    let ring = ring_of_cliques(6, 6);
    let scan = lmra::scan(&ring).community_counts(2..=15).trials(3).run().unwrap();
    assert_eq!((scan.resolution_name(), scan.steps().len()), ("q", 14));
    assert_eq!(scan.scales()[0].partition(), &blocks(36, 6));
    let ring = ring_of_cliques(8, 5);
    let scan = lmra::scan(&ring).community_counts(2..=12).run().unwrap();
    assert_eq!(scan.scales()[0].partition(), &blocks(40, 5));
}
