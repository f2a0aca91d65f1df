//! What a graph's edges say about a partition.

use lmra_core::Partition;
use lmra_graph::Graph;
use lmra_multires::{Affinity, Ties};

pub(crate) struct Edges {
    /// Undirected, and without outlying weights.
    graph: Graph,
    /// The size of each part that edges of any sign connect.
    components: Vec<u32>,
}

impl Edges {
    /// Takes O(nodes + edges) time.
    pub(crate) fn new(undirected: &Graph) -> Self {
        Self { graph: undirected.without_outliers(), components: component_sizes(undirected) }
    }

    fn rows(&self) -> Ties<'_> {
        let heaviest = self.graph.weight_range().map_or(1.0, |(low, high)| high.max(-low));
        Ties::new(self.graph.sparse_rows(), (1.0 / heaviest).min(f64::MAX))
    }
}

impl Affinity for Edges {
    fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    fn linked_count(&self, min_size: usize) -> usize {
        self.components.iter().map(|&size| size as usize).filter(|&size| size >= min_size).sum()
    }

    fn component_count(&self) -> Option<usize> {
        Some(self.components.len())
    }

    /// A community's modularity at γ = 1, over its share of the edges.
    fn explained(&self, partition: &Partition) -> Vec<f32> {
        let surpluses = self.rows().surpluses(partition, 0..partition.node_count() as u32);
        let share =
            |[surplus, all]: [f64; 2]| (surplus / all.max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        surpluses.into_iter().map(|it| share(it) as f32).collect()
    }

    fn ties(&self) -> Option<Ties<'_>> {
        Some(self.rows())
    }
}

fn component_sizes(graph: &Graph) -> Vec<u32> {
    let (mut is_seen, mut sizes) = (vec![false; graph.node_count()], Vec::new());
    let (mut queue, mut done) = (Vec::with_capacity(is_seen.len()), 0);
    for start in 0..graph.node_count() {
        if std::mem::replace(&mut is_seen[start], true) {
            continue;
        }
        let first = queue.len();
        queue.push(start as u32);
        while done < queue.len() && queue.len() < is_seen.len() {
            let neighbours = graph.neighbors(queue[done]).iter();
            queue.extend(
                neighbours.filter(|&&it| !std::mem::replace(&mut is_seen[it as usize], true)),
            );
            done += 1;
        }
        sizes.push((queue.len() - first) as u32);
    }
    sizes
}
