use approx::assert_relative_eq;
use lmra_graph::Graph;
use lmra_potts::Model;

fn ring(nodes: u32, weight: impl Fn(u32) -> f64) -> Graph {
    Graph::from_weighted_edges((0..nodes).map(|node| (node, (node + 1) % nodes, weight(node))))
        .unwrap()
}

#[test]
fn one_huge_weight_leaves_the_range_as_it_is() {
    for nodes in [5, 300, 20_000] {
        let plain = ring(nodes, |_| 1.0);
        let spiked = ring(nodes, |node| if node == 2 { 1e5 } else { 1.0 });
        for model in [Model::Apm, Model::Cpm] {
            assert_eq!(model.gamma_range(&spiked), model.gamma_range(&plain), "{model} {nodes}");
        }
    }
}

#[test]
fn heavy_weights_that_are_more_than_a_few_set_the_unit() {
    let graph = ring(1000, |node| if node % 10 == 0 { 1e5 } else { 1.0 });
    assert_relative_eq!(Model::Apm.gamma_range(&graph).unwrap().unit(), 10_000.9, epsilon = 1e-6);
}

#[test]
fn the_unit_is_near_the_mean_weight_whatever_the_period_of_the_weights() {
    for period in 2..=12 {
        // Every eighth or so arc would be looked at by a sample with a fixed stride.
        let graph = ring(16_000, |node| if node % period == 0 { 10.0 } else { 1.0 });
        let unit = Model::Apm.gamma_range(&graph).unwrap().unit();
        assert_relative_eq!(unit, 1.0 + 9.0 / f64::from(period), max_relative = 0.1);
    }
}
