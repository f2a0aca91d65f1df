//! Generated graphs with planted groups.

use lmra::measures::ari;
use lmra::{Graph, Partition};
use lmra_generate::{Cloud, Correlations, Hierarchy, Lfr, Weighting};
use rand::SeedableRng;
use rand::rngs::SmallRng;

use crate::graphs::{blocks, by_pair, coin, nearest, normal, one_factor, planted_blocks};
use crate::score::held_by_levels;

#[track_caller]
fn assert_recommended(graph: &Graph, truth: &Partition, least: f64) {
    let clustering = lmra::cluster(graph).trials(1).run().unwrap();
    let found = ari(clustering.recommended().expect("a level").labels(), truth).unwrap();
    assert!(found >= least, "ARI {found}. {}", clustering.summary());
}

#[test]
fn an_lfr_graph_gets_its_planted_partition() {
    let planted = Lfr::new().mixing(0.4).generate().unwrap();
    assert_recommended(planted.graph(), planted.partition(), 0.99);
}

#[test]
fn the_levels_hold_the_hierarchy() {
    let planted = Hierarchy::new().seed(1).generate().unwrap();
    let clustering = lmra::cluster(planted.graph()).run().unwrap();
    let held = held_by_levels(&clustering, planted.levels());
    assert!(10 * held >= 9 * 96, "{held} of 96");
    // The sparse branch divides last, at a lower resolution than the dense one.
    assert!(clustering.levels().is_sorted_by_key(|level| level.resolution()));
}

#[test]
fn mixtures_get_their_groups_under_every_weighting() {
    for weighting in [Weighting::Plain, Weighting::Umap, Weighting::SharedNeighbours] {
        let planted =
            Cloud::new().node_count(600).groups(4).weighting(weighting).generate().unwrap();
        assert_recommended(planted.graph(), planted.partition(), 0.9);
    }
}

/// The nearest neighbours of points in unit normal clouds, each given by its size and centre.
fn clouds_in_a_plane(clouds: &[(usize, [f64; 2])], neighbours: usize) -> (Graph, Partition) {
    let mut rng = SmallRng::seed_from_u64(1);
    let labels: Vec<_> = (0..clouds.len()).flat_map(|at| vec![at; clouds[at].0]).collect();
    let point = |&at: &usize| clouds[at].1.map(|it| it + normal(&mut rng));
    let points: Vec<_> = labels.iter().map(point).collect();
    (Graph::from_edges(nearest(&points, neighbours)).unwrap(), Partition::from_labels(labels))
}

#[test]
fn no_slice_is_left_over_from_clouds_that_are_far_apart() {
    let centres = [[0.0, 0.0], [20.0, 0.0], [0.0, 20.0], [20.0, 20.0]];
    let (graph, truth) = clouds_in_a_plane(&centres.map(|it| (300, it)), 8);
    assert_recommended(&graph, &truth, 1.0);
}

fn small_blended_groups() -> lmra_generate::Planted {
    Cloud::new().node_count(300).groups(10).dimensions(30).separation(5.0).generate().unwrap()
}

#[test]
fn small_blended_groups_pass_as_a_whole() {
    let planted = small_blended_groups();
    assert_recommended(planted.graph(), planted.partition(), 0.8);
}

#[test]
fn blended_groups_are_not_joined_as_slices_of_their_component() {
    let planted = small_blended_groups();
    let twice =
        planted.graph().edges().flat_map(|it| [0, 300].map(|by| (it.source + by, it.target + by)));
    let truth = (0..600).map(|node| (node / 300, planted.partition().labels()[node % 300]));
    assert_recommended(&Graph::from_edges(twice).unwrap(), &Partition::from_labels(truth), 0.7);
}

#[test]
fn a_rare_cluster_beside_a_giant_is_a_finding() {
    let (graph, truth) = clouds_in_a_plane(&[(900, [0.0, 0.0]), (50, [10.0, 0.0])], 12);
    assert_recommended(&graph, &truth, 1.0);
}

#[test]
fn two_factions_are_found_in_a_sparse_signed_graph() {
    let sign = |a, b| if a / 100 == b / 100 { 1.0 } else { -1.0 };
    let graph = by_pair(200, 0, |a, b, rng| sign(a, b) * coin(0.05, rng));
    assert_recommended(&graph, &blocks(200, 100), 0.9);
}

#[test]
fn a_large_cluster_stays_whole_and_small_ones_stay_apart() {
    let small = [[6.5, 0.0], [13.0, 0.0], [6.5, 6.5], [13.0, 6.5], [0.0, 6.5], [19.5, 0.0]];
    for large in [250, 900] {
        let clouds: Vec<_> =
            [(large, [0.0; 2])].into_iter().chain(small.map(|it| (60, it))).collect();
        let (graph, truth) = clouds_in_a_plane(&clouds, 12);
        assert_recommended(&graph, &truth, 0.95);
    }
}

#[test]
fn blocks_of_correlations_are_not_joined_by_their_noise() {
    for count in 2..=10 {
        let planted = Correlations::new().blocks(count).node_count(10 * count).generate().unwrap();
        assert_recommended(planted.graph(), planted.partition(), 0.95);
    }
}

#[test]
fn one_block_is_found_among_unrelated_variables() {
    let loadings: Vec<_> = (0..40).map(|at| f64::from(at < 10)).collect();
    for seed in 0..4 {
        let clustering = lmra::cluster(&one_factor(&loadings, 80, seed)).run().unwrap();
        let found = clustering.scan().communities()[0].indices();
        assert!(found[9] == 9 && found.len() < 14, "{found:?}");
    }
}

#[test]
fn dense_blocks_pass_although_their_even_degrees_suggest_a_lattice() {
    let graph = planted_blocks(400, 10, [0.95, 0.003]);
    assert_eq!(lmra::significance::NullModels::of(&graph).names(), ["rewired", "smooth"]);
    assert_recommended(&graph, &blocks(400, 10), 0.99);
}
