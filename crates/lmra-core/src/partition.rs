//! A division of nodes into communities.

use std::hash::Hash;

/// Puts each of the nodes `0..node_count` in exactly one community.
///
/// Communities are numbered from 0 in the order of their first nodes, so two
/// partitions are equal exactly when they group the nodes alike. Nodes are
/// 32-bit numbers: a partition holds at most `u32::MAX` of them.
///
/// ```
/// use lmra_core::Partition;
///
/// let partition = Partition::from_labels(["red", "blue", "red"]);
/// assert_eq!(partition.labels(), [0, 1, 0]);
/// assert_eq!(partition, Partition::from(vec![9, 4, 9]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Partition {
    labels: Vec<u32>,
    community_count: usize,
}

impl Partition {
    /// Groups the nodes that have equal labels, of any type.
    ///
    /// Takes O(nodes) time. `Partition::from(Vec<u32>)` does the same in place, and faster.
    pub fn from_labels<L: Hash + Eq>(labels: impl IntoIterator<Item = L>) -> Self {
        let mut numbers = foldhash::HashMap::default();
        let labels = labels
            .into_iter()
            .map(|label| {
                let next = numbers.len() as u32;
                *numbers.entry(label).or_insert(next)
            })
            .collect();
        Self { labels, community_count: numbers.len() }
    }

    /// `labels` are those of a partition with so many communities.
    pub(crate) fn from_numbered(labels: Vec<u32>, community_count: usize) -> Self {
        Self { labels, community_count }
    }

    /// The partition with every node alone.
    pub fn singletons(node_count: usize) -> Self {
        Self {
            labels: (0..node_count).map(|node| node as u32).collect(),
            community_count: node_count,
        }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of communities, q. None is empty.
    pub fn community_count(&self) -> usize {
        self.community_count
    }

    /// Each node's community, a number below [`community_count`](Self::community_count).
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// Gives up the vector behind [`labels`](Self::labels).
    pub fn into_labels(self) -> Vec<u32> {
        self.labels
    }

    /// Each community's number of nodes. Takes O(nodes) time.
    pub fn sizes(&self) -> Vec<u32> {
        const LANES: usize = 4;
        let mut sizes = vec![0; self.community_count];
        let mut rest = &self.labels[..];
        // In large communities, each count would wait for the one before it.
        if 16 * LANES * sizes.len() < rest.len() {
            let (rows, mut lanes);
            ((rows, rest), lanes) = (rest.as_chunks::<LANES>(), vec![[0; LANES]; sizes.len()]);
            for row in rows {
                (0..LANES).for_each(|lane| lanes[row[lane] as usize][lane] += 1);
            }
            sizes = lanes.iter().map(|counts| counts.iter().sum()).collect();
        }
        rest.iter().for_each(|&label| sizes[label as usize] += 1);
        sizes
    }

    /// Each community's nodes, in rising order. Takes O(nodes) time and memory.
    pub fn communities(&self) -> Vec<Vec<u32>> {
        let mut communities: Vec<_> =
            self.sizes().into_iter().map(|size| Vec::with_capacity(size as usize)).collect();
        for (node, &label) in self.labels.iter().enumerate() {
            communities[label as usize].push(node as u32);
        }
        communities
    }
}

impl From<Vec<u32>> for Partition {
    fn from(mut labels: Vec<u32>) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let highest = labels.iter().copied().max().unwrap_or(0) as usize;
        // A table indexed by label would be out of proportion to the input.
        if highest / 4 > labels.len() {
            return Self::from_labels(labels);
        }
        let mut numbers = vec![UNSEEN; highest + 1];
        let mut next = 0;
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            let is_new = *number == UNSEEN;
            *number = if is_new { next } else { *number };
            next += u32::from(is_new);
            *label = *number;
        }
        Self { labels, community_count: next as usize }
    }
}

impl AsRef<[u32]> for Partition {
    fn as_ref(&self) -> &[u32] {
        &self.labels
    }
}
