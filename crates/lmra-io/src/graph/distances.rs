//! Recognises a matrix of distances, which has no column name to give it away.

use lmra_graph::Graph;

use crate::Description;
use crate::advice::{CONVERT, set_to};

/// The triangles of so many nodes are checked.
const CHECKED_NODES: usize = 20;
/// What rounding leaves on the diagonal of `1 - correlation`.
pub(super) const RESIDUE: f64 = 1e-12;

/// Warns if the graph of a symmetric matrix is a metric: all pairs joined, and no detour shorter
/// than the direct way. Most small triples of weights pass that test, as do equal weights.
pub(super) fn note(graph: &Graph, description: &mut Description) {
    let nodes = graph.node_count();
    let is_full = nodes > 3 && (0..nodes as u32).all(|it| graph.outgoing(it).len() == nodes - 1);
    if !is_full || !graph.weight_range().is_some_and(|(low, high)| 0.0 < low && low < high) {
        return;
    }
    let checked = || 0..nodes.min(CHECKED_NODES);
    let mut corner = [[0.0; CHECKED_NODES]; CHECKED_NODES];
    for row in checked() {
        let entries = graph.outgoing(row as u32).filter(|it| (it.0 as usize) < CHECKED_NODES);
        entries.for_each(|(column, weight)| corner[row][column as usize] = weight);
    }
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
