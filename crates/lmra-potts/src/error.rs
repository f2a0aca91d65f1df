//! Why a problem could not be set up or solved.

use crate::Algorithm;

/// Why a problem could not be set up or solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PottsError {
    /// The resolution is negative, NaN or infinite.
    #[error("gamma must be a finite number that is 0 or more, not {0}")]
    InvalidGamma(f64),
    /// The energy would overflow.
    #[error("the energy overflows at gamma = {0:e}; scale gamma and the weights down")]
    EnergyOverflow(f64),
    /// Modularity was asked of a graph with negative weights.
    #[error("modularity has no meaning with negative weights; use the model apm or cpm")]
    SignedModularity,
    /// A partition does not have the graph's nodes.
    #[error("the graph has {graph} nodes, but the partition has {partition}")]
    #[non_exhaustive]
    NodeCountMismatch {
        /// The nodes in the graph.
        graph: usize,
        /// The nodes in the partition.
        partition: usize,
    },
    /// A node index is beyond the graph.
    #[error("the graph has no node with index {0}")]
    NoSuchNode(u32),
    /// Nodes were pinned without a partition to pin them to.
    #[error("pinned nodes need a starting partition that says where they belong")]
    PinsWithoutStart,
    /// The number of trials is 0 or beyond the limit.
    #[error("the number of trials must be from 1 to 1000000, not {0}")]
    InvalidTrials(usize),
    /// The effort is not positive, or beyond the limit.
    #[error("the effort must be above 0 and at most 1000000, not {0:?}")]
    InvalidEffort(f64),
    /// An option was given to an algorithm that has no use for it.
    #[error("the {algorithm} solver has no {option}")]
    #[non_exhaustive]
    UnusedOption {
        /// The option, in words.
        option: &'static str,
        /// The algorithm chosen.
        algorithm: Algorithm,
    },
    /// No partition has the number of communities asked for.
    #[error("the number of communities must be from {fewest} to {most} here, not {asked}")]
    #[non_exhaustive]
    ImpossibleCount {
        /// The number asked for.
        asked: usize,
        /// The fewest that the nodes and pins allow.
        fewest: usize,
        /// The most that they allow.
        most: usize,
    },
    /// A [`PairEnergy`](crate::PairEnergy) gave the edge between these nodes a NaN or infinite term.
    #[error(
        "the energy's attraction and relief must be finite, but are not for the edge from node {0} to node {1}"
    )]
    InvalidEdgeTerm(u32, u32),
    /// A [`PairEnergy`](crate::PairEnergy) gave this node a negative, NaN or infinite mass.
    #[error("the mass of node {0} must be a finite number that is 0 or more, not {1}")]
    InvalidMass(u32, f64),
    /// A text names no [`Model`](crate::Model).
    #[error("unknown model {0:?}; expected apm, cpm or modularity")]
    UnknownModel(String),
    /// A text names no [`Algorithm`].
    #[error("unknown solver {0:?}; expected multilevel, greedy, heat-bath or anneal")]
    UnknownAlgorithm(String),
}

pub(crate) fn check_gamma(gamma: f64) -> Result<(), PottsError> {
    if gamma.is_finite() && gamma >= 0.0 { Ok(()) } else { Err(PottsError::InvalidGamma(gamma)) }
}

pub(crate) fn check_node_count(graph: usize, partition: usize) -> Result<(), PottsError> {
    if graph == partition {
        Ok(())
    } else {
        Err(PottsError::NodeCountMismatch { graph, partition })
    }
}
