//! The null models, on partitions that are given.

mod choice;

use lmra_core::Partition;
use lmra_graph::Graph;
use lmra_multires::ScanOptions;
use lmra_significance::NullModels;

/// The communities found when `partition` holds for a decade.
fn community_count(null_models: &NullModels, partition: Partition) -> usize {
    let runs = [(0.1, partition.clone()), (1.0, partition)];
    null_models.apply(ScanOptions::new()).analyze(runs).unwrap().communities().len()
}

/// A ring of 400 cliques of five, whose nodes lie `spacing` apart among isolated ones.
fn spaced_ring(spacing: u32) -> (Graph, Partition) {
    let cliques = (0..2000).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
    let ring = (0..400).map(|clique| (5 * clique, (5 * clique + 6) % 2000));
    let id = |node: u32| spacing * node + spacing - 1;
    let graph = Graph::from_edges(cliques.chain(ring).map(|(a, b)| (id(a), id(b)))).unwrap();
    let label =
        |node: u32| (node + 1).is_multiple_of(spacing).then_some(node / spacing / 5).ok_or(node);
    (graph, Partition::from_labels((0..2000 * spacing).map(label)))
}

#[test]
fn a_sample_sees_the_edges_however_the_nodes_are_numbered() {
    for spacing in [1, 2, 3, 100] {
        let (graph, cliques) = spaced_ring(spacing);
        assert_eq!(
            community_count(&NullModels::of_sample(&graph, Default::default(), None), cliques),
            400,
            "{spacing}"
        );
    }
}

#[test]
fn clusters_of_nodes_that_the_graph_lacks_fail() {
    let (graph, _) = spaced_ring(1);
    let too_long = Partition::from_labels((0..2500).map(|node| node / 5));
    assert_eq!(community_count(&NullModels::of(&graph), too_long), 400);
}
