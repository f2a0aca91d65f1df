//! The profiles of single nodes.

use std::sync::Arc;

use lmra_measures::ClusterPair;

use super::Ids;
use crate::{Community, Ending, Spread, Waiver};

/// How well some pairs of one node's communities agree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LocalMeasures {
    cvi: Spread,
    cnmi: Spread,
    mutual_information: Spread,
}

impl LocalMeasures {
    /// Each pair comes with the number of times that it occurs.
    pub(crate) fn of(pairs: impl Iterator<Item = (ClusterPair, usize)> + Clone) -> Self {
        let spread = |measure: fn(&ClusterPair) -> f64| {
            Spread::of_repeated(pairs.clone().map(move |(pair, count)| (measure(&pair), count)))
        };
        Self {
            cvi: spread(ClusterPair::cvi),
            cnmi: spread(ClusterPair::cnmi),
            mutual_information: spread(ClusterPair::mutual_information),
        }
    }
}

/// One node's community at one resolution, as in section VI C of Ronhovde and Nussinov.
/// Information is in bits.
///
/// Replicas are paired as for a [`Step`](crate::Step).
#[derive(Clone, Debug, PartialEq)]
pub struct LocalStep<K = u32> {
    pub(crate) resolution: f64,
    pub(crate) size: Spread,
    pub(crate) entropy: Spread,
    pub(crate) measures: LocalMeasures,
    pub(crate) nearby: LocalMeasures,
    pub(crate) nodes: Arc<[u32]>,
    pub(crate) ids: Ids<K>,
}

impl<K> LocalStep<K> {
    /// The resolution.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// The number of nodes in the node's community, over the replicas.
    pub fn size(&self) -> Spread {
        self.size
    }

    /// The community's entropy, `H_a`.
    pub fn entropy(&self) -> Spread {
        self.entropy
    }

    /// The mutual information of the node's communities in two replicas, `I_ab`.
    pub fn mutual_information(&self) -> Spread {
        self.measures.mutual_information
    }

    /// The cluster variation of information between replicas; 0 if they all agree.
    pub fn cvi(&self) -> Spread {
        self.measures.cvi
    }

    /// The cluster NMI between replicas; 1 if they all agree. It can be negative.
    pub fn cnmi(&self) -> Spread {
        self.measures.cnmi
    }

    /// The CVI between the representative community and those of the neighbouring resolutions.
    pub fn nearby_cvi(&self) -> Spread {
        self.nearby.cvi
    }

    /// As [`nearby_cvi`](Self::nearby_cvi), for CNMI.
    pub fn nearby_cnmi(&self) -> Spread {
        self.nearby.cnmi
    }

    /// The indices of the node's community in the representative replica, in rising order.
    pub fn indices(&self) -> &[u32] {
        &self.nodes
    }

    /// A lone replica has nothing else to be compared with.
    pub(crate) fn set_nearby(&mut self, nearby: LocalMeasures, replica_count: usize) {
        self.nearby = nearby;
        if replica_count == 1 {
            self.measures = nearby;
        }
    }

    fn with_ids<J>(self, ids: &Ids<J>) -> LocalStep<J> {
        let Self { resolution, size, entropy, measures, nearby, nodes, .. } = self;
        LocalStep { resolution, size, entropy, measures, nearby, nodes, ids: ids.clone() }
    }
}

impl<K: Clone> LocalStep<K> {
    /// The ids of the node's community in the representative replica.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = K> + Clone {
        self.ids.of(self.indices())
    }
}

/// A tracked node's community at every resolution, and the best of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Tracked<K = u32> {
    pub(crate) index: u32,
    pub(crate) profile: Vec<LocalStep<K>>,
    pub(crate) best: Vec<Community<K>>,
    pub(crate) ending: Ending,
    pub(crate) ids: Ids<K>,
}

impl<K> Tracked<K> {
    /// The node's index.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The node's community at each resolution, finest first.
    pub fn profile(&self) -> &[LocalStep<K>] {
        &self.profile
    }

    /// The stable communities that hold the node, most persistent first. There may be none.
    pub fn best(&self) -> &[Community<K>] {
        &self.best
    }

    /// Why the profile ends where it does.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    pub(crate) fn with_ids<J>(self, ids: &Ids<J>) -> Tracked<J> {
        Tracked {
            index: self.index,
            profile: self.profile.into_iter().map(|step| step.with_ids(ids)).collect(),
            best: self.best.into_iter().map(|community| community.with_ids(ids)).collect(),
            ending: self.ending,
            ids: ids.clone(),
        }
    }
}

impl<K: Clone> Tracked<K> {
    /// The node's id.
    pub fn node(&self) -> K {
        self.ids.get(self.index)
    }
}

/// The result of a local scan: tracked nodes only. `K` is the type of the nodes' ids.
#[derive(Clone, Debug, PartialEq)]
pub struct LocalScan<K = u32> {
    pub(crate) tracked: Vec<Tracked<K>>,
    pub(crate) resolution_name: String,
    pub(crate) null_models: Vec<String>,
    pub(crate) waivers: Vec<Waiver>,
    pub(crate) advice: Option<String>,
}

impl<K> LocalScan<K> {
    /// The tracked nodes, in the order given.
    pub fn tracked(&self) -> &[Tracked<K>] {
        &self.tracked
    }

    /// What to call the resolution in a report, such as `γ`.
    pub fn resolution_name(&self) -> &str {
        &self.resolution_name
    }

    /// As [`Scan::waivers`](crate::Scan::waivers).
    pub fn waivers(&self) -> &[Waiver] {
        &self.waivers
    }

    /// As [`Scan::advice`](crate::Scan::advice).
    pub fn advice(&self) -> Option<&str> {
        self.advice.as_deref()
    }

    /// Attaches [`advice`](Self::advice), for a caller that knows the data and the method.
    #[doc(hidden)]
    #[must_use]
    pub fn with_advice(self, advice: Option<&str>) -> Self {
        Self { advice: advice.map(str::to_owned), ..self }
    }

    /// As [`Scan::null_models`](crate::Scan::null_models).
    pub fn null_models(&self) -> &[String] {
        &self.null_models
    }

    /// Gives each node the id that `id` returns for its index.
    /// Asks only about the nodes that the result mentions.
    pub fn with_ids<J>(self, mut id: impl FnMut(u32) -> J) -> LocalScan<J> {
        let steps = self.tracked.iter().flat_map(|tracked| &tracked.profile);
        let mut mentioned: Vec<_> = steps.flat_map(LocalStep::indices).copied().collect();
        mentioned.extend(self.tracked.iter().map(Tracked::index));
        mentioned.sort_unstable();
        mentioned.dedup();
        let ids = Ids::Some(mentioned.into_iter().map(|index| (index, id(index))).collect());
        let tracked = self.tracked.into_iter().map(|tracked| tracked.with_ids(&ids)).collect();
        LocalScan {
            tracked,
            resolution_name: self.resolution_name,
            null_models: self.null_models,
            waivers: self.waivers,
            advice: self.advice,
        }
    }
}

impl<K: Clone> LocalScan<K> {
    /// Replaces the id of each node that the result mentions with what `rename` returns for it.
    pub fn map_ids<J>(self, mut rename: impl FnMut(K) -> J) -> LocalScan<J> {
        // There is at least one tracked node, and all share one table.
        let ids = self.tracked[0].ids.clone();
        self.with_ids(|index| rename(ids.get(index)))
    }
}
