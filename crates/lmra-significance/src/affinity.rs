//! What a graph's edges say about a partition.

use std::sync::Arc;

use lmra_core::Partition;
use lmra_graph::Graph;
use lmra_multires::{Affinity, Boundary};

use crate::smooth::Smooth;

pub(crate) struct Edges {
    /// Without outlying weights.
    graph: Graph,
    /// Brings the weights to where their sums neither overflow nor vanish.
    scale: f64,
    /// The size of each connected component.
    components: Vec<u32>,
    smooth: Option<Arc<Smooth>>,
}

impl Edges {
    /// Takes O(nodes + edges) time.
    pub(crate) fn new(graph: &Graph, smooth: Option<Arc<Smooth>>) -> Self {
        let graph = graph.without_outliers();
        let heaviest = graph.weight_range().map_or(1.0, |(low, high)| high.max(-low));
        Self {
            scale: (1.0 / heaviest).min(f64::MAX),
            components: component_sizes(&graph),
            graph,
            smooth,
        }
    }

    /// Visits the edges of `node` in either direction.
    #[inline]
    fn for_each_edge(&self, node: u32, mut visit: impl FnMut(u32, f64)) {
        let mut visit = |(other, weight): (u32, f64)| visit(other, self.scale * weight);
        self.graph.outgoing(node).for_each(&mut visit);
        if self.graph.is_directed() {
            self.graph.incoming(node).for_each(visit);
        }
    }

    /// The weight of a node's edges inside its community and in all: positive, then negative.
    #[inline]
    fn signed_strengths(&self, node: u32, labels: &[u32]) -> [[f64; 2]; 2] {
        let own = labels[node as usize];
        if !(self.graph.is_weighted() || self.graph.is_directed()) {
            let all = self.graph.neighbors(node);
            let inside = all.iter().filter(|&&other| labels[other as usize] == own).count();
            return [[inside as f64, all.len() as f64], [0.0; 2]];
        }
        let (mut net, mut gross) = ([0.0; 2], [0.0; 2]);
        self.for_each_edge(node, |other, weight| {
            let inside = weight * f64::from(u8::from(labels[other as usize] == own));
            net = [net[0] + inside, net[1] + weight];
            gross = [gross[0] + inside.abs(), gross[1] + weight.abs()];
        });
        [1.0, -1.0].map(|sign| [0, 1].map(|at| (gross[at] + sign * net[at]) / 2.0))
    }
}

impl Affinity for Edges {
    fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    fn linked_count(&self, min_size: usize) -> usize {
        self.components.iter().map(|&size| size as usize).filter(|&size| size >= min_size).sum()
    }

    /// A community's modularity at γ = 1, over its share of the edges: `e/k - k/2m`, for edge ends
    /// of weight `k`, of which `e` stay inside. Negative edges count the other way round, as in
    /// Gómez, Jensen and Arenas (2009).
    fn explained(&self, partition: &Partition) -> Vec<f32> {
        let mut sums = vec![[[0.0; 2]; 2]; partition.community_count()];
        for (node, &label) in (0..).zip(partition.labels()) {
            let strengths = self.signed_strengths(node, partition.labels());
            let sums = sums[label as usize].as_flattened_mut().iter_mut();
            sums.zip(strengths.as_flattened()).for_each(|(sum, strength)| *sum += strength);
        }
        let totals = [0, 1].map(|sign| sums.iter().map(|sum| sum[sign][1]).sum::<f64>());
        let share = |sum: [[f64; 2]; 2]| {
            let [friends, foes] = [0, 1].map(|sign| {
                let [inside, all] = sum[sign];
                inside - all * all / totals[sign].max(f64::MIN_POSITIVE)
            });
            ((friends - foes) / (sum[0][1] + sum[1][1]).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
                as f32
        };
        sums.into_iter().map(share).collect()
    }

    /// Of the positive edges.
    fn strengths(&self, partition: &Partition) -> Vec<[f32; 2]> {
        let strengths =
            |node| self.signed_strengths(node, partition.labels())[0].map(|it| it as f32);
        (0..partition.node_count() as u32).map(strengths).collect()
    }

    fn closest_group(&self, node: u32, group_of: &dyn Fn(u32) -> Option<u32>) -> Option<u32> {
        let mut ties = Vec::new();
        self.for_each_edge(node, |other, weight| {
            ties.extend(group_of(other).map(|it| (it, weight)))
        });
        ties.sort_by_key(|&(group, _)| group);
        let groups = ties.chunk_by(|a, b| a.0 == b.0);
        let totals = groups.map(|ties| (ties[0].0, ties.iter().map(|tie| tie.1).sum::<f64>()));
        totals.filter(|total| total.1 > 0.0).max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0)
    }

    fn is_smooth(&self) -> bool {
        self.smooth.is_some()
    }

    fn boundary(&self, nodes: &[u32]) -> Boundary {
        self.smooth.as_ref().map_or(Boundary::Unclear, |smooth| smooth.boundary(nodes))
    }

    fn chance_of_ties(&self, nodes: &[u32], community_of: &dyn Fn(u32) -> Option<u32>) -> f64 {
        self.smooth.as_ref().map_or(1.0, |smooth| smooth.chance_of_ties(nodes, community_of))
    }
}

fn component_sizes(graph: &Graph) -> Vec<u32> {
    let (mut is_seen, mut sizes, mut stack) =
        (vec![false; graph.node_count()], Vec::new(), Vec::new());
    for start in 0..graph.node_count() {
        if std::mem::replace(&mut is_seen[start], true) {
            continue;
        }
        stack.push(start as u32);
        let mut size = 0;
        while let Some(node) = stack.pop() {
            size += 1;
            let incoming =
                graph.is_directed().then(|| graph.incoming(node).map(|(other, _)| other));
            for other in graph.neighbors(node).iter().copied().chain(incoming.into_iter().flatten())
            {
                if !std::mem::replace(&mut is_seen[other as usize], true) {
                    stack.push(other);
                }
            }
        }
        sizes.push(size);
    }
    sizes
}
