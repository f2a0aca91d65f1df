//! From a clustering of a table's distinct rows to one of all its rows, which may be in any order.

use std::cmp::Reverse;
use std::sync::Arc;

use lmra_core::Partition;
use rayon::prelude::*;

use super::Clustering;
use crate::groups::Groups;
use crate::result::Division;
use crate::{Community, Scan, Tracked};

impl Clustering {
    /// Gives each row all that its node has. Every node must have a row, and each of
    /// `tracked_rows` a tracked node. Measures stay those of the nodes.
    #[doc(hidden)]
    #[must_use]
    pub fn with_repeats(mut self, nodes_of_rows: &[u32], tracked_rows: &[u32]) -> Self {
        let mut counts = vec![0; self.scan.node_count()];
        nodes_of_rows.iter().for_each(|&node| counts[node as usize] += 1);
        let repeats =
            Repeats { nodes_of_rows, rows_of_nodes: Groups::with_sizes(nodes_of_rows, counts) };
        let leaves = repeats.by_row(self.hierarchy.members.leaves());
        self.hierarchy.members = self.hierarchy.members.with_leaves(leaves);
        let labels: Vec<_> =
            self.levels.par_iter_mut().map(|it| repeats.level(&mut it.division)).collect();
        self.runners_up.iter_mut().flatten().for_each(|it| it.0 = labels[self.best][it.0 as usize]);
        self.runners_up = repeats.by_row(&self.runners_up);
        repeats.scan(&mut self.scan, tracked_rows);
        self
    }
}

struct Repeats<'a> {
    nodes_of_rows: &'a [u32],
    rows_of_nodes: Groups,
}

impl Repeats<'_> {
    fn by_row<T: Copy>(&self, by_node: &[T]) -> Vec<T> {
        self.nodes_of_rows.iter().map(|&node| by_node[node as usize]).collect()
    }

    fn rows(&self, nodes: &[u32]) -> impl Iterator<Item = u32> {
        nodes.iter().flat_map(|&node| self.rows_of_nodes.nodes(node)).copied()
    }

    fn widen(&self, nodes: &mut Arc<[u32]>) {
        let mut rows = Vec::from_iter(self.rows(nodes));
        // This sort merges the runs that it finds.
        rows.sort();
        match Arc::get_mut(nodes).filter(|it| it.len() == rows.len()) {
            Some(nodes) => nodes.copy_from_slice(&rows),
            None => *nodes = rows.into(),
        }
    }

    fn partition(&self, partition: &mut Arc<Partition>) {
        *partition = Arc::new(self.by_row(partition.labels()).into());
    }

    fn communities(&self, communities: &mut [Community]) {
        communities.par_iter_mut().for_each(|it| self.widen(&mut it.statistics.nodes));
    }

    /// Returns the new label for each old one.
    fn level(&self, level: &mut Division) -> Vec<u32> {
        let groups = Vec::from_iter(level.groups());
        let size = |&label: &u32| -> usize {
            groups[label as usize].iter().map(|&it| self.rows_of_nodes.nodes(it).len()).sum()
        };
        // Repeats can change which is the largest. Lone nodes stay last.
        let mut order = Vec::from_iter(0..groups.len() as u32);
        order[..level.positions.len()].sort_by_cached_key(|it| Reverse(size(it)));
        let (mut members, mut ends) = (Vec::with_capacity(self.nodes_of_rows.len()), Vec::new());
        let mut labels = vec![0; order.len()];
        for (label, &old) in (0..).zip(&order) {
            labels[old as usize] = label;
            members.extend(self.rows(groups[old as usize]));
            ends.push(members.len() as u32);
        }
        (level.members, level.ends) = (members, ends);
        let communities = || order[..level.positions.len()].iter().map(|&it| it as usize);
        (level.stable, level.resolutions, level.positions) = (
            communities().map(|it| level.stable[it]).collect(),
            communities().map(|it| level.resolutions[it]).collect(),
            communities().map(|it| level.positions[it]).collect(),
        );
        level.confidence = self.by_row(&level.confidence);
        level.labels = self.by_row(&level.labels);
        level.labels.iter_mut().for_each(|label| *label = labels[*label as usize]);
        labels
    }

    fn scan(&self, scan: &mut Scan, tracked_rows: &[u32]) {
        scan.steps.par_iter_mut().for_each(|step| {
            self.partition(&mut step.partition);
            step.measures.node_cnmi = self.by_row(&step.measures.node_cnmi);
        });
        scan.scales.iter_mut().for_each(|scale| self.partition(&mut scale.plateau.partition));
        self.communities(&mut scan.communities);
        scan.owners = self.by_row(&scan.owners);
        scan.tracked = tracked_rows.iter().filter_map(|&row| self.tracked(scan, row)).collect();
    }

    fn tracked(&self, scan: &Scan, row: u32) -> Option<Tracked> {
        let node = self.nodes_of_rows[row as usize];
        let mut tracked = scan.tracked.iter().find(|it| it.index == node)?.clone();
        tracked.index = row;
        tracked.profile.iter_mut().for_each(|step| self.widen(&mut step.nodes));
        self.communities(&mut tracked.best);
        Some(tracked)
    }
}
