//! Lists nodes label by label.

use std::ops::Range;

/// Nodes sorted by their labels. A node's place in this order is its rank.
#[derive(Debug, Default)]
pub(crate) struct Members {
    nodes: Vec<u32>,
    /// Each label's first rank, and then the number of nodes.
    starts: Vec<u32>,
}

impl Members {
    pub(crate) fn sort(&mut self, labels: &[u32]) {
        self.starts.clear();
        self.starts.resize(labels.iter().max().map_or(0, |&highest| highest as usize + 1) + 2, 0);
        for &label in labels {
            self.starts[label as usize + 2] += 1;
        }
        let mut total = 0;
        for count in &mut self.starts {
            total += *count;
            *count = total;
        }
        self.nodes.resize(labels.len(), 0);
        // Each label counts up in the next label's place, and leaves that one's start there.
        for (node, &label) in labels.iter().enumerate() {
            let rank = &mut self.starts[label as usize + 1];
            self.nodes[*rank as usize] = node as u32;
            *rank += 1;
        }
    }

    pub(crate) fn nodes(&self) -> &[u32] {
        &self.nodes
    }

    /// Cuts the ranks into runs of whole labels, all but the last with at least `size` nodes.
    pub(crate) fn runs(&self, size: u32) -> impl Iterator<Item = Range<u32>> {
        let count = self.nodes.len() as u32;
        let from = move |start: u32| {
            let after = self.starts.partition_point(|&it| it < start.saturating_add(size.max(1)));
            (start < count).then(|| start..self.starts.get(after).copied().unwrap_or(count))
        };
        std::iter::successors(from(0), move |run| from(run.end))
    }

    #[inline(always)]
    pub(crate) fn ranks(&self, label: u32) -> Range<u32> {
        self.starts[label as usize]..self.starts[label as usize + 1]
    }
}
