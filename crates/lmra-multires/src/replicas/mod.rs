//! Comparing the replicas of one resolution.

mod consensus;
mod matching;
mod pairing;
mod pairs;
mod representative;
mod summary;

pub use consensus::consensus;
pub use matching::{BestMatches, best_matches};
pub(crate) use pairs::{Compared, compare_with};
pub use representative::representative;
pub(crate) use summary::{LocalSummary, Summary, rescaled_jaccard, summarise, summarise_locally};

use lmra_core::Partition;

use crate::ScanError;

/// The node count that the replicas share.
fn common_node_count<'a>(
    replicas: impl IntoIterator<Item = &'a Partition>,
) -> Result<usize, ScanError> {
    let mut replicas = replicas.into_iter();
    let first = replicas.next().ok_or(ScanError::InvalidReplicas(0))?;
    if let Some(other) = replicas.find(|other| other.node_count() != first.node_count()) {
        lmra_measures::compare(first, other)?;
    }
    Ok(first.node_count())
}

/// The replicas in order of their labels, so that no result depends on the order they came in.
fn by_content(replicas: &[Partition]) -> Vec<&Partition> {
    let mut sorted: Vec<_> = replicas.iter().collect();
    sorted.sort_by_key(|replica| replica.labels());
    sorted
}
