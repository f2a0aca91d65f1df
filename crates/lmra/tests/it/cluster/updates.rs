//! Clusterings that continue an earlier one.

use lmra::ChangeKind::{Born, Lost, Merged, Split};
use lmra::{ChangeKind, Clustering, Error, Graph, Partition, cluster};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::known::{families, mixed_kinds};
use crate::graphs::{by_pair, coin, planted_blocks, preferential_attachment};

/// `graph` with 1% of its edges replaced by random ones, and 1% new nodes. Each of those is tied
/// to a random node and to half of that one's neighbours.
pub(super) fn next_day(graph: &Graph, rng: &mut SmallRng) -> Graph {
    let (edges, nodes) = (Vec::from_iter(graph.edges()), graph.node_count() as u32);
    let weight = |rng: &mut SmallRng| edges[rng.random_range(0..edges.len())].weight;
    let mut added = Vec::new();
    for _ in 0..edges.len().div_ceil(100) {
        added.push((rng.random_range(0..nodes), rng.random_range(0..nodes), weight(rng)));
    }
    for new in nodes..nodes + nodes.div_ceil(100) {
        let model = rng.random_range(0..nodes);
        added.push((new, model, weight(rng)));
        added.extend(graph.outgoing(model).filter(|_| rng.random()).map(|it| (new, it.0, it.1)));
    }
    let mut builder = graph.to_builder();
    builder.retain_edges(|_, _, _| !rng.random_ratio(1, 100));
    for (a, b, weight) in added {
        match graph.is_weighted() {
            true => builder.add_weighted_edge(a, b, weight).unwrap(),
            false => builder.add_edge(a, b).unwrap(),
        }
    }
    builder.build().unwrap()
}

/// The share of the old nodes with the same label, in the best level and in the last.
pub(super) fn kept(before: &Clustering, after: &Clustering) -> [f64; 2] {
    let last = |it: &Clustering| it.levels().len() - 1;
    [[before.best_position(), after.best_position()], [last(before), last(after)]].map(|[a, b]| {
        let (a, b) = (before.levels()[a].labels(), after.levels()[b].labels());
        a.iter().zip(b).filter(|it| it.0 == it.1).count() as f64 / a.len() as f64
    })
}

fn grouped(nodes: u32, group: impl Fn(u32) -> u32) -> Graph {
    by_pair(nodes, 1, |a, b, rng| coin(if group(a) == group(b) { 0.5 } else { 0.01 }, rng))
}

fn changes(found: &Clustering) -> Vec<(ChangeKind, u32, Option<u32>, usize)> {
    found.changes().unwrap().iter().map(|it| (it.kind, it.label, it.other, it.size)).collect()
}

#[test]
fn an_unchanged_graph_keeps_every_label_whatever_chose_the_cut() {
    let (nested, hubs) = (families(), preferential_attachment(400, 2, 1));
    let starts = [cluster(&hubs), cluster(&nested).about(4), cluster(&nested).known(mixed_kinds())];
    for (graph, start) in [&hubs, &nested, &nested].into_iter().zip(starts) {
        let first = start.max_size(15).run().unwrap();
        let second = cluster(graph).max_size(15).previous(&first).run().unwrap();
        let third = cluster(graph).max_size(15).seed(1).previous(&second).run().unwrap();
        assert_eq!([kept(&first, &second), kept(&first, &third)], [[1.0; 2]; 2]);
        assert_eq!(changes(&third), []);
    }
}

#[test]
fn splits_merges_births_and_losses_are_reported_and_no_label_returns() {
    let monday = cluster(&grouped(240, |it| it / 40)).run().unwrap();
    let label = |node: usize| monday.best().labels()[node];
    let split = grouped(240, |it| if it < 18 { 99 } else { it / 40 });
    let tuesday = cluster(&split).previous(&monday).run().unwrap();
    assert_eq!(changes(&tuesday), [(Split, 6, Some(label(0)), 18)]);
    assert_eq!(tuesday.best().labels()[18..], monday.best().labels()[18..]);

    let merged = cluster(&grouped(240, |it| it / 40)).previous(&tuesday).run().unwrap();
    assert_eq!(changes(&merged), [(Merged, 6, Some(label(0)), 18)]);

    // The second group leaves, and a new one takes its indices.
    let present = |node| Some(node).filter(|it| !(40..80).contains(it));
    let found = cluster(&grouped(240, |it| it / 40)).previous_by(&merged, present).run().unwrap();
    assert_eq!(changes(&found), [(Born, 7, None, 40), (Lost, label(40), None, 40)]);
    let best = found.best();
    assert_eq!((best.community_count(), best.next_label()), (6, 8));
    assert_eq!((best.members(6), best.tree_position(6), best.is_stable(7)), (&[][..], None, true));
    assert_eq!(
        Vec::from_iter(best.communities().iter().map(Vec::len)),
        [40, 0, 40, 40, 40, 40, 0, 40]
    );
    assert!((0..240).filter_map(|it| found.runner_up(it)).all(|it| !best.members(it.0).is_empty()));
    assert!(found.summary().starts_with("Found 6 communities."));
}

#[test]
fn a_node_whose_ties_have_moved_follows_them() {
    let before = cluster(&grouped(240, |it| it / 40)).run().unwrap();
    let group = |node| if node == 0 { 3 } else { node / 40 };
    let after = cluster(&grouped(240, group)).previous(&before).run().unwrap();
    assert_eq!(after.best().partition(), Partition::from_labels((0..240).map(group)));
    assert_eq!(changes(&after), []);
}

#[test]
fn a_graph_that_is_another_one_is_clustered_afresh() {
    let before = cluster(&grouped(240, |it| it / 40)).run().unwrap();
    let other = preferential_attachment(240, 2, 1);
    let after = cluster(&other).previous(&before).run().unwrap();
    assert_eq!(after.best().partition(), cluster(&other).run().unwrap().best().partition());
    let strangers = cluster(&other).previous_by(&before, |_| None).run();
    assert!(matches!(strangers, Err(Error::NoSharedNode(_))));
}

#[test]
fn a_bounded_level_lasts_through_updates_and_stays_bounded() {
    let (mut graph, mut rng) = (planted_blocks(600, 100, [0.2, 0.005]), SmallRng::seed_from_u64(0));
    let (mut found, mut sum) = (cluster(&graph).max_size(25).run().unwrap(), 0.0);
    for _ in 0..10 {
        graph = next_day(&graph, &mut rng);
        let next = cluster(&graph).max_size(25).previous(&found).run().unwrap();
        let last = next.levels().last().unwrap();
        assert!(last.communities().iter().all(|it| it.len() <= 25));
        assert!(last.community_count() < 60, "{}", last.counts());
        sum += kept(&found, &next)[1];
        found = next;
    }
    assert!(sum / 10.0 >= 0.9, "{sum}");
}

#[test]
fn the_bounded_level_keeps_its_own_labels_when_it_equals_the_best() {
    let group = |node: u32| node.saturating_sub(10) / 30;
    let before = cluster(&grouped(160, group)).max_size(30).run().unwrap();
    let smaller = grouped(150, |it| it / 30);
    let after = cluster(&smaller).max_size(30).previous_by(&before, |it| it.checked_sub(10));
    let after = after.run().unwrap();
    let last = |it: &Clustering| it.levels().last().unwrap().labels().to_vec();
    assert_eq!(last(&after)[30..], last(&before)[40..]);
    assert_eq!(after.best().labels(), &before.best().labels()[10..]);
}
