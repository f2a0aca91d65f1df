//! The configuration model: a random graph with the same degrees, and the weights shuffled.
//!
//! A cluster's log-likelihood ratio is minus the log of a Chernoff bound on the probability that
//! those nodes hold together so well. Times the number of ways to pick such nodes, the bound limits
//! the number of equally good clusters to expect.

mod context;
mod degrees;
mod weights;

use std::ops::AddAssign;

use lmra_core::support::sample_arcs;
use lmra_graph::Graph;
use lmra_multires::{Cluster, Context, Nest, NullModel, Path};

pub(crate) use degrees::log_choose;
use degrees::{Degrees, Members};
use weights::{RankSum, Ranks};

/// The edges whose ends a local scan looks at to learn the graph's degrees.
const LOCAL_SAMPLE: usize = 2048;

/// Random graphs that resemble a given one.
pub(crate) struct Rewired {
    graph: Graph,
    layers: Vec<Layer>,
    /// The nodes that have edges. Only tests in context need them.
    linked: std::sync::OnceLock<Vec<u32>>,
}

/// The edges above some weight, without their directions.
struct Layer {
    above: f64,
    degrees: Degrees,
    ranks: Option<Ranks>,
}

impl Rewired {
    pub(crate) const NAME: &str = "rewired";

    /// Takes O(nodes + edges) time.
    pub(crate) fn like(graph: Graph) -> Self {
        let all = (0..graph.node_count() as u32).map(|node| (node, 1.0));
        Self::from_nodes(all, graph)
    }

    /// Estimates the degrees from the ends of a sample of edges. A sample of nodes would miss
    /// the hubs, and where most nodes are isolated, the whole graph.
    pub(crate) fn like_sample_of(graph: Graph) -> Self {
        if graph.node_count() <= LOCAL_SAMPLE {
            return Self::like(graph);
        }
        let (offsets, targets, _) = graph.sparse_rows();
        let arcs = sample_arcs(offsets, LOCAL_SAMPLE);
        let arcs_each = targets.len() as f64 / arcs.len() as f64;
        let mut ends: Vec<_> = arcs.flat_map(|(source, arc)| [source, targets[arc]]).collect();
        ends.sort_unstable();
        // Hansen and Hurwitz's estimator: a node is drawn in proportion to its arcs.
        let stands_for = |draws: &[u32]| {
            (draws[0], draws.len() as f64 * arcs_each / arc_count(&graph, draws[0]))
        };
        let sample: Vec<_> = ends.chunk_by(u32::eq).map(stands_for).collect();
        Self::from_nodes(sample.into_iter(), graph)
    }

    /// Each of `nodes` comes with the number of nodes that it stands for.
    fn from_nodes(nodes: impl Iterator<Item = (u32, f64)> + Clone, graph: Graph) -> Self {
        let layer = |above| {
            let degree = |(node, stands_for)| {
                let mut degree = 0;
                for_each_edge(&graph, node, above, |_, _| degree += 1);
                (degree, stands_for)
            };
            let degrees = Degrees::estimate(nodes.clone().map(degree));
            Layer {
                above,
                degrees,
                ranks: graph.sparse_rows().2.and_then(|weights| Ranks::of(weights, above)),
            }
        };
        // In a signed graph the evidence may lie in where the positive edges are, or in the signs.
        let mut layers = vec![layer(0.0)];
        if graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0) {
            layers.push(layer(f64::NEG_INFINITY));
        }
        Self { graph, layers, linked: Default::default() }
    }

    /// A bound on the number of clusters as good to expect, if the communities of `context` are kept.
    pub(crate) fn expected_count_in_context(
        &self,
        cluster: &Cluster<'_>,
        context: &Context<'_>,
    ) -> f64 {
        if !(self.has_all(cluster.indices())
            && context.surroundings().is_none_or(|all| self.has_all(all)))
        {
            return f64::INFINITY;
        }
        let (graph, nodes) = (&self.graph, 0..self.graph.node_count() as u32);
        let linked =
            self.linked.get_or_init(|| nodes.filter(|&it| arc_count(graph, it) > 0.0).collect());
        self.lowest(|layer| {
            context::log_expected_count(graph, layer.above, cluster, context, linked)
        })
    }

    fn has_all(&self, rising_nodes: &[u32]) -> bool {
        rising_nodes.last().is_none_or(|&last| (last as usize) < self.graph.node_count())
    }

    /// The expected count under the most favourable layer, allowing for the choice among them.
    fn lowest(&self, log_expected_count: impl Fn(&Layer) -> f64) -> f64 {
        let lowest = self.layers.iter().map(log_expected_count).fold(f64::INFINITY, f64::min);
        libm::exp(lowest) * self.layers.len() as f64
    }
}

