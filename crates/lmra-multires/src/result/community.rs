//! Stable communities.

use std::sync::Arc;

use super::Ids;

/// All of a [`Community`] that does not depend on node ids.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Statistics {
    pub(crate) nodes: Arc<[u32]>,
    pub(crate) resolution: f64,
    pub(crate) range: (f64, f64),
    pub(crate) persistence: f64,
    pub(crate) agreement: f64,
    pub(crate) cut_off: bool,
    pub(crate) parent: Option<usize>,
}

/// A set of nodes that replicas agree on over a range of resolutions, and that the scan's
/// [null models](crate::Scan::null_models), if any, do not explain.
#[derive(Clone, Debug, PartialEq)]
pub struct Community<K = u32> {
    pub(crate) statistics: Statistics,
    pub(crate) ids: Ids<K>,
}

impl<K> Community<K> {
    /// The number of nodes; at least three.
    pub fn node_count(&self) -> usize {
        self.indices().len()
    }

    /// The nodes' indices, in rising order.
    pub fn indices(&self) -> &[u32] {
        &self.statistics.nodes
    }

    /// A resolution at which exactly these nodes were found together.
    pub fn resolution(&self) -> f64 {
        self.statistics.resolution
    }

    /// The lowest and the highest resolution scanned at which it holds.
    pub fn range(&self) -> (f64, f64) {
        self.statistics.range
    }

    /// The width of the resolutions at which it holds, along the scan's
    /// [axis](crate::ScanOptions::axis), each weighted by the agreement there.
    /// On the default axis, 1 is full agreement over a factor of ten.
    pub fn persistence(&self) -> f64 {
        self.statistics.persistence
    }

    /// The share of replicas that contain it, from 0 to 1, averaged over its range.
    /// A replica with a close match counts in part.
    pub fn agreement(&self) -> f64 {
        self.statistics.agreement
    }

    /// Whether it reaches an end of the scan, so that its range and persistence may be too low.
    pub fn is_cut_off(&self) -> bool {
        self.statistics.cut_off
    }

    /// The smallest stable community that holds all its nodes, if there is one, as a position in
    /// [`Scan::communities`](crate::Scan::communities); after a local scan, in
    /// [`Tracked::best`](crate::Tracked::best).
    pub fn parent(&self) -> Option<usize> {
        self.statistics.parent
    }

    pub(crate) fn with_ids<J>(self, ids: &Ids<J>) -> Community<J> {
        Community { statistics: self.statistics, ids: ids.clone() }
    }
}

impl<K: Clone> Community<K> {
    /// The nodes' ids, in order of their indices.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = K> + Clone {
        self.ids.of(self.indices())
    }
}

/// A node's strongest community, as a scan stores it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Owner {
    pub(crate) position: u32,
    pub(crate) confidence: f32,
}

/// A node's strongest stable community.
#[derive(Debug)]
pub struct OwnCommunity<'a, K = u32> {
    pub(crate) community: &'a Community<K>,
    pub(crate) owner: Owner,
}

impl<K> Clone for OwnCommunity<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for OwnCommunity<'_, K> {}

impl<'a, K> OwnCommunity<'a, K> {
    /// The community, which has the node's own range of resolutions.
    pub fn community(&self) -> &'a Community<K> {
        self.community
    }

    /// The community's position in [`Scan::communities`](crate::Scan::communities).
    pub fn position(&self) -> usize {
        self.owner.position as usize
    }

    /// How sure the node's membership is, from 0 to 1: the community's
    /// [agreement](Community::agreement), times the share of its range over which the
    /// representative replica keeps the node with most of the others.
    pub fn confidence(&self) -> f64 {
        self.owner.confidence.into()
    }
}
