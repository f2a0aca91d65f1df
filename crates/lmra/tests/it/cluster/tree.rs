//! What holds for every tree, and for the limits on size.

use std::collections::BTreeSet;

use lmra::{Clustering, Graph, GraphBuilder, Level};
use petgraph::unionfind::UnionFind;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::Rng;

use crate::graphs::{blocks, by_pair, coin, ring_of_cliques};

/// Three to six blocks, each of two dense halves, among stray edges of either sign.
fn nested_blocks() -> impl Strategy<Value = Graph> {
    (3..7_u32, 5..10_u32, any::<u64>(), 0..3).prop_map(|(count, half, seed, weighting)| {
        by_pair(2 * half * count, seed, |a, b, rng| {
            let (density, sign) = match (a / half == b / half, a / half / 2 == b / half / 2) {
                (true, _) => (0.95, 1.0),
                (_, true) => (0.3, 1.0),
                _ => (0.02, if weighting == 2 && rng.random() { -1.0 } else { 1.0 }),
            };
            sign * coin(density, rng) * if weighting > 0 { rng.random_range(0.5..2.0) } else { 1.0 }
        })
    })
}

fn is_connected(graph: &Graph, nodes: &[u32]) -> bool {
    let mut parts = UnionFind::new(graph.node_count());
    for edge in graph.edges().filter(|it| it.weight > 0.0) {
        if nodes.contains(&edge.source) && nodes.contains(&edge.target) {
            parts.union(edge.source, edge.target);
        }
    }
    nodes.iter().all(|&node| parts.equiv(node, nodes[0]))
}

fn sizes(level: &Level) -> Vec<usize> {
    level.communities().iter().map(Vec::len).collect()
}

