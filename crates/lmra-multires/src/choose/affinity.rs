//! What the rule asks of data that tie nodes to each other, as a graph's edges do.

use lmra_core::Partition;

use crate::Ties;

/// Answers from the data behind the partitions. `lmra-significance` gives them for a graph.
#[doc(hidden)]
pub trait Affinity: Send + Sync {
    /// The number of nodes in the data.
    fn node_count(&self) -> usize;

    /// The number of nodes in connected components of at least `min_size` nodes.
    fn linked_count(&self, min_size: usize) -> usize;

    /// For each community, the share of its nodes' ties that it explains: those that stay inside,
    /// beyond what chance would give. From 0 to 1.
    fn explained(&self, partition: &Partition) -> Vec<f32>;

    /// The number of connected components, if the data have any.
    fn component_count(&self) -> Option<usize> {
        None
    }

    /// The ties themselves, if the data can list them.
    fn ties(&self) -> Option<Ties<'_>> {
        None
    }
}
