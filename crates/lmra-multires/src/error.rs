//! Why a scan failed.

use std::error::Error;

use lmra_core::Cancel;
use lmra_measures::MeasureError;

use crate::{MAX_REPLICAS, MAX_RESOLUTIONS};

/// Why a scan or a comparison of replicas gave no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ScanError {
    /// There is no range and no list of resolutions, or the list is empty.
    #[error("there is nothing to scan: give a range or a list of resolutions")]
    NoResolutions,
    /// The range or list holds more than [`MAX_RESOLUTIONS`].
    #[error("a scan takes at most {MAX_RESOLUTIONS} resolutions; ask for fewer steps")]
    TooManyResolutions,
    /// A resolution is negative, not finite, or not a value of the solver's type.
    #[error("{0} is not a resolution that this solver takes")]
    InvalidResolution(f64),
    /// An end of the range is not positive and finite, or the ends are the wrong way round.
    #[error("a range of resolutions needs 0 < low <= high, found {low} to {high}")]
    #[non_exhaustive]
    InvalidRange {
        /// The low end given.
        low: f64,
        /// The high end given.
        high: f64,
    },
    /// The number of steps per decade is 0.
    #[error("a range needs at least one step per decade")]
    NoSteps,
    /// The unit of resolution is not positive and finite.
    #[error("the unit of resolution must be positive and finite, found {0}")]
    InvalidUnit(f64),
    /// The axis is NaN at a resolution.
    #[error("the axis for persistence has no position for the resolution {0}")]
    InvalidAxis(f64),
    /// The number of replicas is 0 or above [`MAX_REPLICAS`].
    #[error("the number of replicas must be from 1 to {MAX_REPLICAS}, found {0}")]
    InvalidReplicas(usize),
    /// The shard's number is not below the number of shards.
    #[error("there is no shard {index} among {count}, which are numbered from 0")]
    #[non_exhaustive]
    InvalidShard {
        /// The shard asked for.
        index: usize,
        /// The number of shards.
        count: usize,
    },
    /// A tracked node does not exist.
    #[error("cannot track node {node}: there are {node_count} nodes, numbered from 0")]
    #[non_exhaustive]
    UnknownNode {
        /// The node asked for.
        node: u32,
        /// The number of nodes.
        node_count: usize,
    },
    /// A local scan has no node to start from.
    #[error("a local scan needs at least one node to track")]
    NothingTracked,
    /// The solver returned an error, which is this one's source.
    #[error("the solver failed at resolution {resolution}")]
    #[non_exhaustive]
    Solver {
        /// Where it failed.
        resolution: f64,
        /// The solver's own error.
        source: Box<dyn Error + Send + Sync>,
    },
    /// A partition has the wrong number of nodes.
    #[error("a partition at resolution {resolution} has {found} nodes, not {expected}")]
    #[non_exhaustive]
    WrongNodeCount {
        /// The partition's resolution.
        resolution: f64,
        /// The nodes that every partition must have.
        expected: usize,
        /// The nodes that it has.
        found: usize,
    },
    /// An energy is NaN or infinite.
    #[error("a solution has the energy {0}; an energy must be finite")]
    NonFiniteEnergy(f64),
    /// A local solver's community lacks the node asked about, or holds one that does not exist.
    #[error(
        "the community found for node {node} at resolution {resolution} lacks that node, \
         or holds one that does not exist"
    )]
    #[non_exhaustive]
    InvalidCommunity {
        /// The node asked about.
        node: u32,
        /// The resolution asked about.
        resolution: f64,
    },
    /// Partitions could not be compared.
    #[error(transparent)]
    Measure(#[from] MeasureError),
    /// No community was allowed any node.
    #[error("the largest size of a community must be at least 1")]
    ZeroMaxSize,
    /// The smallest size of a community is above the largest.
    #[error("the smallest size of a community, {min_size}, is above the largest, {max_size}")]
    #[non_exhaustive]
    ConflictingSizes {
        /// The smallest size asked for.
        min_size: usize,
        /// The largest size asked for.
        max_size: usize,
    },
    /// About 0 communities were asked for.
    #[error("the number of communities to aim for must be at least 1")]
    ZeroCommunities,
    /// The scan was cancelled.
    #[error("the scan was cancelled")]
    Cancelled,
}

/// The error of a solver that stands in for another. A scan gives what it holds as its own.
#[doc(hidden)]
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Relayed(ScanError);

impl Relayed {
    pub fn invalid_resolution(resolution: f64) -> Self {
        Self(ScanError::InvalidResolution(resolution))
    }

    pub fn failure(resolution: f64, source: Box<dyn Error + Send + Sync>) -> Self {
        match source.downcast::<Self>() {
            Ok(relayed) => *relayed,
            Err(source) => Self(ScanError::Solver { resolution, source }),
        }
    }

    pub(crate) fn into_inner(self) -> ScanError {
        self.0
    }
}

pub(crate) fn check_cancel(cancel: &Cancel) -> Result<(), ScanError> {
    if cancel.is_cancelled() { Err(ScanError::Cancelled) } else { Ok(()) }
}
