//! Whether the edges between communities are weak ties, whose ends have few neighbours in common
//! (Granovetter 1973).
//!
//! An arbitrary cut through a cloud severs ordinary edges, with a slight preference for long ones.
//! One community has too few to tell the difference by, so many are tested at once.

use lmra_core::support::sample_positions;
use lmra_graph::Graph;

use super::recognise::shared_neighbours;

/// The edges of each kind that are looked at.
const SAMPLE: usize = 4096;

// The overlap of the edges that a solver cuts in one cloud, as a share of that of all edges: a
// least-squares fit to 650 clouds of several shapes, with 150 to 4,000 points in 2 to 50 dimensions.
const BASE: f64 = 0.775;
/// The more edges are cut, the more they are like all.
const PER_SHARE_CUT: f64 = 0.26;
/// With few neighbours, overlaps are noisy, and a solver finds lower ones to cut.
const PER_INVERSE_DEGREE: f64 = -1.5;
const DEVIATION: f64 = 0.032;

/// How much weaker the ties between the communities of `nodes` are than in one cloud, as a standard
/// normal score. Other nodes have no community.
pub(super) fn weakness(
    graph: &Graph,
    near_degree: f64,
    nodes: &[u32],
    community_of: &dyn Fn(u32) -> Option<u32>,
) -> Option<f64> {
    let arcs =
        nodes.iter().flat_map(|&node| graph.neighbors(node).iter().map(move |&to| [node, to]));
    let all = arcs.filter(|&[_, to]| community_of(to).is_some());
    let cut = all.clone().filter(|&[from, to]| community_of(from) != community_of(to));
    let (cut, all) = (Ties::of(graph, cut)?, Ties::of(graph, all)?);
    let expected = BASE + PER_SHARE_CUT * cut.count / all.count + PER_INVERSE_DEGREE / near_degree;
    Some((expected - cut.overlap / all.overlap) / DEVIATION)
}

struct Ties {
    count: f64,
    /// The mean cosine similarity of their two ends' sets of neighbours.
    overlap: f64,
}

impl Ties {
    fn of(graph: &Graph, arcs: impl Iterator<Item = [u32; 2]> + Clone) -> Option<Self> {
        let count = arcs.clone().count();
        let mut wanted = sample_positions(count, SAMPLE).peekable();
        let sample_size = wanted.len() as f64;
        let overlap = |(_, ends): (usize, [u32; 2])| {
            let [a, b] = ends.map(|node| graph.neighbors(node).len() as f64);
            shared_neighbours(graph, ends) as f64 / (a * b).sqrt()
        };
        let sample = arcs.enumerate().filter(|(at, _)| wanted.next_if_eq(at).is_some());
        let sum = sample.map(overlap).reduce(|a, b| a + b)?;
        Some(Self { count: count as f64, overlap: sum / sample_size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two triangles on the edge 1-2, and a node 4 that has no community.
    #[test]
    fn the_ties_of_a_diamond() {
        let graph = Graph::from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4)]).unwrap();
        let community_of = |node: u32| (node < 4).then_some(node / 3);
        let all = (2.0 / 6.0_f64.sqrt() + 2.0 / 3.0 + 2.0 / 3.0) / 5.0;
        let expected = BASE + PER_SHARE_CUT * 0.4 + PER_INVERSE_DEGREE / 4.0;
        let score = weakness(&graph, 4.0, &[0, 1, 2, 3], &community_of).unwrap();
        assert!((score * DEVIATION - (expected - 1.0 / 3.0 / all)).abs() < 1e-12);
        assert_eq!(weakness(&graph, 4.0, &[0, 1, 2], &|node| (node < 3).then_some(0)), None);
    }
}
