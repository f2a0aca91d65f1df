//! Entropy from the sizes of groups.

use crate::log_ratio;

/// Sizes below this are counted in a table. At most N/256 groups are larger.
const TABLE_SIZE: usize = 256;

/// How many groups there are of each size.
///
/// Summing by rising size takes one logarithm per distinct size, and makes the entropy
/// independent, to the last bit, of the order of the groups. That is what makes the
/// measures exactly symmetric, and exact for equal partitions.
pub(crate) struct SizeCounts {
    small: [u64; TABLE_SIZE],
    large: Vec<u32>,
}

impl SizeCounts {
    pub(crate) fn new() -> Self {
        Self { small: [0; TABLE_SIZE], large: Vec::new() }
    }

    pub(crate) fn of(sizes: impl IntoIterator<Item = u32>) -> Self {
        let mut counts = Self::new();
        sizes.into_iter().for_each(|size| counts.add(size));
        counts
    }

    #[inline]
    pub(crate) fn add(&mut self, size: u32) {
        match self.small.get_mut(size as usize) {
            Some(groups) => *groups += 1,
            None => self.large.push(size),
        }
    }

    pub(crate) fn node_count(&self) -> u64 {
        self.nodes_by_size().map(|(_, nodes)| nodes).sum()
    }

    pub(crate) fn entropy(mut self) -> f64 {
        self.large.sort_unstable();
        let node_count = self.node_count();
        self.nodes_by_size().fold(0.0, |sum, (size, nodes)| {
            sum + nodes as f64 / node_count as f64 * log_ratio(node_count, size)
        })
    }

    /// Each size that occurs, with the nodes in groups of that size.
    fn nodes_by_size(&self) -> impl Iterator<Item = (u64, u64)> {
        let large = self.large.chunk_by(u32::eq).map(|run| (run[0].into(), run.len() as u64));
        (0..)
            .zip(self.small.iter().copied())
            .chain(large)
            .map(|(size, groups)| (size, size * groups))
            .filter(|&(_, nodes)| nodes > 0)
    }
}
