//! Clusterings that are guided by known labels, or named by an attribute.

use lmra::{Clustering, Error, Graph, Partition, cluster};

use crate::graphs::{blocks, by_pair, coin, planted_blocks, ring_of_cliques};

/// Four families of 60 nodes, each of three groups of 20.
pub(super) fn families() -> Graph {
    by_pair(240, 1, |a, b, rng| {
        let kinship = usize::from(a / 60 == b / 60) + usize::from(a / 20 == b / 20);
        coin([0.004, 0.15, 0.9][kinship], rng)
    })
}

/// The first family is one kind, and the groups of the second are three. Nobody knows the rest.
pub(super) fn mixed_kinds() -> impl Iterator<Item = (u32, u32)> {
    (0..120).step_by(5).map(|node| (node, if node < 60 { 0 } else { node / 20 }))
}

fn name(found: &Clustering, node: usize) -> Option<&str> {
    found.best().name(found.best().labels()[node])
}

#[test]
fn each_branch_is_cut_where_its_labels_say_and_the_others_stay() {
    let graph = families();
    for start in [cluster(&graph), cluster(&graph).about(4), cluster(&graph).about(12)] {
        let plain = start.run().unwrap();
        let found = start.known(mixed_kinds()).run().unwrap();
        let expected = (0..240).map(|node| match node {
            ..60 => 0,
            60..120 => node as u32 / 20,
            _ => 100 + plain.best().labels()[node],
        });
        assert_eq!(found.best().partition(), Partition::from_labels(expected));
        assert_eq!(
            [1, 61, 119, 200].map(|it| name(&found, it)),
            [Some("0"), Some("3"), Some("5"), None]
        );
        assert_eq!(found.disagreements().unwrap().len(), 0);
    }
}

#[test]
fn a_union_does_not_swallow_a_large_kind_that_nobody_labelled() {
    // Two of the first family's three groups share a label, as do all of the other families'.
    let known = (0..240).filter(|it| !(40..60).contains(it)).map(|it| (it, it / 60));
    let found = cluster(&families()).about(12).known(known).run().unwrap();
    let labels = found.best().labels();
    assert_eq!((found.best().members(labels[50]).len(), name(&found, 50)), (20, None));
    assert_eq!(found.best().members(labels[100]).len(), 60);
}

#[test]
fn labels_of_one_kind_only_name() {
    let (graph, known) = (families(), (0..240).step_by(5).map(|it| (it, "a")));
    let (plain, found) =
        (cluster(&graph).run().unwrap(), cluster(&graph).known(known).run().unwrap());
    assert_eq!((found.best().labels(), name(&found, 1)), (plain.best().labels(), Some("a")));
}

#[test]
fn the_root_may_lie_beyond_the_resolutions() {
    let graph = ring_of_cliques(8, 5);
    let found = cluster(&graph).resolutions([1.0, 2.0]).known([(0, "a"), (20, "b")]).run().unwrap();
    assert_eq!(found.best().partition(), blocks(40, 5));
}

#[test]
fn a_few_wrong_labels_are_listed_and_change_nothing() {
    let graph = planted_blocks(200, 40, [0.4, 0.01]);
    let kind = |node: u32| (node / 40 + u32::from([8, 96, 164].contains(&node))) % 5;
    let found = cluster(&graph).known((0..200).step_by(4).map(|it| (it, kind(it)))).run().unwrap();
    assert_eq!(found.best().partition(), blocks(200, 40));
    let listed =
        found.disagreements().unwrap().map(|it| (it.node, it.known, found.best().name(it.label)));
    assert_eq!(
        Vec::from_iter(listed),
        [(8, "1", Some("0")), (96, "3", Some("2")), (164, "0", Some("4"))]
    );
}

#[test]
fn an_annotation_only_names() {
    let graph = ring_of_cliques(8, 5);
    let values = [(0, "b"), (1, "a"), (2, "b"), (5, "y"), (6, "x"), (999, "elsewhere")];
    let (plain, found) =
        (cluster(&graph).run().unwrap(), cluster(&graph).annotate(values).run().unwrap());
    assert_eq!(found.best().labels(), plain.best().labels());
    assert_eq!([4, 9, 10].map(|it| name(&found, it)), [Some("b"), Some("x + y"), None]);
    assert_eq!(found.branch(0).unwrap().name(), Some("b + a"));
    assert!(found.disagreements().is_none());
}

#[test]
fn labels_that_do_not_fit_the_graph_are_refused() {
    let graph = ring_of_cliques(4, 5);
    let error = |known: &[(u32, &str)]| cluster(&graph).known(known.to_vec()).check().unwrap_err();
    assert!(matches!(error(&[(0, "a"), (20, "b")]), Error::UnknownLabelledNode(id) if id == "20"));
    assert!(matches!(error(&[(3, "a"), (3, "b")]), Error::TwoLabels(id) if id == "3"));
    assert!(matches!(error(&[]), Error::NoSharedNode(_)));
}

#[test]
fn the_runner_up_gets_the_most_of_a_nodes_ties_that_leave() {
    let graph = planted_blocks(200, 40, [0.4, 0.02]);
    let found = cluster(&graph).run().unwrap();
    let labels = found.best().labels();
    for node in 0..200 {
        let ties = |label| {
            graph.neighbors(node).iter().filter(|&&it| labels[it as usize] == label).count()
        };
        let others = found.best().labels_by_size().filter(|&it| it != labels[node as usize]);
        let most = others.map(ties).max().filter(|&it| it > 0);
        let share = most.map(|it| (it as f64 / graph.neighbors(node).len() as f64) as f32);
        assert_eq!(found.runner_up(node).map(|it| (ties(it.0), it.1)), most.zip(share));
    }
}
