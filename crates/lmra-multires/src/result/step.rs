//! The global measures at one resolution.

use std::sync::Arc;

use lmra_core::Partition;

use crate::Spread;

/// How well some pairs of partitions agree.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Measures {
    pub(crate) mutual_information: Spread,
    pub(crate) vi: Spread,
    pub(crate) nmi: Spread,
    pub(crate) node_cnmi: Vec<i8>,
}

/// What the replicas found at one resolution, as in section VI B of Ronhovde and Nussinov.
/// Information is in bits.
///
/// Measures of pairs are averaged over all pairs of replicas. If more than 24 replicas differ,
/// each is paired with 24 others, which are drawn by content. The replicas' order never matters.
/// A lone replica is paired with the representatives of the neighbouring resolutions.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub(crate) resolution: f64,
    pub(crate) replica_count: usize,
    pub(crate) exhausted_count: usize,
    pub(crate) energy: Option<Spread>,
    pub(crate) community_count: Spread,
    pub(crate) entropy: Spread,
    pub(crate) measures: Measures,
    pub(crate) nearby_vi: Spread,
    pub(crate) nearby_nmi: Spread,
    pub(crate) score: f64,
    pub(crate) partition: Arc<Partition>,
}

impl Step {
    /// The resolution: γ, q or whatever the solver takes.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// The number of replicas.
    pub fn replica_count(&self) -> usize {
        self.replica_count
    }

    /// The number of replicas whose solve ran out of budget before it converged.
    pub fn exhausted_count(&self) -> usize {
        self.exhausted_count
    }

    /// The replicas' energy, if they all have one.
    pub fn energy(&self) -> Option<Spread> {
        self.energy
    }

    /// The replicas' number of communities, q.
    pub fn community_count(&self) -> Spread {
        self.community_count
    }

    /// The replicas' entropy, H.
    pub fn entropy(&self) -> Spread {
        self.entropy
    }

    /// The mutual information between replicas, I.
    pub fn mutual_information(&self) -> Spread {
        self.measures.mutual_information
    }

    /// The variation of information between replicas; 0 if they all agree.
    pub fn vi(&self) -> Spread {
        self.measures.vi
    }

    /// The normalised mutual information between replicas; 1 if they all agree.
    pub fn nmi(&self) -> Spread {
        self.measures.nmi
    }

    /// The VI between the representative and those of the neighbouring resolutions.
    /// Unlike [`vi`](Self::vi), it is informative for a solver that always agrees with itself.
    pub fn nearby_vi(&self) -> Spread {
        self.nearby_vi
    }

    /// As [`nearby_vi`](Self::nearby_vi), for NMI.
    pub fn nearby_nmi(&self) -> Spread {
        self.nearby_nmi
    }

    /// The [score](crate::Scale::score) that the representative would have as a scale.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// The representative replica: the one of lowest energy, and among equals the one with
    /// the lowest VI to the replicas it was paired with.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// Each node's mean CNMI between replicas, in hundredths, by node index. It is 100 where the
    /// node's community is always the same, even if the node is alone, and can be negative.
    pub fn node_cnmi(&self) -> &[i8] {
        &self.measures.node_cnmi
    }
}
