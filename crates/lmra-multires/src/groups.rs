//! A partition's communities as lists of nodes, and their overlaps with another partition.

use std::hint::select_unpredictable;

use lmra_core::Partition;
use lmra_measures::{for_each_overlap, jaccard};

/// The nodes of every community, in one flat array.
#[derive(Debug)]
pub(crate) struct Groups {
    nodes: Vec<u32>,
    starts: Vec<u32>,
}

/// The nodes that two communities share.
#[derive(Clone, Copy)]
pub(crate) struct Overlap {
    /// The community's label in the other partition.
    pub(crate) label: u32,
    pub(crate) shared: u32,
}

impl Groups {
    pub(crate) fn of(partition: &Partition) -> Self {
        Self::with_sizes(partition.labels(), partition.sizes())
    }

    /// `starts` comes with the number of nodes that have each label.
    pub(crate) fn with_sizes(labels: &[u32], mut starts: Vec<u32>) -> Self {
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut nodes = vec![0; labels.len()];
        for (node, &label) in labels.iter().enumerate().rev() {
            let start = &mut starts[label as usize];
            *start -= 1;
            nodes[*start as usize] = node as u32;
        }
        starts.push(end);
        Self { nodes, starts }
    }

    /// One community's nodes, in rising order.
    pub(crate) fn nodes(&self, label: u32) -> &[u32] {
        let label = label as usize;
        &self.nodes[self.starts[label] as usize..self.starts[label + 1] as usize]
    }

    /// The nodes of one community after another, and where each ends.
    pub(crate) fn into_nodes_and_ends(mut self) -> (Vec<u32>, Vec<u32>) {
        self.starts.remove(0);
        (self.nodes, self.starts)
    }

    /// All communities, in order of their labels.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|ends| &self.nodes[ends[0] as usize..ends[1] as usize])
    }
}

/// Counts how sets of nodes spread over the communities of one partition.
pub(crate) struct OverlapCounter<'a> {
    labels: &'a [u32],
    counts: Vec<u32>,
    overlaps: Vec<Overlap>,
}

impl<'a> OverlapCounter<'a> {
    pub(crate) fn new(partition: &'a Partition) -> Self {
        let counts = vec![0; partition.community_count()];
        Self { labels: partition.labels(), counts, overlaps: Vec::new() }
    }

    /// The communities that `nodes` meet, in order of first meeting. Takes O(`nodes`) time.
    pub(crate) fn count(&mut self, nodes: &[u32]) -> &[Overlap] {
        self.overlaps.clear();
        for &node in nodes {
            let label = self.labels[node as usize];
            let count = &mut self.counts[label as usize];
            if *count == 0 {
                self.overlaps.push(Overlap { label, shared: 0 });
            }
            *count += 1;
        }
        for overlap in &mut self.overlaps {
            overlap.shared = std::mem::take(&mut self.counts[overlap.label as usize]);
        }
        &self.overlaps
    }

    /// The community with the highest Jaccard index with `nodes`, and that index.
    /// `sizes` are those of the partition's communities.
    pub(crate) fn best_match(&mut self, nodes: &[u32], sizes: &[u32]) -> (u32, f64) {
        let index = |it: &Overlap| {
            (it.label, jaccard(nodes.len(), sizes[it.label as usize] as usize, it.shared as usize))
        };
        self.count(nodes).iter().map(index).fold((0, 0.0), |a, b| if b.1 > a.1 { b } else { a })
    }
}

/// For each community of `a`, and then of `b`: its size, and its highest Jaccard index with one of
/// the other partition.
pub(crate) fn closest(a: &Partition, b: &Partition) -> [Vec<(u32, f32)>; 2] {
    let [mut rows, mut columns] = [a, b].map(|it| vec![(0, 0.0_f32); it.community_count()]);
    let mut overlaps = Vec::with_capacity(rows.len().max(columns.len()));
    for_each_overlap(a, b, |row, column, shared| {
        rows[row as usize].0 += shared;
        columns[column as usize].0 += shared;
        overlaps.push([row, column, shared]);
    });
    for [row, column, shared] in overlaps {
        let (row, column) = (&mut rows[row as usize], &mut columns[column as usize]);
        let index = shared as f32 / (row.0 - shared + column.0) as f32;
        (row.1, column.1) = (row.1.max(index), column.1.max(index));
    }
    [rows, columns]
}

/// The community that holds more than half of `nodes`, or any that they meet if none does.
pub(crate) fn majority(nodes: &[u32], labels: &[u32]) -> Overlap {
    let label = leader(nodes, labels);
    Overlap { label, shared: count_in(label, nodes, labels) as u32 }
}

/// Its label alone. This is Boyer and Moore's majority vote, which needs no scratch space.
pub(crate) fn leader(nodes: &[u32], labels: &[u32]) -> u32 {
    let (mut label, mut lead) = (0, 0);
    for &node in nodes {
        let vote = labels[node as usize];
        label = select_unpredictable(lead == 0, vote, label);
        lead += 2 * isize::from(vote == label) - 1;
    }
    label
}

pub(crate) fn count_in(label: u32, nodes: &[u32], labels: &[u32]) -> usize {
    nodes.iter().filter(|&&node| labels[node as usize] == label).count()
}

/// The number of nodes in both of two rising lists.
pub(crate) fn shared_count(a: &[u32], b: &[u32]) -> usize {
    let (mut i, mut j, mut shared) = (0, 0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        shared += usize::from(x == y);
        i += usize::from(x <= y);
        j += usize::from(y <= x);
    }
    shared
}
