//! Knowing a solver's version by what it does.

use lmra_core::Solution;
use lmra_graph::{Graph, GraphBuilder};
use xxhash_rust::xxh64::xxh64;

const PROBE_NODES: u32 = 120;

/// A version for [`Identity::new`](crate::Identity::new) that nobody has to remember to raise.
///
/// `solve` gets a fixed random graph of 120 nodes, with the same kind of edges as `graph`. That has
/// so many local minima that nearly any change to a search ends in another one.
///
/// # Errors
/// As `solve`.
pub fn fingerprint<I, E>(
    graph: &Graph<I>,
    solve: impl FnOnce(&Graph) -> Result<Vec<Solution>, E>,
) -> Result<String, E> {
    let solutions = solve(&probe_like(graph))?;
    let labels = solutions.iter().flat_map(|solution| solution.partition().labels());
    let bytes: Vec<_> = labels.flat_map(|label| label.to_le_bytes()).collect();
    Ok(format!("{:016x}", xxh64(&bytes, 0)))
}

fn probe_like<I>(graph: &Graph<I>) -> Graph {
    let mut probe = GraphBuilder::new().directed(graph.is_directed());
    for edge in 0..4 * PROBE_NODES {
        let random =
            |seed, below: u32| (xxh64(&edge.to_le_bytes(), seed) % u64::from(below)) as u32;
        let (source, target) = (edge % PROBE_NODES, random(0, PROBE_NODES));
        let added = match graph.is_weighted() {
            true => probe.add_weighted_edge(source, target, f64::from(1 + random(1, 3)) / 2.0),
            false => probe.add_edge(source, target),
        };
        added.expect("the weights are small, and repeats are allowed");
    }
    probe.build().expect("the graph is small")
}
