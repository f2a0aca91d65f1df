//! Who is near whom, whatever the scale and the shape of the weights.

use lmra_core::support::sample_arcs;
use lmra_graph::Graph;
use rayon::prelude::*;

/// The heaviest edges that each node keeps, as in a neighbour graph of the usual size.
const KEPT: usize = 15;

/// The edges of an undirected graph that are positive, and among the heaviest of either end.
pub(super) enum Skeleton {
    Whole(Graph),
    Thinned { offsets: Vec<usize>, targets: Vec<u32> },
}

impl Skeleton {
    /// Takes O(nodes + edges) time if the graph has weights, and otherwise none.
    pub(super) fn of(graph: &Graph) -> Self {
        if graph.weight_range().is_none_or(|(low, high)| low == high && low > 0.0) {
            return Self::Whole(graph.clone());
        }
        let lightest_kept = |weights: &mut Vec<f64>, node| {
            weights.clear();
            weights.extend(graph.outgoing(node).map(|edge| edge.1).filter(|&it| it > 0.0));
            let Some(place) = weights.len().checked_sub(KEPT) else { return f64::MIN_POSITIVE };
            *weights.select_nth_unstable_by(place, f64::total_cmp).1
        };
        let nodes = 0..graph.node_count() as u32;
        let bars: Vec<_> =
            nodes.clone().into_par_iter().map_init(Vec::new, lightest_kept).collect();
        let (mut offsets, mut targets) = (vec![0], Vec::new());
        for node in nodes {
            let is_kept = |&(other, weight): &(u32, f64)| {
                weight >= bars[node as usize] || weight >= bars[other as usize]
            };
            targets.extend(graph.outgoing(node).filter(is_kept).map(|edge| edge.0));
            offsets.push(targets.len());
        }
        Self::Thinned { offsets, targets }
    }

    #[inline]
    pub(super) fn rows(&self) -> (&[usize], &[u32]) {
        match self {
            Self::Whole(graph) => (graph.sparse_rows().0, graph.sparse_rows().1),
            Self::Thinned { offsets, targets } => (offsets, targets),
        }
    }

    #[inline]
    pub(super) fn neighbours(&self, node: u32) -> &[u32] {
        let (offsets, targets) = self.rows();
        &targets[offsets[node as usize]..offsets[node as usize + 1]]
    }

    /// Both ends of up to `most` arcs.
    pub(super) fn sample(&self, most: usize) -> impl Iterator<Item = [u32; 2]> {
        let (offsets, targets) = self.rows();
        sample_arcs(offsets, most).map(|(source, arc)| [source, targets[arc]])
    }

    /// Searches the longer row, since a merge would read all of a hub's.
    pub(super) fn shared_neighbours(&self, ends: [u32; 2]) -> usize {
        let [a, b] = ends.map(|node| self.neighbours(node));
        let (fewer, more) = if a.len() < b.len() { (a, b) } else { (b, a) };
        fewer.iter().filter(|node| more.binary_search(node).is_ok()).count()
    }
}
