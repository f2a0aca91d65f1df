//! Why a scan of a graph failed.

use lmra_multires::ScanError;
use lmra_potts::PottsError;
use lmra_significance::NullChoice;
use lmra_timeline::TimelineError;

use crate::settings::MIN_SAMPLES;

/// Why a scan of a graph failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A tracked node is not in the graph. This holds its id, as `Debug` prints it.
    #[error("cannot track {0}: the graph has no such node")]
    UnknownNode(String),
    /// A node with a known label is not in the graph. This holds its id, as `Debug` prints it.
    #[error("there is a known label for {0}, but the graph has no such node")]
    UnknownLabelledNode(String),
    /// A node has two different known labels, or values to annotate with. This holds its id.
    #[error("the node {0} is given two different labels")]
    TwoLabels(String),
    /// The known labels, the annotation or the previous result, as this says, cover no node.
    #[error("no node of the graph is in {0}")]
    NoSharedNode(&'static str),
    /// The solver's settings do not fit together, or do not fit the graph.
    #[error(transparent)]
    Potts(#[from] PottsError),
    /// The scan's settings are invalid, a solve failed, or the scan was cancelled.
    #[error(transparent)]
    Scan(#[from] ScanError),
    /// Saved work could not be used or added to.
    #[cfg(feature = "io")]
    #[error(transparent)]
    Saved(#[from] lmra_checkpoint::SavedError),
    /// A table gave no graph.
    #[cfg(feature = "neighbors")]
    #[error(transparent)]
    Table(#[from] lmra_neighbors::TableError),
    /// Contacts could not be cut into windows.
    #[error(transparent)]
    Timeline(TimelineError),
    /// Your own solver or partitions are not of the graph's nodes.
    #[error("the graph has {expected} nodes, but the solver or a partition has {found}")]
    #[non_exhaustive]
    WrongNodeCount {
        /// The graph's nodes.
        expected: usize,
        /// The nodes of the solver or the partition.
        found: usize,
    },
    /// The number of samples is below 4.
    #[error("the number of samples must be at least {MIN_SAMPLES}, found {0}")]
    TooFewSamples(usize),
    /// A number of samples was given with a null model that has no use for it.
    #[error("a number of samples is for the null model correlation, not {0}")]
    UnusedSamples(NullChoice),
    /// Your own solver could not be made for a window of a timeline.
    #[error("cannot prepare the solver for a window")]
    Solver(#[source] Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    pub(crate) fn check_node_count(expected: usize, found: usize) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::WrongNodeCount { expected, found }) }
    }
}

impl From<TimelineError> for Error {
    fn from(error: TimelineError) -> Self {
        match error {
            TimelineError::UnknownNode(node) => Self::UnknownNode(node.to_string()),
            _ => Self::Timeline(error),
        }
    }
}
