//! Recognising one giant and a few crumbs.

use lmra_core::Partition;

use super::constants::{MIN_SIZE, MINOR_SHARE};

/// Whether a community holds nearly all the nodes, and so tells next to nothing.
pub(crate) fn is_giant(size: usize, linked_count: usize) -> bool {
    linked_count.saturating_sub(size) as f64 <= MINOR_SHARE * linked_count as f64
}

/// Whether there is a giant, and no other community worth following: none with more than a fifth
/// of what a giant may leave out.
pub(crate) fn is_collapsed(partition: &Partition, linked_count: usize) -> bool {
    // A giant leaves too few nodes for more communities than this; most partitions end here.
    if !is_giant(partition.node_count() + 1 - partition.community_count(), linked_count) {
        return false;
    }
    let sizes = partition.sizes().into_iter().map(|size| size as usize);
    let crumb = MIN_SIZE.max((MINOR_SHARE * linked_count as f64 / 5.0) as usize);
    is_giant(sizes.clone().max().unwrap_or(0), linked_count)
        && sizes.into_iter().all(|size| size < crumb || is_giant(size, linked_count))
}
