//! Degenerate graphs, extreme weights and narrow ranges.

use approx::assert_relative_eq;
use lmra::{Error, Graph, Model};
use rand::Rng;

use crate::graphs::{blocks, by_pair, coin, ring_of_cliques};
use crate::score::assert_nothing_found;

#[test]
fn without_edges_everyone_is_alone_and_no_measure_is_nan() {
    for nodes in [0, 1, 2, 7] {
        for model in [Model::Apm, Model::Cpm, Model::Modularity] {
            let graph = by_pair(nodes, 0, |_, _, _| 0.0);
            let scan = lmra::scan(&graph).model(model).trials(1).track(0..nodes).run().unwrap();
            assert_nothing_found(&scan);
            assert!(scan.steps().iter().all(|s| s.partition().community_count() == nodes as usize));
            assert!(!format!("{scan:?}").contains("NaN"));
        }
    }
}

#[test]
fn rescaled_weights_give_the_same_scales_at_rescaled_resolutions() {
    let scan = |model, factor: f64| {
        let graph = by_pair(60, 1, |a, b, rng| {
            let density = if a / 15 == b / 15 { 0.7 } else { 0.05 };
            coin(density, rng) * rng.random_range(0.5..3.0) * factor
        });
        lmra::scan(&graph).model(model).trials(3).run().unwrap()
    };
    for model in [Model::Apm, Model::Cpm] {
        let plain = scan(model, 1.0);
        assert_eq!(plain.scales()[0].partition(), &blocks(60, 15));
        for factor in [1e6, 1e-6] {
            let scaled = scan(model, factor);
            assert_eq!(scaled.scales().len(), plain.scales().len());
            for (a, b) in plain.scales().iter().zip(scaled.scales()) {
                assert_eq!(a.partition(), b.partition());
                assert_relative_eq!(a.resolution(), b.resolution() / factor, max_relative = 1e-9);
                assert_relative_eq!(a.score(), b.score(), max_relative = 1e-6);
            }
        }
    }
}

#[test]
fn a_scale_is_marked_only_if_the_range_cuts_it_off() {
    let ring = ring_of_cliques(8, 5);
    let whole = lmra::scan(&ring).trials(3);
    for (scan, is_cut_off) in [(whole.clone().range(0.2, 0.4), true), (whole, false)] {
        let scan = scan.run().unwrap();
        assert_eq!(scan.scales()[0].partition(), &blocks(40, 5));
        assert_eq!(scan.scales()[0].is_cut_off(), is_cut_off);
    }
}

#[test]
fn two_triangles_are_two_communities() {
    let edges = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)];
    let graph = Graph::from_edges(edges).unwrap();
    assert_eq!(lmra::scan(&graph).trials(3).run().unwrap().scales()[0].partition(), &blocks(6, 3));
}

#[test]
fn an_unknown_tracked_node_is_an_error() {
    let ring = ring_of_cliques(3, 3);
    assert!(matches!(lmra::scan(&ring).track([9]).run(), Err(Error::UnknownNode(id)) if id == "9"));
    assert!(matches!(lmra::local(&ring).track([9]).run(), Err(Error::UnknownNode(_))));
}

#[test]
fn ids_are_mapped_from_the_ids_and_not_from_the_indices() {
    use petgraph::stable_graph::{NodeIndex, StableUnGraph};

    let ring = crate::graphs::ring_of_cliques(8, 6);
    let mut holed =
        StableUnGraph::<(), ()>::from_edges(ring.edges().map(|it| (it.source, it.target)));
    holed.remove_node(NodeIndex::new(3));
    let (graph, node) = (lmra::Graph::from_petgraph(&holed, |_| 1.0).unwrap(), NodeIndex::new(13));
    let scan = lmra::scan(&graph).trials(2).track([node]).run().unwrap().map_ids(NodeIndex::index);
    let local = lmra::local(&graph).track([node]).run().unwrap().map_ids(NodeIndex::index);
    for tracked in [&scan.tracked()[0], &local.tracked()[0]] {
        assert!(tracked.node() == 13 && tracked.best()[0].nodes().eq(12..18));
    }
}

#[test]
fn a_local_scan_finds_cliques_whose_nodes_all_have_odd_ids() {
    let ring = crate::graphs::ring_of_cliques(400, 5);
    let odd = ring.edges().map(|edge| (2 * edge.source + 1, 2 * edge.target + 1));
    let graph = lmra::Graph::from_edges(odd).unwrap();
    let found = lmra::local(&graph).track([21]).budget(50).run().unwrap();
    assert!(found.tracked()[0].best()[0].nodes().eq([21, 23, 25, 27, 29]));
}
