use lmra_core::Partition;
use proptest::collection::vec;
use proptest::prelude::*;

/// Small labels go through a table, and sparse ones through a hash map. Large communities are
/// counted another way.
fn label_lists() -> impl Strategy<Value = Vec<u32>> {
    let sparse = prop_oneof![0..3_u32, Just(1 << 31), Just(u32::MAX)];
    prop_oneof![
        vec(0..8_u32, 0..40),
        vec(0..100_u32, 0..40),
        vec(sparse, 0..40),
        vec(0..3_u32, 190..210)
    ]
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn communities_are_numbered_by_their_first_nodes(labels in label_lists()) {
        let firsts: Vec<_> = (0..labels.len())
            .filter(|&node| !labels[..node].contains(&labels[node]))
            .map(|node| labels[node])
            .collect();
        let number = |label| firsts.iter().position(|first| first == label).unwrap() as u32;
        let expected: Vec<_> = labels.iter().map(number).collect();

        let names = labels.iter().map(u32::to_string);
        for partition in [Partition::from_labels(names), Partition::from(labels.clone())] {
            prop_assert_eq!(partition.node_count(), labels.len());
            prop_assert_eq!(partition.community_count(), firsts.len());
            prop_assert_eq!(partition.as_ref(), &expected);
            prop_assert_eq!(&partition.into_labels(), &expected);
        }
    }

    #[test]
    fn sizes_and_members_agree_with_the_labels(partition in label_lists().prop_map(Partition::from)) {
        let members = |label| {
            let nodes = (0..).zip(partition.labels());
            nodes.filter(|&(_, &own)| own == label).map(|(node, _)| node).collect()
        };
        let expected: Vec<Vec<u32>> = (0..partition.community_count() as u32).map(members).collect();
        let sizes: Vec<_> = expected.iter().map(|nodes| nodes.len() as u32).collect();
        prop_assert_eq!(partition.communities(), expected);
        prop_assert_eq!(partition.sizes(), sizes);
    }
}

#[test]
fn partitions_are_equal_when_they_group_alike() {
    assert_eq!(Partition::singletons(3), Partition::from(vec![9, 2, 5]));
    assert_ne!(Partition::from(vec![0, 0, 1]), Partition::from(vec![0, 1, 1]));
}

#[test]
fn a_partition_of_no_nodes_has_no_communities() {
    for empty in
        [Partition::singletons(0), Partition::from(vec![]), Partition::from_labels([""; 0])]
    {
        assert_eq!(empty, Partition::default());
        assert_eq!(empty.community_count(), 0);
    }
}
