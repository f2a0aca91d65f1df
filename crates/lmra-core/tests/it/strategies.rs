use std::collections::BTreeSet;

use lmra_core::strategies::{partitions, partitions_of_same_nodes};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{TestCaseError, TestError, TestRunner};

#[test]
fn partitions_cover_every_node_count_and_community_count() {
    let mut runner = TestRunner::new(crate::seeded());
    let shapes: BTreeSet<_> = (0..1000)
        .map(|_| partitions(0..=4).new_tree(&mut runner).unwrap().current())
        .map(|partition| (partition.node_count(), partition.community_count()))
        .collect();
    let possible = (1..=4).flat_map(|nodes| (1..=nodes).map(move |count| (nodes, count)));
    assert_eq!(shapes, possible.chain([(0, 0)]).collect());
}

#[test]
fn partitions_shrink_to_the_fewest_nodes_in_one_community() {
    let mut runner = TestRunner::new(crate::seeded());
    let result = runner.run(&partitions(3..=30), |_| Err(TestCaseError::fail("always")));
    let Err(TestError::Fail(_, smallest)) = result else { panic!("{result:?}") };
    assert_eq!(smallest.labels(), [0; 3]);
}

#[test]
fn several_partitions_shrink_together_to_the_nodes_that_matter() {
    let mut runner = TestRunner::new(crate::seeded());
    let result = runner.run(&partitions_of_same_nodes(0..=60, 2..=5), |all| {
        assert!(all.iter().all(|partition| partition.node_count() == all[0].node_count()));
        if all[0] == all[1] { Ok(()) } else { Err(TestCaseError::fail("they differ")) }
    });
    let Err(TestError::Fail(_, smallest)) = result else { panic!("{result:?}") };
    assert_eq!((smallest.len(), smallest[0].node_count()), (2, 2), "{smallest:?}");
}
