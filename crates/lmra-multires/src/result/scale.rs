//! Scales, and the transitions between them.

use std::sync::Arc;

use lmra_core::Partition;
use lmra_core::support::communities_and_lone_nodes;

use super::Ids;

/// All of a [`Scale`] that does not depend on node ids.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plateau {
    pub(crate) resolution: f64,
    pub(crate) range: (f64, f64),
    pub(crate) score: f64,
    pub(crate) cut_off: bool,
    pub(crate) partition: Arc<Partition>,
}

/// A partition whose communities hold across replicas and over a range of resolutions.
#[derive(Clone, Debug, PartialEq)]
pub struct Scale<K = u32> {
    pub(crate) plateau: Plateau,
    pub(crate) ids: Ids<K>,
}

impl<K> Scale<K> {
    /// The resolution at which [`partition`](Self::partition) was found.
    pub fn resolution(&self) -> f64 {
        self.plateau.resolution
    }

    /// The lowest and the highest resolution scanned at which most of its communities hold.
    pub fn range(&self) -> (f64, f64) {
        self.plateau.range
    }

    /// How good an answer it is, from 0 to 1: the fourth root of its merit, times its mean ARI with the
    /// partitions of all resolutions, each weighted by its merit. Merit is the mean
    /// over the nodes of the share of edges that their community explains, times its squared stability.
    pub fn score(&self) -> f64 {
        self.plateau.score
    }

    /// Whether the scale reaches an end of the scan, so that its range and score may be too low.
    pub fn is_cut_off(&self) -> bool {
        self.plateau.cut_off
    }

    /// The number of communities, single nodes included.
    pub fn community_count(&self) -> usize {
        self.partition().community_count()
    }

    /// The counts for people to read, as in `5 communities and 1,500 lone nodes`.
    pub fn counts(&self) -> String {
        communities_and_lone_nodes(self.partition().sizes().into_iter().map(|size| size as usize))
    }

    /// The communities, by node index.
    pub fn partition(&self) -> &Partition {
        &self.plateau.partition
    }

    pub(crate) fn with_ids<J>(self, ids: &Ids<J>) -> Scale<J> {
        Scale { plateau: self.plateau, ids: ids.clone() }
    }
}

impl<K: Clone> Scale<K> {
    /// Each node's id with its community's label, in order of node index.
    pub fn membership(&self) -> impl ExactSizeIterator<Item = (K, u32)> + Clone {
        let labels = self.partition().labels();
        self.ids.first(labels.len()).zip(labels.iter().copied())
    }

    /// The ids in each community, in order of label. Takes O(nodes) time and memory.
    pub fn communities(&self) -> Vec<Vec<K>> {
        self.partition().communities().iter().map(|nodes| self.ids.of(nodes).collect()).collect()
    }
}

/// A resolution at which the structure changes: a peak of VI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transition {
    pub(crate) resolution: f64,
    pub(crate) vi: f64,
}

impl Transition {
    /// Where the peak is.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// The peak's height in bits: the VI between replicas, or between nearby resolutions
    /// if the replicas never differ.
    pub fn vi(&self) -> f64 {
        self.vi
    }
}
