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
        self.hierarchy.leaves = repeats.by_row(&self.hierarchy.leaves);
        self.hierarchy.facts.par_iter_mut().for_each(|facts| repeats.widen(&mut facts.nodes));
        let labels =
            Vec::from_iter(self.levels.iter_mut().map(|it| repeats.level(&mut it.division)));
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

    fn rows(&self, nodes: &[u32]) -> Vec<u32> {
        nodes.iter().flat_map(|&node| self.rows_of_nodes.nodes(node)).copied().collect()
    }

    fn widen(&self, nodes: &mut Arc<[u32]>) {
        let mut rows = self.rows(nodes);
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
        let starts = [0].into_iter().chain(level.ends.iter().copied());
        let rows = |(start, &end)| self.rows(&level.members[start as usize..end as usize]);
        let mut groups = Vec::from_iter(starts.zip(&level.ends).map(rows).enumerate());
        // Repeats can change which is the largest. Lone nodes stay last.
        let communities = &mut groups[..level.positions.len()];
        communities.sort_by_key(|it| Reverse(it.1.len()));
        level.stable = communities.iter().map(|it| level.stable[it.0]).collect();
        level.positions = communities.iter().map(|it| level.positions[it.0]).collect();
        level.resolutions = communities.iter().map(|it| level.resolutions[it.0]).collect();
        level.confidence = self.by_row(&level.confidence);
        level.labels = vec![0; self.nodes_of_rows.len()];
        (level.members, level.ends) = Default::default();
        let mut labels = vec![0; groups.len()];
        for (label, (old, rows)) in (0..).zip(groups) {
            labels[old] = label;
            rows.iter().for_each(|&row| level.labels[row as usize] = label);
            level.members.extend(rows);
            level.ends.push(level.members.len() as u32);
        }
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