impl NullModel for Rewired {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        if !self.has_all(cluster.indices()) {
            return f64::INFINITY;
        }
        self.lowest(|layer| layer.log_count_of(&self.graph, cluster))
    }

    fn expected_counts(&self, nest: &Nest<'_>) -> Option<Vec<f64>> {
        let layers = self.layers.iter().filter(|_| nest.node_count() == self.graph.node_count());
        let lowest = layers
            .map(|layer| layer.log_counts_in(&self.graph, nest))
            .reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect())?;
        Some(lowest.into_iter().map(|it| libm::exp(it) * self.layers.len() as f64).collect())
    }
}

/// Some nodes, and the ends of edges that they have.
#[derive(Clone, Copy, Default)]
struct Side {
    members: Members,
    ends: RankSum,
}

impl AddAssign for Side {
    fn add_assign(&mut self, other: Self) {
        self.members += other.members;
        self.ends += other.ends;
    }
}

impl Layer {
    fn log_count_of(&self, graph: &Graph, cluster: &Cluster<'_>) -> f64 {
        let (mut side, mut inside) = (Side::default(), [RankSum::default(); 2]);
        for &node in cluster.indices() {
            self.add(graph, node, &mut side, |other, end| {
                inside[usize::from(cluster.contains(other))] += end;
            });
        }
        self.log_count(side, inside[1])
    }

    fn log_counts_in(&self, graph: &Graph, nest: &Nest<'_>) -> Vec<f64> {
        let add = |node, side: &mut _, path: &mut Path<'_, _>| {
            self.add(graph, node, side, |other, end| *path.shared_with(other) += end);
        };
        nest.sums(add, |side, inside| self.log_count(side, inside))
    }

    /// Adds `node` to `side`, and shows each of its edges to `visit`.
    #[inline(always)]
    fn add(&self, graph: &Graph, node: u32, side: &mut Side, mut visit: impl FnMut(u32, RankSum)) {
        let mut ends = RankSum::default();
        for_each_edge(graph, node, self.above, |other, weight| {
            let end = RankSum::one(self.ranks.as_ref().map_or(0.0, |ranks| ranks.rank(weight)));
            ends += end;
            visit(other, end);
        });
        side.members.add(ends.count as usize);
        side.ends += ends;
    }

    /// `inside` are those of the ends whose edges stay within `side`.
    fn log_count(&self, Side { members, ends }: Side, inside: RankSum) -> f64 {
        let (cut, inside) = (ends.without(inside), inside.halved());
        let by_weight =
            self.ranks.as_ref().map_or(0.0, |ranks| ranks.log_likelihood_ratio(inside, cut));
        self.degrees.log_choices(&members)
            - self.degrees.log_likelihood_ratio(&members, inside.count)
            - by_weight
    }
}

/// Visits each neighbour once: an arc and its reverse are one piece of evidence, not two.
#[inline(always)]
fn for_each_edge(graph: &Graph, node: u32, above: f64, mut visit: impl FnMut(u32, f64)) {
    let mut visit = |(other, weight)| {
        if weight > above {
            visit(other, weight);
        }
    };
    graph.outgoing(node).for_each(&mut visit);
    if graph.is_directed() {
        let is_new = |(other, _): &(u32, f64)| graph.neighbors(node).binary_search(other).is_err();
        graph.incoming(node).filter(is_new).for_each(visit);
    }
}

/// The arcs that start or end at `node`. An undirected edge is two arcs.
fn arc_count(graph: &Graph, node: u32) -> f64 {
    (graph.outgoing(node).len() + graph.incoming(node).len()) as f64
}

#[cfg(test)]
mod tests;
