//! Recognises a matrix of distances, which has no column name to give it away.

use crate::Description;
use crate::advice::{CONVERT, set_to};
use crate::graph::entries::Entry;

/// The triangles of so many nodes are checked.
const CHECKED_NODES: usize = 20;
/// What rounding leaves on the diagonal of `1 - correlation`.
const RESIDUE: f64 = 1e-12;

/// Warns if a symmetric matrix is a metric: 0 on the diagonal alone, and no detour shorter than
/// the direct way. Most small triples of weights pass that test, as do equal weights.
pub(super) fn note(entries: &[Entry], nodes: usize, description: &mut Description) {
    let entries = entries.iter().filter(|it| it.row != it.column || it.weight.abs() > RESIDUE);
    let is_full = nodes > 3
        && entries.clone().count() == nodes * (nodes - 1)
        && entries.clone().all(|entry| entry.row != entry.column && entry.weight > 0.0);
    let first = entries.clone().next().map(|entry| entry.weight);
    if !is_full || entries.clone().all(|entry| Some(entry.weight) == first) {
        return;
    }
    let mut corner = [[0.0; CHECKED_NODES]; CHECKED_NODES];
    for entry in entries.filter(|it| (it.row.max(it.column) as usize) < CHECKED_NODES) {
        corner[entry.row as usize][entry.column as usize] = entry.weight;
    }
    let checked = || 0..nodes.min(CHECKED_NODES);
    // Printed distances are rounded.
    let is_direct = |a: usize, b: usize| {
        checked().all(|via| corner[a][b] <= 1.02 * (corner[a][via] + corner[via][b]))
    };
    if checked().all(|a| checked().all(|b| is_direct(a, b))) {
        description.note(format_args!(
            "a larger weight means closer, but the entries may be distances; {} takes 1/x instead",
            set_to(CONVERT, "inverse")
        ));
    }
}
