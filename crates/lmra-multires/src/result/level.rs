//! One of a clustering's nested partitions.

use std::borrow::Cow;
use std::sync::Arc;

use lmra_core::Partition;
use lmra_core::support::communities_and_lone_nodes;
use lmra_measures::Labels;

use super::Ids;

/// All of a [`Level`] that does not depend on node ids.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Division {
    pub(crate) resolution: f64,
    pub(crate) range: (f64, f64),
    pub(crate) cut_off: bool,
    pub(crate) score: f64,
    pub(crate) modularity: Option<f64>,
    pub(crate) significant: bool,
    pub(crate) labels: Vec<u32>,
    pub(crate) confidence: Vec<f32>,
    /// The nodes of one community after another, the largest first, each with its most central
    /// node first. A community's place in this order is its rank.
    pub(crate) members: Vec<u32>,
    /// Where each community ends in `members`.
    pub(crate) ends: Vec<u32>,
    /// These three go by rank, and end where the lone nodes begin.
    pub(crate) stable: Vec<bool>,
    pub(crate) positions: Vec<usize>,
    pub(crate) resolutions: Vec<f64>,
    /// By label, for every label that was ever given out.
    pub(crate) ranks: Vec<Option<u32>>,
    /// By rank. Empty if no community has a name.
    pub(crate) names: Vec<Option<Arc<str>>>,
}

impl Division {
    /// Each community's nodes, largest first.
    pub(crate) fn groups(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.ends.len()).map(|rank| self.group(rank))
    }

    fn group(&self, rank: usize) -> &[u32] {
        let start = rank.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.members[start as usize..self.ends[rank] as usize]
    }

    fn rank(&self, label: u32) -> Option<usize> {
        Some((*self.ranks.get(label as usize)?)? as usize)
    }
}

/// One partition of a [`Clustering`](crate::Clustering). Each of its communities lies wholly
/// within one of the level before it. Labels count from 0, largest community first, unless they
/// continue those of an earlier result: then they are in any order, and may have gaps.
#[derive(Clone, Debug, PartialEq)]
pub struct Level<K = u32> {
    pub(crate) division: Division,
    pub(crate) ids: Ids<K>,
}

impl<K> Level<K> {
    /// The typical resolution at which its communities were found. Each may have its own.
    /// It is never coarser than that of the level before.
    pub fn resolution(&self) -> f64 {
        self.division.resolution
    }

    /// The resolution at which the community with this label was found, unless it is a lone node.
    pub fn resolution_of(&self, label: u32) -> Option<f64> {
        self.division.resolutions.get(self.division.rank(label)?).copied()
    }

    /// The lowest and the highest resolution scanned at which most of its communities hold.
    pub fn range(&self) -> (f64, f64) {
        self.division.range
    }

    /// How good an answer it is, from 0 to 1; see [`Scale::score`](crate::Scale::score).
    pub fn score(&self) -> f64 {
        self.division.score
    }

    /// Newman's modularity at γ = 1, without the edges' directions, if there is a graph.
    /// Negative edges count the other way round.
    pub fn modularity(&self) -> Option<f64> {
        self.division.modularity
    }

    /// For the best level, whether it has any [stable](Self::is_stable) community. For another,
    /// whether over a tenth of the nodes are in stable ones that the next level towards the best
    /// lacks. If not, it is a division for those who need one.
    pub fn is_significant(&self) -> bool {
        self.division.significant
    }

    /// The number of communities, lone nodes included.
    pub fn community_count(&self) -> usize {
        self.division.ends.len()
    }

    /// The counts for people to read, as in `5 communities and 1,500 lone nodes`.
    pub fn counts(&self) -> String {
        communities_and_lone_nodes(self.division.groups().map(<[u32]>::len))
    }

    /// The labels that are in use, largest community first.
    pub fn labels_by_size(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.division.groups().map(|nodes| self.labels()[nodes[0] as usize])
    }

    /// The label that the next new community would get. All others are lower, also those of
    /// communities that are gone, which are never given out again.
    pub fn next_label(&self) -> u32 {
        self.division.ranks.len() as u32
    }

    /// The [name](crate::Branch::name) of the community with this label, if it has one.
    pub fn name(&self, label: u32) -> Option<&str> {
        self.division.names.get(self.division.rank(label)?)?.as_deref()
    }

    /// Each node's community, by node index.
    pub fn labels(&self) -> &[u32] {
        &self.division.labels
    }

    /// How sure each node's label is, from 0 to 1, by node index: the geometric mean of two
    /// things, the mean Jaccard index of its community with those that it has at nearby resolutions,
    /// and the share of its edge weight that stays inside.
    /// It ranks nodes by their risk of being misplaced, and is no probability.
    pub fn confidence(&self) -> &[f32] {
        &self.division.confidence
    }

    /// The indices of the nodes with this label, most central first: by their edge weight inside
    /// the community, times their confidence. Empty if there is no such label.
    pub fn members(&self, label: u32) -> &[u32] {
        self.division.rank(label).map_or(&[], |rank| self.division.group(rank))
    }

    /// The place in the [tree](crate::Clustering::tree) of the community with this label, unless
    /// that is a lone node.
    pub fn tree_position(&self, label: u32) -> Option<usize> {
        self.division.positions.get(self.division.rank(label)?).copied()
    }

    /// Whether the community with this label is [stable](crate::Branch::is_stable). The nodes of
    /// any other have a label, but are in no community that can be trusted.
    pub fn is_stable(&self, label: u32) -> bool {
        self.division.rank(label).and_then(|rank| self.division.stable.get(rank)) == Some(&true)
    }

    /// The communities, for comparing with other partitions. A [`Partition`] numbers them by their
    /// first nodes, so its labels differ from [`labels`](Self::labels). Takes O(nodes) time and memory.
    pub fn partition(&self) -> Partition {
        self.labels().to_vec().into()
    }
}

impl<K: Clone> Level<K> {
    /// Each node's id with its label, in order of node index.
    pub fn membership(&self) -> impl ExactSizeIterator<Item = (K, u32)> + Clone {
        self.ids.first(self.labels().len()).zip(self.labels().iter().copied())
    }

    /// The ids of the [members](Self::members) of one community, most central first.
    pub fn community(&self, label: u32) -> impl ExactSizeIterator<Item = K> + Clone {
        self.ids.of(self.members(label))
    }

    /// The ids in each community, by label: a label that is no longer in use has none.
    /// Takes O(nodes + labels) time and memory.
    pub fn communities(&self) -> Vec<Vec<K>> {
        (0..self.next_label()).map(|label| self.community(label).collect()).collect()
    }
}

impl<K> Labels for Level<K> {
    fn to_partition(&self) -> Cow<'_, Partition> {
        Cow::Owned(self.partition())
    }
}
