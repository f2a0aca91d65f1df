//! Degenerate and awkward graphs, and the settings.

use lmra::{Graph, Model};
use lmra_generate::Lfr;

use crate::graphs::{blocks, by_pair, faintly_joined_triangles, planted_blocks, ring_of_cliques};
use crate::graphs::{with_hubs, with_huge_weight, with_separate_edges};
use crate::score::nmi_on;

#[test]
fn graphs_without_any_division_get_a_plain_sentence() {
    let edgeless = [0, 1, 9].map(|nodes| by_pair(nodes, 0, |_, _, _| 0.0));
    let star = by_pair(20, 0, |a, _, _| f64::from(a == 0));
    for graph in edgeless.into_iter().chain([star, by_pair(12, 0, |_, _, _| 1.0)]) {
        let clustering = lmra::cluster(&graph).run().unwrap();
        assert_eq!(clustering.recommended(), None);
        assert!(clustering.summary().starts_with("No communities"));
        assert!(!format!("{clustering:?}").contains("NaN"));
    }
}

#[test]
fn separate_edges_and_one_huge_weight_change_nothing() {
    let graph = planted_blocks(240, 30, [0.4, 0.02]);
    for graph in [with_separate_edges(&graph, 600), with_huge_weight(&graph)] {
        let clustering = lmra::cluster(&graph).trials(1).run().unwrap();
        assert_eq!(nmi_on(&blocks(240, 30), clustering.recommended().unwrap().labels()), 1.0);
    }
}

#[test]
fn faint_correlations_do_not_join_groups() {
    let graph = faintly_joined_triangles();
    let clustering = lmra::cluster(&graph).run().unwrap();
    assert_eq!(clustering.recommended().unwrap().partition(), blocks(9, 3));
}

#[test]
fn the_model_is_chosen_from_the_graph_with_a_reason() {
    let signed = Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, -1.0), (2, 3, 1.0)]).unwrap();
    for (graph, model, reason) in [
        (with_hubs(200, 1), "modularity", "hubs"),
        (signed, "cpm", "negative"),
        (faintly_joined_triangles(), "cpm", "every pair"),
    ] {
        let chosen = lmra::cluster(&graph).trials(1).run().unwrap();
        let (name, why) = chosen.scan().chosen_model().unwrap();
        assert!(name == model && why.contains(reason), "{name}: {why}");
        let given = lmra::cluster(&graph).model(Model::Apm).trials(1).run().unwrap();
        assert_eq!(given.scan().chosen_model(), None);
    }
}

#[test]
fn a_limit_on_size_adds_a_level_that_is_not_significant() {
    let ring = ring_of_cliques(6, 8);
    let clustering = lmra::cluster(&ring).max_size(5).run().unwrap();
    assert_eq!(clustering.recommended().unwrap().partition(), blocks(48, 8));
    let finest = clustering.levels().last().unwrap();
    assert!(finest.members(0).len() <= 5 && !finest.is_significant());
}

#[test]
fn the_result_depends_on_the_seed_and_not_on_the_threads() {
    let planted = Lfr::new().node_count(500).mixing(0.5).generate().unwrap();
    let cluster = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| lmra::cluster(planted.graph()).trials(1).seed(seed).run().unwrap())
    };
    let first = cluster(1, 7);
    assert!(first == cluster(3, 7) && first != cluster(3, 8));
}
