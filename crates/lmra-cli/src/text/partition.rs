//! One partition.

use std::cmp::Reverse;

use lmra::Partition;
use lmra::graph::Names;

use super::{Page, listed};
use crate::kept::Kept;

const SHOWN: usize = 20;

pub(crate) fn communities_and_lone_nodes(partition: &Partition) -> String {
    let sizes = partition.sizes().into_iter().map(|size| size as usize);
    lmra_core::support::communities_and_lone_nodes(sizes)
}

pub(crate) fn largest_communities(
    page: &mut Page,
    names: &Names,
    partition: &Partition,
    kept: &Kept,
) {
    let sizes = partition.sizes();
    let mut labels: Vec<_> = (0..sizes.len() as u32).filter(|&it| sizes[it as usize] > 1).collect();
    if labels.is_empty() {
        return;
    }
    labels.sort_by_key(|&label| Reverse(sizes[label as usize]));
    let rows = labels.iter().take(SHOWN).map(|label| {
        let size = sizes[*label as usize] as usize;
        let nodes = names.iter().zip(partition.labels()).filter(|node| node.1 == label);
        [kept.text(*label), size.to_string(), listed(nodes.map(|node| node.0), size)]
    });
    page.heading("Communities, largest first");
    page.table(["label", "size", "nodes"], rows);
    page.omitted(labels.len(), SHOWN);
}
