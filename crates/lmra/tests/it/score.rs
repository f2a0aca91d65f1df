//! Judging results against planted communities.

use std::collections::BTreeSet;

use lmra::{Clustering, Community, Partition, Scan};

/// The planted community that `found` matches with a Jaccard index of at least 0.9.
pub(crate) fn planted_match<K>(found: &Community<K>, planted: &Partition) -> Option<u32> {
    label_like(found.indices(), planted)
}

fn label_like(nodes: &[u32], planted: &Partition) -> Option<u32> {
    let mut labels: Vec<_> = nodes.iter().map(|&i| planted.labels()[i as usize]).collect();
    labels.sort_unstable();
    let label = labels[labels.len() / 2];
    let [shared, size] =
        [&labels, planted.labels()].map(|all| all.iter().filter(|&&other| other == label).count());
    (10 * shared >= 9 * (size + labels.len() - shared)).then_some(label)
}

pub(crate) fn is_planted_around<K>(node: u32, found: &Community<K>, planted: &Partition) -> bool {
    planted_match(found, planted) == Some(planted.labels()[node as usize])
}

/// The highest NMI with `truth` among the best `count` scales.
pub(crate) fn best_nmi<K>(scan: &Scan<K>, count: usize, truth: &Partition) -> f64 {
    let scales = scan.scales().iter().take(count);
    scales.map(|scale| nmi_on(truth, scale.partition().labels())).fold(0.0, f64::max)
}

#[track_caller]
pub(crate) fn assert_flat_recovery<K>(scan: &Scan<K>, truth: &Partition) {
    assert!(best_nmi(scan, 1, truth) >= 0.99, "NMI {}", best_nmi(scan, 1, truth));
    let matches: Vec<_> = scan.communities().iter().map(|c| planted_match(c, truth)).collect();
    let own = |node| matches[scan.own_community(node)?.position()];
    let right =
        (0..).zip(truth.labels()).filter(|&(node, &label)| own(node) == Some(label)).count();
    assert!(100 * right >= 95 * truth.node_count(), "{right} nodes have their own community");
}

#[track_caller]
pub(crate) fn assert_hierarchy_recovery<K>(scan: &Scan<K>, levels: &[Partition]) {
    let counts: Vec<_> = scan.scales().iter().map(|scale| scale.community_count()).collect();
    for wanted in [2..=2, 10..=13, 50..=60] {
        assert!(counts.iter().any(|count| wanted.contains(count)), "scales of {counts:?}");
    }
    let any_level = |found| (0..3).find_map(|at| Some((at, planted_match(found, &levels[at])?)));
    let found: BTreeSet<_> = scan.communities().iter().filter_map(any_level).collect();
    assert!(10 * found.len() >= 9 * 96, "{} found", found.len());
    assert!(10 * found.len() >= 9 * scan.communities().len(), "{}", scan.summary());

    let is_left = |node: usize| levels[0].sizes()[levels[0].labels()[node] as usize] == 502;
    let left = (0..scan.node_count()).filter(|&node| is_left(node));
    let hidden: BTreeSet<_> = left.map(|node| (2, levels[2].labels()[node])).collect();
    assert!((&hidden & &found).len() >= 30);
    assert_eq!(scan.advice(), None);
}

#[track_caller]
pub(crate) fn assert_nothing_found<K>(scan: &Scan<K>) {
    let covered = (0..scan.node_count() as u32).filter_map(|node| scan.own_community(node)).count();
    assert!(scan.scales().is_empty() && 50 * covered <= scan.node_count(), "{}", scan.summary());
    assert!(scan.summary().starts_with("No scale"));
}

/// The NMI on the nodes of `truth`, which come first.
pub(crate) fn nmi_on(truth: &Partition, labels: &[u32]) -> f64 {
    lmra::measures::nmi(&labels[..truth.node_count()], truth).unwrap()
}

/// How many of the planted communities some level holds with a Jaccard index of at least 0.9.
pub(crate) fn held_by_levels<K>(clustering: &Clustering<K>, planted: &[Partition]) -> usize {
    let levels = clustering.levels().iter();
    let all = levels.flat_map(|it| (0..it.community_count() as u32).map(|label| it.members(label)));
    let matches = |nodes| {
        (0..planted.len()).filter_map(move |at| Some((at, label_like(nodes, &planted[at])?)))
    };
    all.flat_map(matches).collect::<BTreeSet<_>>().len()
}
