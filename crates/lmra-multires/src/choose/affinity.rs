//! What the rule asks of data that tie nodes to each other, as a graph's edges do.

use lmra_core::Partition;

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

    /// For each node, the strength of its ties within its community, and of all its ties.
    fn strengths(&self, partition: &Partition) -> Vec<[f32; 2]>;

    /// The group to which `node` is tied most strongly, among those that `group_of` gives.
    fn closest_group(&self, node: u32, group_of: &dyn Fn(u32) -> Option<u32>) -> Option<u32>;

    /// Whether the data come from a smooth space, where communities have a [`Boundary`].
    fn is_smooth(&self) -> bool {
        false
    }

    /// What divides `nodes` from the rest of that space.
    fn boundary(&self, _nodes: &[u32]) -> Boundary {
        Boundary::Unclear
    }

    /// The probability that slices of that space are tied as weakly as the communities of `nodes`.
    /// Other nodes have no community.
    fn chance_of_ties(&self, _nodes: &[u32], _community_of: &dyn Fn(u32) -> Option<u32>) -> f64 {
        1.0
    }
}

/// What surrounds a community in a smooth space.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// A cut like any other nearby: the community is a slice of something larger.
    Arbitrary,
    /// Neither of the others for sure.
    Unclear,
    /// A bottleneck, beyond all doubt.
    Distinct,
}
