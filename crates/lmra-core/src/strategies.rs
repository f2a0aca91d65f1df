//! Proptest strategies for partitions.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::Partition;

/// Partitions with a node count in `nodes`, from one community to nearly all nodes alone.
///
/// They shrink towards fewer nodes and fewer communities.
pub fn partitions(nodes: RangeInclusive<usize>) -> impl Strategy<Value = Partition> {
    nodes
        .prop_flat_map(|nodes| (Just(nodes), 1..=2 * nodes.max(1) as u32))
        .prop_flat_map(|(nodes, labels)| vec(0..labels, nodes))
        .prop_map(Partition::from)
}

/// As many [`partitions`] as `count` allows, all of the same nodes.
///
/// They shrink by dropping any node from all of them at once, and towards fewer partitions and
/// fewer communities.
pub fn partitions_of_same_nodes(
    nodes: RangeInclusive<usize>,
    count: RangeInclusive<usize>,
) -> impl Strategy<Value = Vec<Partition>> {
    // Nothing is drawn from an earlier draw, since `prop_flat_map` redraws all labels as it shrinks.
    let most_labels = 2 * nodes.end();
    let rows = vec(vec(any::<u16>(), *count.end()), nodes);
    (rows, vec(any::<u8>(), count)).prop_map(move |(rows, finenesses)| {
        let partition = |(column, &fineness): (usize, &u8)| {
            let labels = 1 + ((usize::from(fineness).pow(2) * most_labels) >> 16);
            Partition::from_labels(rows.iter().map(|row| (usize::from(row[column]) * labels) >> 16))
        };
        finenesses.iter().enumerate().map(partition).collect()
    })
}
