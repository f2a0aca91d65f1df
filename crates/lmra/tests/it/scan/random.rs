//! Random graphs have no communities.

use lmra::{Graph, Model};
use rand::Rng;

use crate::graphs::{by_pair, coin, preferential_attachment, with_hubs};
use crate::score::assert_nothing_found;

#[track_caller]
fn assert_featureless(graph: &Graph, model: Model) {
    assert_nothing_found(&lmra::scan(graph).model(model).trials(2).replicas(5).run().unwrap());
}

#[test]
fn uniform_graphs_of_any_density() {
    for (nodes, density) in [(400, 0.004), (400, 0.01), (200, 0.05), (60, 0.5)] {
        let graph = by_pair(nodes, 1, |_, _, rng| coin(density, rng));
        assert_featureless(&graph, Model::Apm);
    }
}

#[test]
fn trees_and_graphs_with_hubs() {
    assert_featureless(&preferential_attachment(400, 1, 1), Model::Apm);
    assert_featureless(&preferential_attachment(400, 3, 1), Model::Apm);
    assert_featureless(&with_hubs(400, 1), Model::Apm);
    assert_featureless(&with_hubs(400, 2), Model::Modularity);
}

#[test]
fn random_weights_and_signs() {
    let long_tail = by_pair(200, 1, |_, _, rng| coin(0.05, rng) / rng.random_range(0.01..1.0));
    assert_featureless(&long_tail, Model::Apm);
    let signed = by_pair(200, 1, |_, _, rng| coin(0.05, rng) * rng.random_range(-1.0..2.0));
    assert_featureless(&signed, Model::Apm);
    assert_featureless(&by_pair(50, 1, |_, _, rng| rng.random()), Model::Cpm);
}
