//! The refusals that all generators share.

use std::ops::RangeInclusive;

use crate::GenerateError;

pub(crate) fn check(
    parameter: &'static str,
    found: f64,
    range: RangeInclusive<f64>,
    why: &str,
) -> Result<(), GenerateError> {
    if range.contains(&found) {
        return Ok(());
    }
    let expected = format!("from {} to {}{why}", range.start(), range.end());
    Err(GenerateError::OutOfRange { parameter, expected, found })
}

pub(crate) fn check_node_count(nodes: f64) -> Result<(), GenerateError> {
    check("node count", nodes, 2.0..=u32::MAX.into(), "")
}

/// Asks for the memory without touching it, since a failed allocation later would abort.
pub(crate) fn check_memory(edges: f64, bytes: f64) -> Result<(), GenerateError> {
    let bytes = bytes as u64;
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(usize::try_from(bytes).unwrap_or(usize::MAX));
    std::hint::black_box(probe);
    reserved.map_err(|_| GenerateError::TooLarge { edge_count: edges as u64, bytes })
}