fn assert_well_formed(graph: &Graph, found: &Clustering) {
    let set = |nodes: &[u32]| BTreeSet::from_iter(nodes.iter().copied());
    assert!(found.tree().len() >= 6 && found.levels().len() >= 2, "{}", found.summary());
    for branch in found.tree() {
        assert!(branch.node_count() > 1 && is_connected(graph, branch.indices()));
        let children = Vec::from_iter(branch.children());
        let held = Vec::from_iter(children.iter().flat_map(|it| it.indices()).copied());
        assert!(set(&held).len() == held.len() && set(&held).is_subset(&set(branch.indices())));
        for child in children {
            assert_eq!(child.parent().map(|it| it.position()), Some(branch.position()));
            assert!(
                child.position() > branch.position() && child.node_count() < branch.node_count()
            );
            assert!(child.range().0 >= branch.range().1);
        }
        assert!(branch.cnmi() <= 1.0 && branch.p_values().all(|(_, p)| (0.0..=1.0).contains(&p)));
        assert!(!branch.is_stable() || branch.p_values().all(|(_, p)| p <= 0.05));
    }
    for node in 0..graph.node_count() as u32 {
        let holding = found.tree().filter(|it| it.indices().contains(&node));
        let smallest = holding.min_by_key(|it| it.node_count()).map(|it| it.position());
        assert_eq!(found.leaf(node).map(|it| it.position()), smallest);
    }
    for level in found.levels() {
        for (label, members) in (0..).zip(level.communities()) {
            match level.tree_position(label).and_then(|it| found.branch(it)) {
                Some(branch) => assert_eq!(set(branch.indices()), set(&members)),
                None => assert_eq!(members.len(), 1),
            }
        }
    }
    for pair in found.levels().windows(2) {
        let nested = BTreeSet::from_iter(pair[0].labels().iter().zip(pair[1].labels()));
        assert!(
            nested.len() == pair[1].community_count() && nested.len() > pair[0].community_count()
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_tree_nests_and_its_communities_are_connected(graph in nested_blocks()) {
        assert_well_formed(&graph, &lmra::cluster(&graph).trials(1).run()?);
    }

    #[test]
    fn no_community_of_the_last_level_is_too_large(graph in nested_blocks(), most in 2..9_usize) {
        let found = lmra::cluster(&graph).trials(1).max_size(most).run()?;
        let last = sizes(found.levels().last().unwrap());
        prop_assert!(last[0] <= most && last.len() * most < 2 * graph.node_count(), "{last:?}");
        prop_assert!(found.tree().all(|it| is_connected(&graph, it.indices())));
        if found.levels().len() > 1 {
            assert_well_formed(&graph, &found);
        }
    }

    #[test]
    fn only_a_component_can_be_too_small(graph in nested_blocks(), fewest in 2..25_usize) {
        let found = lmra::cluster(&graph).trials(1).min_size(fewest).run()?;
        prop_assert!(found.tree().len() > 0);
        prop_assert!(found.tree().all(|it| it.node_count() >= fewest || it.parent().is_none()));
        prop_assert!(found.levels().iter().all(|it| sizes(it).last() > Some(&1)));
    }

    #[test]
    fn nodes_without_edges_change_nothing(graph in nested_blocks(), spacing in 2..4_u32) {
        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(graph.node_count() * spacing as usize);
        for edge in graph.edges() {
            builder.add_weighted_edge(edge.source * spacing + 1, edge.target * spacing + 1, edge.weight)?;
        }
        let spaced = builder.build()?;
        let [plain, spaced] = [&graph, &spaced].map(|it| lmra::cluster(it).trials(1).run().unwrap());
        let facts = |found: &Clustering, spacing: u32| {
            let tree = found.tree().map(|it| (Vec::from_iter(it.nodes().map(|it| it / spacing)), it.is_stable()));
            let levels = found.levels().iter().map(|level| {
                Vec::from_iter((0..).map_while(|label| level.tree_position(label)))
            });
            (Vec::from_iter(tree), Vec::from_iter(levels), found.recommended_position())
        };
        prop_assert!(plain.recommended().is_some() && spaced.leaf(0).is_none());
        prop_assert_eq!(facts(&plain, 1), facts(&spaced, spacing));
    }
}

#[test]
fn rings_of_cliques_have_no_resolution_limit() {
    for (count, size) in [(30, 4), (30, 10), (3000, 5), (12_000, 4)] {
        let nodes = count * size;
        let cliques = (0..nodes).flat_map(|a| (a + 1..a / size * size + size).map(move |b| (a, b)));
        let ring = (0..count).map(|clique| (size * clique, (size * clique + size + 1) % nodes));
        let found = lmra::cluster(&Graph::from_edges(cliques.chain(ring)).unwrap()).run().unwrap();
        let level = found.recommended().map(Level::partition);
        assert!(level == Some(blocks(nodes, size)), "{count} of {size}: {}", found.summary());
    }
}

#[test]
fn a_clique_that_is_too_large_is_cut_evenly() {
    let clique = by_pair(141, 0, |_, _, _| 1.0);
    let last =
        |most| sizes(lmra::cluster(&clique).max_size(most).run().unwrap().levels().last().unwrap());
    assert_eq!((last(100), last(50)), (vec![71, 70], vec![47; 3]));
}

#[test]
fn small_cliques_join_their_neighbours_and_do_not_snowball() {
    let found = lmra::cluster(&ring_of_cliques(40, 5)).min_size(10).run().unwrap();
    assert!(sizes(found.best()).iter().all(|size| (10..=20).contains(size)));
}

#[test]
fn a_wanted_count_is_met_whatever_is_best_and_crumbs_do_not_count() {
    let ring = crate::graphs::with_separate_edges(&ring_of_cliques(64, 6), 20);
    for count in [1, 2, 4, 10, 30] {
        let found = lmra::cluster(&ring).about(count).run().unwrap();
        let large = sizes(found.best()).into_iter().filter(|&size| size > 2).count();
        assert!(large.abs_diff(count) <= count / 4, "{large} for {count}");
    }
}

/// Each of 8 cliques has 15 of the 128 edges, and an eighth of their ends: Q = 120/128 - 1/8.
#[test]
fn a_level_gives_its_modularity() {
    let found = lmra::cluster(&ring_of_cliques(8, 6)).run().unwrap();
    assert_eq!(found.best().modularity(), Some(0.8125));
}

#[test]
fn a_small_module_has_a_core_without_the_nodes_that_hang_on_to_it() {
    let hangers =
        (0..6).flat_map(|clique| (0..4).map(move |it| (6 * clique + it, 36 + 4 * clique + it)));
    let ring = ring_of_cliques(6, 6);
    let graph =
        Graph::from_edges(ring.edges().map(|it| (it.source, it.target)).chain(hangers)).unwrap();
    let found = lmra::cluster(&graph).model(lmra::Model::Cpm).run().unwrap();
    assert!(found.tree().any(|it| it.nodes().eq(0..6)));
    assert!(found.tree().any(|it| it.nodes().eq((0..6).chain(36..40))));
}
